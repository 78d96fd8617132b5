"""Runs a chain's dynamic program forwards, and follows its best point back."""

import math
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Floats, Ints
from mipblocks.solve.native.kernels import entry, inlined, inner
from mipblocks.solve.pricing.oracles.chain.functions import (
    END,
    IS_FULL,
    NOTHING,
    Functions,
    add_piece,
    begin_list,
    envelope,
    evaluate,
    new_functions,
)
from mipblocks.solve.pricing.oracles.chain.program import (
    CARRY,
    CHOICE,
    POLYTOPE,
    START,
    SUM,
    TRANSFORM,
    Program,
)
from mipblocks.solve.pricing.oracles.chain.transform import Hull, convex_end, lower_hull, new_hull
from mipblocks.solve.pricing.oracles.tuning import CHAIN


class Values(NamedTuple):
    """A node's least cost is its ``value``, plus its pieces ``first:last`` at the state."""

    value: Floats
    first: Ints
    last: Ints
    functions: Functions
    hull: Hull
    ticks: Ints


def new_values(programs: list[Program]) -> Values:
    """With room for any of them."""
    nodes, vertices = max(len(p.nodes) for p in programs), max(len(p.vertices) for p in programs)
    has_state = any(program.has_state for program in programs)
    pieces, at_once = (CHAIN.pieces, CHAIN.pieces_at_once) if has_state else (1, 1)
    first, last = np.empty((2, nodes), np.int64)
    functions, hull = new_functions(pieces, at_once), new_hull(at_once, vertices)
    return Values(np.empty(nodes), first, last, functions, hull, np.zeros(1, np.int64))


@entry
def minimize(
    program: Program, values: Values, cost: Floats, lower: Floats, upper: Floats, point: Floats
) -> float:
    """The least cost, with its ``point``. Only the integers' bounds count.

    NaN if a ray gains, or if the value functions have too many pieces.
    """
    nodes, value, tally = program.nodes, values.value, values.functions.tally
    for v in range(len(program.vertices)):
        total = 0.0
        for e in range(program.vertices[v].first, program.vertices[v].last):
            total += cost[program.column[e]] * program.amount[e]
        if v >= program.first_ray and total < 0:
            return math.nan
        values.hull.cost[v] = total
    values.ticks[0] = len(program.amount) + CHAIN.arc_ticks * (len(program.tail) + len(nodes))
    for k in range(len(tally)):
        tally[k] = 0
    tally[END], value[START] = NOTHING + 1, 0.0
    for v in range(1, len(nodes)):
        node, least = nodes[v], math.inf
        if node.kind == SUM:
            for a in range(np.uint64(node.first), np.uint64(node.last)):
                least = min(least, value[program.tail[a]] + value[program.part[a]])
        elif node.kind == CHOICE:
            if max(lower[node.first] - node.last, node.last - upper[node.first]) < 1 - 1e-9:
                least = cost[node.first] * node.last
        elif node.kind == POLYTOPE:
            for k in range(program.polytopes[node.first].first, program.polytopes[node.first].last):
                least = min(least, values.hull.cost[k])
        else:
            least = _find_function(program, values, v)
            if tally[IS_FULL]:
                return math.nan
        value[v] = least
    if len(nodes) == 1 or value[len(nodes) - 1] == math.inf:
        return math.inf
    return value[len(nodes) - 1] if _trace(program, values, point) else math.nan


@inlined
def _pieces_of(program: Program, values: Values, v: np.int64) -> tuple[int, int]:
    if program.nodes[v].kind == SUM:
        return NOTHING, NOTHING + 1
    return values.first[v], values.last[v]


@inner
def _find_function(program: Program, values: Values, v: int) -> float:
    """Give a node its pieces, and return its value."""
    node, functions, hull, value = program.nodes[v], values.functions, values.hull, values.value
    pieces, begin, tolerance = functions.pieces, functions.tally[END], program.tolerance
    if node.kind == CARRY and node.last == node.first + 1:
        tail = program.tail[node.first]
        values.first[v], values.last[v] = values.first[tail], values.last[tail]
        return float(value[tail] + value[program.part[node.first]])
    for a in range(node.first, node.last):
        tail, part = np.int64(program.tail[a]), program.part[a]
        if value[tail] + value[part] == math.inf:
            continue
        first, last = _pieces_of(program, values, tail)
        if node.kind == CARRY and begin_list(functions, last - first):
            for k in range(first, last):
                old = pieces[k]
                add_piece(
                    functions, old.low, old.high, old.value + value[tail] + value[part], old.slope
                )
        while node.kind == TRANSFORM and first < last:
            end, polytope = (
                convex_end(pieces, first, last, tolerance),
                program.polytopes[program.nodes[part].first],
            )
            size = lower_hull(
                hull, program.vertices, program.edges, polytope, pieces[first:end], tolerance
            )
            values.ticks[0] += CHAIN.corner_ticks * (polytope.last - polytope.first + end - first)
            first = end
            if size < 0:
                functions.tally[IS_FULL] = 1
            elif size and begin_list(functions, size):
                for k in range(max(size - 1, 1)):
                    left, right = (
                        hull.corners[hull.order[k]],
                        hull.corners[hull.order[min(k + 1, size - 1)]],
                    )
                    slope = (
                        (right.value - left.value) / (right.state - left.state) if size > 1 else 0.0
                    )
                    add_piece(functions, left.state, right.state, left.value + value[tail], slope)
    values.ticks[0] += CHAIN.piece_ticks * envelope(functions, begin, tolerance)
    values.first[v], values.last[v] = begin, functions.tally[END]
    if functions.tally[END] == begin or functions.tally[IS_FULL]:
        return math.inf
    # After the last cell of a state, a single point is left. Later nodes read only its value.
    offset = pieces[begin].value if functions.tally[END] == begin + 1 else 0.0
    pieces[begin].value -= offset
    return offset


