"""Reads a whole model as fleets of paths, and the rows that are left for the master."""

from collections import defaultdict
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import (
    Bools,
    Floats,
    Ints,
    Sparse,
    indicator_of,
    per_row,
    row_of_entries,
)
from mipblocks.model import BORDER, Model
from mipblocks.structure.graph import components
from mipblocks.structure.routes.arcs import FEWEST_NODES, Arcs, readings
from mipblocks.structure.routes.commodities import balance_rows, carriers, commodities
from mipblocks.structure.routes.implications import Resource, implications
from mipblocks.structure.routes.network import Network
from mipblocks.structure.routes.potentials import potentials
from mipblocks.structure.routes.rows import counting_rows, with_rows
from mipblocks.structure.routes.subtours import SubtourRows, on_possible_cycles
from mipblocks.structure.routes.vehicles import Vehicle
from mipblocks.structure.routes.visits import Visits, visits_of
from mipblocks.structure.routes.windows import knapsack
from mipblocks.structure.tuning import ROUTES


@dataclass(frozen=True, eq=False)
class Fleet:
    """Identical vehicles. ``columns`` has the model's column of each arc, in a row for each path.

    By node, ``customer`` is the master's row that allows one visit, or -1, and ``load`` is the
    share that a visit takes of the vehicle.
    """

    network: Network
    columns: Ints
    customer: Ints
    load: Floats


@dataclass(frozen=True, eq=False)
class Routing:
    """``master`` has the rows that the paths do not replace, over all of the model's columns.

    Of those, ``master_columns`` stay. The ``dependents``, such as times and loads, follow from the
    paths, and all others that are no arc of a fleet are zero. ``row_block`` gives the
    vehicle of each row that speaks of one alone. Such a row of the master ``is_own_row``.
    """

    fleets: list[Fleet]
    master: Model
    master_columns: Ints
    dependents: Bools
    row_block: Ints
    is_own_row: Bools


def routing(model: Model, *, trusting: bool = True) -> Routing | None:
    """With ``trusting``, the rows that paths usually imply are left out of the master too.

    That is a relaxation, so bounds hold, but a set of paths may then fail to be a solution.
    """
    return next(filter(None, (_routing(model, a, trusting) for a in readings(model))), None)


class _Rows(NamedTuple):
    """By row, the vehicle that has all its arcs, and whether it is one of that vehicle's
    ``knapsacks`` or is ``replaced`` by the paths. By vehicle, whether the rows let it rest."""

    owner: Ints
    knapsacks: Bools
    replaced: Bools
    may_rest: Bools


def _routing(model: Model, arcs: Arcs, trusting: bool) -> Routing | None:
    is_arc = np.bincount(arcs.column, minlength=model.n_columns) > 0
    is_used = np.bincount(model.matrix.indices, minlength=model.n_columns) > 0
    integers, work = np.sum(model.integer & is_used), arcs.n_vehicles * sum(model.matrix.shape)
    if arcs.n_nodes < FEWEST_NODES or is_arc.sum() < ROUTES.least_arcs * integers:
        return None
    if arcs.n_vehicles > ROUTES.most_paths or work > ROUTES.work:
        return None
    visits = visits_of(model, arcs)
    if not visits.paths.sum() <= ROUTES.most_paths or visits.paths.min() < 1:
        return None
    is_auxiliary = ~is_arc & ~visits.stand_in
    carried = carriers(model, arcs, is_auxiliary)
    if (proved := _resources(model, arcs, visits, is_auxiliary, carried)) is None:
        return None
    resources, subtour_rows = proved

    rows = _sorted_rows(model, arcs, visits, is_arc, subtour_rows, trusting)
    dependents = np.zeros(model.n_columns, dtype=bool)
    if trusting:
        dependents = _dependents(model, is_arc, is_auxiliary, balance_rows(model, arcs, carried))
    replaced = rows.replaced | (abs(model.matrix) @ dependents > 0)
    master, origin = _master(model, arcs, visits, ~replaced)
    is_needed = is_used | (model.upper != 0) | (model.lower != 0)
    master_columns = np.flatnonzero(~is_arc & ~dependents & is_needed)
    if model.integer[master_columns].sum() > is_arc.sum():
        return None

    is_large = master.n_rows > max(ROUTES.small_master, ROUTES.rows_per_node * arcs.n_nodes)
    if is_large and not on_possible_cycles(arcs, []).any() and not resources:
        return None  # such flows gain little bound, and the master is no smaller than the model

    whole = _all_arcs(arcs, visits, resources, master, origin)
    is_item = counting_rows(master) & (master.row_upper == 1)
    counts_visits = np.append(visits.counts, False)[origin]
    fleets = []
    for alike in _identical_vehicles(model, arcs, visits, rows, whole):
        if (fleet := _fleet(alike, is_item, counts_visits)) is None:
            return None
        fleets.append(fleet)
    row_block = np.where(replaced, rows.owner, BORDER)
    if arcs.n_vehicles > 1:
        row_block = _with_own_rows(model, row_block, rows.owner, is_arc, visits)
    is_own_row = np.append(row_block, BORDER)[origin] != BORDER
    return Routing(fleets, master, master_columns, dependents, row_block, is_own_row)


