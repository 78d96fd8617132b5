"""Reads a whole model as fleets of paths, and the rows that are left for the master."""

from dataclasses import dataclass, replace
from enum import IntEnum
from typing import NamedTuple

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
from mipblocks.structure.routes.cycles.circulation import with_cycles
from mipblocks.structure.routes.cycles.strays import strays
from mipblocks.structure.routes.cycles.subtours import SubtourRows, on_possible_cycles
from mipblocks.structure.routes.cycles.useless import are_useless, detours
from mipblocks.structure.routes.fleets import Fleet, all_arcs, fleet_of, identical_vehicles
from mipblocks.structure.routes.implications import Resource, implications
from mipblocks.structure.routes.potentials import potentials
from mipblocks.structure.routes.rest.copies import with_copies
from mipblocks.structure.routes.rest.ownership import ownership
from mipblocks.structure.routes.rest.rest import NONE
from mipblocks.structure.routes.rows import counting_rows, with_rows
from mipblocks.structure.routes.sorting import (
    dependent_columns,
    sorted_rows,
    with_joined_levels,
    with_own_rows,
    with_tight_levels,
)
from mipblocks.structure.routes.visits import Visits, sees_only_visits, visits_of
from mipblocks.structure.tuning import ROUTES


@dataclass(frozen=True, eq=False)
class Routing:
    """``master`` has the rows that the paths do not replace. It has all of the model's columns, and
    then any for cycles. Each adds to the model's column of its ``origin``, unless it ``is_copy``.
    ``master_rows`` gives the place of each of its rows in the model, or -1.

    Of the columns, ``master_columns`` stay. The ``dependents``, such as times and loads, follow
    from the paths, and all others have their ``resting`` value, to which the fleets add.
    ``row_block`` gives the vehicle of each row that speaks of one alone. Such a row of the master
    ``is_own_row``.

    A solution that these paths cannot make has a value of at least ``ceiling``, when minimised.
    Where it ``is_flow``, the paths have no limits, and so give the bound of the LP.
    """

    fleets: list[Fleet]
    master: Model
    origin: Ints
    is_copy: Bools
    master_rows: Ints
    master_columns: Ints
    dependents: Bools
    resting: Floats
    row_block: Ints
    is_own_row: Bools
    is_flow: bool
    ceiling: float = np.inf


class Trust(IntEnum):
    """Which rows are left out of the master, though the paths are not proved to imply them.

    That is a relaxation, so bounds hold, but a set of paths may then fail to be a solution.
    """

    NONE = 0
    RESTS = 1  # those that paths usually imply, and those of a vehicle's rest
    ALL = 2  # also, with no completion, those of the times and loads that only follow the arcs


class _Reading(NamedTuple):
    """What is known before the rows are shared out: the ``resources`` that every path meets, the
    rows that only forbid cycles, and the columns that are ``dependents`` or must ``stay``."""

    model: Model
    arcs: Arcs
    visits: Visits
    resources: list[Resource]
    subtour_rows: Bools
    dependents: Bools
    stay: Bools

    def widened(self, wide: Model, *, by_cycles: bool) -> "_Reading":
        """For a model with further rows and columns."""
        rows, columns = (0, wide.n_rows - self.model.n_rows), (0, wide.n_columns - len(self.stay))
        arcs = replace(self.arcs, conserving=np.pad(self.arcs.conserving, rows))
        visits = visits_of(wide, arcs)
        stand_in = np.pad(self.visits.stand_in, columns, constant_values=by_cycles)
        flags = np.pad(self.dependents, columns), np.pad(self.stay, columns)
        visits, subtour_rows = replace(visits, stand_in=stand_in), np.pad(self.subtour_rows, rows)
        return _Reading(wide, arcs, visits, self.resources, subtour_rows, *flags)


def routing(model: Model, trust: Trust = Trust.ALL) -> Routing | None:
    for arcs in readings(model):
        if not _is_worth_reading(model, arcs):
            continue
        needless = strays(model, arcs) or detours(model, arcs)
        if needless and (found := routing(needless.left_out_of(model), trust)):
            return replace(found, ceiling=min(found.ceiling, needless.ceiling))
        if found := _routing(model, arcs, trust):
            return found
    return None


def _is_worth_reading(model: Model, arcs: Arcs) -> bool:
    is_used = np.bincount(model.matrix.indices, minlength=model.n_columns) > 0
    integers, work = np.sum(model.integer & is_used), arcs.n_vehicles * sum(model.matrix.shape)
    is_network = arcs.n_nodes >= FEWEST_NODES and len(arcs.column) >= ROUTES.least_arcs * integers
    return bool(is_network and arcs.n_vehicles <= ROUTES.most_paths and work <= ROUTES.work)


def _routing(model: Model, arcs: Arcs, trust: Trust) -> Routing | None:
    visits = visits_of(model, arcs)
    if not visits.paths.sum() <= ROUTES.most_paths or visits.paths.min() < 1:
        return None
    is_auxiliary = (np.bincount(arcs.column, minlength=model.n_columns) == 0) & ~visits.stand_in
    model = with_tight_levels(model, is_auxiliary)
    carried = carriers(model, arcs, is_auxiliary)
    resources, subtour_rows, on_cycle = _proof(model, arcs, visits, is_auxiliary, carried)
    if on_cycle.sum() > ROUTES.on_cycles * on_possible_cycles(arcs, []).sum():
        return None
    nothing, trusting = np.zeros(model.n_columns, dtype=bool), trust > Trust.NONE
    dependents = nothing
    if trust is Trust.ALL:
        balances = balance_rows(model, arcs, carried)
        dependents = dependent_columns(model, arcs, visits, is_auxiliary, balances)
    reading = _Reading(model, arcs, visits, resources, subtour_rows, dependents, nothing)
    if not on_cycle.any():
        return _split(reading, trusting)
    wide, origin = with_cycles(model, arcs, visits, on_cycle)
    return _narrowed(_split(reading.widened(wide, by_cycles=True), trusting), model, origin)


