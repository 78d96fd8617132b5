"""Gives the paths a copy of columns that must stay in the master, such as synchronised times.

A price on such a column could point to a bound that it lacks. The master's column is therefore only
held above the path's copy, or only below it, and the copy's price has one sign.
"""

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Ints, indicator_of
from mipblocks.model import Model


def with_copies(model: Model, columns: Bools, rows: Bools) -> tuple[Model, Ints]:
    """The copies of these rows and columns come last. Also each column's origin."""
    own, size = np.flatnonzero(columns), model.n_columns
    origin, part = np.append(np.arange(size), own), model.matrix[rows]
    cost = (-model.cost if model.maximize else model.cost)[own]
    is_above = np.isfinite(model.lower[own]) & (cost >= 0)
    linked = np.flatnonzero(is_above | np.isfinite(model.upper[own]))
    blocks = [
        [model.matrix, None],
        [part @ sparse.diags_array(1.0 - columns), part[:, own]],
        [indicator_of(own[linked], size), -indicator_of(linked, len(own))],
    ]
    sides = np.where(is_above[linked], [[0.0], [np.inf]], [[-np.inf], [0.0]])
    wide = Model(
        sparse.block_array(blocks, format="csr"),
        cost=np.pad(model.cost, (0, len(own))),
        row_lower=np.concatenate([model.row_lower, model.row_lower[rows], sides[0]]),
        row_upper=np.concatenate([model.row_upper, model.row_upper[rows], sides[1]]),
        lower=model.lower[origin],
        upper=model.upper[origin],
        integer=model.integer[origin],
        maximize=model.maximize,
    )
    return wide, origin
