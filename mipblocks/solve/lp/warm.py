"""Warm-started linear programs: continuous blocks, and the rays of any block."""

import math
import threading
from functools import partial

import highspy
import numpy as np

from mipblocks.common.arrays import Floats, Sparse
from mipblocks.solve.lp.dual_bound import lp_proof
from mipblocks.solve.native.highs_threads import run_apart
from mipblocks.solve.native.watch import watched
from mipblocks.solve.run.clock import Clock

_Status = highspy.HighsModelStatus
TOLERANCE = 1e-9
CALL_WORK = 100
LARGE_PROGRAM = 100_000  # entries; from here on a single pivot can take seconds
ENTRIES_PER_SLICE = 2e7  # iterations times matrix entries between two looks at the clock


class WarmLp:
    """Fixed rows, solved for changing costs and bounds.

    It is infeasible only where a ray proves that some row is missed by more than ``leeway``. Short
    of that, its rows are widened for one solve, by as little as will do.
    """

    def __init__(
        self, matrix: Sparse, row_lower: Floats, row_upper: Floats, leeway: float = 0.0
    ) -> None:
        rows, size = matrix.shape
        self.work = 0.0
        self._matrix, self._sides = matrix, (row_lower, row_upper)
        self.leeway, self._widening, self.ray = leeway, 0.0, np.zeros(rows)
        self._effort = matrix.nnz + rows + size + 1
        self._indices = np.arange(size, dtype=np.int32)
        self._highs = highs = highspy.Highs()
        highs.silent()
        highs.setOptionValue("presolve", "off")
        highs.setOptionValue("solver", "simplex")
        highs.setOptionValue("primal_feasibility_tolerance", TOLERANCE)
        highs.setOptionValue("dual_feasibility_tolerance", TOLERANCE)
        highs.setOptionValue("small_matrix_value", 1e-12)
        highs.addVars(size, np.zeros(size), np.zeros(size))
        entries = matrix.nnz, matrix.indptr[:-1], matrix.indices, matrix.data
        self._is_refused = highs.addRows(rows, row_lower, row_upper, *entries).name == "kError"

    def solve(
        self, cost: Floats, lower: Floats, upper: Floats, clock: Clock
    ) -> tuple[float, Floats | None]:
        """The least value and its point. With no point, +inf if infeasible and else -inf."""
        highs, size, fresh_starts = self._highs, len(cost), 0
        if np.any(lower > upper) or np.any(self._sides[0] > self._sides[1]):
            return math.inf, None
        self._widen(0.0)
        highs.changeColsCost(size, self._indices, cost)
        highs.changeColsBounds(size, self._indices, lower, upper)
        while fresh_starts < 2 and not self._is_refused:
            status = self._run(clock)
            if status == _Status.kOptimal:
                x = np.clip(highs.getSolution().col_value, lower, upper)
                return float(cost @ x), x
            missed = self._least_miss(lower, upper) if status == _Status.kInfeasible else -math.inf
            if missed > self.leeway:
                return math.inf, None
            if missed > 0 and self._widening < self.leeway:
                self._widen(min(2 * max(missed, self._widening), self.leeway))
            else:
                highs.clearSolver()
                fresh_starts += 1
        return -math.inf, None

    def bound(self, cost: Floats, lower: Floats, upper: Floats) -> float:
        """What the duals of the last solve prove about it."""
        return self.proof(cost, lower, upper)[0]

    def proof(self, cost: Floats, lower: Floats, upper: Floats) -> tuple[float, Floats]:
        """The same, with the reduced costs that go with it."""
        duals = np.array(self._highs.getSolution().row_dual)
        return lp_proof(self._matrix, self._widened_sides, cost, (lower, upper), duals)

    def proof_by_ray(self, lower: Floats, upper: Floats) -> tuple[float, Floats]:
        """Likewise for a cost of 0, after a solve that was infeasible."""
        return lp_proof(self._matrix, self._sides, np.zeros(len(lower)), (lower, upper), self.ray)

    @property
    def _widened_sides(self) -> tuple[Floats, Floats]:
        return self._sides[0] - self._widening, self._sides[1] + self._widening

    def _widen(self, widening: float) -> None:
        if widening != self._widening:
            self._widening, rows = widening, np.arange(len(self.ray), dtype=np.int32)
            self._highs.changeRowsBounds(len(rows), rows, *self._widened_sides)

    def _least_miss(self, lower: Floats, upper: Floats) -> float:
        """By how much every point misses some row, as far as HiGHS's ray proves it."""
        row_lower, row_upper = self._sides
        is_empty = np.diff(self._matrix.indptr) == 0
        by_empty = np.where(is_empty, np.maximum(row_lower, -row_upper), 0.0)
        if by_empty.max(initial=0) > TOLERANCE + self._widening:  # for which HiGHS has no ray
            self.ray = (by_empty == by_empty.max()) * np.where(row_lower > 0, 1.0, -1.0)
        else:
            self.ray = np.array(self._highs.getDualRay()[2])
        size = float(np.abs(self.ray).sum())
        return self.proof_by_ray(lower, upper)[0] / size if size else -math.inf

    def _run(self, clock: Clock) -> object:
        highs, iterations = self._highs, max(200.0, ENTRIES_PER_SLICE / self._effort)
        while True:
            clock.check()
            highs.setOptionValue("simplex_iteration_limit", int(iterations))
            if self._effort > LARGE_PROGRAM:
                cancelled = threading.Event()
                watched(partial(run_apart, highs, cancelled), cancelled.set, clock)
            else:
                highs.run()
            done = max(highs.getInfoValue("simplex_iteration_count")[1], 0)
            self.work += CALL_WORK + (done + 1) * (2 + self._effort / 200)
            if (status := highs.getModelStatus()) != _Status.kIterationLimit:
                return status
            iterations *= 1.05  # so that restarts cannot undo all progress for ever
