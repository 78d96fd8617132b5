"""The first stage's LP, with a variable for each group's cost, and rows and columns that come
and go. HiGHS solves it; its bounds and its infeasibility are proved from the multipliers."""

import math
from typing import NamedTuple

import highspy
import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Floats, Ints, Sparse, row_of_entries
from mipblocks.model import Model
from mipblocks.model.tolerances import LEEWAY
from mipblocks.solve.lp.dual_bound import (
    FAR,
    best_values,
    dual_range,
    lp_proof,
    pressed_sides,
    safe_sum,
)
from mipblocks.solve.run.clock import Clock, NumericalTrouble

_Status = highspy.HighsModelStatus
TOLERANCE = 1e-9
FIRST_RADIUS, WIDEST_RADIUS = 1e4, 1e13  # of the box that stands in for infinite bounds
SHRINK = 1 - 1e-12  # of the multipliers, so that no cost variable seems to gain by rising for ever
IDLE_SOLVES = 30  # after which a cut may be dropped
SPARE_CUTS = 60
USED_LEEWAY = 0.95  # of a cut's, so that its block does not refuse the point and cut again
LEAST_LOOSENING = 0.01
NEVER = -(2**62)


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


class BendersMaster:
    """It ``is_loosened`` once it was infeasible by so little that its rows had to give way."""

    def __init__(self, first: Model, floors: Floats, clock: Clock) -> None:
        self.size, self.width = first.n_columns, first.n_columns + len(floors)
        self.work, self._clock, self._radius = 0.0, clock, FIRST_RADIUS
        self.is_loosened = False
        self.lower, self.upper, self._cost = np.empty((3, 0))
        self._row_lower, self._row_upper, self._leeway = np.empty((3, 0))
        self._row, self._column, self._idle = np.empty((3, 0), np.int64)
        self._value = np.empty(0)
        self._highs = highs = highspy.Highs()
        highs.silent()
        options = {"presolve": "off", "solver": "simplex", "small_matrix_value": 1e-12}
        options |= {f"{side}_feasibility_tolerance": TOLERANCE for side in ("primal", "dual")}
        for name, value in options.items():
            highs.setOptionValue(name, value)
        self.add_columns(
            np.append(first.cost, np.ones(len(floors))),
            np.append(first.lower, floors),
            np.append(first.upper, np.full(len(floors), math.inf)),
        )
        is_mixed = abs(first.matrix) @ ~first.integer > 0  # the others hold their tolerance already
        self._add_rows(first.matrix, first.row_lower, first.row_upper, NEVER, LEEWAY * is_mixed)

    @property
    def n_rows(self) -> int:
        return len(self._idle)

    def add_rows(self, matrix: Sparse, lower: Floats, upper: Floats) -> None:
        """They stay for good, and must come before all cuts."""
        self._add_rows(matrix, lower, upper, NEVER, np.zeros(len(lower)))

    def add_cuts(self, cuts: BendersCuts) -> None:
        no_sides = np.full(len(cuts.side), math.inf)
        self._add_rows(cuts.matrix, cuts.side, no_sides, 0, USED_LEEWAY * cuts.leeway)

    def add_columns(
        self,
        cost: Floats,
        lower: Floats,
        upper: Floats,
        entries: list[tuple[Ints, Floats]] | None = None,
    ) -> None:
        """``entries`` has each one's rows and values."""
        entries = entries or [(np.empty(0, np.int64), np.empty(0))] * len(cost)
        lengths = np.array([len(rows) for rows, _ in entries])
        rows, values = map(np.concatenate, zip(*entries, strict=True))
        start = (lengths.cumsum() - lengths).astype(np.int32)
        boxed = self._boxed(lower, upper, len(self._cost) + np.arange(len(cost)))
        self._highs.addCols(
            len(cost), cost, *boxed, len(rows), start, rows.astype(np.int32), values
        )
        self._append(rows, len(self._cost) + np.repeat(np.arange(len(cost)), lengths), values)
        self._cost = np.append(self._cost, cost)
        self.lower, self.upper = np.append(self.lower, lower), np.append(self.upper, upper)

    def keep_columns(self, keep: Bools) -> None:
        gone = np.flatnonzero(~keep).astype(np.int32)
        self._highs.deleteCols(len(gone), gone)
        self._cost, self.lower, self.upper = self._cost[keep], self.lower[keep], self.upper[keep]
        self._keep_entries(keep[self._column])
        self._column = (keep.cumsum() - 1)[self._column]

    def set_bounds(self, first: int, lower: Floats, upper: Floats) -> None:
        """Of the columns from ``first`` on."""
        own = slice(first, first + len(lower))
        changed = first + np.flatnonzero((self.lower[own] != lower) | (self.upper[own] != upper))
        self.lower[own], self.upper[own] = lower, upper
        self._pass_bounds(changed)

    def widen(self) -> bool:
        """Make the box larger, if there is one and it can be."""
        boxed = np.flatnonzero(np.isinf(self.lower) | (np.isinf(self.upper) & self._is_first()))
        self._radius *= 100
        self._pass_bounds(boxed)
        return len(boxed) > 0 and self._radius <= WIDEST_RADIUS

    def solve(self) -> MasterPoint | None:
        """None if it is infeasible."""
        highs, is_warm = self._highs, True
        while True:
            self._clock.check()
            highs.setOptionValue("time_limit", highs.getRunTime() + self._clock.remaining + 0.01)
            highs.run()
            pivots = max(highs.getInfoValue("simplex_iteration_count")[1], 0)
            self.work += 300 + len(self._value) / 8 + pivots * (5 + len(self._value) / 400)
            if (status := highs.getModelStatus()) == _Status.kOptimal:
                return self._point()
            if status == _Status.kInfeasible:
                missed, ray = self._infeasibility()
                if missed > (leeway := float(np.abs(ray) @ self._leeway)):
                    return None
                if missed > 0:
                    self._loosen(np.flatnonzero(ray), min(2 * missed / leeway, 1.0))
                    continue
            self._clock.check()
            if not is_warm and not self.widen():
                raise NumericalTrouble("the first stage's LP has no answer that can be proved")
            highs.clearSolver()
            is_warm = False

    def drop_idle_cuts(self) -> None:
        if np.count_nonzero(~(keep := self._idle < IDLE_SOLVES)) > SPARE_CUTS + self.n_rows / 3:
            gone = np.flatnonzero(~keep).astype(np.int32)
            self._highs.deleteRows(len(gone), gone)
            self._row_lower, self._row_upper = self._row_lower[keep], self._row_upper[keep]
            self._idle, self._leeway = self._idle[keep], self._leeway[keep]
            self._keep_entries(keep[self._row])
            self._row = (keep.cumsum() - 1)[self._row]

    def _point(self) -> MasterPoint:
        solution = self._highs.getSolution()
        values, duals = np.array(solution.col_value), np.array(solution.row_dual)
        is_tight = np.array(solution.row_value) <= self._row_lower + TOLERANCE
        self._idle = np.where(is_tight, np.minimum(self._idle, 0), self._idle + 1)
        bound, reduced = self._bound(self._cost, SHRINK * duals)
        if bound == -math.inf:  # a free column needs its reduced cost to be 0 exactly
            bound, reduced = self._bound(self._cost, duals)
        x = np.clip(values[: self.size], self.lower[: self.size], self.upper[: self.size])
        costs = values[self.size : self.width]
        return MasterPoint(bound, float(self._cost @ values), x, costs, values, reduced)

    def _infeasibility(self) -> tuple[float, Floats]:
        """Multipliers, after the least amount by which any point misses their sum of the rows."""
        if np.any(self.lower > self.upper) or np.any(self._row_lower > self._row_upper):
            return math.inf, np.zeros(self.n_rows)
        is_empty = np.bincount(self._row, minlength=self.n_rows) == 0  # HiGHS has no ray for those
        ray = is_empty * ((self._row_lower > TOLERANCE) * 1.0 - (self._row_upper < -TOLERANCE))
        ray = ray if ray.any() else np.array(self._highs.getDualRay()[2])
        return self._bound(np.zeros(len(self._cost)), ray)[0], ray

    def _loosen(self, rows: Ints, share: float) -> None:
        """Spend a share of these rows' leeway."""
        self.is_loosened = True
        spent = max(share, LEAST_LOOSENING) * self._leeway[rows]
        self._leeway[rows] -= spent
        self._row_lower[rows] -= spent
        self._row_upper[rows] += spent
        sides = self._row_lower[rows], self._row_upper[rows]
        self._highs.changeRowsBounds(len(rows), rows.astype(np.int32), *sides)

    def _bound(self, cost: Floats, duals: Floats) -> tuple[float, Floats]:
        """`lp_proof`, without building a matrix where no far bound is in play."""
        sides = self._row_lower, self._row_upper
        duals = np.clip(duals, *dual_range(*sides))
        reduced = cost - np.bincount(self._column, self._value * duals[self._row], len(cost))
        best = best_values(reduced, self.lower, self.upper)
        if np.abs(best).max() <= FAR:
            return safe_sum(
                np.append(duals * pressed_sides(duals, *sides), reduced * best)
            ), reduced
        matrix = sparse.csr_array((self._value, (self._row, self._column)), (len(duals), len(cost)))
        return lp_proof(matrix, sides, cost, (self.lower, self.upper), duals)

    def _add_rows(
        self, matrix: Sparse, lower: Floats, upper: Floats, idle: int, leeway: Floats
    ) -> None:
        entries = matrix.indptr[:-1].astype(np.int32), matrix.indices.astype(np.int32), matrix.data
        if self._highs.addRows(len(lower), lower, upper, matrix.nnz, *entries).name == "kError":
            raise NumericalTrouble("a cut's coefficients are too large for the LP")
        self._append(self.n_rows + row_of_entries(matrix), matrix.indices, matrix.data)
        self._row_lower = np.append(self._row_lower, lower)
        self._row_upper = np.append(self._row_upper, upper)
        self._idle = np.append(self._idle, np.full(len(lower), idle))
        self._leeway = np.append(self._leeway, leeway)

    def _append(self, rows: Ints, columns: Ints, values: Floats) -> None:
        self._row, self._column = np.append(self._row, rows), np.append(self._column, columns)
        self._value = np.append(self._value, values)

    def _keep_entries(self, keep: Bools) -> None:
        self._row, self._column, self._value = (
            self._row[keep],
            self._column[keep],
            self._value[keep],
        )

    def _is_first(self) -> Bools:
        return np.arange(len(self._cost)) < self.size

    def _pass_bounds(self, columns: Ints) -> None:
        boxed = self._boxed(self.lower[columns], self.upper[columns], columns)
        self._highs.changeColsBounds(len(columns), columns.astype(np.int32), *boxed)

    def _boxed(self, lower: Floats, upper: Floats, columns: Ints) -> tuple[Floats, Floats]:
        """A group's cost needs no upper bound, as it is minimised."""
        radius = np.where(columns < self.size, self._radius, math.inf)
        least = np.where(np.isinf(lower), np.minimum(upper, 0) - self._radius, lower)
        return least, np.where(np.isinf(upper), np.maximum(lower, 0) + radius, upper)
