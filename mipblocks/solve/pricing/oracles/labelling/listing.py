"""Lists all paths under a threshold (Baldacci, Christofides and Mingozzi, 2008)."""

import math
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Floats, Ints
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
from mipblocks.solve.pricing.oracles.labelling.rules.tables import RuleTables

BEATEN = -2  # as a label's node


class Listing(NamedTuple):
    """By label: its ``node``, its ``price`` in the objective, and a ``tie_break``.
    Labels with one node and one set of items are chained from ``table`` by ``alike``."""

    node: Ints
    price: Floats
    tie_break: Ints
    alike: Ints
    table: Ints


@entry
def list_paths(plan: Pass, prices: Floats, labels: Labels, listing: Listing, meter: Ints) -> int:
    """Breadth first, with full memory. Returns the number of labels; those at the sink are paths.

    Given the arcs' ``prices``, a label yields to one with the same items that has used no more and
    comes first by price and tie-break. That order is the same in every call, so one optimal
    solution keeps all its paths at every node of the tree. Under side rules it must also have no
    greater reduced cost, so that the winner is listed and can be tested against the rest.
    """
    graph, terms, rules, bounds, threshold, _ = plan
    sink, count = len(graph.start) - 2, 1
    start_label(labels)
    listing.node[0], listing.price[0], listing.tie_break[0] = 0, 0.0, 0
    for slot in range(len(listing.table)):
        listing.table[slot] = NONE
    parent = NONE
    while (parent := parent + 1) < count:
        node = listing.node[parent]
        if node == BEATEN:
            continue
        if meter[SPENT] > meter[ALLOWED]:
            return STOPPED
        meter[SPENT] += 10 * (graph.start[node + 1] - graph.start[node])
        for place in range(graph.start[node], graph.start[node + 1]):
            cost, head = extended_cost(graph, terms, labels, parent, place), graph.head[place]
            if cost == math.inf:
                continue
            level = main_level(graph, labels, parent, place)
            rest = 0 if head == sink else completion(graph, bounds, head, level)
            if not cost + rest < threshold:
                continue
            if count == len(listing.node):
                return FULL
            extra = (
                cost_under_rules(plan, labels, count, parent, place, meter)
                if rules.is_active
                else 0.0
            )
            if not cost + extra + rest < threshold:
                continue
            write_label(graph, terms, labels, count, parent, place, cost + extra)
            listing.node[count] = head
            meter[SPENT] += 150
            if len(prices):
                arc = graph.arc[place]
                listing.price[count] = listing.price[parent] + prices[arc] + extra
                listing.tie_break[count] = (
                    listing.tie_break[parent] + (arc + 1) ** 2 * 2654435761 % 1000000007
                )
            count += not len(prices) or _stands(rules, labels, listing, count, head == sink)
    return count


@inlined
def _stands(rules: RuleTables, labels: Labels, listing: Listing, new: int, is_whole: bool) -> bool:
    """Whether no label beats it. Those that it beats are marked."""
    code = np.uint64(listing.node[new])
    for w in range(labels.items.shape[1]):
        code = (code * np.uint64(31) + np.uint64(labels.items[new, w])) * np.uint64(
            0x9E3779B97F4A7C15
        )
        code ^= code >> np.uint64(29)
    slot = code % np.uint64(len(listing.table))
    old = listing.table[slot]
    while old != NONE:
        is_alike = listing.node[old] == listing.node[new]
        for w in range(labels.items.shape[1]):
            is_alike &= labels.items[old, w] == labels.items[new, w]
        if is_alike:
            lead = listing.price[old] - listing.price[new]
            if abs(lead) <= TIE:
                lead = listing.tie_break[old] - listing.tie_break[new]
            first, second = (new, old) if lead > 0 else (old, new)
            beats = lead != 0
            for r in range(0 if is_whole else labels.level.shape[1]):
                beats &= labels.level[first, r] <= labels.level[second, r] + TIE
            if rules.is_active and (beats or lead == 0):
                beats = _beats_under_rules(rules, labels, listing, first, second, is_whole)
            if beats and first == old:
                return False
            if beats:
                listing.node[old] = BEATEN
        old = listing.alike[old]
    listing.alike[new], listing.table[slot] = listing.table[slot], new
    return True


@inlined
def _beats_under_rules(
    rules: RuleTables, labels: Labels, listing: Listing, first: int, second: int, is_whole: bool
) -> bool:
    behind = 0.0 if is_whole else handicap_of(rules, labels, first, second)
    lead = listing.price[second] - listing.price[first] - behind
    wins_tie = lead >= -TIE and listing.tie_break[first] <= listing.tie_break[second]
    beats = (lead > TIE or wins_tie) and labels.cost[first] + behind <= labels.cost[second] + TIE
    for r in range(0 if is_whole else labels.level.shape[1]):
        beats &= labels.level[first, r] <= labels.level[second, r] + TIE
    return bool(beats)
