"""Repairs a solution that solvers' tolerances have left slightly infeasible."""

from dataclasses import replace

import numpy as np

from mipblocks.common.arrays import Floats
from mipblocks.simplify.scaling.costs import cost_unit
from mipblocks.solve.run.tracker import Tracker

LEAST_SECONDS = 0.2  # so that a solution found right at the limit is not lost


def offer_polished(tracker: Tracker, x: Floats, source: str) -> bool:
    """Offer ``x``; if it is refused, keep its integers and find continuous values to match."""
    model = tracker.model
    if tracker.offer(x, source):
        return True
    if model.integer.all():
        return False
    from mipblocks.solve.lp.compact import lp_optimum  # most runs never have to load HiGHS

    whole = np.round(x[: model.n_columns])
    lower, upper = (np.where(model.integer, whole, side) for side in (model.lower, model.upper))
    model = replace(model, cost=model.cost / cost_unit(model))
    repaired = lp_optimum(model, lower, upper, max(tracker.clock.remaining, LEAST_SECONDS))
    return repaired is not None and tracker.offer(repaired, source)
