"""Makes one pass of labelling, bucket by bucket (Sadykov, Uchoa and Pessoa, 2021)."""

import math
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Floats, FloatTable, Ints, IntTable
from mipblocks.solve.native.bits import trailing_zeros
from mipblocks.solve.native.kernels import entry, inlined, inner
from mipblocks.solve.native.sorting import rank
from mipblocks.solve.native.watch import ALLOWED, SPENT
from mipblocks.solve.pricing.oracles.labelling.graph import BEYOND, Digraph, bucket, completion
from mipblocks.solve.pricing.oracles.labelling.rules.curves import TIE
from mipblocks.solve.pricing.oracles.labelling.rules.extension import advance, handicap
from mipblocks.solve.pricing.oracles.labelling.rules.tables import RuleTables

NONE = -1
FULL, STOPPED = -1, -2  # in place of a number of labels


class Terms(NamedTuple):
    """What a path pays, and what a label remembers. Sets are rows of 64-bit words.

    An arc costs ``cost``, and turns the cuts in its ``odd`` set. A cut charges its ``penalty`` at
    every second turn. After an item, only its ``neighbours`` are remembered (ng-routes; Baldacci,
    Mingozzi and Roberti, 2011), and at a node only the cuts that are ``kept`` there (limited
    memory; Pecin, Pessoa, Poggi and Uchoa, 2017). Forgetting can only lower a path's value.
    """

    cost: Floats
    odd: IntTable
    penalty: Floats
    neighbours: IntTable
    kept: IntTable


class Pass(NamedTuple):
    """Seeks the paths under the ``threshold``, whose rest costs at least its ``bounds``."""

    graph: Digraph
    terms: Terms
    rules: RuleTables
    bounds: FloatTable
    threshold: float
    beam: int


class Labels(NamedTuple):
    """Settled labels. Those of a node come in runs of rising cost, chained from ``last_run``.

    ``state`` and ``stops`` are for the side rules.
    """

    cost: Floats
    parent: Ints
    arc: Ints
    level: FloatTable
    items: IntTable
    cuts: IntTable
    state: FloatTable
    stops: IntTable
    run_end: Ints
    earlier_run: Ints
    last_run: Ints


class Waiting(NamedTuple):
    """Extensions not yet judged, chained from ``first`` for each node and bucket."""

    first: IntTable
    following: Ints
    parent: Ints
    place: Ints
    cost: Floats
    order: Ints
    keys: Floats


class PassResult(NamedTuple):
    """The best paths, each as its last label and arc. ``least`` is the cost of the best label at
    each node up to each bucket, and ``through`` a bound on the paths through each arc."""

    value: Floats
    parent: Ints
    arc: Ints
    least: FloatTable
    through: Floats


@entry
def label(
    plan: Pass, buckets: int, labels: Labels, waiting: Waiting, outcome: PassResult, meter: Ints
) -> int:
    """Settle the first ``buckets``, and return the number of labels.

    Every start of a path under the threshold is then a label or dominated by one. With a ``beam``
    that does not hold: only so many labels settle at once, and one of 1 compares only costs.
    """
    graph = plan.graph
    nodes, count, free, fresh, is_first = len(graph.start) - 1, 1, NONE, 0, True
    _reset(labels, waiting, outcome)
    for k in range(buckets):
        is_busy = True
        while is_busy:
            is_busy = False
            for node in range(nodes - 1):
                begin = 0 if node == 0 and is_first else count
                if waiting.first[node, k] != NONE:
                    size, free = _collect(waiting, node, k, free)
                    count = _settle(plan, labels, waiting, size, node, count, meter)
                    if count < 0:
                        return count
                    is_busy = True
                if begin < count:
                    outcome.least[node, k] = min(outcome.least[node, k], labels.cost[begin])
                for parent in range(begin, count):
                    if fresh + graph.start[node + 1] - graph.start[node] > len(waiting.cost):
                        return FULL
                    free, fresh = _extend(
                        plan, labels, waiting, outcome, parent, node, k, free, fresh, meter
                    )
                    meter[SPENT] += 10 * (graph.start[node + 1] - graph.start[node])
            is_first = False
        meter[SPENT] += 4 * nodes
        for node in range(nodes if k + 1 < graph.buckets else 0):
            outcome.least[node, k + 1] = outcome.least[node, k]
    for node in range(nodes):
        for k in range(buckets, graph.buckets):
            outcome.least[node, k] = -math.inf
    return count


@inner
def _reset(labels: Labels, waiting: Waiting, outcome: PassResult) -> None:
    for node in range(len(waiting.first)):
        labels.last_run[node] = NONE
        for k in range(waiting.first.shape[1]):
            waiting.first[node, k], outcome.least[node, k] = NONE, math.inf
    for slot in range(len(outcome.value)):
        outcome.value[slot] = math.inf
    for arc in range(len(outcome.through)):
        outcome.through[arc] = math.inf
    start_label(labels)


