"""Rewrites rows in each variable's distance from its nearest simple or variable bound."""

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Floats, Ints, Sparse
from mipblocks.solve.cuts.original.inequalities import Inequalities, least_of_each
from mipblocks.solve.cuts.original.system import ZERO, Point

LARGEST_BOUND = 1e7  # shifting by more would cost the digits that rounding depends on


class Distances:
    """``t = sign * (z - slope * z[switch] - base)`` is never negative, unless it is ``free``.

    It is integer where ``z`` is, and then at most ``width``. Fixed variables drop out.
    """

    def __init__(self, point: Point) -> None:
        z, n = point.z, len(point.z)
        lower = np.where(np.abs(point.lower) < LARGEST_BOUND, point.lower, -np.inf)
        upper = np.where(np.abs(point.upper) < LARGEST_BOUND, point.upper, np.inf)
        self.integer, self.width = point.system.integer, upper - lower
        from_upper = upper - z < z - lower
        gap = np.minimum(upper - z, z - lower)
        sign = np.where(from_upper, -1.0, 1.0) * (self.width > 0)
        base = np.where(from_upper, upper, lower)
        switch, slope = np.arange(n), np.zeros(n)

        bounds = point.system.variable_bounds
        gaps = bounds.sign * (z[bounds.variable] - bounds.slope * z[bounds.switch] - bounds.base)
        modest = np.maximum(np.abs(bounds.slope), np.abs(bounds.base)) < LARGEST_BOUND
        nearer = (gaps <= gap[bounds.variable] + ZERO) & (self.width[bounds.variable] > 0)
        usable = np.flatnonzero(modest & nearer)
        best = usable[least_of_each(bounds.variable[usable], gaps[usable])]
        bounded = bounds.variable[best]
        sign[bounded], base[bounded] = bounds.sign[best], bounds.base[best]
        switch[bounded], slope[bounded] = bounds.switch[best], bounds.slope[best]

        self.free = np.isinf(base)
        base[self.free] = 0
        self.t: Floats = np.maximum(sign * (z - slope * z[switch] - base), 0)
        self._sign, self._base, self._switch, self._slope = sign, base, switch, slope

    def express(self, rows: Inequalities) -> Inequalities:
        """Rows over ``z`` as rows over ``t``."""
        change = _two_per_row(self._sign, self._switch, self._slope * self._sign[self._switch])
        shift = self._base + self._slope * self._base[self._switch]
        return Inequalities(rows.matrix @ change, rows.side - rows.matrix @ shift)

    def restore(self, rows: Inequalities) -> Inequalities:
        """Rows over ``t`` as rows over ``z``."""
        change = _two_per_row(self._sign, self._switch, -self._sign * self._slope)
        shift = self._sign * self._base
        return Inequalities(rows.matrix @ change, rows.side + rows.matrix @ shift)


def _two_per_row(diagonal: Floats, column: Ints, value: Floats) -> Sparse:
    n = len(diagonal)
    values = np.column_stack([diagonal, value]).ravel()
    columns = np.column_stack([np.arange(n), column]).ravel()
    return sparse.csr_array((values, columns, np.arange(0, 2 * n + 1, 2)), shape=(n, n))
