"""Sums the rows by which one vehicle's visit switches on a column that all vehicles share.

"If it leaves this depot and visits j, then j is assigned to the depot" gives no bound, and there is
one for each vehicle. A customer is visited once, so the visits of all vehicles together are at most
that column. This row allows the same whole solutions, and treats identical vehicles alike.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import (
    Bools,
    Floats,
    Ints,
    Sparse,
    distinct_values,
    extremes_in_rows,
    indicator_of,
    largest_in_rows,
    least_in_rows,
    per_row,
    row_of_entries,
    sum_in_rows,
)
from mipblocks.model import Model
from mipblocks.simplify.steps import NEW, Step, derived
from mipblocks.structure.routes.arcs import Arcs
from mipblocks.structure.routes.network import DEPOT
from mipblocks.structure.routes.visits import Visits


class _Links(NamedTuple):
    """``terms @ arcs - weight * x[switch] <= side``, with positive terms on one vehicle's arcs."""

    rows: Ints
    terms: Sparse
    vehicle: Ints
    switch: Ints
    weight: Floats
    side: Floats


def summed_links(model: Model, arcs: Arcs, visits: Visits) -> Step | None:
    """For a model whose paths are all there is to a solution: no cycle may avoid the depot."""
    links = _links(model, arcs, visits)
    if not len(links.rows):
        return None
    terms, leaving = _without_departures(links, arcs)
    visiting = largest_in_rows(terms, terms.data)
    is_bare, (is_entry, is_exit) = (
        visiting == 0,
        (_is_star(terms, e) for e in (arcs.head, arcs.tail)),
    )
    is_visit = (is_entry | is_exit) & (least_in_rows(terms, terms.data) == visiting)
    excess = leaving + visiting - links.side
    is_met = (is_bare | is_visit) & (excess <= 0)
    is_switch = np.where(
        model.integer[links.switch], excess <= links.weight, excess == links.weight
    )
    forces = (is_bare | (is_visit & (leaving <= links.side))) & (excess > 0) & is_switch
    if not np.any(forces | is_met):
        return None

    # By arc and switch: whether the one forces the other, counted at the arc's head or at its tail.
    switches = indicator_of(links.switch, model.n_columns)
    by_head, by_tail = (
        terms[chosen].T @ switches[chosen] > 0 for chosen in (forces & is_entry, forces & ~is_entry)
    )
    of_vehicle = indicator_of(arcs.vehicle, arcs.n_vehicles)
    always = (
        indicator_of(links.vehicle, arcs.n_vehicles)[forces & is_bare].T
        @ switches[forces & is_bare]
    )
    for forced, ends in ((by_head, _departures(arcs)), (by_tail, _returns(arcs))):
        always += _with_all(of_vehicle.T @ sparse.diags_array(1.0 * ends), forced)
    always = of_vehicle @ always > 0
    by_head = by_head + always.multiply((arcs.head != DEPOT)[:, None]).tocsr()
    sums = [
        _sums(model, arcs.column, visits.customer[end], forced)
        for forced, end in ((by_head, arcs.head), (by_tail > always, arcs.tail))
    ]
    kept = np.delete(np.arange(model.n_rows), links.rows[forces | is_met])
    matrix = sparse.vstack([model.matrix[kept], *sums], format="csr")
    rows = np.append(kept, np.full(matrix.shape[0] - len(kept), NEW))
    lower, columns = np.append(model.row_lower, -np.inf)[rows], np.arange(model.n_columns)
    return Step(derived(model, matrix, rows, columns, row_lower=lower), rows, columns)


def _links(model: Model, arcs: Arcs, visits: Visits) -> _Links:
    """Of vehicles that drive once and meet only customers, on columns that others use too."""
    is_other = np.bincount(arcs.column, minlength=model.n_columns) == 0
    is_one_sided = np.isinf(model.row_lower) != np.isinf(model.row_upper)
    rows = np.flatnonzero(is_one_sided & ((model.matrix != 0) @ (1.0 * is_other) == 1))
    sign = np.where(np.isinf(model.row_lower[rows]), 1.0, -1.0)
    matrix = (sparse.diags_array(sign) @ model.matrix[rows]).tocsr()
    side = np.where(sign > 0, model.row_upper[rows], -model.row_lower[rows])
    entries = is_other[matrix.indices]
    switch, weight = matrix.indices[entries].astype(np.int64), -matrix.data[entries]
    terms = matrix[:, arcs.column]
    vehicle, last = extremes_in_rows(terms, arcs.vehicle[terms.indices])
    is_plain = visits.paths == 1
    is_plain[
        arcs.vehicle[(arcs.head != DEPOT) & (np.append(visits.customer, 0)[arcs.head] < 0)]
    ] = False
    fits = per_row(terms, np.logical_and, terms.data > 0, False) & (vehicle == last)
    fits &= is_plain[vehicle] & (weight > 0) & (side >= 0) & (model.lower[switch] >= 0)
    users = distinct_values(switch[fits] * arcs.n_vehicles + vehicle[fits]) // arcs.n_vehicles
    fits &= np.bincount(users, minlength=model.n_columns)[switch] > 1
    return _Links(*(part[fits] for part in (rows, terms, vehicle, switch, weight, side)))


def _departures(arcs: Arcs) -> Bools:
    return np.asarray((arcs.tail == DEPOT) & (arcs.head != DEPOT))


def _returns(arcs: Arcs) -> Bools:
    return np.asarray((arcs.tail != DEPOT) & (arcs.head == DEPOT))


def _without_departures(links: _Links, arcs: Arcs) -> tuple[Sparse, Floats]:
    """The terms less what any path with a visit adds to them by leaving and returning, and that."""
    terms, leaving = links.terms.copy(), np.zeros(len(links.rows))
    for ends in (_departures(arcs), _returns(arcs)):
        is_end, needed = ends[terms.indices], np.bincount(arcs.vehicle, ends)[links.vehicle]
        has_all = (sum_in_rows(terms, is_end) == needed) & (needed > 0)
        common = np.where(has_all, least_in_rows(terms, np.where(is_end, terms.data, np.inf)), 0.0)
        terms.data -= is_end * common[row_of_entries(terms)]
        leaving += common
    terms.eliminate_zeros()
    return terms, leaving


def _is_star(terms: Sparse, end: Ints) -> Bools:
    """Whether a row's arcs all have the same node at that end, so that a path takes at most one."""
    first, last = extremes_in_rows(terms, end[terms.indices], DEPOT)
    return np.asarray((first == last) & (first != DEPOT))


def _with_all(sets: Sparse, forced: Sparse) -> Sparse:
    """By set of arcs and switch, whether all of the arcs force it."""
    count = (sets @ (1.0 * forced)).tocsr()
    count.data = 1.0 * (count.data == sets.sum(axis=1)[row_of_entries(count)])
    return count


def _sums(model: Model, column: Ints, customer: Ints, forced: Sparse) -> Sparse:
    """For each switch and customer, the arcs there that force it, less the switch."""
    arc, switch = forced.nonzero()
    pairs, row = np.unique(
        switch.astype(np.int64) * model.n_rows + customer[arc], return_inverse=True
    )
    shape = len(pairs), model.n_columns
    visiting = sparse.csr_array((np.ones(len(arc)), (row, column[arc])), shape)
    return visiting - indicator_of(pairs // model.n_rows, model.n_columns)