@inner
def _trace(program: Program, values: Values, point: Floats) -> bool:
    """Write the best point, by finding each node's best arc again. False if rounding hides it."""
    nodes, value, v, state = program.nodes, values.value, np.int64(len(program.nodes) - 1), 0.0
    for j in range(len(point)):
        point[j] = 0.0
    while v != START:
        if nodes[v].kind == TRANSFORM:
            best, state = _trace_cell(program, values, v, state, point)
        else:
            best = _best_arc(program, values, v, state)
        if best < 0:
            return False
        part = np.int64(program.part[best])
        if nodes[part].kind == POLYTOPE and nodes[v].kind == SUM:
            vertex = program.polytopes[nodes[part].first].first
            while values.hull.cost[vertex] != value[part]:
                vertex += 1
            _add_vertex(program, vertex, 1.0, point)
        while nodes[part].kind == SUM and part != START:
            arc = _best_arc(program, values, part, 0.0)
            choice, part = nodes[program.part[arc]], np.int64(program.tail[arc])
            point[choice.first] = choice.last
        v = np.int64(program.tail[best])
    return True


@inner
def _best_arc(program: Program, values: Values, v: np.int64, state: float) -> int:
    node, least, best = program.nodes[v], math.inf, -1
    for a in range(node.first, node.last):
        tail = program.tail[a]
        total = values.value[tail] + values.value[program.part[a]]
        if node.kind == CARRY and total < math.inf:
            first, last = values.first[tail], values.last[tail]
            total += evaluate(values.functions.pieces, first, last, state, 2 * program.tolerance)
        if total < least:
            least, best = total, a
    return best


@inner
def _trace_cell(
    program: Program, values: Values, v: np.int64, state: float, point: Floats
) -> tuple[int, float]:
    """The best arc to a state, and the state before it. The cell's columns go into the point."""
    node, hull, pieces, tolerance = (
        program.nodes[v],
        values.hull,
        values.functions.pieces,
        program.tolerance,
    )
    least, best, ends, weights = math.inf, -1, (0, 0, 0, 0), (0.0, 0.0, 0.0, 0.0)
    for a in range(node.first, node.last):
        tail = np.int64(program.tail[a])
        first, last = _pieces_of(program, values, tail)
        while values.value[tail] < math.inf and first < last:
            end = convex_end(pieces, first, last, tolerance)
            polytope = program.polytopes[program.nodes[program.part[a]].first]
            size = lower_hull(
                hull, program.vertices, program.edges, polytope, pieces[first:end], tolerance
            )
            first = end
            for k in range(size):
                left, right = (
                    hull.corners[hull.order[k]],
                    hull.corners[hull.order[min(k + 1, size - 1)]],
                )
                is_at_corner = abs(state - left.state) <= 2 * tolerance
                if is_at_corner or left.state < state < right.state - 2 * tolerance:
                    share = (
                        0.0 if is_at_corner else (state - left.state) / (right.state - left.state)
                    )
                    total = values.value[tail] + left.value + share * (right.value - left.value)
                    if total < least:
                        least, best, ends = total, a, (left.one, left.other, right.one, right.other)
                        near, far = left.share * (1 - share), right.share * share
                        weights = 1 - share - near, near, share - far, far
    before = 0.0
    for k in range(4 if best >= 0 else 0):
        _add_vertex(program, ends[k], weights[k], point)
        before += weights[k] * program.vertices[ends[k]].before
    return best, before


@inlined
def _add_vertex(program: Program, vertex: int, weight: float, point: Floats) -> None:
    for e in range(program.vertices[vertex].first, program.vertices[vertex].last):
        point[program.column[e]] += weight * program.amount[e]
