"""Adds further rows to a border row, so that awkward continuous variables cancel."""

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Floats, Ints
from mipblocks.solve.cuts.original.distances import Distances
from mipblocks.solve.cuts.original.inequalities import Inequalities, least_of_each, spans
from mipblocks.solve.cuts.original.system import ZERO, Point
from mipblocks.solve.cuts.tuning import CUTS

LARGEST_FACTOR = 1e4  # on a row that is added to another, and its inverse the least
CANCELLED = 1e-14  # of a coefficient: what is left of it after such a sum is rounding error


def starting_rows(point: Point) -> Ints:
    """The tightest border rows that rounding or aggregation could make something of."""
    system = point.system
    rows = np.flatnonzero(~system.unit[: system.n_border])
    if not len(rows):
        return rows
    border = system.border
    rows = rows[border.total((point.fractional | ~system.integer)[border.column])[rows] > 0]
    looseness = point.slack[rows] / border.largest(np.abs(border.value))[rows]
    rows = rows[np.argsort(np.maximum(looseness, ZERO), kind="stable")[: CUTS.summed_starts]]
    lengths = border.lengths[rows]
    return np.asarray(rows[np.cumsum(lengths) - lengths < CUTS.summed_entries])


def aggregations(point: Point, distances: Distances, starts: Ints) -> Inequalities:
    """The starting rows, and each of them after every step of elimination."""
    system = point.system
    awkwardness = np.where(distances.free, np.inf, distances.t)
    awkwardness[system.integer] = 0
    found, used = [system.rows[starts]], system.origin[starts, None]
    for _ in range(CUTS.summed_rows):
        extended, partner, factor = _partners(point, found[-1], used, awkwardness)
        if not len(extended):
            break
        found.append(_added(found[-1][extended], system.rows[partner], factor))
        used = np.column_stack([used[extended], system.origin[partner]])
    return Inequalities.stacked(found)


def _partners(
    point: Point, rows: Inequalities, used: Ints, awkwardness: Floats
) -> tuple[Ints, Ints, Floats]:
    """The rows that can go on, the row to add to each, and its positive factor.

    The best step removes most distance from a bound and brings in least slack.
    """
    system, columns = point.system, point.system.by_column
    entry = np.flatnonzero(awkwardness[rows.column] > ZERO)
    starts = columns.indptr[rows.column[entry]]
    lengths = columns.indptr[rows.column[entry] + 1] - starts
    most = 2 + 4 * CUTS.summed_entries // max(len(entry), 1)
    owner, place = spans(starts, np.minimum(lengths, most))
    entry, partner = entry[owner], columns.indices[place]
    row, factor = rows.row[entry], -rows.value[entry] / columns.data[place]
    removed = np.abs(rows.value[entry]) * awkwardness[rows.column[entry]]
    gain = removed - factor * point.slack[partner]
    fresh = (used[row] != system.origin[partner, None]).all(axis=1)
    moderate = (factor > 1 / LARGEST_FACTOR) & (factor < LARGEST_FACTOR)
    usable = np.flatnonzero(fresh & moderate & (gain > 0))
    best = usable[least_of_each(row[usable], -gain[usable])]
    best = best[np.cumsum(system.rows.lengths[partner[best]]) <= CUTS.summed_entries]
    return row[best], partner[best], factor[best]


def _added(rows: Inequalities, partners: Inequalities, factor: Floats) -> Inequalities:
    scaled = partners.rewritten(partners.value * factor[partners.row], partners.side * factor)
    total = Inequalities(sparse.csr_array(rows.matrix + scaled.matrix), rows.side + scaled.side)
    if not total.matrix.nnz:
        return total
    before = np.abs(rows.matrix[total.row, total.column])
    return total.rewritten(total.value * (np.abs(total.value) > CANCELLED * before), total.side)
