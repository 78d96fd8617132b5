"""Finds shortest paths in diagrams: to the terminal for pricing, and through arcs for forcing."""

import math
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Floats, Ints
from mipblocks.solve.native.kernels import entry, inlined, inner
from mipblocks.solve.native.watch import ALLOWED, SPENT
from mipblocks.solve.pricing.compiled.counters import Counters
from mipblocks.solve.pricing.compiled.kernel import Query, group
from mipblocks.solve.pricing.contract import Forcing
from mipblocks.solve.pricing.diagrams.build import DEAD, TERMINAL, Diagram, Nodes
from mipblocks.solve.pricing.oracles.tuning import DIAGRAMS


class Diagrams(NamedTuple):
    """Several `Diagram`s end to end. ``blocks[i]`` has the layers from ``first_layer[i]`` on."""

    blocks: Ints
    first_layer: Ints
    root: Ints
    variable: Ints
    level: Ints  # the inverse of ``variable`` within each diagram
    least: Floats
    width: Ints
    node_start: Ints
    node_end: Ints
    arc_start: Ints
    arcs: Nodes


class Paths(NamedTuple):
    """By node, the ``distance`` to the terminal. By layer, the ``cost`` of a step up from the least
    value, the steps allowed, and the lowest node that its arcs may reach: an arc must not jump
    over a layer whose least value is ruled out."""

    distance: Floats
    cost: Floats
    low: Ints
    high: Ints
    floor: Ints


def laid_out(members: dict[int, tuple[Diagram, Floats]]) -> tuple[Diagrams, Paths]:
    """Each block comes with its lower bounds. Blocks that share a diagram store it once."""
    lower = dict(members.values())
    distinct, depths = list(lower), [len(diagram.width) for diagram in lower]
    first_layer = dict(zip(distinct, np.cumsum([0, *depths]), strict=False))
    width = np.concatenate([d.width for d in distinct])
    start = np.concatenate([d.node_start[:-1] for d in distinct])
    end = np.concatenate([d.node_start[1:] for d in distinct])
    diagrams = Diagrams(
        np.array(list(members), np.int64),
        np.array([first_layer[d] for d, _ in members.values()]),
        np.array([d.root for d, _ in members.values()]),
        np.concatenate([d.variable for d in distinct]),
        np.concatenate([np.argsort(d.variable) for d in distinct]),
        np.concatenate([lower[d][d.variable] for d in distinct]),
        width,
        start,
        end,
        np.append(0, np.cumsum((end - start) * width)),
        np.concatenate([d.arcs for d in distinct]),
    )
    low, high, floor = np.empty((3, max(depths) + 1), np.int64)
    return diagrams, Paths(np.empty(end.max()), np.empty(len(low)), low, high, floor)


@inlined
def follow(diagrams: Diagrams, paths: Paths, level: int, node: int, step: int) -> int:
    """Where a step leads in the first diagram, from a node in that layer or under it."""
    offset = node - diagrams.node_start[level]
    if offset < 0:  # the way to the node jumps over this layer
        return DEAD if step else node
    end = diagrams.arcs[diagrams.arc_start[level] + offset * diagrams.width[level] + step]
    return int(np.int64(end)) if end >= paths.floor[level] else DEAD


