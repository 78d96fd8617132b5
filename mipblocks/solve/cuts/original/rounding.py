"""Finds mixed-integer rounding cuts (Marchand and Wolsey, 2001) in many rows at once."""

import numpy as np

from mipblocks.common.arrays import Bools, Floats
from mipblocks.solve.cuts.original.aggregation import aggregations, starting_rows
from mipblocks.solve.cuts.original.distances import Distances
from mipblocks.solve.cuts.original.inequalities import Inequalities, ranked
from mipblocks.solve.cuts.original.system import FRACTIONAL, ZERO, Point
from mipblocks.solve.cuts.tuning import CUTS

LEAST_FRACTION = 0.01  # of a divided side; rounding one that is nearer to whole is not safe
LARGEST_QUOTIENT = 1e6  # of a side or a coefficient by the divisor, likewise


def rounding_cuts(point: Point) -> Inequalities | None:
    starts = starting_rows(point)
    if not len(starts):
        return None
    distances = Distances(point)
    rows = distances.express(aggregations(point, distances, starts))
    point.work += 3000 + 0.7 * rows.matrix.nnz + 0.05 * len(point.z)
    bounded = rows.total(distances.free[rows.column]) == 0
    rows = rows[np.flatnonzero(bounded & (rows.total(point.fractional[rows.column]) > 0))]
    if not len(rows):
        return None
    # Variables at their bounds do not affect the violation, so the search leaves them out.
    active = distances.t[rows.column] > ZERO
    divisor, flips, score = _search(rows.rewritten(rows.value * active, rows.side), distances)
    if not (score > FRACTIONAL).any():
        return None
    flipped = np.zeros(len(active), dtype=bool)
    flipped[active] = flips
    cuts = rows.rewritten(*_rounded(rows, distances, divisor, flipped))
    return distances.restore(cuts[np.flatnonzero(score > FRACTIONAL)])


def _search(rows: Inequalities, distances: Distances) -> tuple[Floats, Bools, Floats]:
    """Each row's best divisor, the entries to measure from their far bound, and the efficacy."""
    t, size = distances.t[rows.column], np.abs(rows.value)
    divisor, score = np.ones(len(rows)), np.full(len(rows), -np.inf)
    flipped = np.zeros(len(t), dtype=bool)

    def attempt(new_divisor: Floats, new_flipped: Bools) -> None:
        value, side = _rounded(rows, distances, new_divisor, new_flipped)
        efficacy = (rows.total(value * t) - side) / np.sqrt(rows.total(value**2) + ZERO)
        better = efficacy > score + 1e-9
        score[better], divisor[better] = efficacy[better], new_divisor[better]
        np.copyto(flipped, new_flipped, where=better[rows.row])

    inner = np.flatnonzero(distances.integer[rows.column] & (size > ZERO))
    order, rank = ranked(rows.row[inner], -t[inner])
    leading = [inner[order[rank == k]] for k in range(min(CUTS.divisors, rank.max(initial=0) + 1))]
    attempt(divisor, flipped)
    for entries in leading:
        trial = divisor.copy()
        trial[rows.row[entries]] = size[entries]
        attempt(trial, flipped)
    for trial in divisor / np.array([[2], [4], [8]]):
        attempt(trial, flipped)
    for entries in leading[: CUTS.flips]:
        flips = flipped.copy()
        flips[entries] = np.isfinite(distances.width[rows.column[entries]])
        attempt(divisor, flips)
    return divisor, flipped, score


def _rounded(
    rows: Inequalities, distances: Distances, divisor: Floats, flipped: Bools
) -> tuple[Floats, Floats]:
    """The cuts' coefficients and sides. The side is infinite where rounding is not safe."""
    shift = np.where(flipped, distances.width[rows.column], 0)
    sign = 1 - 2.0 * flipped
    side = (rows.side - rows.total(rows.value * shift)) / divisor
    value = sign * rows.value / divisor[rows.row]
    fraction = side - np.floor(side)
    safe = (np.abs(fraction - 0.5) < 0.5 - LEAST_FRACTION) & (np.abs(side) < LARGEST_QUOTIENT)
    safe &= rows.largest(np.abs(value)) < LARGEST_QUOTIENT
    threshold = np.where(safe, fraction, 0.5)[rows.row]
    down = np.floor(value)
    rounded = sign * np.where(
        distances.integer[rows.column],
        down + np.maximum(value - down - threshold, 0) / (1 - threshold),
        np.minimum(value, 0) / (1 - threshold),
    )
    return rounded, np.where(safe, np.floor(side) + rows.total(rounded * shift), np.inf)
