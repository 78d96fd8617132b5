"""Rewrites each undirected edge as the sum of an arc and the one back.

Every node has two edges or none, so the edges of a solution fall into tours, and either direction
of each is a solution in arcs.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Floats, Ints, Sparse, indicator_of
from mipblocks.model import Model
from mipblocks.simplify.routes.undirected.commodity import LEAST_DEMAND, Commodity
from mipblocks.simplify.routes.undirected.depot_copies import Halves, halves_of
from mipblocks.simplify.routes.undirected.edges import Edges
from mipblocks.simplify.steps import NEW, Step, derived
from mipblocks.structure.products import affordable_product
from mipblocks.structure.routes.network import DEPOT

Walk = list[tuple[int, bool]]  # edges, and whether each is taken from its tail


@dataclass(frozen=True, eq=False)
class Oriented(Step):
    """An edge's column becomes one of its arcs, and the other comes last if it has two.

    ``arc`` has the columns of the arcs against and along each edge. By vehicle, ``halves`` has the
    depot's edges if they go one way.
    """

    edges: Edges
    arc: Ints
    halves: list[Halves | None]
    commodity: Commodity | None

    def apply(self, x: Floats) -> Floats:
        edges, taken = self.edges, np.rint(x[self.edges.column])
        x = np.pad(x, (0, self.model.n_columns - len(x)))
        x[edges.column] = 0.0
        for walk in _walks(edges, taken):
            halves = self.halves[edges.vehicle[walk[0][0]]]
            if halves and edges.tail[walk[0][0]] == DEPOT:
                walk = self._between(halves, walk, x)
            for edge, is_along in walk:
                x[self.arc[int(is_along), edge]] += 1.0
        return x

    def restore(self, x: Floats) -> Floats:
        return np.bincount(self.columns, x).astype(np.float64)

    def _between(self, halves: Halves, walk: Walk, x: Floats) -> Walk:
        """The route from the first half to the second. Between twins, ``x`` gets its new loads."""
        edges, flow, (first, _), (last, _) = self.edges, self.commodity, walk[0], walk[-1]
        if not halves.are_twins:
            return walk if first in halves.start else [(e, not way) for e, way in walk[::-1]]
        start, end = np.searchsorted(edges.head[halves.start], edges.head[[first, last]])
        walk = [(int(halves.start[start]), True), *walk[1:-1], (int(halves.end[end]), False)]
        if flow is not None:
            x[flow.amount[[first, last]]], load = 0.0, halves.full
            for edge, is_along in walk:
                moved = load if is_along else -load
                x[flow.amount[edge]] = flow.way[edge] * (moved - flow.offset[edge])
                load -= flow.demand[(edges.head if is_along else edges.tail)[edge]]
        return walk


def _walks(edges: Edges, taken: Floats) -> Iterator[Walk]:
    """The routes from the depot back to it, and then the tours that avoid it."""
    ends = np.column_stack([edges.tail, edges.head])
    at: dict[int, list[int]] = {DEPOT: []}
    for edge in np.arange(len(taken)).repeat(taken.clip(0, 2).astype(np.int64)).tolist():
        for node in ends[edge].tolist():
            at.setdefault(node, []).append(edge)
    for origin, left in at.items():
        while left:
            walk: Walk = []
            node = origin
            while at[node] and (node != origin or not walk):
                tail, head = ends[edge := at[node].pop()].tolist()
                walk.append((edge, node == tail))
                node = head if node == tail else tail
                at[node].remove(edge)
            yield walk


def oriented(model: Model, edges: Edges, flow: Commodity | None) -> Oriented:
    halves = [halves_of(model, edges, flow, k) for k in range(edges.n_vehicles)]
    is_turned, is_double = np.zeros_like(edges.is_inner), np.ones_like(edges.is_inner)
    for start, end, *_ in filter(None, halves):
        is_double[start], is_double[end], is_turned[end] = False, False, True
    columns = np.append(np.arange(model.n_columns), edges.column[is_double])
    arc = np.array([edges.column, edges.column])
    arc[0, is_double] = np.arange(model.n_columns, len(columns))
    tail, head = np.where(is_turned, [edges.head, edges.tail], [edges.tail, edges.head])
    tail, head = np.append(tail, head[is_double]), np.append(head, tail[is_double])
    column = np.append(edges.column, arc[0, is_double])
    of_column = indicator_of(column, len(columns))
    leaving, entering = (indicator_of(end, edges.n_nodes).T @ of_column for end in (tail, head))

    balances, nodes = (entering - leaving).tocsr(), edges.rows
    starts = np.flatnonzero((tail == DEPOT) & (np.arange(len(tail)) < len(edges.column)))
    starts = starts[np.unique(head[starts], return_index=True)[1]]
    may_be_cut = abs(model.matrix) @ (flow.amounts.is_amount if flow else ~model.integer) == 0
    may_be_cut[nodes] = False
    matrix = _one_way_cuts(
        model.matrix[:, columns], may_be_cut, column[starts], balances[head[starts]]
    )
    matrix = matrix + indicator_of(nodes, model.n_rows).T @ balances
    lower, upper = model.lower[columns], model.upper[columns]
    lower[arc[:, is_double]], upper[column] = 0.0, upper[column].clip(max=1)
    least, most = model.lower[edges.column], model.upper[edges.column]
    bounded = edges.column[is_double & ((least > 0) | ((most < 2) & ~_never_twice(edges, flow)))]
    zeros, sums = np.zeros(len(nodes)), indicator_of(columns, model.n_columns).T.tocsr()
    rows = np.concatenate([np.arange(model.n_rows), nodes, np.full(len(bounded), NEW)])
    floor = np.where(model.lower[bounded] > 0, model.lower[bounded], -np.inf)
    directed = derived(
        model,
        sparse.vstack([matrix, balances, sums[bounded]]),
        rows,
        columns,
        row_lower=np.concatenate([model.row_lower, zeros, floor]),
        row_upper=np.concatenate([model.row_upper, zeros, model.upper[bounded]]),
        lower=lower,
        upper=upper,
    )
    undone = {"undirected edge": len(edges.column)}
    return Oriented(directed, rows, columns, edges, arc, halves, flow, undone=undone)


def _never_twice(edges: Edges, flow: Commodity | None) -> Bools:
    """The edges whose two customers would starve on a tour of their own."""
    if flow is None or flow.rest.nnz or flow.leak.any():
        return np.zeros_like(edges.is_inner)
    demand = flow.demand[edges.tail] + flow.demand[edges.head]
    return np.asarray(edges.is_inner & (demand > LEAST_DEMAND))


def _one_way_cuts(matrix: Sparse, rows: Bools, starts: Ints, balances: Sparse) -> Sparse:
    """A row on all arcs across a cut counts those that enter twice, and those that leave no more.

    The customers inside are those whose ``starts`` from the depot it has. Adding their ``balances``
    is valid for any row, and is done where it halves one of these ``rows``.
    """
    length = np.diff(matrix.indptr)
    shift = affordable_product(sparse.diags_array(1.0 * rows) @ matrix[:, starts], balances)
    if shift is None:
        return matrix
    is_cut = 2 * (length - np.diff((matrix + shift).indptr)) == np.diff(shift.indptr)
    return matrix + sparse.diags_array(1.0 * is_cut) @ shift
