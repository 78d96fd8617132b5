"""Finds the duals of an LP: that which is left of a model around a solution, or its relaxation."""

import numpy as np
from scipy import sparse

from mipblocks import detect
from mipblocks.common.arrays import Floats
from mipblocks.common.errors import InputError
from mipblocks.common.settings import Settings
from mipblocks.model import Model
from mipblocks.model.logic import Indicator, SemiContinuous
from mipblocks.model.tolerances import FEASIBILITY
from mipblocks.simplify.scaling.costs import cost_unit
from mipblocks.simplify.scaling.scaled import scale
from mipblocks.simplify.steps import appended, changed, derived
from mipblocks.solve.lp.compact import lp_duals
from mipblocks.solve.run.context import Run
from mipblocks.strategy.loading import tamed_libraries

CANCELLED = 1e-10  # of its terms' size: what the duals' own error may leave of a reduced cost


def held(model: Model, x: Floats) -> Model:
    """The LP in which the integer columns keep their values, and the logic its choices.

    The rows of the indicators that are on come last.

    >>> either = SemiContinuous("off or on", 0, 2, 5)
    >>> lp = held(Model([[1, 1]], upper=5, integer=[0, 1], logic=(either,)), np.array([3, 4.0]))
    >>> lp.lower.tolist(), lp.upper.tolist()
    ([2.0, 4.0], [5.0, 4.0])
    """
    lower, upper, is_on = model.lower.copy(), model.upper.copy(), np.abs(x) > FEASIBILITY
    is_held, switched_on = model.integer.copy(), []
    for item in model.logic:
        if isinstance(item, Indicator):
            switched_on += [item] * bool(is_on[item.switch] == item.active)
        elif isinstance(item, SemiContinuous) and is_on[j := item.column]:
            lower[j], upper[j] = max(lower[j], item.lower), min(upper[j], item.upper)
        elif isinstance(item, SemiContinuous):
            is_held[j] = True
        else:
            members = np.array(item.columns, dtype=np.int64)
            is_held[members] |= ~is_on[members]
    lower[is_held] = upper[is_held] = x[is_held]
    lp = changed(model, lower=lower, upper=upper, integer=False, logic=())
    return _with_rows(lp, switched_on) if switched_on else lp


def _with_rows(lp: Model, indicators: list[Indicator]) -> Model:
    start = np.cumsum([0, *(len(item.columns) for item in indicators)])
    columns = [j for item in indicators for j in item.columns]
    values = [a for item in indicators for a in item.coefficients]
    rows = sparse.csr_array((values, columns, start), (len(indicators), lp.n_columns), dtype=float)
    return derived(
        lp,
        sparse.vstack([lp.matrix, rows]),
        appended(lp.n_rows, lp.n_rows + len(indicators)),
        np.arange(lp.n_columns),
        row_lower=np.append(lp.row_lower, [item.lower for item in indicators]),
        row_upper=np.append(lp.row_upper, [item.upper for item in indicators]),
    )


def met_by(model: Model, x: Floats) -> Model:
    """With each side that ``x`` misses, as the final check lets it, moved to meet it."""
    activity, lower, upper = model.matrix @ x, model.row_lower, model.row_upper
    lower, upper = np.where(lower == upper, activity, [lower, upper])
    return changed(
        model, row_lower=np.minimum(lower, activity), row_upper=np.maximum(upper, activity)
    )


def duals_of(lp: Model, settings: Settings, x: Floats | None = None) -> Floats:
    """No time limit holds. A planning model is solved by periods, to the gap of the settings.

    ``x`` is a solution, which may have needed the tolerance that the LP does not get.
    """
    scaled = scale(lp)
    if settings.uses("periods") and (blocks := detect.find_periods(scaled.model)):
        from mipblocks.solve.engines.periods.engine import PeriodsEngine

        run = Run.of(scaled, Settings(gap=settings.gap, threads=settings.threads))
        with tamed_libraries(), PeriodsEngine(run, blocks) as engine:
            engine.finish()
        if run.tracker.duals is not None:
            return scaled.restore_duals(run.tracker.sign * run.tracker.duals, lp)
    unit = cost_unit(scaled.model) * (-1.0 if lp.maximize else 1.0)
    minimised = changed(scaled.model, cost=scaled.model.cost / unit, maximize=False)
    if (duals := lp_duals(minimised)) is None and x is not None:
        duals = lp_duals(met_by(minimised, scaled.apply(x)))
    if duals is None:
        raise InputError("there are no duals, since the LP that would have them has no optimum")
    return scaled.restore_duals(unit * duals, lp)


def reduced_costs(lp: Model, duals: Floats) -> Floats:
    """
    >>> reduced_costs(Model([[0.1, 1], [0.2, 0]], cost=[0.3, 5]), np.ones(2)).tolist()
    [0.0, 4.0]
    """
    left, size = lp.cost - duals @ lp.matrix, np.abs(lp.cost) + np.abs(duals) @ abs(lp.matrix)
    return np.where(np.abs(left) > CANCELLED * size, left, 0.0)
