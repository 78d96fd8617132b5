"""Decides when a node is small enough to finish, from how earlier attempts went."""

import math
from dataclasses import dataclass, replace

import numpy as np

from mipblocks.solve.enumeration.columns import by_exact_cover, by_mip
from mipblocks.solve.enumeration.residual import by_residual_mip
from mipblocks.solve.master.lagrangian import DualPoint
from mipblocks.solve.master.pool import Packed
from mipblocks.solve.master.relaxation import Relaxation
from mipblocks.solve.node import Node
from mipblocks.solve.search import Search
from mipblocks.solve.tune import T

FIRST_COLUMNS, TREE_COLUMNS, MOST_COLUMNS = 20_000, int(T("treeenum", 40_000)), 250_000
COVER_WORK_PER_COLUMN, MOST_COVER_WORK = T("percol", 40), 500_000
MIP_NODES = 300
WORTH_NODES = T("worth", 20)  # finishing a node should cost less than solving so many
LOG = T("elog", 0)


@dataclass
class Reach:
    """The largest size at which an attempt is expected to pay. It recovers slowly."""

    size: float
    growth: float = 1.2

    def allows(self, size: float) -> bool:
        self.size *= 1.003
        return size <= self.size

    def learn(self, size: float, paid: bool) -> None:
        self.size = max(self.size, self.growth * size) if paid else min(self.size, 0.7 * size)


class Finisher:
    def __init__(self, search: Search) -> None:
        self.search, self.goal = search, search.goal
        problem = search.problem
        enabled = search.settings.uses("enumeration") and bool(problem.blocks)
        self.enumerates = enabled and search.pricer.can_enumerate
        self._solves_residual = enabled and bool(np.all(problem.copies == 1))
        self._gap = Reach(math.inf)
        self._cover_columns = Reach(math.inf)
        self._mip_columns = Reach(T("mipcols", 1500), growth=T("mipgrow", 2.5))
        self._most_free = np.count_nonzero(problem.integer) * T("resshare", 0.15)
        self._free_variables = Reach(T("resfree", 200))

    def finish(self, relaxation: Relaxation) -> Node:
        """The node with its bound raised: to the cutoff, if it is finished."""
        node, point = relaxation.node, relaxation.centre
        worth = WORTH_NODES * self.search.work / max(self.search.nodes, 1)
        with self.search.clock.timing("enumeration"):
            if self.enumerates and point is not None:
                enumerate_ = self._deepen if node.depth == 0 else self._close
                node = replace(node, bound=max(node.bound, enumerate_(relaxation, point, worth)))
            if self._solves_residual and node.bound < self.goal.cutoff and self._residual(node, worth):
                node = replace(node, bound=self.goal.best)
        return node

    def _close(self, relaxation: Relaxation, point: DualPoint, worth: float) -> float:
        gap = self.goal.improving - point.bound
        if math.isinf(gap) or not self._gap.allows(gap):
            return -math.inf
        columns = self._columns(relaxation, point, self.goal.best, TREE_COLUMNS)
        done = columns is not None and self._solve(relaxation, point, columns, self.goal.best, worth)
        self._gap.learn(gap, done)
        return self.goal.best if done else -math.inf

    def _deepen(self, relaxation: Relaxation, point: DualPoint, worth: float) -> float:
        """At the root no incumbent is needed: seek solutions below ever higher targets."""
        goal, bound, limit = self.goal, relaxation.node.bound, FIRST_COLUMNS
        stride, previous = goal.step or 1e-4 * max(abs(point.bound), 1.0), 0.0
        while bound < goal.cutoff:
            best, before = goal.best, self.search.work
            target = best if bound + 1.5 * stride >= best else goal.rounded(bound + stride)
            columns = self._columns(relaxation, point, target, limit)
            if columns is None or not self._solve(relaxation, point, columns, target, worth):
                if goal.best < min(best, target):
                    continue
                self._gap.learn(goal.below(target) - point.bound, False)
                break
            bound, limit, spent = min(target, goal.best), MOST_COLUMNS, self.search.work - before
            # Effort should about triple from target to target, or the earlier ones add up.
            stride *= 2 if spent < 2.2 * previous + 500 else 1
            previous = spent
        return bound

    def _columns(
        self, relaxation: Relaxation, point: DualPoint, target: float, limit: int
    ) -> Packed | None:
        """Every column that a solution better than ``target`` could use."""
        gap = self.goal.below(target) - point.bound + 1e-9 * max(abs(target), 1.0)
        domain = self.search.lagrangian(relaxation.node).domain
        found = self.search.pricer.enumerate(point.prices, domain, point.priced.bounds + gap, limit)
        if LOG:
            print("enum", relaxation.node.depth, target, round(gap, 2), found and len(found), self.search.clock.elapsed)
        return None if found is None else Packed.of(found)

    def _solve(
        self, relaxation: Relaxation, point: DualPoint, columns: Packed, target: float, worth: float
    ) -> bool:
        search, count, improving = self.search, len(columns.block), self.goal.below(target)
        if self._cover_columns.allows(count):
            work = min(2000 + COVER_WORK_PER_COLUMN * count, MOST_COVER_WORK)
            work = min(work, worth) if relaxation.node.depth else work
            done = by_exact_cover(search, relaxation, point, columns, improving, work)
            self._cover_columns.learn(count, done)
            if LOG:
                print("  cover", done, search.clock.elapsed)
            if done:
                return True
        if not self._mip_columns.allows(count):
            return False
        before = search.work
        done = by_mip(search, relaxation.node, search.pool.add(columns), improving, MIP_NODES)
        self._mip_columns.learn(count, done and search.work - before <= worth)
        if LOG:
            print("  mip", done, search.clock.elapsed, search.work - before, worth)
        return done

    def _residual(self, node: Node, worth: float) -> bool:
        search, improving = self.search, self.goal.improving
        free = np.count_nonzero(search.problem.integer & (node.domain.lower < node.domain.upper))
        if math.isinf(improving) or free > self._most_free or not self._free_variables.allows(free):
            return False
        before = search.work
        done = by_residual_mip(search, node, improving, MIP_NODES)
        self._free_variables.learn(free, done and search.work - before <= worth)
        if LOG:
            print("  residual", free, done, search.clock.elapsed, search.work - before, worth)
        return done
