"""Pairs the row that enters a customer with the one that leaves it.

Such rows alone are an assignment problem, and the pairs show only in the other rows. A wrong pair
does no harm: no proof that cycles are forbidden will then be found.
"""

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Ints, Sparse, largest_in_rows, per_row, row_of_entries
from mipblocks.model import Model
from mipblocks.structure.graph import signed_components
from mipblocks.structure.products import affordable_product
from mipblocks.structure.routes.nodes import node_rows
from mipblocks.structure.routes.rows import as_upper_limits, counting_rows
from mipblocks.structure.tuning import ROUTES


def paired_degree_rows(model: Model) -> tuple[Ints, Ints]:
    """Which row of a pair enters and which leaves is open."""
    rows = np.flatnonzero(counting_rows(model) & (model.row_lower == 1) & (model.row_upper == 1))
    if len(rows) > ROUTES.most_degree_rows:
        return rows[:0], rows[:0]
    rows = rows[node_rows(model.matrix[rows], is_signed=False)]
    if np.bincount((degrees := model.matrix[rows]).indices, minlength=1).max() != 2:
        return rows[:0], rows[:0]
    pairs = _by_shared_arcs(degrees, _arcs_at_one_node(model, degrees))
    if not len(pairs):
        pairs = _by_missing_loops(degrees)
    pairs = np.unique(np.sort(pairs, axis=1), axis=0)
    pairs = pairs[(np.bincount(pairs.ravel(), minlength=1)[pairs] == 1).all(axis=1)]
    return rows[pairs[:, 0]], rows[pairs[:, 1]]


def _arcs_at_one_node(model: Model, degrees: Sparse) -> Sparse:
    """Sets of arcs: those that move one time or load, and those of one balance of a commodity."""
    is_arc = np.bincount(degrees.indices, minlength=model.n_columns) > 0
    matrix, _ = as_upper_limits(model, ~counting_rows(model))
    arcs, others = (matrix @ sparse.diags_array(1.0 * kept) for kept in (is_arc, ~is_arc))
    terms = np.diff(others.indptr)
    carried = abs(others[terms == 1]).T @ (-arcs[terms == 1]).maximum(0)
    main = largest_in_rows(arcs, arcs.data.clip(0))[row_of_entries(arcs)]
    arcs.data = 1.0 * (arcs.data == main)
    is_link = (terms >= 2) & (terms <= ROUTES.most_link_terms)
    balances = abs(model.matrix[(model.row_lower == model.row_upper) & ~counting_rows(model)])
    parts = abs(others[is_link]).T @ arcs[is_link], affordable_product(balances, carried)
    sets = sparse.vstack([part for part in parts if part is not None], format="csr")
    sets.eliminate_zeros()
    return 1.0 * (sets[np.diff(sets.indptr) > 1] > 0)


def _by_shared_arcs(degrees: Sparse, sets: Sparse) -> Ints:
    """The two rows that between them hold all arcs of a set."""
    if not sets.shape[0] or sets.shape[0] > 4 * degrees.shape[0]:
        return np.empty((0, 2), np.int64)
    first = (sets @ degrees.T).sorted_indices().argmax(axis=1)
    rest = sets - sets.multiply(degrees[first])
    left, held = rest.sum(axis=1), (rest @ degrees.T).sorted_indices()
    # A single arc has two rows, and the other one is some other set's first.
    held.data -= 0.5 * np.isin(held.indices, first[left > 0])
    second, found = held.argmax(axis=1), (left > 0) & (largest_in_rows(held, held.data) > left - 1)
    return np.column_stack([first[found], second[found]])


def _by_missing_loops(degrees: Sparse) -> Ints:
    """In a complete network, only a node's own two rows share no arc."""
    signed = signed_components(degrees.T.tocsr())
    if signed is None or per_row(degrees, np.add, degrees.data, 0).min() < len(signed[1]) / 2 - 1:
        return np.empty((0, 2), np.int64)
    return np.argwhere(((degrees @ degrees.T).toarray() == 0) & (signed[1][:, None] > signed[1]))
