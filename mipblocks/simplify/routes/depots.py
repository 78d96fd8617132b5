"""Gives a vehicle that may start at any of several depots a copy of itself for each.

Rows that bring a vehicle back to where it began would stay in the master, one for each vehicle and
depot, and keep identical vehicles apart. A copy knows one depot only, and needs none of them. This
is the disjunctive form of Balas (1985), in which at most one copy of a vehicle drives.
"""

from dataclasses import dataclass
from typing import ClassVar, NamedTuple

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import (
    Bools,
    Floats,
    Ints,
    Sparse,
    first_and_last,
    indicator_of,
    per_row,
    renumbered,
    row_of_entries,
    sum_in_rows,
)
from mipblocks.common.stopping import check_limits
from mipblocks.model import BORDER, Decomposition, Model
from mipblocks.model.symmetry import identical_blocks
from mipblocks.simplify.steps import NEW, Step, derived
from mipblocks.simplify.tuning import DEPOTS
from mipblocks.structure.graph import components
from mipblocks.structure.routes.arcs import Arcs
from mipblocks.structure.routes.network import DEPOT
from mipblocks.structure.routes.rows import flow_rows
from mipblocks.structure.routes.visits import Visits

UNNAMED = -1  # the depot of an arc that no row ties to others


class _Copy(NamedTuple):
    """Its columns are ``new``. They stand for those at ``places`` among a vehicle's."""

    new: Ints
    places: Ints
    is_arc: Bools


class _Kind(NamedTuple):
    """Identical vehicles: a row of columns for each, and for each its copies."""

    columns: Ints
    copies: list[list[_Copy]]


@dataclass(frozen=True, eq=False)
class ByDepot(Step):
    """``idle`` has the earlier model's columns as they are in a vehicle that rests. In
    ``arcs``, each copy is a vehicle."""

    kinds: list[_Kind]
    idle: Floats
    arcs: Arcs

    redefines_columns: ClassVar[bool] = True

    def apply(self, x: Floats) -> Floats:
        y = x[self.columns]
        for copies in (copies for kind in self.kinds for copies in kind.copies):
            driven = int(np.argmax([y[copy.new[copy.is_arc]].sum() for copy in copies]))
            for copy in copies[:driven] + copies[driven + 1 :]:
                y[copy.new] = self.idle[self.columns[copy.new]]
        return y

    def restore(self, x: Floats) -> Floats:
        """Any copies may drive, so those that do are dealt out to the vehicles of their kind."""
        y = self.idle.copy()
        y[self.columns] = x
        for kind in self.kinds:
            y[kind.columns] = self.idle[kind.columns]
            copies = (copy for copies in kind.copies for copy in copies)
            driving = (copy for copy in copies if x[copy.new[copy.is_arc]].sum() > 0.5)
            for vehicle, copy in zip(kind.columns, driving, strict=False):
                y[vehicle[copy.places]] = x[copy.new]
        return y


