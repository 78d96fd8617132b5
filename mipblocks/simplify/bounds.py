"""Bounds that a model's rows imply, in whatever units they are written."""

import numpy as np

from mipblocks.common.arrays import Floats, Ints, Sparse, row_of_entries
from mipblocks.model import Model
from mipblocks.model.tolerances import FEASIBILITY, ROUNDING

ROUNDS = 8


def extreme_terms(matrix: Sparse, lower: Floats, upper: Floats) -> tuple[Floats, Floats]:
    """The least and the greatest value of each nonzero's term."""
    at_lower, at_upper = (matrix.data * bound.take(matrix.indices) for bound in (lower, upper))
    return np.minimum(at_lower, at_upper), np.maximum(at_lower, at_upper)


def implied_bounds(model: Model) -> tuple[Floats, Floats]:
    """Bounds by propagation, erring so far outwards that they hold within the tolerances too.

    >>> implied_bounds(Model([[2, 1]], row_upper=7, integer=[1, 0]))[1].round(3).tolist()
    [3.0, 7.0]
    """
    matrix, rows = model.matrix, row_of_entries(model.matrix)
    lower, upper = model.lower.copy(), model.upper.copy()
    for _ in range(ROUNDS):
        before = upper - lower
        least, greatest = extreme_terms(matrix, lower, upper)
        for sign, sides, terms in ((1, model.row_upper, least), (-1, -model.row_lower, -greatest)):
            infinite = np.isinf(terms)
            finite = np.where(infinite, 0.0, terms)
            known = np.bincount(rows, infinite, model.n_rows)[rows] == infinite
            room = (sides - np.bincount(rows, finite, model.n_rows))[rows] + finite
            error = 10 * ROUNDING * np.bincount(rows, np.abs(finite), model.n_rows)[rows]
            a = sign * matrix.data
            limit = np.where(known, room + error, np.inf) / np.abs(a)
            finite_limit = np.isfinite(limit)
            limit[finite_limit] += FEASIBILITY * np.abs(limit[finite_limit])
            limit = np.where(model.integer[matrix.indices], np.floor(limit + 1e-3), limit)
            np.minimum.at(upper, matrix.indices[a > 0], limit[a > 0])
            np.maximum.at(lower, matrix.indices[a < 0], -limit[a < 0])
        if np.any(lower > upper):  # whether that is infeasibility is for the engines to say
            return model.lower, model.upper
        if not np.any(upper - lower < before / 2):
            break
    return lower, upper


def rows_of_one_term(model: Model) -> tuple[Ints, Ints, Floats, Floats]:
    """Those rows, their columns, and the least and the most that each allows its column."""
    matrix = model.matrix
    rows = np.flatnonzero(np.diff(matrix.indptr) == 1)
    columns, value = matrix.indices[matrix.indptr[rows]], matrix.data[matrix.indptr[rows]]
    least, most = np.sort([model.row_lower[rows] / value, model.row_upper[rows] / value], axis=0)
    return rows, columns, least, most
