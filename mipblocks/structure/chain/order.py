"""Puts a block's columns in the order of time, from the pattern of its rows alone.

Short rows join a period to its neighbours, so the Fiedler vector of their graph rises along the
horizon. Long rows would be shortcuts, and only arrange the parts that the short ones leave.
"""

from functools import lru_cache

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from scipy.sparse.linalg import splu

from mipblocks.common.arrays import (
    Floats,
    Ints,
    Sparse,
    extremes_in_rows,
    indicator_of,
    renumbered,
    row_of_entries,
)
from mipblocks.common.orders import ranks
from mipblocks.common.stopping import check_limits
from mipblocks.structure.tuning import CHAINS


def time_order(matrix: Sparse) -> Ints:
    """Each column's place. Which way time runs is left open.

    >>> steps = sparse.csr_array([[0, 1, 0, 1], [1, 0, 1, 0], [1, 1, 0, 0]])
    >>> time_order(steps).tolist() in ([1, 2, 0, 3], [2, 1, 3, 0])
    True
    """
    pattern = _pattern(matrix)
    indices, ends = (part.astype(np.int64).tobytes() for part in (pattern.indices, pattern.indptr))
    return _order_of(indices, ends, pattern.shape[1])


@lru_cache(64)
def _order_of(indices: bytes, ends: bytes, size: int) -> Ints:
    """Blocks of one model mostly differ in their numbers alone."""
    columns, starts = (np.frombuffer(part, np.int64).copy() for part in (indices, ends))
    whole = sparse.csr_array((np.ones(len(columns)), columns, starts), (len(starts) - 1, size))
    pattern = _without_running_totals(whole)
    length = np.diff(pattern.indptr)
    limits = sorted({length[length <= longest].max(initial=0) for longest in CHAINS.short_rows})
    tried = [_drawn_in(pattern, _places(pattern, longest)) for longest in limits]
    return min(tried, key=lambda place: _width(pattern, place))


def straightened(place: Ints, continuous: Sparse) -> Ints:
    """The same, with each long connected set of continuous columns in the order of its own rows.

    Cells need that order exactly, and windows over the integers blur it.
    """
    pattern, place = _pattern(continuous), place.copy()
    _, part = connected_components(pattern.T @ pattern, directed=False)
    for k in np.flatnonzero(np.bincount(part) > CHAINS.cell_columns):
        columns = np.flatnonzero(part == k)
        own, places = time_order(pattern[:, columns]), np.sort(place[columns])
        is_along = (own - own.mean()) @ place[columns] >= 0
        place[columns] = (places if is_along else places[::-1])[own]
    return place


def _width(pattern: Sparse, place: Ints) -> float:
    """About the logarithm of the states of a dynamic program in this order."""
    first, last = extremes_in_rows(pattern, place[pattern.indices])
    size = len(place)
    open_rows = np.cumsum(np.bincount(first, None, size) - np.bincount(last, None, size))
    return float(np.logaddexp2.reduce(open_rows / 2))


def _drawn_in(pattern: Sparse, place: Ints) -> Ints:
    """Each column moves to the nearest place where its rows are shortest in sum: between the two
    middle ones of the ends that they have without it."""
    row, column, size = row_of_entries(pattern), pattern.indices, len(place)
    middle = np.cumsum(2 * (rows := np.bincount(column, minlength=size))) - rows
    for _ in range(CHAINS.moves if len(row) else 0):
        own = place[column]
        first, last = (end[row] for end in extremes_in_rows(pattern, own))
        second = extremes_in_rows(pattern, np.where(own == first, last, own))[0][row]
        last_but_one = extremes_in_rows(pattern, np.where(own == last, first, own))[1][row]
        others = np.where(own == first, second, first), np.where(own == last, last_but_one, last)
        ends = np.append(np.sort(np.add(others, size * column.astype(np.int64)), None) % size, 0)
        wanted = np.where(
            rows > 0, np.clip(place, ends[middle - 1] - 0.5, ends[middle] + 0.5), place
        )
        if _width(pattern, moved := ranks(wanted, place)) >= _width(pattern, place):
            break
        place = moved
    return place


def _pattern(matrix: Sparse) -> Sparse:
    """Of the rows that join columns."""
    pattern = sparse.csr_array(matrix != 0, dtype=np.float64)
    return pattern[np.diff(pattern.indptr) > 1]


