"""Finds the columns that are arcs, and the nodes and vehicles that they belong to."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import (
    Bools,
    Ints,
    Sparse,
    indicator_of,
    largest_in_rows,
    per_row,
    row_of_entries,
)
from mipblocks.model import Model
from mipblocks.model.colours import colour_of, coloured, mix, sum_by
from mipblocks.structure.graph import signed_components
from mipblocks.structure.routes.degrees import paired_degree_rows
from mipblocks.structure.routes.network import DEPOT
from mipblocks.structure.routes.nodes import node_rows
from mipblocks.structure.routes.rows import counting_rows, flow_rows

FEWEST_NODES = 3  # of anything that is read as a network


@dataclass(frozen=True, eq=False)
class Arcs:
    """The model conserves flow at every node, and an end that is no node is the `DEPOT`.

    Each vehicle has nodes of its own. Where the arcs have no vehicle index, there is one "vehicle"
    with many paths. ``conserving`` marks the rows that say no more than this.
    """

    column: Ints
    tail: Ints
    head: Ints
    vehicle: Ints
    n_nodes: int
    conserving: Bools

    @property
    def n_vehicles(self) -> int:
        return int(self.vehicle.max()) + 1

    @property
    def is_inner(self) -> Bools:
        return np.asarray((self.tail != DEPOT) & (self.head != DEPOT))

    @property
    def stops(self) -> tuple[Ints, Ints]:
        """The tails and the heads, with each vehicle's depot numbered after the nodes."""
        depot = self.n_nodes + self.vehicle
        tails, heads = (np.where(end == DEPOT, depot, end) for end in (self.tail, self.head))
        return tails, heads


def readings(model: Model) -> Iterator[Arcs]:
    """From rows that conserve flow, and then from those that say how often a node is met."""
    rows = np.flatnonzero(flow_rows(model))
    rows = rows[node_rows(model.matrix[rows], is_signed=True)]
    if len(rows) >= FEWEST_NODES and (arcs := _arcs(model, model.matrix[rows], rows)):
        yield arcs
    entering, leaving = paired_degree_rows(model)
    if len(entering) >= FEWEST_NODES:
        balances = model.matrix[entering] - model.matrix[leaving]
        if arcs := _arcs(model, balances, leaving):
            yield arcs


def _arcs(model: Model, balances: Sparse, rows: Ints) -> Arcs | None:
    """``balances`` sum to zero in every solution, and each makes one of the ``rows`` needless."""
    degree = np.bincount(balances.indices, minlength=model.n_columns)
    if degree.max() > 2 or (signed := signed_components(balances.T.tocsr())) is None:
        return None
    is_depot = _depots(model, balances, degree, signed[0])
    conserving = np.zeros(model.n_rows, dtype=bool)
    conserving[rows] = ~is_depot | (np.bincount(signed[0], is_depot) == 1)[signed[0]]
    ends = _end_rows(model, balances, degree, signed[0])
    if joined := signed_components(sparse.vstack([balances, ends]).T.tocsr()):
        signed = joined
    vehicle_of_row, sign = signed
    node = np.where(is_depot, DEPOT, np.cumsum(~is_depot) - 1)
    row, enters = row_of_entries(balances), balances.data * sign[row_of_entries(balances)] > 0
    tail, head, vehicle = np.full((3, model.n_columns), DEPOT)
    head[balances.indices[enters]] = node[row[enters]]
    tail[balances.indices[~enters]] = node[row[~enters]]
    vehicle[balances.indices] = vehicle_of_row[row]
    _add_idle_arcs(model, tail, head, vehicle)
    if not len(column := np.flatnonzero(vehicle >= 0)):
        return None
    vehicle = np.unique(vehicle[column], return_inverse=True)[1]
    arcs = Arcs(column, tail[column], head[column], vehicle, int(np.sum(~is_depot)), conserving)
    return _turned_alike(model, arcs)


