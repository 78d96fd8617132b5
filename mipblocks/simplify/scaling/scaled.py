"""Makes the model that the engines see: the user's rows and columns, in numbers of a usual size."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from mipblocks.common.arrays import Bools, Floats, Sparse, row_of_entries
from mipblocks.common.stopping import check_limits
from mipblocks.model import Model
from mipblocks.model.logic import Indicator, SemiContinuous
from mipblocks.model.mip import is_feasible
from mipblocks.model.tolerances import (
    FEASIBILITY,
    NOISE_IN_MATRIX,
    ROUNDING,
    SOLVE_ERROR,
    row_slack,
)
from mipblocks.simplify.scaling.big_m import with_small_big_ms
from mipblocks.simplify.scaling.cleaning import cleaned
from mipblocks.simplify.scaling.costs import without_constants
from mipblocks.simplify.scaling.rows import least_coefficients, with_plain_rows
from mipblocks.simplify.scaling.units import column_units
from mipblocks.simplify.steps import Step, changed, places
from mipblocks.simplify.tuning import UNITS


@dataclass(frozen=True, eq=False)
class Scaled(Step):
    """``origins + units * x`` is the user's solution for a solution ``x`` of ``model``, and its
    objective value is higher by ``constant``. The ``widened`` rows already hold their tolerance.
    Each row was divided by its unit, and its multiple by ``shared_costs`` taken from the costs."""

    original: Model
    origins: Floats
    units: Floats
    constant: float
    widened: Bools
    row_units: Floats | float = 1.0
    shared_costs: Floats | float = 0.0

    @staticmethod
    def unchanged(model: Model) -> "Scaled":
        units, widened = np.ones(model.n_columns), np.zeros(model.n_rows, bool)
        return Scaled(model, *places(model), model, 0 * units, units, 0.0, widened)

    def without_objective(self) -> "Scaled":
        flat = changed(self.model, cost=np.zeros(self.model.n_columns), offset=0.0)
        return replace(self, model=flat, constant=0.0)

    def apply(self, x: Floats) -> Floats:
        return (x - self.origins) / self.units

    def restore(self, x: Floats) -> Floats:
        return self.origins + x * self.units

    def restore_duals(self, duals: Floats, earlier: Model) -> Floats:
        return (duals + self.shared_costs) / self.row_units + 0.0

    def accepts(self, x: Floats) -> bool:
        """The final check. In tiny units, or beside a big M, the model as read would allow all."""
        model = self.model
        activity = model.matrix @ x
        excess = np.maximum(model.row_lower - activity, activity - model.row_upper)
        # Integer terms are exact, so an M among them earns a mixed row no tolerance.
        continuous = self._magnitudes @ (np.abs(x) * ~model.integer)
        size = np.where(self._is_mixed, np.minimum(continuous, np.abs(activity)), activity)
        slack = np.minimum(row_slack(size, self._least_coefficients), self._most_slack)
        if np.any(excess > slack):
            error = self._magnitudes @ (np.abs(x) * np.where(model.integer, ROUNDING, SOLVE_ERROR))
            if np.any(excess > slack + error):
                return False
        if any(condition.violation(x) for condition in model.logic):
            return False
        return is_feasible(self.original, self.restore(x))

    @cached_property
    def _is_mixed(self) -> Bools:
        return np.asarray(self._magnitudes @ ~self.model.integer > 0)

    @cached_property
    def _least_coefficients(self) -> Floats:
        return least_coefficients(self.model)

    @cached_property
    def _magnitudes(self) -> Sparse:
        return abs(self.model.matrix)

    @cached_property
    def _most_slack(self) -> Floats:
        """A row of whole numbers is met exactly, or missed by at least 1."""
        model, size = self.model, self._magnitudes.data
        loose = (size != np.rint(size)) | ~model.integer[model.matrix.indices]
        inexact = np.bincount(row_of_entries(model.matrix), loose, model.n_rows) > 0
        return np.where(inexact | self.widened, np.inf, 0.5)


def scale(original: Model, *, moves_origins: bool = True) -> Scaled:
    """Every engine starts from this.

    >>> in_bytes = Model([[1e-9, -1]], row_lower=0, upper=[5e9, 9], integer=[0, 1], offset=7)
    >>> scaled = scale(in_bytes)
    >>> scaled.model.matrix.toarray().round(2).tolist(), scaled.constant
    ([[1.07, -1.0]], 7.0)
    """
    model = cleaned(original)
    if (origins := column_origins(model) * moves_origins).any():
        model = cleaned(counted_from(model, origins))
    model = with_small_big_ms(model)
    check_limits()
    units = column_units(model)
    check_limits()
    if np.any(units != 1):
        model = with_small_big_ms(_in_units(model, units))
    model, widened, row_units = with_plain_rows(model)
    cost, constant, shares = without_constants(model)
    logic = tuple(condition.in_units(units) for condition in original.logic)
    if model.offset or logic or not np.array_equal(cost, model.cost):
        model = changed(model, cost=cost, offset=0.0, logic=logic)
    return Scaled(
        model, *places(model), original, origins, units, constant, widened, row_units, shares
    )


def _in_units(model: Model, units: Floats) -> Model:
    return changed(
        model,
        model.matrix.data * units[model.matrix.indices],
        cost=model.cost * units,
        lower=model.lower / units,
        upper=model.upper / units,
    )


def column_origins(model: Model) -> Floats:
    """The bound from which each column is counted, where that is far from zero.

    Solvers' tolerances are relative to a value's size, so beside a million they hide a whole unit.
    It is 0 for most columns, and for all that are fixed or that logic speaks of.

    >>> column_origins(Model([[1, 1, 1]], lower=[5, 1e6, -3e6], upper=[9, 2e6, -2e6])).tolist()
    [0.0, 1000000.0, -2000000.0]
    >>> [column_origins(Model([[1]], row_upper=b, lower=-1e6)).item() for b in (-999_993, 7)]
    [-1000000.0, 0.0]
    """
    nearest = _with_bounds_that_rows_hug(model, np.clip(0.0, model.lower, model.upper))
    moves = (np.abs(nearest) >= UNITS.far_from_zero) & (model.lower < model.upper)
    for item in model.logic if moves.any() else ():
        columns = [item.column] if isinstance(item, SemiContinuous) else list(item.columns)
        moves[columns + ([item.switch] if isinstance(item, Indicator) else [])] = False
    return np.where(moves, nearest, 0.0)


def _with_bounds_that_rows_hug(model: Model, origins: Floats) -> Floats:
    """A range that holds zero may still have all its values at a far bound. The rows' sides show
    that: they are large, and no longer so once all such columns are counted from there."""
    bound = np.where(np.abs(model.lower) <= np.abs(model.upper), model.lower, model.upper)
    is_far = (origins == 0) & np.isfinite(bound) & (np.abs(bound) >= UNITS.far_from_zero)
    if not is_far.any():
        return origins
    sides, moved = np.array([model.row_lower, model.row_upper]), np.where(is_far, bound, origins)
    before, after = (np.abs(sides - model.matrix @ x)[np.isfinite(sides)] for x in (origins, moved))
    return moved if after.sum() < UNITS.sides_left * before.sum() else origins


def counted_from(model: Model, origins: Floats) -> Model:
    """Its solution ``x`` is the model's ``origins + x``."""
    shift, size = model.matrix @ origins, abs(model.matrix) @ np.abs(origins)
    return changed(
        model,
        row_lower=0.0 - _without_error(shift - model.row_lower, size),
        row_upper=_without_error(model.row_upper - shift, size),
        lower=model.lower - origins,
        upper=model.upper - origins,
        offset=model.objective(origins),
    )


def _without_error(upper: Floats, size: Floats) -> Floats:
    """What subtracting terms of this size has left of a whole number is that number. A side may
    move further where that loses no solution."""
    with np.errstate(invalid="ignore"):
        move = np.rint(upper) - upper
    error = size * np.where(move > 0, NOISE_IN_MATRIX, ROUNDING)
    return np.where(np.abs(move) <= np.minimum(error, FEASIBILITY / 2), np.rint(upper), upper)
