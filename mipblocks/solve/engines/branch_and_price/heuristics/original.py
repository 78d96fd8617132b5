"""Seeks solutions by diving and rounding on the model's own variables."""

import numpy as np

from mipblocks.common.arrays import Floats
from mipblocks.model import Model
from mipblocks.solve.engines.branch_and_price.heuristics.diving import DivePlan, Diver
from mipblocks.solve.engines.branch_and_price.heuristics.heuristic import Heuristic, Visit
from mipblocks.solve.engines.branch_and_price.heuristics.moves import variables_first
from mipblocks.solve.engines.branch_and_price.heuristics.tuning import SUB_MIPS
from mipblocks.solve.run.polish import offer_polished
from mipblocks.solve.search.solutions import fractional
from mipblocks.solve.search.state import Search
from mipblocks.solve.search.sub_mip import solve_sub_mip

PLAN = DivePlan(discrepancy=1, retries=1, until_improved=True)


class OriginalDiving(Heuristic):
    name = "original-diving"

    def obstacle(self) -> str | None:
        return None if self.search.problem.has_all_rows else "routes replace the model's variables"

    def is_due(self, visit: Visit) -> bool:
        return bool(self.search.problem.single.all())

    def run(self, visit: Visit, work_limit: float) -> None:
        diver = visit.diver
        if diver.rounding is not variables_first:
            diver = Diver(self.search, visit.fixing, visit.here, variables_first)
        diver.dive(PLAN, self.name, work_limit)
        if visit.goes_on(work_limit):
            self._round(visit.here.z)

    def _round(self, z: Floats) -> None:
        """Keep the whole values of ``z`` that the incumbent shares, and let SCIP round the rest."""
        search, problem = self.search, self.search.problem
        kept = problem.integer & problem.single & ~fractional(z)
        if search.tracker.x is not None:
            kept &= np.round(z) == problem.chain.apply(search.tracker.x)[problem.representatives]
        if kept.sum() >= SUB_MIPS.least_fixed * problem.integer.sum():
            values = np.full(problem.chain.model.n_columns, np.nan)
            values[problem.representatives[kept]] = np.round(z[kept])
            _complete(search, values, max(search.work / 2, SUB_MIPS.rounding_work))


def round_compact(search: Search) -> None:
    """Take what SCIP's quick heuristics find in a short search of the compact model."""
    _complete(search, np.full(search.problem.chain.model.n_columns, np.nan), SUB_MIPS.rounding_work)


def _complete(search: Search, values: Floats, work_limit: float) -> None:
    """Search the compact model for the columns whose ``values`` are NaN."""
    problem = search.problem
    model, free = problem.chain.model, np.isnan(values)
    cost = (-model.cost if model.maximize else model.cost) / problem.unit
    x = np.where(free, 0.0, values)
    taken, matrix = model.matrix @ x, model.matrix[:, free]
    rows = np.diff(matrix.indptr) > 0
    rest = Model(
        matrix[rows],
        cost=cost[free],
        row_lower=(model.row_lower - taken)[rows],
        row_upper=(model.row_upper - taken)[rows],
        lower=model.lower[free],
        upper=model.upper[free],
        integer=model.integer[free],
        offset=float(cost @ x),
    )
    nodes = SUB_MIPS.rounding_nodes
    found, _ = solve_sub_mip(search, rest, search.objective.cutoff, nodes, work_limit)
    if found is not None:
        x[free] = found
        offer_polished(search.tracker, problem.chain.restore(x), OriginalDiving.name)
