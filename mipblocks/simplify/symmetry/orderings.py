"""Finds the border rows that put one block before another, such as ``y_k >= y_k+1``."""

from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Bools, Ints, per_row
from mipblocks.common.caching import remembered
from mipblocks.model import BORDER, Decomposition, Model
from mipblocks.model.colours import colour_of


class Orderings(NamedTuple):
    """As a lower limit, each row has only positive terms in block ``earlier``, and only negative
    ones in block ``later``."""

    rows: Ints
    earlier: Ints
    later: Ints

    def ranks(self, blocks: int) -> Ints | None:
        """A place for each block that agrees with the rows; None if they form a circle."""
        sorter: TopologicalSorter[int] = TopologicalSorter(dict.fromkeys(range(blocks), ()))
        pairs = zip(self.earlier.tolist(), self.later.tolist(), strict=True)
        for earlier, later in sorted(set(pairs)):
            sorter.add(later, earlier)
        try:
            return np.argsort(list(sorter.static_order()))
        except CycleError:
            return None


@remembered
def look_like_orderings(model: Model) -> Bools:
    """Before the blocks are known: the inequalities that set like terms against like terms."""
    matrix = model.matrix
    kind = colour_of(model.cost != 0, model.lower, model.upper, model.integer)[matrix.indices]
    terms = colour_of(np.abs(matrix.data)) * kind
    balance = per_row(matrix, np.add, np.where(matrix.data > 0, terms, -terms), np.uint64(1))
    return np.asarray((balance == 0) & (np.isinf(model.row_lower) != np.isinf(model.row_upper)))


def orderings(decomposition: Decomposition) -> Orderings:
    """
    >>> ordered = Model([[1, 0], [0, 1], [-1, 1]], row_upper=[1, 1, 0])
    >>> orderings(Decomposition(ordered, [0, 1, -1]))
    Orderings(rows=array([2]), earlier=array([0]), later=array([1]))
    """
    model = decomposition.model
    is_one_sided = np.isinf(model.row_lower) != np.isinf(model.row_upper)
    rows = np.flatnonzero(is_one_sided & (decomposition.row_block == BORDER))
    part = model.matrix[rows]
    block, none = decomposition.column_block[part.indices], decomposition.blocks
    rises = (part.data > 0) == np.repeat(np.isinf(model.row_upper[rows]), np.diff(part.indptr))
    ends = []
    for side in (rises, ~rises):
        last = per_row(part, np.maximum, np.where(side, block, BORDER), BORDER)
        first = per_row(part, np.minimum, np.where(side, block, none), none)
        ends.append(np.where(first == last, last, BORDER))
    found = (np.minimum(*ends) >= 0) & (ends[0] != ends[1])
    return Orderings(rows[found], ends[0][found], ends[1][found])