@inner
def measure(
    query: Query, counters: Counters, diagrams: Diagrams, paths: Paths, index: int
) -> float:
    """Shortest paths in an acyclic graph, layer by layer from the terminal, for one block.

    Cuts and pairs are left out, so ``paths.distance`` never overstates what a completion costs.
    Returns the value of all variables at their least, or +inf.
    """
    block, arcs, distance = diagrams.blocks[index], diagrams.arcs, paths.distance
    first, base, floor = query.first[block], 0.0, TERMINAL
    distance[DEAD], distance[TERMINAL] = math.inf, 0.0
    for level in range(query.first[block + 1] - first):
        layer = diagrams.first_layer[index] + level
        j = first + diagrams.variable[layer]
        least = diagrams.least[layer]
        width = diagrams.width[layer]
        # Variables that must be equal share their cost evenly, which tightens the relaxation.
        lower, upper, cost = group(query, counters.following, counters.leader[j])
        member, members = counters.following[counters.leader[j]], 1
        while member >= 0:
            member, members = counters.following[member], members + 1
        if lower > upper:
            return math.inf
        cost /= members
        low, high = int(lower - least), int(upper - least)
        paths.cost[level], paths.low[level], paths.high[level] = cost, low, high
        paths.floor[level] = floor
        base += cost * least
        arc, start = np.uint64(diagrams.arc_start[layer]), np.uint64(diagrams.node_start[layer])
        end = np.uint64(diagrams.node_end[layer])
        if width == 2 and low < high and floor == TERMINAL:
            for node in range(start, end):
                distance[node] = min(distance[arcs[arc]], distance[arcs[arc + np.uint64(1)]] + cost)
                arc += np.uint64(2)
        else:
            for node in range(start, end):
                best = math.inf
                for step in range(low, high + 1):
                    child = arcs[arc + np.uint64(step)]
                    best = min(
                        best, distance[child if child >= floor else np.uint32(DEAD)] + cost * step
                    )
                distance[node] = best
                arc += np.uint64(width)
        if low > 0:
            floor = diagrams.node_start[layer]
    return base if diagrams.root[index] >= floor else math.inf


@entry
def force(
    diagrams: Diagrams, paths: Paths, arrival: Floats, jumps: Floats, level_of: Nodes, call: Forcing
) -> None:
    """The shortest path through each arc, from a pass in each direction, as in the arc fixing of
    Irnich, Desaulniers, Desrosiers and Hadjar (2010).

    ``arrival`` is the way from the root to each node. ``jumps[l + 1]`` is the best whole path
    along an arc seen so far that lands in layer ``l``, and ``jumps[0]`` that for the terminal.
    """
    query, counters, above, below, meter = call
    for index in range(len(diagrams.blocks)):
        block, root = diagrams.blocks[index], diagrams.root[index]
        first, bottom = query.first[block], diagrams.first_layer[index]
        levels = query.first[block + 1] - first
        meter[SPENT] += 4 * (diagrams.arc_start[bottom + levels] - diagrams.arc_start[bottom])
        if meter[SPENT] > meter[ALLOWED]:
            return
        base = measure(query, counters, diagrams, paths, index)
        if base == math.inf:
            continue
        level_of[TERMINAL], arrival[TERMINAL], jumps[0] = 0, math.inf, math.inf
        for level in range(levels):
            jumps[level + 1] = math.inf
            for node in range(
                diagrams.node_start[bottom + level], diagrams.node_end[bottom + level]
            ):
                level_of[np.uint64(node)], arrival[np.uint64(node)] = level + 1, math.inf
        arrival[root], jumps[level_of[root]] = base, base + paths.distance[root]
        for level in range(levels - 1, -1, -1):
            layer, low, high = bottom + level, paths.low[level], paths.high[level]
            raised = lowered = math.inf
            if level > DIAGRAMS.free_levels:
                meter[SPENT] += level
                if meter[SPENT] > meter[ALLOWED]:
                    return
            for landing in range(level + 1 if low < high else 0):
                lowered = min(lowered, jumps[landing])
            for step in range(low, high + 1):
                arc, best = diagrams.arc_start[layer] + step, math.inf
                cost = paths.cost[level] * step
                floor = paths.floor[level]
                width = diagrams.width[layer]
                for node in range(diagrams.node_start[layer], diagrams.node_end[layer]):
                    child = diagrams.arcs[np.uint64(arc)]
                    arc += width
                    if child >= floor:
                        way = arrival[np.uint64(node)] + cost
                        arrival[child] = min(arrival[child], way)
                        way += paths.distance[child]
                        jumps[level_of[child]] = min(jumps[level_of[child]], way)
                        best = min(best, way)
                raised = min(raised, best) if step > low else raised
                lowered = min(lowered, best) if step < high else lowered
            j = first + diagrams.variable[layer]
            above[j], below[j] = raised, lowered
