"""Decides between decompositions that score alike, by a short root of each."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from mipblocks.common.stopping import Stopped
from mipblocks.model import Decomposition
from mipblocks.model.tolerances import OPTIMALITY
from mipblocks.reformulate.paths import NotImplied
from mipblocks.simplify.symmetry.breaking import NotSymmetric
from mipblocks.solve.engines.branch_and_price.preparation import prepare
from mipblocks.solve.engines.branch_and_price.root import solve_root, work_limit
from mipblocks.solve.engines.branch_and_price.tuning import SHORT_ROOTS
from mipblocks.solve.run.clock import NumericalTrouble
from mipblocks.solve.run.context import Run
from mipblocks.solve.run.tracker import Tracker


class ShortRoot(NamedTuple):
    """``bound`` is valid, and is the tracker's: that of a minimisation."""

    bound: float
    work: float
    converged: bool


def short_root(blocks: Decomposition, run: Run, most_work: float) -> ShortRoot:
    """It leaves no trace in the run, whose limits end it early."""
    apart = replace(run, tracker=Tracker(run.tracker.scaled, run.clock))
    search, converged = None, False
    with suppress(Stopped, NumericalTrouble, NotSymmetric, NotImplied):
        search = prepare(blocks, apart, work_limit(most_work))
        converged = solve_root(search) is not None
    return ShortRoot(apart.tracker.bound, search.work if search else 0.0, converged)


def merit(bound: float, floor: float, work: float) -> float:
    """The bound gained over ``floor``, discounted by its cost: ten times the work must gain double.

    >>> merit(12, 10, 1e5) > merit(13, 10, 3e6) > merit(10, 10, 1e3) == merit(-math.inf, 10, 1)
    True
    """
    gain = bound - floor
    return gain / (1 + work / 1e5) ** 0.3 if gain > OPTIMALITY * max(abs(floor), 1) else 0.0


def best_of(roots: Sequence[ShortRoot]) -> int:
    """The first, unless another has converged and is clearly better.

    The LP's bound is not known, and is taken to lie as far below the least as the best lies above.

    >>> best_of([ShortRoot(100, 1e5, True), ShortRoot(100.1, 1e5, True)])
    0
    >>> best_of([ShortRoot(100, 1e5, True), ShortRoot(105, 2e5, True), ShortRoot(9, 1, False)])
    1
    """
    if not (bounds := [root.bound for root in roots if root.converged and root.bound < math.inf]):
        return 0
    floor = min(bounds) - max(max(bounds) - min(bounds), SHORT_ROOTS.least_gain * abs(min(bounds)))
    merits = [merit(root.bound, floor, root.work) * root.converged for root in roots]
    merits[0] = SHORT_ROOTS.first_advantage * merit(roots[0].bound, floor, roots[0].work)
    return merits.index(max(merits))
