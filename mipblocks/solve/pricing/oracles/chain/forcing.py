"""Finds what it costs to move each integer of a chain off a bound, by a pass backwards."""

import math

from mipblocks.common.arrays import Floats, FloatTable
from mipblocks.solve.native.kernels import entry
from mipblocks.solve.pricing.oracles.chain.program import CHOICE, SUM, Program


@entry
def least_off_bounds(
    program: Program,
    value: Floats,
    outside: Floats,
    lower: Floats,
    upper: Floats,
    least: FloatTable,
) -> None:
    """For a program without a continuous state, whose nodes have their ``value`` from `minimize`.

    ``least`` gets the least cost with each column above its lower bound, and below its upper one.
    ``outside`` starts infinite, and gets the least that the rest of a point adds to each node.
    """
    nodes = program.nodes
    outside[len(nodes) - 1] = 0.0
    for v in range(len(nodes) - 1, 0, -1):
        node = nodes[v]
        if node.kind == SUM and outside[v] < math.inf:
            for a in range(node.first, node.last):
                tail, part = program.tail[a], program.part[a]
                outside[tail] = min(outside[tail], outside[v] + value[part])
                outside[part] = min(outside[part], outside[v] + value[tail])
        elif node.kind == CHOICE:
            j, total = node.first, outside[v] + value[v]
            if node.last > lower[j]:
                least[0, j] = min(least[0, j], total)
            if node.last < upper[j]:
                least[1, j] = min(least[1, j], total)
