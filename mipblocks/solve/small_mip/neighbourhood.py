"""Solves what is left of a program of any size when most of its columns are fixed.

This is a heuristic: its propagation is not exact, so only its points are of use, once checked.
"""

import math
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Bools, Floats, Ints
from mipblocks.model import Block
from mipblocks.solve.native.kernels import entry, inner
from mipblocks.solve.native.watch import SPENT
from mipblocks.solve.small_mip.depth_first import BoundTrail, minimize, trail_for
from mipblocks.solve.small_mip.dual_simplex import pose
from mipblocks.solve.small_mip.programs import (
    Experience,
    SmallLp,
    SparseLines,
    blank_program,
    centring_scale,
    lines_of,
    start_afresh,
)
from mipblocks.solve.small_mip.tuning import NEIGHBOURHOOD, SMALL_MIP

CLOSE = 1e-9  # absolute, in rows whose coefficients are centred on 1
MISSED = 1e-6  # likewise: a row that is missed by so much is no rounding error


class WholeProgram(NamedTuple):
    """Its rows are scaled. ``binding`` and ``place`` are scratch, by row and by column."""

    rows: SparseLines
    row_lower: Floats
    row_upper: Floats
    integer: Bools
    binding: Ints
    place: Ints


class Subprogram(NamedTuple):
    """Room for the part that is left, with its costs, bounds and sides."""

    lp: SmallLp
    known: Experience
    trail: BoundTrail
    cost: Floats
    lower: Floats
    upper: Floats
    row_lower: Floats
    row_upper: Floats


def with_room(block: Block) -> tuple[WholeProgram, Subprogram]:
    (height, width), scale = block.matrix.shape, centring_scale(block.matrix)
    whole = WholeProgram(
        lines_of([block.matrix.multiply(scale[:, None]).tocsr()]),
        block.row_lower * scale,
        block.row_upper * scale,
        np.array(block.integer),
        np.empty(height, np.int64),
        np.empty(width, np.int64),
    )
    m, n = min(height, NEIGHBOURHOOD.most_rows), min(width, NEIGHBOURHOOD.most_columns)
    blank = *blank_program(m, n, block.matrix.nnz), trail_for(n)
    return whole, Subprogram._make([*blank, *np.empty((3, n)), *np.empty((2, m))])


@entry
def solve_within(
    whole: WholeProgram,
    part: Subprogram,
    cost: Floats,
    lower: Floats,
    upper: Floats,
    threshold: float,
    meter: Ints,
) -> float:
    """The value of the best point under the threshold that the meter allows, which is left in
    ``lower``. It is +inf without one, and NaN if the part is too large or its numbers fail.

    The bounds must be finite.
    """
    count = _propagate(whole, lower, upper, meter)
    if count < 0:
        return math.inf
    n, fixed, blank = 0, 0.0, part.lp
    for j in range(len(cost)):
        if lower[j] == upper[j]:
            whole.place[j], fixed = -1, fixed + cost[j] * lower[j]
        elif n == blank.n:
            return math.nan
        else:
            part.cost[n], part.lower[n], part.upper[n] = cost[j], lower[j], upper[j]
            part.known.integer[n] = part.known.grain[n] = whole.integer[j]
            whole.place[j], n = n, n + 1
    if count > blank.m:
        return math.nan
    _write_rows(whole, part, lower, count, n)
    lp = SmallLp(
        count, n, blank.rows, blank.columns, blank.scale, blank.basis, blank.vectors, meter
    )
    start_afresh(lp, part.known)
    if not pose(lp, part.cost, part.lower, part.upper, part.row_lower, part.row_upper):
        return math.inf
    bound = minimize(lp, part.known, part.trail, threshold - fixed, 2**62, 2**62)
    best, values = 0, part.trail.values
    for k in range(SMALL_MIP.kept_points):
        best = k if values[k] < values[best] else best
    if values[best] + fixed >= threshold:
        return math.nan if math.isnan(bound) else math.inf
    for j in range(len(cost)):
        if whole.place[j] >= 0:
            lower[j] = part.known.points[best * n + whole.place[j]]
    return float(values[best] + fixed)


