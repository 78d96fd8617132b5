"""Names for the array types, and the tolerances that every stage shares."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.int64]
Bools: TypeAlias = NDArray[np.bool_]
FloatTable: TypeAlias = np.ndarray[tuple[int, int], np.dtype[np.float64]]
IntTable: TypeAlias = np.ndarray[tuple[int, int], np.dtype[np.int64]]
Sparse: TypeAlias = Any  # a scipy.sparse.csr_array, unless said otherwise

FEASIBILITY = 1e-6
INTEGRALITY = 1e-6
OPTIMALITY = 1e-6


def row_of_entries(matrix: Sparse) -> Ints:
    """The row of each stored entry of a CSR matrix."""
    return np.repeat(np.arange(matrix.shape[0]), np.diff(matrix.indptr))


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
