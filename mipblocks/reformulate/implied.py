"""Facts that hold for some optimal solution, which the search may assume."""

import numpy as np

from mipblocks.arrays import Floats, row_of_entries
from mipblocks.model import Model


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
    """The greatest number of which ``cost @ x`` is always a multiple; 0 when there is none."""
    used = model.cost != 0
    cost = np.unique(np.abs(model.cost[used]))
    if not used.any() or not model.integer[used].all():
        return 0.0
    # Decimal costs first, then any of which the least is a few steps.
    for factor in (1, 10, 100, 1000, 10_000, *(np.arange(1, 31) / cost[0]).tolist()):
        scaled = cost * factor
        whole = np.round(scaled)
        if whole[-1] < 1e15 and np.all(np.abs(scaled - whole) <= 1e-14 * whole):
            return float(np.gcd.reduce(whole.astype(np.int64))) / factor
    return 0.0
