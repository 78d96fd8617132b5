"""The engine that runs SCIP on the model as it is."""

import math
import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from pyscipopt import SCIP_PARAMSETTING

from mipblocks.common.arrays import Floats
from mipblocks.common.stopping import Stopped
from mipblocks.model import Decomposition, Model
from mipblocks.model.tolerances import WIDE_ROW
from mipblocks.solve.engines.compact import yields_to_highs
from mipblocks.solve.engines.compact.relay import Relay
from mipblocks.solve.engines.engine import BlockCut, Engine
from mipblocks.solve.engines.tuning import SCIP_EFFORT
from mipblocks.solve.external.conditioning import safe_parameters, scip_cost_unit, with_indicators
from mipblocks.solve.external.scip_model import build
from mipblocks.solve.external.trust import (
    needs_second_opinion,
    scip_doubt,
    without_unpaid_penalties,
)
from mipblocks.solve.run.clock import NumericalTrouble
from mipblocks.solve.run.context import Run
from mipblocks.solve.run.tracker import Tracker
from mipblocks.solve.run.unbounded import unbounded_or_infeasible

WIDENED_FEASIBILITY = 1e-7  # rows that hold their tolerance already should get little more
# For a second attempt. SCIP's tolerance must stay well above what it takes for zero.
STRICT = {
    "numerics/epsilon": 1e-11,
    "numerics/sumepsilon": 1e-9,
    "numerics/feastol": 1e-8,
    "numerics/dualfeastol": 1e-9,
    "presolving/maxrounds": 0,
}
STRICT_RATIO = 1e4  # from which a big M then becomes an indicator
# Beside HiGHS, which has a thorough root, SCIP's part is to start branching soon. What is left out
# here is also what its work does not count.
EARLY_BRANCHING = {
    "presolving/maxrestarts": 0,
    "propagating/probing/maxuseless": 50,
    "propagating/probing/maxtotaluseless": 10,
    "constraints/components/nodelimit": 100,
    "constraints/linear/presolpairwise": False,
    "constraints/knapsack/presolpairwise": False,
    "separating/maxroundsroot": 20,
    "separating/maxstallroundsroot": 5,
    "separating/aggregation/maxroundsroot": 5,
    "separating/aggregation/freq": 0,
    "separating/gomory/maxroundsroot": 3,
}


