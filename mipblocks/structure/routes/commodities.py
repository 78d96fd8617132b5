"""Reads resources written as a commodity that flows along the arcs (Gavish and Graves, 1978)."""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from mipblocks.common.arrays import (
    Bools,
    Floats,
    Ints,
    Sparse,
    distinct_values,
    per_row,
    row_of_entries,
)
from mipblocks.common.stopping import check_limits
from mipblocks.model import Model
from mipblocks.structure.routes.arcs import Arcs
from mipblocks.structure.routes.implications import Implications, Resource
from mipblocks.structure.routes.rows import as_upper_limits, commonest
from mipblocks.structure.routes.visits import Visits
from mipblocks.structure.routes.windows import resource_within
from mipblocks.structure.tuning import ROUTES

NONE = -1


def carriers(model: Model, arcs: Arcs, is_auxiliary: Bools) -> Sparse:
    """For each column, the arcs without which it is zero."""
    is_other = np.ones(model.n_columns, dtype=bool)
    is_other[arcs.column] = False
    alone = per_row(model.matrix, np.add, is_other[model.matrix.indices], 0) == 1
    matrix, side = as_upper_limits(model, alone)
    amount = matrix @ sparse.diags_array(1.0 * (is_auxiliary & (model.lower == 0)))
    part = matrix[:, arcs.column]
    only_falls = per_row(part, np.logical_and, part.data < 0, False)
    rows = (side == 0) & (amount.sum(axis=1) > 0) & only_falls
    rows = np.flatnonzero(rows)[np.unique(amount[rows].indices, return_index=True)[1]]
    return (1.0 * (amount[rows].T @ part[rows] != 0)).tocsr()


def balance_rows(model: Model, arcs: Arcs, carried: Sparse) -> Bools:
    """Equations in arcs, and in sums and differences of what those carry."""
    matrix, is_arc = model.matrix, np.bincount(arcs.column, minlength=model.n_columns) > 0
    is_amount = (np.diff(carried.indptr) > 0)[matrix.indices] & (np.abs(matrix.data) == 1)
    fits = per_row(matrix, np.logical_and, is_amount | is_arc[matrix.indices], False)
    fits &= per_row(matrix, np.logical_or, is_amount, False)
    return np.asarray(fits & (model.row_lower == model.row_upper))


def commodities(
    model: Model, arcs: Arcs, visits: Visits, implied: Implications, carried: Sparse
) -> list[Resource]:
    rows = np.flatnonzero(balance_rows(model, arcs, carried))
    if not len(rows):
        return []
    amounts = abs(model.matrix[rows]) @ sparse.diags_array(1.0 * (np.diff(carried.indptr) > 0))
    # Rows that share an amount are one family. Its first row stands for all, to keep this linear.
    first = np.full(model.n_columns, len(rows))
    np.minimum.at(first, amounts.indices, row_of_entries(amounts))
    ties = amounts.data, first[amounts.indices], amounts.indptr
    count, family = connected_components(sparse.csr_array(ties, (len(rows),) * 2))
    if count > ROUTES.most_resources * arcs.n_vehicles:
        return []
    found = (
        _resource(model, arcs, visits, implied, carried, rows[family == k]) for k in range(count)
    )
    return list(filter(None, found))


def _resource(
    model: Model, arcs: Arcs, visits: Visits, implied: Implications, carried: Sparse, rows: Ints
) -> Resource | None:
    """The level at a node is the amount that enters it. An arc that has none carries zero."""
    check_limits()
    balances = model.matrix[rows]
    own = distinct_values(balances.indices)
    columns, carrying = carried[own].nonzero()
    if len(distinct_values(carrying)) < len(carrying):
        return None
    column = np.full(len(arcs.tail), NONE)
    column[carrying] = own[columns]
    step = _steps(arcs, visits, balances, model.row_upper[rows], carried, column != NONE)
    sign = 1.0 if np.nansum(step) >= 0 else -1.0
    after = np.where(column == NONE, 0.0, implied.window(model, column, np.full(len(step), sign)))
    before = np.array([[-np.inf], [np.inf]]).repeat(len(step), axis=1)
    step = np.where(np.isnan(step), -np.inf, sign * step)
    is_served = np.isin(arcs.vehicle, arcs.vehicle[carrying])
    return resource_within(arcs, step, before, np.where(is_served, after, before))


def _steps(
    arcs: Arcs, visits: Visits, balances: Sparse, side: Floats, carried: Sparse, carries: Bools
) -> Floats:
    """What each arc carries beyond the one before it; NaN where no row says so.

    A row counts if all its terms are at one customer, whose single visit leaves two of them.
    """
    customer, size = np.append(visits.customer, NONE), arcs.n_nodes + 1
    flows, fixed = (balances @ carried).tocsr(), balances[:, arcs.column]
    row, arc = row_of_entries(flows), flows.indices
    ends = customer[np.concatenate([arcs.tail[arc], arcs.head[arc]])]
    own = commonest(np.tile(row, 2)[ends != NONE], ends[ends != NONE], len(side))
    is_sound = own != NONE
    for part in (flows, fixed):
        here = (
            customer[end[part.indices]] == own[row_of_entries(part)]
            for end in (arcs.tail, arcs.head)
        )
        is_sound &= per_row(part, np.logical_and, np.logical_xor(*here), True)
    row_of_customer = np.full(customer.max() + 2, NONE)
    # The longest wins, since a row that fixes one arc's amount is an equation too.
    sound = np.flatnonzero(is_sound)[np.argsort(np.diff(flows.indptr)[is_sound], kind="stable")]
    row_of_customer[own[sound]] = sound
    row_at = row_of_customer[customer]

    def by_arc(part: Sparse, end: Ints) -> Floats:
        is_own, values = row_at[end[part.indices]] == row_of_entries(part), np.zeros(len(end))
        values[part.indices[is_own]] = part.data[is_own]
        return values

    def common(nodes: Ints, values: Floats) -> Floats:
        least, most = np.full(size, np.inf), np.full(size, -np.inf)
        np.minimum.at(least, nodes, values)
        np.maximum.at(most, nodes, values)
        return np.where(least == most, least, np.nan)

    nodes = np.concatenate([arcs.head[carries], arcs.tail[carries]])
    signs = np.append(by_arc(flows, arcs.head)[carries], -by_arc(flows, arcs.tail)[carries])
    way = common(nodes, signs)
    way[(np.abs(way) != 1) | (row_at == NONE)] = np.nan
    rest = side[row_at] - common(arcs.head, by_arc(fixed, arcs.head))
    return np.asarray(way[arcs.tail] * (by_arc(fixed, arcs.tail) - rest[arcs.tail]))
