"""Chooses the rows that are a network's nodes, among others that look like them."""

import numpy as np

from mipblocks.common.arrays import Bools, Sparse, sum_in_rows
from mipblocks.common.stopping import checked
from mipblocks.structure.graph import signed_components
from mipblocks.structure.products import affordable_product
from mipblocks.structure.tuning import SKELETON


def node_rows(rows: Sparse, *, is_signed: bool) -> Bools:
    """Some of the rows, in which every column is at most twice. If ``is_signed``, they can be
    turned so that each column enters one and leaves the other.

    Two nodes share an arc or two, whereas a side row, such as one that pairs two visits, repeats
    much of some node's row. So the rows that repeat least are taken first.

    >>> from scipy import sparse
    >>> triangle = [[1, -1, 0, 0, 1, -1], [-1, 1, 1, -1, 0, 0], [0, 0, -1, 1, -1, 1]]
    >>> node_rows(sparse.csr_array([[1, 0, -1, 0, 0, 0], *triangle]), is_signed=True).tolist()
    [False, True, True, True]
    """
    count, length = rows.shape[0], np.diff(rows.indptr)
    if np.bincount(rows.indices, minlength=1).max() <= 2 and (
        not is_signed or signed_components(rows.T.tocsr())
    ):
        return np.ones(count, dtype=bool)
    kept, sizes = np.zeros(count, dtype=bool), abs(rows)
    if count > SKELETON.most_sorted_rows or (shared := affordable_product(sizes, sizes.T)) is None:
        return kept
    repeated = sum_in_rows(shared, shared.data**2) / np.maximum(length, 1) ** 2
    degree, first = np.zeros((2, rows.shape[1]), np.int64)
    entry, piece, turn = np.zeros(rows.shape[1]), np.arange(count), np.ones(count)
    for row in checked(np.argsort(repeated, kind="stable").tolist()):
        own = slice(*rows.indptr[row : row + 2])
        columns, values = rows.indices[own], rows.data[own]
        if degree[columns].max(initial=0) == 2:
            continue
        is_shared = degree[columns] == 1
        if is_signed and is_shared.any():
            others = first[columns[is_shared]]
            agrees = values[is_shared] * entry[columns[is_shared]] * turn[others] < 0
            kept_as, turned = set(piece[others[agrees]]), set(piece[others[~agrees]])
            if kept_as & turned:
                continue
            turn[np.isin(piece, list(turned))] *= -1
            piece[np.isin(piece, list(kept_as | turned))] = row
        first[columns], entry[columns], kept[row] = row, values, True
        degree[columns] += 1
    return kept
