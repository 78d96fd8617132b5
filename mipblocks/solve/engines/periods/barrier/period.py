"""One period's part of the barrier method. It sees and answers only first-stage vectors."""

import threading
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Floats, FloatTable, largest_in_rows
from mipblocks.reformulate.periods import Period
from mipblocks.solve.engines.periods.barrier import newton
from mipblocks.solve.engines.periods.barrier.cholesky import Compressed, Solved, analysed
from mipblocks.solve.engines.periods.barrier.newton import Aim, Equations, Linearised, PrimalDual
from mipblocks.solve.engines.periods.first_stage import ROOM
from mipblocks.solve.engines.periods.tuning import BARRIER

_SCRATCH = threading.local()


class StartingSizes(NamedTuple):
    """Of every slack and every dual."""

    slack: float
    dual: float

    @property
    def damping(self) -> float:
        """A weight on each column's step, which keeps Θ finite."""
        return BARRIER.damping * self.dual / self.slack


class Standing(NamedTuple):
    """At a point. Periods' standings add up. ``missed`` is by the rows and limits, and ``unpaid``
    is what the multipliers leave of the costs."""

    cost: float
    products: float
    limits: int
    missed: float
    unpaid: float


class Reach(NamedTuple):
    """Of a direction: the largest shares of a slack and of a dual that it takes away, and what
    the sum of their products gains by a primal step, by a dual one, and by both."""

    shares: tuple[float, float]
    gains: tuple[float, float, float]
    force: Floats


class Complementary:
    """Slacks and their duals, with the direction that was last accepted and a ``trial``."""

    def __init__(self, columns: int, limits: int, rows: int, start: StartingSizes) -> None:
        self.at, self.way, self.trial = (
            PrimalDual(*map(np.zeros, (columns, limits, rows, limits))) for _ in range(3)
        )
        self.at.slack[:], self.at.dual[:], self.wanted = *start, np.zeros(limits)

    def aim(self, aim: Aim) -> None:
        """For the next trial. The last one is accepted."""
        self.way, self.trial = self.trial, self.way
        newton.wish(self.at, self.way, aim, self.wanted)

    def move(self, primal: float, dual: float, *, accepts: bool) -> None:
        newton.move(self.at, self.trial if accepts else self.way, primal, dual)

    def gains(self) -> tuple[float, float, float]:
        at, way = self.at, self.trial
        return float(way.slack @ at.dual), float(at.slack @ way.dual), float(way.slack @ way.dual)

    @property
    def products(self) -> float:
        return float(self.at.slack @ self.at.dual)


