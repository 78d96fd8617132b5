"""Carries a value function through a cell: the least cost of each state that can go on from it.

Where the function is convex, so is the result. It is the lower hull of the polytope's vertices,
and of the points at which its edges cross the function's breakpoints.
"""

from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Floats, Ints
from mipblocks.solve.native.kernels import inlined, inner
from mipblocks.solve.native.records import Records, records
from mipblocks.solve.native.sorting import rank
from mipblocks.solve.pricing.oracles.chain.functions import TIE, Segment, value_of
from mipblocks.solve.pricing.oracles.chain.program import Polytope, Vertex


class Corner:
    """A point that lies by a ``share`` on the way from ``one`` vertex to the ``other``."""

    state: float
    value: float
    one: int
    other: int
    share: float


class Hull(NamedTuple):
    """The corners that ``order`` lists first, by rising state. ``cost`` is each vertex's."""

    corners: Records[Corner]
    order: Ints
    keys: Floats
    cost: Floats


def new_hull(corners: int, vertices: int) -> Hull:
    order, keys = np.empty(corners, np.int64), np.empty(corners)
    return Hull(records(Corner, corners), order, keys, np.empty(vertices))


@inlined
def convex_end(pieces: Records[Segment], first: int, last: int, tolerance: float) -> int:
    """The end of the run of pieces from ``first`` over which their function is convex."""
    end = first + 1
    while end < last:
        old, new = pieces[end - 1], pieces[end]
        if abs(new.low - old.high) > tolerance or new.high == new.low or new.slope < old.slope:
            break
        if abs(new.value - value_of(old, old.high)) > TIE * (1 + abs(new.value)):
            break
        end += 1
    return end


@inner
def lower_hull(
    hull: Hull,
    vertices: Records[Vertex],
    edges: Ints,
    polytope: Polytope,
    run: Records[Segment],
    tolerance: float,
) -> int:
    """The number of corners that a convex run of pieces leads to; -1 if there is no room."""
    corners, order, keys, cost = hull
    low, high, count = run[0].low, run[len(run) - 1].high, 0
    most = (
        polytope.last - polytope.first + (len(run) + 1) * (polytope.last_edge - polytope.first_edge)
    )
    if most > len(corners):
        return -1
    for v in range(polytope.first, polytope.last):
        state, k = vertices[v].before, 0
        if low - tolerance <= state <= high + tolerance:
            while k + 1 < len(run) and run[k].high < state:
                k += 1
            new = corners[count]
            new.state, new.value = vertices[v].after, cost[v] + value_of(run[k], state)
            new.one, new.other, new.share = v, v, 0.0
            count += 1
    for e in range(polytope.first_edge, polytope.last_edge):
        u, v = edges[2 * e], edges[2 * e + 1]
        begin, end = vertices[u].before, vertices[v].before
        for k in range(len(run) + (high > low) if begin < high and low < end else 0):
            state = run[k].low if k < len(run) else high
            if begin < state < end:
                new, share = corners[count], (state - begin) / (end - begin)
                new.state = vertices[u].after + share * (vertices[v].after - vertices[u].after)
                new.value = run[k].value if k < len(run) else value_of(run[k - 1], high)
                new.value += cost[u] + share * (cost[v] - cost[u])
                new.one, new.other, new.share = u, v, share
                count += 1
    for k in range(count):
        order[k], keys[k] = k, -corners[k].state
    rank(order, keys, count)
    size = 0
    for k in range(count):
        own = order[k]
        new = corners[own]
        if size and new.state - corners[order[size - 1]].state <= tolerance:
            if new.value >= corners[order[size - 1]].value:
                continue
            size -= 1
        while size > 1 and not _bends_up(corners[order[size - 2]], corners[order[size - 1]], new):
            size -= 1
        order[size] = own
        size += 1
    return size


@inlined
def _bends_up(left: Corner, middle: Corner, right: Corner) -> bool:
    width = right.state - left.state
    depth = (right.value - left.value) * (middle.state - left.state) - (
        middle.value - left.value
    ) * width
    return depth > TIE * (1 + abs(middle.value)) * width
