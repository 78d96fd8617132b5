"""SCIP and HiGHS as one engine. On many models either is far ahead of the other."""

import math
from contextlib import ExitStack

from mipblocks.model import Decomposition
from mipblocks.solve.engines.compact.scip import Compact
from mipblocks.solve.engines.engine import Engine
from mipblocks.solve.engines.neighbourhoods import Neighbourhoods
from mipblocks.solve.external.trust import trusts_highs
from mipblocks.solve.run.context import Run
from mipblocks.strategy.shares import is_closing

SCIP_OPENING = 0.6e6  # work, in which it finishes what is easy for it
LONGEST_SCIP_OPENING = 2e6  # while its gap is closing fast
HIGHS_OPENING = 1.2e6
TURN = 0.1e6
SCIP_SHARES = (0.1, 0.7, 3.0)  # of HiGHS's work: without a lead, with one, and closing in as well
CLEAR_LEAD = 0.2  # of HiGHS's gap
BEFORE_NEIGHBOURHOODS = 8e6
NEARLY_SOLVED = 0.005  # a gap at which the proof matters more than a better solution
NEIGHBOURHOOD_SHARES = (0.03, 0.3)  # of the solvers' work: without gains, and with them
FEW_BLOCKS = 4


class CompactSolvers(Engine):
    """They take turns, and share the incumbent. With ``has_two_cores`` they race instead.

    ``cuts`` go to SCIP, since a running HiGHS takes none. Once it is told of ``blocks``, a search
    of their neighbourhoods has turns too.
    """

    name = "compact"
    parting_seconds, is_team = 2.5, True

    def __init__(self, run: Run) -> None:
        super().__init__(run)
        model, is_exact = run.tracker.model, not run.tracker.scaled.widened.any()
        is_for_highs = is_exact and bool(model.integer.any()) and not model.logic
        self._awaits_highs = run.settings.uses("highs") and is_for_highs and trusts_highs(model)
        self._scip = Compact(self.run, hasty=self._awaits_highs)
        self._solvers: list[Engine] = [self._scip]
        self._noted: set[Engine] = set()
        self._search: Neighbourhoods | None = None
        self.cuts, self.has_two_cores = self._scip.cuts, False
        self.blocks: Decomposition | None = None

    def _solve(self) -> str:
        with self._scip, ExitStack() as stack:
            while (ended := self._ended()) is None:
                self._start_others(stack)
                running = [solver for solver in self._solvers if not solver.is_done]
                for solver in running if self.has_two_cores else ():
                    solver.allow(math.inf)
                if running:  # in a race, the last may just have ended
                    self._give_turn(self._due_search() or self._next(running))
                self._note_troubles()
            self.trouble = ended.trouble
            if ended is not self._scip and ended.status == "optimal":
                self.run.tracker.note("Of the two compact solvers, HiGHS finished first.")
            return ended.finish()

    def _ended(self) -> Engine | None:
        """A solver in trouble leaves the model to the other. If both are, SCIP says why."""
        if sound := [s for s in self._solvers if s.is_done and not s.trouble]:
            return sound[0]
        is_over = all(s.is_done for s in self._solvers) and not self._awaits_highs
        return self._scip if is_over else None

    def _note_troubles(self) -> None:
        for engine in filter(None, [*self._solvers, self._search]):
            if (
                engine.is_done
                and engine.trouble
                and engine not in self._noted
                and not self._ended()
            ):
                self._noted.add(engine)
                self.run.tracker.note(f"Went on without {engine.title}, because {engine.trouble}.")

    def _start_others(self, stack: ExitStack) -> None:
        scip, run = self._scip, self.run
        is_near_end = is_closing(scip.trail, scip.work, run.tracker.best)
        opening = LONGEST_SCIP_OPENING if is_near_end else SCIP_OPENING
        if self._awaits_highs and (scip.work >= opening or scip.is_done or self.has_two_cores):
            from mipblocks.solve.engines.compact.highs import HighsEngine

            self._awaits_highs = False
            self._solvers.append(stack.enter_context(HighsEngine(run)))
        if self._search is None and self.blocks and self._suits_search(self.blocks):
            self._search = stack.enter_context(Neighbourhoods(run, self.blocks))

    def _suits_search(self, blocks: Decomposition) -> bool:
        tracker, uses = self.run.tracker, self.run.settings.uses
        is_wanted = uses("neighbourhoods") and uses("heuristics") and not tracker.model.logic
        is_time = self.work >= BEFORE_NEIGHBOURHOODS and tracker.x is not None
        return is_wanted and is_time and blocks.blocks >= FEW_BLOCKS

    def _due_search(self) -> Engine | None:
        """It may go on for as long again as it took to make its last gain."""
        if (
            (search := self._search) is None
            or search.is_done
            or self.run.tracker.gap < NEARLY_SOLVED
        ):
            return None
        least, most = (share * sum(s.work for s in self._solvers) for share in NEIGHBOURHOOD_SHARES)
        return search if search.work < min(least + 2 * search.gained_at, most) else None

    def _give_turn(self, engine: Engine) -> None:
        work = min(TURN, max(self._allowance - self.work, 1))
        engine.advance(work, unless=lambda: self._ended() is not None)
        if self._ended() is None:
            engines = [*self._solvers, *filter(None, [self._search])]
            self._reach(sum(e.work for e in engines), max(e.trail[-1][1] for e in engines))

    def _next(self, running: list[Engine]) -> Engine:
        """HiGHS leads, as it is the faster more often. SCIP earns more with a better bound."""
        if len(running) == 1:
            return running[0]
        (scip, highs), best = running, self.run.tracker.best
        ours, theirs = scip.trail[-1][1], highs.trail[-1][1]
        is_ahead = ours - theirs > CLEAR_LEAD * min(best - theirs, abs(theirs)) > 0
        share = SCIP_SHARES[is_ahead + (is_ahead and is_closing(scip.trail, scip.work, best))]
        return scip if highs.work >= HIGHS_OPENING and scip.work < share * highs.work else highs
