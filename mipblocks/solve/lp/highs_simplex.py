"""HiGHS on a `LinearProgram`, from its basis."""

import math
import threading
from collections.abc import Mapping
from typing import Any

import highspy
import numpy as np

from mipblocks.solve.lp.program import (
    AT_LOWER,
    AT_UPPER,
    BASIC,
    LinearProgram,
    LpSolution,
    LpStatus,
)
from mipblocks.solve.native.highs_threads import run_apart
from mipblocks.solve.native.watch import watched
from mipblocks.solve.run.clock import Clock, NumericalTrouble

Status = highspy.HighsModelStatus
Basis = highspy.HighsBasisStatus
REFUSED = highspy.HighsStatus.kError
DUAL, PRIMAL, DEVEX = 1, 4, 1
LARGE_PROGRAM = 30_000  # nonzeros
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
        self._highs = highspy.Highs()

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
        return math.inf if infeasible else float(self._highs.getInfo().objective_function_value)

    def _load(self, program: LinearProgram, options: Mapping[str, object], *, warm: bool) -> None:
        highs, m = self._highs, program.n_rows
        highs.resetOptions()
        defaults = {"output_flag": False, "presolve": "off", "dual_feasibility_tolerance": 1e-8}
        if warm:  # exact steepest-edge weights would cost more than the few pivots to come
            defaults["simplex_dual_edge_weight_strategy"] = DEVEX
        for name, value in {**defaults, **options}.items():
            highs.setOptionValue(name, value)
        start, rows, values = program.entries
        n = len(program.cost) - m
        columns = program.cost[m:], program.lower[m:], program.upper[m:]
        matrix = (start[m:-1] - m).astype(np.int32), rows[m:].astype(np.int32), values[m:]
        by_column, minimise, continuous = 1, 1, np.zeros(n, dtype=np.int32)
        sizes = n, m, len(values) - m, by_column, minimise, 0.0
        sides = program.lower[:m], program.upper[:m]
        if highs.passModel(*sizes, *columns, *sides, *matrix, continuous) == REFUSED:
            raise NumericalTrouble("HiGHS refuses a master LP")
        if warm and np.any(program.status[m:] == BASIC):
            basis = highspy.HighsBasis()
            statuses = STATUSES[program.status].tolist()
            basis.row_status, basis.col_status = statuses[:m], statuses[m:]
            basis.alien = np.count_nonzero(program.status == BASIC) != m
            highs.setBasis(basis)

    def _run(self) -> Any:
        highs, clock = self._highs, self.clock
        clock.check()
        highs.setOptionValue("time_limit", highs.getRunTime() + clock.remaining)
        # One pivot of a large program can take a minute, in which HiGHS hears nothing.
        if highs.getNumNz() > LARGE_PROGRAM:
            cancelled = threading.Event()
            watched(lambda: run_apart(highs, cancelled), cancelled.set, clock)
        else:
            highs.run()
        self.iterations += max(highs.getInfo().simplex_iteration_count, 0)
        clock.check()
        return highs.getModelStatus()

    def _solution(self, program: LinearProgram) -> LpSolution:
        found, m = self._highs.getSolution(), program.n_rows
        x = np.array(found.row_value + found.col_value)
        reduced = np.array(found.row_dual + found.col_dual)
        at_upper = np.abs(x - program.upper) < np.abs(x - program.lower)
        program.status = np.where(at_upper, AT_UPPER, AT_LOWER)
        if len(program.entries.rows) > m > 0:
            basic = self._highs.getBasicVariables()[1]
            program.status[np.where(basic < 0, -1 - basic, basic + m)] = BASIC
        else:
            program.status[:m] = BASIC
        return LpSolution(float(program.cost @ x), x, reduced[:m], reduced)
