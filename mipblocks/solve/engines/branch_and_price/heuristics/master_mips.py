"""Seeks solutions by solving the master as a MIP over the columns at hand."""

import math
from dataclasses import replace

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Ints
from mipblocks.model import Model
from mipblocks.solve.engines.branch_and_price.heuristics.columns import (
    column_matrix,
    incumbent_columns,
)
from mipblocks.solve.engines.branch_and_price.heuristics.diving import FOR_FEASIBILITY, PURE
from mipblocks.solve.engines.branch_and_price.heuristics.heuristic import Heuristic, Visit
from mipblocks.solve.engines.branch_and_price.heuristics.tuning import SUB_MIPS
from mipblocks.solve.master.node import Node
from mipblocks.solve.search.state import Search
from mipblocks.solve.search.sub_mip import master_model, offer_master_solution, solve_sub_mip


class PriceAndBranch(Heuristic):
    name = "restricted-master"
    needs_blocks = is_costly = True

    def run(self, visit: Visit, work_limit: float) -> None:
        search, node = self.search, visit.whole
        ids = promising(visit, node, self._columns(visit, work_limit))
        ids = np.union1d(ids, incumbent_columns(search))
        solve_over(search, node, ids, self._model(node, ids), self.name, SUB_MIPS.master_nodes)

    def _columns(self, visit: Visit, work_limit: float) -> Ints:
        return np.union1d(visit.here.node.warm.columns, self.search.pool.resting)

    def _model(self, node: Node, ids: Ints) -> Model:
        return master_model(self.search, node, ids)


class SubMipDiving(PriceAndBranch):
    """A dive supplies the columns that complete one another, which the root's rarely do."""

    name = "sub-mip-diving"

    def _columns(self, visit: Visit, work_limit: float) -> Ints:
        plan = FOR_FEASIBILITY if math.isinf(self.search.objective.best) else PURE
        visit.diver.dive(plan, self.name, work_limit)
        return visit.diver.columns


class LocalBranching(SubMipDiving):
    """All but a share of the incumbent's columns must stay."""

    name = "local-branching"
    needs_incumbent = True

    def _model(self, node: Node, ids: Ints) -> Model:
        model, used = super()._model(node, ids), incumbent_columns(self.search)
        used = used[np.diff(column_matrix(self.search, used).indptr) > 1]
        row = np.pad(np.isin(ids, used), (0, model.n_columns - len(ids))).astype(float)
        staying = len(used) - math.ceil(SUB_MIPS.deviation * len(used))
        return replace(
            model,
            matrix=sparse.vstack([model.matrix, sparse.csr_array(row[None])]),
            row_lower=np.append(model.row_lower, staying),
            row_upper=np.append(model.row_upper, np.inf),
            row_names=(*model.row_names, "stay"),
        )


def promising(visit: Visit, node: Node, ids: Ints) -> Ints:
    """Of the columns that the node allows, those of least reduced cost, as many as a MIP bears."""
    search = visit.search
    ids = ids[search.pool.allowed(ids, node.domain)]
    ids = ids[search.pool.free_copies(node.fixed)[search.pool.columns.block[ids]] > 0]
    matrix = column_matrix(search, ids)
    duals = visit.here.duals[: matrix.shape[0]]
    order = np.argsort(search.pool.values(ids, search.problem.cost) - duals @ matrix, kind="stable")
    chosen: Ints = ids[order[np.diff(matrix.indptr)[order].cumsum() <= SUB_MIPS.nonzeros]]
    return chosen


def solve_over(
    search: Search, node: Node, ids: Ints, model: Model, source: str, node_limit: int
) -> bool:
    """Offer the best solution of a `master_model`. Returns whether SCIP searched all of it."""
    x, is_complete = solve_sub_mip(search, model, search.objective.cutoff, node_limit)
    return (x is None or offer_master_solution(search, node, ids, x, source)) and is_complete
