"""Chooses which columns of the incumbent to give up."""

import numpy as np
from scipy import sparse

from mipblocks.arrays import Ints, Sparse
from mipblocks.solve.heuristics.heuristic import Visit
from mipblocks.solve.search import Search

DESTROY_WORK = 600


def column_matrix(search: Search, ids: Ints) -> Sparse:
    """Pool columns in the convexity rows and the border, as a CSC matrix."""
    rows = search.rows(())
    start, indices, values = rows.entries(search.pool.columns, ids)
    return sparse.csc_array((values, indices, start), shape=(len(rows), len(ids)))


def removal_order(visit: Visit, ids: Ints) -> Ints:
    """The columns ``ids`` of a solution in a random order, in which related ones come together.

    Columns with a high reduced cost carry the gap, so they tend to come first. Two columns are
    related when a column of the master LP's solution shares rows with both.
    """
    search, here = visit.search, visit.here
    n_blocks = len(search.problem.blocks)
    solution = column_matrix(search, ids)
    duals = visit.root.duals[: solution.shape[0]]
    reduced = np.maximum(search.pool.values(ids, search.problem.cost) - duals @ solution, 0)
    regret = reduced + reduced.mean() / 2 + 1e-9

    uses = (solution != 0).astype(float)
    rarity = sparse.diags_array(1 / np.maximum(uses.sum(axis=1), 1))
    overlap = (column_matrix(search, here.columns) != 0).T @ rarity @ uses
    affinity = (overlap.T @ sparse.diags_array(here.weights) @ overlap).tocsr()

    waiting = np.ones(len(ids))
    # Copies that do nothing would only crowd the order.
    waiting[uses[n_blocks:].sum(axis=0) == 0] = 1e-2
    pull, order = np.zeros(len(ids)), []
    for _ in ids:
        chance = waiting * regret * (pull + 0.02 * (pull * waiting).mean() + 1e-9)
        k = int(np.argmax(chance / search.random.exponential(size=len(ids))))
        order.append(k)
        waiting[k] = 0
        row = slice(*affinity.indptr[k : k + 2])
        pull[affinity.indices[row]] += affinity.data[row]
    search.other_work += DESTROY_WORK + 10 * len(ids)
    return ids[order]
