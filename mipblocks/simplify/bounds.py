"""Finds the bounds that a model's rows imply, in whatever units they are written."""

from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Bools, Floats, Ints, Sparse
from mipblocks.model import Model
from mipblocks.model.propagation import UpperLimits, rounded_inwards
from mipblocks.model.tolerances import FEASIBILITY, ROUNDING
from mipblocks.simplify.tuning import IMPLYING

NEARLY_WHOLE = 1e-3  # an integer's bound that lacks no more of a whole number is taken for it


def extreme_terms(matrix: Sparse, lower: Floats, upper: Floats) -> tuple[Floats, Floats]:
    """The least and the greatest value of each nonzero's term."""
    at_lower, at_upper = (matrix.data * bound.take(matrix.indices) for bound in (lower, upper))
    return np.minimum(at_lower, at_upper), np.maximum(at_lower, at_upper)


def implied_bounds(model: Model) -> tuple[Floats, Floats]:
    """Bounds by propagation, erring so far outwards that they hold within the tolerances too.

    >>> implied_bounds(Model([[2, 1]], row_upper=7, integer=[1, 0]))[1].round(3).tolist()
    [3.0, 7.0]
    """
    rows = UpperLimits.of(model.matrix, model.row_lower, model.row_upper)
    lower, upper = model.lower, model.upper

    def outwards(most: Floats) -> Floats:
        most = most * (1 + FEASIBILITY * np.sign(most))
        return np.where(model.integer, np.floor(most + NEARLY_WHOLE), most)

    for _ in range(IMPLYING.bound_rounds):
        before = upper - lower
        least, most = rows.propagate(lower, upper, 10 * ROUNDING)
        lower, upper = np.maximum(lower, -outwards(-least)), np.minimum(upper, outwards(most))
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


class BoundRows(NamedTuple):
    """A model's bounds together with its rows of one term, which ``is_bound`` marks."""

    model: Model
    is_bound: Bools
    lower: Floats
    upper: Floats

    def restore_duals(self, duals: Floats, cost: Floats) -> Floats:
        """Each reduced cost goes to the row, if any, that gives the bound which it favours."""
        model, duals = self.model, np.where(self.is_bound, 0.0, duals)
        rows, columns, least, most = rows_of_one_term(model)
        reduced = (cost - duals @ model.matrix)[columns] * ~model.integer[columns]
        gives = np.where(reduced > 0, least == self.lower[columns], most == self.upper[columns])
        chosen = np.flatnonzero(gives)[np.unique(columns[gives], return_index=True)[1]]
        duals[rows[chosen]] = reduced[chosen] / model.matrix.data[model.matrix.indptr[rows[chosen]]]
        return duals


def bound_rows(model: Model) -> BoundRows:
    rows, columns, least, most = rows_of_one_term(model)
    lower, upper, is_bound = model.lower.copy(), model.upper.copy(), np.zeros(model.n_rows, bool)
    np.maximum.at(lower, columns, least)
    np.minimum.at(upper, columns, most)
    is_bound[rows] = True
    return BoundRows(model, is_bound, *rounded_inwards(model.integer, lower, upper))
