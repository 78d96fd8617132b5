"""SCIP and HiGHS as one engine. On many models either is far ahead of the other."""

import math
from contextlib import ExitStack

from mipblocks.solve.compact.conditioning import suits_highs
from mipblocks.solve.compact.engine import Compact
from mipblocks.solve.engine import Engine
from mipblocks.solve.run.clock import NumericalTrouble
from mipblocks.solve.run.context import Run
from mipblocks.strategy.shares import bound_after

SCIP_OPENING = 0.6e6  # work, in which it finishes what is easy for it
TURN = 0.1e6
TRAILING_SHARE = 0.1  # of the leader's work
CLEAR_LEAD = 0.25  # of HiGHS's gap, which SCIP's bound must close after like work
HANDICAP = 2  # SCIP's work leaves out its sub-MIPs and separators, which can take so much longer


class CompactSolvers(Engine):
    """They take turns, and share the incumbent. With ``has_two_cores`` they race instead.

    ``cuts`` go to SCIP, since a running HiGHS takes none.
    """

    name = "compact"
    parting_seconds = 1.5

    def __init__(self, run: Run) -> None:
        super().__init__(run)
        self._has_highs = self._may_use_highs()
        self._scip = Compact(self.run, hasty=self._has_highs)
        self.cuts, self.has_two_cores = self._scip.cuts, False

    def _solve(self) -> str:
        with self._scip as scip, ExitStack() as stack:
            while scip.work < SCIP_OPENING and not scip.is_done and not self.has_two_cores:
                self._give_turn(scip, [scip])
            engines: list[Engine] = [scip]
            if not scip.is_done and self._has_highs:
                from mipblocks.solve.compact.highs_engine import HighsEngine

                engines.append(stack.enter_context(HighsEngine(self.run)))
            while not (ended := [e for e in engines if e.is_done and (e is scip or not e.trouble)]):
                running = [engine for engine in engines if not engine.is_done]
                for engine in running if self.has_two_cores else ():
                    engine.allow(math.inf)
                self._give_turn(self._next(running), engines)
            if ended[0].trouble:
                raise NumericalTrouble(ended[0].trouble)
            if ended[0] is not scip and ended[0].status == "optimal":
                self.run.tracker.note("Of the two compact solvers, HiGHS finished first.")
            return ended[0].finish()

    def _may_use_highs(self) -> bool:
        tracker = self.run.tracker
        is_exact = not tracker.scaled.widened.any()
        return self.run.settings.uses("highs") and is_exact and suits_highs(tracker.model)

    def _give_turn(self, engine: Engine, engines: list[Engine]) -> None:
        others = [other for other in engines if other is not engine and not other.is_done]
        work = min(TURN, max(self._allowance - self.work, 1))
        engine.advance(work, unless=lambda: any(other.is_done for other in others))
        if not any(one.is_done and not one.trouble for one in engines) and not self._scip.is_done:
            self._reach(sum(e.work for e in engines), max(e.trail[-1][1] for e in engines))

    def _next(self, running: list[Engine]) -> Engine:
        """HiGHS leads, as it is the faster more often, unless SCIP's bound is clearly better."""
        if len(running) == 1:
            return running[0]
        scip, highs = running
        if highs.work < HANDICAP * SCIP_OPENING:
            return highs
        common = min(scip.work, highs.work / HANDICAP)
        ours, theirs = bound_after(scip.trail, common), bound_after(highs.trail, HANDICAP * common)
        gap = min(self.run.tracker.best - theirs, abs(theirs))
        scip_leads = ours - theirs > CLEAR_LEAD * gap > 0 and scip.trail[-1][1] > highs.trail[-1][1]
        leader, other = (scip, highs) if scip_leads else (highs, scip)
        return other if other.work < TRAILING_SHARE * leader.work else leader