def _with_own_rows(
    model: Model, row_block: Ints, owner: Ints, is_arc: Bools, visits: Visits
) -> Ints:
    """A vehicle also gets the rows that no other column than an arc ties to another vehicle.

    A customer that only one vehicle can reach stays in the border with the others.
    """
    has_arc, rows = abs(model.matrix) @ is_arc > 0, model.n_rows
    is_shared = (has_arc & (owner == BORDER)) | (visits.counts & (row_block == BORDER))
    piece = components(model, np.append(is_shared, is_arc))[:rows]
    is_owned = ~is_shared & (owner != BORDER)
    first, last = np.full(rows + model.n_columns, rows), np.full(rows + model.n_columns, BORDER)
    np.minimum.at(first, piece[is_owned], owner[is_owned])
    np.maximum.at(last, piece[is_owned], owner[is_owned])
    return np.where((first == last)[piece] & (row_block == BORDER), last[piece], row_block)


def _resources(
    model: Model, arcs: Arcs, visits: Visits, is_auxiliary: Bools, carried: Sparse
) -> tuple[list[Resource], Bools] | None:
    """Also the rows that only forbid subtours. None unless every cycle is forbidden."""
    implied = implications(model, arcs, visits, is_auxiliary)
    flowing = commodities(model, arcs, visits, implied, carried)
    resources = potentials(model, arcs, implied) + flowing
    subsets = SubtourRows(model, arcs, visits) if on_possible_cycles(arcs, []).any() else None
    if subsets and not subsets.forbid_all(on_possible_cycles(arcs, resources)):
        return None
    if implied.opposed.any():
        resources = potentials(model, arcs, implied.without_cycles()) + flowing
    return resources, subsets.needless if subsets else np.zeros(model.n_rows, dtype=bool)


def _sorted_rows(
    model: Model, arcs: Arcs, visits: Visits, is_arc: Bools, subtour_rows: Bools, trusting: bool
) -> _Rows:
    """The dependents' rows are not yet among the replaced ones."""
    owner, sizes = _owners(model, arcs), abs(model.matrix)
    counted, may_rest = _counted_rows(model, arcs, visits, owner)
    is_private = (owner != BORDER) & (visits.paths[owner] == 1)
    is_private &= sizes @ (~is_arc & ~visits.stand_in) == 0
    knapsacks = _knapsack_rows(model, arcs, owner, is_private & ~counted & ~subtour_rows, visits)
    in_arcs_alone = knapsacks & (sizes @ ~is_arc == 0)
    may_rest[owner[in_arcs_alone & ((model.row_lower > 0) | (model.row_upper < 0))]] = False
    is_free = np.isinf(model.row_lower) & np.isinf(model.row_upper)
    replaced = arcs.conserving | counted | in_arcs_alone | is_free
    if trusting:
        allows_one = (model.row_lower <= 0) & (model.row_upper >= 1)
        is_once = is_private & (np.diff(visits.stops.indptr) == 1) & allows_one
        replaced |= knapsacks | subtour_rows | visits.is_repeated | is_once
    return _Rows(owner, knapsacks, replaced, may_rest)


def _owners(model: Model, arcs: Arcs) -> Ints:
    """The vehicle that has all arcs of each row, or the border."""
    met = (abs(model.matrix[:, arcs.column]) @ indicator_of(arcs.vehicle, arcs.n_vehicles)).tocsr()
    return np.where(np.diff(met.indptr) == 1, np.append(met.indices, 0)[met.indptr[:-1]], BORDER)


def _counted_rows(model: Model, arcs: Arcs, visits: Visits, owner: Ints) -> tuple[Bools, Bools]:
    """The rows on one stop that its vehicle's paths imply, and the vehicles that may rest."""
    stops, paths = visits.stops, visits.paths
    is_plain = (np.diff(stops.indptr) == 1) & (abs(model.matrix) @ visits.stand_in == 0)
    is_depot = np.append(stops.indices, 0)[stops.indptr[:-1]] >= arcs.n_nodes
    is_exact = is_plain & is_depot & (model.row_lower == paths[owner])
    is_loose = (model.row_upper >= paths[owner]) & (is_exact | (model.row_lower <= 0))
    return is_plain & is_loose, ~np.isin(np.arange(arcs.n_vehicles), owner[is_exact])


def _knapsack_rows(model: Model, arcs: Arcs, owner: Ints, private: Bools, visits: Visits) -> Bools:
    """A single path's own long rows, if it has only a few."""
    is_long = private & ~arcs.conserving & (np.diff(visits.stops.indptr) != 1)
    is_long &= np.diff(model.matrix.indptr) >= FEWEST_NODES
    count = np.bincount(owner[is_long], minlength=arcs.n_vehicles)
    return np.asarray(is_long & (count <= ROUTES.most_resources)[owner])


