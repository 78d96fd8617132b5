"""Finds heavy stable sets by branch-and-bound on covers by cliques, whose first dive is greedy."""

import math
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Bools, Floats, Ints
from mipblocks.solve.native.bits import trailing_zeros
from mipblocks.solve.native.kernels import entry, inner
from mipblocks.solve.native.sorting import rank
from mipblocks.solve.pricing.compiled.counters import charge_group, clear
from mipblocks.solve.pricing.compiled.kernel import EVERY_POINT, cutoff, finish, group, keep
from mipblocks.solve.pricing.contract import Searching


class Graphs(NamedTuple):
    """The adjacency matrix of ``blocks[i]`` starts at ``adjacent[offset[i]]``."""

    blocks: Ints
    offset: Ints
    switch: Ints
    adjacent: Bools


class Vertices(NamedTuple):
    """The undecided groups of variables, lightest first, with their neighbours as bit sets."""

    variable: Ints
    cost: Floats
    neighbours: Ints
    of_variable: Ints  # by variable of the block: its vertex, or -1


class SetStack(NamedTuple):
    """By depth: the value, the set of candidates, and how many of them are ``left`` to try.

    They are listed in ``order``, where those up to any place can gain at most its ``gain``.
    """

    value: Floats
    candidates: Ints
    left: Ints
    order: Ints
    gain: Floats
    residual: Floats  # this and the rest are room for `_cover` to work in
    bits: Ints
    clique: Ints


@inner
def _gather(
    call: Searching, graphs: Graphs, vertices: Vertices, index: int, on: int
) -> tuple[int, float]:
    """With the switch at ``on``, the number of vertices and the value of the empty set."""
    query, counters, point = call.query, call.counters, call.found.point
    block, switch = graphs.blocks[index], graphs.switch[index]
    first, last = query.first[block], query.first[block + 1]
    size, offset, count, value = last - first, graphs.offset[index], 0, 0.0
    clear(counters, first, last)
    for j in range(first, last):
        lower, upper, _ = group(query, counters.following, counters.leader[j])
        if switch >= 0 and counters.leader[j] == counters.leader[first + switch]:
            lower, upper = max(lower, on), min(upper, on)
        if lower > upper:
            return 0, math.inf
        point[j] = lower
        value += lower * query.linear[j]
        if lower and counters.leader[j] == j:
            value += charge_group(counters, j, 1)
        vertices.of_variable[j - first] = 0 if lower < upper else -1
    # Rule out whatever conflicts with a chosen variable, or with another of its own group.
    for u in range(size):
        chosen, leader = (point[first + u] > 0) != (u == switch), counters.leader[first + u]
        if chosen or (leader != first + u and vertices.of_variable[u] == 0):
            for v in range(size):
                if graphs.adjacent[offset + u * size + v]:
                    if chosen and (point[first + v] > 0) != (v == switch):
                        return 0, math.inf
                    if chosen or counters.leader[first + v] == leader:
                        vertices.of_variable[counters.leader[first + v] - first] = -1
    for j in range(first, last):
        if counters.leader[j] == j and vertices.of_variable[j - first] == 0:
            cost = group(query, counters.following, j)[2]
            if cost < 0 or query.max_columns == EVERY_POINT:
                vertices.variable[count], vertices.cost[count] = j, cost
                count += 1
        vertices.of_variable[j - first] = -1
    rank(vertices.variable, vertices.cost, count)
    words, of_variable, neighbours = count // 64 + 1, vertices.of_variable, vertices.neighbours
    for v in range(count):
        of_variable[vertices.variable[v] - first] = v
        for k in range(words):
            neighbours[v * words + k] = 0
    for u in range(size):
        v = of_variable[u] = of_variable[counters.leader[first + u] - first]
        for other in range(u if v >= 0 else 0):
            w = of_variable[np.uint64(other)]
            if w >= 0:
                edge = np.int64(graphs.adjacent[np.uint64(offset + u * size + other)])
                neighbours[np.uint64(v * words + (w >> 6))] |= edge << (w & 63)
                neighbours[np.uint64(w * words + (v >> 6))] |= edge << (v & 63)
    for e in range(len(counters.apart)):
        if first <= counters.apart[e] < last:
            v = of_variable[counters.apart[e] - first]
            w = of_variable[counters.apart[e ^ 1] - first]
            if min(v, w) >= 0 and v != w:
                neighbours[v * words + (w >> 6)] |= 1 << (w & 63)
    return count, value


