"""Gives all compiled searches their question, and keeps the points that they find."""

import math
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Floats, Ints
from mipblocks.solve.native.kernels import inlined, inner
from mipblocks.solve.native.watch import ALLOWED, SPENT
from mipblocks.solve.pricing.tuning import PRICING

EVERY_POINT = 0  # as `Query.max_columns`
COUNT, SEGMENT, CURSOR, OVERFLOW = range(4)
STRIDE = 127  # searches look at the meter when these bits of their step count are zero


class Query(NamedTuple):
    """Block ``b`` has the variables from ``first[b]`` up to ``first[b + 1]``."""

    first: Ints
    linear: Floats
    lower: Floats
    upper: Floats
    thresholds: Floats
    max_columns: int
    exact: bool
    gap: float = 0.0  # as for `Pricer.price`; most kernels have no use for it


class Found(NamedTuple):
    """Point ``i`` of ``tally[COUNT]`` is ``begin[i]:end[i]`` of ``variables`` and ``amounts``.

    Those from ``tally[SEGMENT]`` on belong to the block being searched, and are kept best first.
    ``point`` is where the search stands.
    """

    begin: Ints
    end: Ints
    block: Ints
    values: Floats
    variables: Ints
    amounts: Floats
    tally: Ints
    meter: Ints
    point: Floats
    bounds: Floats


def new_found(first: Ints, points: int, entries: int) -> Found:
    return Found(
        begin=np.empty(points, np.int64),
        end=np.empty(points, np.int64),
        block=np.empty(points, np.int64),
        values=np.empty(points),
        variables=np.empty(entries, np.int64),
        amounts=np.empty(entries),
        tally=np.zeros(4, np.int64),
        meter=np.zeros(2, np.int64),
        point=np.zeros(first[-1]),
        bounds=np.empty(len(first) - 1),
    )


@inlined
def cutoff(query: Query, found: Found, block: int, work: int) -> float:
    """Only values below this are wanted after so much work on the block; -inf ends the search."""
    held = found.tally[COUNT] - found.tally[SEGMENT]
    value: float = query.thresholds[block]
    if found.tally[OVERFLOW] or found.meter[SPENT] + work > found.meter[ALLOWED]:
        return -math.inf
    if held and query.max_columns != EVERY_POINT:
        if work > PRICING.heuristic_ticks and not query.exact and value < math.inf:
            return -math.inf
        if work > PRICING.patience:
            value = found.values[found.tally[SEGMENT]]
        elif held == query.max_columns:
            value = found.values[found.tally[COUNT] - 1]
    # Without a margin, rounding would send the search through every tie.
    return value - 1e-10 - 1e-14 * abs(value) if value < math.inf else value


@inner
def keep(query: Query, found: Found, leader: Ints, block: int, value: float) -> None:
    """Keep the current point, in place of the block's worst if it has enough."""
    tally, first, last = found.tally, query.first[block], query.first[block + 1]
    slot, cursor = tally[COUNT], tally[CURSOR]
    ranked = query.max_columns != EVERY_POINT
    if ranked and slot - tally[SEGMENT] == query.max_columns:
        slot -= 1
        if query.max_columns == 1:
            cursor = found.begin[slot]
    if slot == len(found.values) or cursor + last - first > len(found.amounts):
        tally[OVERFLOW] = 1
        return
    tally[COUNT] = slot + 1
    found.block[slot] = block
    while ranked and slot > tally[SEGMENT] and found.values[slot - 1] > value:
        found.values[slot] = found.values[slot - 1]
        found.begin[slot], found.end[slot] = found.begin[slot - 1], found.end[slot - 1]
        slot -= 1
    found.values[slot], found.begin[slot] = value, cursor
    for j in range(first, last):
        amount = found.point[np.uint64(leader[np.uint64(j)])]
        if amount != 0:
            found.variables[cursor], found.amounts[cursor] = j, amount
            cursor += 1
    found.end[slot] = tally[CURSOR] = cursor


@inner
def finish(query: Query, found: Found, block: int, work: int, known: float) -> None:
    """Close the search of a block, whose least value was ``known`` to be no lower beforehand."""
    tally = found.tally
    if cutoff(query, found, block, work) == -math.inf:
        found.bounds[block] = known
    elif tally[COUNT] > tally[SEGMENT]:
        found.bounds[block] = found.values[tally[SEGMENT]]
    else:
        found.bounds[block] = max(known, query.thresholds[block])
    tally[SEGMENT] = tally[COUNT]
    found.meter[SPENT] += work


@inlined
def group(query: Query, following: Ints, j: int) -> tuple[float, float, float]:
    """The bounds and cost of ``j`` taken as one with the variables that must equal it."""
    lower, upper, cost = -math.inf, math.inf, 0.0
    while j >= 0:
        lower, upper = max(lower, query.lower[j]), min(upper, query.upper[j])
        cost += query.linear[j]
        j = following[j]
    return lower, upper, cost
