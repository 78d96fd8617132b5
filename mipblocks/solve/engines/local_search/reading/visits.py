"""Gives each node of the paths a column for its visit, so that side rules read as rows on those.

A row that has all the arcs into a node then has one term in their place. Which vehicle serves a
customer becomes a choice among visits, and a load a knapsack.
"""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from mipblocks.common.arrays import (
    Bools,
    Floats,
    Ints,
    Sparse,
    indicator_of,
    per_row,
    row_of_entries,
    totals,
)
from mipblocks.model import Model
from mipblocks.model.values import NO_COLUMN
from mipblocks.solve.engines.local_search.reading.loads import loads_of
from mipblocks.solve.engines.local_search.tuning import READING
from mipblocks.structure.routes.network import DEPOT
from mipblocks.structure.row_kinds import binary_columns
from mipblocks.structure.skeleton import PathSet


@dataclass(frozen=True, eq=False)
class VisitGraph:
    """The columns begin with the arcs, by tail and head, then the depots, then the visits.

    Nodes are known by their columns. ``vehicle`` is by node, as is its number in the paths,
    ``node``. ``source`` has each arc's column in the model as it was, where an edge is two arcs.
    An arc that is the only way out of one node and into another lies ``inside`` the visit ``of``
    both.
    """

    tail: Ints
    head: Ints
    source: Ints
    vehicle: Ints
    node: Ints
    inside: Ints
    of: Ints
    n_depots: int

    @property
    def first_visit(self) -> int:
        return len(self.tail) + self.n_depots

    @property
    def end(self) -> int:
        return len(self.tail) + len(self.vehicle)

    def values_at(self, x: Floats) -> Floats | None:
        """Of its columns. None unless x has paths from depot to depot, and no node twice."""
        values, left, leaving = np.zeros(self.end), np.round(x), defaultdict(list)
        for arc in np.flatnonzero(left[self.source] > 0).tolist():
            leaving[int(self.tail[arc])].append(arc)
        for first in [a for tail in leaving if tail < self.first_visit for a in leaving[tail]]:
            arcs = [first]
            while arcs := [a for a in arcs if left[self.source[a]] and not values[self.head[a]]]:
                head = int(self.head[arcs[0]])
                left[self.source[arcs[0]]] -= 1
                values[arcs[0]], values[head] = 1.0, head >= self.first_visit
                arcs = leaving.get(head, []) if values[head] else []
        ends = totals(self.tail, values[: len(self.tail)], self.end)[self.first_visit :]
        is_whole = np.array_equal(ends, values[self.first_visit :])
        return values if is_whole and not left[self.source].any() else None


NO_PATHS = VisitGraph(*np.zeros((7, 0), np.int64), 0)  # type: ignore[call-arg]


def with_visits(model: Model, paths: PathSet) -> tuple[Model, VisitGraph, Sparse]:
    """Also the matrix that turns its points into the model's.

    The old columns follow the graph's, and then come loads that stand in for any commodities.
    """
    loads = loads_of(model, paths)
    graph = _graph(model, paths, loads.has_level)
    arcs, old = len(graph.tail), model.n_columns
    is_gone = np.bincount(graph.source, minlength=old) > 0
    is_gone[paths.column[(paths.tail != DEPOT) | (paths.head != DEPOT)]] = True
    ends = graph.node[graph.tail - arcs], graph.node[graph.head - arcs]
    load_rows, load_side, least, most = loads.rows_on(graph.source, *ends)
    back = sparse.hstack(
        [
            indicator_of(graph.source, old).T,
            sparse.csr_array(
                (np.ones(len(graph.of)), (graph.inside, graph.of - arcs)), (old, len(graph.vehicle))
            ),
            sparse.diags_array(1.0 - is_gone),
            sparse.csr_array((old, len(least))),
        ],
        format="csr",
    )
    at_depot = np.minimum(graph.tail, graph.head) < graph.first_visit
    is_limited = totals(graph.source, at_depot, old) > model.upper
    bounded = np.flatnonzero(is_gone & (is_limited | (model.lower > 0)))
    between = sparse.csr_array((len(load_side), back.shape[1] - arcs - len(least)))
    below = sparse.hstack([load_rows[:, :arcs], between, load_rows[:, arcs:]])
    rows = _in_visits(model.matrix @ back, graph)
    node = np.arange(graph.end) - arcs
    is_used = (node < 0) | (node >= graph.n_depots)
    plain = Model(
        sparse.vstack([rows, back[bounded], below]),
        cost=model.cost @ back,
        row_lower=np.concatenate([model.row_lower, model.lower[bounded], load_side - np.inf]),
        row_upper=np.concatenate([model.row_upper, model.upper[bounded], load_side]),
        lower=np.concatenate([np.zeros(graph.end), np.where(is_gone, 0, model.lower), least]),
        upper=np.concatenate([is_used, np.where(is_gone, 0, model.upper), most]),
        integer=np.concatenate([np.ones(graph.end), model.integer, 0 * least]),
        offset=model.offset,
    )
    return plain, graph, back