def _narrowed(found: Routing | None, model: Model, origin: Ints) -> Routing | None:
    """The routing of a widened model as one of this."""
    return found and replace(
        found,
        origin=origin[found.origin],
        master_rows=np.where(found.master_rows < model.n_rows, found.master_rows, -1),
        row_block=found.row_block[: model.n_rows],
        dependents=found.dependents[: model.n_columns],
    )


def _proof(
    model: Model, arcs: Arcs, visits: Visits, is_auxiliary: Bools, carried: Sparse
) -> tuple[list[Resource], Bools, Bools]:
    """The resources, the rows that only forbid cycles, and the arcs that may yet be on one."""
    implied = implications(model, arcs, visits, is_auxiliary)
    flowing = commodities(model, arcs, visits, implied, carried)
    if (joined := with_joined_levels(model, arcs, is_auxiliary)) is not model:
        implied = implications(joined, arcs, visits, is_auxiliary)
    resources = potentials(model, arcs, implied) + flowing
    subsets = SubtourRows(model, arcs, visits) if on_possible_cycles(arcs, []).any() else None
    no_rows, suspect = np.zeros(model.n_rows, dtype=bool), on_possible_cycles(arcs, resources)
    if subsets and not subsets.forbid_all(suspect):
        is_route = bool(resources) or visits.paths.max() == 1
        if not (is_route and are_useless(model, arcs, visits, implied, suspect)):
            return resources, no_rows, suspect
    if implied.opposed.any():
        resources = potentials(model, arcs, implied.without_cycles()) + flowing
    return resources, subsets.needless if subsets else no_rows, suspect & False


def _split(reading: _Reading, trusting: bool) -> Routing | None:
    """Into the fleets and the master."""
    model, arcs, visits, resources, subtour_rows, dependents, stay = reading
    is_arc = np.bincount(arcs.column, minlength=model.n_columns) > 0
    is_used = np.bincount(model.matrix.indices, minlength=model.n_columns) > 0
    rows = sorted_rows(model, arcs, visits, is_arc, subtour_rows, trusting)
    replaced = rows.replaced | (abs(model.matrix) @ dependents > 0)
    candidates = ~is_arc & ~visits.stand_in & is_used & ~dependents & ~stay & trusting
    owned = ownership(model, arcs, visits, candidates, rows.owner, ~replaced, rows.of_rest)
    if owned.refused.any() and not stay.any():
        wide, origin = with_copies(model, owned.refused, owned.refused_rows)
        copied = reading._replace(stay=owned.refused).widened(wide, by_cycles=False)
        found = _narrowed(_split(copied, trusting), model, origin)
        return found and replace(found, is_copy=np.arange(len(origin)) >= model.n_columns)
    replaced = replaced | owned.rows
    master, source = _master(model, arcs, visits, ~replaced)
    is_needed = is_used | (model.upper != 0) | (model.lower != 0)
    master_columns = np.flatnonzero(~is_arc & ~dependents & ~owned.columns & is_needed)
    if model.integer[master_columns].sum() > is_arc.sum():
        return None
    is_large = master.n_rows > max(ROUTES.small_master, ROUTES.rows_per_node * arcs.n_nodes)
    is_free = not (resources or rows.knapsacks.any() or owned.rows.any() or subtour_rows.any())
    if is_large and (is_free or not (resources or on_possible_cycles(arcs, []).any())):
        return None  # such flows gain little bound, and the master is no smaller than the model

    place = np.full(model.n_rows + 1, NONE)
    place[source[source >= 0]] = np.flatnonzero(source >= 0)
    whole = all_arcs(arcs, resources, master, place[visits.customer])
    rests = owned.by_vehicle(model, arcs, visits, master, place)
    is_item = counting_rows(master) & (master.row_upper == 1)
    counts_visits = sees_only_visits(master, arcs)
    fleets = []
    for alike in identical_vehicles(model, arcs, visits, rows, whole, rests):
        if (fleet := fleet_of(alike, is_item, counts_visits)) is None:
            return None
        fleets.append(fleet)
    row_block = np.where(owned.rows, owned.row_vehicle, np.where(replaced, rows.owner, BORDER))
    if arcs.n_vehicles > 1:
        row_block = with_own_rows(model, row_block, rows.owner, is_arc, visits)
    else:
        row_block[owned.rows] = 0
    return Routing(
        fleets=fleets,
        master=master,
        origin=np.arange(model.n_columns),
        is_copy=np.zeros(model.n_columns, dtype=bool),
        master_rows=source,
        master_columns=master_columns,
        dependents=dependents,
        resting=np.where(owned.columns, owned.resting, 0.0),
        row_block=row_block,
        is_own_row=np.append(row_block, BORDER)[source] != BORDER,
        is_flow=is_free or all(fleet.network.is_plain_flow for fleet in fleets),
    )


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
