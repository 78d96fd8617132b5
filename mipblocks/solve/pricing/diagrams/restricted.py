"""Compiles a restricted diagram under one set of prices, guided by a relaxed one.

The relaxed diagram holds some of the rows, and the others are priced by multipliers. A node of the
restricted one is a node of the relaxed one and the room left in those other rows. Its promise is a
bound on all points through it. A layer keeps its most promising nodes, so the best that was dropped
bounds what was missed. If all that were dropped promised too little, the answer is exact.
"""

import math
from typing import NamedTuple

from mipblocks.common.arrays import Floats, Ints
from mipblocks.solve.native.kernels import entry, inlined, inner
from mipblocks.solve.native.watch import ALLOWED, SPENT
from mipblocks.solve.pricing.diagrams.build import (
    Layers,
    Slots,
    close_rows,
    empty_buckets,
    intern,
    open_rows,
    usage,
)
from mipblocks.solve.pricing.diagrams.paths import Diagrams, Paths, follow


class Beam(NamedTuple):
    """A layer's nodes as they are made, and the ``alive`` ones of the layer before.

    A node's ``ways`` are its best arc and its second best, with their ``lengths`` from the root. An
    arc is its tail's place in the history, times `MOST_STEPS`, plus its step. The ``history`` has
    the two ways of each node that was kept, and ``detour`` how much longer the second is.
    """

    slots: Slots
    states: Ints
    successors: Ints
    buckets: Ints
    ways: Ints
    lengths: Floats
    promise: Floats
    alive: Ints
    arrival: Floats
    history: Ints
    detour: Floats


MOST_STEPS = 1 << 24


@entry
def restrict(
    relaxed: Diagrams,
    paths: Paths,
    rest: Layers,
    multipliers: Floats,
    beam: Beam,
    wanted: float,
    meter: Ints,
) -> tuple[int, float]:
    """Seek paths shorter than ``wanted``, with as many nodes in a layer as ``beam.alive`` holds.

    ``paths`` must be measured under the multipliers. A path pays for the room that it leaves
    unused, so its length differs from its cost by a constant. Returns the terminal's place in the
    history, or -1, and a bound on the paths that were dropped.
    """
    size, levels = len(beam.slots.free), len(rest.width)
    states, successors, spare = beam.states, beam.successors, size - 1
    for k in range(size):
        beam.slots.free[k], states[k] = k, 0
    states[size - 1], beam.alive[0], beam.arrival[0] = relaxed.root[0], 0, 0.0
    count, first, dropped, least = 1, 0, math.inf, paths.distance[relaxed.root[0]]
    for layer in range(levels):
        level, begin, end = levels - 1 - layer, rest.start[layer], rest.start[layer + 1]
        spare = open_rows(rest, beam.slots, layer, spare)
        steps = paths.high[level] - paths.low[level] + 1
        mask, made = empty_buckets(beam.buckets, min(count * steps, len(beam.promise))), 0
        for place in range(count):
            meter[SPENT] += steps * (12 + 2 * (end - begin))
            if meter[SPENT] > meter[ALLOWED]:
                return -1, min(dropped, least)
            state = states[beam.alive[place] * size :]
            for step in range(paths.low[level], paths.high[level] + 1):
                node = follow(relaxed, paths, level, state[size - 1], step)
                length = beam.arrival[place] + paths.cost[level] * step
                if length + paths.distance[node] >= wanted:
                    continue
                successor = successors[made * size :]
                length += _advance(rest, multipliers, beam.slots, state, successor, layer, step)
                successor[size - 1], promise = node, length + paths.distance[node]
                meter[SPENT] += 25 + 2 * size
                if promise >= wanted:
                    continue
                if made == len(beam.promise):
                    dropped = min(dropped, promise)
                    continue
                twin = intern(beam.buckets, mask, successors, 0, size, made)
                if twin == made:
                    beam.lengths[2 * made] = beam.promise[made] = math.inf
                    made += 1
                beam.promise[twin] = min(beam.promise[twin], promise)
                _arrive(beam, twin, (first + place) * MOST_STEPS + step, length)
        if not made:
            return -1, dropped
        spare, first = close_rows(rest, beam.slots, layer, spare), first + count
        count, least, missed = _keep_best(beam, made, first)
        meter[SPENT] += 40 + 20 * made
        states, successors, dropped = successors, states, min(dropped, missed)
    return first, dropped


