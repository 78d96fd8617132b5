"""Solves an LP that changes between solves, and proves its bounds and its infeasibility."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from contextlib import suppress
from enum import Enum, auto

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from mipblocks.common.arrays import Bools, Floats, Ints, Sparse, row_of_entries
from mipblocks.solve.lp.dual_bound import (
    FAR,
    Limits,
    best_values,
    dual_range,
    giving_way,
    lagrangian_value,
    lp_proof,
)
from mipblocks.solve.lp.highs import HighsSession, Status, check_accepted
from mipblocks.solve.run.clock import Clock, NumericalTrouble

TOLERANCE = 1e-9  # HiGHS's, primal and dual
LEAST_ENTRY = 1e-12  # HiGHS drops smaller ones, and allows no lower limit


class LpVerdict(Enum):
    OPTIMAL = auto()
    INFEASIBLE = auto()
    UNPROVED = auto()


class CheckedLp(ABC):
    """Minimise ``cost @ x`` within bounds and rows, each time from the last basis.

    It is infeasible only where a ``ray`` proves that the rows are missed by more than their
    ``leeway``. Short of that they give way, by as little as will do, and it ``is_loosened``.
    A change that HiGHS refuses raises `NumericalTrouble`, and is not made.
    """

    def __init__(self) -> None:
        self.work, self.is_loosened = 0.0, False
        self.cost, self.lower, self.upper = np.empty((3, 0))
        self.row_lower, self.row_upper, self.leeway, self.ray = np.empty((4, 0))
        # The nonzeros as triples, which grow and shrink faster than a sparse matrix does.
        self._row, self._column, self._value = *np.empty((2, 0), np.int64), np.empty(0)
        self._highs = HighsSession(
            presolve="off",
            solver="simplex",
            small_matrix_value=LEAST_ENTRY,
            primal_feasibility_tolerance=TOLERANCE,
            dual_feasibility_tolerance=TOLERANCE,
        )
        self._api = self._highs.api

    @property
    def n_rows(self) -> int:
        return len(self.row_lower)

    def add_rows(
        self, matrix: Sparse, lower: Floats, upper: Floats, leeway: Floats | float = 0.0
    ) -> None:
        entries = matrix.indptr[:-1].astype(np.int32), matrix.indices.astype(np.int32), matrix.data
        check_accepted(self._api.addRows(len(lower), lower, upper, matrix.nnz, *entries))
        self._append(self.n_rows + row_of_entries(matrix), matrix.indices, matrix.data)
        self.row_lower = np.append(self.row_lower, lower)
        self.row_upper = np.append(self.row_upper, upper)
        self.leeway = np.append(self.leeway, np.full(len(lower), leeway))

    def add_columns(
        self,
        cost: Floats,
        lower: Floats,
        upper: Floats,
        entries: Sequence[tuple[Ints, Floats]] = (),
    ) -> None:
        """``entries`` has each one's rows and values, unless all are empty."""
        columns = len(self.cost) + np.arange(len(cost))
        lengths = np.array([len(rows) for rows, _ in entries] or [0] * len(cost), np.int64)
        rows, values = map(np.concatenate, zip(*entries or [(lengths[:0], cost[:0])], strict=True))
        packed = (lengths.cumsum() - lengths).astype(np.int32), rows.astype(np.int32), values
        bounds = self._shown(columns, lower, upper)
        check_accepted(self._api.addCols(len(cost), cost, *bounds, len(rows), *packed))
        self._append(rows, columns.repeat(lengths), values)
        self.cost = np.append(self.cost, cost)
        self.lower, self.upper = np.append(self.lower, lower), np.append(self.upper, upper)

    def keep_rows(self, keep: Bools) -> None:
        check_accepted(self._api.deleteRows(*_counted(np.flatnonzero(~keep))))
        self.row_lower, self.row_upper = self.row_lower[keep], self.row_upper[keep]
        self.leeway = self.leeway[keep]
        self._keep_entries(keep[self._row])
        self._row = (keep.cumsum() - 1)[self._row]

    def keep_columns(self, keep: Bools) -> None:
        check_accepted(self._api.deleteCols(*_counted(np.flatnonzero(~keep))))
        self.cost, self.lower, self.upper = self.cost[keep], self.lower[keep], self.upper[keep]
        self._keep_entries(keep[self._column])
        self._column = (keep.cumsum() - 1)[self._column]

    def set_cost(self, cost: Floats) -> None:
        check_accepted(self._api.changeColsCost(*_counted(np.arange(len(cost))), cost))
        self.cost = cost.copy()

    def set_bounds(self, first: int, lower: Floats, upper: Floats) -> None:
        """Of the columns from ``first`` on."""
        own = slice(first, first + len(lower))
        changed = np.flatnonzero((self.lower[own] != lower) | (self.upper[own] != upper))
        self._show_bounds(first + changed, lower[changed], upper[changed])
        self.lower[own], self.upper[own] = lower, upper

    def set_sides(self, lower: Floats, upper: Floats) -> None:
        rows = np.flatnonzero((self.row_lower != lower) | (self.row_upper != upper))
        check_accepted(self._api.changeRowsBounds(*_counted(rows), lower[rows], upper[rows]))
        self.row_lower, self.row_upper = lower, upper

    def run(self, clock: Clock) -> LpVerdict:
        """What gives neither an optimum nor a proof is tried once more, without the basis."""
        if np.any(self.lower > self.upper) or np.any(self.row_lower > self.row_upper):
            return LpVerdict.INFEASIBLE
        failures = 0
        while failures < 2:
            status = self._highs.run(clock)
            self.work += self._work_of(self._highs.pivots)
            if status == Status.kOptimal:
                return LpVerdict.OPTIMAL
            missed = self._least_miss() if status == Status.kInfeasible else 0.0
            if not missed > 0:
                self._api.clearSolver()
                failures += 1
            elif missed > np.abs(self.ray) @ self.leeway:
                return LpVerdict.INFEASIBLE
            else:
                spent, self.is_loosened = giving_way(missed, self.ray, self.leeway), True
                self.set_sides(self.row_lower - spent, self.row_upper + spent)
                self.leeway = self.leeway - spent
        return LpVerdict.UNPROVED

    def proof(
        self, cost: Floats, duals: Floats, sides: Limits | None = None
    ) -> tuple[float, Floats]:
        """`lp_proof`, without building a matrix where no far bound is in play."""
        sides, bounds = sides or (self.row_lower, self.row_upper), (self.lower, self.upper)
        duals = np.clip(duals, *dual_range(*sides))
        reduced = cost - np.bincount(self._column, self._value * duals[self._row], len(cost))
        best = best_values(reduced, *bounds)
        if np.abs(best).max(initial=0) <= FAR:
            return lagrangian_value(duals, sides, reduced, best), reduced
        matrix = sparse.csr_array((self._value, (self._row, self._column)), (len(duals), len(cost)))
        return lp_proof(matrix, sides, cost, bounds, duals)

    @abstractmethod
    def _work_of(self, pivots: int) -> float:
        """The work of one run of HiGHS."""

    def _shown(self, columns: Ints, lower: Floats, upper: Floats) -> Limits:
        """The bounds that HiGHS gets in place of these. Proofs rest on the true ones."""
        return lower, upper

    def _show_bounds(self, columns: Ints, lower: Floats, upper: Floats) -> None:
        bounds = self._shown(columns, lower, upper)
        check_accepted(self._api.changeColsBounds(*_counted(columns), *bounds))

    def _least_miss(self) -> float:
        """Find a ``ray``, and by how much every point misses its sum of the rows."""
        is_empty = np.bincount(self._row, minlength=self.n_rows) == 0  # HiGHS has no ray for those
        ray = is_empty * ((self.row_lower > TOLERANCE) * 1.0 - (self.row_upper < -TOLERANCE))
        self.ray = ray if ray.any() else np.array(self._api.getDualRay()[2])
        return self.proof(np.zeros(len(self.cost)), self.ray)[0]

    def _append(self, rows: Ints, columns: Ints, values: Floats) -> None:
        self._row, self._column = np.append(self._row, rows), np.append(self._column, columns)
        self._value = np.append(self._value, values)

    def _keep_entries(self, keep: Bools) -> None:
        self._row, self._column = self._row[keep], self._column[keep]
        self._value = self._value[keep]


