"""Finds what it costs to force each variable of a knapsack off its bounds."""

import math

import numpy as np

from mipblocks.common.arrays import Floats
from mipblocks.solve.native.kernels import entry
from mipblocks.solve.native.watch import ALLOWED, SPENT
from mipblocks.solve.pricing.contract import Forcing
from mipblocks.solve.pricing.oracles.knapsack.items import (
    Items,
    Knapsacks,
    add_item,
    cell,
    fill,
    gather,
    table_scale,
)
from mipblocks.solve.pricing.oracles.tuning import KNAPSACK


@entry
def force(rows: Knapsacks, items: Items, table: Floats, point: Floats, call: Forcing) -> None:
    """Bellman's recursion from both ends: the table of the items after each one is joined with
    the row of those before it.

    Sizes are only ever rounded down, so every value written is a lower bound.
    """
    query, counters, above, below, meter = call
    for block in rows.blocks:
        if meter[SPENT] > meter[ALLOWED]:
            return
        count, value, room = gather(query, counters, rows, items, point, block)
        if value == math.inf:
            continue
        scale = table_scale(rows.is_whole[block], room, count, KNAPSACK.forcing_cells)
        width = cell(room, scale) + 1
        fill(table, width, items, count, scale)
        meter[SPENT] += 2 * count * width + 8 * (query.first[block + 1] - query.first[block])
        for j in range(query.first[block], query.first[block + 1]):
            weight, one = rows.weight[j], math.inf
            if abs(weight) <= room:
                cost = -query.linear[j] if weight < 0 else query.linear[j]
                one = value + cost - table[cell(room - abs(weight), scale)]
            (below if weight < 0 else above)[j] = one
        before, spare = (count + 1) * width, (count + 2) * width
        for c in range(width):
            table[before + c] = 0.0
        for i in range(count):
            j = items.variable[i]
            if items.copies[j] <= KNAPSACK.most_copies:
                some = not_all = math.inf
                for taken in range(int(items.copies[j]) + 1):
                    left = room - taken * items.size[j]
                    if left < 0:
                        break
                    cells, profit = cell(left, scale), 0.0
                    rising, falling = np.uint64(before), np.uint64((i + 1) * width + cells)
                    for k in range(np.uint64(cells + 1)):
                        profit = max(profit, table[rising + k] + table[falling - k])
                    least = value - taken * items.profit[j] - profit
                    some = min(some, least) if taken else some
                    not_all = min(not_all, least) if taken < items.copies[j] else not_all
                above[j], below[j] = (some, not_all) if items.step[j] > 0 else (not_all, some)
            add_item(table, before, spare, width, items, j, scale)
            before, spare = spare, before
