"""Solves one period's LP for a first-stage point, from its last basis, and makes its cuts.

Slack on the rows keeps it feasible. That only bounds the multipliers: a cut is their Lagrangian
bound on the period as given, and so holds whatever the slack's price is.
"""

import math
from contextlib import suppress
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from mipblocks.common.arrays import Bools, Floats, largest_in_rows
from mipblocks.common.stopping import Stopped
from mipblocks.model.tolerances import FEASIBILITY
from mipblocks.solve.engines.periods.lagrangian import Cut, PeriodLagrangian
from mipblocks.solve.engines.periods.tuning import INTEGER_PHASE
from mipblocks.solve.lp.checked import LEAST_ENTRY
from mipblocks.solve.lp.highs import BY_ROW, HighsSession, Status, check_accepted
from mipblocks.solve.run.clock import Clock, NumericalTrouble

NO_SLACK = FEASIBILITY / 10  # a row or bound that is missed by less is met
OPTIONS = {
    "presolve": "off",
    "solver": "simplex",
    "small_matrix_value": LEAST_ENTRY,
    "primal_feasibility_tolerance": 1e-8,
    "dual_feasibility_tolerance": 1e-8,
}


class Trial(NamedTuple):
    """A ``strict`` one asks for a feasibility cut wherever slack is used."""

    point: Floats
    price: float
    strict: bool = False
    wants_solution: bool = False


class Reply(NamedTuple):
    """``cost`` leaves out the price of the ``slack``."""

    cost: float
    slack: float
    cuts: list[Cut]
    work: float
    y: Floats | None = None