@inner
def start_label(labels: Labels) -> None:
    labels.cost[0], labels.parent[0], labels.arc[0] = 0.0, NONE, NONE
    for r in range(labels.level.shape[1]):
        labels.level[0, r] = -BEYOND
    for w in range(labels.items.shape[1]):
        labels.items[0, w] = 0
    for w in range(labels.cuts.shape[1]):
        labels.cuts[0, w] = 0
    for w in range(labels.stops.shape[1]):
        labels.stops[0, w] = 0


@inlined
def extended_cost(graph: Digraph, terms: Terms, labels: Labels, parent: int, place: int) -> float:
    """Infinite if the label cannot take the arc at that place."""
    p, e = np.uint64(parent), np.uint64(place)
    for r in range(np.uint64(labels.level.shape[1])):
        if labels.level[p, r] > graph.latest[e, r]:
            return math.inf
    item, arc = graph.item[e], np.uint64(graph.arc[e])
    if item >= 0 and labels.items[p, np.uint64(item >> 6)] >> (item & 63) & 1:
        return math.inf
    cost: float = labels.cost[p] + terms.cost[arc]
    for w in range(np.uint64(labels.cuts.shape[1])):
        cost += _penalties(terms, labels.cuts[p, w] & terms.odd[arc, w], w)
    return cost


@inlined
def _penalties(terms: Terms, cuts: int, word: int) -> float:
    total = 0.0
    while cuts:
        total += terms.penalty[np.uint64(64 * np.int64(word) + trailing_zeros(cuts))]
        cuts &= cuts - 1
    return total


@inlined
def main_level(graph: Digraph, labels: Labels, parent: int, place: int) -> float:
    if graph.buckets == 1:
        return 0.0
    e = np.uint64(place)
    return max(labels.level[np.uint64(parent), 0] + graph.step[e, 0], graph.ready[e, 0])  # type: ignore[no-any-return]


@inlined
def write_label(
    graph: Digraph, terms: Terms, labels: Labels, slot: int, parent: int, place: int, cost: float
) -> None:
    s, p, e = np.uint64(slot), np.uint64(parent), np.uint64(place)
    item, arc, node = graph.item[e], np.uint64(graph.arc[e]), np.uint64(graph.head[e])
    labels.cost[s], labels.parent[s], labels.arc[s] = cost, parent, graph.arc[e]
    for r in range(np.uint64(labels.level.shape[1])):
        labels.level[s, r] = max(labels.level[p, r] + graph.step[e, r], graph.ready[e, r])
    for w in range(np.uint64(labels.items.shape[1])):
        labels.items[s, w] = labels.items[p, w] & terms.neighbours[item, w]
    if item >= 0:
        labels.items[s, np.uint64(item >> 6)] |= 1 << (item & 63)
    for w in range(np.uint64(labels.cuts.shape[1])):
        labels.cuts[s, w] = (labels.cuts[p, w] ^ terms.odd[arc, w]) & terms.kept[node, w]


@inlined
def cost_under_rules(
    plan: Pass, labels: Labels, slot: int, parent: int, place: int, meter: Ints
) -> float:
    """What the side rules add to an extension, whose state they write to the slot."""
    meter[SPENT] += 50 + 4 * labels.state.shape[1]
    main, state, stops = main_level(plan.graph, labels, parent, place), labels.state, labels.stops
    variant = plan.graph.variant[place]
    return advance(
        plan.rules, variant, main, state[parent], state[slot], stops[parent], stops[slot]
    )


@inlined
def handicap_of(rules: RuleTables, labels: Labels, first: int, second: int) -> float:
    state, stops = labels.state, labels.stops
    return handicap(rules, state[first], state[second], stops[first], stops[second])


@inlined
def _extend(
    plan: Pass,
    labels: Labels,
    waiting: Waiting,
    outcome: PassResult,
    parent: int,
    node: int,
    current: int,
    free: int,
    fresh: int,
    meter: Ints,
) -> tuple[int, int]:
    """Along every arc. Returns the head of the free slots, and the first that was never used."""
    graph, terms, rules, bounds, threshold, beam = plan
    sink, by_cost = len(graph.start) - 2, beam == 1
    for place in range(graph.start[node], graph.start[node + 1]):
        cost = extended_cost(graph, terms, labels, parent, place)
        if cost == math.inf:
            continue
        head, arc = graph.head[np.uint64(place)], np.uint64(graph.arc[np.uint64(place)])
        level = main_level(graph, labels, parent, place)
        whole = cost if head == sink else cost + completion(graph, bounds, head, level)
        if rules.is_active and whole < threshold:
            extra = cost_under_rules(plan, labels, len(labels.cost) - 1, parent, place, meter)
            cost, whole = cost + extra, whole + extra
        if not whole < threshold:
            continue
        outcome.through[arc] = min(outcome.through[arc], whole)
        if head == sink:
            _keep(outcome, cost, parent, graph.arc[place])
            continue
        h, k = np.uint64(head), np.uint64(max(bucket(graph, level - graph.origin), current))
        best = waiting.first[h, k]
        if by_cost and (
            cost >= outcome.least[h, np.uint64(current)]
            or (best != NONE and cost >= waiting.cost[best])
        ):
            continue
        slot = fresh if free == NONE else free
        free, fresh = (NONE, fresh + 1) if free == NONE else (waiting.following[free], fresh)
        s = np.uint64(slot)
        waiting.parent[s], waiting.place[s], waiting.cost[s] = parent, place, cost
        waiting.following[s], waiting.first[h, k] = best, slot
    return free, fresh


