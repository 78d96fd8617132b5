"""Keeps what a label costs at each value of a level, as a convex piecewise-linear function.

A curve is a run of numbers: where it starts, its value there, its number of pieces, and then the
length and the slope of each (Ioachim, Gélinas, Soumis and Desrosiers, 1998).
"""

import math

from mipblocks.common.arrays import Floats
from mipblocks.solve.native.kernels import inlined, inner
from mipblocks.structure.routes.windows import LENIENCE

START, VALUE, PIECES, LENGTH, SLOPE = range(5)
TIE = 1e-9  # absolute: costs or levels that differ by less are equal


def curve_size(pieces: int) -> int:
    return LENGTH + 2 * pieces


@inlined
def exceeds(level: float, limit: float) -> bool:
    return level > limit + LENIENCE * max(abs(limit), 1.0)


@inlined
def draw_line(curve: Floats, start: float, length: float, slope: float) -> None:
    curve[START], curve[VALUE], curve[PIECES] = start, 0.0, 1.0
    curve[LENGTH], curve[SLOPE] = max(length, 0.0), slope


@inner
def clip(curve: Floats, low: float, high: float) -> bool:
    """Whether anything is left between the two."""
    if exceeds(max(curve[START], low), high):
        return False
    at, kept, start = curve[START], 0, max(curve[START], low)
    for k in range(int(curve[PIECES])):
        length, slope = curve[LENGTH + 2 * k], curve[SLOPE + 2 * k]
        curve[VALUE] += slope * min(max(start - at, 0.0), length)
        if min(at + length, high) > max(at, start):
            curve[LENGTH + 2 * kept] = min(at + length, high) - max(at, start)
            curve[SLOPE + 2 * kept] = slope
            kept += 1
        at += length
    curve[START], curve[PIECES] = min(start, high), kept
    return not exceeds(low, at)


@inner
def add_hinge(curve: Floats, kink: float, direction: float, slope: float) -> None:
    """A full curve stays as it is, which only lowers its cost."""
    count, at = int(curve[PIECES]), curve[START]
    if SLOPE + 2 * count >= len(curve):
        return
    curve[VALUE] += slope * max(direction * (at - kink), 0.0)
    first_right = 0
    while first_right < count and at + curve[LENGTH + 2 * first_right] <= kink:
        at += curve[LENGTH + 2 * first_right]
        first_right += 1
    if first_right < count and at < kink:
        for k in range(2 * count - 1, 2 * first_right - 1, -1):
            curve[LENGTH + k + 2] = curve[LENGTH + k]
        curve[LENGTH + 2 * first_right] = kink - at
        curve[LENGTH + 2 * first_right + 2] -= kink - at
        first_right, count = first_right + 1, count + 1
    for k in range(count):
        if (k >= first_right) == (direction > 0):
            curve[SLOPE + 2 * k] += direction * slope
    curve[PIECES] = count


@inner
def convolve(curve: Floats, step: Floats) -> None:
    """The cheapest way to each level, if ``step`` prices the rise. The curve has room for both."""
    own, other = int(curve[PIECES]) - 1, int(step[PIECES]) - 1
    for field in (START, VALUE, PIECES):
        curve[field] += step[field]
    while other >= 0:
        to = 2 * (own + other + 1)
        if own >= 0 and curve[SLOPE + 2 * own] > step[SLOPE + 2 * other]:
            curve[LENGTH + to], curve[SLOPE + to] = curve[LENGTH + 2 * own], curve[SLOPE + 2 * own]
            own -= 1
        else:
            curve[LENGTH + to] = step[LENGTH + 2 * other]
            curve[SLOPE + to] = step[SLOPE + 2 * other]
            other -= 1


@inner
def store(curve: Floats, target: Floats) -> float:
    """Copy it, less its least value, which is returned. If it has too many pieces, the shortest
    inner ones give way to their neighbours, so that the copy lies below it."""
    count = 0
    for k in range(int(curve[PIECES])):
        length, slope = curve[LENGTH + 2 * k], curve[SLOPE + 2 * k]
        if count and slope <= curve[SLOPE + 2 * count - 2]:
            curve[LENGTH + 2 * count - 2] += length
        else:
            curve[LENGTH + 2 * count], curve[SLOPE + 2 * count] = length, slope
            count += 1
    while LENGTH + 2 * count > len(target):
        at = 2
        for k in range(4, 2 * count - 2, 2):
            at = k if curve[LENGTH + k] < curve[LENGTH + at] else at
        left, right = curve[SLOPE + at - 2], curve[SLOPE + at + 2]
        share = curve[LENGTH + at] * (right - curve[SLOPE + at]) / (right - left)
        curve[LENGTH + at - 2] += share
        curve[LENGTH + at + 2] += curve[LENGTH + at] - share
        count -= 1
        for k in range(at, 2 * count):
            curve[LENGTH + k] = curve[LENGTH + k + 2]
    fall = 0.0
    for k in range(0, 2 * count, 2):
        target[LENGTH + k], target[SLOPE + k] = curve[LENGTH + k], curve[SLOPE + k]
        fall -= curve[LENGTH + k] * min(curve[SLOPE + k], 0.0)
    target[START], target[VALUE], target[PIECES] = curve[START], fall, count
    return float(curve[VALUE] - fall)


@inlined
def _value_at(curve: Floats, level: float) -> float:
    value, left = curve[VALUE], level - curve[START]
    for k in range(int(curve[PIECES])):
        part = min(max(left, 0.0), curve[LENGTH + 2 * k])
        value, left = value + part * curve[SLOPE + 2 * k], left - part
    return float(value) if left <= TIE * max(abs(level), 1.0) else math.inf


@inner
def most_above(first: Floats, second: Floats) -> float:
    """How far the first lies above the second at most, if it starts no later."""
    at, value = second[START], second[VALUE]
    most = _value_at(first, at) - value
    for k in range(int(second[PIECES])):
        at += second[LENGTH + 2 * k]
        value += second[LENGTH + 2 * k] * second[SLOPE + 2 * k]
        most = max(most, _value_at(first, at) - value)
    return float(most)
