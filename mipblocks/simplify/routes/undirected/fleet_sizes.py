"""Writes down the number of routes, where only the totals of a commodity at the depot imply it."""

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Floats, Ints, Sparse, distinct_values, indicator_of
from mipblocks.common.stopping import check_limits
from mipblocks.model import Model
from mipblocks.simplify.routes.undirected.commodity import Commodity
from mipblocks.simplify.steps import Step, appended, derived
from mipblocks.simplify.tuning import EDGES
from mipblocks.structure.routes.network import DEPOT

CANCELLED = 1e-12  # what elimination may leave of an entry, relative to the largest in its row
LEAST_PIVOT = 1e-4  # a smaller one would blow the rows' tolerance up to a whole route


def fleet_sizes(model: Model, flow: Commodity) -> Step | None:
    """Adds the sums of integers that follow when the amounts are eliminated from those totals."""
    links, is_amount = flow.amounts.links, flow.amounts.is_amount
    is_inner = np.zeros(model.n_columns + 1, dtype=bool)
    is_inner[links.column[links.is_inner]] = is_inner[flow.amount[links.is_inner]] = True
    is_total = flow.side_rows & (model.row_lower == model.row_upper)
    is_total &= abs(model.matrix) @ is_inner[:-1] == 0
    if not 0 < np.count_nonzero(is_total) <= EDGES.most_totals:
        return None
    vehicle = np.zeros(links.n_nodes, np.int64)
    for end in (links.tail, links.head):
        vehicle[end[end != DEPOT]] = links.vehicle[end != DEPOT]
    of_vehicle = indicator_of(vehicle, links.n_vehicles).T
    totals = sparse.vstack([model.matrix[is_total], of_vehicle @ flow.balances], format="csr")
    sides = np.append(model.row_upper[is_total], of_vehicle @ flow.demand)
    counts, sides = _without_amounts(totals, sides, np.lexsort((model.integer, ~is_amount)))
    is_count = abs(counts) @ (is_amount | ~model.integer) == 0
    if not is_count.any():
        return None
    # Wrong totals may leave a fraction. Then no point is a solution, and any side is valid.
    sides, size = np.rint(sides[is_count]), model.n_rows + int(is_count.sum())
    places = appended(model.n_rows, size), np.arange(model.n_columns)
    lower, upper = (np.append(side, sides) for side in (model.row_lower, model.row_upper))
    matrix = sparse.vstack([model.matrix, counts[is_count]])
    return Step(derived(model, matrix, *places, row_lower=lower, row_upper=upper), *places)


def _without_amounts(rows: Sparse, sides: Floats, order: Ints) -> tuple[Sparse, Floats]:
    """The rows of the reduced echelon form, with columns in that order, that have whole entries."""
    used = order[np.isin(order, distinct_values(rows.indices))]
    table, pivots = np.column_stack([rows[:, used].toarray(), sides]), 0
    while len(left := np.flatnonzero((np.abs(table[pivots:, :-1]) >= LEAST_PIVOT).any(axis=0))):
        check_limits()
        best = pivots + int(np.abs(table[pivots:, left[0]]).argmax())
        table[[pivots, best]] = table[[best, pivots]]
        pivot = table[pivots] / table[pivots, left[0]]
        noise = CANCELLED * np.abs(table[:, :-1]).max(axis=1, keepdims=True)
        table -= table[:, left[:1]] * pivot
        table[np.abs(table) <= noise] = 0.0
        table[pivots], pivots = pivot, pivots + 1
    whole = np.rint(table[:pivots, :-1])
    is_whole = (np.abs(table[:pivots, :-1] - whole) <= CANCELLED).all(axis=1)
    spread = sparse.csr_array(whole[is_whole]) @ indicator_of(used, rows.shape[1])
    return spread, table[:pivots, -1][is_whole]