def _graph(model: Model, paths: PathSet, has_load: Bools) -> VisitGraph:
    column, tail, head, vehicle = _usable_arcs(model, paths)
    count = len(has_load)
    tail, head = (np.where(end == DEPOT, count + vehicle, end) for end in (tail, head))
    owner = np.append(np.zeros(count, np.int64), np.arange(paths.n_vehicles))
    owner[tail], owner[head] = vehicle, vehicle
    is_depot = np.append(_depot_nodes(model, paths, has_load), np.ones(paths.n_vehicles, bool))
    is_inside = (
        ~is_depot[tail]
        & ~is_depot[head]
        & ~np.append(has_load, is_depot[count:])[head]
        & paths.is_directed
    )
    is_inside &= (np.bincount(tail)[tail] == 1) & (np.bincount(head)[head] == 1)
    joined = sparse.csr_array(
        (np.ones(is_inside.sum()), (tail[is_inside], head[is_inside])), (len(owner),) * 2
    )
    label = connected_components(joined, directed=False)[1]
    first = np.unique(label, return_index=True)[1]
    order = np.lexsort((owner[first], ~is_depot[first]))
    place, nodes = (np.argsort(order) + np.sum(~is_inside))[label], first[order]
    arcs = np.flatnonzero(~is_inside)[
        np.lexsort((place[head[~is_inside]], place[tail[~is_inside]]))
    ]
    return VisitGraph(
        place[tail[arcs]],
        place[head[arcs]],
        column[arcs],
        owner[nodes],
        np.where(nodes < count, nodes, DEPOT),
        column[is_inside],
        place[head[is_inside]],
        int(is_depot.sum()),
    )


def _usable_arcs(model: Model, paths: PathSet) -> tuple[Ints, Ints, Ints, Ints]:
    """Their columns, tails, heads and vehicles."""
    column, tail, head, vehicle = paths.column, paths.tail, paths.head, paths.vehicle
    upper = model.upper[column]
    is_usable = (upper >= 1) & ((tail != head) | ((tail == DEPOT) & (upper == 1)))
    if not paths.is_directed:
        starts, ends = _ends_of_paths(model, paths)
        forth, back = is_usable & ~ends, is_usable & ~starts
        pairs = (column, column), (tail, head), (head, tail), (vehicle, vehicle)
        column, tail, head, vehicle = (np.append(a[forth], b[back]) for a, b in pairs)
        return column, tail, head, vehicle
    # Where rows count a vehicle's paths, an arc that they leave out is no way to start or end one.
    # A binary that is counted at both ends is a path without a stop.
    counts, owners = model.matrix[paths.rows & (model.row_lower >= 1)], []
    for end in (tail, head):
        at_end = np.full(model.n_columns, DEPOT)
        at_end[column[end == DEPOT]] = vehicle[end == DEPOT]
        stops = counts[2 * (counts @ (1.0 * (at_end != DEPOT))) > np.diff(counts.indptr) + 1]
        owner = np.full(model.n_columns, DEPOT)
        of_row = per_row(stops, np.maximum, at_end[stops.indices], DEPOT)
        owner[stops.indices] = of_row[row_of_entries(stops)]
        is_usable &= (end != DEPOT) | (owner[column] != DEPOT) | ~np.isin(vehicle, of_row)
        owners.append(owner)
    is_idle = binary_columns(model) & (owners[0] == owners[1]) & (owners[0] != DEPOT)
    is_idle[column] = False
    idle = np.flatnonzero(is_idle)
    more = idle, np.full(len(idle), DEPOT), np.full(len(idle), DEPOT), owners[0][idle]
    parts = zip((column, tail, head, vehicle), more, strict=True)
    column, tail, head, vehicle = (np.append(own[is_usable], added) for own, added in parts)
    return column, tail, head, vehicle