def _knapsacks(model: Model, vehicle: Vehicle, rows: Bools) -> list[Resource]:
    """A row's other columns, such as loops that are priced out, count with their least."""
    found = []
    for row in np.flatnonzero(rows).tolist():
        terms = model.matrix[[row]].toarray()[0]
        weight, terms[vehicle.column] = terms[vehicle.column], 0.0
        others = np.flatnonzero(terms)
        ends = terms[others] * np.array([model.lower[others], model.upper[others]])
        for sign, side in ((1, model.row_upper[row]), (-1, -model.row_lower[row])):
            room = side - (sign * ends).min(axis=0).sum()
            if np.isfinite(room):
                found.append(knapsack(vehicle.tail, vehicle.head, sign * weight, room))
    return found


def _dependents(model: Model, is_arc: Bools, is_auxiliary: Bools, balances: Bools) -> Bools:
    """The families of columns that cost nothing, and whose every row is tied to an arc."""
    matrix = model.matrix
    family = components(model, np.append(np.zeros(model.n_rows, dtype=bool), ~is_auxiliary))
    has_arc = per_row(matrix, np.logical_or, is_arc[matrix.indices], False)
    is_side_row = ~has_arc & ~balances & (np.diff(matrix.indptr) > 1)
    spoils = np.append(is_side_row, model.cost != 0)
    is_steered = np.bincount(family[: model.n_rows], has_arc, family.max() + 1) > 0
    is_steered |= np.bincount(family) == 1
    is_dependent = is_steered & (np.bincount(family, spoils) == 0)
    return np.asarray(is_auxiliary & is_dependent[family[model.n_rows :]])


def _master(model: Model, arcs: Arcs, visits: Visits, kept: Bools) -> tuple[Model, Ints]:
    """With a row for each arc whose own bounds matter. Also each row's place in the model."""
    is_count = counting_rows(model) & kept
    counts, most = model.matrix[is_count], np.full(model.n_columns, np.inf)
    np.minimum.at(most, counts.indices, model.row_upper[is_count][row_of_entries(counts)])
    limits = most[arcs.column], visits.paths[arcs.vehicle]
    most = np.min([*limits, *(visits.allowed[end] for end in arcs.stops)], axis=0)
    bounded = arcs.column[(model.lower[arcs.column] > 0) | (model.upper[arcs.column] < most)]
    master = with_rows(
        model,
        sparse.vstack([model.matrix[kept], indicator_of(bounded, model.n_columns)]),
        np.append(model.row_lower[kept], model.lower[bounded]),
        np.append(model.row_upper[kept], model.upper[bounded]),
    )
    return master, np.append(np.flatnonzero(kept), np.full(len(bounded), -1))


def _all_arcs(
    arcs: Arcs, visits: Visits, resources: list[Resource], master: Model, origin: Ints
) -> Vehicle:
    """As one vehicle, from which the real ones are cut."""
    place = np.full(len(visits.counts) + 1, -1)
    place[origin[origin >= 0]] = np.flatnonzero(origin >= 0)
    return Vehicle(
        column=arcs.column,
        tail=arcs.tail,
        head=arcs.head,
        cost=(-master.cost if master.maximize else master.cost)[arcs.column],
        in_master=master.matrix[:, arcs.column].T.tocsr(),
        resources=resources,
        customer=place[visits.customer],
        paths=0,
        may_rest=True,
    )


def _identical_vehicles(
    model: Model, arcs: Arcs, visits: Visits, rows: _Rows, whole: Vehicle
) -> list[list[Vehicle]]:
    alike = defaultdict(list)
    for k in range(arcs.n_vehicles):
        vehicle = whole.with_arcs(np.flatnonzero(arcs.vehicle == k))
        own = [r for r in vehicle.resources if np.isfinite(r.latest).any() or r.is_dead.any()]
        own += _knapsacks(model, vehicle, rows.knapsacks & (rows.owner == k))
        paths, may_rest = int(visits.paths[k]), bool(rows.may_rest[k])
        vehicle = replace(vehicle, resources=own, paths=paths, may_rest=may_rest)
        vehicle = vehicle.in_canonical_order()
        alike[vehicle.key()].append(vehicle)
    return list(alike.values())


def _fleet(alike: list[Vehicle], is_item: Bools, counts_visits: Bools) -> Fleet | None:
    """None if no arc is left, which other methods will make more of."""
    first = replace(alike[0], column=np.arange(len(alike[0].column))).pruned()
    if not len(first.customer):
        return None
    first = first.in_driving_order()
    columns = np.array([vehicle.column[first.column] for vehicle in alike])
    customer, load = np.pad(first.customer, 1, constant_values=-1), np.pad(first.loads(), 1)
    network = first.network(is_item, counts_visits)
    return Fleet(network, columns.repeat(first.paths, axis=0), customer, load)
