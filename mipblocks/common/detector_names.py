"""Lists the detectors and scores by name. It imports nothing, so that ``--help`` is quick."""

DETECTORS = (
    "routes",
    "stages",
    "periods",
    "components",
    "row-kinds",
    "index-sets",
    "patterns",
    "staircase",
    "refinement",
    "nonzeros",
    "dense",
    "names",
    "column-classes",
    "greedy",
    "cut-rows",
    "cut-columns",
    "arrowhead",
    "communities",
)
SCORES = ("default", "white", "border", "copied-white")
