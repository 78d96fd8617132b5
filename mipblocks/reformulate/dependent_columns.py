"""Computes the times, loads and positions that go with a set of paths."""

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Floats, row_of_entries
from mipblocks.common.stopping import check_limits
from mipblocks.model import Model
from mipblocks.model.propagation import UpperLimits
from mipblocks.structure.routes.rows import as_upper_limits

FAR = 1e9  # stands for a missing bound
SETTLED = 1e-11  # a relative rise that no longer counts


class DependentColumns:
    """With the arcs fixed, each of their rows pushes one column up by another. So propagation ends
    at the earliest times and the running loads. Whether those meet all rows is for the caller."""

    def __init__(self, model: Model, is_dependent: Bools) -> None:
        self._columns = np.flatnonzero(is_dependent)
        matrix, self._side = as_upper_limits(model, abs(model.matrix) @ is_dependent > 0)
        self._given = matrix @ sparse.diags_array(1.0 - is_dependent)
        self._terms = matrix[:, self._columns]
        self._lower, self._upper = model.lower[is_dependent], model.upper[is_dependent]
        self._integer = model.integer[is_dependent]

    def filled_in(self, x: Floats) -> Floats:
        terms, side = self._terms, self._side - self._given @ x
        lower = np.where(np.isinf(self._lower), np.minimum(self._upper, 0.0), self._lower)
        upper = self._upper.clip(max=FAR)
        for _ in range(len(lower) + 2):
            check_limits()
            row, column, value = row_of_entries(terms), terms.indices, terms.data
            most = np.maximum(value * lower[column], value * upper[column])
            limits = UpperLimits(row, column, value, side)
            low, high = limits.propagate(lower, upper, 0.0, far=FAR / 1e3)
            before, lower, upper = lower, np.maximum(lower, low), np.minimum(upper, high)
            lower = np.where(self._integer, np.ceil(lower - 1e-6), lower)
            upper = np.maximum(upper, lower)
            binds = np.bincount(row, most, len(side)) > side
            if not binds.all():
                terms, side = terms[binds], side[binds]
            elif np.all(lower - before <= SETTLED * np.maximum(np.abs(lower), 1.0)):
                break
        x[self._columns] = np.minimum(lower, self._upper)
        return x
