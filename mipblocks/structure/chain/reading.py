"""Recognises a block whose columns have an order in which few rows are open at any time."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import (
    Bools,
    Floats,
    Ints,
    Sparse,
    extremes_in_rows,
    per_row,
    row_of_entries,
)
from mipblocks.common.caching import remembered
from mipblocks.common.orders import ranks
from mipblocks.model import Block
from mipblocks.model.propagation import UpperLimits
from mipblocks.model.tolerances import ROUNDING
from mipblocks.structure.chain.cells import ChainCell, cells_of
from mipblocks.structure.chain.order import straightened, time_order
from mipblocks.structure.chain.whole import implied_integers
from mipblocks.structure.chain.width import is_narrow, may_be_chain
from mipblocks.structure.integers import SLACK
from mipblocks.structure.tuning import CHAINS


@dataclass(frozen=True, eq=False)
class PeriodChain:
    """A block as steps in time, each a ``whole`` column or one of the ``cells``.

    ``step`` gives each column's. The ``rest`` are the rows that do not fit, and are relaxed.
    ``lower`` and ``upper`` are bounds that the block's rows imply.
    """

    step: Ints
    whole: Bools
    cells: list[ChainCell]
    rest: Ints
    lower: Floats
    upper: Floats

    def without_rest(self, matrix: Sparse) -> Sparse:
        """The block's, with those rows empty."""
        return _without(matrix, self.rest)


@remembered
def chain(block: Block) -> PeriodChain | None:
    """None for a block that is short or wide, or has an integer with many values."""
    if not may_be_chain(block.matrix):
        return None
    found = _read(block, np.empty(0, np.int64))
    return found if found and is_narrow(found.without_rest(block.matrix), found.step) else None


