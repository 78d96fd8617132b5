"""How the two engines share one core, judged by their bounds after equal work."""

import math
from bisect import bisect_right
from enum import Enum

from mipblocks.model import Model
from mipblocks.solve.engines.engine import Trail

CLOSING = 0.6  # an engine is closing in if doubling its work left this share of the gap, or less
OUTRUN = 20  # times the gain of a bound that counts as standing still
TIE = 1e-6


class Standing(Enum):
    """How the tree stands against the compact solve."""

    CLOSING = "its gap is closing fast"
    AHEAD = "its bound is the better one after equal work"
    SLOW = "its gap is closing slowly"
    CAUGHT = "its bound stands still while the compact one catches up"
    LEVEL = "its bound shows no advantage"
    BEHIND = "its bound is below the compact one after equal work"


# The compact solvers' work for each unit of the tree's, with and without a convincing structure.
COMPACT_RATIO = {
    Standing.CLOSING: (0.1, 0.25),
    Standing.AHEAD: (0.15, 1.0),
    Standing.SLOW: (0.6, 3.0),
    Standing.CAUGHT: (3.0, 6.0),
    Standing.LEVEL: (0.5, 12.0),
    Standing.BEHIND: (6.0, 24.0),
}


def opening_work(model: Model) -> float:
    """Enough for SCIP to finish a model that is easy for it, in a tenth of a second or two."""
    return 0.25e6 + 5 * int(model.matrix.nnz)


def standing(tree: Trail, compact: Trail, compact_work: float, best: float) -> Standing:
    """``tree`` and ``compact`` trace the engines' own bounds; ``best`` is the incumbent's value.

    Only the tree's bound can close its gap: a better incumbent may as well be SCIP's.

    >>> tree, compact = [(0, -math.inf), (10, 5.0), (40, 7.0)], [(0, -math.inf), (8, 6.0)]
    >>> standing(tree, compact, 12, best=20).name, standing(tree, compact, 50, best=20).name
    ('BEHIND', 'AHEAD')
    >>> standing(tree, compact, 12, best=8).name
    'CLOSING'
    """
    work = tree[-1][0]
    common = min(work, compact_work)
    ours, theirs = bound_after(tree, common), bound_after(compact, common)
    if theirs == -math.inf:  # SCIP had no bound by then, so the tree must beat its own past
        ours, theirs = tree[-1][1], max(compact[-1][1], bound_after(tree, work / 2))
    if is_closing(tree, work, best) and tree[-1][1] >= bound_after(compact, work):
        return Standing.CLOSING
    if math.isclose(ours, theirs, rel_tol=TIE, abs_tol=TIE):
        return Standing.LEVEL
    return Standing.AHEAD if ours > theirs else Standing.BEHIND


def stalled(tree: Trail, compact: Trail, compact_work: float) -> Standing:
    """For a tree that has long been ahead without closing in.

    >>> tree = [(0, -math.inf), (1, 10.0), (40, 10.0)]
    >>> [stalled(tree, [(0, 0.0), (8, bound)], 10).name for bound in (9.0, 1.0)]
    ['CAUGHT', 'SLOW']
    """
    work, bound = tree[-1]
    theirs = compact[-1][1] - bound_after(compact, compact_work / 2)
    is_outrun = theirs > OUTRUN * (bound - bound_after(tree, work / 2))
    is_caught = is_outrun and is_closing(compact, compact_work, bound)
    return Standing.CAUGHT if is_caught else Standing.SLOW


def is_closing(trail: Trail, work: float, best: float) -> bool:
    return best - trail[-1][1] <= CLOSING * (best - bound_after(trail, work / 2)) < math.inf


def bound_after(trail: Trail, work: float) -> float:
    return trail[bisect_right(trail, (work, math.inf)) - 1][1]
