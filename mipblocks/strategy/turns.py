"""How long the turns of branch-and-price and the compact solve are, when they share a core."""

import math
import time
from typing import TYPE_CHECKING

from mipblocks.solve.engines.engine import POLL_SECONDS, Engine
from mipblocks.strategy.compact_solvers import CompactSolvers
from mipblocks.strategy.shares import COMPACT_RATIO, Standing, opening_work, stalled, standing
from mipblocks.strategy.task import Task

if TYPE_CHECKING:
    from mipblocks.solve.engines.branch_and_price.engine import BranchAndPrice
    from mipblocks.solve.engines.compiled import CompiledEngine
    from mipblocks.solve.search.state import Search

# Work is in rough microseconds, and the same in every run.
SLICE = 0.1e6  # the longest that the tree works without being looked at
HEAD_START = 1.2e6  # the tree's first turn on a convincing structure
HEAD_START_PER_NONZERO = 200  # shorter on a small model, which SCIP may finish at once
PROBE = 0.15e6  # and on any other
TURN_SHARE = 0.3  # each later turn, as a share of its work so far
SLOW_TREE = 3e6  # from here on, being ahead without closing in is a stall
SCIP_HAS_TRIED = 6e6  # by now the compact solvers' own cuts have done most of what they can
BEFORE_COMPILING = 0.3e6  # SCIP's chance to make the compiler needless
SHARE_WHILE_COMPILING = 0.3  # of the time, in which the compact solvers work beside it
MANY_COPIES = 10  # of each block; the tree is rid of that symmetry, and SCIP is not
SEEKING = 5e6  # for so long, such a tree is favoured without a solution to show


class Turns:
    """SCIP's turns depend on how the two compare. In a race it has a core, and needs none."""

    def __init__(
        self, task: Task, tree: "BranchAndPrice", compact: CompactSolvers, convincing: bool
    ) -> None:
        self.task, self.tree, self.compact = task, tree, compact
        self.is_race = task.run.settings.threads > 1
        self._convincing = self._leading = self._has_explained = convincing or self.is_race
        self._granted = compact.work
        size = task.run.tracker.model.matrix.nnz
        first = min(PROBE + convincing * HEAD_START_PER_NONZERO * size, HEAD_START)
        self._turn = 0.0, math.inf if self.is_race else first
        self._has_cut = False

    def for_tree(self) -> float:
        """The work of its next slice."""
        left = self._turn[1] - self.tree.work
        return min(left, SLICE) if left > 0 else SLICE

    def for_compact(self) -> float:
        """The work that SCIP is owed now. What it has overrun comes off its next turn."""
        if self.tree.is_about_to_compile:
            self._granted += BEFORE_COMPILING
        elif self.tree.search is not None and self.tree.work >= self._turn[1]:
            self._granted += self._change_turns(self.tree.search)
            self._granted = max(self._granted, opening_work(self.task.run.tracker.model))
        return self._granted - self.compact.work

    def tree_is_done(self) -> None:
        """At a limit, the one that was leading keeps the credit."""
        if self.tree.status in ("time_limit", "node_limit", "interrupted"):
            return
        if not self._has_explained:
            self.task.note("Chose branch-and-price, which finished within its probe.")
        elif not self._leading:
            self.task.note("Branch-and-price finished first after all.")
        self.task.method = self.tree.name

    def _change_turns(self, search: "Search") -> float:
        """The length of SCIP's turn."""
        tree, compact, objective = self.tree, self.compact, search.objective
        # The tree's bounds are rounded up to the objective's next value, so SCIP's must be too.
        theirs = [
            (at, objective.outer(objective.rounded(objective.inner(bound))))
            for at, bound in compact.trail
        ]
        ours = [*tree.trail, (tree.work, tree.trail[-1][1])]
        verdict = standing(ours, theirs, compact.work, search.tracker.best)
        if verdict is Standing.AHEAD and tree.work >= SLOW_TREE:
            verdict = stalled(ours, theirs, compact.work)
        ratio = COMPACT_RATIO[verdict][not self._favours_tree(search)]
        self._explain(verdict, leading=ratio <= 1)
        if verdict is Standing.SLOW and compact.work >= SCIP_HAS_TRIED:
            self._hand_cuts_over()
        begin = self._turn[0]
        self._turn = tree.work, tree.work + max(TURN_SHARE * tree.work, PROBE)
        return ratio * (tree.work - begin)

    def _favours_tree(self, search: "Search") -> bool:
        """Where the tree's edge is symmetry, it shows in solutions and not in the bound."""
        if self._convincing:
            return not search.gains_nothing
        blocks, found = self.tree.decomposition, self.task.run.tracker.incumbents
        has_best = bool(found) and found[-1].source not in ("compact", "start")
        is_symmetric = blocks.blocks >= MANY_COPIES * blocks.distinct_blocks
        return is_symmetric and (search.work < SEEKING or has_best)

    def _hand_cuts_over(self) -> None:
        from mipblocks.solve.engines.branch_and_price.root import block_cuts

        run = self.task.run
        bounds = self.compact.trail[-1][1], run.tracker.root_bound, run.tracker.best
        if not self._has_cut and cuts_would_pay(*bounds):
            self._has_cut = True
            if cuts := block_cuts(self.tree.decomposition, run, self.tree.work / 4):
                self.task.note("Gave the compact solve the root bound, as one cut for each block.")
                self.compact.cuts += cuts

    def _explain(self, verdict: Standing, leading: bool) -> None:
        if leading != self._leading or not self._has_explained:
            engine = "branch-and-price" if leading else "the compact solve over branch-and-price"
            verb = "Switched to favour" if self._has_explained else "After a probe, chose"
            whose = verdict.value.replace("its", "whose", 1)
            self.task.note(f"{verb} {engine}, {whose}.")
        self._leading, self._has_explained = leading, True
        self.task.method = (self.tree if leading else self.compact).name


def work_while_compiling(engine: "CompiledEngine", compact: Engine) -> None:
    """Nobody waits for the compiler. It is slowed by any other work, so that rests in between."""
    while engine.is_compiling and not compact.is_done:
        begin = time.perf_counter()
        compact.advance(SLICE, unless=lambda: not engine.is_compiling)
        end = begin + (time.perf_counter() - begin) / SHARE_WHILE_COMPILING
        while engine.is_compiling and not compact.is_done and time.perf_counter() < end:
            engine.run.clock.check()
            time.sleep(POLL_SECONDS)


def cuts_would_pay(compact_bound: float, root_bound: float, best: float) -> bool:
    """Whether they would close half of SCIP's gap. Short of that, such dense rows only slow it.

    >>> cuts_would_pay(1, 11, 14), cuts_would_pay(100, 101, 110), cuts_would_pay(1, 9, math.inf)
    (True, False, True)
    """
    gap = best - compact_bound if math.isfinite(best) else 0.1 * abs(root_bound)
    return math.isfinite(compact_bound) and root_bound - compact_bound > gap / 2