@inner
def _propagate(whole: WholeProgram, lower: Floats, upper: Floats, meter: Ints) -> int:
    """Tighten the bounds, and list the rows that still bind. Their number, or -1 if one is lost."""
    rows, count = whole.rows, len(whole.binding)
    for i in range(count):
        whole.binding[i] = i
    for _ in range(NEIGHBOURHOOD.sweeps):
        kept, changes = 0, 0
        for i in whole.binding[:count]:
            fixed, least, most, free = 0.0, 0.0, 0.0, 0
            for e in range(rows.start[i], rows.start[i + 1]):
                low, high = lower[rows.place[e]], upper[rows.place[e]]
                if low == high:
                    fixed += rows.value[e] * low
                else:
                    ends = rows.value[e] * low, rows.value[e] * high
                    least, most, free = least + min(ends), most + max(ends), free + 1
            meter[SPENT] += 10 + 3 * (int(rows.start[i + 1]) - int(rows.start[i]))
            floor, room = whole.row_lower[i] - fixed, whole.row_upper[i] - fixed
            if least > room + MISSED or most < floor - MISSED:
                return -1
            if free and most > room + CLOSE:
                changes += _tighten(whole, lower, upper, i, 1.0, least, room, free == 1)
            if free and least < floor - CLOSE:
                changes += _tighten(whole, lower, upper, i, -1.0, -most, -floor, free == 1)
            if free > 1 and (most > room + CLOSE or least < floor - CLOSE):
                whole.binding[kept], kept = i, kept + 1
        count = kept
        if not changes:
            break
    return count


@inner
def _tighten(
    whole: WholeProgram,
    lower: Floats,
    upper: Floats,
    i: int,
    sign: float,
    least: float,
    room: float,
    is_single: bool,
) -> int:
    """By ``sign * row <= room`` over the free columns. Returns the number of bounds that moved.

    A continuous column's bound moves only if that makes the row needless, as it would creep.
    """
    rows, changes = whole.rows, 0
    for e in range(rows.start[i], rows.start[i + 1]):
        j, weight = rows.place[e], sign * rows.value[e]
        if weight and lower[j] < upper[j]:
            others = 0.0 if is_single else least - min(weight * lower[j], weight * upper[j])
            limit = (room - others) / abs(weight)
            if whole.integer[j]:
                limit = np.floor(limit + CLOSE * (1 + abs(limit)))
            elif not is_single and least < room - CLOSE:
                continue
            if weight > 0 and limit < upper[j]:
                upper[j], changes = limit if limit > lower[j] + CLOSE else lower[j], changes + 1
            elif weight < 0 and -limit > lower[j]:
                lower[j], changes = -limit if -limit < upper[j] - CLOSE else upper[j], changes + 1
    return changes


@inner
def _write_rows(whole: WholeProgram, part: Subprogram, point: Floats, m: int, n: int) -> None:
    """The ``m`` binding ones, over the ``n`` columns that have a place and their slacks."""
    rows, lines, end = whole.rows, part.lp.rows, 0
    for r in range(m):
        i, fixed = whole.binding[r], 0.0
        for e in range(rows.start[i], rows.start[i + 1]):
            j = rows.place[e]
            if whole.place[j] < 0:
                fixed += rows.value[e] * point[j]
            else:
                lines.place[end], lines.value[end], end = whole.place[j], rows.value[e], end + 1
        lines.place[end], lines.value[end], end = n + r, -1.0, end + 1
        lines.start[r + 1] = end
        part.row_lower[r] = whole.row_lower[i] - fixed
        part.row_upper[r] = whole.row_upper[i] - fixed
