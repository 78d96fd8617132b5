"""Finds a diagram's best points under pairs and cuts, which the diagram does not hold."""

import math
from typing import NamedTuple

from mipblocks.common.arrays import Floats, Ints
from mipblocks.solve.native.kernels import entry, inlined, inner
from mipblocks.solve.native.sorting import rank
from mipblocks.solve.native.tuning import METER
from mipblocks.solve.native.watch import SPENT
from mipblocks.solve.pricing.compiled.counters import charge, clear
from mipblocks.solve.pricing.compiled.kernel import EVERY_POINT, STRIDE, Query, cutoff, finish, keep
from mipblocks.solve.pricing.contract import Searching
from mipblocks.solve.pricing.diagrams.paths import Diagrams, Paths, measure
from mipblocks.solve.pricing.oracles.tuning import DIAGRAMS
from mipblocks.solve.pricing.tuning import PRICING


class PathStack(NamedTuple):
    """By layer plus one: the node and value on arrival, and the last step with its promise."""

    node: Ints
    value: Floats
    step: Ints
    promise: Floats


class Decisions(NamedTuple):
    """By depth: ``variable >= value`` if ``is_above``, else less. And the bounds that result."""

    variable: Ints
    value: Floats
    is_above: Ints
    lower: Floats
    upper: Floats


@inlined
def _next_arc(
    diagrams: Diagrams, paths: Paths, layer: int, level: int, node: int, step: int, promise: float
) -> tuple[int, int, float]:
    """The step, child and promise of the node's best arc after the one with the given ones."""
    offset = node - diagrams.node_start[layer]
    if offset < 0:  # the way to the node jumps over this layer
        return 0, node, paths.distance[node] if step < 0 else math.inf
    arc = diagrams.arc_start[layer] + offset * diagrams.width[layer]
    best, child, least = 0, node, math.inf
    for k in range(paths.low[level], paths.high[level] + 1):
        end = diagrams.arcs[arc + k]
        rest = paths.cost[level] * k + paths.distance[end]
        is_new = step < 0 or rest > promise or (rest == promise and k > step)
        if is_new and rest < least and end >= paths.floor[level]:
            best, child, least = k, end, rest
    return best, child, least


@inner
def _ceiling(
    diagrams: Diagrams, paths: Paths, stack: PathStack, index: int, levels: int, most: int
) -> float:
    """A length that ``most`` paths stay below: the shortest, and those that leave it once."""
    node, length, magnitude = diagrams.root[index], 0.0, 1.0
    for level in range(levels - 1, -1, -1):
        layer = diagrams.first_layer[index] + level
        step, child, promise = _next_arc(diagrams, paths, layer, level, node, -1, 0.0)
        stack.promise[level] = (
            -length - _next_arc(diagrams, paths, layer, level, node, step, promise)[2]
        )
        node, length = child, length + paths.cost[level] * step
        magnitude += abs(paths.cost[level]) * (1 + paths.high[level] + abs(diagrams.least[layer]))
    rank(stack.step, stack.promise, levels)
    return float(1e-11 * magnitude - stack.promise[most - 2])


