"""Compiles a block into an exact decision diagram (Bergman, Cire, van Hoeve and Hooker, 2016).

From the top down, a node is the room left in each open row, clipped to what the undecided
variables can use. From the bottom up, nodes with equal arcs then merge, and a node that allows only
its variable's least value is left out: arcs jump over it.

Long totals come second, on the reduced diagram of the other rows. Many of those rows' states have
the same completions, and each would otherwise be multiplied by the totals' values.
"""

from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from mipblocks.common.arrays import Ints
from mipblocks.solve.native.kernels import entry, inlined, inner
from mipblocks.solve.native.watch import ALLOWED, SPENT, metered
from mipblocks.solve.pricing.diagrams.ordering import variable_order
from mipblocks.solve.pricing.oracles.tuning import DIAGRAMS
from mipblocks.solve.run.clock import Clock
from mipblocks.structure.integers import SLACK, BoundedIntegers, decimal_scale
from mipblocks.structure.tuning import BLOCKS

Nodes: TypeAlias = NDArray[np.uint32]

DEAD, TERMINAL = 0, 1


@dataclass(frozen=True, eq=False)
class Diagram:
    """Layers count from the bottom. Layer ``l`` decides ``variable[l]``, and has the nodes from
    ``node_start[l]`` up to ``node_start[l + 1]``. Each has ``width[l]`` arcs in a row, one for each
    value from the variable's lower bound up."""

    variable: Ints
    width: Ints
    node_start: Ints
    arcs: Nodes
    root: int

    @property
    def size(self) -> int:
        return int(self.node_start[-1])


class Layers(NamedTuple):
    """The entries of the rows, by layer from the top, in whole numbers."""

    width: Ints
    start: Ints
    row: Ints
    coefficient: Ints
    rest: Ints  # the most that later layers can use of the row, or -1 if the entry closes it
    room: Ints  # the row's room if the entry opens it, otherwise -1


class Base(NamedTuple):
    """A diagram to intersect with. Its layers count from the top, and ``root`` is -1 if none."""

    root: int
    first_node: Ints
    first_arc: Ints
    arcs: Ints


class Slots(NamedTuple):
    """Where in a state each open row has its room, and a stack of the places that are free."""

    of_row: Ints
    free: Ints


class Workspace(NamedTuple):
    slots: Slots
    states: Ints
    successors: Ints
    buckets: Ints
    counts: Ints
    arcs: Ints


def build(rows: BoundedIntegers, budget: int, clock: Clock) -> Diagram | None:
    """The diagram, unless it has more than ``budget`` nodes or takes much longer to find."""
    arcs = DIAGRAMS.arcs_per_node * budget + 1000
    if not 0 < (rows.upper - rows.lower + 1).sum() <= arcs or len(rows.row) > 50 * arcs:
        return None
    if (rows.room < -SLACK).any():
        return None
    order, base, meter = variable_order(rows, rows.is_total), None, np.zeros(2, np.int64)
    if rows.is_total.any() and np.count_nonzero(~rows.is_total) > BLOCKS.few_rows:
        base = intersect(rows.subset(~rows.is_total), order, None, budget, clock, meter)
    last = rows if base is None else rows.subset(rows.is_total)
    return intersect(last, order, base, budget, clock, meter)


