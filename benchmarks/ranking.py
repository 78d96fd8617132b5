"""Is the textbook decomposition ranked first, and would the score hold on a family it never saw?

Each model is shuffled and nameless. For each family in turn, an exponent for each of the score's
factors is fitted to the other families, and tried on that one.
"""

import argparse
import math
import sys
from dataclasses import dataclass
from itertools import product
from pathlib import Path

import numpy as np

import mipblocks
from benchmarks.detection import matches, shuffled
from benchmarks.instances import read_index
from benchmarks.table import markdown
from mipblocks.detect import scores
from mipblocks.detect.traits import plain_traits
from mipblocks.formats import read_decomposition
from mipblocks.model import BORDER, Decomposition
from mipblocks.simplify.labels import simplified
from mipblocks.simplify.routes import routes_in
from mipblocks.structure.graph import components, cut_of

# The plainest come first, and so win ties.
EXPONENTS = np.array(sorted(product((1, 0.5, 2), repeat=6), key=lambda e: np.abs(np.log(e)).sum()))


@dataclass(frozen=True)
class Pool:
    """For each candidate of one model, the logarithms of its factors, and whether it is right."""

    family: str
    factors: np.ndarray
    is_right: np.ndarray

    def hits(self) -> np.ndarray:
        """For each set of exponents."""
        return self.is_right[np.round(self.factors @ EXPONENTS.T, 9).argmax(axis=0)]


def is_textbook(found: Decomposition, known: Decomposition) -> bool:
    """In the form that is solved, and with blocks split where they fall apart by themselves."""
    if routes_in(known):
        return routes_in(found) is not None
    if matches(found, known):
        return True
    ours, theirs = (simplified(known).carry(one) for one in (found, known))
    in_blocks = abs(theirs.model.matrix) @ (theirs.column_block >= 0) > 0
    cuts = [cut_of(one) for one in (ours, theirs)]
    for cut in cuts:  # where the first stage's own rows stand makes no difference
        cut[: len(in_blocks)] |= ~in_blocks
    parts = components(theirs.model, cuts[1])[: len(in_blocks)]
    return np.array_equal(*cuts) and ours.blocks >= min(
        theirs.blocks, len(set(parts[theirs.row_block != BORDER]))
    )


def effort(decomposition: Decomposition, limit: float) -> tuple[float, float]:
    """The gap that branch-and-price leaves, and its seconds."""
    result = mipblocks.optimize(
        decomposition.model, decomposition, method="branch-and-price", time_limit=limit
    )
    seconds = result.seconds - result.timings.get("loading", 0)
    return (
        (0.0, seconds)
        if result.status == "optimal"
        else (math.inf if result.gap is None else round(result.gap, 4), limit)
    )


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.ranking", description=__doc__)
    parser.add_argument("folder", type=Path, help="holds index.tsv")
    parser.add_argument("--suite", default="wide")
    parser.add_argument("--time-limit", type=float, default=5, help="to judge another first choice")
    options, pools, faster = parser.parse_args(), [], 0
    for instance in (one for one in read_index(options.folder) if one.suite == options.suite):
        known = shuffled(read_decomposition(instance.dec, mipblocks.read(instance.path)))
        found = mipblocks.decompose(known.model)
        factors = np.log([list(scores.factors(plain_traits(one)).values()) for one in found])
        pools.append(
            Pool(instance.family, factors, np.array([is_textbook(one, known) for one in found]))
        )
        if not pools[-1].is_right[0]:
            ours, theirs = (effort(one, options.time_limit) for one in (found[0], known))
            faster += ours < theirs
            print(
                f"{instance.name}: {found[0]}, gap and seconds {ours} against {theirs}", flush=True
            )
    rows = []
    for family in dict.fromkeys(pool.family for pool in pools):
        own, others = (
            [p for p in pools if (p.family == family) == is_own] for is_own in (True, False)
        )
        fitted = np.argmax(sum(pool.hits() * 1 for pool in others))
        counts = len(own), sum(p.is_right[0] for p in own), sum(p.hits()[fitted] for p in own)
        rows.append([family, *counts])
    rows.append(["all", *np.sum([row[1:] for row in rows], axis=0)])
    header = ["Family", "Models", "Textbook first", "With exponents fitted to the others"]
    print(markdown(header, [list(map(str, row)) for row in rows]))
    print(f"Of the other first choices, {faster} solve faster or leave a smaller gap.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