@entry
def search(
    diagrams: Diagrams, paths: Paths, stack: PathStack, decisions: Decisions, call: Searching
) -> None:
    """Depth-first branch-and-bound along the best arcs, with the distances of `measure` as bounds.

    The counters always hold the path in hand, and no path is met twice. Where they make the search
    slow, `_branch` takes over.
    """
    query, counters, found = call
    for index in range(len(diagrams.blocks)):
        block, bottom, work = diagrams.blocks[index], diagrams.first_layer[index], 0
        wanted = cutoff(query, found, block, work)
        if wanted == -math.inf:
            continue
        first, last = query.first[block], query.first[block + 1]
        levels, counted = last - first, clear(counters, first, last)
        value = measure(query, counters, diagrams, paths, index)
        known = value + paths.distance[diagrams.root[index]] if value < math.inf else value
        # The pass is no part of the search, whose own work decides when patience runs out.
        pass_work = diagrams.arc_start[bottom + levels] - diagrams.arc_start[bottom] + 20 * levels
        found.meter[SPENT] += pass_work
        ceiling = math.inf
        if not counted and 1 < query.max_columns <= levels and known < wanted:
            ceiling = value + _ceiling(diagrams, paths, stack, index, levels, query.max_columns)
            wanted = min(wanted, ceiling)
        stack.node[levels], stack.value[levels] = diagrams.root[index], value
        top, arriving, steps = levels + (known >= wanted), True, 0
        while top <= levels:
            steps += 1
            work += DIAGRAMS.step_ticks
            if steps & STRIDE == 0:
                wanted = min(cutoff(query, found, block, work), ceiling)
                is_slow = work > PRICING.patience + DIAGRAMS.passes * pass_work
                if is_slow and counted and query.max_columns != EVERY_POINT:
                    work = _branch(call, diagrams, paths, decisions, index, work)
                    break
            value, level = stack.value[top], top - 1
            if top == 0:
                if value < wanted:
                    keep(query, found, counters.leader, block, value)
                    wanted = min(cutoff(query, found, block, work), ceiling)
                top, arriving = 1, False
                continue
            layer = bottom + level
            work += max(paths.high[level] - paths.low[level] - METER.free_scan, 0)
            j, step = first + diagrams.variable[layer], -1 if arriving else stack.step[top]
            if counted and not arriving and found.point[j]:
                charge(counters, j, -int(found.point[j]))
            step, child, promise = _next_arc(
                diagrams, paths, layer, level, stack.node[top], step, stack.promise[top]
            )
            if value + promise >= wanted:
                top, arriving = top + 1, False
                continue
            stack.step[top], stack.promise[top] = step, promise
            amount = found.point[j] = diagrams.least[layer] + step
            value += paths.cost[level] * step
            if counted:
                value += charge(counters, j, int(amount)) if amount else 0.0
                member = counters.leader[j]
                while member >= 0:
                    if (
                        diagrams.level[bottom + member - first] > level
                        and found.point[member] != amount
                    ):
                        value = math.inf
                    member = counters.following[member]
            stack.node[level], stack.value[level] = child, value
            arriving = value + paths.distance[child] < wanted
            top -= arriving
        finish(query, found, block, work, known)


@inner
def _branch(
    call: Searching, diagrams: Diagrams, paths: Paths, decisions: Decisions, index: int, work: int
) -> int:
    """Branch on a variable by which the shortest path offends a side, and measure again.

    Patience has run out, so only points better than all others are kept, and none comes twice.
    """
    query, counters, found = call
    block, bottom, depth = diagrams.blocks[index], diagrams.first_layer[index], 0
    first, last = query.first[block], query.first[block + 1]
    lower, upper, point = decisions.lower, decisions.upper, found.point
    inside = Query(query.first, query.linear, lower, upper, query.thresholds, 1, True, 0.0)
    while True:
        for j in range(first, last):
            lower[j], upper[j] = query.lower[j], query.upper[j]
        for d in range(depth):
            if decisions.is_above[d]:
                lower[decisions.variable[d]] = decisions.value[d]
            else:
                upper[decisions.variable[d]] = decisions.value[d] - 1
        for e in range(len(counters.apart)):
            if first <= counters.apart[e] < last and lower[counters.leader[counters.apart[e]]] > 0:
                upper[counters.apart[e ^ 1]] = 0.0
        value, node = measure(inside, counters, diagrams, paths, index), diagrams.root[index]
        work += diagrams.arc_start[bottom + last - first] - diagrams.arc_start[bottom]
        work += 50 * (last - first)
        wanted, culprit, blame = cutoff(query, found, block, work), -1, -1.0
        if wanted == -math.inf:
            break
        clear(counters, first, last)
        for level in range(last - first if value < math.inf else 0):
            least = int(diagrams.least[bottom + level]) + paths.low[level]
            value += (
                charge(counters, first + diagrams.variable[bottom + level], least) if least else 0
            )
        value += paths.distance[node]
        for level in range(last - first - 1 if value < wanted else -1, -1, -1):
            layer = bottom + level
            step, node, _ = _next_arc(diagrams, paths, layer, level, node, -1, 0.0)
            j, raised = first + diagrams.variable[layer], step - paths.low[level]
            point[j] = diagrams.least[layer] + step
            extra = charge(counters, j, raised) if raised else 0.0
            member = counters.leader[j]
            while member >= 0:
                if diagrams.level[bottom + member - first] > level and point[member] != point[j]:
                    extra = math.inf
                member = counters.following[member]
            value += extra
            if extra > 0 and min(extra, abs(paths.cost[level])) > blame:
                culprit, blame = j, min(extra, abs(paths.cost[level]))
        if value < wanted:
            keep(query, found, counters.leader, block, value)
        if culprit >= 0:
            decisions.variable[depth], decisions.is_above[depth] = counters.leader[culprit], 0
            decisions.value[depth] = max(point[culprit], 1.0)
            depth += 1
            continue
        while depth and decisions.is_above[depth - 1]:
            depth -= 1
        if depth == 0:
            break
        decisions.is_above[depth - 1] = 1
    return int(work)