def _counted(indices: Ints) -> tuple[int, NDArray[np.int32]]:
    return len(indices), indices.astype(np.int32)


class WarmLp(CheckedLp):
    """An LP of fixed rows, such as a block's, for one cost and set of bounds after another.

    Each solve starts from the rows as given, and each of them has the leeway ``forgiven``.
    """

    def __init__(
        self, matrix: Sparse, row_lower: Floats, row_upper: Floats, forgiven: float = 0.0
    ) -> None:
        super().__init__()
        self.forgiven, self._matrix, self._sides = forgiven, matrix, (row_lower, row_upper)
        self.add_columns(*np.zeros((3, matrix.shape[1])))

    def solve(
        self, cost: Floats, lower: Floats, upper: Floats, clock: Clock
    ) -> tuple[float, Floats | None]:
        """The least value and its point. With no point, +inf if infeasible and else -inf."""
        self.ray = np.zeros(self._matrix.shape[0])
        if np.any(lower > upper) or np.any(self._sides[0] > self._sides[1]):
            return math.inf, None
        with suppress(NumericalTrouble):
            if not self.n_rows:
                self.add_rows(self._matrix, *self._sides)
            elif self.is_loosened:
                self.set_sides(*self._sides)
            self.leeway, self.is_loosened = np.full(self.n_rows, self.forgiven), False
            self.set_cost(cost)
            self.set_bounds(0, lower, upper)
            if (verdict := self.run(clock)) is LpVerdict.INFEASIBLE:
                return math.inf, None
            if verdict is LpVerdict.OPTIMAL:
                x = np.clip(self._api.getSolution().col_value, lower, upper)
                return float(cost @ x), x
        return -math.inf, None

    def duals(self) -> Floats:
        return np.array(self._api.getSolution().row_dual)

    def proof_by_duals(self) -> tuple[float, Floats]:
        """The bound that the last solve's duals prove, and their reduced costs."""
        return self.proof(self.cost, self.duals())

    def proof_by_ray(self) -> tuple[float, Floats]:
        """Likewise for a cost of 0 and the rows as given, after a solve that was infeasible."""
        return self.proof(np.zeros(len(self.cost)), self.ray, self._sides)

    def _work_of(self, pivots: int) -> float:
        size = len(self._value) + self.n_rows + len(self.cost) + 1
        return 100 + (pivots + 1) * (2 + size / 200)
