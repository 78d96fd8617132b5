"""Chooses who solves a program: the dense simplex when it is small, HiGHS otherwise."""

import numpy as np

from mipblocks.arrays import Bools
from mipblocks.solve.clock import Clock
from mipblocks.solve.lp import dense
from mipblocks.solve.lp.highs import HighsSimplex
from mipblocks.solve.lp.program import Program, Solution, Verdict

MOST_DENSE_ROWS = 700
MOST_DENSE_WORK = 1e6


class Simplex:
    """Solves one program after another, and keeps the last one's factorisation.

    ``work`` counts effort in rough microseconds, the same in every run.
    """

    def __init__(self, clock: Clock, *, allow_dense: bool = True) -> None:
        self.clock = clock
        self.highs = HighsSimplex(clock)
        self.work = 0.0
        self.pivots = 0
        self._dense_credit = 20.0 if allow_dense else 0.0
        self._factored: Program | None = None
        self._head = np.zeros(0, dtype=np.int64)
        self._inverse = np.zeros((0, 0))
        self._weights = np.zeros(0)

    def solve(self, program: Program, *, primal: bool) -> Solution | Verdict:
        """``primal`` says that the basis is expected to be primal feasible."""
        self.clock.check()
        if program.n_rows <= MOST_DENSE_ROWS and self._dense_credit > 0:
            solution = self._solve_dense(program)
            self._dense_credit += -1 if solution is None else 0.1
            if solution is not None:
                return solution
        self._factored = None
        before = self.highs.iterations
        outcome = self.highs.solve(program, primal=primal)
        assert outcome is not None
        pivots, size = self.highs.iterations - before, len(program.entries.rows)
        self.pivots += pivots
        self.work += 400 + size / 10 + pivots * (20 + size / 400 + program.n_rows / 20)
        return outcome

    def keep_columns(self, program: Program, keep: Bools) -> None:
        """Drop nonbasic columns without losing the factorisation."""
        if self._factored is program:
            self._head = (np.cumsum(keep) - 1)[self._head]
            self._weights = self._weights[keep[: len(self._weights)]]
        program.keep_columns(keep)

    def _solve_dense(self, program: Program) -> Solution | None:
        m, n = program.n_rows, len(program.cost)
        factor = self._factored is not program
        if factor:
            self._factored, self._weights = program, np.zeros(n)
            self._head, self._inverse = np.empty(m, dtype=np.int64), np.empty((m, m))
        elif len(self._weights) < n:
            self._weights = np.concatenate([self._weights, np.zeros(n - len(self._weights))])
        x, reduced = np.empty(n), np.empty(n)
        pivot_work = 1 + m * m / 8000 + len(program.entries.rows) / 800
        limit = min(20 * m + 200, int(MOST_DENSE_WORK / pivot_work))
        columns = program.entries, program.cost, program.lower, program.upper, program.status
        basis = self._head, self._inverse, self._weights
        pivots = dense.simplex(*columns, *basis, x, reduced, factor, limit)
        if pivots == dense.GAVE_UP:
            return None
        self.pivots += pivots
        self.work += 20 + (pivots + 3 + factor * m / 8) * pivot_work
        return Solution(float(program.cost @ x), x, reduced[:m], reduced)
