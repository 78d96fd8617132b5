"""Prices the rows that a relaxed diagram leaves out, by subgradient steps on its shortest path."""

import math
from typing import NamedTuple

from mipblocks.common.arrays import Floats, Ints
from mipblocks.model.tolerances import ROUNDING
from mipblocks.solve.native.kernels import entry, inner
from mipblocks.solve.native.watch import ALLOWED, SPENT
from mipblocks.solve.pricing.compiled.counters import Counters
from mipblocks.solve.pricing.compiled.kernel import Query
from mipblocks.solve.pricing.diagrams.build import Layers, usage
from mipblocks.solve.pricing.diagrams.paths import Diagrams, Paths, follow, measure
from mipblocks.solve.pricing.oracles.tuning import RELAXED


class RowPrices(NamedTuple):
    """By row: the ``best`` multipliers, which last from call to call, and those on ``trial``.

    ``excess`` is by how much the latest path overdraws a row, and ``direction`` its fading average.
    ``weight`` evens out the rows' units, and ``blame`` counts how often a row was overdrawn.
    """

    best: Floats
    trial: Floats
    excess: Floats
    direction: Floats
    weight: Floats
    blame: Floats


class RelaxedDiagram(NamedTuple):
    """One block's diagram, the ``rest`` of its rows, and the question with the reduced costs."""

    diagram: Diagrams
    paths: Paths
    rest: Layers
    prices: RowPrices
    query: Query
    counters: Counters


@entry
def ascend(relaxed: RelaxedDiagram, cost: Floats, wanted: float, steps: int, meter: Ints) -> float:
    """Raise the bound towards the ``wanted`` value, and leave the paths measured at the best one.

    Returns what a path's length must be raised by to bound its cost, with rounding allowed for.
    """
    prices, root, aim = relaxed.prices, relaxed.diagram.root[0], 0.0
    best = -math.inf
    for step in range(steps):
        origin = _measure(relaxed, cost, prices.trial if step else prices.best, meter)
        bound = origin + relaxed.paths.distance[root]
        if bound == math.inf:
            return math.inf
        size, norm = _overdraw(relaxed, cost), 0.0
        aim = aim * (RELAXED.bolder if bound > best else RELAXED.shyer) if step else 0.0
        aim = min(aim if aim else RELAXED.first_aim * size, wanted - max(best, bound))
        for i in range(len(prices.best)):
            if step and bound > best:
                prices.best[i] = prices.trial[i]
            slope = prices.direction[i] * RELAXED.memory if step else 0.0
            slope += prices.excess[i] * (1 - RELAXED.memory if step else 1.0)
            prices.direction[i] = slope
            norm += slope * slope * prices.weight[i] if slope > 0 or prices.best[i] else 0.0
        best = max(best, bound)
        if best >= wanted or not norm or meter[SPENT] > meter[ALLOWED]:
            break
        for i in range(len(prices.best)):
            change = aim / norm * prices.weight[i] * prices.direction[i]
            prices.trial[i] = max(prices.best[i] + change, 0.0)
    return _measure(relaxed, cost, prices.best, meter)


@inner
def _measure(relaxed: RelaxedDiagram, cost: Floats, multipliers: Floats, meter: Ints) -> float:
    diagram, paths, rest, _, query, counters = relaxed
    levels, constant, size = len(cost), 0.0, 0.0
    for layer in range(levels):
        j, least = diagram.variable[levels - 1 - layer], diagram.least[levels - 1 - layer]
        reduced, width = cost[j], rest.width[layer]
        size += abs(reduced) * (abs(least) + width)
        for e in range(rest.start[layer], rest.start[layer + 1]):
            price = multipliers[rest.row[e]]
            reduced += price * rest.coefficient[e]
            constant += price * (usage(rest, e, 0, width) - max(rest.room[e], 0))
            size += price * (abs(rest.coefficient[e]) * width + max(rest.room[e], 0))
        query.linear[j], constant = reduced, constant + cost[j] * least
    meter[SPENT] += diagram.arc_start[levels] + 40 * levels + 8 * len(rest.row)
    if measure(query, counters, diagram, paths, 0) == math.inf:
        return math.inf
    return constant - 8 * ROUNDING * size


@inner
def _overdraw(relaxed: RelaxedDiagram, cost: Floats) -> float:
    """Follow the shortest path and note each row's excess. Returns the size of its costs."""
    diagram, paths, rest, prices, _, _ = relaxed
    levels, node, size = len(cost), diagram.root[0], 0.0
    for layer in range(levels):
        level, least = levels - 1 - layer, math.inf
        chosen, child = 0, node
        for step in range(paths.low[level], paths.high[level] + 1):
            end = follow(diagram, paths, level, node, step)
            if paths.cost[level] * step + paths.distance[end] < least:
                chosen, child, least = step, end, paths.cost[level] * step + paths.distance[end]
        node, size = child, size + abs(cost[diagram.variable[level]]) * (chosen + 1 / levels)
        for e in range(rest.start[layer], rest.start[layer + 1]):
            i = rest.row[e]
            before = -rest.room[e] if rest.room[e] >= 0 else prices.excess[i]
            prices.excess[i] = before + usage(rest, e, chosen, rest.width[layer])
            prices.blame[i] += rest.rest[e] < 0 < prices.excess[i]
    return size
