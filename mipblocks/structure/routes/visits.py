"""Finds the rows that count how often nodes are visited, and how often vehicles leave."""

from dataclasses import dataclass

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
from mipblocks.model import Model
from mipblocks.model.colours import colour_of, coloured
from mipblocks.structure.products import has_entries
from mipblocks.structure.routes.arcs import Arcs
from mipblocks.structure.routes.rows import counting_rows


@dataclass(frozen=True, eq=False)
class Visits:
    """A stop is a node, or a vehicle's depot as in `Arcs.stops`.

    A row that ``counts`` sums the visits of its ``stops``, and perhaps some columns that
    ``stand_in`` for a visit. Those rows leave a stop so many ``allowed`` visits, and its arcs'
    bounds at ``most`` so many. A node's ``customer`` is the row that allows it one among most
    vehicles, or -1. A row ``is_repeated`` if an earlier one says the same of the same stops.
    """

    counts: Bools
    stops: Sparse
    stand_in: Bools
    allowed: Floats
    most: Floats
    customer: Ints
    is_repeated: Bools

    @property
    def paths(self) -> Floats:
        """The most that each vehicle drives."""
        return self.most[len(self.customer) :]


def visits_of(model: Model, arcs: Arcs) -> Visits:
    rows = sparse.diags_array(1.0 * (counting_rows(model) & ~arcs.conserving)) @ model.matrix
    stops, counts = _whole_stars(rows[:, arcs.column], arcs)
    row, stop = row_of_entries(stops), stops.indices
    most = np.full(stops.shape[1], np.inf)
    np.minimum.at(most, stop, np.floor(model.row_upper[row] + 1e-6))
    allowed = most
    for end in arcs.stops:
        most = np.minimum(most, np.bincount(end, model.upper[arcs.column], len(most)))

    is_other = 1.0 - np.bincount(arcs.column, minlength=model.n_columns)
    others = model.matrix[counts] @ sparse.diags_array(is_other)
    meaning = sum(
        coloured(part, part.data) @ colour_of(np.arange(part.shape[1]) + shift)
        for part, shift in ((stops[counts], 0.5), (others, 0.0))
    ) + colour_of(model.row_lower[counts], model.row_upper[counts])
    is_repeated = counts.copy()
    is_repeated[np.flatnonzero(counts)[np.unique(meaning, return_index=True)[1]]] = False

    vehicle = np.zeros(len(most), dtype=np.int64)
    for end in arcs.stops:
        vehicle[end] = arcs.vehicle
    vehicles = np.diff((stops @ indicator_of(vehicle, arcs.n_vehicles)).indptr)
    is_customer = (model.row_upper == 1) & ~is_repeated & (np.diff(stops.indptr) == vehicles)
    chosen = np.flatnonzero(is_customer[row])
    chosen = chosen[np.lexsort((model.row_lower[row[chosen]], vehicles[row[chosen]]))]
    customer = np.full(len(most), -1)
    customer[stop[chosen]] = row[chosen]
    stand_in = np.bincount(others.indices, minlength=model.n_columns) > 0
    return Visits(counts, stops, stand_in, allowed, most, customer[: arcs.n_nodes], is_repeated)


def sees_only_visits(model: Model, arcs: Arcs) -> Bools:
    """The rows in which the arcs only count visits, whatever other columns stand beside them."""
    terms = model.matrix[:, arcs.column]
    is_unit = per_row(terms, np.logical_and, terms.data == 1, False)
    return _whole_stars((sparse.diags_array(1.0 * is_unit) @ terms).tocsr(), arcs)[1]


def _whole_stars(rows: Sparse, arcs: Arcs) -> tuple[Sparse, Bools]:
    """For each vehicle, a row must have all arcs into some stops, or all arcs out of them."""
    size = arcs.n_nodes + arcs.n_vehicles
    left = (rows @ indicator_of(arcs.vehicle, arcs.n_vehicles)).tocsr()
    found, missing = sparse.csr_array((rows.shape[0], size)), np.diff(left.indptr)
    is_empty = missing == 0
    tails, heads = arcs.stops
    depot = np.arange(size) >= arcs.n_nodes
    for end, allowed in ((tails, depot), (heads, depot), (heads, ~depot), (tails, ~depot)):
        owner = np.full(size, -1)
        owner[end] = arcs.vehicle
        of_vehicle = indicator_of(owner, arcs.n_vehicles)
        met = (rows @ indicator_of(end, size)).tocsr()
        degree = np.bincount(end, minlength=size)
        met.data *= (met.data == degree[met.indices]) & allowed[met.indices]
        is_whole = (left > 0) > ((met @ of_vehicle) != left)
        in_whole = has_entries(is_whole, row_of_entries(met), owner[met.indices])
        met.data = 1.0 * (met.data > 0) * in_whole
        found = found + met
        left = left - left.multiply(is_whole)
        missing = missing - is_whole.sum(axis=1)
    counts = (missing == 0) & ~is_empty
    stops = (sparse.diags_array(1.0 * counts) @ found).tocsr()
    stops.eliminate_zeros()
    return stops, counts
