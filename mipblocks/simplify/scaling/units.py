"""The size of a typical value of each continuous column, read from the numbers around it.

Integer columns, sides and bounds have no freedom of unit, so they anchor the others. Least squares
on the logarithms (Curtis and Reid, 1972) gives an estimate that no change of units can disturb.
Medians then rid it of the pull of big Ms, and of bounds that stand for infinity.
"""

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from mipblocks.common.arrays import (
    Bools,
    Floats,
    Ints,
    largest_in_rows,
    least_in_rows,
    row_of_entries,
)
from mipblocks.model import Model
from mipblocks.model.tolerances import SOLVE_ERROR
from mipblocks.simplify.bounds import extreme_terms

# As powers of two. While all values are of a usual size, none is touched.
USUAL, PLAIN = (-4, 17), (-4, 7)
SWEEPS = 3
DOUBTFUL = 0.05  # the weight of a number that may have been chosen just to be large


def column_units(model: Model) -> Floats:
    """A power of two for each column; 1 for the integer ones, and for those that need no other.

    >>> column_units(Model([[1e-9, -1]], row_lower=0, upper=[5e9, 9], integer=[0, 1])).tolist()
    [1073741824.0, 1.0]
    """
    if model.integer.all() or _is_evidently_plain(model):
        return np.ones(model.n_columns)
    exponent = _typical_exponents(model)
    # No value is larger than its bounds allow.
    with np.errstate(divide="ignore"):
        widest = np.log2(np.maximum(np.abs(model.lower), np.abs(model.upper)))
    exponent = np.where(np.isfinite(widest), np.minimum(exponent, widest), exponent)
    exponent = np.where(model.integer, 0.0, np.floor(exponent + 0.4321))  # no tie at round data
    if USUAL[0] <= exponent.min() and exponent.max() <= USUAL[1]:
        return np.ones(model.n_columns)
    return np.exp2(np.where((exponent < PLAIN[0]) | (exponent > PLAIN[1]), exponent, 0.0))


def _is_evidently_plain(model: Model) -> bool:
    continuous = ~model.integer
    mixed = abs(model.matrix) @ continuous > 0
    matrix = abs(model.matrix[mixed])
    sides = model.row_lower[mixed], model.row_upper[mixed]
    limits = _sizes(np.concatenate([*sides, model.lower[continuous], model.upper[continuous]]))
    costs = _sizes(model.cost)
    return bool(
        np.all((limits >= 0.05) & (limits <= 1e5))
        and np.all((matrix.data >= 1e-2) & (matrix.data <= 1e4))
        and np.all(largest_in_rows(matrix, matrix.data) <= 1e4 * least_in_rows(matrix, matrix.data))
        and costs.max(initial=0) <= 1e5 * costs.min(initial=np.inf)
    )


def _sizes(values: Floats) -> Floats:
    return np.asarray(np.abs(values[np.isfinite(values) & (values != 0)]))


def _typical_exponents(model: Model) -> Floats:
    """``size + of_column[column]`` should be about ``of_row[row]`` for each piece of evidence."""
    from scipy.sparse.linalg import lsqr

    row, column, value, weight = _evidence(model)
    size, pushes = np.log2(np.abs(value)), _pushes(model, row, column, value)
    n_rows, n = int(row.max(initial=0)) + 1, model.n_columns
    is_free = np.append(~model.integer, False)
    pieces, free = np.arange(len(row)), np.flatnonzero(is_free[column])
    system = sparse.csr_array(
        (
            np.concatenate([weight, -weight[free]]),
            (np.concatenate([pieces, free]), np.concatenate([row, n_rows + column[free]])),
        ),
        shape=(len(row), n_rows + n + 1),
    )
    norms = np.sqrt(np.maximum(system.power(2).sum(axis=0), 1e-12))
    balanced = system @ sparse.diags_array(1 / norms)
    fitted = lsqr(balanced, weight * size, atol=1e-6, btol=1e-6, iter_lim=200)[0] / norms
    of_column = fitted[n_rows:]
    for _ in range(SWEEPS):
        of_row = _low_medians_of_others(row, size + of_column[column])
        heard = is_free[column] & np.isfinite(of_row)
        # A penalty is large so as to be seldom paid, which says nothing of the amount when it is.
        is_needed = np.bincount(column, heard & pushes, n + 1) > 0
        heard &= ~((row == model.n_rows) & is_needed[column])
        if heard.any():
            columns, medians = _low_medians(column[heard], (of_row - size)[heard])
            # Halfway, or two columns that hear only of each other would swap for ever.
            of_column[columns] = np.minimum(medians, (medians + of_column[columns]) / 2)
    return np.asarray(of_column[:n])


