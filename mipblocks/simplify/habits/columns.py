"""Fixes columns that decide nothing, and bounds those that only put a price on breaking a row."""

import numpy as np

from mipblocks.common.arrays import is_whole
from mipblocks.simplify.habits.nonzeros import Nonzeros
from mipblocks.simplify.presolve import presolve
from mipblocks.simplify.steps import Step, changed, places


def fixed_columns(nonzeros: Nonzeros) -> Step | None:
    """Presolve, where it changes anything."""
    step = presolve(nonzeros.model)
    return None if step.model is nonzeros.model else step


def dead_columns(nonzeros: Nonzeros) -> Step | None:
    """Dual fixing: a column that no row holds back goes to the bound that its cost prefers.

    >>> from mipblocks import Model
    >>> dead_columns(Nonzeros(Model([[1, 1]], cost=[1, -1], row_upper=1))).model.upper.tolist()
    [0.0, inf]
    """
    model = nonzeros.model
    limits = np.isfinite([model.row_lower, model.row_upper])
    rising, (has_lower, has_upper) = nonzeros.value > 0, limits.repeat(nonzeros.row_length, axis=1)
    held_up, held_down = np.zeros((2, model.n_columns), dtype=bool)
    held_up[nonzeros.column[np.where(rising, has_lower, has_upper)]] = True
    held_down[nonzeros.column[np.where(rising, has_upper, has_lower)]] = True
    is_free = model.lower < model.upper
    falls = is_free & ~held_up & (nonzeros.cost >= 0) & np.isfinite(model.lower)
    rises = is_free & ~falls & ~held_down & (nonzeros.cost <= 0) & np.isfinite(model.upper)
    falls &= ~model.integer | is_whole(model.lower)
    rises &= ~model.integer | is_whole(model.upper)
    if not (falls | rises).any():
        return None
    lower, upper = np.where([rises, falls], [model.upper, model.lower], [model.lower, model.upper])
    return Step(changed(model, lower=lower, upper=upper), *places(model))


def penalty_columns(nonzeros: Nonzeros) -> Step | None:
    """A priced way out of a row of whole numbers is whole too, and no larger than it need be.

    So a covering row with unserved demand is still one, and a knapsack with overtime too.

    >>> from mipblocks import Model
    >>> unserved = Model([[1, 1, 1]], cost=[1, 2, 9], row_lower=1, integer=[1, 1, 0])
    >>> plain = penalty_columns(Nonzeros(unserved)).model
    >>> plain.integer.tolist(), plain.upper.tolist()
    ([True, True, True], [1.0, 1.0, 1.0])
    """
    model, row, column = nonzeros.model, nonzeros.row, nonzeros.column
    is_priced = (nonzeros.column_length == 1) & (nonzeros.cost > 0) & (model.lower == 0)
    is_priced &= is_whole(model.upper) & ~nonzeros.is_binary
    if not is_priced.any():
        return None
    is_way_out = is_priced[column] & (nonzeros.size == 1)
    is_counted = nonzeros.in_whole_row(is_way_out | (nonzeros.is_integer & is_whole(nonzeros.size)))
    is_counted &= is_whole(model.row_lower) & is_whole(model.row_upper)
    least, greatest = (nonzeros.per_row(np.where(is_way_out, 0.0, t)) for t in nonzeros.terms)
    entries = np.flatnonzero(is_way_out & is_counted[row])
    rows, columns, rises = row[entries], column[entries], nonzeros.value[entries] > 0
    side = np.where(rises, model.row_lower[rows], -model.row_upper[rows])
    need = np.where(np.isfinite(side), np.where(rises, -least[rows], greatest[rows]), 0.0) + side
    upper, integer = model.upper.copy(), model.integer.copy()
    upper[columns] = np.minimum(upper[columns], np.maximum(np.ceil(need), 0.0))
    integer[columns] = True
    if np.array_equal(upper, model.upper) and np.array_equal(integer, model.integer):
        return None
    undone = {"penalty column": int(np.sum(integer & ~model.integer))}
    return Step(changed(model, upper=upper, integer=integer), *places(model), undone=undone)
