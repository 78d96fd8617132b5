"""Counts a column from its bound where that is far from zero.

Solvers' tolerances are relative to a value's size, so beside a million they hide a whole unit.
"""

import numpy as np

from mipblocks.common.arrays import Floats
from mipblocks.model import Model
from mipblocks.model.logic import Indicator, SemiContinuous
from mipblocks.model.tolerances import FEASIBILITY, ROUNDING
from mipblocks.simplify.steps import changed
from mipblocks.simplify.tuning import UNITS


def column_origins(model: Model) -> Floats:
    """0 for most columns, and for all that are fixed or that logic speaks of.

    >>> column_origins(Model([[1, 1, 1]], lower=[5, 1e6, -3e6], upper=[9, 2e6, -2e6])).tolist()
    [0.0, 1000000.0, -2000000.0]
    """
    nearest = np.minimum(np.maximum(model.lower, 0), model.upper)
    moves = (np.abs(nearest) >= UNITS.far_from_zero) & (model.lower < model.upper)
    for item in model.logic if moves.any() else ():
        columns = [item.column] if isinstance(item, SemiContinuous) else list(item.columns)
        moves[columns + ([item.switch] if isinstance(item, Indicator) else [])] = False
    return np.where(moves, nearest, 0.0)


def counted_from(model: Model, origins: Floats) -> Model:
    """Its solution ``x`` is the model's ``origins + x``."""
    shift, error = model.matrix @ origins, ROUNDING * (abs(model.matrix) @ np.abs(origins))
    return changed(
        model,
        row_lower=_without_error(model.row_lower - shift, error),
        row_upper=_without_error(model.row_upper - shift, error),
        lower=model.lower - origins,
        upper=model.upper - origins,
        offset=model.objective(origins),
    )


def _without_error(sides: Floats, error: Floats) -> Floats:
    """What the subtraction has left of a whole number is that number."""
    with np.errstate(invalid="ignore"):
        is_whole = np.abs(sides - np.rint(sides)) <= np.minimum(error, FEASIBILITY / 2)
    return np.where(is_whole, np.rint(sides), sides)