class PeriodBarrier(Complementary):
    """Fixed columns are left out, and each inequality gets a column for its activity.

    Periods of one pattern find its analysis in ``shared``.
    """

    def __init__(self, period: Period, shared: dict[Any, Any], start: StartingSizes) -> None:
        self._period, self._damping, size = period, start.damping, len(period.cost)
        moves = np.isfinite([period.floor.constant, period.ceiling.constant]).any(axis=0)
        is_range, self._is_fixed = period.row_lower < period.row_upper, period.lower >= period.upper
        self._is_fixed &= ~moves
        if (key := ("analysis", id(period.matrix), is_range.tobytes())) not in shared:
            activities = -sparse.eye_array(len(is_range), format="csc")[:, is_range]
            matrix = sparse.hstack([period.matrix, activities], format="csr")
            order, pattern = analysed(matrix)
            shared[key] = (
                order,
                pattern,
                *map(Compressed.of, (matrix[order].T.tocsr(), matrix[order])),
            )
        self._order, self._pattern, columns, rows = shared[key]
        self._fixed = np.where(self._is_fixed, period.lower, 0.0)
        sides = np.where(is_range, 0.0, period.row_lower) - period.matrix @ self._fixed
        is_left_out = np.pad(self._is_fixed, (0, is_range.sum()))
        self._kept, *limits = _limits(period, self._is_fixed, is_range)
        self._lp = lp = Equations(
            columns,
            rows,
            Compressed.of(period.links[self._order]),
            sides[self._order],
            np.pad(period.cost, (0, is_range.sum())),
            *limits,
        )
        self._left_out, self._size = np.flatnonzero(is_left_out), size
        n, count, m = len(lp.cost), len(lp.sign), len(sides)
        super().__init__(n, count, m, start)
        sizes = len(self._pattern.row), n, m, count, n, count
        self._state = Linearised(*map(np.zeros, sizes))
        heights, width = np.diff(self._pattern.start).astype(float), len(period.support)
        self.solve_work = (n + count) / 120 + heights.sum() / 600
        self.factor_work = self.solve_work + (heights @ heights + m * width * 5) / 2000

    def measure(self, x: Floats) -> Standing:
        lp, at, state = self._lp, self.at, self._state
        newton.measure(lp, at, x, state)
        state.costs_off[self._left_out] = 0.0
        missed = np.abs(state.rows_off).sum() + np.abs(state.limits_off).sum()
        cost = float(lp.cost @ at.y + self._period.cost @ self._fixed)
        return Standing(cost, self.products, len(at.slack), missed, np.abs(state.costs_off).sum())

    def eliminate(self) -> FloatTable:
        """Its matrix over the first stage, at the point that was last measured."""
        height, width = len(self._lp.sides), len(self._period.support)
        schur, solved = np.zeros((width, width)), _room_for(height, width)
        newton.linearise(self._lp, self.at, self._state, self._damping, schur)
        self._state.theta[self._left_out] = 0.0
        parts = self._lp, self._pattern, self.at, self._state
        dense = solved.table[: newton.eliminate(*parts, np.empty(height), solved, schur)]
        return np.where(np.tri(width, dtype=bool), schur, schur.T) + dense.T @ dense

    def direction(self, step: Floats) -> Reach:
        force, parts = np.zeros(len(step)), (self._lp, self._pattern, self.at, self._state)
        shares = newton.direction(*parts, self.wanted, step, self._damping, self.trial, force)
        return Reach(shares, self.gains(), force)

    @property
    def y(self) -> Floats:
        return self.at.y[: self._size] + self._fixed

    @property
    def paid(self) -> Floats:
        """On each column's moving floor and ceiling."""
        duals, fixed = np.zeros(2 * (len(self._lp.cost) + self._size)), 2 * len(self._lp.cost)
        duals[self._kept] = self._lp.sign * self.at.dual
        return duals[fixed:].reshape(2, -1).copy()

    @property
    def row_duals(self) -> Floats:
        return self.at.price[np.argsort(self._order)]


def _room_for(height: int, width: int) -> Solved:
    """Each thread uses the same memory for one period after another."""
    most, size = int(BARRIER.dense_row * width), (height + 1) * width
    if len(getattr(_SCRATCH, "table", ())) < size:
        _SCRATCH.table, _SCRATCH.few = np.empty(size), (np.empty(size, np.uint32), np.empty(size))
    few = Compressed(np.zeros(height + 1, np.uint32), *_SCRATCH.few)
    table = _SCRATCH.table[:size].reshape(height + 1, width)
    return Solved(few, table, np.empty(height, np.int64), most)


def _limits(period: Period, is_fixed: Bools, is_range: Bools) -> tuple[Any, ...]:
    """Their places among all fixed and then all moving bounds, and their part of `Equations`."""
    size, width = len(period.cost), len(period.support)
    fixed_ends = (
        np.append(np.where(is_fixed, -np.inf, bound), side[is_range])
        for bound, side in ((period.lower, period.row_lower), (-period.upper, -period.row_upper))
    )
    ends = [*fixed_ends, period.floor.constant, -period.ceiling.constant]
    total, constant = len(ends[0]), np.concatenate(ends)
    column = np.concatenate([np.arange(len(end)) for end in ends])
    sign = np.repeat([1.0, -1.0, 1.0, -1.0], [total, total, size, size])
    moves = sparse.vstack(
        [sparse.csr_array((2 * total, width)), -period.floor.slopes, period.ceiling.slopes], "csr"
    )
    kept = np.flatnonzero(np.isfinite(constant))
    kept = kept[np.argsort(column[kept], kind="stable")]
    first = column[kept].searchsorted(np.arange(total + 1)).astype(np.uint32)
    moves = moves[kept]
    room = ROOM * np.minimum(largest_in_rows(moves, np.abs(moves.data)), 1.0)
    return kept, first, sign[kept], constant[kept] - room, Compressed.of(moves)
