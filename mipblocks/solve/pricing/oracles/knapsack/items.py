"""Ranks a knapsack's items under given prices and bounds, and tabulates their profits."""

import math
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Bools, Floats, Ints
from mipblocks.solve.native.kernels import inner
from mipblocks.solve.native.sorting import rank
from mipblocks.solve.pricing.compiled.counters import Counters, charge_group, clear
from mipblocks.solve.pricing.compiled.kernel import EVERY_POINT, Query, group
from mipblocks.solve.pricing.oracles.tuning import KNAPSACK


class Knapsacks(NamedTuple):
    """The rows ``weight @ x <= capacity[b]``, with whole weights where ``is_whole[b]``."""

    blocks: Ints
    weight: Floats
    capacity: Floats
    is_whole: Bools


class Items(NamedTuple):
    """``variable`` and ``ratio`` are by rank, best profit for its size first; the rest by variable.

    Taking copies of an item moves its variable from ``origin`` by ``step`` each: down from the
    upper bound where the weight is negative, so that no ``size`` is.
    """

    variable: Ints
    ratio: Floats
    profit: Floats
    size: Floats
    copies: Floats
    origin: Floats
    step: Floats


@inner
def gather(
    query: Query, counters: Counters, rows: Knapsacks, items: Items, point: Floats, block: int
) -> tuple[int, float, float]:
    """Rank the items worth a thought; return their number, and the value and room with none."""
    first, last = query.first[block], query.first[block + 1]
    counted = clear(counters, first, last)
    count, value, room = 0, 0.0, rows.capacity[block]
    everything = query.max_columns == EVERY_POINT
    for index in range(first, last):
        j = np.uint64(index)
        lower, upper, cost, weight = query.lower[j], query.upper[j], query.linear[j], rows.weight[j]
        if not counted and lower == 0 and min(cost, weight, upper) >= 0 and not everything:
            point[j] = 0.0
            continue
        if counted:
            if counters.leader[j] != index:
                continue
            member = counters.following[j]
            if member >= 0:
                lower, upper, cost = group(query, counters.following, index)
            while member >= 0:
                weight += rows.weight[member]
                member = counters.following[member]
            if lower > 0:
                value += charge_group(counters, index, int(lower))
        if lower > upper:
            value = math.inf
        origin, step = (upper, -1.0) if weight < 0 else (lower, 1.0)
        point[j] = origin
        value += cost * origin
        room -= weight * origin
        profit = -cost * step
        if lower < upper and (profit > 0 or everything or (counted and step < 0)):
            items.profit[j], items.size[j], items.copies[j] = profit, abs(weight), upper - lower
            items.origin[j], items.step[j] = origin, step
            items.variable[count] = index
            items.ratio[count] = profit / abs(weight) if profit > 0 else profit
            count += 1
    rank(items.variable, items.ratio, count)
    return count, value if room >= 0 else math.inf, room


@inner
def table_scale(is_whole: bool, room: float, count: int, cells: int) -> float:
    """What to multiply sizes by. Rounded down, they give a smaller table that is still a bound."""
    widest = max(cells // (count + 2) - 2, 0)
    return 1.0 if is_whole and room <= widest else widest / max(room, 1e-9)


@inner
def cell(room: float, scale: float) -> int:
    return int(room * scale + 1e-7)


@inner
def add_item(
    table: Floats, source: int, target: int, width: int, items: Items, j: int, scale: float
) -> None:
    """From the row of best profits by room that starts at ``source``, the row with item ``j``."""
    before, after = np.uint64(source), np.uint64(target)
    size = int(min(items.size[j] * scale, width))
    profit, copies = max(items.profit[j], 0.0), items.copies[j]
    free = profit * copies if size == 0 else 0.0
    for c in range(np.uint64(size if size else width)):
        table[after + c] = table[before + c] + free
    if size == 0:
        return
    start = after + np.uint64(size)
    shifted, fewer = before + np.uint64(size), after if copies > KNAPSACK.most_copies else before
    for c in range(np.uint64(width - size)):
        table[start + c] = max(table[shifted + c], table[fewer + c] + profit)
    if copies <= KNAPSACK.most_copies:
        for taken in range(2, min(int(copies), (width - 1) // size) + 1):
            start, gain = after + np.uint64(taken * size), taken * profit
            for c in range(np.uint64(width - taken * size)):
                table[start + c] = max(table[start + c], table[before + c] + gain)


@inner
def fill(table: Floats, width: int, items: Items, count: int, scale: float) -> None:
    """Row ``i`` of the table gets the best profits of the items from rank ``i`` on."""
    for c in range(width):
        table[count * width + c] = 0.0
    for i in range(count - 1, -1, -1):
        add_item(table, (i + 1) * width, i * width, width, items, items.variable[i], scale)