def without_widest_rows(block: Block, found: PeriodChain) -> PeriodChain | None:
    """The same with more of a rest, for a chain that has too many states: the half of its totals
    that can take the most values. None if there is no total left."""
    matrix, last_step = block.matrix, found.step.max()
    first, last = extremes_in_rows(matrix, found.step[matrix.indices])
    is_total = (last - first > last_step / 2) & (np.diff(matrix.indptr) > CHAINS.fewest_steps)
    totals = np.setdiff1d(np.flatnonzero(is_total), found.rest)
    terms = abs(matrix[totals][:, found.whole])
    distinct = [
        len(set(terms.data[a:b])) * (b - a) for a, b in np.c_[terms.indptr[:-1], terms.indptr[1:]]
    ]
    widest = totals[np.argsort(distinct, kind="stable")[len(totals) // 2 :]]
    rest = np.union1d(found.rest, widest)
    return _read(block, rest) if len(widest) and len(rest) <= _spare_rows(block) else None


def _spare_rows(block: Block) -> int:
    return int(CHAINS.rest_share * len(block.row_lower))


def _read(block: Block, rest: Ints) -> PeriodChain | None:
    lower, upper = _implied_bounds(block)
    whole = block.integer | implied_integers(block, upper - lower)
    lower = np.where(whole, np.ceil(lower - SLACK) + 0.0, lower)
    upper = np.where(whole, np.floor(upper + SLACK), upper)
    widest = (upper - lower)[whole].max(initial=0)
    if (lower > upper + SLACK).any() or widest > CHAINS.widest_integer:
        return None
    matrix = _without(block.matrix, rest)
    continuous = sparse.csr_array(matrix.multiply(~whole))
    continuous.eliminate_zeros()
    forwards, readings = straightened(time_order(matrix), continuous), []
    is_long = np.diff(matrix.indptr) > CHAINS.short_row
    for place in forwards, forwards.max() - forwards:  # running totals fit only one way round
        own, all_ends = (extremes_in_rows(m, place[m.indices])[1] for m in (continuous, matrix))
        due = np.where(is_long, all_ends, own)
        if cut := cells_of(continuous, due, _spare_rows(block) - len(rest)):
            readings.append((place, *cut))
            if not cut[1]:
                break
    if not readings:
        return None
    place, cells, left_out = min(readings, key=lambda reading: len(reading[2]))
    rest = np.union1d(rest, left_out).astype(np.int64)
    cells += [_free_cell(j) for j in np.setdiff1d(np.flatnonzero(~whole), _columns_of(cells))]
    step = _steps(_without(block.matrix, rest), place, whole, cells)
    return PeriodChain(step, whole, cells, rest, lower, upper)


def _without(matrix: Sparse, rows: Ints) -> Sparse:
    """With these rows empty."""
    kept = matrix.copy()
    kept.data[np.isin(row_of_entries(matrix), rows)] = 0.0
    kept.eliminate_zeros()
    return kept


def _columns_of(cells: list[ChainCell]) -> Ints:
    return np.concatenate([np.empty(0, np.int64), *(cell.columns for cell in cells)])


def _free_cell(column: int) -> ChainCell:
    return ChainCell(np.array([column]), np.empty(0, np.int64), np.empty((0, 2)), np.zeros(2))


def _implied_bounds(block: Block) -> tuple[Floats, Floats]:
    """Finite bounds of continuous columns stay as they are, since each new one adds vertices."""
    limits = UpperLimits.of(block.matrix, block.row_lower, block.row_upper)
    lower, upper = block.lower, block.upper
    while True:
        least, most = limits.propagate(lower, upper, 10 * ROUNDING)
        rises, falls = (
            np.isinf(old) & np.isfinite(new) for old, new in ((lower, least), (upper, most))
        )
        if not (rises.any() or falls.any()):
            break
        lower, upper = np.where(rises, least, lower), np.where(falls, most, upper)
    is_loose = block.integer | np.isinf([block.lower, block.upper])
    tight = np.maximum(lower, least), np.minimum(upper, most)
    lower, upper = np.where(is_loose, tight, (lower, upper))
    return lower, upper


def _steps(matrix: Sparse, place: Ints, whole: Bools, cells: list[ChainCell]) -> Ints:
    """Each cell comes after the integers of its rows. Those of short rows move up to it, and take
    their neighbours along, since the order of the columns is blurred by a period or two."""
    length, time = np.diff(matrix.indptr), place.astype(np.float64)
    row = row_of_entries(matrix)
    cell_of_row = np.full(len(length), len(cells))
    for k, cell in enumerate(cells):
        cell_of_row[cell.rows] = k
    is_needed = whole[matrix.indices] & (cell_of_row[row] < len(cells))
    is_short = (length <= CHAINS.short_row)[row]
    when = np.array([place[cell.columns].mean() for cell in cells] + [np.inf])
    after = is_needed & ~is_short
    np.maximum.at(when, cell_of_row[row[after]], place[matrix.indices[after]])
    when = np.maximum.accumulate(when) + np.arange(len(when)) / len(when) / 2
    anchor, deadline = np.full((2, len(place)), np.inf)
    near = is_needed & is_short
    np.minimum.at(anchor, matrix.indices[near], when[cell_of_row[row[near]]])
    np.minimum.at(deadline, matrix.indices[is_needed], when[cell_of_row[row[is_needed]]])
    is_anchored = np.isfinite(anchor)
    latest = per_row(matrix, np.maximum, np.where(is_anchored, anchor, -1)[matrix.indices], -1)
    beside = np.flatnonzero(is_short & (latest[row] >= 0))
    beside = beside[np.argsort(-length[row[beside]], kind="stable")]
    time[matrix.indices[beside]] = latest[row[beside]]  # a column's shortest row has the last word
    time[is_anchored] = anchor[is_anchored]
    time = np.minimum(time, deadline)
    # Integers that only one cell knows come last, so that all their values share what is before.
    outside = np.bincount(matrix.indices, cell_of_row[row] == len(cells), len(place))
    times = np.append(time[whole], when[:-1])
    kinds = np.append(outside[whole] == 0, np.full(len(cells), 2))
    order = ranks(times, kinds, np.append(place[whole], np.arange(len(cells))))
    step = np.empty(len(place), np.int64)
    step[whole] = order[: whole.sum()]
    for cell, own in zip(cells, order[whole.sum() :].tolist(), strict=True):
        step[cell.columns] = own
    return step
