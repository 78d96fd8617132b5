"""Keeps piecewise-linear functions of the state, and takes the lower envelope of several.

A function may jump and have gaps. Its pieces are closed and sorted, and single points follow them.
"""

import math
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Floats, Ints
from mipblocks.solve.native.kernels import inlined, inner
from mipblocks.solve.native.records import Records, records
from mipblocks.solve.native.sorting import rank

NOTHING = 0  # the piece that is 0 at the state 0, for nodes that have no state
END, LISTS, POINTS, IS_FULL = range(4)
TIE = 1e-12  # relative to a value, or to 1


class Segment:
    low: float
    high: float
    value: float  # at the low end
    slope: float


class Functions(NamedTuple):
    """All are in ``pieces``, up to ``tally[END]``. The last ``tally[LISTS]`` are waiting for their
    envelope, and begin at ``lists``. So are the ``points``. ``order`` and ``keys`` are to sort."""

    pieces: Records[Segment]
    points: Records[Segment]
    lists: Ints
    tally: Ints
    order: Ints
    keys: Floats


def new_functions(pieces: int, at_once: int) -> Functions:
    return Functions(
        records(Segment, pieces),
        records(Segment, at_once),
        np.empty(2 * at_once + 2, np.int64),
        np.zeros(4, np.int64),
        np.empty(at_once, np.int64),
        np.empty(at_once),
    )


@inlined
def value_of(piece: Segment, state: float) -> float:
    return piece.value + piece.slope * (min(max(state, piece.low), piece.high) - piece.low)


@inner
def evaluate(
    pieces: Records[Segment], first: int, last: int, state: float, tolerance: float
) -> float:
    least = math.inf
    for k in range(first, last):
        if pieces[k].low - tolerance <= state <= pieces[k].high + tolerance:
            least = min(least, value_of(pieces[k], state))
    return least


@inlined
def begin_list(functions: Functions, size: int) -> bool:
    """Start another of the waiting functions, if there is room for so many pieces."""
    tally = functions.tally
    is_crowded = max(tally[LISTS], tally[POINTS] + size) >= len(functions.points)
    if is_crowded or tally[END] + size > len(functions.pieces):
        tally[IS_FULL] = 1
        return False
    if not tally[LISTS] or functions.lists[tally[LISTS] - 1] < tally[END]:
        functions.lists[tally[LISTS]] = tally[END]
        tally[LISTS] += 1
    return True


@inlined
def add_piece(functions: Functions, low: float, high: float, value: float, slope: float) -> None:
    tally = functions.tally
    if high > low:
        piece = functions.pieces[tally[END]]
        tally[END] += 1
    else:
        piece = functions.points[tally[POINTS]]
        tally[POINTS] += 1
    piece.low, piece.high, piece.value, piece.slope = low, high, value, slope


@inner
def envelope(functions: Functions, first: int, tolerance: float) -> int:
    """Replace the waiting functions, which begin at ``first``, by the least of them.

    They are merged two by two, each result joining the end of the queue. Returns the pieces read.
    """
    pieces, lists, tally = functions.pieces, functions.lists, functions.tally
    front, back, end = 0, tally[LISTS], tally[END]
    lists[back] = end
    while back - front > 1:
        if end + 4 * (lists[front + 2] - lists[front]) > len(pieces):
            tally[IS_FULL] = 1
            break
        end = _merge(pieces, lists[front], lists[front + 1], lists[front + 2], end, tolerance)
        front, back = front + 2, back + 1
        lists[back] = end
    tally[END] = first + end - lists[front]
    for k in range(end - lists[front] if front else 0):
        pieces[first + k] = pieces[lists[front] + k]  # type: ignore[index]
    if tally[END] + tally[POINTS] > len(pieces):
        tally[IS_FULL] = 1
    elif tally[POINTS]:
        _add_points(functions, first, tolerance)
    work: int = end - first + tally[POINTS]
    tally[LISTS] = tally[POINTS] = 0
    return work


@inner
def _merge(pieces: Records[Segment], a: int, b: int, last: int, end: int, tolerance: float) -> int:
    """Write the lesser of the functions ``a:b`` and ``b:last`` from ``end`` on."""
    middle, at, source = b, -math.inf, -1
    while a < middle or b < last:
        from_a = max(pieces[a].low, at) if a < middle else math.inf
        from_b = max(pieces[b].low, at) if b < last else math.inf
        low = min(from_a, from_b)
        left = right = a if from_a <= from_b else b
        if from_a != from_b:
            at = crossing = min(pieces[left].high, max(from_a, from_b))
        else:
            at = crossing = min(pieces[a].high, pieces[b].high)
            own = value_of(pieces[a], low), value_of(pieces[a], at)
            before, after = own[0] - value_of(pieces[b], low), own[1] - value_of(pieces[b], at)
            tie = TIE * (1 + min(abs(own[0]), abs(own[1])))
            if max(before, after) > tie:
                left = right = b
                if min(before, after) < -tie:
                    crossing = low + (at - low) * before / (before - after)
                    left, right = (a, b) if before < 0 else (b, a)
        for k, begin, until in ((left, low, crossing), (right, crossing, at)):
            if k == source and pieces[end - 1].high >= begin - tolerance:
                pieces[end - 1].high = until
            elif until - begin > 1e-3 * tolerance:
                new, source = pieces[end], k
                new.low, new.high = begin, until
                new.value, new.slope = value_of(pieces[k], begin), pieces[k].slope
                end += 1
        a += a < middle and pieces[a].high <= at
        b += b < last and pieces[b].high <= at
    return end


@inner
def _add_points(functions: Functions, first: int, tolerance: float) -> None:
    """Those that lie below the pieces from ``first`` on, and below each other."""
    pieces, points, _, tally, order, keys = functions
    last, near = tally[END], first
    for k in range(tally[POINTS]):
        order[k], keys[k] = k, -points[k].low
    rank(order, keys, tally[POINTS])
    for k in range(tally[POINTS]):
        point, end = points[order[k]], tally[END]
        while near < last and pieces[near].high < point.low - tolerance:
            near += 1
        known = evaluate(pieces, near, min(near + 2, last), point.low, tolerance)
        if end > last and pieces[end - 1].low >= point.low - tolerance:
            pieces[end - 1].value = min(pieces[end - 1].value, point.value)
        elif point.value + TIE * (1 + abs(point.value)) < known:
            pieces[end] = point  # type: ignore[index]
            tally[END] += 1
