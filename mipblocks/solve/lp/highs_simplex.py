"""Solves a `LinearProgram` with HiGHS, from the program's basis."""

import math
from collections.abc import Mapping
from typing import Any

import highspy
import numpy as np

from mipblocks.solve.lp.highs import BY_COLUMN, HighsSession, Status
from mipblocks.solve.lp.program import (
    AT_LOWER,
    AT_UPPER,
    BASIC,
    LinearProgram,
    LpSolution,
    LpStatus,
)
from mipblocks.solve.run.clock import Clock, NumericalTrouble

Basis = highspy.HighsBasisStatus
DUAL, PRIMAL, DEVEX = 1, 4, 1  # HiGHS's codes for two strategies and a pricing rule
DUAL_TOLERANCE = 1e-8  # finer than HiGHS's own, which would hide columns that pricing finds
STATUSES = np.array([Basis.kBasic, Basis.kLower, Basis.kUpper], dtype=object)
RETRIES: tuple[dict[str, object], ...] = (
    {"simplex_strategy": DUAL},
    {"simplex_strategy": PRIMAL, "simplex_scale_strategy": 0},
    {"simplex_strategy": DUAL, "presolve": "on"},
    {"solver": "ipm"},
)


class HighsSimplex:
    def __init__(self, clock: Clock) -> None:
        self.clock = clock
        self.iterations = 0
        self._highs = HighsSession()

    def solve(
        self, program: LinearProgram, *, primal: bool, iteration_limit: int | None = None
    ) -> LpSolution | LpStatus | None:
        """None at the iteration limit. Whatever is not an optimum is tried again afresh."""
        strategy = {"simplex_strategy": PRIMAL if primal else DUAL}
        limit = {} if iteration_limit is None else {"simplex_iteration_limit": iteration_limit}
        first: dict[str, object] = {**strategy, **limit}
        for attempt, options in enumerate((first, *RETRIES)):
            self._load(program, options, warm=attempt == 0)
            status = self._run()
            if status in (Status.kOptimal, Status.kModelEmpty):
                return self._solution(program)
            if status == Status.kIterationLimit:
                return None
            if attempt and status in (Status.kInfeasible, Status.kUnbounded):
                return LpStatus.INFEASIBLE if status == Status.kInfeasible else LpStatus.UNBOUNDED
        raise NumericalTrouble(f"HiGHS could not solve a master LP ({status.name})")

    def estimate(self, program: LinearProgram, pivots: int) -> float:
        """The objective after at most so many dual pivots."""
        options = {"simplex_strategy": DUAL, "simplex_iteration_limit": pivots}
        self._load(program, options, warm=True)
        infeasible = self._run() == Status.kInfeasible
        return math.inf if infeasible else float(self._highs.api.getInfo().objective_function_value)

    def _load(self, program: LinearProgram, options: Mapping[str, object], *, warm: bool) -> None:
        highs, m = self._highs, program.n_rows
        highs.api.resetOptions()
        highs.configure(presolve="off", dual_feasibility_tolerance=DUAL_TOLERANCE)
        highs.configure(**options)
        if warm:  # exact steepest-edge weights would cost more than the few pivots to come
            highs.configure(simplex_dual_edge_weight_strategy=DEVEX)
        (start, rows, values), lower, upper = program.entries, program.lower, program.upper
        matrix = BY_COLUMN, start[m:] - m, rows[m:], values[m:]
        highs.load(program.cost[m:], (lower[m:], upper[m:]), (lower[:m], upper[:m]), matrix)
        if warm and np.any(program.status[m:] == BASIC):
            basis = highspy.HighsBasis()
            statuses = STATUSES[program.status].tolist()
            basis.row_status, basis.col_status = statuses[:m], statuses[m:]
            basis.alien = np.count_nonzero(program.status == BASIC) != m
            highs.api.setBasis(basis)

    def _run(self) -> Any:
        status = self._highs.run(self.clock)
        self.iterations += self._highs.pivots
        return status

    def _solution(self, program: LinearProgram) -> LpSolution:
        found, m = self._highs.api.getSolution(), program.n_rows
        x = np.array(found.row_value + found.col_value)
        reduced = np.array(found.row_dual + found.col_dual)
        at_upper = np.abs(x - program.upper) < np.abs(x - program.lower)
        program.status = np.where(at_upper, AT_UPPER, AT_LOWER)
        if len(program.entries.rows) > m > 0:
            basic = self._highs.api.getBasicVariables()[1]
            program.status[np.where(basic < 0, -1 - basic, basic + m)] = BASIC
        else:
            program.status[:m] = BASIC
        return LpSolution(float(program.cost @ x), x, reduced[:m], reduced)
