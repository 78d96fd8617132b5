"""Holds batches of rows ``matrix @ z <= side``, and works on all their entries at once."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import (
    Bools,
    Floats,
    Ints,
    Sparse,
    largest_in_rows,
    row_of_entries,
    sum_in_rows,
)


@dataclass(frozen=True, eq=False)
class Inequalities:
    matrix: Sparse
    side: Floats

    @staticmethod
    def stacked(batches: Sequence["Inequalities"]) -> "Inequalities":
        matrix = sparse.vstack([batch.matrix for batch in batches], format="csr")
        return Inequalities(matrix, np.concatenate([batch.side for batch in batches]))

    def __len__(self) -> int:
        return len(self.side)

    def __getitem__(self, rows: Ints) -> "Inequalities":
        return Inequalities(self.matrix[rows], self.side[rows])

    @cached_property
    def lengths(self) -> Ints:
        return np.asarray(np.diff(self.matrix.indptr), dtype=np.int64)

    @cached_property
    def row(self) -> Ints:
        """The row of each entry."""
        return row_of_entries(self.matrix)

    @cached_property
    def column(self) -> Ints:
        return np.asarray(self.matrix.indices, dtype=np.int64)

    @property
    def value(self) -> Floats:
        return np.asarray(self.matrix.data)

    def entries(self, row: int) -> slice:
        return slice(self.matrix.indptr[row], self.matrix.indptr[row + 1])

    def total(self, per_entry: Floats | Bools) -> Floats:
        return sum_in_rows(self.matrix, per_entry)

    def largest(self, per_entry: Floats) -> Floats:
        """Each row's maximum, or 0 for an empty row."""
        return largest_in_rows(self.matrix, per_entry)

    def rewritten(self, value: Floats, side: Floats) -> "Inequalities":
        """New coefficients in the same places; zeros vanish."""
        entries = value, self.matrix.indices, self.matrix.indptr
        matrix = sparse.csr_array(entries, self.matrix.shape, copy=True)
        matrix.eliminate_zeros()
        return Inequalities(matrix, side)


def spans(starts: Ints, lengths: Ints) -> tuple[Ints, Ints]:
    """For every position in the given ranges, which range it is in, and the position.

    >>> spans(np.array([5, 0]), np.array([2, 1]))
    (array([0, 0, 1]), array([5, 6, 0]))
    """
    owner = np.repeat(np.arange(len(starts)), lengths)
    return owner, np.arange(len(owner)) + (starts - np.cumsum(lengths) + lengths)[owner]


def ranked(group: Ints, key: Floats) -> tuple[Ints, Ints]:
    """The order by group and then key, and each item's rank in its group, in that order."""
    order = np.lexsort((key, group))
    return order, np.arange(len(order)) - np.searchsorted(group[order], group[order])


def least_of_each(group: Ints, key: Floats) -> Ints:
    """The item with the least key in each group."""
    order, rank = ranked(group, key)
    return np.asarray(order[rank == 0])
