"""Takes what is constant out of an objective, and finds the unit in which to measure the rest."""

import math

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Floats, Sparse, least_in_rows
from mipblocks.model import Model
from mipblocks.model.tolerances import OPTIMALITY, ROUNDING, SOLVE_ERROR
from mipblocks.simplify.tuning import FITTING

ALIKE = 1e-3  # costs that differ by less than this share are mostly a constant
HIDING = 1e4  # a constant so many times the other costs can hide them within the gap's tolerance
PENALTY = 1e7  # times the least cost
LEAST_LOWERED_COST = 64  # what lowering leaves of the least cost
FAINTEST_COST, LARGEST_LIFTED_COST = 1e-3, 1e10  # that the solvers' LPs still resolve


def without_constants(model: Model) -> tuple[Floats, float, Floats]:
    """Costs and a constant that give every solution the same value as the model's objective does.

    The constant takes the fixed columns' costs, and the cost that all ways to meet the equations
    over integers share. The last part says how much of that is each row's, per unit of its side.

    >>> choice = Model([[1, 1]], cost=[1e9 + 1, 1e9 + 3], row_lower=1, row_upper=1, integer=True)
    >>> without_constants(choice)
    (array([0., 2.]), 1000000001.0, array([1.e+09]))
    """
    fixed = model.lower == model.upper
    # A banned choice keeps a cost that others have too, by which its counterparts are found.
    is_usual = model.integer & (model.upper == 0)
    is_usual[is_usual] = np.isin(model.cost[is_usual], model.cost[model.integer & ~fixed])
    cost, values = np.where(fixed & ~is_usual, 0.0, model.cost), np.where(fixed, model.lower, 0.0)
    constants = [model.offset, *(model.cost[fixed] * values[fixed]).tolist()]
    equations = model.matrix[is_equation := model.row_lower == model.row_upper]
    sides = model.row_upper[is_equation] - equations @ values
    usable = abs(equations) @ ~model.integer == 0
    equations, sides = equations[usable] @ sparse.diags_array(1.0 * ~fixed), sides[usable]
    equations.eliminate_zeros()
    shares = np.zeros(model.n_rows)
    for share in (_shared_in_each, _shared_by_all):
        if (multipliers := share(equations, cost)).any():
            rest, size = cost - multipliers @ equations, np.abs(multipliers) @ abs(equations)
            cost = np.where(np.abs(rest) > ROUNDING * size, rest, 0.0)
            constants += (multipliers * sides).tolist()
            shares[np.flatnonzero(is_equation)[usable]] += multipliers
    return cost, math.fsum(constants), shares


def _shared_in_each(equations: Sparse, cost: Floats) -> Floats:
    """For each equation whose terms cost nearly alike, the least of their costs."""
    ratio, cost = cost[equations.indices] / equations.data, cost.copy()
    low, high = least_in_rows(equations, ratio), -least_in_rows(equations, -ratio)
    multipliers = np.zeros(len(low))
    for i in np.flatnonzero((low < high) & (high - low < ALIKE * np.abs(low))).tolist():
        entries = slice(*equations.indptr[i : i + 2])
        members, a = equations.indices[entries], equations.data[entries]
        ratios = cost[members] / a  # an earlier equation may have taken the constant already
        if np.ptp(ratios) < ALIKE * abs(ratios.min()):
            multipliers[i] = ratios.min()
            cost[members] -= multipliers[i] * a
    return multipliers


def _shared_by_all(equations: Sparse, cost: Floats) -> Floats:
    """Round multipliers of a sum of equations that makes up nearly all of the cost; else zeros."""
    none, used = np.zeros(equations.shape[0]), np.flatnonzero(np.bincount(equations.indices))
    sizes = np.abs(cost[cost != 0])
    largest = np.abs(cost[used]).max(initial=0)
    if not len(used) or largest < min(HIDING * sizes.min(initial=np.inf), 1 / OPTIMALITY):
        return none
    from scipy.sparse.linalg import lsqr

    terms, rounds = equations[:, used].T, FITTING.iterations_for(equations.nnz)
    multipliers = lsqr(terms, cost[used], atol=ROUNDING, btol=ROUNDING, iter_lim=rounds)[0]
    rest = max(np.abs(cost[used] - terms @ multipliers).max(), SOLVE_ERROR * largest)
    if HIDING * rest > largest:
        return none
    grid = 10.0 ** np.ceil(np.log10(10 * rest / np.abs(equations.data).max()))
    return np.asarray(np.rint(multipliers / grid) * grid)


def cost_unit(model: Model) -> float:
    """A power of two that lifts tiny costs above the solvers' absolute tolerances, and lowers huge
    ones until their rounding errors are below them. No cost is lowered into insignificance."""
    costs = np.abs(model.cost[model.cost != 0])
    if not len(costs):
        return 1.0
    lift = max(float(np.median(costs)), costs.max() * 1e-6)
    unit = lift if lift < 1 else max(costs.min() / LEAST_LOWERED_COST, 1.0)
    visible = max(least_cost(model) / FAINTEST_COST, costs.max() / LARGEST_LIFTED_COST)
    return 2.0 ** math.floor(math.log2(min(unit, visible)))


def least_cost(model: Model) -> float:
    """The least cost that is more than another's rounding error; 1 if there is none.

    Where the costs are all much alike, their differences decide, and count instead.
    """
    is_open = np.isinf(model.upper - model.lower)
    costs = np.abs(model.cost)
    costs = np.unique(costs[costs > np.where(is_open, 0.0, ROUNDING * costs.max(initial=0))])
    if not len(costs):
        return 1.0
    steps = np.diff(costs)
    real = steps > SOLVE_ERROR * costs[1:]
    close = steps[real & (steps < 1e-7 * costs[1:])]
    typical = float(np.median(close)) if 2 * len(close) >= max(real.sum(), 1) else math.inf
    return min(float(costs[0]), typical)


def largest_penalty(model: Model) -> float:
    """The largest cost of a column that can move, if it dwarfs the least; else 0.

    >>> [largest_penalty(Model([[1, 1]], cost=[2, dear])) for dear in (1e3, 1e9)]
    [0.0, 1000000000.0]
    """
    costs = np.abs(model.cost[(model.lower < model.upper) & (model.cost != 0)])
    if not len(costs):
        return 0.0
    least = min(least_cost(model), float(np.median(costs)), max(costs.min(), 1.0))
    return float(costs.max()) if costs.max() > PENALTY * least else 0.0
