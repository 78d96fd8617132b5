"""Decides at a node whether another round of cuts is worth its cost."""

import math
from dataclasses import replace

from mipblocks.solve.cuts.capacity import CapacityCuts
from mipblocks.solve.cuts.cut_pool import CutPool
from mipblocks.solve.cuts.original.separator import OriginalCuts
from mipblocks.solve.cuts.subset_rows import SubsetRows
from mipblocks.solve.lp.program import BASIC
from mipblocks.solve.master.node import Node, Row
from mipblocks.solve.master.relaxation import Relaxation
from mipblocks.solve.search.state import Search

CUTS_PER_ROUND, MOST_CUTS = 40, 150
ROOT_GAIN, TREE_GAIN = 0.004, 0.1  # least share of the gap that a round must close
TOLERATED_SLOWDOWN = 5
MOST_ROUNDS = 30
WIDEST_GAP = 0.01  # a wider relative gap says more about the incumbent than about the bound
LONGEST_PAUSE = 30


class CutLoop:
    def __init__(self, search: Search) -> None:
        self.search = search
        choice = search.settings.cuts
        on_master = choice == "master" or (choice == "auto" and _bears_subset_rows(search))
        self.subset_rows = SubsetRows(search.pool) if on_master else None
        problem, on_original = search.problem, choice in ("auto", "original")
        self.original = self.capacity = None
        if on_original and problem.fleets:
            self.capacity = CapacityCuts(problem)
        elif on_original:
            self.original = OriginalCuts(problem)
        self.pool = CutPool()
        self._rounds = 0
        self._last_value = 0.0
        self._pause = self._waiting = 0
        self._plain_pricing_work = math.inf

    def begin_node(self) -> None:
        self._rounds = 0
        self._waiting = max(self._waiting - 1, 0)

    def cut(self, relaxation: Relaxation) -> Node | None:
        """The node with more cuts and without its slack ones; None when it is time to stop."""
        node = relaxation.node
        if not node.cuts:
            self._plain_pricing_work = relaxation.pricing_work or self._plain_pricing_work
        if self._waiting:
            return None
        if self._rounds and not self._paid(relaxation):
            self._stop(fruitful=self._rounds > 1)
            return None
        node = without_slack_cuts(node)
        with self.search.clock.timing("cuts"):
            cuts = self._separate(relaxation, min(MOST_CUTS - len(node.cuts), CUTS_PER_ROUND))
        if not cuts:
            self._stop(fruitful=self._rounds > 0)
            return None
        self._rounds += 1
        self._last_value = relaxation.value
        return replace(node, cuts=(*node.cuts, *cuts))

    def _paid(self, relaxation: Relaxation) -> bool:
        """The slower the cuts have made pricing, the more of the gap they must close."""
        at_root = relaxation.node.depth == 0
        gap = min(
            self.search.objective.cutoff - self._last_value,
            WIDEST_GAP * max(abs(self._last_value), 1),
        )
        slowdown = max(relaxation.pricing_work / self._plain_pricing_work / TOLERATED_SLOWDOWN, 1)
        wanted = (ROOT_GAIN if at_root else TREE_GAIN) * gap * slowdown
        return relaxation.value - self._last_value > max(wanted, 0) and self._rounds < MOST_ROUNDS

    def _stop(self, *, fruitful: bool) -> None:
        """After each node at which cuts did nothing, leave more nodes alone."""
        self._pause = (
            self._pause // 2 if fruitful else min(self._pause + 1 + self._pause // 4, LONGEST_PAUSE)
        )
        self._waiting = self._pause // 2 + 1

    def _separate(self, relaxation: Relaxation, limit: int) -> list[Row]:
        search, node = self.search, relaxation.node
        cuts: list[Row] = []
        if self.capacity and limit > 0:
            # They cost pricing nothing, so the others wait until these have run out.
            cuts += self.capacity.separate(relaxation.z, limit)
            search.other_work += self.capacity.work
        if self.subset_rows and limit > 0 and not cuts:
            before = self.subset_rows.work
            cuts += self.subset_rows.separate(relaxation, limit)
            search.other_work += self.subset_rows.work - before
        # Cuts found at the root hold everywhere; the tree takes them from the pool.
        if self.original and node.depth == 0 and not cuts:
            before = self.original.work
            self.pool.add(self.original.separate(relaxation.z, node.domain))
            search.other_work += self.original.work - before
        return [*cuts, *self.pool.violated(relaxation.z, limit - len(cuts))]


def _bears_subset_rows(search: Search) -> bool:
    """In a schedule, many paths tie, and labels that differ in their cuts would keep them all."""
    problem = search.problem
    is_schedule = bool(problem.fleets) and problem.ends[1].max() < 0
    return search.pricer.bears_subset_rows and not is_schedule


def without_slack_cuts(node: Node) -> Node:
    warm = node.warm
    first = len(warm.duals) - len(warm.rows)
    states = zip(warm.rows, warm.row_status[first:].tolist(), strict=True)
    slack = {row for row, status in states if status == BASIC}
    return replace(node, cuts=tuple(cut for cut in node.cuts if cut not in slack))
