"""One knapsack row: sort by gain per weight and fill, with a depth-first search over integers."""

from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Bools, Floats, Ints
from mipblocks.solve.knapsacks.expanding_core import States, best_subset, new_states
from mipblocks.solve.native.kernels import inlined, inner
from mipblocks.solve.native.sorting import rank
from mipblocks.structure.integers import SLACK

FEW = 100


class Shelf(NamedTuple):
    """Items that gain ``ratio`` for each unit of room. Up to ``span`` of each may be taken."""

    variable: Ints
    ratio: Floats
    weight: Floats
    span: Floats
    taken: Floats
    best: Floats
    integer: Bools
    states: States


def new_shelf(size: int) -> Shelf:
    ratio, weight, span, taken, best = np.empty((5, size))
    variable, integer = np.empty(size, np.int64), np.empty(size, bool)
    return Shelf(variable, ratio, weight, span, taken, best, integer, new_states())


@inner
def fill(shelf: Shelf, count: int, room: float, most_steps: int) -> tuple[float, int]:
    """Write the amounts of the first ``count`` items to ``best``; the shelf may be sorted for it.

    Returns their gain and the steps taken. After too many steps, it returns a bound on any gain.
    """
    total, gain, is_binary, has_integers = 0.0, 0.0, True, False
    for k in range(count):
        shelf.best[k] = shelf.span[k]
        has_integers |= shelf.integer[k]
        is_binary &= shelf.integer[k] and shelf.span[k] == 1
        total += shelf.weight[k] * shelf.span[k]
        gain += shelf.ratio[k] * shelf.weight[k] * shelf.span[k]
    if total <= room:
        return gain, count
    if not has_integers and count <= FEW:
        return _skim(shelf, count, room), 8 * count
    first_continuous = _sort(shelf, count)
    if is_binary:
        gain, is_best, steps = best_subset(
            shelf.states, shelf.ratio, shelf.weight, count, room, shelf.best
        )
        return gain, 8 * count + steps + (0 if is_best else most_steps)
    bound, critical = _dantzig(shelf, count, 0, 0, room)
    gain, depth, held, steps, margin = -1.0, 0, 0.0, 8 * count, 1e-14 * bound
    while True:
        value = held + _dantzig(shelf, count, min(depth, first_continuous), depth, room)[0]
        steps += 8
        if value > gain + margin:
            is_greedy = True  # so far as the LP went, whose bound then still holds
            while depth < count and is_greedy:
                weight, amount = shelf.weight[depth], 0.0
                if shelf.integer[depth] and weight <= room + SLACK:
                    amount = min(shelf.span[depth], np.floor((room + SLACK) / weight))
                    is_greedy = amount == shelf.span[depth] and depth < first_continuous
                shelf.taken[depth] = amount
                room, held = room - amount * weight, held + amount * weight * shelf.ratio[depth]
                depth, steps = depth + 1, steps + 1
            if depth < count:
                continue
            value = held + _dantzig(shelf, count, first_continuous, count, room)[0]
            if value > gain:
                gain = value
                _write_best(shelf, count, room)
        if gain + margin >= bound:
            return gain, steps
        if steps > most_steps:
            return bound, steps
        while True:
            if depth == 0:
                return gain, steps
            weight, amount = shelf.weight[depth - 1], shelf.taken[depth - 1]
            # Dembo and Hammer's test: leaving an item out loses its gain above the critical ratio.
            may_pay = bound - (shelf.ratio[depth - 1] - critical) * weight > gain + margin
            returned = min(amount, 1.0) if may_pay else amount
            shelf.taken[depth - 1] -= returned
            room, held = room + returned * weight, held - returned * weight * shelf.ratio[depth - 1]
            if returned and may_pay:
                break
            depth, steps = depth - 1, steps + 1


@inlined
def _skim(shelf: Shelf, count: int, room: float) -> float:
    """Take the best continuous item again and again. Few fit as a rule, so this beats sorting."""
    gain, left = 0.0, shelf.taken
    for k in range(count):
        shelf.best[k], left[k] = 0.0, shelf.ratio[k]
    for _ in range(count):
        best, ratio = 0, 0.0
        for k in range(count):
            best, ratio = (k, left[k]) if left[k] > ratio else (best, ratio)
        if room <= 0 or ratio == 0:
            break
        used = min(shelf.span[best] * shelf.weight[best], room)
        shelf.best[best] = shelf.span[best] if used < room else room / shelf.weight[best]
        gain, room, left[best] = gain + ratio * used, room - used, 0.0
    return gain


@inlined
def _sort(shelf: Shelf, count: int) -> int:
    """Returns the place of the first continuous item."""
    for k in range(count):  # the place of arrival travels in the low bits
        shelf.variable[k] = (shelf.variable[k] << 25) + (k << 1) + shelf.integer[k]
        shelf.taken[k], shelf.best[k] = shelf.weight[k], shelf.span[k]
    rank(shelf.variable, shelf.ratio, count)
    first_continuous = count
    for k in range(count - 1, -1, -1):
        code = shelf.variable[k]
        arrival = (code >> 1) & (2**24 - 1)
        shelf.variable[k], shelf.integer[k] = code >> 25, code & 1
        shelf.weight[k], shelf.span[k] = shelf.taken[arrival], shelf.best[arrival]
        first_continuous = first_continuous if shelf.integer[k] else k
    return first_continuous


@inlined
def _dantzig(shelf: Shelf, count: int, begin: int, depth: int, room: float) -> tuple[float, float]:
    """The LP's gain from the continuous items and the integer ones from ``depth`` on, and the
    ratio of the item that it splits."""
    gain, largest = 0.0, room + SLACK
    for k in range(begin, count):
        if not shelf.integer[k] or (k >= depth and shelf.weight[k] <= largest):
            used, usable = shelf.weight[k] * shelf.span[k], room + SLACK * shelf.integer[k]
            if used > usable:
                return gain + shelf.ratio[k] * max(usable, 0.0), shelf.ratio[k]
            gain, room = gain + shelf.ratio[k] * used, room - used
    return gain, 0.0


@inlined
def _write_best(shelf: Shelf, count: int, room: float) -> None:
    for k in range(count):
        shelf.best[k] = shelf.taken[k]
        if not shelf.integer[k]:
            shelf.best[k] = min(shelf.span[k], max(room, 0.0) / shelf.weight[k])
            room -= shelf.best[k] * shelf.weight[k]
