"""Branch-and-price and the compact solve on one tracker: by turns on one core, or as a race."""

import math
from typing import TYPE_CHECKING

from mipblocks.model import Decomposition
from mipblocks.solve.compact.engine import Compact
from mipblocks.strategy.block_cuts import block_cuts, cuts_would_pay
from mipblocks.strategy.shares import COMPACT_RATIO, Standing, Trail, standing
from mipblocks.strategy.task import Task

if TYPE_CHECKING:
    from mipblocks.solve.search.state import Search

# Work is in rough microseconds, and the same in every run.
HEAD_START = 1.2e6  # the tree's first turn on a convincing structure
PROBE = 0.15e6  # and on any other
TURN_SHARE = 0.3  # each later turn, as a share of its work so far
SLOW_TREE = 3e6  # from here on, being ahead without closing in is a stall
SCIP_HAS_TRIED = 1e6  # by now its own cuts have done most of what they can
BEFORE_COMPILING = 2e6  # SCIP's chance to make the compiler needless
MANY_COPIES = 10  # of each block; the tree is rid of that symmetry, and SCIP is not
SEEKING = 5e6  # for so long, such a tree is favoured without a solution to show
PRICING_PATIENCE = (5.0, 30.0)  # seconds for one call: a tenth of the limit, within this range


class LeftToCompact(Exception):
    """Unwinds the tree, if there is one. The message tells the user why."""


class Race:
    """SCIP has a core of its own, and the first to finish ends the other."""

    def __init__(self, task: Task, compact: Compact) -> None:
        self.task, self.compact = task, compact

    def pace(self) -> None:
        """Called whenever the tree checks the clock."""
        if self.compact.is_done:
            raise LeftToCompact("The compact solve finished first.")

    def before_compiling(self, announcement: str) -> None:
        self.compact.wait(BEFORE_COMPILING)
        self.pace()
        self.task.tracker.note(announcement)

    def tree_wins(self) -> None:
        self.task.method = "branch-and-price"


class Turns(Race):
    """The tree stands still during SCIP's turns, whose length depends on how the two compare."""

    def __init__(
        self, task: Task, compact: Compact, form: Decomposition, *, convincing: bool
    ) -> None:
        super().__init__(task, compact)
        self._convincing = self._leading = convincing
        self._symmetric = form.blocks >= MANY_COPIES * form.distinct_blocks
        self._allowance = compact.work
        self._turn = 0.0, HEAD_START if convincing else PROBE
        self._bounds: Trail = [(0.0, -math.inf)]
        self._has_explained = convincing
        self._uncut: Decomposition | None = form
        self._last_advance = task.clock.elapsed
        least, most = PRICING_PATIENCE
        patience = min(max(task.clock.limit / 10, least), most)
        self._patience = math.inf if task.wants_tree else patience

    def pace(self) -> None:
        tracker, clock = self.task.tracker, self.task.clock
        if (search := tracker.search) and (work := search.work) > self._bounds[-1][0]:
            self._bounds.append((work, tracker.tree_bound))
            if work >= self._turn[1] and clock.activity != "kernels":
                self._change_turns(search)
        elif clock.activity == "pricing":
            # Work is counted when a call ends, so only the clock can tell of one that does not.
            if clock.elapsed > self._last_advance + self._patience:
                raise LeftToCompact("Switched to the compact solve, as pricing is too slow.")
            return
        self._last_advance = clock.elapsed

    def before_compiling(self, announcement: str) -> None:
        self._give_turn(BEFORE_COMPILING)
        self.task.tracker.note(announcement)

    def tree_wins(self) -> None:
        if not self._has_explained:
            self.task.tracker.note("Chose branch-and-price, which finished within its probe.")
        elif not self._leading:
            self.task.tracker.note("Branch-and-price finished first after all.")
        super().tree_wins()

    def _change_turns(self, search: "Search") -> None:
        compact, tracker, work = self.compact, self.task.tracker, search.work
        # The tree's bounds are rounded up to the objective's next value, so SCIP's must be too.
        objective = search.objective
        theirs = [
            (at, objective.outer(objective.rounded(objective.inner(bound))))
            for at, bound in compact.trail
        ]
        verdict = standing(self._bounds, theirs, compact.work, tracker.best)
        if verdict is Standing.AHEAD and work >= SLOW_TREE:
            verdict = Standing.SLOW
        ratio = COMPACT_RATIO[verdict][not self._favours_tree(search)]
        self._explain(verdict, leading=ratio <= 1)
        if verdict is Standing.SLOW and compact.work >= SCIP_HAS_TRIED:
            self._hand_cuts_over(work)
        self._give_turn(ratio * (work - self._turn[0]))
        self._turn = work, work + max(TURN_SHARE * work, PROBE)

    def _favours_tree(self, search: "Search") -> bool:
        """Where the tree's edge is symmetry, it shows in solutions and not in the bound."""
        if self._convincing:
            return not search.gains_nothing
        found = self.task.tracker.incumbents
        has_best = bool(found) and found[-1].source not in ("compact", "start")
        return self._symmetric and (search.work < SEEKING or has_best)

    def _hand_cuts_over(self, work: float) -> None:
        task, tracker = self.task, self.task.tracker
        bounds = self.compact.trail[-1][1], tracker.root_bound, tracker.best
        if self._uncut and cuts_would_pay(*bounds):
            form, self._uncut = self._uncut, None
            if cuts := block_cuts(form, task.clock, task.settings, task.oracle, work / 4):
                tracker.note("Gave the compact solve the root bound, as one cut for each block.")
                self.compact.cuts += cuts

    def _give_turn(self, work: float) -> None:
        """SCIP can pause only now and then, so what it overruns comes off its next turn."""
        self._allowance += work
        self.compact.advance(self._allowance - self.compact.work)
        super().pace()

    def _explain(self, verdict: Standing, leading: bool) -> None:
        if leading != self._leading or not self._has_explained:
            engine = "branch-and-price" if leading else "the compact solve over branch-and-price"
            verb = "Switched to favour" if self._has_explained else "After a probe, chose"
            whose = verdict.value.replace("its", "whose", 1)
            self.task.tracker.note(f"{verb} {engine}, {whose}.")
        self._leading, self._has_explained = leading, True
        self.task.method = "branch-and-price" if leading else "compact"