class ScipEngine(Engine):
    """SCIP pauses inside a callback. ``cuts`` wait to be added at the next one."""

    title = "SCIP"
    parting_seconds = 0.5  # SCIP cannot be interrupted inside an LP, and the answer need not wait

    def __init__(self, run: Run, blocks: Decomposition | None = None) -> None:
        super().__init__(run, blocks)
        self._branches_early = yields_to_highs(run)
        self.cuts: list[BlockCut] = []
        self._relays: list[Relay] = []
        self._lock = threading.Lock()
        self._callback_error: BaseException | None = None
        self._compared = math.inf

    def _solve(self) -> str:
        with self.run.clock.timing("compact"):
            return self._decide(self.run)

    def _decide(self, run: Run, *, strict: bool = False) -> str:
        tracker, relay = run.tracker, self._set_up(run, strict=strict)
        verdict = self._optimize(run, relay)
        if tracker.is_proved:
            return "optimal"
        if tracker.gap <= run.settings.gap:
            raise Stopped("gap_limit")
        if verdict == "totalnodelimit":
            raise Stopped("node_limit")
        if relay.is_trusted and verdict in ("unbounded", "inforunbd"):
            return unbounded_or_infeasible(run, self._decide)
        is_believed = relay.is_trusted and (strict or not needs_second_opinion(tracker.model))
        if is_believed and verdict == "infeasible" and tracker.x is None:
            return "infeasible"
        run.clock.check()
        if not strict and _would_be_believed_more(tracker, relay):
            return self._decide(run)
        if strict or tracker.is_contradicted:
            raise NumericalTrouble(f"SCIP's answer ({verdict}) does not hold on the model as given")
        return self._decide(run, strict=True)

    def _set_up(self, run: Run, *, strict: bool) -> Relay:
        tracker = run.tracker
        model, scale = _posed(tracker, strict=strict)
        scip, variables = build(model)
        scip.setParams(safe_parameters(model, tracker.x))
        scip.setParam("randomization/randomseedshift", run.settings.seed)
        if strict:
            scip.setParams(STRICT)
        elif self._branches_early:
            scip.setHeuristics(SCIP_PARAMSETTING.FAST)
            scip.setParams(EARLY_BRANCHING)
            if model.n_columns > SCIP_EFFORT.symmetry_columns:
                scip.setParam("misc/usesymmetry", 0)
        elif tracker.scaled.widened.any():
            usual = scip.getParam("numerics/feastol")
            scip.setParam("numerics/feastol", min(usual, WIDENED_FEASIBILITY))
        unit, earlier_work = tracker.sign * scale, self.work
        tolerance = scip.feastol()

        def doubt_at(x: Floats | None) -> float:
            return scale * scip_doubt(model, tolerance, x, presolves=not strict)

        relay = Relay(scip, variables, tracker, unit, doubt_at)
        visit = self._guarded(lambda: self._visit(run, relay, earlier_work, strict=strict))
        relay.attach(visit, self._guarded(relay.take_solution))
        relay.limit_nodes(run.settings.node_limit)
        self._relays.append(relay)
        return relay

    def _optimize(self, run: Run, relay: Relay) -> str:
        """SCIP's own status. Its clock may run ahead of ours, and then it goes on."""
        scip, verdict = relay.scip, "timelimit"
        while verdict == "timelimit" and (seconds := run.clock.remaining):
            scip.setParam("limits/time", min(scip.getSolvingTime() + seconds + 0.01, 1e20))
            try:
                scip.optimizeNogil()
            except MemoryError:
                raise
            except Exception:  # PySCIPOpt raises nothing narrower for numerical trouble
                return "error"
            if self._callback_error is not None:
                raise self._callback_error
            verdict = scip.getStatus()
            if not self.is_done:  # else the answer was given without it
                relay.take_solution()
                relay.take_alternatives()
                relay.take_bound()
        return verdict

    def _visit(self, run: Run, relay: Relay, earlier_work: float, *, strict: bool) -> None:
        if relay.nodes > SCIP_EFFORT.many_nodes:
            relay.visit_rarely()
        relay.take_bound()
        relay.count_work()
        self._reach(earlier_work + relay.work, relay.bound if run is self.run else -math.inf)
        if run.clock.is_cancelled or run.tracker.gap <= run.settings.gap or run.tracker.is_closed:
            return self._interrupt()
        if not strict and run.tracker.best < self._compared:
            if _would_be_believed_more(run.tracker, relay):
                return self._interrupt()
            self._compared = run.tracker.best
        relay.give_solution()
        relay.give_cuts(self.cuts)
        relay.limit_nodes(run.settings.node_limit)

    def _guarded(self, callback: Callable[[], None]) -> Callable[[], None]:
        """An exception, as from the user's listener, cannot pass through SCIP."""

        def call() -> None:
            try:
                if not self.is_done and self._callback_error is None:
                    return callback()
            except BaseException as error:
                self._callback_error = error
            self._interrupt()

        return call

    def _interrupt(self) -> None:
        # It is refused between two stages, and then the next visit asks again.
        with self._lock, suppress(Exception):
            if self._relays:
                self._relays[-1].scip.interruptSolve()

    def _release(self) -> None:
        """Left to the end of the program, SCIP would call plug-ins that are gone, and crash."""
        with self._lock:
            relays, self._relays = self._relays, []
        for relay in relays:
            with suppress(Exception):
                getattr(relay.scip, "free", relay.scip.freeProb)()  # the first is new in PySCIPOpt


def _posed(tracker: Tracker, *, strict: bool) -> tuple[Model, float]:
    """The model as SCIP gets it, and the unit of its costs."""
    model = without_unpaid_penalties(tracker.model, tracker.sign * tracker.best)
    scale = scip_cost_unit(model)
    model = with_indicators(model, STRICT_RATIO if strict else WIDE_ROW)
    if scale != 1:
        model = replace(model, cost=model.cost / scale, offset=model.offset / scale)
    return model, scale


def _would_be_believed_more(tracker: Tracker, relay: Relay) -> bool:
    """Whether SCIP can prove nothing as it is, and might if it began again from the incumbent."""
    if tracker.x is None or relay.doubt <= tracker.tolerance(tracker.best) / 2:
        return False
    model, scale = _posed(tracker, strict=False)
    tolerance = safe_parameters(model, tracker.x)["numerics/feastol"]
    if not relay.is_trusted and tolerance >= relay.scip.feastol():
        return False
    return scale * scip_doubt(model, tolerance, tracker.x, presolves=True) < relay.doubt / 2
