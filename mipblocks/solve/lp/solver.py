"""Chooses who solves a program: the dense simplex when it is small, HiGHS otherwise."""

import copy
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np

from mipblocks.common.arrays import Bools, Floats, FloatTable, Ints
from mipblocks.solve.lp import dense
from mipblocks.solve.lp.highs_simplex import HighsSimplex
from mipblocks.solve.lp.program import LinearProgram, LpSolution, LpStatus
from mipblocks.solve.lp.tuning import SIMPLEX
from mipblocks.solve.run.clock import Clock


@dataclass
class _Factored:
    program: LinearProgram
    head: Ints
    inverse: FloatTable
    weights: Floats


class Simplex:
    """Solves one program after another, and keeps the last one's factorisation.

    ``work`` counts effort in rough microseconds, the same in every run.
    """

    def __init__(self, clock: Clock, *, allow_dense: bool = True) -> None:
        self.clock = clock
        self.highs = HighsSimplex(clock)
        self.work = 0.0
        self._dense_credit = SIMPLEX.dense_failures if allow_dense else 0.0
        self._factored: _Factored | None = None

    def solve(self, program: LinearProgram, *, primal: bool) -> LpSolution | LpStatus:
        """``primal`` says that the basis is expected to be primal feasible."""
        self.clock.check()
        if program.n_rows <= SIMPLEX.most_dense_rows and self._dense_credit > 0:
            solution = self._solve_dense(program)
            self._dense_credit += -1 if solution is None else 0.1
            if solution is not None:
                return solution
        self._factored = None
        with self._counting_highs(program):
            outcome = self.highs.solve(program, primal=primal)
        assert outcome is not None
        return outcome

    def solve_afresh(self, program: LinearProgram, pivots: int) -> LpSolution | LpStatus | None:
        """For a program that is solved only once. None when it needs more pivots."""
        with self._counting_highs(program):
            return self.highs.solve(program, primal=False, iteration_limit=pivots)

    def estimate(self, program: LinearProgram, lower: Floats, upper: Floats, pivots: int) -> float:
        """About what a solved program would come to under other bounds, by a few dual pivots."""
        self.clock.check()
        trial = copy.copy(program)
        trial.lower, trial.upper, trial.status = lower, upper, program.status.copy()
        if self._factored is None or self._factored.program is not program:
            with self._counting_highs(trial):
                return self.highs.estimate(trial, pivots)
        factored = self._factored
        basis = factored.head.copy(), factored.inverse.copy(), np.zeros(len(program.cost))
        x, _, _ = self._pivot(_Factored(trial, *basis), factor=False, dual_pivots=pivots)
        return float(program.cost @ x)

    def keep_columns(self, program: LinearProgram, keep: Bools) -> None:
        """Drop nonbasic columns without losing the factorisation."""
        if (factored := self._factored) and factored.program is program:
            factored.head = (np.cumsum(keep) - 1)[factored.head]
            factored.weights = factored.weights[keep[: len(factored.weights)]]
        program.keep_columns(keep)

    def _solve_dense(self, program: LinearProgram) -> LpSolution | None:
        m, n = program.n_rows, len(program.cost)
        factored = self._factored
        if factored is None or factored.program is not program:
            factored = _Factored(program, np.empty(m, np.int64), np.empty((m, m)), np.zeros(n))
        elif len(factored.weights) < n:
            factored.weights = np.append(factored.weights, np.zeros(n - len(factored.weights)))
        x, reduced, optimal = self._pivot(factored, factor=factored is not self._factored)
        self._factored = factored
        return LpSolution(float(program.cost @ x), x, reduced[:m], reduced) if optimal else None

    def _pivot(
        self, factored: _Factored, *, factor: bool, dual_pivots: int = 0
    ) -> tuple[Floats, Floats, bool]:
        program = factored.program
        m, n = program.n_rows, len(program.cost)
        x, reduced = np.empty(n), np.empty(n)
        pivot_work = 1 + m * m / 4000 + len(program.entries.rows) / 500
        limit = dual_pivots or min(20 * m + 200, int(SIMPLEX.most_dense_work / pivot_work))
        columns = program.entries, program.lower, program.upper, program.status
        tableau = dense.Tableau(*columns, factored.head, factored.inverse, x, reduced)
        made = dense.simplex(
            tableau, program.cost, factored.weights, factor, limit, dual_pivots > 0
        )
        pivots = limit if made == dense.GAVE_UP else made
        self.work += 50 + (pivots + 3 + factor * m / 8) * pivot_work
        return x, reduced, made != dense.GAVE_UP

    @contextmanager
    def _counting_highs(self, program: LinearProgram) -> Iterator[None]:
        before = self.highs.iterations
        yield
        pivots, size = self.highs.iterations - before, len(program.entries.rows)
        self.work += 500 + size / 5 + pivots * (20 + size / 2000 + program.n_rows / 100)
