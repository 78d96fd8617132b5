"""Solves what is left once every switch is set: an LP, or an assignment by branch-and-price."""

import math
from contextlib import suppress
from dataclasses import replace

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Floats
from mipblocks.common.stopping import Stopped
from mipblocks.model.tolerances import LEEWAY
from mipblocks.solve.engines.branch_and_price.tree import MasterTree
from mipblocks.solve.engines.switches.blocks import SwitchedBlocks
from mipblocks.solve.lp.checked import WarmLp
from mipblocks.solve.run.context import Run
from mipblocks.solve.run.polish import offer_polished
from mipblocks.solve.search.state import Search
from mipblocks.solve.tree import explore
from mipblocks.structure.mixed_knapsack import NO_SWITCH

SOURCE = "switch-tree"


class Leaves:
    """Solutions go to the tracker, and work to the search. Bounds are in the search's units."""

    def __init__(self, search: Search, blocks: SwitchedBlocks) -> None:
        self.search, self.blocks = search, blocks
        self.are_lps = not blocks.integer[blocks.span > 0].any()
        self._block_of = np.repeat(np.arange(len(blocks.switch)), np.diff(blocks.first))
        self._has_switch = blocks.switch != NO_SWITCH
        entries = blocks.weight, np.arange(len(blocks.weight)), blocks.first
        self._rows = sparse.vstack([search.problem.matrix, sparse.csr_array(entries)], "csc")
        self._known: dict[bytes, tuple[float, float]] = {}

    def bound(self, is_open: Bools, work: float) -> float:
        """Within about so much work. It closes the leaf if that was enough."""
        bound, tried = self._known.get(key := np.packbits(is_open).tobytes(), (-math.inf, 0.0))
        if tried < work and bound < self.search.objective.cutoff:
            if self.are_lps:
                bound, work = self._flow(is_open), math.inf
            else:
                bound = max(bound, self._assign(is_open, work))
            self._known[key] = bound, work
        return bound

    def _flow(self, is_open: Bools) -> float:
        """The LP over the open blocks' amounts. Those that it leaves idle are closed again."""
        search, blocks, cost = self.search, self.blocks, self.blocks.cost
        z = np.zeros(len(cost))
        z[blocks.switch[is_open & self._has_switch]] = 1.0
        used = np.flatnonzero(is_open[self._block_of] & (blocks.span > 0))
        shift = self._rows @ z
        row_lower = np.append(blocks.row_lower, np.full(len(is_open), -math.inf)) - shift
        row_upper = np.append(blocks.row_upper, blocks.capacity) - shift
        if not len(used):
            is_feasible = search.tracker.offer(search.problem.restore(z, {}), SOURCE)
            return float(cost @ z) if is_feasible else math.inf
        program = WarmLp(self._rows[:, used].tocsr(), row_lower, row_upper, LEEWAY)
        question = cost[used], np.zeros(len(used)), blocks.span[used]
        with search.clock.timing("master"):
            bound, x = program.solve(*question, search.clock)
        search.other_work += program.work + len(used)
        if x is None:
            return bound
        bound = program.proof_by_duals()[0] + float(cost @ z)
        z[used] = x
        offer_polished(search.tracker, search.problem.restore(z, {}), SOURCE)
        idle = self._has_switch & (np.bincount(self._block_of[used], x, len(is_open)) == 0)
        if (z[blocks.switch[idle]] > 0).any():
            z[blocks.switch[idle]] = 0.0
            search.tracker.offer(search.problem.restore(z, {}), SOURCE)
        return bound

    def _assign(self, is_open: Bools, work: float) -> float:
        search, problem = self.search, self.search.problem
        lower, upper = problem.lower.copy(), np.where(is_open[self._block_of], problem.upper, 0.0)
        lower[self.blocks.switch[is_open & self._has_switch]] = 1.0
        leaf = _LeafSearch(search, lower, upper, work)
        with suppress(_OutOfWork):
            explore(MasterTree(leaf))
        return search.objective.inner(leaf.bound)


class _OutOfWork(Stopped):
    """Ends one leaf's search, and not the whole."""


class _LeafSearch(Search):
    """Its bounds hold for the leaf alone, and its work counts for the whole search."""

    def __init__(self, whole: Search, lower: Floats, upper: Floats, most_work: float) -> None:
        problem = replace(whole.problem, lower=lower, upper=upper)
        run = Run(whole.tracker, whole.clock, whole.settings)
        super().__init__(problem, whole.pricer, run, lambda *_: None)
        self.other_work = self._counted = -whole.pricer.work
        self._whole, self._most_work = whole, most_work

    def check(self) -> None:
        own = self.simplex.work + self.other_work
        self._whole.other_work, self._counted = self._whole.other_work + own - self._counted, own
        self._whole.check()
        if self.work > self._most_work:
            raise _OutOfWork("work_limit")

    def raise_bound(self, bound: float) -> None:
        self.bound = max(self.bound, bound)

    def raise_root_bound(self, bound: float) -> None:
        """A leaf's root is not the model's."""