def _ends_of_paths(model: Model, paths: PathSet) -> tuple[Bools, Bools]:
    """The edges that can only start a path, and those that can only end one. There are some if
    the depot has a copy, which shows in rows that part its edges into two kinds."""
    edges, size = np.flatnonzero(paths.tail == DEPOT), len(paths.column)
    own = np.column_stack([paths.column, paths.flows])[edges]
    edge_of = np.full(model.n_columns + 1, NO_COLUMN)
    edge_of[own] = np.arange(len(edges))[:, None]
    is_inside = per_row(model.matrix, np.logical_and, edge_of[model.matrix.indices] >= 0, False)
    meets = abs(model.matrix[is_inside]) @ indicator_of(edge_of[:-1], len(edges))
    joined = sparse.block_array([[None, meets.T], [meets, None]])
    kind = connected_components(joined, directed=False)[1][: len(edges)]
    starts, ends = np.zeros((2, size), dtype=bool)
    for vehicle in np.unique(paths.vehicle[edges]).tolist():
        is_own = paths.vehicle[edges] == vehicle
        if len(kinds := np.unique(kind[is_own])) == 2:
            starts[edges[kind == kinds[0]]] = ends[edges[kind == kinds[1]]] = True
    return starts, ends


def _depot_nodes(model: Model, paths: PathSet, has_load: Bools) -> Bools:
    """Further depots: the few nodes into which no time or load is carried, so a tour may close."""
    matrix, count = model.matrix, len(has_load)
    levels = per_row(matrix, np.add, ~binary_columns(model)[matrix.indices], 0)
    is_timing = (levels >= 2) & (np.diff(matrix.indptr) <= READING.guarded_terms) & ~paths.flow_rows
    is_timed = np.bincount(matrix[is_timing].indices, minlength=model.n_columns)[paths.column] > 0
    is_inner = (paths.tail != DEPOT) & (paths.head != DEPOT)
    timed_in, timed_out = (
        totals(end[is_inner], is_timed[is_inner], count) > 0 for end in (paths.head, paths.tail)
    )
    is_customer = has_load | (timed_in & timed_out if paths.is_directed else timed_in | timed_out)
    is_customer[np.maximum(paths.tail, paths.head)[~is_inner & (paths.tail != paths.head)]] = True
    is_customer |= not (is_timed.any() or has_load.any())
    return ~is_customer & (np.mean(is_customer) > 1 / 2)


def _in_visits(matrix: Sparse, graph: VisitGraph) -> Sparse:
    """Each row by the arcs that enter a node and then those that leave it, or the other way round,
    whichever is shorter. A few arcs among many stay, since they are no rule on visits."""
    one = _gathered(_gathered(matrix, graph.head, graph), graph.tail, graph)
    other = _gathered(_gathered(matrix, graph.tail, graph), graph.head, graph)
    forms, is_arc = (one, other, matrix), np.arange(matrix.shape[1]) < len(graph.tail)
    arcs = np.array([abs(form).sign() @ is_arc.astype(float) for form in forms])
    arcs[-1] *= READING.arcs_left
    best = np.argmin(arcs, axis=0)
    return sum(sparse.diags_array(1.0 * (best == k)) @ form for k, form in enumerate(forms))


def _gathered(matrix: Sparse, end: Ints, graph: VisitGraph) -> Sparse:
    """With the visit in place of all arcs that have it as this end, if their terms are equal."""
    entries, width = matrix.tocoo(), np.int64(matrix.shape[1])
    node = np.append(end, 0)[np.minimum(entries.col, len(end))]
    own = np.flatnonzero(node >= graph.first_visit)
    keys = entries.row[own] * width + node[own]
    keys, first, group = np.unique(keys, return_index=True, return_inverse=True)
    value = entries.data[own[first]]
    degree = np.bincount(end, minlength=graph.end)[keys % width]
    is_full = totals(group, entries.data[own] == value[group], len(keys)) == degree
    data, column = entries.data.copy(), entries.col.copy()
    data[own[is_full[group]]] = 0.0
    data[own[first[is_full]]], column[own[first[is_full]]] = value[is_full], keys[is_full] % width
    gathered = sparse.csr_array((data, (entries.row, column)), matrix.shape)
    gathered.eliminate_zeros()
    return gathered
