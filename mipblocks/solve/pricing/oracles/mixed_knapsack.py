"""Prices the blocks that are one row over amounts of any type, with or without a switch."""

import math
from functools import partial
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Bools, Floats, FloatTable, Ints
from mipblocks.model import Block
from mipblocks.solve.knapsacks.items import RatedItems, new_items
from mipblocks.solve.knapsacks.sort_and_fill import fill
from mipblocks.solve.native.kernels import entry, inner
from mipblocks.solve.native.watch import ALLOWED, SPENT
from mipblocks.solve.pricing.compiled.counters import clear
from mipblocks.solve.pricing.compiled.kernel import COUNT, CURSOR, SEGMENT, Query, keep
from mipblocks.solve.pricing.contract import Fallback, Fit, Forcing, Kernel, OracleKind, Searching
from mipblocks.solve.pricing.oracles.tuning import KNAPSACK
from mipblocks.structure import Description, MixedKnapsack
from mipblocks.structure.integers import SLACK
from mipblocks.structure.mixed_knapsack import NO_SWITCH


class MixedRows(NamedTuple):
    """The `MixedKnapsack`s of ``blocks``, over the query's variables."""

    blocks: Ints
    capacity: Floats
    switch: Ints
    weight: Floats
    ample: Floats
    integer: Bools
    lower: FloatTable
    upper: FloatTable


class MixedKnapsackOracle(OracleKind):
    """Fills the row once for each position of the switch. Unbounded answers are handed over."""

    name = "mixed-knapsack"

    def fit(self, block: Block, description: Description, fallback: Fallback) -> Fit | None:
        if not isinstance(description, MixedKnapsack):
            return None
        return Fit(compiled=description, oracle=fallback())

    def kernel(self, members: dict[int, MixedKnapsack], first: Ints) -> Kernel:
        size, knapsacks = int(first[-1]), members.values()
        rows = MixedRows(
            blocks=np.array(list(members), np.int64),
            capacity=np.array([knapsack.capacity for knapsack in knapsacks]),
            switch=np.array([knapsack.switch for knapsack in knapsacks], np.int64),
            weight=np.zeros(size),
            ample=np.zeros(size),
            integer=np.zeros(size, bool),
            lower=np.zeros((2, size)),
            upper=np.zeros((2, size)),
        )
        for b, knapsack in members.items():
            for field in ("weight", "ample", "integer", "lower", "upper"):
                getattr(rows, field)[..., first[b] : first[b + 1]] = getattr(knapsack, field)
        items = new_items(int(np.diff(first).max()))
        return Kernel(partial(_search, rows, items), partial(_force, rows, items, np.zeros(size)))


@entry
def _search(rows: MixedRows, items: RatedItems, call: Searching) -> None:
    query, counters, found = call
    for k, b in enumerate(rows.blocks):
        if query.thresholds[b] == -math.inf or found.meter[SPENT] > found.meter[ALLOWED]:
            continue
        if clear(counters, query.first[b], query.first[b + 1]):
            found.bounds[b] = math.nan
            continue
        least, wanted, cursor = math.inf, query.thresholds[b], found.tally[CURSOR]
        for y in range(1 if rows.switch[k] == NO_SWITCH else 2):
            value, bound = _minimize(query, rows, items, k, y, found.point, found.meter)
            if math.isnan(bound):
                least, found.tally[COUNT], found.tally[CURSOR] = bound, found.tally[SEGMENT], cursor
                break
            least = min(least, bound)
            if value < wanted:
                keep(query, found, counters.leader, b, value)
                wanted = value if query.max_columns == 1 else wanted
        found.bounds[b], found.tally[SEGMENT] = least, found.tally[COUNT]


@entry
def _force(rows: MixedRows, items: RatedItems, point: Floats, call: Forcing) -> None:
    """For the switches alone."""
    query, _, above, below, meter = call
    for k, b in enumerate(rows.blocks):
        j = query.first[b] + rows.switch[k]
        if rows.switch[k] != NO_SWITCH and query.lower[j] < query.upper[j]:
            for y in range(2):
                bound = _minimize(query, rows, items, k, y, point, meter)[1]
                (above if y else below)[j] = -math.inf if math.isnan(bound) else bound


@inner
def _minimize(
    query: Query, rows: MixedRows, items: RatedItems, k: int, y: int, point: Floats, meter: Ints
) -> tuple[float, float]:
    """The value of ``point`` and a bound, with the switch at ``y``. NaN hands the block over.

    Each variable starts at the end of its range that takes the least room.
    """
    first, last = query.first[rows.blocks[k]], query.first[rows.blocks[k] + 1]
    room, count, is_open = rows.capacity[k], 0, False
    meter[SPENT] += 50 + 4 * (last - first)
    for j in range(first, last):
        low, high = max(query.lower[j], rows.lower[y, j]), min(query.upper[j], rows.upper[y, j])
        cost, weight = query.linear[j], rows.weight[j]
        if low > high:
            return math.inf, math.inf
        if weight == 0:
            start = low if cost > 0 else high if cost < 0 else min(max(low, 0.0), high)
        else:
            start = low if weight > 0 else high
            if cost * weight <= 0:
                start = min(max(rows.ample[j], low), high)
                low, high = (start, high) if weight > 0 else (low, start)
        is_open |= abs(start) == math.inf
        point[j], room = start, room - weight * start
        if cost * weight < 0 and low < high:
            items.variable[count], items.ratio[count] = j, -cost / weight
            items.weight[count], items.span[count] = abs(weight), high - low
            items.integer[count] = rows.integer[j]
            count += 1
    if is_open or room < -SLACK:
        return math.inf, math.nan if is_open else math.inf
    steps = fill(items, count, max(room, 0.0), KNAPSACK.mixed_steps)[1]
    meter[SPENT] += KNAPSACK.mixed_step_ticks * steps
    value = 0.0
    for i in range(count):
        j = items.variable[i]
        point[j] += math.copysign(items.best[i], rows.weight[j])
    for j in range(first, last):
        point[j] = min(max(point[j], query.lower[j]), query.upper[j])
        value += query.linear[j] * point[j]
    return value, math.nan if steps > KNAPSACK.mixed_steps else value
