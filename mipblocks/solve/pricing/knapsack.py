"""Blocks of one row: branch-and-bound on the LP bound, with a table once that proves slow."""

import math
from typing import NamedTuple

import numpy as np

from mipblocks.arrays import Floats, Ints
from mipblocks.solve.kernels import entry, inner
from mipblocks.solve.pricing.knapsack_items import (
    MOST_COPIES,
    Items,
    Knapsacks,
    add_item,
    cell,
    fill,
    gather,
    table_scale,
)
from mipblocks.solve.pricing.rows import SLACK, Rows, decimal_scale
from mipblocks.solve.pricing.search import STRIDE, Pool, Query, cutoff, finish, keep
from mipblocks.solve.pricing.sides import Sides, charge_group

TABLE_CELLS = 2**21
FORCING_CELLS = 2**18
STEP_WORK = 12
CELLS_PER_STEP = 64  # the table is filled once the search has cost about half as much


class Stack(NamedTuple):
    """By depth: the value and room on arrival, and the copies taken there."""

    value: Floats
    room: Floats
    taken: Floats


class KnapsackFamily:
    def __init__(self, members: dict[int, Rows], first: Ints) -> None:
        self.blocks = np.array(list(members), np.int64)
        size, depth = first[-1], np.diff(first).max() + 1
        self._rows = rows = Knapsacks(
            self.blocks, np.zeros(size), np.zeros(len(first)), np.ones(len(first), np.bool_)
        )
        for b, member in members.items():
            if len(member.side):
                weight, rows.capacity[b], rows.is_whole[b] = _normal_form(member)
                rows.weight[first[b] + member.variable] = weight
        self._items = Items(np.empty(depth, np.int64), np.empty(depth), *np.empty((5, size)))
        self._stack = Stack(*np.empty((3, depth)))
        self._table = np.empty(TABLE_CELLS + 4 * depth)
        self._point = np.empty(size)

    def search(self, query: Query, sides: Sides, pool: Pool) -> None:
        _search(query, sides, pool, self._rows, self._items, self._stack, self._table)

    def force(self, query: Query, sides: Sides, above: Floats, below: Floats) -> int:
        return _force(query, sides, self._rows, self._items, self._table, self._point, above, below)


def _normal_form(rows: Rows) -> tuple[Floats, float, bool]:
    """Weights and capacity in the smallest whole numbers, if there are any."""
    scale, side = decimal_scale(rows.coefficient), float(rows.side[0]) + SLACK
    if scale is None or np.abs(rows.coefficient).max(initial=0) * scale > 1e12:
        return rows.coefficient, side, False
    weight = np.rint(rows.coefficient * scale)
    unit = max(int(np.gcd.reduce(weight.astype(np.int64))), 1)
    return weight / unit, math.floor(side * scale / unit), True


@inner
def _fractional_profit(items: Items, start: int, count: int, room: float) -> float:
    profit = 0.0
    for index in range(start, count):
        i = np.uint64(index)
        if items.ratio[i] <= 0:
            break
        j = np.uint64(items.variable[i])
        size = items.size[j] * items.copies[j]
        if size > room:
            return float(profit + room * items.ratio[i])
        room -= size
        profit += items.profit[j] * items.copies[j]
    return profit


@entry
def _search(
    query: Query,
    sides: Sides,
    pool: Pool,
    rows: Knapsacks,
    items: Items,
    stack: Stack,
    table: Floats,
) -> None:
    for block in rows.blocks:
        if query.thresholds[block] == -math.inf:
            continue
        first, last = query.first[block], query.first[block + 1]
        sided = sides.start[last] > sides.start[first]
        count, value, capacity = gather(query, sides, rows, items, pool.point, block)
        stack.value[0], stack.room[0] = value, capacity
        known = value - _fractional_profit(items, np.int64(0), count, max(capacity, 0.0))
        work = 3 * (last - first) + 20 * count
        wanted = cutoff(query, pool, block, work)
        scale = table_scale(rows.is_whole[block], capacity, count, np.int64(TABLE_CELLS))
        width, tabled = cell(capacity, scale) + 1, False
        depth, arriving, steps = 0 if known < wanted else -1, True, 0
        while depth >= 0:
            steps += 1
            work += STEP_WORK
            if steps & STRIDE == 0:
                wanted = cutoff(query, pool, block, work)
                if wanted == -math.inf:
                    break
                if not tabled and steps * CELLS_PER_STEP > count * width:
                    fill(table, width, items, count, scale)
                    tabled = True
                    work += count * width // 3
            d = np.uint64(depth)
            if depth == count:
                if stack.value[d] < wanted:
                    keep(query, pool, sides.leader, block, stack.value[d])
                    work += last - first
                    wanted = cutoff(query, pool, block, work)
                depth, arriving = depth - 1, False
                continue
            j = np.uint64(items.variable[d])
            size, copies, room = items.size[j], items.copies[j], stack.room[d]
            if not arriving:
                taken = stack.taken[d]
                raised = taken if items.step[j] > 0 else copies - taken
                if sided and raised:
                    charge_group(sides, items.variable[d], -int(raised))
                taken -= 1
                if taken < 0 or (taken > 0 and stack.value[d + np.uint64(1)] == -math.inf):
                    depth -= 1
                    continue
            elif size * copies <= room:
                taken = copies
            else:
                taken = 0.0 if size > room else np.floor(room / size)
            stack.taken[d] = taken
            pool.point[j] = items.origin[j] + items.step[j] * taken
            value = linear = stack.value[d] - taken * items.profit[j]
            room = max(room - taken * size, 0.0)
            raised = taken if items.step[j] > 0 else copies - taken
            if sided and raised:
                value += charge_group(sides, items.variable[d], int(raised))
                work += 2 * STEP_WORK
            if tabled and value - table[(depth + 1) * width + cell(room, scale)] >= wanted:
                arriving = False
            elif tabled and scale == 1 and copies <= MOST_COPIES:
                arriving = True
            elif not (arriving and taken == copies and value == linear):
                arriving = value - _fractional_profit(items, depth + 1, count, room) < wanted
            if not arriving and taken > 1 and items.profit[j] > 0:
                # Fewer copies cannot raise the LP bound, so -inf marks the item as done with.
                if linear - _fractional_profit(items, depth + 1, count, room) >= wanted:
                    value = -math.inf
            stack.value[depth + 1], stack.room[depth + 1] = value, room
            depth += arriving
        finish(query, pool, block, work, known)


@entry
def _force(
    query: Query,
    sides: Sides,
    rows: Knapsacks,
    items: Items,
    table: Floats,
    point: Floats,
    above: Floats,
    below: Floats,
) -> int:
    """Join the table of the items after each one with the row of those before it."""
    work = 0
    for block in rows.blocks:
        count, value, room = gather(query, sides, rows, items, point, block)
        if value == math.inf:
            continue
        scale = table_scale(rows.is_whole[block], room, count, np.int64(FORCING_CELLS))
        width = cell(room, scale) + 1
        fill(table, width, items, count, scale)
        work += 2 * count * width + 8 * (query.first[block + 1] - query.first[block])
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
            if items.copies[j] <= MOST_COPIES:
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
    return work
