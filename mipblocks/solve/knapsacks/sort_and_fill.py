"""Solves one knapsack row by sorting and filling, with a depth-first search over the integers."""

import numpy as np

from mipblocks.solve.knapsacks.expanding_core import best_subset
from mipblocks.solve.knapsacks.items import TIE, RatedItems
from mipblocks.solve.knapsacks.tuning import KNAPSACKS
from mipblocks.solve.native.kernels import inlined, inner
from mipblocks.solve.native.sorting import rank
from mipblocks.structure.integers import SLACK


@inner
def fill(items: RatedItems, count: int, room: float, most_steps: int) -> tuple[float, int]:
    """Write the amounts of the first ``count`` items to ``best``; they may be sorted for it.

    Returns their gain and the steps taken. After too many steps, it returns a bound on any gain.
    """
    total, gain, is_binary, has_integers = 0.0, 0.0, True, False
    for k in range(count):
        items.best[k] = items.span[k]
        has_integers |= items.integer[k]
        is_binary &= items.integer[k] and items.span[k] == 1
        total += items.weight[k] * items.span[k]
        gain += items.ratio[k] * items.weight[k] * items.span[k]
    if total <= room:
        return gain, count
    if not has_integers and count <= KNAPSACKS.most_unsorted:
        return _pick_best(items, count, room), 8 * count
    first_continuous = _sort(items, count)
    if is_binary:
        gain, is_best, steps = best_subset(items, count, room)
        return gain, 8 * count + steps + (0 if is_best else most_steps)
    bound, critical = _dantzig(items, count, 0, 0, room)
    gain, depth, held, steps, margin = -1.0, 0, 0.0, 8 * count, TIE * bound
    while True:
        value = held + _dantzig(items, count, min(depth, first_continuous), depth, room)[0]
        steps += 8
        if value > gain + margin:
            is_greedy = True  # so far as the LP went, whose bound then still holds
            while depth < count and is_greedy:
                weight, amount = items.weight[depth], 0.0
                if items.integer[depth] and weight <= room + SLACK:
                    amount = min(items.span[depth], np.floor((room + SLACK) / weight))
                    is_greedy = amount == items.span[depth] and depth < first_continuous
                items.taken[depth] = amount
                room, held = room - amount * weight, held + amount * weight * items.ratio[depth]
                depth, steps = depth + 1, steps + 1
            if depth < count:
                continue
            value = held + _dantzig(items, count, first_continuous, count, room)[0]
            if value > gain:
                gain = value
                _write_best(items, count, room)
        if gain + margin >= bound:
            return gain, steps
        if steps > most_steps:
            return bound, steps
        while True:
            if depth == 0:
                return gain, steps
            weight, amount = items.weight[depth - 1], items.taken[depth - 1]
            # Dembo and Hammer's test: leaving an item out loses its gain above the critical ratio.
            may_pay = bound - (items.ratio[depth - 1] - critical) * weight > gain + margin
            returned = min(amount, 1.0) if may_pay else amount
            items.taken[depth - 1] -= returned
            room, held = room + returned * weight, held - returned * weight * items.ratio[depth - 1]
            if returned and may_pay:
                break
            depth, steps = depth - 1, steps + 1


@inlined
def _pick_best(items: RatedItems, count: int, room: float) -> float:
    """Take the best continuous item again and again. Few fit as a rule, so this beats sorting."""
    gain, left = 0.0, items.taken
    for k in range(count):
        items.best[k], left[k] = 0.0, items.ratio[k]
    for _ in range(count):
        best, ratio = 0, 0.0
        for k in range(count):
            best, ratio = (k, left[k]) if left[k] > ratio else (best, ratio)
        if room <= 0 or ratio == 0:
            break
        used = min(items.span[best] * items.weight[best], room)
        items.best[best] = items.span[best] if used < room else room / items.weight[best]
        gain, room, left[best] = gain + ratio * used, room - used, 0.0
    return gain


@inlined
def _sort(items: RatedItems, count: int) -> int:
    """Returns the place of the first continuous item."""
    for k in range(count):  # the place of arrival travels in the low bits
        items.variable[k] = (items.variable[k] << 25) + (k << 1) + items.integer[k]
        items.taken[k], items.best[k] = items.weight[k], items.span[k]
    rank(items.variable, items.ratio, count)
    first_continuous = count
    for k in range(count - 1, -1, -1):
        code = items.variable[k]
        arrival = (code >> 1) & (2**24 - 1)
        items.variable[k], items.integer[k] = code >> 25, code & 1
        items.weight[k], items.span[k] = items.taken[arrival], items.best[arrival]
        first_continuous = first_continuous if items.integer[k] else k
    return first_continuous


@inlined
def _dantzig(
    items: RatedItems, count: int, begin: int, depth: int, room: float
) -> tuple[float, float]:
    """The LP's gain from the continuous items and the integer ones from ``depth`` on, and the
    ratio of the item that it splits."""
    gain, largest = 0.0, room + SLACK
    for k in range(begin, count):
        if not items.integer[k] or (k >= depth and items.weight[k] <= largest):
            used, usable = items.weight[k] * items.span[k], room + SLACK * items.integer[k]
            if used > usable:
                return gain + items.ratio[k] * max(usable, 0.0), items.ratio[k]
            gain, room = gain + items.ratio[k] * used, room - used
    return gain, 0.0


@inlined
def _write_best(items: RatedItems, count: int, room: float) -> None:
    for k in range(count):
        items.best[k] = items.taken[k]
        if not items.integer[k]:
            items.best[k] = min(items.span[k], max(room, 0.0) / items.weight[k])
            room -= items.best[k] * items.weight[k]
