"""Reads the master as a set-partitioning problem, and prices columns that allow a pivot."""

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Floats, Ints, Sparse
from mipblocks.common.stopping import check_limits
from mipblocks.model import Model
from mipblocks.reformulate import Reformulation
from mipblocks.solve.engines.branch_and_price.heuristics.all_integer.basis import Basis, BasisColumn
from mipblocks.solve.engines.branch_and_price.heuristics.columns import column_matrix
from mipblocks.solve.engines.branch_and_price.heuristics.tuning import PIVOTS
from mipblocks.solve.search.packing import set_rows
from mipblocks.solve.search.state import Search
from mipblocks.solve.search.sub_mip import solve_sub_mip

IMPROVING = -1e-5  # absolute: the reduced cost below which a column improves


def obstacle(problem: Reformulation) -> str | None:
    """Why the master is no set-partitioning problem that a dense basis can hold."""
    partitions = set_rows(problem) & (problem.row_lower == 1) & (problem.implied_row_upper == 1)
    if not partitions.all() or not len(partitions):
        return "the master is not made of partitioning rows alone"
    if len(problem.master_columns):
        return "the master has variables of its own"
    for block, copies in zip(problem.blocks, problem.copies, strict=True):
        check_limits()
        lower = np.append(block.lower, block.row_lower)
        upper = np.append(block.upper, block.row_upper)
        if copies > 1 and (np.any(lower > 0) or np.any(upper < 0)):
            return "identical blocks must be free to stay empty"
    if len(partitions) + len(problem.blocks) > PIVOTS.most_rows:
        return f"the master has more than {PIVOTS.most_rows} rows"
    return None


class Partitioning:
    """The rows are the convexity rows of single blocks, then the border.

    Identical blocks have no row: the copies that a solution does not use stay empty.
    """

    def __init__(self, search: Search) -> None:
        self.search, problem = search, search.problem
        self._single = np.flatnonzero(problem.copies == 1)
        border = len(problem.blocks) + np.arange(len(problem.row_lower))
        self._rows = np.append(self._single, border)

    def artificial_basis(self) -> Basis:
        problem = self.search.problem
        reach = np.minimum(np.maximum(-problem.lower, problem.upper), 1e3)
        return Basis(len(self._rows), 1 + 2 * float(np.abs(problem.cost) @ reach))

    def table(self, ids: Ints) -> tuple[Ints, Sparse, Floats]:
        """Those of the pool columns that are of the partitioning kind, their matrix and costs."""
        pool = self.search.pool
        matrix = column_matrix(self.search, ids)[self._rows]
        fits = (np.diff(matrix.indptr) > 0) & ((matrix > 1).sum(axis=0) == 0)
        fits &= ~pool.columns.is_ray[ids]
        return ids[fits], matrix[:, fits], pool.values(ids[fits], self.search.problem.cost)

    def columns(self, ids: Ints) -> list[BasisColumn]:
        ids, matrix, costs = self.table(ids)
        entries = matrix.T.toarray().round().astype(np.int64)
        return [BasisColumn((int(i),), a, c) for i, a, c in zip(ids, entries, costs, strict=True)]

    def offer(self, ids: Ints, source: str) -> None:
        problem, pool = self.search.problem, self.search.pool
        spare = pool.free_copies(ids)
        if np.all(spare >= 0):
            blocks = np.flatnonzero(spare).tolist()
            empty = [
                pool.add_points(b, np.zeros((1, len(problem.blocks[b].lower)))) for b in blocks
            ]
            weights = np.append(np.ones(len(ids)), spare[blocks]).astype(np.float64)
            self.search.solutions.offer(np.concatenate([ids, *empty]), weights, np.zeros(0), source)

    def price_step(self, basis: Basis, block: int) -> BasisColumn | None:
        """A column of negative reduced cost that allows a non-degenerate pivot."""
        values = basis.values.astype(np.float64)
        return self._price(basis, block, values - 1, values)

    def price_exchange(self, basis: Basis, block: int, row: int, sign: int) -> BasisColumn | None:
        """One whose updated entry in a degenerate ``row`` is ``sign``."""
        lower, upper = np.full(len(self._rows), -np.inf), np.full(len(self._rows), np.inf)
        lower[row] = upper[row] = sign
        return self._price(basis, block, lower, upper)

    def _price(self, basis: Basis, block: int, lower: Floats, upper: Floats) -> BasisColumn | None:
        """The updated column s is a vector of variables, tied to the point by ``B s = a(x)``.

        So the side constraints are bounds on s, and the basis inverse does not appear.
        """
        search, problem = self.search, self.search.problem
        own, variables = problem.blocks[block], problem.variables(block)
        border = problem.matrix[:, variables]
        entries = sparse.vstack([sparse.csr_array((len(self._single), border.shape[1])), border])
        convexity = np.pad((self._single == block).astype(float), (0, border.shape[0]))
        model = Model(
            sparse.block_array(
                [[own.matrix, None], [border, None], [-entries, sparse.csr_array(basis.matrix)]]
            ),
            cost=np.append(problem.cost[variables], -basis.costs),
            row_lower=np.concatenate([own.row_lower, np.zeros(border.shape[0]), convexity]),
            row_upper=np.concatenate([own.row_upper, np.ones(border.shape[0]), convexity]),
            lower=np.append(own.lower, lower),
            upper=np.append(own.upper, upper),
            integer=np.append(own.integer, np.ones(len(lower), dtype=bool)),
        )
        found, _ = solve_sub_mip(search, model, IMPROVING, PIVOTS.pricing_nodes)
        if found is None:
            return None
        x = found[: len(own.lower)]
        ids = search.pool.add_points(block, np.where(own.integer, np.round(x), x)[None] + 0.0)
        return next(iter(self.columns(ids)), None)
