"""Dives on Lagrangian multipliers, and leaves only the last part of the master to the LP."""

from dataclasses import replace

import numpy as np

from mipblocks.common.arrays import Ints
from mipblocks.solve.engines.branch_and_price.heuristics.columns import column_matrix, taking
from mipblocks.solve.engines.branch_and_price.heuristics.diving import (
    DivePlan,
    Diver,
    solve_residual,
)
from mipblocks.solve.engines.branch_and_price.heuristics.heuristic import Heuristic, Visit
from mipblocks.solve.engines.branch_and_price.heuristics.moves import natural_rounding
from mipblocks.solve.engines.branch_and_price.heuristics.tuning import DIVES
from mipblocks.solve.master.lagrangian import DualPoint
from mipblocks.solve.master.node import Node
from mipblocks.solve.master.warm_duals import volume
from mipblocks.solve.search.fixing import Fixing
from mipblocks.solve.search.state import with_columns

FINISH = DivePlan(retries=2)


class SubgradientDiving(Heuristic):
    name = "subgradient-diving"
    needs_blocks = True

    def run(self, visit: Visit, work_limit: float) -> None:
        self.dive_from(visit.here.node, visit.fixing)

    def dive_from(self, node: Node, fixing: Fixing) -> None:
        """The node needs no more than multipliers. A path that fails is cut back by halves."""
        search, path = self.search, [node]
        few = DIVES.lp_share * self._undecided(node)
        while self._undecided(path[-1]) > few and (child := self._step(path[-1])):
            path.append(child)
        best = search.objective.best
        while len(path) > 1 and search.objective.best == best:
            if start := solve_residual(search, path[-1]):
                Diver(search, fixing, start, natural_rounding(search)).dive(FINISH, self.name)
            del path[(len(path) + 1) // 2 :]

    def _undecided(self, node: Node) -> int:
        problem, domain = self.search.problem, node.domain
        copies = problem.per_variable(self.search.pool.free_copies(node.fixed))
        return int(np.count_nonzero(problem.integer & (domain.lower < domain.upper) & (copies > 0)))

    def _step(self, node: Node) -> Node | None:
        """Improve the multipliers, and take the columns that pricing chose most often."""
        search, lagrangian = self.search, self.search.lagrangian(node)
        rows, points = lagrangian.rows, list[DualPoint]()
        steps = DIVES.steps if search.pricer.is_compiled.all() else DIVES.costly_steps
        duals = np.append(node.warm.duals, 0.0)[rows.positions_in(node.warm)]
        best, seen = volume(lagrangian, search.pool, duals, steps, self._is_hopeless, points.append)
        search.other_work += DIVES.step_work * len(points)
        if self._is_hopeless(best.bound):
            return None
        if node.warm.border is None and len(best.duals) == len(node.warm.duals):
            node = replace(node, warm=replace(node.warm, duals=best.duals))
        node = replace(node, warm=with_columns(node.warm, seen[-2 * len(rows) :]))
        wanted = 1 + int(DIVES.taken_share * np.count_nonzero(lagrangian.copies))
        child, used = node, set()
        for ids in self._favourites(points, best)[:, None]:
            block = int(search.pool.columns.block[ids[0]])
            if block in used or not search.pool.allowed(ids, child.domain)[0]:
                continue
            taken = search.propagator.restrict(child, taking(search, child, ids))
            if taken and (len(taken.fixed) > len(child.fixed) or self._narrower(taken, child)):
                child = taken
                used.add(block)
            if len(used) == wanted:
                break
        return child if used else None

    def _favourites(self, points: list[DualPoint], best: DualPoint) -> Ints:
        """The recent points that touch the border, by how often they came and then by value."""
        pool = self.search.pool
        recent = [pool.add(point.priced.columns) for point in (best, *points[len(points) // 2 :])]
        ids, counts = np.unique(np.concatenate(recent), return_counts=True)
        busy = ~pool.columns.is_ray[ids] & (np.diff(column_matrix(self.search, ids).indptr) > 1)
        ids, counts = ids[busy], counts[busy]
        ranked: Ints = ids[np.lexsort([pool.values(ids, best.reduced_costs), -counts])]
        return ranked

    def _is_hopeless(self, bound: float) -> bool:
        self.search.check()
        return bound >= self.search.objective.cutoff

    def _narrower(self, node: Node, other: Node) -> bool:
        return self._undecided(node) < self._undecided(other)