def _evidence(model: Model) -> tuple[Ints, Ints, Floats, Floats]:
    """Row, column, value and weight. Sides are in a last column, the objective is a row,
    and so is each bound of a continuous column."""
    matrix, m, n = model.matrix, model.n_rows, model.n_columns
    rows, equation = row_of_entries(matrix), model.row_lower == model.row_upper
    sure = equation[rows] | ~model.integer[matrix.indices]
    continuous = np.flatnonzero(~model.integer)
    is_m, tightening = _big_ms(model)
    parts: list[tuple[ArrayLike, ...]] = [
        (rows, matrix.indices, matrix.data * ~is_m, np.where(sure, 1.0, DOUBTFUL)),
        (np.arange(m), n, model.row_lower - tightening, np.where(equation, 1.0, DOUBTFUL)),
        (np.arange(m), n, (model.row_upper - tightening) * ~equation, DOUBTFUL),
        (m, np.arange(n), model.cost, DOUBTFUL),
    ]
    for first, bounds in ((m + 1, model.lower), (m + 1 + n, model.upper)):
        bounded = continuous[np.isfinite(bounds[continuous]) & (bounds[continuous] != 0)]
        parts += [
            (first + bounded, bounded, 1.0, 1.0),
            (first + bounded, n, bounds[bounded], DOUBTFUL),
        ]
    row, column, value, weight = map(
        np.concatenate, zip(*(np.broadcast_arrays(*part) for part in parts), strict=True)
    )
    relevant = np.bincount(row, np.append(~model.integer, False)[column]) > 0
    kept = np.isfinite(value) & (value != 0) & relevant[row]
    return row[kept], column[kept], value[kept], weight[kept]


def _pushes(model: Model, row: Ints, column: Ints, value: Floats) -> Bools:
    """The evidence from those entries whose row can force their column to be costly."""
    cost = np.append(-model.cost if model.maximize else model.cost, 0.0)[column]
    at = np.minimum(row, model.n_rows)
    lower, upper = np.append(model.row_lower, -np.inf)[at], np.append(model.row_upper, np.inf)[at]
    return np.asarray((cost != 0) & np.isfinite(np.where(cost * value > 0, lower, upper)))


def _big_ms(model: Model) -> tuple[Bools, Floats]:
    """The entries that only switch a row off, and their terms' sum while it is on.

    They show by being far more than what is then left of the side, as in ``s + 5 <= t + M y``.
    """
    matrix, rows = model.matrix, row_of_entries(model.matrix)
    size = np.abs(matrix.data) * (model.integer & (model.upper - model.lower == 1))[matrix.indices]
    largest = largest_in_rows(matrix, size)
    big = size > largest[rows] / 100
    is_upper, is_lower = np.isinf(model.row_lower), np.isinf(model.row_upper)
    least, greatest = extreme_terms(matrix, model.lower, model.upper)
    terms = np.where(big, np.where(is_upper[rows], greatest, least), 0.0)
    on = np.bincount(rows, terms, model.n_rows)
    side, one = np.where(is_upper, model.row_upper, model.row_lower), np.sign(on) * largest
    on = np.where(np.abs(side - one) < np.abs(side - on), one, on)  # any one of a sum may switch
    left = np.abs(side - on)
    switched = (is_upper != is_lower) & (left > SOLVE_ERROR * largest) & (left < largest / 10)
    return big & switched[rows], on * switched


def _low_medians(group: Ints, values: Floats) -> tuple[Ints, Floats]:
    order = np.lexsort((values, group))
    groups, start, count = np.unique(group[order], return_index=True, return_counts=True)
    return groups, values[order][start + (count - 1) // 2]


def _low_medians_of_others(group: Ints, values: Floats) -> Floats:
    """For each value, the low median of the others in its group; NaN if it is alone."""
    order = np.lexsort((values, group))
    count = np.bincount(group)
    start, others = (np.cumsum(count) - count)[group[order]], count[group[order]] - 1
    middle = start + (others - 1) // 2
    middle += middle >= np.arange(len(order))
    medians = np.empty(len(order))
    medians[order] = np.where(others > 0, values[order][middle], np.nan)
    return medians