@inner
def _cover(vertices: Vertices, stack: SetStack, count: int, depth: int) -> int:
    """List the candidates in the order in which greedy cliques use up their weights.

    Each clique starts from the lightest vertex left, so the heavy ones end the list and are tried
    first. Returns the work.
    """
    words, bits, residual = np.uint64(count // 64 + 1), stack.bits, stack.residual
    listed, gain, work = 0, 0.0, 30
    for k in range(words):
        rest = bits[k] = stack.candidates[np.uint64(depth) * words + k]
        while rest:
            v = np.uint64(64 * np.int64(k) + trailing_zeros(rest))
            residual[v] = max(-vertices.cost[v], 0.0)
            rest &= rest - 1
    # The first half of `bits` holds the vertices not listed yet, the second those that can join.
    for low in range(words):
        while bits[low]:
            for k in range(low, words):
                bits[words + k] = bits[k]
            members, least = 0, math.inf
            for k in range(low, words):
                while bits[words + k]:
                    v = np.uint64(64 * np.int64(k) + trailing_zeros(bits[words + k]))
                    stack.clique[np.uint64(members)] = v
                    members += 1
                    least = min(least, residual[v])
                    for i in range(k, words):
                        bits[words + i] &= vertices.neighbours[v * words + i]
            gain += least
            work += 10 * members
            for member in range(members):
                w = stack.clique[np.uint64(member)]
                residual[np.uint64(w)] -= least
                if residual[np.uint64(w)] <= 0:
                    bits[np.uint64(w >> 6)] ^= 1 << (w & 63)
                    place = np.uint64(depth * count + listed)
                    stack.order[place], stack.gain[place] = w, gain
                    listed += 1
    stack.left[depth] = listed
    return work


@entry
def search(graphs: Graphs, vertices: Vertices, stack: SetStack, call: Searching) -> None:
    """Branch-and-bound on weighted clique covers (Held, Cook and Sewell, 2012), with bit sets.

    The candidates at each depth conflict with nothing chosen above, and ``gain`` never understates
    what they can add.
    """
    query, counters, found = call
    for index in range(len(graphs.blocks)):
        block, known, work = graphs.blocks[index], math.inf, 0
        if cutoff(query, found, block, 0) == -math.inf:
            continue
        for on in range(2 if graphs.switch[index] >= 0 else 1):
            count, value = _gather(call, graphs, vertices, index, on)
            words, depth, arriving = count // 64 + 1, 0, True
            work += count * count + 20 * (query.first[block + 1] - query.first[block])
            for k in range(words):
                stack.candidates[k] = -1 if k < words - 1 else (1 << (count & 63)) - 1
            stack.value[0], wanted = value, cutoff(query, found, block, work)
            while depth >= 0:
                value = stack.value[depth]
                if arriving:
                    if value < wanted:
                        keep(query, found, counters.leader, block, value)
                    work += _cover(vertices, stack, count, depth)
                    wanted = cutoff(query, found, block, work)
                    if depth == 0:
                        known = min(known, value - stack.gain[count - 1] if count else value)
                else:
                    j = vertices.variable[stack.order[depth * count + stack.left[depth]]]
                    found.point[j] = 0.0
                    charge_group(counters, j, -1)
                stack.left[depth] -= 1
                place = depth * count + stack.left[depth]
                if stack.left[depth] < 0 or value - stack.gain[place] >= wanted:
                    depth, arriving = depth - 1, False
                    continue
                v = stack.order[place]
                stack.candidates[depth * words + (v >> 6)] ^= 1 << (v & 63)
                for k in range(words):
                    rest = stack.candidates[depth * words + k] & ~vertices.neighbours[v * words + k]
                    stack.candidates[(depth + 1) * words + k] = rest
                found.point[vertices.variable[v]] = 1.0
                penalty = charge_group(counters, vertices.variable[v], 1)
                stack.value[depth + 1] = value + vertices.cost[v] + penalty
                arriving = value + penalty - stack.gain[place] < wanted
                depth += arriving
        finish(query, found, block, work, known)
