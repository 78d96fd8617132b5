"""Finds facts that hold for some optimal solution, which the search may assume."""

import numpy as np

from mipblocks.common.arrays import Floats, row_of_entries
from mipblocks.model import Model
from mipblocks.simplify.tuning import IMPLYING


def implied_row_upper(model: Model) -> Floats:
    """The rows' upper sides, lowered for covering rows that never need to be over-covered.

    When nothing but a covering row keeps its integer variables from falling, any surplus can be
    removed at no cost. Such a row may then be treated as a partitioning row in propagation,
    Ryan-Foster branching and cuts, while the master LP keeps its easier inequality.
    """
    matrix = model.matrix
    rows, columns = row_of_entries(matrix), matrix.indices
    holds_up = np.isfinite(np.where(matrix.data > 0, model.row_lower[rows], model.row_upper[rows]))
    locks = np.bincount(columns, holds_up, model.n_columns)
    cost = -model.cost if model.maximize else model.cost
    may_fall = model.integer & (model.lower == 0) & (cost >= 0) & (locks == 1)
    obstacles = np.bincount(rows, (matrix.data != 1) | ~may_fall[columns], model.n_rows)
    demand = model.row_lower
    exact = (obstacles == 0) & (demand >= 0) & (demand == np.floor(demand))
    return np.where(exact, np.minimum(demand, model.row_upper), model.row_upper)


def objective_step(model: Model) -> float:
    """The greatest number of which the optimum of ``cost @ x`` is a multiple, however the integer
    columns are bounded; 0 when there is none."""
    used = model.cost != 0
    if not used.any():
        return 0.0
    grid = np.ones(model.n_columns)
    continuous = np.flatnonzero(used & ~model.integer).tolist()
    for j in continuous:
        if len(continuous) > IMPLYING.most_extremes or not (step := _step_of_extreme(model, j)):
            return 0.0
        grid[j] = step
    return _common_step(np.unique(np.abs(model.cost * grid)[used]))


def _step_of_extreme(model: Model, j: int) -> float:
    """A continuous column whose rows hold only integers besides, as a makespan's do, comes to rest
    on one of those rows or on a bound."""
    column = model.matrix[:, [j]].tocoo()
    rows, pivots = model.matrix[column.row], column.data
    if np.any(~model.integer[rows.indices] & (rows.indices != j)):
        return 0.0
    values = (
        (rows.data / pivots[row_of_entries(rows)])[rows.indices != j],
        model.row_lower[column.row] / pivots,
        model.row_upper[column.row] / pivots,
        [model.lower[j], model.upper[j]],
    )
    sizes = np.unique(np.abs(np.concatenate(values)))
    sizes = sizes[np.isfinite(sizes) & (sizes > 0)]
    return _common_step(sizes) if len(sizes) else 0.0


def _common_step(cost: Floats) -> float:
    """Of distinct positive numbers in rising order."""
    # Decimal costs first, then any of which the least is a few steps.
    for factor in (1, 10, 100, 1000, 10_000, *(np.arange(1, 31) / cost[0]).tolist()):
        scaled = cost * factor
        whole = np.round(scaled)
        if whole[-1] < 1e15 and np.all(np.abs(scaled - whole) <= 1e-14 * whole):
            return float(np.gcd.reduce(whole.astype(np.int64))) / factor
    return 0.0