def intersect(
    rows: BoundedIntegers, order: Ints, base: Diagram | None, budget: int, clock: Clock, meter: Ints
) -> Diagram | None:
    """The paths of the ``base``, if there is one, that meet the rows. The work is on the meter."""
    arcs = DIAGRAMS.arcs_per_node * budget + 1000
    if (described := layers_of(rows, order)) is None:
        return None
    layers, slots = described
    slots += 1  # the last holds the base's node
    entries = max(min(arcs * slots // DIAGRAMS.least_layers, DIAGRAMS.layer_entries), 256 * slots)
    sizes = (max(entries, arcs), max(entries, arcs), 4 * arcs, len(order) + 1, arcs)
    places = Slots(np.empty(len(rows.side), np.int64), np.empty(slots, np.int64))
    space, width = Workspace(places, *(np.empty(n, np.int64) for n in sizes)), layers.width
    used = metered(
        lambda: _expand(layers, _as_base(base), space, entries, meter),
        meter,
        clock,
        DIAGRAMS.arc_ticks * arcs,
    )
    if used < 0:
        return None
    merged, node_start = np.empty(used + 1, np.int64), np.empty(len(order) + 1, np.int64)
    root, used = _reduce(width, space, used, merged, node_start)
    if node_start[-1] > budget or used > 4 * budget:
        return None
    return Diagram(order[::-1], width[::-1], node_start, merged[:used].astype(np.uint32), root)


def _as_base(diagram: Diagram | None) -> Base:
    if diagram is None:
        return Base(-1, *np.empty((3, 0), np.int64))
    first_arc = np.append(0, np.cumsum(np.diff(diagram.node_start) * diagram.width))
    from_top = diagram.node_start[-2::-1].copy(), first_arc[-2::-1].copy()
    return Base(diagram.root, *from_top, diagram.arcs.astype(np.int64))


def layers_of(rows: BoundedIntegers, order: Ints) -> tuple[Layers, int] | None:
    """Also the most rows that are open at once. None if the numbers span too much."""
    width = (rows.upper - rows.lower + 1).astype(np.int64)[order]
    span = np.abs(rows.side) + rows.per_row(np.abs(rows.least) + rows.reach)
    largest = max(span.max(initial=1.0), np.abs(rows.coefficient).max(initial=1.0))
    scale = decimal_scale(rows.coefficient)
    if scale is None:
        scale = 2.0 ** np.floor(np.log2(2.0**60 / largest))
        if rows.per_row((rows.upper - rows.lower)[rows.variable]).max() > SLACK * scale:
            return None
    elif largest * scale > 2.0**52:
        return None
    coefficient = np.rint(rows.coefficient * scale).astype(np.int64)
    room = np.floor((rows.room + SLACK) * scale).astype(np.int64).clip(0)
    layer = np.argsort(order)[rows.variable]
    by_row = np.lexsort((layer, rows.row))
    coefficient, layer = coefficient[by_row], layer[by_row]
    ends = np.cumsum(rows.length)[rows.row]
    used = np.cumsum(np.abs(coefficient) * (width[layer] - 1))  # overflow cancels in differences
    opens = np.arange(len(layer)) == ends - rows.length[rows.row]
    closes = np.arange(len(layer)) == ends - 1
    change = np.bincount(layer[opens], minlength=len(order) + 1)
    change -= np.bincount(layer[closes] + 1, minlength=len(order) + 1)
    by_layer = np.argsort(layer, kind="stable")
    layers = Layers(
        width,
        np.searchsorted(layer[by_layer], np.arange(len(order) + 1)),
        rows.row[by_layer],
        coefficient[by_layer],
        np.where(closes, -1, used[ends - 1] - used)[by_layer],
        np.where(opens, room[rows.row], -1)[by_layer],
    )
    return layers, max(int(np.cumsum(change).max()), 1)


@inner
def empty_buckets(buckets: Ints, items: int) -> int:
    size = 2
    while size < 2 * items:
        size *= 2
    for i in range(size):
        buckets[i] = -1
    return size - 1


@inner
def intern(buckets: Ints, mask: int, store: Ints, base: int, length: int, count: int) -> int:
    """The first of the vectors at ``store[base:]`` that equals the one numbered ``count``."""
    new, code = np.uint64(base + count * length), np.uint64(0)
    for k in range(np.uint64(length)):
        code = (code + np.uint64(store[new + k])) * np.uint64(0x9E3779B97F4A7C15)
    bucket = int(np.int64(code >> np.uint64(33)))
    while True:
        bucket &= mask
        other: int = buckets[bucket]
        if other < 0:
            buckets[bucket] = count
            return count
        old, difference = np.uint64(base + other * length), 0
        for k in range(np.uint64(length)):
            difference |= store[old + k] ^ store[new + k]
        if difference == 0:
            return other
        bucket += 1


@inner
def open_rows(layers: Layers, slots: Slots, layer: int, spare: int) -> int:
    """Give the rows that begin in a layer a slot. Returns the number that are still free."""
    for e in range(layers.start[layer], layers.start[layer + 1]):
        if layers.room[e] >= 0:
            spare -= 1
            slots.of_row[layers.row[e]] = slots.free[spare]
    return spare


@inner
def close_rows(layers: Layers, slots: Slots, layer: int, spare: int) -> int:
    for e in range(layers.start[layer], layers.start[layer + 1]):
        if layers.rest[e] < 0:
            slots.free[spare] = slots.of_row[layers.row[e]]
            spare += 1
    return spare


@inlined
def usage(layers: Layers, entry: int, step: int, width: int) -> int:
    """The room that an entry takes when its variable is so many steps above its least value."""
    weight: int = layers.coefficient[np.uint64(entry)]
    return weight * (step if weight > 0 else step + 1 - width)


@entry
def _expand(layers: Layers, base: Base, space: Workspace, entries: int, meter: Ints) -> int:
    """Top-down compilation. Fill ``space.arcs`` with each arc's node in the next layer, or -1.

    The states of a layer are distinct, and two ways to one state have the same completions.
    Returns the number of arcs, or -1 if over budget.
    """
    slots = len(space.slots.free)
    spare = last = slots - 1
    states, successors = space.states, space.successors
    for k in range(slots):
        space.slots.free[k], states[k] = k, 0
    count, used, states[last] = 1, 0, base.root
    for layer in range(len(layers.width)):
        width, begin, end = layers.width[layer], layers.start[layer], layers.start[layer + 1]
        space.counts[layer] = count
        if used + count * width > len(space.arcs):
            return -1
        spare = open_rows(layers, space.slots, layer, spare)
        mask, made = empty_buckets(space.buckets, count * width), 0
        for node in range(count):
            meter[SPENT] += width * (20 + 2 * slots + 2 * (end - begin))
            if meter[SPENT] > meter[ALLOWED]:
                return -1
            for value in range(width):
                if (made + 1) * slots > entries:
                    return -1
                old, new, left = np.uint64(node * slots), np.uint64(made * slots), 0
                for i in range(np.uint64(slots)):
                    successors[new + i] = states[old + i]
                if base.root >= 0:
                    node_there = successors[made * slots + last]
                    place = node_there - base.first_node[layer]
                    if place >= 0:
                        node_there = base.arcs[base.first_arc[layer] + place * width + value]
                    if node_there == DEAD or (place < 0 and value > 0):
                        space.arcs[used] = -1
                        used += 1
                        continue
                    successors[made * slots + last] = node_there
                for index in range(begin, end):
                    f = np.uint64(index)
                    at = new + np.uint64(space.slots.of_row[np.uint64(layers.row[f])])
                    left = max(successors[at], layers.room[f]) - usage(layers, index, value, width)
                    if left < 0:
                        break
                    successors[at] = min(left, max(layers.rest[f], 0))
                child = -1 if left < 0 else intern(space.buckets, mask, successors, 0, slots, made)
                made += child == made
                space.arcs[used] = child
                used += 1
        spare = close_rows(layers, space.slots, layer, spare)
        states, successors, count = successors, states, made
    return used


@entry
def _reduce(
    widths: Ints, space: Workspace, used: int, merged: Ints, node_start: Ints
) -> tuple[int, int]:
    """Bryant's (1986) bottom-up reduction, with Minato's (1993) zero suppression.

    It keeps the set of paths. Writes the arcs to ``merged``, and returns the root and their number.
    """
    below, here = space.states, space.successors
    below[0], node_start[0], written = TERMINAL, TERMINAL + 1, 0
    for level in range(len(widths)):
        width, count = widths[-1 - level], space.counts[len(widths) - 1 - level]
        used -= count * width
        mask, made = empty_buckets(space.buckets, count), 0
        for node in range(count):
            at, branches = written + made * width, False
            for value in range(width):
                child = space.arcs[used + node * width + value]
                merged[at + value] = DEAD if child < 0 else below[child]
                branches |= value > 0 and merged[at + value] != DEAD
            if branches:
                twin = intern(space.buckets, mask, merged, written, width, made)
                made += twin == made
                here[node] = node_start[level] + twin
            else:
                here[node] = merged[at]
        node_start[level + 1] = node_start[level] + made
        written += made * width
        below, here = here, below
    return below[0], written
