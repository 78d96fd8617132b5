"""The engine that runs HiGHS on the model as it is."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import highspy
import numpy as np

from mipblocks.common.stopping import Stopped
from mipblocks.model import Decomposition
from mipblocks.solve.engines.engine import Engine
from mipblocks.solve.engines.tuning import HIGHS_WORK
from mipblocks.solve.external.conditioning import scip_cost_unit
from mipblocks.solve.lp.compact import highs_with
from mipblocks.solve.run.clock import NumericalTrouble
from mipblocks.solve.run.context import Run
from mipblocks.solve.run.polish import offer_polished


class HighsEngine(Engine):
    """It pauses inside a callback. Only an optimum is believed, and the other verdicts are left to
    SCIP. Its bound counts only for as long as all its solutions pass the check."""

    title = "HiGHS"
    parting_seconds = 0.5  # it is deaf in its sub-MIPs

    def __init__(self, run: Run, blocks: Decomposition | None = None) -> None:
        super().__init__(run, blocks)
        model = run.tracker.model
        self._unit, self._size = run.tracker.sign * scip_cost_unit(model), int(model.matrix.nnz)
        self._at_root, self._nodes, self._given = 0.0, 0, math.inf
        self._overrun = 0.0
        self._failure: BaseException | None = None

    def _solve(self) -> str:
        tracker, clock, model = self.run.tracker, self.run.clock, self.run.tracker.model
        with clock.timing("compact"):
            highs = highs_with(replace(model, cost=model.cost / self._unit, maximize=False))
            options = {"threads": 1, "mip_rel_gap": 0.0, "mip_abs_gap": 0.0}
            options |= {"time_limit": clock.remaining, "random_seed": self.run.settings.seed}
            for name, value in options.items():
                highs.setOptionValue(name, value)
            highs.cbMipInterrupt.subscribe(self._guarded(self._visit))
            highs.cbMipImprovingSolution.subscribe(self._guarded(self._take_solution))
            highs.cbMipUserSolution.subscribe(self._guarded(self._give_solution))
            try:
                highs.run()
            finally:
                highspy.Highs.resetGlobalScheduler(False)
        if self._failure is not None:
            raise self._failure
        if highs.getModelStatus() == highspy.HighsModelStatus.kOptimal and not self.is_done:
            self._offer(highs.getSolution().col_value)
            self._take_bound(highs.getInfo())
        if tracker.is_proved:
            return "optimal"
        if highs.getModelStatus() == highspy.HighsModelStatus.kTimeLimit:
            raise Stopped("time_limit")
        raise NumericalTrouble("HiGHS has ended without a proof that holds on the model as given")

    def _visit(self, event: Any) -> None:
        tracker, settings = self.run.tracker, self.run.settings
        bound = self._take_bound(event.data_out)
        self._at_root += 0 if self._nodes else HIGHS_WORK.root_call
        self._reach(self._work(), bound)
        self.run.clock.check()
        if tracker.is_closed or tracker.gap <= settings.gap:
            raise Stopped("optimal" if tracker.is_proved else "gap_limit")
        if settings.node_limit is not None and tracker.nodes >= settings.node_limit:
            raise Stopped("node_limit")

    def _work(self) -> float:
        in_tree = HIGHS_WORK.node * self._nodes + HIGHS_WORK.early_nodes * math.sqrt(self._nodes)
        work = HIGHS_WORK.per_nonzero * self._size
        work += (self._at_root + in_tree) * math.sqrt(self._size)
        if self.run.settings.time_limit is not None:
            self._count_seconds()
            self._overrun = max(self._overrun, 1e6 * (self.seconds - HIGHS_WORK.overrun) - work)
        return work + self._overrun

    def _take_bound(self, state: Any) -> float:
        tracker = self.run.tracker
        bound = abs(self._unit) * state.mip_dual_bound + tracker.sign * tracker.model.offset
        tracker.nodes += max(state.mip_node_count - self._nodes, 0)
        self._nodes = max(state.mip_node_count, self._nodes)
        if not math.isfinite(bound):
            return -math.inf
        if tracker.refutes(bound):
            raise NumericalTrouble("a checked solution contradicts HiGHS's bound")
        if self._nodes <= 1:
            tracker.root_bound = max(tracker.root_bound, bound)
        tracker.raise_bound(bound)
        return float(bound)

    def _take_solution(self, event: Any) -> None:
        self._offer(event.data_out.mip_solution)

    def _offer(self, values: Any) -> None:
        tracker = self.run.tracker
        before = tracker.best
        if not offer_polished(tracker, np.array(values), "compact"):
            raise NumericalTrouble("a solution of HiGHS does not hold on the model as given")
        if tracker.best < before:
            self._given = tracker.best

    def _give_solution(self, event: Any) -> None:
        """It asks for one after each round of cuts."""
        tracker = self.run.tracker
        self._at_root += 0 if self._nodes else HIGHS_WORK.root_round
        is_due = self.work >= HIGHS_WORK.undisturbed
        if is_due and tracker.x is not None and tracker.best < self._given:
            self._given = tracker.best
            event.data_in.setSolution(tracker.x)

    def _guarded(self, callback: Callable[[Any], None]) -> Callable[[Any], None]:
        """An exception cannot pass through HiGHS, and only one kind of callback may stop it."""

        def call(event: Any) -> None:
            try:
                if self._failure is None and not self.is_done:
                    callback(event)
            except BaseException as error:
                self._failure = error
            if callback == self._visit:
                event.interrupt(self._failure is not None or self.is_done)

        return call
