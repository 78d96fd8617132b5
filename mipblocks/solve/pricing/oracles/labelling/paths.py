"""Traces whole paths, finds their true values, and learns what labels must remember."""

import math

import numpy as np

from mipblocks.common.arrays import Floats, Ints, IntTable
from mipblocks.solve.native.bits import trailing_zeros
from mipblocks.solve.native.kernels import allocating_entry, inner
from mipblocks.solve.pricing.oracles.labelling.labels import NONE, Labels, Terms


@allocating_entry
def traced(labels: Labels, last: Ints, last_arc: Ints) -> tuple[Ints, Ints]:
    """The starts of the paths that go on from these labels, and their arcs from last to first."""
    start = np.zeros(len(last) + 1, np.int64)
    for k in range(len(last)):
        at, start[k + 1] = last[k], start[k] + 1
        while labels.parent[at] != NONE:
            at, start[k + 1] = labels.parent[at], start[k + 1] + 1
    arcs = np.empty(start[-1], np.int64)
    for k in range(len(last)):
        at, arcs[start[k]] = last[k], last_arc[k]
        for place in range(start[k] + 1, start[k + 1]):
            at, arcs[place] = labels.parent[at], labels.arc[at]
    return start, arcs


@allocating_entry
def true_values(start: Ints, arcs: Ints, item: Ints, terms: Terms) -> Floats:
    """With nothing forgotten: infinite for a path that takes an item twice."""
    values, odd = np.zeros(len(start) - 1), np.zeros(terms.odd.shape[1], np.int64)
    holder = np.full(len(terms.neighbours), NONE)
    for k in range(len(values)):
        for w in range(len(odd)):
            odd[w] = 0
        for arc in arcs[start[k] : start[k + 1]]:
            values[k] += math.inf if item[arc] >= 0 and holder[item[arc]] == k else terms.cost[arc]
            holder[item[arc]] = k
            for w in range(len(odd)):
                due, odd[w] = odd[w] & terms.odd[arc, w], odd[w] ^ terms.odd[arc, w]
                while due:
                    values[k] += terms.penalty[64 * w + trailing_zeros(due)]
                    due &= due - 1
    return values


@allocating_entry
def remember(path: Ints, item: Ints, between: Ints, terms: Terms, kept: IntTable) -> None:
    """Let no label forget an item or a cut that this path meets again (Martinelli, Pecin and Poggi,
    2014). ``between[k]`` is the node after the path's arc ``k``."""
    for last in range(len(path)):
        own = item[path[last]]
        for first in range(last - 1, -1, -1):
            if own >= 0 and item[path[first]] == own:
                for arc in path[first:last]:
                    terms.neighbours[item[arc], own >> 6] |= 1 << (own & 63)
                break
    for w in range(kept.shape[1]):
        _keep_open_cuts(path, between, terms, kept, w)


@inner
def _keep_open_cuts(path: Ints, between: Ints, terms: Terms, kept: IntTable, word: int) -> None:
    is_open = 0
    for k in range(len(path) - 1):
        is_open, later = is_open ^ terms.odd[path[k], word], 0
        for arc in path[k + 1 :]:
            later |= terms.odd[arc, word]
        kept[between[k], word] |= is_open & later