@inlined
def _advance(
    rest: Layers,
    multipliers: Floats,
    slots: Slots,
    state: Ints,
    successor: Ints,
    layer: int,
    step: int,
) -> float:
    """Write the rooms after a step. Returns the price of those that can no longer be used, or +inf
    if one is overdrawn."""
    for k in range(len(slots.free)):
        successor[k] = state[k]
    waste = 0.0
    for e in range(rest.start[layer], rest.start[layer + 1]):
        slot = slots.of_row[rest.row[e]]
        left = max(successor[slot], rest.room[e]) - usage(rest, e, step, rest.width[layer])
        if left < 0:
            return math.inf
        successor[slot] = min(left, max(rest.rest[e], 0))
        waste += multipliers[rest.row[e]] * (left - successor[slot])
    return waste


@inlined
def _arrive(beam: Beam, node: int, arc: int, length: float) -> None:
    best = 2 * node
    if length < beam.lengths[best]:
        beam.ways[best + 1], beam.lengths[best + 1] = beam.ways[best], beam.lengths[best]
        beam.ways[best], beam.lengths[best] = arc, length
    elif length < beam.lengths[best + 1]:
        beam.ways[best + 1], beam.lengths[best + 1] = arc, length


@inner
def _keep_best(beam: Beam, made: int, first: int) -> tuple[int, float, float]:
    """Enter the best nodes in the history from ``first`` on. Returns their number, and the best
    promise of all and of the dropped ones."""
    width, count, least, missed = len(beam.alive), 0, math.inf, math.inf
    limit, ties = math.inf, 0
    if made > width:
        limit, ties = _select(beam.promise, beam.detour[first:], made, width - 1), width
        for node in range(made):
            ties -= beam.promise[node] < limit
    for node in range(made):
        promise, at = beam.promise[node], first + count
        least, ties = min(least, promise), ties - (promise == limit)
        if promise > limit or (promise == limit and ties < 0):
            missed = min(missed, promise)
            continue
        beam.alive[count], beam.arrival[count] = node, beam.lengths[2 * node]
        beam.history[2 * at], beam.history[2 * at + 1] = (
            beam.ways[2 * node],
            beam.ways[2 * node + 1],
        )
        beam.detour[at] = beam.lengths[2 * node + 1] - beam.lengths[2 * node]
        count += 1
    return count, least, missed


@inner
def _select(values: Floats, scratch: Floats, size: int, rank: int) -> float:
    """The value with so many below it, by Hoare's (1961) method."""
    for k in range(size):
        scratch[k] = values[k]
    low, high = 0, size - 1
    while low < high:
        pivot, i, j = scratch[rank], low, high
        while i <= j:
            while scratch[i] < pivot:
                i += 1
            while scratch[j] > pivot:
                j -= 1
            if i <= j:
                scratch[i], scratch[j], i, j = scratch[j], scratch[i], i + 1, j - 1
        low, high = i if j < rank else low, j if i > rank else high
    return float(scratch[rank])


@entry
def trace(history: Ints, node: int, turn: int, steps: Ints, nodes: Ints) -> None:
    """The best path to a node, but for the second way into the layer ``turn``, from the bottom."""
    for level in range(len(steps)):
        nodes[level], arc = node, history[2 * node + (level == turn)]
        node, steps[level] = arc // MOST_STEPS, arc % MOST_STEPS
