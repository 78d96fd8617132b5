"""Names the array types, and sums up the entries of a sparse matrix row by row."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.int64]
Bools: TypeAlias = NDArray[np.bool_]
FloatTable: TypeAlias = np.ndarray[tuple[int, int], np.dtype[np.float64]]
IntTable: TypeAlias = np.ndarray[tuple[int, int], np.dtype[np.int64]]
Sparse: TypeAlias = Any  # a scipy.sparse.csr_array, unless said otherwise


def row_of_entries(matrix: Sparse) -> Ints:
    """The row of each stored entry of a CSR matrix."""
    return np.repeat(np.arange(matrix.shape[0]), np.diff(matrix.indptr))


def distinct_values(values: NDArray[Any]) -> NDArray[Any]:
    """In rising order. `np.unique` hashes integers, which takes many times as long as sorting.

    >>> distinct_values(np.array([3, 1, 3])).tolist()
    [1, 3]
    """
    ordered = np.sort(values, axis=None)
    return np.append(ordered[:1], ordered[1:][ordered[1:] != ordered[:-1]])


def renumbered(labels: NDArray[Any]) -> Ints:
    """From 0 without gaps, in the same order. Negative labels become -1.

    >>> renumbered(np.array([7, -3, 2, 7])).tolist()
    [1, -1, 0, 1]
    """
    if (largest := int(labels.max(initial=0))) > 4 * len(labels):
        used = distinct_values(labels[labels >= 0])
        return np.where(labels < 0, -1, used.searchsorted(labels))
    places, is_used = np.maximum(labels.astype(np.int64), -1), np.zeros(largest + 2, dtype=bool)
    is_used[places] = True
    return np.append(is_used[:-1].cumsum() - 1, -1)[places]


def ranges(start: Ints, chosen: Ints) -> tuple[Ints, Ints]:
    """Pick segments of a compressed array: their new starts, and their entries' old positions.

    >>> ranges(np.array([0, 2, 3, 6]), np.array([2, 0]))
    (array([0, 3, 5]), array([3, 4, 5, 0, 1]))
    """
    begin = start[chosen]
    lengths = start[chosen + 1] - begin
    new_start = np.zeros(len(chosen) + 1, dtype=np.int64)
    lengths.cumsum(out=new_start[1:])
    return new_start, np.arange(new_start[-1]) + (begin - new_start[:-1]).repeat(lengths)


def per_row(matrix: Sparse, reduce: np.ufunc, entries: NDArray[Any], empty: Any) -> NDArray[Any]:
    """Reduce one value for each entry to one for each row; empty rows get ``empty``."""
    result = np.full(matrix.shape[0], empty)
    filled = np.flatnonzero(np.diff(matrix.indptr))
    result[filled] = reduce.reduceat(entries, matrix.indptr[filled], dtype=result.dtype)
    return result


def sum_in_rows(matrix: Sparse, values: Floats | Bools) -> Floats:
    return per_row(matrix, np.add, values, 0.0)


def totals(labels: Ints, values: Floats | Bools, count: int = 0) -> Floats:
    """The sum of each label's values, for at least ``count`` labels."""
    return np.bincount(labels, values, count).astype(np.float64, copy=False)


def least_in_rows(matrix: Sparse, values: Floats) -> Floats:
    """The least of each row's ``values``, given by entry; infinite for an empty row."""
    return per_row(matrix, np.minimum, values, np.inf)


def largest_in_rows(matrix: Sparse, sizes: Floats) -> Floats:
    """The largest of each row's ``sizes``, given by entry; 0 for an empty row."""
    return per_row(matrix, np.maximum, sizes, 0.0)


def extremes_in_rows(matrix: Sparse, values: Ints, empty: int = 0) -> tuple[Ints, Ints]:
    """The least and the largest of each row's ``values``, given by entry."""
    return per_row(matrix, np.minimum, values, empty), per_row(matrix, np.maximum, values, empty)


def first_and_last(matrix: Sparse, labels: Ints, count: int) -> tuple[Ints, Ints]:
    """Of the labels, below ``count``, that each row's columns have; -1 is no label.

    A row without any gets ``count`` and -1.
    """
    own = labels[matrix.indices]
    first = per_row(matrix, np.minimum, np.where(own < 0, count, own), count)
    return first, per_row(matrix, np.maximum, own, -1)


def is_whole(values: Floats) -> Bools:
    """Infinite values count as whole."""
    return np.asarray(values == np.rint(values))


def indicator_of(labels: Ints, count: int) -> Sparse:
    """A row for each label with a one in its column; an empty one for a negative label."""
    from scipy import sparse

    indptr = np.append(0, np.cumsum(labels >= 0))
    entries = np.ones(indptr[-1]), labels[labels >= 0], indptr
    return sparse.csr_array(entries, shape=(len(labels), count))
