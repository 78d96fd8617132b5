"""Prices knapsacks by branch-and-bound, in three attempts of rising cost.

The LP bound alone settles most. Otherwise the best point so far fixes the items that are far from
the critical ratio, and the search starts again. If that is still slow, a table becomes the bound.
"""

import math
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Floats
from mipblocks.solve.native.kernels import entry, inlined, inner
from mipblocks.solve.native.tuning import METER
from mipblocks.solve.pricing.compiled.counters import Counters, charge_group
from mipblocks.solve.pricing.compiled.kernel import (
    COUNT,
    EVERY_POINT,
    SEGMENT,
    cutoff,
    finish,
    keep,
)
from mipblocks.solve.pricing.contract import Searching
from mipblocks.solve.pricing.oracles.knapsack.items import (
    Items,
    Knapsacks,
    cell,
    fill,
    gather,
    table_scale,
)
from mipblocks.solve.pricing.oracles.tuning import KNAPSACK

STRIDE = 31  # it looks at the meter when these bits of its step count are zero


class ItemStack(NamedTuple):
    """By depth: the value and room on arrival, and the copies taken there."""

    value: Floats
    room: Floats
    taken: Floats


@inlined
def _relax(items: Items, start: int, count: int, room: float) -> tuple[float, float, int]:
    """The LP's profit from the items of rank ``start`` and on, its critical ratio and its end."""
    profit = 0.0
    for i in range(np.uint64(start), np.uint64(count)):
        if items.ratio[i] <= 0:
            return profit, 0.0, int(np.int64(i))
        j = np.uint64(items.variable[i])
        size = items.size[j] * items.copies[j]
        if size > room:
            return profit + room * items.ratio[i], items.ratio[i], int(np.int64(i))
        room -= size
        profit += items.profit[j] * items.copies[j]
    return profit, 0.0, count


@inner
def _reduce(
    counters: Counters, items: Items, stack: ItemStack, point: Floats, count: int, wanted: float
) -> int:
    """Fix the items on which every point below ``wanted`` agrees with the LP; count the others."""
    profit, critical, _ = _relax(items, 0, count, stack.room[0])
    gap, left = max(wanted - stack.value[0] + profit, 0.0) + 1e-12 * profit, 0
    for i in range(count):
        j = items.variable[i]
        gain = items.profit[j] - critical * items.size[j]
        if abs(gain) <= gap:
            items.variable[left], items.ratio[left] = j, items.ratio[i]
            left += 1
            continue
        taken = items.copies[j] if gain > 0 else 0.0
        point[j] = items.origin[j] + items.step[j] * taken
        stack.value[0] -= taken * items.profit[j]
        stack.room[0] = max(stack.room[0] - taken * items.size[j], 0.0)
        if (gain > 0) == (items.step[j] > 0):
            stack.value[0] += charge_group(counters, j, int(items.copies[j]))
    return left


@entry
def search(rows: Knapsacks, items: Items, stack: ItemStack, table: Floats, call: Searching) -> None:
    """Depth-first branch-and-bound (Horowitz and Sahni, 1974) under Dantzig's bound, with the
    reduction of Dembo and Hammer (1980).

    At each depth, ``stack`` has the exact value and room of the choices above, penalties included.
    Bounds leave out the penalties still to come, which are never negative.
    """
    query, counters, found = call
    for block in rows.blocks:
        if cutoff(query, found, block, 0) == -math.inf:
            continue
        first, last = query.first[block], query.first[block + 1]
        counted = counters.start[last] > counters.start[first]
        count, stack.value[0], stack.room[0] = gather(
            query, counters, rows, items, found.point, block
        )
        known = stack.value[0] - _relax(items, 0, count, max(stack.room[0], 0.0))[0]
        work, ceiling = 3 * (last - first) + 20 * count, math.inf
        wanted = cutoff(query, found, block, work)
        trial = 2 * count + 32 if query.max_columns != EVERY_POINT else -1
        restart = known < wanted
        while restart:
            if wanted < math.inf:
                count = _reduce(counters, items, stack, found.point, count, wanted)
            scale = table_scale(rows.is_whole[block], stack.room[0], count, KNAPSACK.table_cells)
            width, tabled, restart = cell(stack.room[0], scale) + 1, False, False
            depth, arriving, steps = 0 if stack.value[0] < math.inf else -1, True, 0
            while depth >= 0:
                steps += 1
                work += KNAPSACK.step_ticks
                if steps & STRIDE == 0 and not restart:
                    wanted = min(cutoff(query, found, block, work), ceiling)
                    if wanted == -math.inf:
                        break
                    if 0 <= trial < steps:
                        restart, trial, depth, arriving = True, -1, depth - arriving, False
                        continue
                    if trial < 0 and not tabled and steps * KNAPSACK.cells_per_step > count * width:
                        fill(table, width, items, count, scale)
                        tabled = True
                        work += count * width // 3
                d = np.uint64(depth)
                if depth == count:
                    if stack.value[d] < wanted:
                        keep(query, found, counters.leader, block, stack.value[d])
                        work += last - first
                        wanted = min(cutoff(query, found, block, work), ceiling)
                    depth, arriving = depth - 1, False
                    continue
                j = np.uint64(items.variable[d])
                size, copies, room = items.size[j], items.copies[j], stack.room[d]
                if not arriving:
                    taken = stack.taken[d]
                    raised = taken if items.step[j] > 0 else copies - taken
                    if counted and raised:
                        charge_group(counters, items.variable[d], -int(raised))
                    taken -= 1
                    if taken < 0 or restart or stack.value[depth + 1] == -math.inf:
                        depth -= 1
                        continue
                elif size * copies <= room:
                    taken = copies
                else:
                    taken = 0.0 if size > room else np.floor(room / size)
                stack.taken[d] = taken
                found.point[j] = items.origin[j] + items.step[j] * taken
                value = linear = stack.value[d] - taken * items.profit[j]
                room = max(room - taken * size, 0.0)
                raised = taken if items.step[j] > 0 else copies - taken
                if counted and raised:
                    value += charge_group(counters, items.variable[d], int(raised))
                    work += 2 * KNAPSACK.step_ticks
                if tabled and scale == 1 and copies <= KNAPSACK.most_copies:
                    arriving = value - table[(depth + 1) * width + int(room)] < wanted
                elif tabled or not (arriving and taken == copies and value == linear):
                    profit, _, end = _relax(items, depth + 1, count, room)
                    work += max(end - depth - METER.free_scan, 0)
                    if linear - profit >= wanted and items.profit[j] > 0:
                        value = -math.inf  # done with the item: fewer copies cannot do better
                    if tabled:
                        profit = min(profit, table[(depth + 1) * width + cell(room, scale)])
                    arriving = -math.inf < value - profit < wanted
                stack.value[depth + 1], stack.room[depth + 1] = value, room
                depth += arriving
            if restart and query.max_columns > 1 and found.tally[COUNT] > found.tally[SEGMENT]:
                # The points would be met twice, so forget them and leave room to find them again.
                found.tally[COUNT] = found.tally[SEGMENT]
                ceiling = wanted + 1e-9 + 1e-12 * (abs(wanted) + abs(stack.value[0]))
                wanted = min(cutoff(query, found, block, work), ceiling)
        finish(query, found, block, work, known)