def by_depot(model: Model, arcs: Arcs, visits: Visits) -> ByDepot | None:
    """None unless each vehicle drives one path at most, and some have a choice of depots."""
    if np.any(visits.paths != 1) or model.lower[arcs.column].any():
        return None
    if (choices := _arcs_by_depot(model, arcs)) is None or max(map(len, choices)) < 2:
        return None
    if max(map(len, choices)) * model.matrix.nnz > DEPOTS.most_nonzeros:
        return None
    vehicle = np.full(model.n_columns, BORDER)
    vehicle[arcs.column] = arcs.vehicle
    is_arc = vehicle != BORDER
    least = np.where(model.integer, np.ceil(model.lower), model.lower)
    idle = np.clip(0.0, least, np.where(model.integer, np.floor(model.upper), model.upper))
    counts_paths = _path_counts(model, arcs, visits)
    row_owner, owner = _owners(model, vehicle, idle, counts_paths)
    classes = _identical_vehicles(model, row_owner, owner)
    if sum(columns.size for columns in classes) != np.count_nonzero(owner != BORDER):
        return None

    origins, kinds = [np.flatnonzero(owner == BORDER)], []
    count = len(origins[0])
    for columns in classes:
        kinds.append(_Kind(columns, []))
        for own in columns:
            kinds[-1].copies.append([])
            for chosen in choices[owner[own[0]]]:
                places = np.flatnonzero(~is_arc[own] | np.isin(own, chosen))
                new, count = count + np.arange(len(places)), count + len(places)
                kinds[-1].copies[-1].append(_Copy(new, places, is_arc[own[places]]))
                origins.append(own[places])
    columns = np.concatenate(origins)

    # A vehicle that must drive leaves that to the row which counts the paths of its kind.
    must_drive = np.isin(
        np.arange(arcs.n_vehicles), row_owner[counts_paths & (model.row_lower > 0)]
    )
    lower = np.where(counts_paths, np.minimum(model.row_lower, 0.0), model.row_lower)
    matrix, rows = _copied_rows(model, row_owner, owner, kinds, columns)
    kind_of = np.full(model.n_columns, -1)
    for number, kind in enumerate(kinds):
        kind_of[kind.columns] = number
    kind_of[np.setdiff1d(np.arange(model.n_columns), arcs.column[arcs.tail == DEPOT])] = -1
    sizes = np.array([len(kind.columns) for kind in kinds], dtype=float)
    needed = sizes * [must_drive[owner[kind.columns[:, 0]]].all() for kind in kinds]
    rows = np.append(rows, np.full(len(kinds), NEW))
    split = derived(
        model,
        sparse.vstack([matrix, indicator_of(kind_of[columns], len(kinds)).T], format="csr"),
        rows,
        columns,
        row_lower=np.append(lower[rows[rows != NEW]], needed),
        row_upper=np.append(model.row_upper[rows[rows != NEW]], sizes),
        offset=model.offset + model.cost @ idle - model.cost[columns] @ idle[columns],
    )
    return ByDepot(split, rows, columns, kinds, idle, _copied_arcs(arcs, kinds, rows, columns))


def _arcs_by_depot(model: Model, arcs: Arcs) -> list[list[Ints]] | None:
    """For each vehicle and each of its depots, the columns that a path from there may take.

    A depot is a row which says that some departures are taken as often as some returns.
    """
    departs, returns = np.zeros((2, model.n_columns), dtype=bool)
    departs[arcs.column], returns[arcs.column] = arcs.tail == DEPOT, arcs.head == DEPOT
    vehicle = np.full(model.n_columns, -1)
    vehicle[arcs.column] = arcs.vehicle
    rows = model.matrix[flow_rows(model)]
    way = np.sign(sum_in_rows(rows, rows.data * (1.0 * departs - returns)[rows.indices]))
    is_start = rows.data * way[row_of_entries(rows)] > 0
    fits = np.where(is_start, departs[rows.indices], returns[rows.indices])
    is_depot = per_row(rows, np.logical_and, fits, False) & (way != 0)
    is_depot &= np.equal(*first_and_last(rows, vehicle, arcs.n_vehicles))
    row = row_of_entries(rows)
    start, end = np.full((2, model.n_columns), UNNAMED)
    for depot, entries in ((start, is_depot[row] & is_start), (end, is_depot[row] & ~is_start)):
        if np.bincount(rows.indices[entries], minlength=1).max() > 1:
            return None
        depot[rows.indices[entries]] = row[entries]
    is_loop = departs & returns & (start == UNNAMED) & (end == UNNAMED)
    choices = []
    for k in range(arcs.n_vehicles):
        own = arcs.column[arcs.vehicle == k]
        depots = np.unique(start[own[departs[own] & ~is_loop[own]]])[:, None]
        may_take = (~departs[own] | (start[own] == depots)) & (~returns[own] | (end[own] == depots))
        choices.append([own[taken | is_loop[own]] for taken in may_take] or [own])
    return choices


def _path_counts(model: Model, arcs: Arcs, visits: Visits) -> Bools:
    """The rows that count one vehicle's paths, and allow it one."""
    stops = visits.stops
    is_depot = np.append(stops.indices, 0)[stops.indptr[:-1]] >= arcs.n_nodes
    is_plain = (np.diff(stops.indptr) == 1) & (abs(model.matrix) @ visits.stand_in == 0)
    return np.asarray(is_depot & is_plain & (model.row_lower <= 1) & (model.row_upper >= 1))


