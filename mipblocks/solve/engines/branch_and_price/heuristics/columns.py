"""Reads the incumbent as pool columns, and takes columns into a partial solution."""

import numpy as np

from mipblocks.common.arrays import Ints, Sparse, ranges
from mipblocks.common.stopping import check_limits
from mipblocks.model.tolerances import FEASIBILITY
from mipblocks.solve.master.node import Node, Restriction
from mipblocks.solve.search.state import Search


def column_matrix(search: Search, ids: Ints) -> Sparse:
    """Pool columns in the convexity rows and the border, as a CSC matrix."""
    rows = search.rows(())
    return rows.matrix(rows.entries(search.pool.columns, ids))


def incumbent_columns(search: Search) -> Ints:
    """A point for each copy of each block; none without an incumbent."""
    return _without_surplus(search, np.zeros(0, dtype=np.int64), search.solutions.incumbent())


def taking(search: Search, node: Node, ids: Ints) -> Restriction:
    """Take points into the node's solution. A single block keeps its continuous part free."""
    problem, pool = search.problem, search.pool
    ids = _without_surplus(search, node.fixed, ids)
    blocks = pool.columns.block[ids]
    loose = np.zeros(len(problem.blocks), dtype=bool)
    loose[problem.block_of[~problem.integer[: problem.n_block_variables]]] = True
    by_bounds = (loose & (problem.copies == 1))[blocks]
    if not by_bounds.any():
        return Restriction(fixed=ids)
    variables = ranges(problem.start, blocks[by_bounds])[1]
    variables = variables[problem.integer[variables]]
    bounds = variables, np.round(pool.total(ids[by_bounds])[variables])
    return Restriction(at_least=bounds, at_most=bounds, fixed=ids[~by_bounds])


def _without_surplus(search: Search, fixed: Ints, ids: Ints) -> Ints:
    """Propagation assumes that no row is over-covered without need, so drop what is."""
    problem, pool = search.problem, search.pool
    trimmable = problem.implied_row_upper < problem.row_upper
    if not trimmable.any():
        return ids
    surplus = problem.matrix @ pool.total(np.concatenate([fixed, ids])) - problem.implied_row_upper
    ids = ids.copy()
    for row in np.flatnonzero(trimmable & (surplus > FEASIBILITY)).tolist():
        check_limits()
        members = np.zeros(len(problem.cost))
        members[problem.matrix.indices[slice(*problem.matrix.indptr[row : row + 2])]] = 1
        for k in np.flatnonzero(pool.values(ids, members))[::-1].tolist():
            block = int(pool.columns.block[ids[k]])
            point = pool.dense(block, ids[k : k + 1])
            held = point * members[problem.variables(block)]
            dropped = np.diff(np.minimum(held.cumsum(), surplus[row]), prepend=0)
            ids[k] = pool.add_points(block, point - dropped)[0]
            surplus[row] -= dropped.sum()
            if surplus[row] <= FEASIBILITY:
                break
    return ids
