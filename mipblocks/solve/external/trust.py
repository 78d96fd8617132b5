"""When another solver's claim is a proof. No other module decides that.

A solver's solutions are checked like any other. Its bounds, and its word that nothing is left,
count only where its tolerances are small beside the numbers that matter:

- No row has coefficients `WIDE_ROW` apart, and no cost is too faint for its LP.
- SCIP's tolerance on rows and bounds is relative. It must stay below a tenth of a unit of the
  largest values that integer columns must take, and take in the best solution.
- SCIP compares objective values relative to their size, and a penalty can make that far more than
  what matters: by being paid, or by presolve moving it into a constant. Its bound is then lowered
  by a share of the penalty.

HiGHS's tolerances are absolute, so the last two do not concern it. But its cuts cannot be switched
off, and so it gets no row that is too wide to cut.

CP-SAT has no tolerances, but rounds whatever is not whole. Its claims count only where it need not.
"""

import math
from dataclasses import replace

import numpy as np

from mipblocks.common.arrays import Floats
from mipblocks.common.caching import remembered
from mipblocks.model import Model
from mipblocks.model.tolerances import INTEGRALITY, LEEWAY, NOISE_IN_LIMITS, ROUNDING, WIDE_ROW
from mipblocks.simplify.bounds import implied_bounds
from mipblocks.simplify.scaling.costs import largest_penalty, least_cost
from mipblocks.solve.external.conditioning import (
    LARGE_INTEGER,
    TOO_WIDE_TO_CUT,
    VISIBLE_COST,
    integer_size,
    row_widths,
)
from mipblocks.solve.lp.dual_bound import best_values
from mipblocks.structure.integers import decimal_scale

SEEN_SHARE = 0.1  # of an integer's unit
COMPARISON_ERROR = 1e-8  # of an objective value: ten times what SCIP takes for zero
CP_SAT_RANGE = 1e7  # it cuts a column's bounds down to this
CP_SAT_SUMS = 1e14  # a row or objective that stays below this is not scaled, and so not rounded


def scip_doubt(model: Model, tolerance: float, x: Floats | None, *, presolves: bool) -> float:
    """By how much SCIP's bound may be too high, under this feasibility tolerance and with ``x``
    as the best solution. If that is infinite, none of its claims count.

    >>> penalised = Model([[1, 1]], cost=[1, 1e10], row_lower=1, upper=1, integer=True)
    >>> [scip_doubt(penalised, 1e-6, None, presolves=on) for on in (True, False)]
    [100.0, 0.0]
    >>> scip_doubt(Model([[1, 1]], row_lower=2e6, integer=True), 1e-6, None, presolves=False)
    inf
    """
    if not _is_well_conditioned(model, WIDE_ROW) or not sees_units(model, tolerance, x):
        return math.inf
    if not (penalty := largest_penalty(model)):
        return 0.0
    paid = 0.0 if x is None else float(np.abs(model.cost[: len(x)]) @ np.abs(x))
    return COMPARISON_ERROR * max(penalty * presolves, paid * (paid >= SEEN_SHARE * penalty))


def sees_units(model: Model, tolerance: float, x: Floats | None) -> bool:
    return tolerance * integer_size(model, x) <= SEEN_SHARE


def needs_second_opinion(model: Model) -> bool:
    """Whether SCIP's presolve may lose every solution, so that only a run without it is believed
    when it finds none."""
    return bool(largest_penalty(model)) or integer_size(model) >= LARGE_INTEGER


@remembered
def trusts_highs(model: Model) -> bool:
    return _is_well_conditioned(model, TOO_WIDE_TO_CUT)


def exactly_for_cp_sat(model: Model) -> tuple[Model, float] | None:
    """The model in whole numbers that CP-SAT takes unrounded, and the unit of its costs.

    >>> tenths = Model([[0.2, 0.3]], cost=[0.5, 1], row_upper=0.75, integer=True)
    >>> whole, unit = exactly_for_cp_sat(tenths)
    >>> whole.matrix.toarray().tolist(), whole.row_upper.tolist(), whole.cost.tolist(), unit
    ([[2.0, 3.0]], [7.0], [5.0, 10.0], 0.1)
    >>> exactly_for_cp_sat(replace(tenths, integer=[True, False])) is None
    True
    """
    if not model.integer.all():
        return None
    lower, upper = implied_bounds(model)
    lower, upper = np.ceil(lower - INTEGRALITY), np.floor(upper + INTEGRALITY)
    reach = np.maximum(np.abs(lower), np.abs(upper))
    in_rows, in_costs = decimal_scale(model.matrix.data), decimal_scale(model.cost)
    if reach.max(initial=0) > CP_SAT_RANGE or in_rows is None or in_costs is None:
        return None
    matrix, cost = (model.matrix * in_rows).rint(), np.rint(model.cost * in_costs)
    if max((abs(matrix) @ reach).max(initial=0), np.abs(cost) @ reach) > CP_SAT_SUMS:
        return None
    row_lower = np.ceil(in_rows * (model.row_lower - LEEWAY))
    row_upper = np.floor(in_rows * (model.row_upper + LEEWAY))
    whole = replace(model, matrix=matrix, row_lower=row_lower, row_upper=row_upper)
    return replace(whole, cost=cost, lower=lower, upper=upper), 1 / in_costs


def without_unpaid_penalties(model: Model, value: float) -> Model:
    """Penalised columns are fixed where no solution as good as ``value`` can move them.

    >>> penalised = Model([[1, 1]], cost=[1, 1e10], row_lower=1, upper=1, integer=True)
    >>> without_unpaid_penalties(penalised, 1.0).upper.tolist()
    [1.0, 0.0]
    """
    if not math.isfinite(value) or not largest_penalty(model):
        return model
    sign, bounds = -1.0 if model.maximize else 1.0, np.array([model.lower, model.upper])
    cost = sign * model.cost
    cheapest = best_values(cost, *np.where(np.isinf(bounds), implied_bounds(model), bounds))
    if not np.isfinite(terms := cost * cheapest).all():
        return model
    room = sign * (value - model.offset) - terms.sum() + 10 * ROUNDING * np.abs(terms).sum()
    stuck = 2 * max(room, 0.0) < np.abs(cost) * np.where(model.integer, 1.0, NOISE_IN_LIMITS)
    lower, upper = np.where(stuck, cheapest, bounds)
    return replace(
        model,
        lower=lower,
        upper=upper,
        cost=model.cost * ~stuck,
        offset=model.objective(cheapest * stuck),
    )


def _is_well_conditioned(model: Model, widest: float) -> bool:
    return least_cost(model) >= VISIBLE_COST and bool(np.all(row_widths(model) < widest))