@inner
def _keep(outcome: PassResult, value: float, parent: int, arc: int) -> None:
    slot = len(outcome.value) - 1
    if value < outcome.value[slot]:
        while slot > 0 and outcome.value[slot - 1] > value:
            outcome.value[slot] = outcome.value[slot - 1]
            outcome.parent[slot] = outcome.parent[slot - 1]
            outcome.arc[slot] = outcome.arc[slot - 1]
            slot -= 1
        outcome.value[slot], outcome.parent[slot], outcome.arc[slot] = value, parent, arc


@inner
def _collect(waiting: Waiting, node: int, k: int, free: int) -> tuple[int, int]:
    """Put a bucket's extensions in order of cost. Their slots are free, but not yet overwritten."""
    size, slot = 0, waiting.first[node, k]
    while slot != NONE:
        waiting.order[size], waiting.keys[size] = slot, -waiting.cost[slot]
        waiting.following[slot], free, slot = free, slot, waiting.following[slot]
        size += 1
    waiting.first[node, k] = NONE
    rank(waiting.order, waiting.keys, size)
    return size, free


@inner
def _settle(
    plan: Pass, labels: Labels, waiting: Waiting, size: int, node: int, count: int, meter: Ints
) -> int:
    """Those of the collected extensions that nothing dominates become a run of labels."""
    if count + size >= len(labels.cost):
        return FULL
    run, graph, terms, beam = count, plan.graph, plan.terms, plan.beam
    labels.run_end[run], labels.earlier_run[run] = run, labels.last_run[node]
    for position in range(size):
        slot = waiting.order[position]
        parent, place = waiting.parent[slot], waiting.place[slot]
        write_label(graph, terms, labels, count, parent, place, waiting.cost[slot])
        if plan.rules.is_active:
            cost_under_rules(plan, labels, count, parent, place, meter)
        if beam == 1 or not _is_dominated(terms, plan.rules, labels, count, run, meter):
            count += 1
            labels.run_end[run] = count
            if count - run == beam:
                break
        if meter[SPENT] > meter[ALLOWED]:
            return STOPPED
    meter[SPENT] += 70 * size
    if count > run:
        labels.last_run[node] = run
    return count


@inlined
def _is_dominated(
    terms: Terms, rules: RuleTables, labels: Labels, new: int, run: int, meter: Ints
) -> bool:
    """By a label that remembers no more, has used no more, and is cheaper by its open cuts."""
    n, limit, seen = np.uint64(new), labels.cost[new] + TIE, 0
    while run != NONE:
        for other in range(run, labels.run_end[run]):
            o = np.uint64(other)
            seen += 1
            if labels.cost[o] > limit:
                break
            extra = 0
            for w in range(np.uint64(labels.items.shape[1])):
                extra |= labels.items[o, w] & ~labels.items[n, w]
            if extra:
                continue
            for r in range(np.uint64(labels.level.shape[1])):
                extra |= labels.level[o, r] > labels.level[n, r] + TIE
            if extra:
                continue
            lead = limit - labels.cost[o]
            for w in range(np.uint64(labels.cuts.shape[1])):
                cuts = labels.cuts[o, w] & ~labels.cuts[n, w]
                while cuts and lead >= 0:
                    lead -= terms.penalty[np.uint64(64 * np.int64(w) + trailing_zeros(cuts))]
                    cuts &= cuts - 1
            if rules.is_active and lead >= 0:
                lead, seen = lead - handicap_of(rules, labels, other, new), seen + 3
            if lead >= 0:
                meter[SPENT] += 5 * seen
                return True
        run = labels.earlier_run[run]
    meter[SPENT] += 5 * seen
    return False


@entry
def least_costs(graph: Digraph, cost: Floats, least: FloatTable) -> None:
    """Shortest paths in an acyclic network, with no resource and no memory."""
    for node in range(len(least)):
        least[node, 0] = math.inf if node else 0.0
    for node in range(len(least)):
        for place in range(graph.start[node], graph.start[node + 1]):
            head = np.uint64(graph.head[place])
            least[head, 0] = min(least[head, 0], least[node, 0] + cost[graph.arc[place]])