def _depots(model: Model, balances: Sparse, degree: Ints, piece: Ints) -> Bools:
    """Where flow only goes round, the nodes that are least like customers. Any choice is sound."""
    is_open = per_row(balances, np.logical_or, degree[balances.indices] == 1, True)
    is_closed: Bools = (np.bincount(piece, is_open) == 0)[piece]
    if not is_closed.any():
        return is_closed
    once = model.matrix[counting_rows(model) & (model.row_upper == 1)]
    piece_of = np.full(model.n_columns, -1)
    piece_of[balances.indices] = piece[row_of_entries(balances)]
    pieces = once @ indicator_of(piece_of, len(piece))
    is_shared = np.diff(pieces.indptr) > 1
    side_columns = per_row(model.matrix, np.add, degree[model.matrix.indices] == 0, 0)
    is_timed = np.zeros(model.n_columns)
    is_timed[model.matrix[(side_columns >= 2) & ~counting_rows(model)].indices] = 1
    likeness, length = np.zeros(len(piece)), np.diff(balances.indptr)
    timed, held = np.ones(len(piece), dtype=bool), sparse.csr_array((len(piece), once.shape[0]))
    for star in (balances.maximum(0), (-balances).maximum(0)):
        overlap = (star @ once.T).tocsr()
        holds = overlap.data == np.diff(star.indptr)[row_of_entries(overlap)]
        weight = holds * (2.0 + 2 * is_shared[overlap.indices])
        likeness = np.maximum(likeness, largest_in_rows(overlap, weight))
        held += sparse.csr_array((weight, overlap.indices, overlap.indptr), overlap.shape)
        timed &= star @ is_timed > 0
    likeness += timed
    least = np.full(len(piece), np.inf)
    np.minimum.at(least, piece, likeness)
    chosen = is_closed & (likeness == least[piece])
    # Nodes that may be met many times are all depots, unless most are.
    is_alone = (likeness >= 2) | (3 * np.bincount(piece, chosen) > np.bincount(piece))[piece]
    order = np.lexsort((-length, ~chosen, piece))
    is_first = np.zeros(len(piece), dtype=bool)
    is_first[first := order[np.unique(piece[order], return_index=True)[1]]] = True
    # So are those of which one row lets a vehicle meet only one.
    is_with_first = held.multiply(held[first[piece]]).sum(axis=1) > 0
    return np.asarray(chosen & (is_first | ~is_alone | is_with_first))


def _end_rows(model: Model, balances: Sparse, degree: Ints, piece: Ints) -> Sparse:
    """Disjoint rows that count departures or returns. They join the pieces of one vehicle."""
    matrix = model.matrix
    only_ends = per_row(matrix, np.logical_and, degree[matrix.indices] < 2, False)
    ends = matrix[counting_rows(model) & only_ends] @ sparse.diags_array(1.0 * (degree == 1))
    piece_of = np.full(model.n_columns, -1)
    piece_of[balances.indices] = piece[row_of_entries(balances)]
    in_piece = (ends @ indicator_of(piece_of, len(piece))).tocsr()
    most = largest_in_rows(in_piece, in_piece.data)
    is_taken, chosen = np.zeros(model.n_columns, dtype=bool), []
    for row in np.lexsort((np.diff(ends.indptr), -most))[: np.count_nonzero(most > 1)].tolist():
        columns = ends.indices[slice(*ends.indptr[row : row + 2])]
        if not is_taken[columns].any():
            is_taken[columns] = True
            chosen.append(row)
    return ends[chosen]


def _add_idle_arcs(model: Model, tail: Ints, head: Ints, vehicle: Ints) -> None:
    """A column that is counted with all of one vehicle's departures is a path without a stop."""
    counting = model.matrix[counting_rows(model)]
    is_other = vehicle[counting.indices] < 0
    counting = counting[per_row(counting, np.logical_or, is_other, False)]
    n_arcs, count = counting @ (vehicle >= 0), vehicle.max() + 1
    for end in (tail, head):
        of_depot = indicator_of(np.where(end == DEPOT, vehicle, -1), count)
        met = (counting @ of_depot).tocoo()
        is_all = (met.data == of_depot.sum(axis=0)[met.col]) & (met.data == n_arcs[met.row])
        for row, owner in zip(met.row[is_all].tolist(), met.col[is_all].tolist(), strict=True):
            columns = counting.indices[slice(*counting.indptr[row : row + 2])]
            vehicle[columns[vehicle[columns] < 0]] = owner


def _turned_alike(model: Model, arcs: Arcs) -> Arcs:
    """The rows do not say which way a vehicle drives, but identical ones must drive alike."""
    part = model.matrix[:, arcs.column]
    is_shared = np.diff((abs(part) @ indicator_of(arcs.vehicle, arcs.n_vehicles)).indptr) > 1
    shared = part[is_shared]
    in_rows = coloured(shared, shared.data).T @ colour_of(np.arange(shared.shape[0]))
    colours = mix(in_rows + colour_of(model.cost[arcs.column]))
    first, last = (
        sum_by(np.where(end == DEPOT, arcs.vehicle, -1), colours, arcs.n_vehicles)
        for end in (arcs.tail, arcs.head)
    )
    turned = (first > last)[arcs.vehicle]
    tail, head = np.where(turned, [arcs.head, arcs.tail], [arcs.tail, arcs.head])
    return replace(arcs, tail=tail, head=head)