def _without_running_totals(pattern: Sparse) -> Sparse:
    """A row over all periods so far keeps only its last two, as in a stock balance."""
    length = np.diff(pattern.indptr)
    if np.count_nonzero(length > CHAINS.short_row) < CHAINS.fewest_steps:
        return pattern
    shared = (pattern @ pattern.T).tocoo()
    growth = length[shared.row] - length[shared.col]
    within = (shared.data == length[shared.col]) & (growth > 0)
    within &= growth <= np.minimum(length[shared.col], CHAINS.short_row)
    rising = np.flatnonzero(within)[np.argsort(-growth[within], kind="stable")]
    before = np.full(len(length) + 1, -1)
    before[shared.row[rising]] = shared.col[rising]
    older = before[before[:-1]]
    later = np.flatnonzero(older >= 0)
    taken = sparse.csr_array((np.ones(len(later)), (later, older[later])), (len(length),) * 2)
    return _pattern(pattern - taken @ pattern)


def _places(pattern: Sparse, longest: int) -> Ints:
    length, size = np.diff(pattern.indptr), pattern.shape[1]
    # Rows that are all very long say little of an order, and their graph would be dense.
    if not len(length) or length.min() > CHAINS.longest_ordering_row:
        return np.arange(size)
    is_short = length <= max(longest, length.min())
    short, long = pattern[is_short], pattern[~is_short]
    count, part = connected_components(short.T @ short, directed=False)
    span = length[is_short]
    for _ in range(CHAINS.reweightings):
        # A short row may still be a total, over a few periods. It shows by how far it reaches.
        along = ranks(
            part, _fiedler(short, np.maximum(span, np.quantile(span, CHAINS.plain_rows)), part)
        )
        first, last = extremes_in_rows(short, along[short.indices])
        span = last - first + 1
    if count == 1 or is_short.all():
        return ranks(part, along)
    summary, summed = _summaries(long, part, count)
    # Summaries are a coarser chain, such as days beside hours. Each is a part of its own.
    is_coarse = np.bincount(part[summary], minlength=count) > np.bincount(part) / 2
    part = renumbered(np.where(is_coarse[part], count + np.arange(size), part))
    if part.max() + 1 < size:
        part = _places(_pattern(pattern @ indicator_of(part, part.max() + 1)), longest)[part]
    place = ranks(part, along)
    is_moved = np.zeros(size, np.bool_)
    is_moved[summary] = True
    _, end = extremes_in_rows(long, np.where(is_moved, 0, place)[long.indices])
    place[summary] = end[summed]
    return ranks(place, is_moved.astype(np.int64))


def _summaries(long: Sparse, part: Ints, count: int) -> tuple[Ints, Ints]:
    """The columns that stand nearly alone in a long row of another part, as "works today" does
    beside a day's hours, each with the shortest such row."""
    row, length = row_of_entries(long), np.diff(long.indptr)
    _, pair, together = np.unique(
        row * count + part[long.indices], return_inverse=True, return_counts=True
    )
    _, most = extremes_in_rows(long, together[pair])
    alone = np.flatnonzero((together[pair] <= 2) & (2 * most > length)[row])
    alone = alone[np.argsort(length[row[alone]], kind="stable")]
    columns, first = np.unique(long.indices[alone], return_index=True)
    return columns.astype(np.int64), row[alone[first]]


def _fiedler(rows: Sparse, span: Floats, part: Ints) -> Floats:
    """That of each part, by inverse iteration."""
    check_limits()
    graph = rows.T @ (sparse.diags_array(span**-CHAINS.weakening) @ rows)
    degree = graph.sum(axis=1)
    shift = 1e-9 * degree.max()  # far below a path's least eigenvalue, and above rounding
    factors = splu(sparse.csc_array(sparse.diags_array(degree + shift) - graph))
    vector, members = np.random.default_rng(0).normal(size=len(part)), np.bincount(part)
    for _ in range(CHAINS.inverse_iterations):
        vector = factors.solve(vector - (np.bincount(part, vector) / members)[part])
        vector /= np.sqrt(np.bincount(part, vector**2))[part] + 1e-300
    return vector
