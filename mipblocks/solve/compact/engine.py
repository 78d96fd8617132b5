"""The compact engine: SCIP on the model as it is, in a thread that can be paused."""

import math
import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import count
from typing import Self

from mipblocks.common.settings import Settings
from mipblocks.common.stopping import stopped_by
from mipblocks.model import Model
from mipblocks.model.tolerances import WIDE_ROW
from mipblocks.solve.compact.conditioning import (
    is_well_conditioned,
    scip_cost_unit,
    with_indicators,
)
from mipblocks.solve.compact.relay import BlockCut, Relay
from mipblocks.solve.compact.scip_model import build
from mipblocks.solve.run.clock import NumericalTrouble, Stopped
from mipblocks.solve.run.tracker import Tracker
from mipblocks.solve.run.unbounded import unbounded_or_infeasible

POLL_SECONDS = 0.05
PARTING_SECONDS = 0.5  # SCIP cannot be interrupted inside an LP, and the answer need not wait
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
MANY_NODES, VISIT_STRIDE = 200, 8  # a visit costs 2 % of the cheapest node, so most are skipped


def solve_compact(model: Model, tracker: Tracker, settings: Settings, strict: bool = False) -> str:
    """The final status. Raises `Stopped` at a limit."""
    with Compact(model, tracker, settings, strict) as compact:
        return compact.finish()


class Compact:
    """SCIP waits inside a callback whenever its allowance of work is used up.

    So a pause changes nothing in its search, and falls in the same place in every run. ``trail``
    lists its work and its own bound each time that the bound rose. ``cuts`` wait to be added.
    """

    def __init__(
        self, model: Model, tracker: Tracker, settings: Settings, strict: bool = False
    ) -> None:
        self.model, self.tracker, self.settings, self._strict = model, tracker, settings, strict
        self.work = 0.0
        self.trail = [(0.0, -math.inf)]
        self.cuts: list[BlockCut] = []
        self.is_done = False
        self._allowance, self._closed = 0.0, False
        self._status, self._is_trusted = "unknown", True
        self._error: BaseException | None = None
        self._relay: Relay | None = None
        self._visits = count()
        self._change = threading.Condition()
        self._thread = threading.Thread(target=self._run)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._thread.is_alive():
            with self._change:
                self._closed = True
                self._change.notify_all()
            self._interrupt()
            self._thread.join(PARTING_SECONDS)
        self.is_done = True

    def allow(self, work: float) -> None:
        """Let SCIP go on until it has done this much work in all."""
        with self._change:
            self._allowance = max(self._allowance, work)
            self._change.notify_all()
        if self._thread.ident is None:
            self._thread.start()

    def wait(self, work: float) -> None:
        """Until SCIP is done or has done this much work in all. May raise `Stopped`."""
        clock = self.tracker.clock
        with clock.timing("compact"):
            while not self.is_done and self.work < work:
                clock.check()
                with self._change:
                    self._change.wait_for(lambda: self.is_done or self.work >= work, POLL_SECONDS)
        if self.is_done and self._status in ("timelimit", "unknown"):
            clock.check()

    def advance(self, work: float) -> None:
        """Give SCIP a turn of this much work, and wait for its end."""
        self.tracker.clock.check()
        self.allow(objective := self.work + work)
        self.wait(objective)

    def finish(self) -> str:
        """Let SCIP run to its end. The final status; raises `Stopped` at a limit."""
        if not self.is_done:
            self.advance(math.inf)
        model, tracker, settings, status = self.model, self.tracker, self.settings, self._status
        if self._error is not None:
            raise self._error
        if tracker.is_proved:
            return "optimal"
        if tracker.gap <= settings.gap:
            raise Stopped("gap_limit")
        if status == "totalnodelimit":
            raise Stopped("node_limit")
        if self._is_trusted and status in ("unbounded", "inforunbd"):
            return unbounded_or_infeasible(
                tracker, model, partial(solve_compact, settings=settings)
            )
        if self._is_trusted and status == "infeasible" and tracker.x is None:
            return "infeasible"
        tracker.clock.check()
        if self._strict or tracker.is_contradicted:
            raise NumericalTrouble(f"SCIP's answer ({status}) does not hold on the model as given")
        return solve_compact(model, tracker, settings, strict=True)

    def _run(self) -> None:
        try:
            with stopped_by(self._stop_if_closed):
                self._solve()
        except BaseException as error:
            self._error = error
        with self._change:
            self.is_done = True
            self._change.notify_all()

    def _stop_if_closed(self) -> None:
        if self._closed:
            raise Stopped("interrupted")

    def _solve(self) -> None:
        tracker, scale = self.tracker, scip_cost_unit(self.model)
        model = with_indicators(self.model, STRICT_RATIO if self._strict else WIDE_ROW)
        if scale != 1:
            model = replace(model, cost=model.cost / scale, offset=model.offset / scale)
        self._is_trusted = is_well_conditioned(model)
        scip, variables = build(model)
        scip.setParam("randomization/randomseedshift", self.settings.seed)
        if self._strict:
            scip.setParams(STRICT)
        elif tracker.scaled.widened.any():
            usual = scip.getParam("numerics/feastol")
            scip.setParam("numerics/feastol", min(usual, WIDENED_FEASIBILITY))
        unit = tracker.sign * scale
        self._relay = relay = Relay(scip, variables, tracker, unit, trusted=self._is_trusted)
        relay.attach(self._guarded(lambda: self._visit(relay)), self._guarded(relay.take_solution))
        self._limit_nodes(relay)
        while not self._closed and (seconds := tracker.clock.remaining):
            scip.setParam("limits/time", min(scip.getSolvingTime() + seconds + 0.01, 1e20))
            try:
                scip.optimizeNogil()
            except MemoryError:
                raise
            except Exception:  # PySCIPOpt raises nothing narrower for numerical trouble
                self._status = "error"
                return
            self._status = scip.getStatus()
            if not self.is_done:
                relay.take_solution()
                relay.take_bound()
            if self._status != "timelimit":
                return

    def _visit(self, relay: Relay) -> None:
        if relay.nodes > MANY_NODES and next(self._visits) % VISIT_STRIDE:
            return
        relay.take_bound()
        relay.count_work()
        if relay.bound > self.trail[-1][1]:
            self.trail.append((relay.work, relay.bound))
        with self._change:
            self.work = relay.work
            while self.work >= self._allowance and not self._closed:
                self._change.notify_all()
                self._change.wait()
        if self._closed or self.tracker.gap <= self.settings.gap or self.tracker.is_closed:
            return self._interrupt()
        relay.give_solution()
        relay.give_cuts(self.cuts)
        self._limit_nodes(relay)

    def _limit_nodes(self, relay: Relay) -> None:
        """The other engine's nodes count too."""
        if (limit := self.settings.node_limit) is not None:
            left = max(limit - self.tracker.nodes, 0)
            relay.scip.setParam("limits/totalnodes", min(relay.nodes + left, 2**62))

    def _guarded(self, callback: Callable[[], None]) -> Callable[[], None]:
        """An exception, as from the user's listener, cannot pass through SCIP."""

        def call() -> None:
            try:
                if not self.is_done and self._error is None:
                    return callback()
            except BaseException as error:
                self._error = error
            self._interrupt()

        return call

    def _interrupt(self) -> None:
        if self._relay is not None:
            with suppress(Exception):  # refused between two stages; the next visit asks again
                self._relay.scip.interruptSolve()
