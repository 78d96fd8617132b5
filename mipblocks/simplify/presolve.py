"""Takes fixed columns and slack rows out of a model, so that identical blocks stay identical."""

from dataclasses import dataclass, replace

import numpy as np

from mipblocks.common.arrays import Bools, Floats, largest_in_rows, row_of_entries, sum_in_rows
from mipblocks.common.stopping import check_limits
from mipblocks.model import Model
from mipblocks.model.propagation import UpperLimits, rounded_inwards
from mipblocks.model.tolerances import FEASIBILITY, ROUNDING
from mipblocks.simplify.bounds import extreme_terms
from mipblocks.simplify.steps import Step, derived, places
from mipblocks.simplify.tuning import IMPLYING

Terms = tuple[Floats, Floats]  # the least and the greatest value of each

LARGEST_DERIVED_BOUND = 1e7  # beyond it, a bound would do more harm to an LP than none
SUM_ERROR = 1e-12  # of a row's activity, relative to the size of its terms


@dataclass(frozen=True, eq=False)
class Presolved(Step):
    fixed_values: Floats

    def restore(self, x: Floats) -> Floats:
        full = self.fixed_values.copy()
        full[self.columns] = x
        return full


def presolve(model: Model, *, reduce: bool = True) -> Step:
    """Turn singleton rows into bounds, tighten integer bounds, drop slack rows and fixed columns.

    Any column that can only take whole values becomes integer, so that its block may compile.

    Without ``reduce``, only round the bounds of integer columns. An infeasible model comes out
    with crossed bounds or an unsatisfiable row. If nothing changes, the model is the same object.
    """
    if reduce and not model.integer.all():
        model = _with_implied_integers(model)
    lower, upper = _rounded(model, model.lower, model.upper)
    rows = np.ones(model.n_rows, dtype=bool)
    free = np.ones(model.n_columns, dtype=bool)
    if reduce:
        terms = extreme_terms(model.matrix, lower, upper)
        for _ in range(IMPLYING.presolve_rounds):
            before = lower, upper
            lower, upper = _rounded(model, *_tightened(model, lower, upper, terms))
            if np.any(lower > upper) or all(map(np.array_equal, before, (lower, upper))):
                break
            terms = extreme_terms(model.matrix, lower, upper)
        if np.all(lower <= upper):
            rows = ~_always_met(model, terms)
        free = (lower != upper) | np.isinf(lower)
    if rows.all() and free.all():
        is_same = np.array_equal(lower, model.lower) and np.array_equal(upper, model.upper)
        return Step(model if is_same else replace(model, lower=lower, upper=upper), *places(model))
    fixed_values = np.where(free, 0.0, lower)
    shift, kept = model.matrix @ fixed_values, (np.flatnonzero(rows), np.flatnonzero(free))
    reduced = derived(
        model,
        model.matrix[rows][:, free],
        *kept,
        row_lower=(model.row_lower - shift)[rows],
        row_upper=(model.row_upper - shift)[rows],
        lower=lower[free],
        upper=upper[free],
        offset=model.objective(fixed_values),
    )
    return Presolved(reduced, *kept, fixed_values)


def _with_implied_integers(model: Model) -> Model:
    """A coefficient of ±1 implies it, in an equation whose other terms and side are whole."""
    matrix, integer, side = model.matrix, model.integer.copy(), model.row_upper
    equations = matrix[(model.row_lower == side) & (side == np.floor(side))]
    rows, columns, a = row_of_entries(equations), equations.indices, equations.data
    for _ in range(IMPLYING.presolve_rounds):
        loose = ~integer[columns] | (a != np.floor(a))
        implied = loose & (np.abs(a) == 1) & (np.bincount(rows, loose)[rows] == 1)
        if not implied.any():
            break
        integer[columns[implied]] = True
    return model if np.array_equal(integer, model.integer) else replace(model, integer=integer)


def _rounded(model: Model, lower: Floats, upper: Floats) -> tuple[Floats, Floats]:
    lower, upper = rounded_inwards(model.integer, lower, upper)
    touching = (lower > upper) & (lower <= upper + FEASIBILITY / 100)
    return np.where(touching, upper, lower), upper


def _tightened(model: Model, lower: Floats, upper: Floats, terms: Terms) -> tuple[Floats, Floats]:
    is_tight, is_single = _may_tighten(model, terms), np.diff(model.matrix.indptr) == 1
    bounds = lower, upper
    # A continuous bound derived from a longer row would only burden the pricing oracles.
    for rows, columns, error in ((is_single, True, 0.0), (~is_single, model.integer, SUM_ERROR)):
        check_limits()
        if (rows := rows & is_tight).any():
            sides = np.where(rows, [model.row_lower, model.row_upper], [[-np.inf], [np.inf]])
            least, most = UpperLimits.of(model.matrix, *sides).propagate(*bounds, error)
            lower = np.maximum(lower, np.where(columns & _is_modest(least), least, -np.inf))
            upper = np.minimum(upper, np.where(columns & _is_modest(most), most, np.inf))
    return lower, upper


def _is_modest(bounds: Floats) -> Bools:
    return np.abs(bounds) < LARGEST_DERIVED_BOUND


def _may_tighten(model: Model, terms: Terms) -> Bools:
    """The rows that one term alone can break."""
    least, greatest = (sum_in_rows(model.matrix, extreme) for extreme in terms)
    reach = largest_in_rows(model.matrix, terms[1] - terms[0])
    room = np.minimum(model.row_upper - least, greatest - model.row_lower)
    return np.asarray((reach > room) | np.isinf(reach))


def _always_met(model: Model, terms: Terms) -> Bools:
    least, greatest = (sum_in_rows(model.matrix, extreme) for extreme in terms)
    # Left in, a row that large fixed terms miss by a rounding error would prove infeasibility.
    fixed_terms = np.where(terms[0] == terms[1], np.abs(terms[0]), 0.0)
    slack = FEASIBILITY / 1000 + ROUNDING * sum_in_rows(model.matrix, fixed_terms)
    return (least >= model.row_lower - slack) & (greatest <= model.row_upper + slack)
