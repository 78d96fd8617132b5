"""Picks out the kinds of rows that networks are written in."""

from dataclasses import replace

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Floats, Ints, Sparse, per_row
from mipblocks.common.caching import remembered
from mipblocks.model import Model


@remembered
def _unit_rows(model: Model) -> Bools:
    matrix, is_natural = model.matrix, model.integer & (model.lower >= 0)
    is_unit = (np.abs(matrix.data) == 1) & is_natural[matrix.indices]
    return per_row(matrix, np.logical_and, is_unit, False)


@remembered
def counting_rows(model: Model) -> Bools:
    """Plain sums of natural numbers."""
    is_positive: Bools = per_row(model.matrix, np.logical_and, model.matrix.data > 0, False)
    return _unit_rows(model) & is_positive


def flow_rows(model: Model) -> Bools:
    """Equations between two such sums."""
    return np.asarray(_unit_rows(model) & (model.row_lower == 0) & (model.row_upper == 0))


def is_binary(model: Model) -> Bools:
    """The columns of two values."""
    return np.asarray(model.integer & (model.upper - model.lower == 1))


def as_upper_limits(model: Model, chosen: Bools) -> tuple[Sparse, Floats]:
    """The chosen rows as ``matrix @ x <= side``, twice if they have two sides."""
    above, below = chosen & np.isfinite(model.row_upper), chosen & np.isfinite(model.row_lower)
    matrix = sparse.vstack([model.matrix[above], -model.matrix[below]], format="csr")
    return matrix, np.concatenate([model.row_upper[above], -model.row_lower[below]])


def with_rows(model: Model, matrix: Sparse, lower: Floats, upper: Floats) -> Model:
    """The same columns under other rows, which have no names."""
    names = ("",) * len(lower)
    return replace(model, matrix=matrix, row_lower=lower, row_upper=upper, row_names=names)


def least_terms(model: Model, matrix: Sparse) -> Floats:
    """The least that each entry can be within its column's bounds."""
    lower, upper = model.lower[matrix.indices], model.upper[matrix.indices]
    return np.asarray(matrix.data * np.where(matrix.data > 0, lower, upper))


def commonest(groups: Ints, values: Ints, count: int) -> Ints:
    """The value that each group has most often, or -1.

    >>> commonest(np.array([0, 0, 0, 2]), np.array([4, 7, 7, 1]), 3).tolist()
    [7, -1, 1]
    """
    base, winner = values.max(initial=0) + 1, np.full(count, -1)
    pairs, votes = np.unique(groups * base + values, return_counts=True)
    pairs = pairs[np.argsort(votes, kind="stable")]
    winner[pairs // base] = pairs % base
    return winner
