"""Tells whether a block is long and thin enough to be read as a chain."""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import reverse_cuthill_mckee

from mipblocks.common.arrays import Ints, Sparse, extremes_in_rows, row_of_entries
from mipblocks.common.orders import positions_in
from mipblocks.structure.tuning import CHAINS


def may_be_chain(matrix: Sparse) -> bool:
    """A quick test in a rough order, which most other blocks fail."""
    is_of_size = CHAINS.fewest_columns <= matrix.shape[1] <= CHAINS.most_columns
    if not is_of_size or matrix.nnz > CHAINS.most_nonzeros:
        return False
    length = np.diff(matrix.indptr)
    lines = (counts.astype(np.float64) for counts in (length, np.bincount(matrix.indices)))
    if max(counts @ counts for counts in lines) > CHAINS.most_pairs:
        return False
    is_short = length <= CHAINS.short_row
    if (is_short & (length > 1)).sum() < max((1 - CHAINS.long_share) * (length > 1).sum(), 1):
        return False
    short = abs(matrix[is_short])
    order = reverse_cuthill_mckee(sparse.csr_array(short.T @ short), symmetric_mode=True)
    return _waiting(short, positions_in(order)) <= 2 * _most_waiting(len(order))


def is_narrow(matrix: Sparse, step: Ints) -> bool:
    """Whether little has to be remembered at each of the steps that the columns have."""
    first, last = extremes_in_rows(matrix, step[matrix.indices])
    short = matrix[np.diff(matrix.indptr) <= CHAINS.short_row]
    is_thin = _waiting(short, step) <= _most_waiting(len(step))
    return is_thin and _most_at_once(first, last) <= CHAINS.most_open_rows


def _most_waiting(columns: int) -> float:
    return min(CHAINS.most_waiting, CHAINS.waiting_share * columns)


def _waiting(rows: Sparse, step: Ints) -> int:
    """The most columns before a step that share a row with one after it."""
    until, (_, last) = step.copy(), extremes_in_rows(rows, step[rows.indices])
    np.maximum.at(until, rows.indices, last[row_of_entries(rows)])
    return _most_at_once(step, until)


def _most_at_once(first: Ints, last: Ints) -> int:
    size = int(last.max(initial=0)) + 1
    return int(np.cumsum(np.bincount(first, None, size) - np.bincount(last, None, size)).max())
