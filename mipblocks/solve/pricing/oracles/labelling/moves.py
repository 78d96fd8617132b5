"""Improves earlier paths under new prices, by putting in, taking out or exchanging one node."""

import math
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import FloatTable, Ints, IntTable
from mipblocks.solve.native.kernels import entry, inlined, inner
from mipblocks.solve.native.watch import SPENT
from mipblocks.solve.pricing.oracles.labelling.descent import DEPTH, Batch, Descent, take_arc
from mipblocks.solve.pricing.oracles.labelling.labels import NONE, Labels, Pass, start_label
from mipblocks.solve.pricing.oracles.labelling.rules.curves import TIE


class Sketch(NamedTuple):
    """By two nodes, the first ``place`` of the cheapest arc between them and its ``cost``.

    ``nodes`` has the path in hand, and then a path on trial.
    """

    place: IntTable
    cost: FloatTable
    nodes: IntTable


def new_sketch(n_nodes: int) -> Sketch:
    nodes = np.zeros((2, n_nodes + 1), np.int64)
    return Sketch(np.zeros((n_nodes, n_nodes), np.int64), np.zeros((n_nodes, n_nodes)), nodes)


@entry
def improve(
    plan: Pass,
    seeds: IntTable,
    most_moves: int,
    labels: Labels,
    descent: Descent,
    sketch: Sketch,
    batch: Batch,
    meter: Ints,
) -> int:
    """A seed gives the node after each of its own. Returns the number of paths in the batch."""
    graph, path, count = plan.graph, sketch.nodes[0], 0
    _draw(plan, sketch, meter)
    start_label(labels)
    descent.first[1] = 1
    for following in seeds:
        size = 1
        while path[size - 1] != len(following) - 1:
            path[size], size = following[path[size - 1]], size + 1
        value = _walk(plan, labels, descent, sketch, path[:size], 0, meter)
        for _ in range(most_moves if value < math.inf else 0):
            longer = _move(plan, labels, descent, sketch, size, value, meter)
            if longer == NONE:
                break
            size = longer
            value = _walk(plan, labels, descent, sketch, path[:size], 0, meter)
        if value < plan.threshold:
            batch.values[count], batch.start[count + 1] = value, batch.start[count] + size - 1
            for k in range(size - 1):
                batch.arcs[batch.start[count] + k] = graph.arc[sketch.place[path[k], path[k + 1]]]
            count += 1
    return count


@inlined
def _draw(plan: Pass, sketch: Sketch, meter: Ints) -> None:
    graph = plan.graph
    for node in range(len(sketch.cost)):
        for head in range(len(sketch.cost)):
            sketch.cost[node, head] = math.inf
        for place in range(graph.start[node], graph.start[node + 1]):
            head, cost = graph.head[place], plan.terms.cost[graph.arc[place]]
            if cost < sketch.cost[node, head]:
                sketch.place[node, head], sketch.cost[node, head] = place, cost
    meter[SPENT] += 3 * len(sketch.cost) ** 2


@inner
def _walk(
    plan: Pass, labels: Labels, descent: Descent, sketch: Sketch, path: Ints, kept: int, meter: Ints
) -> float:
    """The path's value, if the labels up to its node ``kept`` stand already."""
    graph, first = plan.graph, descent.first
    free = Pass(graph, plan.terms, plan.rules, plan.bounds, math.inf, 0)
    for depth in range(kept, len(path) - 1):
        if sketch.cost[path[depth], path[depth + 1]] == math.inf:
            return math.inf
        begin = end = sketch.place[path[depth], path[depth + 1]]
        while end < len(graph.arc) and graph.arc[end] == graph.arc[begin]:
            end += 1
        descent.position[DEPTH], descent.place[depth] = depth, end
        first[depth + 2] = take_arc(free, labels, descent, begin, meter)
        meter[SPENT] += 40
        if first[depth + 2] <= first[depth + 1]:
            return math.inf
    value = math.inf
    for slot in range(first[len(path) - 1], first[len(path)]):
        value = min(value, labels.cost[slot])
    return value


@inlined
def _move(
    plan: Pass,
    labels: Labels,
    descent: Descent,
    sketch: Sketch,
    size: int,
    value: float,
    meter: Ints,
) -> int:
    """Make the first move that gains, and return the new size. From the end backwards, so that a
    trial spoils no label that a later one starts from."""
    cost, path, trial = sketch.cost, sketch.nodes[0], sketch.nodes[1]
    sink = len(cost) - 1
    for at in range(size - 2, -1, -1):
        for dropped in range(min(2, size - 1 - at)):
            before, after = path[at], path[at + 1 + dropped]
            old = cost[before, path[at + 1]] + (cost[path[at + 1], after] if dropped else 0.0)
            meter[SPENT] += 3 * sink
            for node in range(0 if dropped else 1, sink):  # node 0 stands for none
                new = cost[before, node] + cost[node, after] if node else cost[before, after]
                if not new < old - TIE:
                    continue
                longer = size - dropped + (node > 0)
                for k in range(longer):
                    trial[k] = path[k] if k <= at else path[k + size - longer]
                trial[at + 1] = node if node else after
                if _walk(plan, labels, descent, sketch, trial[:longer], at, meter) < value - TIE:
                    for k in range(longer):
                        path[k] = trial[k]
                    return longer
    return NONE
