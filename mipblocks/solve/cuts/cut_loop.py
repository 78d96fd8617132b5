"""Decides at a node whether another round of cuts is worth its cost."""

import math
from dataclasses import replace

import numpy as np

from mipblocks.reformulate import Reformulation
from mipblocks.solve.cuts.capacity import CapacityCuts
from mipblocks.solve.cuts.cut_pool import CutPool
from mipblocks.solve.cuts.original.separator import OriginalCuts
from mipblocks.solve.cuts.subset_rows import SubsetRows
from mipblocks.solve.cuts.tuning import CUT_LOOP
from mipblocks.solve.lp.program import BASIC
from mipblocks.solve.master.node import Node, Row
from mipblocks.solve.master.relaxation import Relaxation
from mipblocks.solve.search.decisions import costly_fractions
from mipblocks.solve.search.state import Search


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
        if on_original and (not problem.fleets or _has_more_than_routes(problem)):
            self.original = OriginalCuts(problem, twins=search.twins)
        # These cuts cost pricing nothing, so where they are likely, the subset rows wait for them.
        self._is_original_first = bool(self.capacity) or _is_weighted(problem)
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
        limit = min(CUT_LOOP.most_cuts - len(node.cuts), CUT_LOOP.per_round)
        with self.search.clock.timing("cuts"):
            cuts = self._separate(relaxation, limit)
        if not cuts:
            self._stop(fruitful=self._rounds > 0)
            return None
        self._rounds += 1
        self._last_value = relaxation.value
        return replace(node, cuts=(*node.cuts, *cuts))

    def _paid(self, relaxation: Relaxation) -> bool:
        """The slower the cuts have made pricing, the more of the gap they must close."""
        before, cutoff = self._last_value, self.search.objective.cutoff
        problem = self.search.problem
        pending = np.abs(problem.cost[costly_fractions(problem, relaxation.z)]).max(initial=0)
        gap = min(cutoff - before, max(CUT_LOOP.widest_gap * max(abs(before), 1), pending))
        slowdown = max(relaxation.pricing_work / self._plain_pricing_work / CUT_LOOP.slowdown, 1)
        share = CUT_LOOP.tree_gain if relaxation.node.depth else CUT_LOOP.root_gain
        has_gained = relaxation.value - before > max(share * gap * slowdown, 0)
        return has_gained and self._rounds < CUT_LOOP.most_rounds

    def _stop(self, *, fruitful: bool) -> None:
        """After each node at which cuts did nothing, leave more nodes alone."""
        longer = min(self._pause + 1 + self._pause // 4, CUT_LOOP.longest_pause)
        self._pause = self._pause // 2 if fruitful else longer
        self._waiting = self._pause // 2 + 1

    def _separate(self, relaxation: Relaxation, limit: int) -> list[Row]:
        search = self.search
        cuts: list[Row] = []
        if self.capacity and limit > 0:
            cuts += self.capacity.separate(relaxation.z, limit)
            search.other_work += self.capacity.work
        if self._is_original_first:
            cuts += self._on_original(relaxation, limit - len(cuts), seeks=True)
        if self.subset_rows and limit > 0 and not cuts:
            before = self.subset_rows.work
            cuts += self.subset_rows.separate(relaxation, limit)
            search.other_work += self.subset_rows.work - before
        if not self._is_original_first:
            cuts += self._on_original(relaxation, limit - len(cuts), seeks=not cuts)
        return cuts

    def _on_original(self, relaxation: Relaxation, limit: int, *, seeks: bool) -> list[Row]:
        """Cuts found at the root hold everywhere; the tree takes them from the pool."""
        if self.original and relaxation.node.depth == 0 and seeks:
            before = self.original.work
            self.pool.add(self.original.separate(relaxation.z, relaxation.node.domain))
            self.search.other_work += self.original.work - before
        return self.pool.violated(relaxation.z, limit)


def _has_more_than_routes(problem: Reformulation) -> bool:
    """Whether the border has a weighted row or an integer column, to make a cut from."""
    return _is_weighted(problem) or bool(problem.integer[problem.n_block_variables :].any())


def _is_weighted(problem: Reformulation) -> bool:
    return bool(np.any(np.abs(problem.matrix.data) != 1))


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
