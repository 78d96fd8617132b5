"""Reads a whole model as fleets of paths, and the rows that are left for the master."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import (
    Bools,
    Floats,
    Ints,
    Sparse,
    indicator_of,
    row_of_entries,
)
from mipblocks.model import BORDER, Model
from mipblocks.structure.routes.arcs import FEWEST_NODES, Arcs, readings
from mipblocks.structure.routes.commodities import balance_rows, carriers, commodities
from mipblocks.structure.routes.implications import Resource, implications
from mipblocks.structure.routes.network import Network
from mipblocks.structure.routes.potentials import potentials
from mipblocks.structure.routes.rest.ownership import ownership
from mipblocks.structure.routes.rest.reading import side_rules
from mipblocks.structure.routes.rest.rest import NONE, Rest
from mipblocks.structure.routes.rows import counting_rows, with_rows, without_columns
from mipblocks.structure.routes.cycles.strays import strays
from mipblocks.structure.routes.sorting import (
    SortedRows,
    dependent_columns,
    sorted_rows,
    with_own_rows,
    with_tight_levels,
)
from mipblocks.structure.routes.subtours import SubtourRows, on_possible_cycles
from mipblocks.structure.routes.vehicles import Vehicle
from mipblocks.structure.routes.visits import Visits, sees_only_visits, visits_of
from mipblocks.structure.routes.windows import knapsack
from mipblocks.structure.tuning import ROUTES


@dataclass(frozen=True, eq=False)
class Fleet:
    """Identical vehicles. ``columns`` has the model's column of each variable, by path.

    By node, ``customer`` is the master's row that allows one visit, or -1, and ``load`` is the
    share that a visit takes of the vehicle.
    """

    network: Network
    columns: Ints
    customer: Ints
    load: Floats

    def points_of(self, values: Floats, count: int) -> Floats:
        """The model's values of one row of ``columns`` as so many points, a row for each."""
        network, size = self.network, len(self.network.tail)
        paths = network.paths_of(values[:size], count)
        if (rest := network.rest) is None:
            return paths
        is_there = [
            np.isin(rest.customer, [NONE, *self.customer[network.head[path > 0]]]) for path in paths
        ]
        return np.hstack([paths, is_there * (values[size:] - rest.resting)])


@dataclass(frozen=True, eq=False)
class Routing:
    """``master`` has the rows that the paths do not replace, over all of the model's columns.

    Of those, ``master_columns`` stay. The ``dependents``, such as times and loads, follow from the
    paths, and all others have their ``resting`` value, to which the fleets add. ``row_block`` gives
    the vehicle of each row that speaks of one alone. Such a row of the master ``is_own_row``.

    A solution that these paths cannot make has a value of at least ``ceiling``, when minimised.
    """

    fleets: list[Fleet]
    master: Model
    master_columns: Ints
    dependents: Bools
    resting: Floats
    row_block: Ints
    is_own_row: Bools
    ceiling: float = np.inf


def routing(model: Model, *, trusting: bool = True) -> Routing | None:
    """With ``trusting``, the rows that paths usually imply are left out of the master too.

    That is a relaxation, so bounds hold, but a set of paths may then fail to be a solution.
    """
    for arcs in readings(model):
        if needless := strays(model, arcs):
            found = routing(without_columns(model, needless.columns), trusting=trusting)
            found = found and replace(found, ceiling=min(found.ceiling, needless.ceiling))
        if found := (needless and found) or _routing(model, arcs, trusting):
            return found
    return None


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
    model = with_tight_levels(model, is_auxiliary)
    carried = carriers(model, arcs, is_auxiliary)
    if (proved := _resources(model, arcs, visits, is_auxiliary, carried)) is None:
        return None
    resources, subtour_rows = proved

    rows = sorted_rows(model, arcs, visits, is_arc, subtour_rows, trusting)
    dependents = np.zeros(model.n_columns, dtype=bool)
    if trusting:
        balances = balance_rows(model, arcs, carried)
        dependents = dependent_columns(model, arcs, visits, is_auxiliary, balances)
    replaced = rows.replaced | (abs(model.matrix) @ dependents > 0)
    candidates = is_auxiliary & is_used & ~dependents & trusting
    owned = ownership(model, arcs, visits, candidates, rows.owner, ~replaced, rows.of_rest)
    replaced = replaced | owned.rows
    master, origin = _master(model, arcs, visits, ~replaced)
    is_needed = is_used | (model.upper != 0) | (model.lower != 0)
    master_columns = np.flatnonzero(~is_arc & ~dependents & ~owned.columns & is_needed)
    if model.integer[master_columns].sum() > is_arc.sum():
        return None

    is_large = master.n_rows > max(ROUTES.small_master, ROUTES.rows_per_node * arcs.n_nodes)
    if is_large and not on_possible_cycles(arcs, []).any() and not resources:
        return None  # such flows gain little bound, and the master is no smaller than the model

    place = np.full(model.n_rows + 1, NONE)
    place[origin[origin >= 0]] = np.flatnonzero(origin >= 0)
    whole = _all_arcs(arcs, resources, master, place[visits.customer])
    rests = owned.by_vehicle(model, arcs, visits, master, place)
    is_item = counting_rows(master) & (master.row_upper == 1)
    counts_visits = sees_only_visits(master, arcs)
    fleets = []
    for alike in _identical_vehicles(model, arcs, visits, rows, whole, rests):
        if (fleet := _fleet(alike, is_item, counts_visits)) is None:
            return None
        fleets.append(fleet)
    row_block = np.where(owned.rows, owned.row_vehicle, np.where(replaced, rows.owner, BORDER))
    if arcs.n_vehicles > 1:
        row_block = with_own_rows(model, row_block, rows.owner, is_arc, visits)
    else:
        row_block[owned.rows] = 0
    is_own_row = np.append(row_block, BORDER)[origin] != BORDER
    resting = np.where(owned.columns, owned.resting, 0.0)
    return Routing(fleets, master, master_columns, dependents, resting, row_block, is_own_row)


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


def _all_arcs(arcs: Arcs, resources: list[Resource], master: Model, customer: Ints) -> Vehicle:
    """As one vehicle, from which the real ones are cut."""
    return Vehicle(
        column=arcs.column,
        tail=arcs.tail,
        head=arcs.head,
        cost=(-master.cost if master.maximize else master.cost)[arcs.column],
        in_master=master.matrix[:, arcs.column].T.tocsr(),
        resources=resources,
        customer=customer,
        paths=0,
        may_rest=True,
    )


def _identical_vehicles(
    model: Model,
    arcs: Arcs,
    visits: Visits,
    rows: SortedRows,
    whole: Vehicle,
    rests: Iterator[Rest | None],
) -> list[list[Vehicle]]:
    alike = defaultdict(list)
    for k, rest in enumerate(rests):
        vehicle = whole.with_arcs(np.flatnonzero(arcs.vehicle == k))
        own = [r for r in vehicle.resources if np.isfinite(r.latest).any() or r.is_dead.any()]
        own += _knapsacks(model, vehicle, rows.knapsacks & (rows.owner == k))
        paths, may_rest = int(visits.paths[k]), bool(rows.may_rest[k])
        vehicle = replace(vehicle, resources=own, paths=paths, may_rest=may_rest, rest=rest)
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
    if rest := alike[0].rest:
        network = replace(network, rules=side_rules(rest, alike[0].stops()).of_arcs(first.column))
        columns = np.hstack([columns, [vehicle.rest.column for vehicle in alike if vehicle.rest]])
    return Fleet(network, columns.repeat(first.paths, axis=0), customer, load)
