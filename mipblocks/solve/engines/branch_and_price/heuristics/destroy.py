"""Splits the incumbent into a partial solution and the columns that are given up."""

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Ints, Sparse
from mipblocks.common.stopping import check_limits
from mipblocks.solve.engines.branch_and_price.heuristics.columns import (
    column_matrix,
    incumbent_columns,
    taking,
)
from mipblocks.solve.engines.branch_and_price.heuristics.heuristic import Visit
from mipblocks.solve.engines.branch_and_price.heuristics.tuning import DIVES
from mipblocks.solve.master.node import Node
from mipblocks.solve.search.state import with_columns


@dataclass(frozen=True)
class Partial:
    """``node`` holds the ``kept`` columns. ``idle`` ones touch no border row and are never kept."""

    node: Node
    kept: Ints
    freed: Ints
    idle: Ints


def destroy(visit: Visit, share: float) -> Partial | None:
    """Give up a share of the incumbent's columns; None if the rest allows no better solution."""
    search = visit.search
    ids = incumbent_columns(search)
    matrix = column_matrix(search, ids)
    busy = np.diff(matrix.indptr) > 1
    count = min(max(math.ceil(share * busy.sum()), 2), int(busy.sum()))
    chosen = _related(visit, ids[busy], matrix[:, busy], count)
    kept, freed, idle = np.delete(ids[busy], chosen), ids[busy][chosen], ids[~busy]
    search.other_work += DIVES.destroy_work + 10 * count
    whole = replace(visit.whole, warm=with_columns(visit.whole.warm, np.append(freed, idle)))
    node = search.propagator.restrict(whole, taking(search, whole, kept))
    return None if node is None else Partial(node, kept, freed, idle)


def _related(visit: Visit, ids: Ints, matrix: Sparse, count: int) -> Ints:
    """The positions of ``count`` columns, drawn at random so that related ones come together.

    Columns with a high reduced cost carry the gap, so they are drawn more often. Two columns are
    related when a column of the master LP's solution shares rows with both.
    """
    search, here = visit.search, visit.here
    chosen = np.zeros(count, dtype=np.int64)
    if not count:
        return chosen
    duals = visit.root.duals[: matrix.shape[0]]
    reduced = np.maximum(search.pool.values(ids, search.problem.cost) - duals @ matrix, 0)
    appeal = reduced + reduced.mean() / 2 + 1e-9

    uses = (matrix != 0).astype(float)
    rarity = sparse.diags_array(1 / np.maximum(uses.sum(axis=1), 1))
    overlap = (column_matrix(search, here.columns) != 0).T @ rarity @ uses
    affinity = (overlap.T @ sparse.diags_array(here.weights) @ overlap).tocsr()

    pull = np.zeros(len(ids))
    for position in range(count):
        check_limits()
        chance = appeal * (pull + DIVES.straying * pull.mean() + 1e-9)
        chosen[position] = k = np.argmax(chance / search.random.exponential(size=len(ids)))
        appeal[k] = 0
        row = slice(*affinity.indptr[k : k + 2])
        pull[affinity.indices[row]] += affinity.data[row]
    return chosen
