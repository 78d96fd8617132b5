"""Multiplies and searches sparse matrices at a cost that stays in proportion to their size."""

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Ints, Sparse, row_of_entries
from mipblocks.common.stopping import check_limits
from mipblocks.structure.tuning import PRODUCTS


def affordable_product(left: Sparse, right: Sparse) -> Sparse | None:
    """``left @ right``, or None if it would take far more time or memory than its factors did.

    >>> ones = sparse.csr_array(np.ones((5000, 1)))
    >>> affordable_product(ones.T, ones).toarray().tolist(), affordable_product(ones, ones.T)
    ([[5000.0]], None)
    """
    left, right = left.tocsr(), right.tocsr()
    work = np.append(0, np.diff(right.indptr)[left.indices].cumsum())[left.indptr]
    room = PRODUCTS.free_entries + PRODUCTS.growth * (left.nnz + right.nnz)
    if work[-1] <= room:
        return left @ right
    if work[-1] > PRODUCTS.work_per_entry * room:
        return None
    # Terms may fall on the same entry, so only multiplying shows the size: a few rows at a time.
    starts, parts = np.flatnonzero(np.diff(work[:-1] // room, prepend=-1)).tolist(), []
    for start, end in zip(starts, [*starts[1:], left.shape[0]], strict=True):
        check_limits()
        parts.append(left[start:end] @ right)
        if (room := room - parts[-1].nnz) < 0:
            return None
    return sparse.vstack(parts, format="csr")


def has_entries(matrix: Sparse, rows: Ints, columns: Ints) -> Bools:
    """Whether these places are stored. Indexing would scan a whole row for each."""
    width = np.int64(matrix.shape[1])
    stored = np.sort(row_of_entries(matrix) * width + matrix.indices)
    wanted = rows * width + columns
    found = np.append(stored, np.iinfo(np.int64).max)[stored.searchsorted(wanted)]
    return np.asarray(found == wanted)
