"""Proves that every route may run from a depot to its copy, so that their edges need one way only.

Degree rows alone also allow a route that has both ends at the same one.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Floats, Ints, Sparse, is_whole, sum_in_rows
from mipblocks.model import Model
from mipblocks.model.tolerances import SOLVE_ERROR
from mipblocks.simplify.routes.undirected.commodity import LEAST_DEMAND, NONE, Commodity
from mipblocks.simplify.routes.undirected.edges import Edges
from mipblocks.structure.routes.rows import least_terms


class Halves(NamedTuple):
    """One vehicle's edges at which routes ``start`` and ``end``, in the order of their customers.

    If they ``are_twins``, a solution's routes may have to change one for the other. Each route then
    starts with the ``full`` load.
    """

    start: Ints
    end: Ints
    are_twins: bool = False
    full: float = 0.0


def halves_of(model: Model, edges: Edges, flow: Commodity | None, vehicle: int) -> Halves | None:
    own = np.flatnonzero((edges.vehicle == vehicle) & ~edges.is_inner)
    own = own[np.argsort(edges.head[own], kind="stable")]
    if len(rows := _counts(model, edges, own)) != 2:
        return None
    counts = model.matrix[rows]
    halves = [own[is_in] for is_in in counts[:, edges.column[own]].toarray() > 0]
    # The half that lets more in comes first, so that identical vehicles drive alike.
    first, second = sorted(halves, key=lambda half: -flow.window[1, half].sum() if flow else 0.0)
    others = counts @ sparse.diags_array(1.0 - np.isin(np.arange(model.n_columns), edges.column))
    lower, upper = model.row_lower[rows], model.row_upper[rows]
    if np.all(upper - sum_in_rows(others, least_terms(model, others)) < 2):
        return Halves(first, second)
    if (others[[0]] != others[[1]]).nnz or lower[0] != lower[1] or upper[0] != upper[1]:
        return None
    ways = (first, second), (second, first)
    for start, end in ways:
        if flow and lower[0] == upper[0] and _feeds_nobody(edges, flow, end):
            return Halves(start, end)
    if not _are_twins(model, edges, flow, rows, first, second):
        return None
    if flow is None:
        return Halves(first, second, are_twins=True)
    routes = upper[0] if lower[0] == upper[0] and not others.nnz else np.nan
    found = (Halves(*way, True, flow.window[1, own].max()) for way in ways)
    return next((one for one in found if _may_start_full(model, edges, flow, one, routes)), None)


def _counts(model: Model, edges: Edges, own: Ints) -> Ints:
    """Two rows that between them count these edges, and no customer twice; or else none."""
    columns = model.matrix[:, edges.column[own]]
    length = np.diff(columns.indptr)
    is_count = (length > 1) & (sum_in_rows(columns, columns.data == 1) == length)
    is_count &= np.diff(model.matrix[:, edges.column].indptr) == length
    rows = np.setdiff1d(np.flatnonzero(is_count & (length < len(own))), edges.rows)
    part = columns[rows]
    is_half = [len(set(edges.head[own[row]])) == len(row) for row in _rows(part)]
    rows, part = rows[is_half], part[np.flatnonzero(is_half)]
    apart = (part @ part.T).toarray() == 0
    pairs = np.argwhere(apart & (length[rows][:, None] + length[rows] == len(own)))
    return np.asarray(rows[pairs[0]] if len(pairs) else rows[:0])


def _rows(matrix: Sparse) -> list[Ints]:
    return np.split(matrix.indices, matrix.indptr[1:])[:-1]


def _is_plain(flow: Commodity) -> bool:
    """Whether each customer takes just its demand."""
    return not (flow.leak.any() or flow.rest.nnz or (flow.demand < 0).any())


def _feeds_nobody(edges: Edges, flow: Commodity, half: Ints) -> bool:
    """Then no route has both ends there; and with as many ends at the other half, none there."""
    is_hungry = flow.demand[edges.head[half]] > LEAST_DEMAND
    return _is_plain(flow) and bool(np.all(is_hungry & (flow.window[1, half] <= 0)))


def _are_twins(
    model: Model, edges: Edges, flow: Commodity | None, counts: Ints, first: Ints, second: Ints
) -> bool:
    """Whether the halves differ in nothing but the rows that count them, and the commodity's."""
    if not np.array_equal(edges.head[first], edges.head[second]):
        return False
    rows = np.ones(model.n_rows, dtype=bool)
    rows[counts] = False
    if flow is not None:
        rows &= ~flow.amounts.limits & ~flow.side_rows
        rows[flow.rows] = False
    ours, theirs = columns = edges.column[[first, second]]
    is_free = not model.lower[columns].any() and np.all(model.upper[columns] >= 1)
    part = model.matrix[rows]
    is_same = np.array_equal(model.cost[ours], model.cost[theirs])
    return bool(is_free and is_same and not (part[:, ours] != part[:, theirs]).nnz)


def _may_start_full(
    model: Model, edges: Edges, flow: Commodity, halves: Halves, routes: float
) -> bool:
    """Whether every route can be given the most that any edge of the depot lets in.

    That only raises the flow along it, and never above what is left after a single customer.
    """
    start, end, _, full = halves
    (least, most), has_amount = flow.window, flow.amount != NONE
    left = np.append(full - flow.demand, full) - SOLVE_ERROR * abs(full)
    fits = (most >= left[edges.tail]) & ((-least >= left[edges.head]) | ~edges.is_inner)
    fits[end] &= -least[end] >= left[edges.head[end]]
    fits[start] &= least[start] <= full
    is_stepped = model.integer[flow.amount] & has_amount
    fits &= ~is_stepped | (is_whole(full - flow.offset) & is_whole(full + flow.offset))
    fits &= has_amount & (model.cost[flow.amount] == 0)
    if not (_is_plain(flow) and fits.all() and edges.n_vehicles == 1):
        return False
    if is_stepped.any() and not is_whole(flow.demand).all():
        return False
    inflows = routes * full, flow.demand.sum() - routes * full
    return bool(_totals_hold(model, edges, flow, (start, end), inflows, routes).all())


def _totals_hold(
    model: Model,
    edges: Edges,
    flow: Commodity,
    halves: tuple[Ints, Ints],
    inflows: tuple[float, float],
    routes: float,
) -> Bools:
    """For each of the commodity's side rows, whether it is met by all such routes."""
    part = model.matrix[flow.side_rows]
    value: Floats = np.zeros(part.shape[0])
    unseen = np.diff(part.indptr)
    for half, inflow in zip(halves, inflows, strict=True):
        amounts, taken = (part[:, own[half]].toarray() for own in (flow.amount, edges.column))
        unseen = unseen - np.count_nonzero(amounts, axis=1) - np.count_nonzero(taken, axis=1)
        by_flow = amounts * flow.way[half]
        for factors, total in ((by_flow, inflow), (taken - by_flow * flow.offset[half], routes)):
            value += np.where(np.ptp(factors, axis=1) == 0, factors[:, 0] * total, np.nan)
    slack = SOLVE_ERROR * np.abs(inflows).sum()
    lower, upper = model.row_lower[flow.side_rows], model.row_upper[flow.side_rows]
    return np.asarray((unseen == 0) & (lower - slack <= value) & (value <= upper + slack))