def _owners(model: Model, vehicle: Ints, idle: Floats, counts_paths: Bools) -> tuple[Ints, Ints]:
    """The vehicle whose copies each get the row, and the column; or the border.

    The rows of the border sum over the copies, which is always right. A row is copied only if a
    copy that rests meets it, at its least cost, whatever the one that drives does.
    """
    matrix, count, is_arc = model.matrix, int(vehicle.max()) + 1, vehicle != BORDER
    first, last = first_and_last(matrix, vehicle, count)
    piece = components(model, np.append(np.zeros(model.n_rows, dtype=bool), is_arc))
    of_row, of_column = piece[: model.n_rows], piece[model.n_rows :]
    activity = matrix @ idle
    may_rest = (model.row_lower <= activity) & (activity <= model.row_upper) | counts_paths
    cost = -model.cost if model.maximize else model.cost
    is_cheapest = (cost == 0) | (idle == np.where(cost > 0, model.lower, model.upper))
    lowest, highest = np.full(len(piece), count), np.full(len(piece), BORDER)
    np.minimum.at(lowest, of_row, first)
    np.maximum.at(highest, of_row, last)
    is_private = lowest == highest
    is_private[np.append(of_row[~may_rest], of_column[~is_cheapest & ~is_arc])] = False
    owner = np.where(is_private, highest, BORDER)

    # A row with shared columns is the harder to meet the more arcs are taken, or it is not copied.
    harder = np.where(np.isinf(model.row_lower), 1.0, -1.0 * np.isinf(model.row_upper))
    presses = (matrix.data * harder[row_of_entries(matrix)] > 0) | ~is_arc[matrix.indices]
    is_linked = (first == last) & per_row(matrix, np.logical_and, presses, False)
    return np.where(is_linked, last, owner[of_row]), np.where(is_arc, vehicle, owner[of_column])


def _identical_vehicles(model: Model, row_owner: Ints, owner: Ints) -> list[Ints]:
    """Their columns, as `identical_blocks` gives them.

    Each vehicle gets a stand-in for a shared column in its rows, and a border row says for which.
    """
    entries, width = model.matrix.tocoo(), model.n_columns
    is_shared = (row_owner[entries.row] != BORDER) & (owner[entries.col] == BORDER)
    pairs = row_owner[entries.row[is_shared]] * width + entries.col[is_shared]
    pairs, number = np.unique(pairs, return_inverse=True)
    column = entries.col.copy()
    column[is_shared] = width + number
    shape = model.n_rows, width + len(pairs)
    marks = indicator_of(np.append(np.full(width, -1), pairs % width), width).T
    matrix = sparse.vstack([sparse.csr_array((entries.data, (entries.row, column)), shape), marks])
    rows = np.append(np.arange(model.n_rows), np.full(width, NEW))
    apart = derived(model, matrix, rows, np.append(np.arange(width), pairs % width))
    labels = np.append(row_owner, np.full(width, BORDER))
    return [c[:, c[0] < width] for c in identical_blocks(Decomposition(apart, labels))]


def _copied_arcs(arcs: Arcs, kinds: list[_Kind], rows: Ints, columns: Ints) -> Arcs:
    new = [c.new[c.is_arc] for kind in kinds for copies in kind.copies for c in copies]
    column, copy = np.concatenate(new), np.arange(len(new)).repeat(list(map(len, new)))
    arc = np.searchsorted(arcs.column, columns[column])
    ends = np.array([arcs.tail[arc], arcs.head[arc]])
    tail, head = nodes = renumbered(np.where(ends == DEPOT, DEPOT, copy * arcs.n_nodes + ends))
    conserving = np.append(arcs.conserving, False)[rows]
    return Arcs(column, tail, head, copy, int(nodes.max()) + 1, conserving)


def _copied_rows(
    model: Model, row_owner: Ints, owner: Ints, kinds: list[_Kind], columns: Ints
) -> tuple[Sparse, Ints]:
    """The matrix over the new ``columns``, and the place that each row had."""
    shared, border = np.flatnonzero(owner == BORDER), np.flatnonzero(row_owner == BORDER)
    parts, rows = [model.matrix[border][:, columns]], [border]
    for kind in kinds:
        for own, copies in zip(kind.columns, kind.copies, strict=True):
            own_rows = np.flatnonzero(row_owner == owner[own[0]])
            for copy in copies:
                check_limits()
                place = np.full(model.n_columns, -1)
                place[shared], place[own[copy.places]] = np.arange(len(shared)), copy.new
                part = model.matrix[own_rows] @ indicator_of(place, len(columns))
                is_left = np.diff(part.indptr) > 0
                parts.append(part[is_left])
                rows.append(own_rows[is_left])
    return sparse.vstack(parts, format="csr"), np.concatenate(rows)
