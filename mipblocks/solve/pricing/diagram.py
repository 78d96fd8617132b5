"""Pricing on decision diagrams: a search that follows the shortest paths and tracks the sides."""

import math
from typing import NamedTuple

import numpy as np

from mipblocks.arrays import Floats, Ints
from mipblocks.solve.kernels import entry, inner
from mipblocks.solve.pricing.diagram_build import Diagram
from mipblocks.solve.pricing.diagram_paths import Diagrams, Paths, force, measure
from mipblocks.solve.pricing.search import EVERY_POINT, STRIDE, Pool, Query, cutoff, finish, keep
from mipblocks.solve.pricing.sides import Sides
from mipblocks.solve.pricing.watch import SPENT

STEP_WORK = 15
MEMO_BITS = 16


class Stack(NamedTuple):
    """By layer plus one: the node and value on arrival, and the step last tried with its promise."""

    node: Ints
    value: Floats
    step: Ints
    promise: Floats


class Residues(NamedTuple):
    """The counters' remainders, packed into ``words`` integers for each layer of the stack.

    A counter is cleared in the layer where it ``closes``, so that paths can meet again. ``seen``
    and ``seen_value`` remember where they did: the search's number, the node and the residues.
    """

    words: int
    mask: int
    word: Ints
    shift: Ints
    closes: Ints
    packed: Ints
    searches: Ints
    seen: Ints
    seen_value: Floats


