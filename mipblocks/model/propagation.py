"""Derives bounds on columns from the activities of their rows (Savelsbergh, 1994)."""

from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Bools, Floats, Ints, Sparse, ranges
from mipblocks.model.tolerances import INTEGRALITY


def rounded_inwards(integer: Bools, lower: Floats, upper: Floats) -> tuple[Floats, Floats]:
    """The bounds, with those of the ``integer`` columns whole."""
    least, most = np.ceil(lower - INTEGRALITY), np.floor(upper + INTEGRALITY)
    return np.where(integer, least, lower) + 0.0, np.where(integer, most, upper) + 0.0


class UpperLimits(NamedTuple):
    """Rows ``a @ x <= side``, nonzero by nonzero."""

    row: Ints
    column: Ints
    value: Floats
    side: Floats

    @staticmethod
    def of(matrix: Sparse, row_lower: Floats, row_upper: Floats) -> "UpperLimits":
        """One for each finite side."""
        sides = np.append(row_upper, -row_lower)
        sign, origin = np.divmod(finite := np.flatnonzero(sides < np.inf), len(row_upper))
        start, entries = ranges(matrix.indptr, origin)
        row, column = np.arange(len(origin)).repeat(np.diff(start)), matrix.indices[entries]
        value = matrix.data[entries] * (1.0 - 2 * sign)[row]
        return UpperLimits(row, column.astype(np.int64), value, sides[finite])

    def propagate(
        self, lower: Floats, upper: Floats, rounding: float, far: float = np.inf
    ) -> tuple[Floats, Floats]:
        """The least and the most that the rows leave to each column, given the others' bounds.

        A row is widened by ``rounding`` times the size of its terms. A term that can fall to
        ``-far`` counts as unbounded. The caller rounds integers, and repeats as it sees fit.

        >>> rows = UpperLimits(np.zeros(2, int), np.arange(2), np.array([2, -1]), np.array([7]))
        >>> rows.propagate(np.zeros(2), np.array([9.0, 1.0]), 0.0)
        (array([-inf,  -7.]), array([ 4., inf]))
        """
        (row, column, value, side), rises = self, self.value > 0
        term = value * np.where(rises, lower[column], upper[column])
        is_open = (term <= -far) | (term == np.inf)
        term[is_open] = 0.0
        rest = np.bincount(row, term, len(side))[row] - term
        limit = ((side + rounding * np.bincount(row, np.abs(term), len(side)))[row] - rest) / value
        if is_open.any():
            is_unknown = np.bincount(row, is_open, len(side))[row] > is_open
            limit[is_unknown] = np.inf * value[is_unknown]
        least, most = np.full(len(lower), -np.inf), np.full(len(lower), np.inf)
        np.maximum.at(least, column, np.where(rises, -np.inf, limit))
        np.minimum.at(most, column, np.where(rises, limit, np.inf))
        return least, most
