"""Reads the rows that make two visits go together, or keep them apart."""

import numpy as np
from scipy.sparse.csgraph import connected_components

from mipblocks.common.arrays import Bools, Floats, Ints
from mipblocks.common.stopping import checked
from mipblocks.structure.routes.rest.conditions import SOURCE, RestReader
from mipblocks.structure.routes.rest.rules import VisitRules
from mipblocks.structure.routes.windows import lenient


def by_visits(reader: RestReader, row: int) -> Floats | None:
    """A weight for each stop, if a row's arcs sum to those of the stops that a path meets.

    The source's stands for the sink's too.
    """
    weight, (tail, head, _) = np.zeros(reader.n_stops), reader.stops
    if not reader.n_arcs[row]:
        return weight
    for ends in ((tail, head), (head, tail)):
        left, weight = reader.rest.on_arcs[[row]].toarray()[0], np.zeros(reader.n_stops)
        for end in ends:
            usual = _middle(end, left, reader.n_stops)
            left, weight = left - usual[end], weight + usual
        if not left.any():
            weight[SOURCE], weight[-1] = weight[SOURCE] + weight[-1], 0.0
            return weight
    return None


def _middle(groups: Ints, values: Floats, count: int) -> Floats:
    size, result = np.bincount(groups, minlength=count), np.zeros(count)
    middle = (size.cumsum() - (size + 1) // 2)[size > 0]
    result[size > 0] = values[np.lexsort((values, groups))[middle]]
    return result


def visit_rules(reader: RestReader, rows: Ints, bars: Bools) -> tuple[VisitRules | None, Ints]:
    """From rows of arcs alone, and the order that levels have shown. Also the rows left unread."""
    needs, bars, unread = np.zeros_like(bars), bars.copy(), []
    for row in checked(rows.tolist()):
        weight = by_visits(reader, row)
        if weight is None or len(pair := np.flatnonzero(weight[1:]) + 1) != 2:
            unread.append(row)
            continue
        room = lenient(np.asarray(reader.rest.side[row] - weight[SOURCE]))
        if weight[pair].sum() > room:
            bars[pair, pair[::-1]] = True
        needs[pair, pair[::-1]] |= weight[pair] > room
    group = connected_components(needs & needs.T)[1]
    together = (group[:, None] == group) & ~np.eye(len(group), dtype=bool)
    is_one_way = (needs & ~together).any()
    if is_one_way:
        unread += [row for row in rows.tolist() if _is_one_way(reader, row, together)]
    found = VisitRules(together, bars) if together.any() or bars.any() else None
    return found, np.unique(unread).astype(np.int64)


def _is_one_way(reader: RestReader, row: int, together: Bools) -> bool:
    """Whether one visit needs another that does not need it. Such a row is read as a total."""
    if (weight := by_visits(reader, row)) is None:
        return False
    pair = np.flatnonzero(weight[1:]) + 1
    return len(pair) == 2 and weight[pair].min() < 0 and not together[pair[0], pair[1]]