class DiagramFamily:
    def __init__(self, members: dict[int, tuple[Diagram, Floats]]) -> None:
        """Each block comes with its lower bounds. Blocks that share a diagram store it once."""
        self.blocks = np.array(list(members), np.int64)
        lower = dict(members.values())
        distinct, depths = list(lower), [len(diagram.width) for diagram in lower]
        first_layer = dict(zip(distinct, np.cumsum([0, *depths]), strict=False))
        width = np.concatenate([d.width for d in distinct])
        start = np.concatenate([d.node_start[:-1] for d in distinct])
        end = np.concatenate([d.node_start[1:] for d in distinct])
        self._diagrams = Diagrams(
            self.blocks,
            np.array([first_layer[d] for d, _ in members.values()]),
            np.array([d.root for d, _ in members.values()]),
            np.concatenate([d.variable for d in distinct]),
            np.concatenate([lower[d][d.variable] for d in distinct]),
            width,
            start,
            end,
            np.append(0, np.cumsum((end - start) * width)),
            np.concatenate([d.arcs for d in distinct]),
        )
        self._arcs = sum(len(d.arcs) for d, _ in members.values())
        self._depth = depth = max(depths) + 1
        nodes, (low, high, floor, node, step) = end.max(), np.empty((5, depth), np.int64)
        self._paths = Paths(np.empty(nodes), np.empty(depth), low, high, floor)
        self._stack = Stack(node, np.empty(depth), step, np.empty(depth))
        self._forward = (np.empty(nodes), np.empty(depth), np.empty(nodes, np.uint32))
        self._packing: tuple[Sides, Residues] | None = None

    def search(self, query: Query, sides: Sides, pool: Pool) -> None:
        if self._packing is None or self._packing[0] is not sides:
            self._packing = sides, self._pack(sides)
        _search(query, sides, pool, self._diagrams, self._paths, self._stack, self._packing[1])

    def force(self, query: Query, sides: Sides, above: Floats, below: Floats) -> int:
        force(query, sides, self._diagrams, self._paths, *self._forward, above, below)
        return 4 * self._arcs

    def _pack(self, sides: Sides) -> Residues:
        bits = int(sides.divisor.max(initial=2) - 1).bit_length() or 1
        word, field = np.divmod(np.arange(len(sides.divisor)), 63 // bits)
        words = int(word.max(initial=-1)) + 1
        memo = 2**MEMO_BITS if words else 0
        return Residues(
            words,
            2**bits - 1,
            word,
            field * bits,
            np.empty_like(word),
            np.empty(self._depth * words, np.int64),
            np.zeros(1, np.int64),
            np.zeros(memo * (words + 2), np.int64),
            np.empty(memo),
        )


@inner
def _advance(sides: Sides, residues: Residues, level: int, j: int, amount: int) -> float:
    """Derive the residues below a layer from those above it, and return the new penalties."""
    packed, base, extra = residues.packed, level * residues.words, 0.0
    for k in range(base, base + residues.words):
        packed[k] = packed[k + residues.words]
    for e in range(sides.start[j], sides.start[j + 1]):
        counter = sides.counter[e]
        if sides.penalty[counter] > 0 or counter >= sides.together:
            at, shift = base + residues.word[counter], residues.shift[counter]
            before = (packed[at] >> shift) & residues.mask
            after = before + amount * sides.weight[e]
            if after >= sides.divisor[counter]:
                passed = after // sides.divisor[counter]
                after -= passed * sides.divisor[counter]
                extra += passed * sides.penalty[counter]
            if residues.closes[counter] == e:
                if after and counter >= sides.together:
                    return math.inf
                after = 0
            packed[at] ^= (before ^ after) << shift
    return extra


@inner
def _is_dominated(residues: Residues, level: int, node: int, value: float) -> bool:
    """Whether this search was here before, with the same residues and no higher value."""
    words, seen, code = residues.words, residues.seen, node * 0x1E3779B97F4A7C15
    for k in range(words):
        code = (code ^ (code >> 32) ^ residues.packed[level * words + k]) * 0x1E3779B97F4A7C15
    slot = (code >> (64 - MEMO_BITS)) & (2**MEMO_BITS - 1)
    at = slot * (words + 2)
    same = seen[at] == residues.searches[0] and seen[at + 1] == node
    seen[at], seen[at + 1] = residues.searches[0], node
    for k in range(words):
        same &= seen[at + 2 + k] == residues.packed[level * words + k]
        seen[at + 2 + k] = residues.packed[level * words + k]
    if same and residues.seen_value[slot] <= value + 1e-12:
        return True
    residues.seen_value[slot] = value
    return False


@entry
def _search(
    query: Query,
    sides: Sides,
    pool: Pool,
    diagrams: Diagrams,
    paths: Paths,
    stack: Stack,
    residues: Residues,
) -> None:
    for index in range(len(diagrams.blocks)):
        block, bottom = diagrams.blocks[index], diagrams.first_layer[index]
        wanted = cutoff(query, pool, block, np.int64(0))
        if wanted == -math.inf:
            continue
        first, last = query.first[block], query.first[block + 1]
        levels, sided = last - first, sides.start[last] > sides.start[first]
        known = value = measure(query, sides, diagrams, paths, index)
        if value < math.inf:
            known += paths.distance[diagrams.root[index]]
        # The pass is no part of the search, whose own work decides when patience runs out.
        pool.meter[SPENT] += (
            diagrams.arc_start[bottom + levels] - diagrams.arc_start[bottom] + 20 * levels
        )
        if sided:
            residues.searches[0] += 1
            for k in range(residues.words):
                residues.packed[levels * residues.words + k] = 0
            for level in range(levels - 1, -1, -1):
                j = first + diagrams.variable[bottom + level]
                for e in range(sides.start[j], sides.start[j + 1]):
                    residues.closes[sides.counter[e]] = e
        stack.node[levels], stack.value[levels] = diagrams.root[index], value
        top, arriving, steps, work = levels if known < wanted else levels + 1, True, 0, 0
        while top <= levels:
            steps += 1
            work += 3 * STEP_WORK if sided else STEP_WORK
            if steps & STRIDE == 0:
                wanted = cutoff(query, pool, block, work)
            node, value = stack.node[top], stack.value[top]
            if top == 0:
                if value < wanted:
                    keep(query, pool, sides.leader, block, value)
                    wanted = cutoff(query, pool, block, work)
                top, arriving = 1, False
                continue
            level = top - 1
            layer = bottom + level
            offset = node - diagrams.node_start[layer]
            if arriving:
                stack.step[top], stack.promise[top] = -1, -math.inf
                if sided and offset >= 0 and query.max_columns != EVERY_POINT:
                    if _is_dominated(residues, top, node, value):
                        stack.promise[top] = math.inf
            # Take the arcs by rising promise; an arc that jumps over the layer is the only one.
            step, child, promise = -1, node, math.inf
            if offset >= 0:
                arc = diagrams.arc_start[layer] + offset * diagrams.width[layer]
                for k in range(paths.low[level], paths.high[level] + 1):
                    end = np.int64(diagrams.arcs[arc + k])
                    rest, tried = paths.cost[level] * k + paths.distance[end], stack.promise[top]
                    is_new = rest > tried or (rest == tried and k > stack.step[top])
                    if is_new and rest < promise and end >= paths.floor[level]:
                        step, child, promise = k, end, rest
            elif arriving:
                step, promise = 0, paths.distance[node]
            if step < 0 or value + promise >= wanted:
                top, arriving = top + 1, False
                continue
            stack.step[top], stack.promise[top] = step, promise
            j, amount = first + diagrams.variable[layer], diagrams.least[layer] + step
            pool.point[j] = amount
            value += paths.cost[level] * step
            if sided:
                value += _advance(sides, residues, level, j, int(amount))
            arriving = value + paths.distance[child] < wanted
            stack.node[level], stack.value[level] = child, value
            top -= arriving
        finish(query, pool, block, work, known)
