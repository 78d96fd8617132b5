"""Searches enumerated columns depth first, for masters whose entries are natural numbers.

A solution costs the Lagrangian bound, plus its columns' reduced costs, plus the price of its rows'
slack. So the search covers the row with the fewest columns left, and drops columns that clash or
that cost more than the gap has left. It needs no LP. This is Knuth's (2000) Algorithm X with
costs, and the live columns of a level are always those that fit all choices above it.
"""

from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Floats, Ints, IntTable
from mipblocks.solve.lp.program import Entries
from mipblocks.solve.native.kernels import allocating_entry, inner


class Cover(NamedTuple):
    """Columns come by rising ``reduced`` cost, and the first entry of each is in its block's
    convexity row. ``masks`` holds each column's rows as bits."""

    entries: Entries
    masks: IntTable
    reduced: Floats
    cost: Floats
    row_lower: Floats
    row_upper: Floats
    slack_price: Floats
    n_blocks: int


@inner
def _survey(
    cover: Cover, live: Ints, begin: int, end: int, used: Floats, count: Ints, cheapest: Floats
) -> tuple[int, float]:
    """The row to cover next (-1 when all are), and what finishing costs at least."""
    start, rows = cover.entries.start, cover.entries.rows
    for i in range(len(count)):
        count[i] = 0
    for position in range(end - 1, begin - 1, -1):
        c = live[position]
        cheapest[rows[start[c]]] = cover.reduced[c]
        for k in range(np.uint64(start[c]), np.uint64(start[c + 1])):
            count[np.uint64(rows[k])] += 1
    row, least = -1, 0.0
    for i in range(len(count)):
        if used[i] < cover.row_lower[i]:
            if row < 0 or count[i] < count[row]:
                row = i
            if i < cover.n_blocks:
                least += cheapest[i] * (cover.row_lower[i] - used[i])
        elif count[i] == 0 and cover.slack_price[i] > 0:
            least += cover.slack_price[i] * (cover.row_upper[i] - used[i])
    return row, least


@inner
def _use(cover: Cover, c: int, times: float, used: Floats, full: Ints) -> bool:
    """Add the column so many times. False when a row overflows."""
    fits = True
    for k in range(cover.entries.start[c], cover.entries.start[c + 1]):
        i = cover.entries.rows[k]
        used[i] += times * cover.entries.values[k]
        fits &= used[i] <= cover.row_upper[i]
        if used[i] >= cover.row_upper[i]:
            full[i >> 6] |= 1 << (i & 63)
        else:
            full[i >> 6] &= ~(1 << (i & 63))
    return fits


@allocating_entry
def exact_cover(
    cover: Cover, bound: float, improving: float, margin: float, budget: int, best: Ints
) -> tuple[int, int]:
    """Seek the cheapest solution below ``improving``; each next one must be ``margin`` cheaper.

    Returns how many columns of ``best`` it fills (-1 for no solution), and the effort, which
    exceeds ``budget`` exactly when the search is incomplete.
    """
    n, m, words = len(cover.cost), len(cover.row_lower), cover.masks.shape[1]
    levels = len(best) + 1
    live = np.empty((min(levels, 20_000_000 // (n + 1)) + 2) * n, dtype=np.int64)
    used, full = np.zeros(m), np.zeros(words, dtype=np.int64)
    count, cheapest = np.zeros(m, dtype=np.int64), np.zeros(m)
    # For each level: where its live columns end, its row, and the column being tried.
    ends, rows = np.zeros(levels + 1, dtype=np.int64), np.zeros(levels, dtype=np.int64)
    cursor, paid, least = np.zeros(levels, dtype=np.int64), np.zeros(levels), np.zeros(levels)
    for c in range(n):
        live[c] = c
    ends[1], paid[0] = n, bound
    level, size, effort, entered = 0, -1, 0, True
    while level >= 0 and effort <= budget:
        begin, end = ends[level], ends[level + 1]
        if entered:
            rows[level], least[level] = _survey(cover, live, begin, end, used, count, cheapest)
            effort += m + (end - begin) * (len(cover.entries.rows) // max(n, 1))
            cursor[level], entered = begin - 1, False
            if rows[level] < 0:
                cost = 0.0
                for above in range(level):
                    cost += cover.cost[live[cursor[above]]]
                if cost < improving:
                    improving, size = cost - margin, level
                    for above in range(level):
                        best[above] = live[cursor[above]]
            if rows[level] < 0 or paid[level] + least[level] > improving:
                cursor[level] = end
        else:
            _use(cover, live[cursor[level]], -1.0, used, full)
        word, bit = rows[level] >> 6, 1 << (rows[level] & 63)
        cursor[level] += 1
        while cursor[level] < end and not cover.masks[live[cursor[level]], word] & bit:
            cursor[level] += 1
        if cursor[level] >= end or paid[level] + cover.reduced[live[cursor[level]]] > improving:
            level -= 1
            continue
        chosen = live[cursor[level]]
        if not _use(cover, chosen, 1.0, used, full):
            continue
        if 2 * end - begin > len(live):
            return size, budget + 1
        paid[level + 1] = paid[level] + cover.reduced[chosen]
        room, kept = improving - paid[level + 1], end
        for position in range(begin, end):
            c = live[position]
            if cover.reduced[c] > room:
                break
            # The solutions with an earlier column of this row have been seen.
            clash = cover.masks[c, word] & bit if position < cursor[level] else 0
            for w in range(words):
                clash |= cover.masks[c, w] & full[w]
            live[kept] = c
            kept += clash == 0
            effort += words + 2
        level, entered = level + 1, True
        ends[level + 1] = kept
    return size, effort
