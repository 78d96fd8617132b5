"""Sums rows so that columns cancel (Fourier and Motzkin), until a level has one column at a stop.

Modellers keep a time of arrival and one of departure, or count overtime from hours worked and those
from two times. A sum of rows holds wherever they do, so any choice of columns is sound.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import (
    Bools,
    Floats,
    Ints,
    Sparse,
    extremes_in_rows,
    first_and_last,
    indicator_of,
    ranges,
    row_of_entries,
)
from mipblocks.structure.tuning import RESTS


class RestRows(NamedTuple):
    """``on_arcs @ x + terms @ y <= side``."""

    on_arcs: Sparse
    terms: Sparse
    side: Floats

    def summed(self, weights: Sparse) -> "RestRows":
        on_arcs, terms = ((weights @ part).sorted_indices() for part in self[:2])
        return RestRows(on_arcs, terms, weights @ self.side)


def with_sums(system: RestRows, is_free: Bools) -> RestRows:
    """Also the sums that lack a free column which has few rows, and no arcs in them."""
    has_arcs, sizes = np.diff(system.on_arcs.indptr) > 0, 1.0 * (system.terms != 0).T
    chosen = is_free & (sizes.sum(axis=1) <= RESTS.few_rows) & (sizes @ has_arcs == 0)
    sums = _cancelling(system, chosen)
    return system.summed(sparse.vstack([sparse.eye_array(len(system.side)), sums], format="csr"))


def without_departures(
    system: RestRows, tail: Ints, head: Ints, lower: Floats, upper: Floats, is_free: Bools
) -> RestRows:
    """Where a row joins a column that only the arcs into a stop move to one that only the arcs out
    of it move, the second is summed out. The ends are negative at the depot."""
    terms, length = system.terms, np.diff(system.terms.indptr)
    has_arcs, size = np.diff(system.on_arcs.indptr) > 0, int(max(tail.max(), head.max())) + 2
    is_short = (length >= 2) & (length <= RESTS.most_terms)
    plain = terms[is_short & ~has_arcs]
    if not plain.nnz:
        return system
    leaves, enters = (_only_stop(system, is_short, end, size) for end in (tail, head))
    leaves, enters = (
        np.where(is_free & (b < 0), a, -1) for a, b in ((leaves, enters), (enters, leaves))
    )
    row, column = row_of_entries(plain), plain.indices
    first, last = first_and_last(plain, enters, size)
    is_second = (leaves[column] >= 0) & (leaves[column] == first[row]) & (first == last)[row]
    chosen = np.bincount(column[is_second], minlength=len(lower)) > 0
    if not chosen.any():
        return system
    for _ in range(2):  # a row may have two of them
        system = _with_bounds(system, chosen, lower, upper)
        others = np.flatnonzero(abs(system.terms) @ chosen == 0)
        kept = indicator_of(others, len(system.side))
        system = system.summed(sparse.vstack([kept, _cancelling(system, chosen)], format="csr"))
    return system.summed(
        indicator_of(np.flatnonzero(abs(system.terms) @ chosen == 0), len(system.side))
    )


def _only_stop(system: RestRows, is_short: Bools, end: Ints, size: int) -> Ints:
    """For each column, the stop that is this end of every arc that moves it, or -1."""
    part = system.on_arcs
    first, last = extremes_in_rows(part, end[part.indices].clip(-1) + 1, -1)
    is_link = is_short & (first == last) & (np.diff(part.indptr) <= RESTS.most_terms)
    first, last = first_and_last(system.terms.T.tocsr(), np.where(is_link, first, -1), size + 1)
    return np.where(first == last, last - 1, -1)


def _with_bounds(system: RestRows, chosen: Bools, lower: Floats, upper: Floats) -> RestRows:
    above, below = (np.flatnonzero(chosen & np.isfinite(side)) for side in (upper, lower))
    bounds = indicator_of(above, len(chosen)), -indicator_of(below, len(chosen))
    no_arcs = sparse.csr_array((len(above) + len(below), system.on_arcs.shape[1]))
    return RestRows(
        sparse.vstack([system.on_arcs, no_arcs], format="csr"),
        sparse.vstack([system.terms, *bounds], format="csr"),
        np.concatenate([system.side, upper[above], -lower[below]]),
    )


def _cancelling(system: RestRows, chosen: Bools) -> Sparse:
    """The weights of each pair of rows in which a chosen column cancels, and one has no arcs."""
    by_column = (system.terms @ sparse.diags_array(1.0 * chosen)).T.tocsr()
    is_plain, parts = np.diff(system.on_arcs.indptr) == 0, []
    for sign, may_be_plain in ((1, True), (-1, False)):
        first = (sign * by_column).maximum(0) @ sparse.diags_array(1.0 * is_plain)
        second = (-sign * by_column).maximum(0) @ sparse.diags_array(
            1.0 * (~is_plain | may_be_plain)
        )
        start, entries = ranges(second.indptr, row_of_entries(first))
        own = np.arange(first.nnz).repeat(np.diff(start))
        parts.append(
            sparse.diags_array(1 / first.data[own])
            @ indicator_of(first.indices[own], len(is_plain))
            + sparse.diags_array(1 / second.data[entries])
            @ indicator_of(second.indices[entries], len(is_plain))
        )
    return sparse.vstack(parts, format="csr")
