"""Finds the columns that are the arcs or edges of paths, and the commodities that flow on them."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from mipblocks.common.arrays import Bools, Ints, Sparse, distinct_values, extremes_in_rows, per_row
from mipblocks.common.caching import remembered
from mipblocks.model import Model
from mipblocks.model.values import NO_COLUMN
from mipblocks.structure.graph import signed_components
from mipblocks.structure.routes.arcs import FEWEST_NODES, readings
from mipblocks.structure.routes.network import DEPOT
from mipblocks.structure.routes.nodes import node_rows
from mipblocks.structure.routes.rows import counting_rows
from mipblocks.structure.tuning import SKELETON


@dataclass(frozen=True, eq=False)
class PathSet:
    """``column``, ``tail``, ``head`` and ``vehicle`` are by arc. An end that is no node is `DEPOT`.

    As much leaves a node as enters it; unless it ``is_directed``, a node that is met has two edges.
    ``rows`` marks the rows that say so, or that count the paths. ``flows`` has a row for each arc,
    with the column of each commodity on it or `NO_COLUMN`, and ``flow_rows`` marks their rows.
    """

    column: Ints
    tail: Ints
    head: Ints
    vehicle: Ints
    is_directed: bool
    rows: Bools
    flows: Ints
    flow_rows: Bools

    @property
    def n_vehicles(self) -> int:
        return int(self.vehicle.max()) + 1

    @property
    def commodities(self) -> int:
        return int(self.flows.shape[1])


@remembered
def paths_of(model: Model) -> PathSet | None:
    """Unlike `routes.routing`, it does not prove that cycles are forbidden."""
    for paths in _candidates(model) if model.integer.any() else ():
        if _leads_onward(paths):
            return _with_flows(model, replace(paths, rows=paths.rows | _stop_rows(model, paths)))
    return None


def _leads_onward(paths: PathSet) -> bool:
    """Whether many nodes lie between two others, with a choice of ways. An assignment is a flow
    too, and so is a stock that is carried over, but neither is a path."""
    is_inner = (paths.tail != DEPOT) & (paths.head != DEPOT)
    size = max(paths.tail.max(), paths.head.max(), 0) + 1
    tail, head = np.divmod(distinct_values((paths.tail * size + paths.head)[is_inner]), size)
    leaving, entering = (np.bincount(end, minlength=size) for end in (tail, head))
    nodes = np.count_nonzero(leaving + entering)
    between = np.count_nonzero(leaving * entering) if paths.is_directed else nodes
    has_choice = len(tail) >= SKELETON.arcs_per_node * nodes
    return bool(nodes >= FEWEST_NODES and has_choice and between >= SKELETON.between * nodes)


def _candidates(model: Model) -> Iterator[PathSet]:
    no_rows = np.zeros(model.n_rows, dtype=bool)
    for arcs in readings(model):
        ends, no_flows = (arcs.tail, arcs.head), np.empty((len(arcs.column), 0), np.int64)
        yield PathSet(arcs.column, *ends, arcs.vehicle, True, arcs.conserving, no_flows, no_rows)
    rows, edges = _degree_rows(model)
    if len(rows) >= FEWEST_NODES and signed_components(by_edge := edges.T.tocsr()) is None:
        column = np.flatnonzero(np.diff(by_edge.indptr))
        tail, head = extremes_in_rows(by_edge[column], by_edge[column].indices)
        joined = sparse.csr_array((np.ones(len(tail)), (tail, head)), (len(rows),) * 2)
        vehicle = connected_components(joined, directed=False)[1][head]
        ends, no_flows = (np.where(tail == head, DEPOT, tail), head), np.empty((len(tail), 0), int)
        is_node = np.isin(np.arange(model.n_rows), rows)
        yield PathSet(column, *ends, vehicle, False, is_node, no_flows, no_rows)


def _degree_rows(model: Model) -> tuple[Ints, Sparse]:
    """Rows in which the edges sum to 2, or to twice one column, and their edges alone.

    With an even cycle only, they would as well be an assignment of two things to each.
    """
    matrix, side = model.matrix, model.row_lower
    is_natural = (model.integer & (model.lower >= 0))[matrix.indices]
    ones, twos = (per_row(matrix, np.add, is_natural & (matrix.data == a), 0) for a in (1, -2))
    is_degree = (side == model.row_upper) & (ones + twos == np.diff(matrix.indptr)) & (ones > 1)
    rows = np.flatnonzero(is_degree & (side + 2 * twos == 2))
    edges = matrix[rows].maximum(0)
    kept = node_rows(edges, is_signed=False)
    return rows[kept], edges[kept]


def _stop_rows(model: Model, paths: PathSet) -> Bools:
    """The rows that count one vehicle's departures or returns, with any loops at its depot."""
    matrix, found = model.matrix, np.zeros(model.n_rows, dtype=bool)
    is_arc = np.bincount(paths.column, minlength=model.n_columns) > 0
    for end in (paths.tail, paths.head):
        vehicle = np.full(model.n_columns, DEPOT)
        vehicle[paths.column[end == DEPOT]] = paths.vehicle[end == DEPOT]
        own = vehicle[matrix.indices]
        last = per_row(matrix, np.maximum, own, DEPOT)
        at_depot = per_row(matrix, np.add, own == last.repeat(np.diff(matrix.indptr)), 0)
        is_alone = at_depot == per_row(matrix, np.add, is_arc[matrix.indices], 0)
        every = np.append(np.bincount(vehicle + 1, minlength=paths.n_vehicles + 1)[1:], 0)[last]
        found |= (last != DEPOT) & is_alone & (2 * at_depot >= every)
    return np.asarray(found & counting_rows(model))


def _with_flows(model: Model, paths: PathSet) -> PathSet:
    """A flow is a column in balance equations, which a row of one arc allows only on that arc."""
    matrix, length = model.matrix, np.diff(model.matrix.indptr)
    arc = np.full(model.n_columns, NO_COLUMN)
    arc[paths.column] = np.arange(len(paths.column))
    arcs = per_row(matrix, np.add, arc[matrix.indices] >= 0, 0)
    is_balance = (model.row_lower == model.row_upper) & (length - arcs > 2) & ~paths.rows
    is_balanced = (np.bincount(matrix[is_balance].indices, minlength=len(arc)) > 0) & (arc < 0)
    balanced = per_row(matrix, np.add, is_balanced[matrix.indices], 0)
    is_limit = (arcs == 1) & (balanced == length - 1) & (length > 1) & (length <= 3)
    limits = matrix[is_limit]
    own = per_row(limits, np.maximum, arc[limits.indices], NO_COLUMN).repeat(length[is_limit])
    by_column = sparse.csr_array((np.ones(limits.nnz), (limits.indices, own)), (len(arc),) * 2)
    is_flow = is_balanced & (np.diff(by_column.indptr) == 1)
    by_arc = by_column[np.flatnonzero(is_flow)].T.tocsr()[: len(paths.column)]
    count = np.diff(by_arc.indptr)
    if np.mean(count > 0) < SKELETON.carried:
        return paths
    place = np.arange(by_arc.nnz) - by_arc.indptr[:-1].repeat(count)
    flows = np.full((len(count), count.max()), NO_COLUMN)
    flows[np.arange(len(count)).repeat(count), place] = np.flatnonzero(is_flow)[by_arc.indices]
    has_flow = per_row(matrix, np.logical_or, is_flow[matrix.indices], False)
    return replace(paths, flows=flows, flow_rows=has_flow & (is_limit | is_balance))
