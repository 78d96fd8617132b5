"""Sorts a routing model's rows and columns by what the paths make of them."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import (
    Bools,
    Ints,
    extremes_in_rows,
    indicator_of,
    largest_in_rows,
)
from mipblocks.model import BORDER, Model
from mipblocks.model.mip import with_parts
from mipblocks.model.propagation import UpperLimits, rounded_inwards
from mipblocks.structure.graph import components
from mipblocks.structure.routes.arcs import FEWEST_NODES, Arcs
from mipblocks.structure.routes.rest.elimination import RestRows, with_sums, without_departures
from mipblocks.structure.routes.rows import as_upper_limits, counting_rows, is_binary, with_rows
from mipblocks.structure.routes.visits import Visits
from mipblocks.structure.tuning import RESTS, ROUTES


class SortedRows(NamedTuple):
    """By row, the vehicle that has all its arcs, and whether it is one of that vehicle's
    ``knapsacks`` or is ``replaced`` by the paths. A row of arcs alone that is neither may be
    ``of_rest``. By vehicle, whether the rows let it stay at home."""

    owner: Ints
    knapsacks: Bools
    replaced: Bools
    of_rest: Bools
    may_rest: Bools


def with_tight_levels(model: Model, is_auxiliary: Bools) -> Model:
    """With the bounds that rows among times and loads alone imply, as a ride time does a window."""
    rows = (abs(model.matrix) @ ~is_auxiliary == 0) & (np.diff(model.matrix.indptr) == 2)
    if not rows.any():
        return model
    limits = UpperLimits.of(model.matrix[rows], model.row_lower[rows], model.row_upper[rows])
    lower, upper = model.lower, model.upper
    for _ in range(RESTS.propagations):
        least, most = rounded_inwards(model.integer, *limits.propagate(lower, upper, 0.0))
        lower, upper = np.maximum(lower, least), np.minimum(upper, most)
    return model if (lower > upper).any() else with_parts(model, lower=lower, upper=upper)


def with_joined_levels(model: Model, arcs: Arcs, is_auxiliary: Bools) -> Model:
    """A relaxation in which a time of arrival and one of departure are one level."""
    sizes, is_other = abs(model.matrix), np.bincount(arcs.column, minlength=model.n_columns) == 0
    if not np.any((sizes @ ~is_auxiliary == 0) & (np.diff(sizes.indptr) > 1)):
        return model
    matrix, side = as_upper_limits(model, sizes @ is_auxiliary > 0)
    system = RestRows(matrix[:, arcs.column], matrix @ sparse.diags_array(1.0 * is_other), side)
    is_free = is_auxiliary & ~model.integer
    system = with_sums(system, is_free)
    joined = without_departures(system, arcs.tail, arcs.head, model.lower, model.upper, is_free)
    if joined is system:
        return model
    matrix = joined.terms + joined.on_arcs @ indicator_of(arcs.column, model.n_columns)
    return with_rows(model, matrix, np.full(len(joined.side), -np.inf), joined.side)


def sorted_rows(
    model: Model, arcs: Arcs, visits: Visits, is_arc: Bools, subtour_rows: Bools, trusting: bool
) -> SortedRows:
    """The dependents' rows are not yet among the replaced ones."""
    owner, sizes = owners(model, arcs), abs(model.matrix)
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
    # A row that asks for a visit or a job is the master's, even if one vehicle alone can do it.
    of_rest = is_private & ~replaced & (sizes @ ~is_arc == 0) & (np.diff(visits.stops.indptr) != 1)
    of_rest &= ~(counting_rows(model) & (model.row_lower > 0)) & (trusting and arcs.n_vehicles > 1)
    return SortedRows(owner, knapsacks, replaced, of_rest, may_rest)


def owners(model: Model, arcs: Arcs) -> Ints:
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
    """A single path's own long rows, if it has only a few, or few that are not on two visits."""
    is_long = private & ~arcs.conserving & (np.diff(visits.stops.indptr) != 1)
    is_long &= np.diff(model.matrix.indptr) >= FEWEST_NODES
    is_few = (np.bincount(owner[is_long], minlength=arcs.n_vehicles) <= ROUTES.most_resources)[
        owner
    ]
    if arcs.n_vehicles == 1 or is_few[is_long].all():
        return np.asarray(is_long & is_few)
    part = abs(model.matrix[:, arcs.column]).sign()
    met = (part @ sum(indicator_of(end, arcs.n_nodes) for end in (arcs.tail, arcs.head))).tocsr()
    is_long &= is_few | (2 * largest_in_rows(met, met.data) < np.diff(part.indptr))
    count = np.bincount(owner[is_long], minlength=arcs.n_vehicles)
    return np.asarray(is_long & (count <= ROUTES.most_knapsacks)[owner])


def dependent_columns(
    model: Model, arcs: Arcs, visits: Visits, is_auxiliary: Bools, balances: Bools
) -> Bools:
    """The families of columns that cost nothing, hold no choice, and only move along the arcs."""
    matrix, part = model.matrix, model.matrix[:, arcs.column]
    family = components(model, np.append(np.zeros(model.n_rows, dtype=bool), ~is_auxiliary))
    has_arc = np.diff(part.indptr) > 0
    stop = np.append(
        np.where(visits.customer < 0, -2 - np.arange(arcs.n_nodes), visits.customer), -1
    )
    edge = np.unique(
        np.sort([stop[arcs.tail], stop[arcs.head]], axis=0), axis=1, return_inverse=True
    )[1]
    first, last = extremes_in_rows(part, edge.ravel()[part.indices])
    is_side_row = ~(has_arc & (first == last)) & ~balances & (abs(matrix).sign() @ is_auxiliary > 1)
    is_side_row |= ~has_arc & ~balances & (np.diff(matrix.indptr) > 1)
    spoils = np.append(is_side_row, (model.cost != 0) | is_binary(model))
    is_steered = np.bincount(family[: model.n_rows], has_arc, family.max() + 1) > 0
    is_steered |= np.bincount(family) == 1
    is_dependent = is_steered & (np.bincount(family, spoils) == 0)
    return np.asarray(is_auxiliary & is_dependent[family[model.n_rows :]])


def with_own_rows(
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
