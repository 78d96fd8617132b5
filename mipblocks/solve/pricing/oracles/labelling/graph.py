"""Lays out a network as the kernels read it, in either direction."""

from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Bools, Floats, FloatTable, Ints
from mipblocks.solve.native.kernels import inlined
from mipblocks.solve.pricing.oracles.tuning import LABELLING
from mipblocks.structure.routes import Network

BEYOND = 1e18  # beyond every level of a resource


class Digraph(NamedTuple):
    """The arcs from ``start[v]`` up to ``start[v + 1]`` leave node ``v``, and ``arc`` numbers them
    as the network does. One that side rules change is there once for each ``variant``.

    The main resource falls into ``buckets`` of a ``width`` from ``origin``.
    """

    start: Ints
    head: Ints
    arc: Ints
    variant: Ints
    item: Ints
    step: FloatTable
    ready: FloatTable
    latest: FloatTable
    buckets: int
    origin: float
    end: float
    width: float


def both_ways(
    network: Network, is_open: Bools, is_required: Bools, arc_of: Ints
) -> tuple[Digraph, Digraph]:
    """Backwards, a level is minus the latest one that still reaches the sink.

    Where items are nodes, an arc's is the node that it arrives at in that direction.
    ``arc_of`` is by variant.
    """
    step, ready, latest = network.step, network.ready, network.latest
    if is_required.any():
        # Each required arc gives back one unit of a resource that must end at minus their number.
        leaves, ends = network.tail == 0, network.head == network.sink
        step = np.column_stack([step, -1.0 * is_required])
        ready = np.column_stack([ready, np.where(leaves, -1.0 * is_required, -BEYOND)])
        latest = np.column_stack([latest, np.where(ends, is_required - is_required.sum(), BEYOND)])
        is_open = is_open & ~(leaves & ends & (is_required < is_required.sum()))
    buckets, origin, end = 1, 0.0, 0.0
    if not network.is_acyclic:
        buckets = LABELLING.buckets
        origin = float(ready[network.head != network.sink, 0].min())
        end = float(latest[network.tail != 0, 0].max())
    width = (end - origin) / buckets or 1.0

    def digraph(tail: Ints, head: Ints, *windows: Floats, span: tuple[float, float]) -> Digraph:
        variants = np.flatnonzero(is_open[arc_of])
        variants = variants[np.argsort(tail[arc_of[variants]], kind="stable")]
        arcs = arc_of[variants]
        start = np.searchsorted(tail[arcs], np.arange(network.n_nodes + 1))
        tables = (part[arcs] for part in (step, *windows))
        item = network.item if network.is_acyclic or tail is network.tail else network.tail - 1
        layout = start, head[arcs], arcs, variants, item[arcs]
        return Digraph._make([*layout, *tables, buckets, *span, width])

    turned = network.sink - network.head, network.sink - network.tail
    return (
        digraph(network.tail, network.head, ready, latest, span=(origin, end)),
        digraph(*turned, -latest, -ready, span=(-end, -origin)),
    )


@inlined
def bucket(graph: Digraph, offset: float) -> int:
    """Of a level that lies so far above the origin."""
    return int(min(max(offset / graph.width, 0.0), graph.buckets - 1.0))


@inlined
def completion(graph: Digraph, bounds: FloatTable, node: int, level: float) -> float:
    """The least that the rest of a path costs, by the ``bounds`` that the other direction left."""
    other = np.uint64(len(bounds) - 1 - node)
    return bounds[other, np.uint64(bucket(graph, graph.end - level + 1e-9 * graph.width))]  # type: ignore[no-any-return]
