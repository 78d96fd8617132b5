"""Holds the first stage's LP, with a variable for each group's cost and cuts that come and go."""

import math
from typing import NamedTuple

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Floats, Ints, Sparse
from mipblocks.model import Model
from mipblocks.model.tolerances import LEEWAY
from mipblocks.solve.engines.benders.tuning import RECOURSE
from mipblocks.solve.lp.checked import TOLERANCE, CheckedLp, LpVerdict
from mipblocks.solve.run.clock import Clock, NumericalTrouble

FIRST_RADIUS, WIDEST_RADIUS = 1e4, 1e13  # of the box that stands in for infinite bounds
SHRINK = 1 - 1e-12  # of the multipliers, so that no cost variable seems to gain by rising for ever
USED_LEEWAY = 0.95  # of a cut's, so that its block does not refuse the point and cut again


class BendersCuts(NamedTuple):
    """``matrix @ (x, costs) >= side``, where ``costs`` are the groups'. A point that the final
    check accepts may miss a cut by its ``leeway``."""

    matrix: Sparse
    side: Floats
    leeway: Floats


class MasterPoint(NamedTuple):
    """``values`` has the first stage ``x``, the groups' ``costs``, and then the added columns."""

    bound: float
    value: float
    x: Floats
    costs: Floats
    values: Floats
    reduced: Floats


class BendersMaster(CheckedLp):
    """HiGHS sees a box in place of infinite bounds, since too few cuts may leave it unbounded."""

    def __init__(self, first: Model, floors: Floats, clock: Clock) -> None:
        super().__init__()
        self.size, self.width = first.n_columns, first.n_columns + len(floors)
        self._clock, self._radius = clock, FIRST_RADIUS
        self._idle = np.empty(0, np.int64)  # of each cut: the solves since it was last tight
        self.add_columns(
            np.append(first.cost, np.ones(len(floors))),
            np.append(first.lower, floors),
            np.append(first.upper, np.full(len(floors), math.inf)),
        )
        is_mixed = abs(first.matrix) @ ~first.integer > 0  # the others hold their tolerance already
        self.add_rows(first.matrix, first.row_lower, first.row_upper, LEEWAY * is_mixed)

    def add_cuts(self, cuts: BendersCuts) -> None:
        """All other rows must have been added before."""
        no_sides = np.full(len(cuts.side), math.inf)
        self.add_rows(cuts.matrix, cuts.side, no_sides, USED_LEEWAY * cuts.leeway)
        self._idle = np.append(self._idle, np.zeros(len(cuts.side), np.int64))

    def cuts(self) -> BendersCuts:
        """Those that it has now."""
        first = self.n_rows - len(self._idle)
        own = self._row >= first
        entries = self._value[own], (self._row[own] - first, self._column[own])
        matrix = sparse.csr_array(entries, shape=(len(self._idle), self.width))
        return BendersCuts(matrix, self.row_lower[first:], self.leeway[first:] / USED_LEEWAY)

    def widen(self) -> bool:
        """Make the box larger, if there is one and it can be."""
        is_first = np.arange(len(self.cost)) < self.size
        boxed = np.flatnonzero(np.isinf(self.lower) | (np.isinf(self.upper) & is_first))
        if not len(boxed) or 100 * self._radius > WIDEST_RADIUS:
            return False
        self._radius *= 100
        self._show_bounds(boxed, self.lower[boxed], self.upper[boxed])
        return True

    def solve(self) -> MasterPoint | None:
        """None if it is infeasible."""
        while (verdict := self.run(self._clock)) is LpVerdict.UNPROVED:
            if not self.widen():
                raise NumericalTrouble("the first stage's LP has no answer that can be proved")
        return self._point() if verdict is LpVerdict.OPTIMAL else None

    def drop_idle_cuts(self) -> None:
        keep = self._idle < RECOURSE.idle_solves
        if np.count_nonzero(~keep) > RECOURSE.spare_cuts + self.n_rows / 3:
            self.keep_rows(np.append(np.ones(self.n_rows - len(keep), bool), keep))
            self._idle = self._idle[keep]

    def _point(self) -> MasterPoint:
        solution, first_cut = self._api.getSolution(), self.n_rows - len(self._idle)
        values, duals = np.array(solution.col_value), np.array(solution.row_dual)
        is_tight = np.array(solution.row_value) <= self.row_lower + TOLERANCE
        self._idle = np.where(is_tight[first_cut:], 0, self._idle + 1)
        bound, reduced = self.proof(self.cost, SHRINK * duals)
        if bound == -math.inf:  # a free column needs its reduced cost to be 0 exactly
            bound, reduced = self.proof(self.cost, duals)
        x = np.clip(values[: self.size], self.lower[: self.size], self.upper[: self.size])
        costs = values[self.size : self.width]
        return MasterPoint(bound, float(self.cost @ values), x, costs, values, reduced)

    def _work_of(self, pivots: int) -> float:
        return 300 + len(self._value) / 8 + pivots * (5 + len(self._value) / 400)

    def _shown(self, columns: Ints, lower: Floats, upper: Floats) -> tuple[Floats, Floats]:
        """A group's cost needs no upper bound, as it is minimised."""
        radius = np.where(columns < self.size, self._radius, math.inf)
        least = np.where(np.isinf(lower), np.minimum(upper, 0) - self._radius, lower)
        return least, np.where(np.isinf(upper), np.maximum(lower, 0) + radius, upper)
