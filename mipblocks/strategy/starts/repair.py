"""Finds a solution near a point that is partial or infeasible."""

import math
from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from mipblocks.common.arrays import Bools, Floats
from mipblocks.common.stopping import Stopped
from mipblocks.model import Model
from mipblocks.model.tolerances import FEASIBILITY
from mipblocks.simplify.presolve import presolve
from mipblocks.simplify.steps import Chain, changed
from mipblocks.solve.external.conditioning import scip_cost_unit
from mipblocks.solve.external.limited import solve_limited
from mipblocks.solve.lp.compact import lp_optimum
from mipblocks.solve.run.clock import Clock
from mipblocks.solve.run.tracker import Tracker
from mipblocks.strategy.starts.tuning import REPAIR


def repaired(tracker: Tracker, x: Floats, is_given: Bools, seed: int) -> Floats | None:
    """The first solution that the tracker accepts, as ever less of ``x`` is held."""
    model, clock = tracker.model, tracker.clock.for_engine()
    clock.limit = clock.elapsed + REPAIR.time_share * clock.remaining
    cost = tracker.sign * model.cost / scip_cost_unit(model)
    for rest in _ever_wider(changed(model, cost=cost, offset=0.0, maximize=False), x, is_given):
        tracker.clock.check()
        work = REPAIR.work.on(model)
        with suppress(Stopped), clock.limited_to(REPAIR.patience * work / 1e6):
            found = _solution(rest, work, clock, seed)
            if found is not None and tracker.offer(found, "start"):
                return found
    return None


def _ever_wider(model: Model, x: Floats, is_given: Bools) -> Iterator[Model]:
    """Each holds some columns at their values. The last holds none, and stays near by its costs."""
    before = np.zeros(model.n_columns, bool)
    for held in _held_columns(model, x, is_given):
        if held.any() and not np.array_equal(held, before):
            lower, upper = (np.where(held, x, bound) for bound in (model.lower, model.upper))
            yield changed(model, lower=lower, upper=upper)
        before = held
    pull = is_given * model.integer * (1.0 * (x == model.lower) - (x == model.upper))
    if pull.any():
        yield changed(model, cost=pull)


def _held_columns(model: Model, x: Floats, is_given: Bools) -> Iterator[Bools]:
    """All that are given, then the integer ones, and then only the nonzero ones far from any fault.

    What is taken from one place must be able to go anywhere else, and so zeros are not held long.
    """
    yield is_given
    yield (held := is_given & model.integer if model.integer.any() else is_given)
    pattern, activity = abs(model.matrix), model.matrix @ x
    excess = np.maximum(model.row_lower - activity, activity - model.row_upper)
    rows, is_used = excess > FEASIBILITY * np.maximum(np.abs(activity), 1.0), held & (x != 0)
    for _ in range(REPAIR.rings):
        is_freed = is_used & (rows @ pattern > 0)
        yield is_used & ~is_freed
        rows |= pattern @ is_freed > 0


def _solution(model: Model, work: float, clock: Clock, seed: int) -> Floats | None:
    step = Chain.at(model) if model.logic else presolve(model)
    rest = step.model
    if not rest.n_columns:
        return step.restore(np.empty(0))
    if np.any(rest.lower > rest.upper):
        return None
    if rest.integer.any() or rest.logic:
        found = solve_limited(rest, clock, seed, math.inf, REPAIR.nodes, work, is_lean=True).x
    else:
        found = lp_optimum(rest, rest.lower, rest.upper, clock.remaining)
    return None if found is None else step.restore(found)
