"""Finds tasks that each take one of their options, and the weighted rows that tie two of them."""

from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import (
    Bools,
    Floats,
    Ints,
    Sparse,
    extremes_in_rows,
    per_row,
    row_of_entries,
)

NONE = -1


class Tasks(NamedTuple):
    """``task`` numbers the task of each column, or is `NONE`. ``is_tie`` marks the rows over two
    tasks and nothing else, as a precedence ``sum k x[i, k] <= sum k x[j, k]`` is."""

    task: Ints
    is_tie: Bools


def tasks_in(matrix: Sparse, row_lower: Floats, row_upper: Floats, binary: Bools) -> Tasks:
    """Tasks are partitioning rows. Of those that overlap, a later one does not count.

    >>> from scipy.sparse import csr_array
    >>> matrix = csr_array([[1.0, 1, 0, 0], [0, 0, 1, 1], [1, 2, -1, -2], [2, 0, 0, 0]])
    >>> tasks_in(matrix, np.array([1, 1, -9, 0]), np.array([1, 1, 0, 2]), np.full(4, True))
    Tasks(task=array([0, 0, 1, 1]), is_tie=array([False, False,  True, False]))
    """
    is_set = per_row(matrix, np.logical_and, (matrix.data == 1) & binary[matrix.indices], False)
    sets = matrix[is_set & (row_lower == 1) & (row_upper == 1)]
    owner, of_entry = np.full(len(binary), sets.shape[0]), row_of_entries(sets)
    np.minimum.at(owner, sets.indices, of_entry)
    is_own = per_row(sets, np.logical_and, owner[sets.indices] == of_entry, False)
    task = np.append(np.where(is_own, is_own.cumsum() - 1, NONE), NONE)[owner]

    tasks, rows = task[matrix.indices], row_of_entries(matrix)
    first, last = extremes_in_rows(matrix, tasks, NONE)
    is_tie = per_row(matrix, np.logical_and, (tasks == first[rows]) | (tasks == last[rows]), False)
    is_tie &= per_row(matrix, np.logical_or, np.abs(matrix.data) > 1, False)
    return Tasks(task, is_tie & (first != NONE) & (first < last))
