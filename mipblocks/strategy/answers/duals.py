"""Finds the duals of the LP that is left when a solution's integer columns keep their values."""

import numpy as np

from mipblocks import detect
from mipblocks.common.arrays import Floats
from mipblocks.common.errors import InputError
from mipblocks.common.settings import Settings
from mipblocks.model import Model
from mipblocks.simplify.scaling.costs import cost_unit
from mipblocks.simplify.scaling.scaled import scale
from mipblocks.simplify.steps import changed
from mipblocks.solve.lp.compact import lp_duals
from mipblocks.solve.run.context import Run
from mipblocks.strategy.loading import tamed_libraries


def duals_at(model: Model, x: Floats, settings: Settings) -> Floats:
    """No time limit holds. A planning model is solved by periods, to the gap of the settings."""
    if model.logic:
        raise InputError("a model with logical constraints has no duals")
    lower, upper = (np.where(model.integer, x, bound) for bound in (model.lower, model.upper))
    scaled = scale(changed(model, lower=lower, upper=upper, integer=False))
    lp = scaled.model
    if settings.uses("periods") and (blocks := detect.find_periods(lp)):
        from mipblocks.solve.engines.periods.engine import PeriodsEngine

        run = Run.of(scaled, Settings(gap=settings.gap, threads=settings.threads))
        with tamed_libraries(), PeriodsEngine(run, blocks) as engine:
            engine.finish()
        if run.tracker.duals is not None:
            return scaled.restore_duals(run.tracker.sign * run.tracker.duals, model)
    unit = cost_unit(lp) * (-1.0 if lp.maximize else 1.0)
    if (duals := lp_duals(changed(lp, cost=lp.cost / unit, maximize=False))) is None:
        raise InputError("there are no duals: with the integer columns held, the LP has no optimum")
    return scaled.restore_duals(unit * duals, model)
