"""Alternates all-integer pivots with over-generation, until neither improves the incumbent."""

import math

import numpy as np

from mipblocks.common.arrays import Ints
from mipblocks.solve.engines.branch_and_price.heuristics.all_integer import partitioning
from mipblocks.solve.engines.branch_and_price.heuristics.all_integer.walk import Walk
from mipblocks.solve.engines.branch_and_price.heuristics.columns import incumbent_columns
from mipblocks.solve.engines.branch_and_price.heuristics.heuristic import Heuristic, Visit
from mipblocks.solve.engines.branch_and_price.heuristics.master_mips import promising, solve_over
from mipblocks.solve.engines.branch_and_price.heuristics.tuning import PIVOTS
from mipblocks.solve.master.node import Node
from mipblocks.solve.master.relaxation import Relaxation
from mipblocks.solve.search.state import Search
from mipblocks.solve.search.sub_mip import master_model


class AllInteger(Heuristic):
    name = "all-integer"
    needs_blocks = needs_incumbent = True

    def obstacle(self) -> str | None:
        return super().obstacle() or partitioning.obstacle(self.search.problem)

    def run(self, visit: Visit, work_limit: float) -> None:
        search, master = self.search, partitioning.Partitioning(self.search)
        walk, best = Walk(master, visit.here.node.warm.columns), math.inf
        while search.objective.best < best and visit.goes_on(work_limit):
            walk.move_to(incumbent_columns(search))
            patience = PIVOTS.patience * len(walk.basis.values)
            while walk.exchanges < patience and visit.goes_on(work_limit) and walk.pivot():
                if not walk.exchanges and (ids := walk.basis.solution()) is not None:
                    master.offer(ids, self.name)
            best = search.objective.best
            if visit.goes_on(work_limit) and self._solve_over_generated(visit, walk.columns):
                search.tracker.note(
                    "Over-generation found that no column can improve the solution."
                )
                return

    def _solve_over_generated(self, visit: Visit, known: Ints) -> bool:
        """Whether the MIP had every column that matters, and was solved."""
        search, node = self.search, visit.whole
        ids, sufficient = over_generate(search, node, visit.root)
        if not sufficient:
            ids = promising(visit, node, np.union1d(ids, known))
        ids = np.union1d(ids, incumbent_columns(search))
        model = master_model(search, node, ids)
        return solve_over(search, node, ids, model, self.name, PIVOTS.nodes) and sufficient


def over_generate(search: Search, node: Node, root: Relaxation) -> tuple[Ints, bool]:
    """Near-optimal columns of every block, and whether they pass the optimality test.

    They do when each column left out would, on top of the least reduced costs of all other
    copies, bring the Lagrangian bound up to the incumbent. The test holds for any duals, and needs
    the fewest columns at the root's.
    """
    lagrangian = search.lagrangian(node)
    duals = root.duals[: len(lagrangian.rows)]
    point = lagrangian.evaluate(duals, max_columns=PIVOTS.best_per_block)
    gap = search.objective.improving - point.bound
    if math.isfinite(gap):
        for shrinking in range(PIVOTS.halvings):
            search.check()
            thresholds = point.priced.bounds + max(gap, 0) / 2**shrinking
            found = search.pricer.enumerate(
                point.prices, lagrangian.domain, thresholds, PIVOTS.most_columns
            )
            if found is not None:
                return search.pool.add(found), shrinking == 0
    return search.pool.add(point.priced.columns), False
