"""Finds the columns that are undirected edges, by the rows that give each customer two of them."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from mipblocks.common.arrays import (
    Bools,
    Ints,
    Sparse,
    extremes_in_rows,
    per_row,
    renumbered,
    sum_in_rows,
)
from mipblocks.model import Model
from mipblocks.model.colours import colour_of
from mipblocks.simplify.routes.undirected.commodity import NONE, amounts_on
from mipblocks.structure.graph import signed_components
from mipblocks.structure.routes.arcs import FEWEST_NODES, Arcs
from mipblocks.structure.routes.network import DEPOT
from mipblocks.structure.routes.nodes import node_rows
from mipblocks.structure.routes.rows import counting_rows, least_terms
from mipblocks.structure.tuning import ROUTES


@dataclass(frozen=True, eq=False)
class Edges(Arcs):
    """Either end may be the tail, but the depot always is. Each node has one of the ``rows``, which
    gives it two edges or none."""

    rows: Ints


def degree_rows(model: Model) -> Bools:
    """Edges that sum to 2, or to twice a sum of other integers that is at most 1."""
    matrix, side, is_integer = model.matrix, model.row_upper, model.integer[model.matrix.indices]
    is_edge = (matrix.data == 1) & (model.lower >= 0)[matrix.indices]
    fits = per_row(matrix, np.logical_and, is_integer & (is_edge | (abs(matrix.data) == 2)), False)
    fits &= (model.row_lower == side) & np.isin(side, (0, 2)) & (sum_in_rows(matrix, is_edge) > 1)
    rows = matrix[fits]
    others = sum_in_rows(rows, np.where(rows.data == 1, 0.0, least_terms(model, rows)))
    fits[fits] = side[fits] - others == 2
    return np.asarray(fits)


def edges_of(model: Model) -> Edges | None:
    """With even cycles only, the rows would as well assign two things to each of some others."""
    rows = np.flatnonzero(degree_rows(model))
    if not FEWEST_NODES <= len(rows) <= ROUTES.most_degree_rows:
        return None
    stars = 1.0 * (model.matrix[rows] == 1)
    # Beside each vehicle's own rows, one that sums a customer's edges over all is no node.
    has_visit = np.diff(stars.indptr) < np.diff(model.matrix.indptr)[rows]
    kept = has_visit | (stars @ (has_visit @ stars >= 2) == 0)
    kept[kept] = node_rows(stars[kept], is_signed=False)
    rows, stars = rows[kept], stars[kept]
    if len(rows) < FEWEST_NODES or signed_components(stars.T.tocsr()) is not None:
        return None
    is_customer = ~_depots(model, edges := _joined(model, rows, stars), stars)
    if not is_customer.all():
        edges = _joined(model, rows[is_customer], stars[is_customer])
    # A visit column that is an edge elsewhere would not be doubled with the others.
    own = model.matrix[edges.rows][:, edges.column]
    is_plain = edges.n_nodes >= FEWEST_NODES and np.all(own.data == 1)
    return edges if is_plain else None


def _joined(model: Model, rows: Ints, stars: Sparse) -> Edges:
    by_edge = stars.T.tocsr()
    column = np.flatnonzero(np.diff(by_edge.indptr))
    tail, head = extremes_in_rows(by_edge[column], by_edge[column].indices.astype(np.int64))
    graph = sparse.csr_array((np.ones(len(tail)), (tail, head)), (len(rows),) * 2)
    vehicle = renumbered(connected_components(graph, directed=False)[1][head])
    is_node = np.isin(np.arange(model.n_rows), rows)
    return Edges(
        column, np.where(tail == head, DEPOT, tail), head, vehicle, len(rows), is_node, rows
    )


def _depots(model: Model, edges: Edges, stars: Sparse) -> Bools:
    """Where every edge has two nodes, the one least like a customer, and any copy of it,
    which is a node with the same neighbours.

    Any choice is sound. With a wrong one, no proof will be found that cycles are forbidden.
    """
    vehicle = np.zeros(edges.n_nodes, np.int64)
    for end in (edges.head, edges.tail):
        vehicle[end[end != DEPOT]] = edges.vehicle[end != DEPOT]
    is_closed = ~np.isin(vehicle, edges.vehicle[~edges.is_inner])
    if not is_closed.any():
        return np.asarray(is_closed)
    neighbours = sparse.csr_array(stars @ stars.T)
    numbers = colour_of(np.arange(edges.n_nodes))
    colours = per_row(neighbours, np.add, numbers[neighbours.indices], np.uint64(0)) - numbers
    _, site, copies = np.unique(colours, return_inverse=True, return_counts=True)
    once = model.matrix[counting_rows(model) & (model.row_upper == 1)]
    visits = model.matrix[edges.rows] < 0
    balance, degree = amounts_on(model, edges).balances(), np.diff(stars.indptr)
    signs_of_a_depot = (  # the surest last
        -(stars @ np.bincount(model.matrix.indices, minlength=model.n_columns)) / degree,
        np.where(balance == NONE, np.inf, np.abs(model.row_upper[balance])),
        visits @ once.sum(axis=0) == 0,
        stars @ model.upper.clip(max=2) / degree,
        copies[site] > 1,
    )
    order = np.lexsort(signs_of_a_depot)[::-1]
    chosen = order[np.unique(vehicle[order], return_index=True)[1]]
    return np.asarray(is_closed & np.isin(site, site[chosen]))
