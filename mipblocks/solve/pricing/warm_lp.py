"""Warm-started linear programs: continuous blocks, and the rays of any block."""

import math
import threading
from fractions import Fraction
from functools import cached_property, partial

import highspy
import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Floats, Sparse
from mipblocks.model import Block
from mipblocks.model.tolerances import SOLVE_ERROR
from mipblocks.solve.dual_bound import lp_bound, lp_proof
from mipblocks.solve.native.highs_threads import run_apart
from mipblocks.solve.native.watch import watched
from mipblocks.solve.pricing.request import Request
from mipblocks.solve.run.clock import Clock

_Status = highspy.HighsModelStatus
TOLERANCE = 1e-9
CALL_WORK = 100
LIFTED_COST = 1e3
LARGE_PROGRAM = 100_000  # entries; from here on a single pivot can take seconds
ENTRIES_PER_SLICE = 2e7  # iterations times matrix entries between two looks at the clock


class WarmLp:
    """Fixed rows, solved for changing costs and bounds."""

    def __init__(self, matrix: Sparse, row_lower: Floats, row_upper: Floats) -> None:
        rows, size = matrix.shape
        self.work = 0.0
        self._matrix, self._sides = matrix, (row_lower, row_upper)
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
        highs.addRows(
            rows, row_lower, row_upper, matrix.nnz, matrix.indptr[:-1], matrix.indices, matrix.data
        )

    def solve(
        self, cost: Floats, lower: Floats, upper: Floats, clock: Clock
    ) -> tuple[float, Floats | None]:
        """The least value and its point. With no point, +inf if infeasible and else -inf."""
        highs, size = self._highs, len(cost)
        highs.changeColsCost(size, self._indices, cost)
        highs.changeColsBounds(size, self._indices, lower, upper)
        for _ in range(2):
            status = self._run(clock)
            if status == _Status.kOptimal:
                x = np.clip(highs.getSolution().col_value, lower, upper)
                return float(cost @ x), x
            if status == _Status.kInfeasible:
                return math.inf, None
            highs.clearSolver()
        return -math.inf, None

    def bound(self, cost: Floats, lower: Floats, upper: Floats) -> float:
        """What the duals of the last solve prove about it."""
        duals = np.array(self._highs.getSolution().row_dual)
        return lp_bound(self._matrix, self._sides, cost, (lower, upper), duals)

    def proof(
        self, cost: Floats, lower: Floats, upper: Floats, *, is_empty: bool
    ) -> tuple[float, Floats]:
        """The same with the reduced costs that go with it; from the dual ray if it ``is_empty``."""
        highs = self._highs
        duals = np.array(highs.getDualRay()[2] if is_empty else highs.getSolution().row_dual)
        if is_empty and not self._matrix.nnz:  # HiGHS then has no ray
            duals = (self._sides[0] > 0) * 1.0 - (self._sides[1] < 0)
        return lp_proof(self._matrix, self._sides, cost, (lower, upper), duals)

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


class Rays:
    """Finds improving extreme rays as vertices of the recession cone, cut off at length one."""

    def __init__(self, block: Block) -> None:
        self._block = block

    @cached_property
    def _cone(self) -> WarmLp:
        block = self._block
        rise_and_fall = sparse.hstack([block.matrix, -block.matrix])
        matrix = sparse.vstack([rise_and_fall, np.ones((1, rise_and_fall.shape[1]))], format="csr")
        return WarmLp(
            matrix,
            np.append(np.where(np.isfinite(block.row_lower), 0.0, -np.inf), -np.inf),
            np.append(np.where(np.isfinite(block.row_upper), 0.0, np.inf), 1.0),
        )

    def find(self, request: Request, clock: Clock) -> Floats | None:
        cost = np.concatenate([request.cost, -request.cost])
        is_open = np.isinf(np.concatenate([request.upper, request.lower]))
        if not (cost[is_open] < 0).any():
            return None
        # Lifted, so that the LP's tolerance hides no gain above the costs' rounding errors.
        cost = cost * is_open * (LIFTED_COST / np.abs(cost[is_open]).max())
        value, x = self._cone.solve(cost, np.zeros(len(cost)), np.where(is_open, np.inf, 0), clock)
        if x is None or value > -10 * SOLVE_ERROR * (np.abs(cost) @ x) or value == 0:
            return None
        ray = np.subtract(*np.split(x, 2))
        ray /= np.abs(ray).max()
        ray[np.abs(ray) < 1e-13] = 0.0
        return self._integral(ray)

    def _integral(self, ray: Floats) -> Floats:
        integer = self._block.integer
        steps = ray[integer & (ray != 0)]
        if len(steps) == 0:
            return ray
        unit = np.abs(steps).max()
        scale = math.lcm(*(Fraction(v).limit_denominator(10**4).denominator for v in steps / unit))
        if scale > 10**6:
            return ray
        scaled = ray * (scale / unit)
        rounded = np.where(integer, np.round(scaled), scaled)
        return rounded if np.abs(rounded - scaled).max() < TOLERANCE else ray
