"""Works out what taking an arc asks of the columns that are no arcs, however large the big M."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Floats, Ints, Sparse, largest_in_rows, row_of_entries
from mipblocks.model import Model
from mipblocks.structure.routes.arcs import Arcs
from mipblocks.structure.routes.rows import as_upper_limits, least_terms
from mipblocks.structure.routes.visits import Visits


class Resource(NamedTuple):
    """By arc, as in `Network`. An arc that ``is_dead`` is in no solution."""

    step: Floats
    ready: Floats
    latest: Floats
    is_dead: Bools

    def of_arcs(self, chosen: Ints) -> "Resource":
        return Resource(
            self.step[chosen], self.ready[chosen], self.latest[chosen], self.is_dead[chosen]
        )


class Implications(NamedTuple):
    """If ``arc[e]`` is taken, then ``terms[row[e]] @ x <= room[e]``.

    The arc ``is_main`` if none weighs more in that row. ``opposed`` is what ``room`` gives to the
    arc back, which need not be given once cycles are known to be forbidden.
    """

    terms: Sparse
    row: Ints
    arc: Ints
    room: Floats
    is_main: Bools
    opposed: Floats

    def without_cycles(self) -> "Implications":
        return self._replace(room=self.room - self.opposed)

    def window(self, model: Model, column: Ints, sign: Floats) -> tuple[Floats, Floats]:
        """The range of ``sign * x[column]`` when an arc is taken. Both are given by arc."""
        lower, upper = model.lower[column], model.upper[column]
        alone = np.flatnonzero(np.diff(self.terms.indptr)[self.row] == 1)
        entry, arc = self.terms.indptr[self.row[alone]], self.arc[alone]
        value, fits = self.terms.data[entry], self.terms.indices[entry] == column[arc]
        limit = self.room[alone] / value
        np.minimum.at(upper, arc[fits & (value > 0)], limit[fits & (value > 0)])
        np.maximum.at(lower, arc[fits & (value < 0)], limit[fits & (value < 0)])
        return np.where(sign > 0, lower, -upper), np.where(sign > 0, upper, -lower)


def implications(model: Model, arcs: Arcs, visits: Visits, is_auxiliary: Bools) -> Implications:
    matrix, side = as_upper_limits(model, abs(model.matrix) @ is_auxiliary > 0)
    standing = matrix @ sparse.diags_array(1.0 * visits.stand_in)
    least = least_terms(model, standing)
    side = side - np.bincount(row_of_entries(standing), least, len(side))
    part = matrix[:, arcs.column]
    row, arc = row_of_entries(part), part.indices.astype(np.int64)
    most = np.min([model.upper[arcs.column], *(visits.most[end] for end in arcs.stops)], axis=0)
    easing = np.where(part.data < 0, -part.data * most[arc], 0.0)
    given, opposed = easing.copy(), np.zeros(len(row))
    if len(mixed := np.flatnonzero((np.bincount(row, easing > 0, len(side)) > 0)[row])):
        others, opposed[mixed] = _eased_by(arcs, visits, row[mixed], arc[mixed], easing[mixed])
        given[mixed] += others
    room = side[row] - part.data.clip(0) + given
    is_main = part.data == largest_in_rows(part, part.data.clip(0))[row]
    terms = matrix @ sparse.diags_array(1.0 * is_auxiliary)
    # Where an arc without a bound eases a row, that row implies nothing.
    is_known = np.isfinite(room)
    room, opposed = np.where(is_known, room, np.inf), np.where(is_known, opposed, 0.0)
    return Implications(terms, row, arc, room, is_main, opposed)


def _eased_by(
    arcs: Arcs, visits: Visits, row: Ints, arc: Ints, easing: Floats
) -> tuple[Floats, Floats]:
    """How much the other arcs of each entry's row can ease it, and how much the arc back can.

    Arcs exclude each other at a stop of one visit, and at a customer whatever their vehicles.
    """
    size, own = len(visits.most) + len(visits.counts), np.arange(len(row))
    ends = [end[arc] for end in arcs.stops]
    customer = np.pad(visits.customer, (0, arcs.n_vehicles), constant_values=-1)
    tail, head = (np.where(customer[e] < 0, e, len(visits.most) + customer[e]) for e in ends)

    def total(keys: Ints, wanted: Ints | None = None) -> Floats:
        distinct, group = np.unique(keys, return_inverse=True)
        sums = np.asarray(np.bincount(group, easing), dtype=np.float64)
        if wanted is None:
            return sums[group]
        place = np.minimum(np.searchsorted(distinct, wanted), len(distinct) - 1)
        return np.where(distinct[place] == wanted, sums[place], 0.0)

    def pair(first: Ints, second: Ints) -> Ints:
        return (row * size + first) * size + second

    at_tail, at_head = (visits.most[end] <= 1 for end in ends)
    with np.errstate(invalid="ignore"):
        excluded = total(np.where(at_tail, row * size + tail, -1 - own))
        excluded += total(np.where(at_head, row * size + head, -1 - own))
        excluded -= total(np.where(at_tail & at_head, pair(tail, head), -1 - own))
        back = total(pair(*ends), pair(*ends[::-1]))
        any_back = total(pair(tail, head), pair(head, tail))
        excluded += np.where(at_tail & at_head & arcs.is_inner[arc], any_back - back, 0.0)
        return total(row) - excluded, np.where(arcs.is_inner[arc], back, 0.0)
