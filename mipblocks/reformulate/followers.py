"""The times, loads and positions that go with a set of paths."""

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Floats, Ints, row_of_entries
from mipblocks.common.stopping import checkpoint
from mipblocks.model import Model
from mipblocks.structure.routes.rows import as_upper_limits

FAR = 1e9  # stands for a missing bound
SETTLED = 1e-11


class Followers:
    """With the arcs fixed, each of their rows pushes one column up by another. So propagation ends
    at the earliest times and the running loads. Whether those meet all rows is for the caller."""

    def __init__(self, model: Model, is_follower: Bools) -> None:
        self._columns = np.flatnonzero(is_follower)
        matrix, self._side = as_upper_limits(model, abs(model.matrix) @ is_follower > 0)
        self._given = matrix @ sparse.diags_array(1.0 - is_follower)
        self._terms = matrix[:, self._columns]
        self._lower, self._upper = model.lower[is_follower], model.upper[is_follower]
        self._integer = model.integer[is_follower]

    def filled_in(self, x: Floats) -> Floats:
        terms, side = self._terms, self._side - self._given @ x
        lower = np.where(np.isinf(self._lower), np.minimum(self._upper, 0.0), self._lower)
        upper = self._upper.clip(max=FAR)
        for _ in range(len(lower) + 2):
            checkpoint()
            row, column, value = row_of_entries(terms), terms.indices, terms.data
            rises = value > 0
            ends = value * lower[column], value * upper[column]
            least, most = np.minimum(*ends), np.maximum(*ends)
            limit = _room_of_each(row, least, side) / value
            before = lower.copy()
            np.maximum.at(lower, column[~rises], limit[~rises])
            np.minimum.at(upper, column[rises], limit[rises])
            lower = np.where(self._integer, np.ceil(lower - 1e-6), lower)
            upper = np.maximum(upper, lower)
            binds = np.bincount(row, most, len(side)) > side
            if not binds.all():
                terms, side = terms[binds], side[binds]
            elif np.all(lower - before <= SETTLED * np.maximum(np.abs(lower), 1.0)):
                break
        x[self._columns] = np.minimum(lower, self._upper)
        return x


def _room_of_each(row: Ints, least: Floats, side: Floats) -> Floats:
    """What the rest of its row leaves to each entry. Far terms are kept out of the sums."""
    is_far = least <= -FAR / 1e3
    near = np.where(is_far, 0.0, least)
    room = (side - np.bincount(row, near, len(side)))[row] + near
    return np.where(np.bincount(row, is_far, len(side))[row] > is_far, np.inf, room)