class PeriodLp:
    """Rows that see the first stage have slack from the start, and all others once they need it.

    Periods of one matrix start from the basis that the last of them has left in ``shared``.
    """

    def __init__(self, lagrangian: PeriodLagrangian, shared: dict[Any, Any]) -> None:
        period = self.period = lagrangian.period
        self._lagrangian, self._shared = lagrangian, shared
        self._is_elastic = np.zeros(len(period.row_lower), bool)
        self._slack_weights, self._price = np.empty(0), 0.0
        self._bounds = period.lower, period.upper
        self._linked = np.flatnonzero(np.diff(period.links.indptr)).astype(np.int32)
        self._work = 0.0

    @cached_property
    def _highs(self) -> HighsSession:
        period, highs = self.period, HighsSession(**OPTIONS)
        matrix = BY_ROW, period.matrix.indptr, period.matrix.indices, period.matrix.data
        highs.load(period.cost, self._bounds, (period.row_lower, period.row_upper), matrix)
        return highs

    def answer(self, trial: Trial, clock: Clock) -> Reply:
        x, size, self._work = trial.point, len(self.period.cost), 0.0
        crossing = self._move_to(x)
        if not self._solve(trial.price, clock):
            raise NumericalTrouble("a period's LP has no answer")
        solution = self._highs.api.getSolution()
        values, duals = np.array(solution.col_value), np.array(solution.row_dual)
        y, slacks = values[:size], values[size:] * (values[size:] > NO_SLACK)
        cuts = [self._lagrangian.optimality_cut(duals, x)]
        if crossing.any():
            cuts.append(self._lagrangian.crossing_cut(int(crossing.argmax()), x))
        elif trial.strict and slacks.any():
            cuts.append(self._feasibility_cut(x, clock))
        slack = float(self._slack_weights @ slacks + crossing.sum())
        found = [cut for cut in cuts if cut is not None]
        kept = y if trial.wants_solution else None
        return Reply(float(self.period.cost @ y), slack, found, self._work, kept)

    def whole_solution(self, trial: Trial, seconds: float, clock: Clock) -> Reply:
        """A good one with the integer columns whole, which may use slack. It has no cuts."""
        self.answer(trial, clock)
        highs = HighsSession(
            mip_max_nodes=INTEGER_PHASE.block_nodes, mip_rel_gap=INTEGER_PHASE.block_gap
        )
        check_accepted(highs.api.passModel(self._highs.api.getLp()))
        columns = np.flatnonzero(self.period.integer).astype(np.int32)
        highs.api.changeColsIntegrality(len(columns), columns, np.ones(len(columns), np.uint8))
        with suppress(Stopped):
            highs.run(Clock(seconds) if seconds < clock.remaining else clock, apart=True)
        clock.check()
        found, nodes = highs.api.getSolution(), max(highs.api.getInfo().mip_node_count, 1)
        y = np.array(found.col_value)[: len(self.period.cost)] if found.value_valid else None
        return Reply(0.0, 0.0, [], self._work * (20 + nodes), y)

    def _move_to(self, x: Floats) -> Floats:
        """By how much each column's bounds cross there. HiGHS sees them meet."""
        period, api, rows = self.period, self._highs.api, self._linked
        floor, ceiling = self._lagrangian.moving_bounds(x)
        lower, upper = np.maximum(floor, period.lower), np.minimum(ceiling, period.upper)
        crossing, upper = lower - upper, np.maximum(lower, upper)
        changed = np.flatnonzero((lower != self._bounds[0]) | (upper != self._bounds[1]))
        places = len(changed), changed.astype(np.int32)
        check_accepted(api.changeColsBounds(*places, lower[changed], upper[changed]))
        shift, self._bounds = (period.links @ x)[rows], (lower, upper)
        sides = period.row_lower[rows] - shift, period.row_upper[rows] - shift
        check_accepted(api.changeRowsBounds(len(rows), rows, *sides))
        return np.where(crossing > NO_SLACK, crossing, 0.0)

    def _solve(self, price: float, clock: Clock) -> bool:
        api, key, is_first = self._highs.api, ("basis", id(self.period.matrix)), not self._price
        if is_first:
            self._add_slack(np.diff(self.period.links.indptr) > 0)
        for attempt in range(3):
            if price != self._price:
                self._price = price
                check_accepted(api.changeColsCost(*self._slacks, price * self._slack_weights))
            if is_first and not attempt and key in self._shared:
                api.setBasis(self._shared[key])  # it refuses one with other slack, harmlessly
            if self._run(clock) == Status.kOptimal:
                if is_first:
                    self._shared[key] = api.getBasis()
                return True
            if self._is_elastic.all():
                api.clearSolver()
            else:
                self._add_slack(~self._is_elastic)
        return False

    def _run(self, clock: Clock) -> Any:
        status, size = self._highs.run(clock), sum(self.period.matrix.shape)
        self._work += 600 + 0.5 * size + self._highs.pivots * (15 + size / 500)
        return status

    @property
    def _slacks(self) -> tuple[int, Any]:
        count = len(self._slack_weights)
        return count, len(self.period.cost) + np.arange(count, dtype=np.int32)

    def _add_slack(self, rows: Bools) -> None:
        period = self.period
        ends = [np.flatnonzero(rows & np.isfinite(s)) for s in (period.row_lower, period.row_upper)]
        places, signs = np.concatenate(ends), np.repeat([1.0, -1.0], list(map(len, ends)))
        largest = largest_in_rows(period.matrix, np.abs(period.matrix.data))[places]
        count, weights = len(places), 1 / np.where(largest > 0, largest, 1.0)
        entries = count, np.arange(count, dtype=np.int32), places.astype(np.int32), signs
        bounds = np.zeros(count), np.full(count, math.inf)
        check_accepted(self._highs.api.addCols(count, self._price * weights, *bounds, *entries))
        self._slack_weights = np.append(self._slack_weights, weights)
        self._is_elastic |= rows

    def _feasibility_cut(self, x: Floats, clock: Clock) -> Cut | None:
        """From the ray of the period without its slack, if it has no solution then."""
        api, (count, columns) = self._highs.api, self._slacks
        api.changeColsBounds(count, columns, np.zeros(count), np.zeros(count))
        is_empty = self._run(clock) == Status.kInfeasible
        ray = np.array(api.getDualRay()[2]) if is_empty else None
        api.changeColsBounds(count, columns, np.zeros(count), np.full(count, math.inf))
        if ray is None or not ray.any():
            return None
        cut = self._lagrangian.optimality_cut(ray / np.abs(ray).max(), x, weight=0.0)
        return cut if cut and cut.constant + cut.slopes @ x > 0 else None
