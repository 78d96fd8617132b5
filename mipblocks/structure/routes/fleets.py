"""Groups a model's vehicles into fleets of identical ones, each with its network."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from mipblocks.common.arrays import Bools, Floats, Ints
from mipblocks.model import Model
from mipblocks.structure.routes.arcs import Arcs
from mipblocks.structure.routes.implications import Resource
from mipblocks.structure.routes.network import Network
from mipblocks.structure.routes.rest.reading import side_rules
from mipblocks.structure.routes.rest.rest import NONE, Rest
from mipblocks.structure.routes.sorting import SortedRows
from mipblocks.structure.routes.vehicles import Vehicle
from mipblocks.structure.routes.visits import Visits
from mipblocks.structure.routes.windows import knapsack


@dataclass(frozen=True, eq=False)
class Fleet:
    """Identical vehicles. ``columns`` has the model's column of each variable, by path.

    By node, ``customer`` is the master's row that allows one visit, or -1, and ``load`` is the
    share that a visit takes of the vehicle. It ``is_guided`` unless it has a rest, and no time or
    load that would keep its paths few.
    """

    network: Network
    columns: Ints
    customer: Ints
    load: Floats
    is_guided: bool = True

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


def all_arcs(arcs: Arcs, resources: list[Resource], master: Model, customer: Ints) -> Vehicle:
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


def identical_vehicles(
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


def fleet_of(alike: list[Vehicle], is_item: Bools, counts_visits: Bools) -> Fleet | None:
    """None if no arc is left, which other methods will make more of."""
    first = replace(alike[0], column=np.arange(len(alike[0].column))).pruned()
    if not len(first.customer):
        return None
    first = first.in_driving_order()
    columns = np.array([vehicle.column[first.column] for vehicle in alike])
    customer, load = np.pad(first.customer, 1, constant_values=-1), np.pad(first.loads(), 1)
    network = first.network(is_item, counts_visits)
    if rest := alike[0].rest:
        cases = side_rules(rest, alike[0].stops())
        network = replace(network, rules=tuple(rules.of_arcs(first.column) for rules in cases))
        columns = np.hstack([columns, [vehicle.rest.column for vehicle in alike if vehicle.rest]])
    levels = (level for rules in network.rules for level in rules.levels)
    is_guided = not rest or bool(first.resources) or any(one.column.max() >= 0 for one in levels)
    return Fleet(network, columns.repeat(first.paths, axis=0), customer, load, is_guided)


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
