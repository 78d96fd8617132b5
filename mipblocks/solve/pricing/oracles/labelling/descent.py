"""Goes through the paths under a threshold depth first, each once, with no dominance between two.

A path that another dominates in the resources may be the only one that its rest allows.
"""

import math
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Floats, Ints, IntTable
from mipblocks.solve.native.kernels import entry, inlined
from mipblocks.solve.native.watch import ALLOWED, SPENT
from mipblocks.solve.pricing.oracles.labelling.graph import completion
from mipblocks.solve.pricing.oracles.labelling.labels import (
    FULL,
    NONE,
    STOPPED,
    Labels,
    Pass,
    cost_under_rules,
    extended_cost,
    handicap_of,
    main_level,
    start_label,
    write_label,
)
from mipblocks.solve.pricing.oracles.labelling.rules.curves import TIE

DEPTH, WANTED = range(2)


class Descent(NamedTuple):
    """Where it stands between calls. At each depth, the path is at a ``node`` and goes on with the
    arc at a ``place``, and its labels begin at ``first``: one for each choice of variants that
    is worth keeping. ``beyond`` is a bound on the paths that the threshold has cut off."""

    position: Ints
    node: Ints
    place: Ints
    first: Ints
    beyond: Floats


class Batch(NamedTuple):
    start: Ints
    arcs: Ints
    values: Floats


def new_descent(n_nodes: int) -> Descent:
    node, place, first = np.zeros((3, n_nodes + 2), np.int64)
    return Descent(np.full(2, NONE), node, place, first, np.full(1, math.inf))


def new_batch(size: int, n_nodes: int) -> Batch:
    return Batch(np.zeros(size + 1, np.int64), np.empty(size * n_nodes, np.int64), np.empty(size))


@entry
def descend(
    plan: Pass, wanted: IntTable, labels: Labels, descent: Descent, batch: Batch, meter: Ints
) -> int:
    """Fill the batch, and return its number of paths. It is not full only at the end.

    A path's items must be one of the ``wanted`` sets. A set with every bit stands for any.
    """
    graph, (position, nodes, places, first, _) = plan.graph, descent
    count, sink = 0, len(graph.start) - 2
    while count < len(batch.values):
        if meter[SPENT] > meter[ALLOWED]:
            return STOPPED
        if position[DEPTH] == NONE:
            if position[WANTED] == len(wanted) - 1:
                break
            start_label(labels)
            position[DEPTH], places[0], first[1] = 0, graph.start[0], 1
            position[WANTED] += 1
        depth, allowed = position[DEPTH], wanted[position[WANTED]]
        begin, last = places[depth], graph.start[nodes[depth] + 1]
        if begin == last:
            position[DEPTH] -= 1
            continue
        while places[depth] < last and graph.arc[places[depth]] == graph.arc[begin]:
            places[depth] += 1
        meter[SPENT] += 15 * (places[depth] - begin) * (first[depth + 1] - first[depth])
        item, head = graph.item[begin], graph.head[begin]
        if item >= 0 and not allowed[item >> 6] >> (item & 63) & 1:
            continue
        if head == sink and not _has_all(labels.items[first[depth]], item, allowed):
            continue
        end = take_arc(plan, labels, descent, begin, meter)
        if end == FULL:
            return FULL
        if end > first[depth + 1] and head != sink:
            position[DEPTH], first[depth + 2] = depth + 1, end
            nodes[depth + 1], places[depth + 1] = head, graph.start[head]
        elif end > first[depth + 1]:
            batch.values[count], batch.start[count + 1] = math.inf, batch.start[count] + depth + 1
            for slot in range(first[depth + 1], end):
                batch.values[count] = min(batch.values[count], labels.cost[slot])
            for k in range(depth + 1):
                batch.arcs[batch.start[count] + k] = graph.arc[places[k] - 1]
            count += 1
    return count


@inlined
def _has_all(items: Ints, last: int, wanted: Ints) -> bool:
    is_any = is_same = True
    for w in range(len(items)):
        is_any &= wanted[w] == -1
        is_same &= wanted[w] == items[w] | (1 << (last & 63) if last >> 6 == w else 0)
    return is_any or is_same


@inlined
def take_arc(plan: Pass, labels: Labels, descent: Descent, begin: int, meter: Ints) -> int:
    """Extend the deepest labels by all variants of an arc. Returns the new ones' end."""
    graph, terms, depth, first = plan.graph, plan.terms, descent.position[DEPTH], descent.first
    head, end = graph.head[begin], first[depth + 1]
    for parent in range(first[depth], first[depth + 1]):
        for place in range(begin, descent.place[depth]):
            cost = extended_cost(graph, terms, labels, parent, place)
            if cost == math.inf:
                continue
            if end == len(labels.cost):
                return FULL
            level, is_last = main_level(graph, labels, parent, place), head == len(graph.start) - 2
            rest = 0.0 if is_last else completion(graph, plan.bounds, head, level)
            if cost + rest < plan.threshold:
                cost += cost_under_rules(plan, labels, end, parent, place, meter)
            if not cost + rest < plan.threshold:
                descent.beyond[0] = min(descent.beyond[0], cost + rest)
                continue
            write_label(graph, terms, labels, end, parent, place, cost)
            is_new = True
            for other in range(first[depth + 1], end):
                is_new &= (
                    labels.cost[other] + handicap_of(plan.rules, labels, other, end) > cost + TIE
                )
            end += is_new
    return int(end)
