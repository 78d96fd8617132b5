"""Decides when a node is small enough to finish, from how earlier attempts went."""

import math
from dataclasses import dataclass, replace

import numpy as np

from mipblocks.simplify.presolve import presolve
from mipblocks.solve.engines.branch_and_price.enumeration.columns import (
    SOURCE,
    by_exact_cover,
    by_mip,
    within_gap,
)
from mipblocks.solve.engines.branch_and_price.tuning import ENUMERATION
from mipblocks.solve.master.node import Node
from mipblocks.solve.master.relaxation import Relaxation
from mipblocks.solve.pricing.terms import Columns
from mipblocks.solve.run.polish import offer_polished
from mipblocks.solve.search.state import Search
from mipblocks.solve.search.sub_mip import solve_sub_mip


@dataclass
class SizeLimit:
    """The largest size at which an attempt is expected to pay. It recovers slowly."""

    size: float
    growth: float = 1.2

    def allows(self, size: float) -> bool:
        self.size *= 1.003
        return size <= self.size

    def learn(self, size: float, paid: bool) -> None:
        self.size = max(self.size, self.growth * size) if paid else min(self.size, 0.7 * size)


class Enumerator:
    def __init__(self, search: Search) -> None:
        self.search, self.objective = search, search.objective
        problem = search.problem
        enabled = search.settings.uses("enumeration") and bool(problem.blocks)
        self.enumerates = enabled and search.pricer.can_enumerate
        self._solves_residual = enabled and problem.has_all_rows and problem.sums_split
        self._worth = 0.0  # the work that finishing the node in hand may take
        self._gap = SizeLimit(math.inf)
        self._cover_columns = SizeLimit(math.inf)
        self._mip_columns = SizeLimit(ENUMERATION.mip_columns, growth=1.8)
        self._most_free = np.count_nonzero(problem.integer) * ENUMERATION.residual_share
        self._free_variables = SizeLimit(ENUMERATION.residual_variables)

    def finish(self, relaxation: Relaxation) -> Node:
        """The node with its bound raised: to the cutoff, if it is finished."""
        node, point = relaxation.node, relaxation.centre
        nodes = self.search.nodes + ENUMERATION.root_nodes
        self._worth = ENUMERATION.worth_nodes * self.search.work / nodes
        with self.search.clock.timing("enumeration"):
            if self.enumerates and point is not None:
                enumerate_ = self._deepen if node.depth == 0 else self._close
                node = replace(node, bound=max(node.bound, enumerate_(relaxation, point.bound)))
            is_open = node.bound < self.objective.cutoff
            if self._solves_residual and is_open and self._residual(node):
                node = replace(node, bound=self.objective.best)
        return node

    def _close(self, relaxation: Relaxation, dual_bound: float) -> float:
        gap = self.objective.improving - dual_bound
        if math.isinf(gap) or not self._gap.allows(gap):
            return -math.inf
        columns = within_gap(self.search, relaxation, self.objective.best, ENUMERATION.tree_columns)
        done = columns is not None and self._solve(relaxation, columns, self.objective.best)
        self._gap.learn(gap, done)
        return self.objective.best if done else -math.inf

    def _deepen(self, relaxation: Relaxation, dual_bound: float) -> float:
        """At the root no incumbent is needed: seek solutions below ever higher targets."""
        objective, bound, limit = self.objective, relaxation.node.bound, ENUMERATION.first_columns
        size, columns = max(abs(dual_bound), 1.0), None
        stride, previous = objective.step or 1e-4 * size, 0.0
        budget = self.search.work + self._worth
        while bound < objective.cutoff and self.search.work < budget:
            best, before = objective.best, self.search.work
            is_last = bound + 1.5 * stride >= best or stride > 4 * size
            target = best if is_last else objective.rounded(bound + stride)
            if columns is not None and len(columns.block) > ENUMERATION.first_columns / 2:
                # A solution seldom spends the whole gap on one column, so the last list may do.
                self._cover(relaxation, columns, target)
                if objective.best < min(best, target):
                    continue
            columns = within_gap(self.search, relaxation, target, limit)
            if columns is None or not self._solve(relaxation, columns, target):
                if objective.best < min(best, target):
                    continue
                self._gap.learn(objective.below(target) - dual_bound, False)
                break
            bound = min(target, objective.best)
            limit = ENUMERATION.most_columns
            spent = self.search.work - before
            # Effort should about triple from target to target, or the earlier ones add up.
            stride *= 2 if spent < 2.2 * previous + 500 else 1
            previous = spent
        return bound

    def _solve(self, relaxation: Relaxation, columns: Columns, target: float) -> bool:
        search, count, improving = self.search, len(columns.block), self.objective.below(target)
        if self._cover_columns.allows(count):
            done = self._cover(relaxation, columns, target)
            self._cover_columns.learn(count, done)
            if done:
                return True
        count += len(search.problem.master_columns)
        if not self._mip_columns.allows(count):
            return False
        before = search.work
        done = by_mip(search, relaxation.node, search.pool.add(columns), improving, 2 * self._worth)
        self._mip_columns.learn(count, done and search.work - before <= self._worth)
        return done

    def _cover(self, relaxation: Relaxation, columns: Columns, target: float) -> bool:
        work = 2000 + ENUMERATION.column_work * len(columns.block)
        work = min(work, ENUMERATION.cover_work, self._worth)
        return by_exact_cover(self.search, relaxation, columns, target, work, SOURCE)

    def _residual(self, node: Node) -> bool:
        search, improving = self.search, self.objective.improving
        free = int(np.sum(search.problem.integer & (node.domain.lower < node.domain.upper)))
        if math.isinf(improving) or free > self._most_free or not self._free_variables.allows(free):
            return False
        before = search.work
        done = by_residual_mip(search, node, improving, 2 * self._worth)
        self._free_variables.learn(free, done and search.work - before <= self._worth)
        return done


def by_residual_mip(search: Search, node: Node, improving: float, work: float) -> bool:
    """Solve a node in the original variables, and say whether the search was complete.

    Fixing should have left few of them, and the problem's sums must split.
    Only the node's bounds are imposed, so the MIP holds every solution of the node and maybe more.
    """
    problem = search.problem
    model = problem.compact_model(node.domain.lower, node.domain.upper)
    reduced = presolve(model)
    cutoff = improving + search.objective.step / 2
    found, is_complete = solve_sub_mip(search, reduced.model, cutoff, work=work)
    search.other_work += model.matrix.nnz / 2
    if found is None:
        return is_complete
    z = reduced.restore(found)
    dealt = {b: problem.dealt(b, z) for b in np.flatnonzero(problem.copies > 1).tolist()}
    x = problem.restore(z, {b: shares for b, shares in dealt.items() if shares is not None})
    return offer_polished(search.tracker, x, "residual") and is_complete
