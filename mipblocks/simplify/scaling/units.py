"""Estimates the size of a typical value of each continuous column from the numbers around it.

Integer columns, sides and bounds have no freedom of unit, so they anchor the others. Least squares
on the logarithms (Curtis and Reid, 1972) gives an estimate that no change of units can disturb.
Medians then rid it of the pull of big Ms, and of bounds that stand for infinity.
"""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import sparse

from mipblocks.common.arrays import (
    Bools,
    Floats,
    Ints,
    largest_in_rows,
    least_in_rows,
    per_row,
    row_of_entries,
    totals,
)
from mipblocks.common.stopping import check_limits
from mipblocks.model import Model
from mipblocks.model.tolerances import SOLVE_ERROR
from mipblocks.simplify.bounds import extreme_terms
from mipblocks.simplify.tuning import FITTING, UNITS

FITTED = 1e-6  # the residual of the least squares, relative to that of no fit at all
GRAIN = 2.0**-19  # of an exponent; 32 bits then hold that of any ratio of floats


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
    if _within(exponent, UNITS.usual).all():
        return np.ones(model.n_columns)
    return np.exp2(np.where(_within(exponent, UNITS.plain), 0.0, exponent))


def _is_evidently_plain(model: Model) -> bool:
    matrix, continuous, size = model.matrix, ~model.integer, np.abs(model.matrix.data)
    mixed = per_row(matrix, np.logical_or, continuous[matrix.indices], False)
    sides = model.row_lower[mixed], model.row_upper[mixed]
    limits = _sizes(np.concatenate([*sides, model.lower[continuous], model.upper[continuous]]))
    least, largest = least_in_rows(matrix, size)[mixed], largest_in_rows(matrix, size)[mixed]
    costs = _sizes(model.cost)
    return bool(
        _within(limits, UNITS.plain_limits).all()
        and _within(np.append(least, largest), UNITS.plain_coefficients).all()
        and np.all(largest <= UNITS.plain_row * least)
        and costs.max(initial=0) <= UNITS.plain_costs * costs.min(initial=np.inf)
    )


def _within(values: Floats, limits: tuple[float, float]) -> Bools:
    return (limits[0] <= values) & (values <= limits[1])


def _sizes(values: Floats) -> Floats:
    return np.asarray(np.abs(values[np.isfinite(values) & (values != 0)]))


def _typical_exponents(model: Model) -> Floats:
    """``size + of_column[column]`` should be about ``of_row[row]`` for each piece of evidence."""
    row, column, value, is_sure = _evidence(model)
    n, is_free = model.n_columns, np.append(~model.integer, False)[column]
    pushes, size = _pushes(model, row, column, value), np.log2(np.abs(value, out=value), out=value)
    is_cost = row == model.n_rows
    renumbered: NDArray[Any] = np.cumsum(np.bincount(row) > 0, dtype=np.int32) - 1
    row = renumbered[row]  # most bounds say nothing
    of_column = _least_squares(row, column, size, np.where(is_sure, 1, UNITS.doubt**2), is_free, n)
    for _ in range(UNITS.sweeps):
        check_limits()
        of_row = _low_medians_of_others(row, size + of_column[column])
        is_used = is_free & np.isfinite(of_row)
        # A penalty is large so as to be seldom paid, which says nothing of the amount when it is.
        is_needed = np.bincount(column[is_used & pushes], minlength=n + 1) > 0
        is_used &= ~(is_cost & is_needed[column])
        if is_used.any():
            ordered, start, count = _in_groups(column[is_used], (of_row - size)[is_used])
            columns = np.flatnonzero(count)
            medians = ordered[(start + (count - 1) // 2)[columns]]
            # Halfway, or two columns that have only each other as evidence would swap for ever.
            of_column[columns] = np.minimum(medians, (medians + of_column[columns]) / 2)
    return np.asarray(of_column[:n])


def _least_squares(
    row: Ints, column: Ints, size: Floats, weight: Floats, is_free: Bools, n: int
) -> Floats:
    """By the normal equations, whose vectors are far shorter than the evidence."""
    from scipy.sparse.linalg import LinearOperator, cg

    m, tie = int(row.max(initial=0)) + 1, weight * is_free
    diagonal = np.append(totals(row, weight, m), totals(column, tie, n + 1))
    norms = np.sqrt(np.where(diagonal > 0, diagonal, 1.0))
    target = np.append(totals(row, weight * size, m), -totals(column, tie * size, n + 1)) / norms
    tie /= norms[row] * norms[m:][column]
    ties = sparse.coo_array((tie, (row, column)), shape=(m, n + 1))
    back = ties.T

    def balanced(x: Floats) -> Floats:
        check_limits()
        return np.asarray(x - np.append(ties @ x[m:], back @ x[:m]))

    system = LinearOperator((len(norms),) * 2, balanced, dtype=np.float64)
    fitted = cg(system, target, rtol=FITTED, maxiter=FITTING.iterations_for(len(row)))[0]
    return np.asarray(fitted / norms)[m:]


def _evidence(model: Model) -> tuple[Ints, Ints, Floats, Bools]:
    """Row, column, value, and whether that is beyond doubt. Sides are in a last column, the
    objective is a row, and so is each bound of a continuous column."""
    matrix, m, n = model.matrix, model.n_rows, model.n_columns
    is_m, tightening = _big_ms(model)
    rows, equation = row_of_entries(matrix), model.row_lower == model.row_upper
    continuous, is_continuous = np.flatnonzero(~model.integer), ~model.integer[matrix.indices]
    mixed = per_row(matrix, np.logical_or, is_continuous, False)
    values = matrix.data * (mixed[rows] & ~is_m)
    lower, upper = model.row_lower - tightening, model.row_upper - tightening
    parts = [
        _pieces(rows, matrix.indices, values, equation[rows] | is_continuous),
        _pieces(np.arange(m), n, np.where(mixed, lower, 0), equation),
        _pieces(np.arange(m), n, np.where(mixed & ~equation, upper, 0), False),
        _pieces(m, np.arange(n), model.cost * model.cost[continuous].any(), False),
    ]
    for first, bounds in ((m + 1, model.lower), (m + 1 + n, model.upper)):
        bounded = continuous[np.isfinite(bounds[continuous]) & (bounds[continuous] != 0)]
        parts += [
            _pieces(first + bounded, bounded, 1.0, True),
            _pieces(first + bounded, n, bounds[bounded], False),
        ]
    row, column, value, is_sure = map(np.concatenate, zip(*parts, strict=True))
    return row, column, value, is_sure


def _pieces(*evidence: ArrayLike) -> tuple[NDArray[Any], ...]:
    row, column, value, is_sure = np.broadcast_arrays(*evidence)
    kept = np.isfinite(value) & (value != 0)
    return row[kept].astype(np.int32), column[kept].astype(np.int32), value[kept], is_sure[kept]


def _pushes(model: Model, row: Ints, column: Ints, value: Floats) -> Bools:
    """The evidence from those entries whose row can force their column to be costly."""
    sign = np.sign(np.append(-model.cost if model.maximize else model.cost, 0)).astype(np.int8)
    at, sign = np.minimum(row, model.n_rows), sign[column]
    lower, upper = (
        np.append(np.isfinite(s), False)[at] for s in (model.row_lower, model.row_upper)
    )
    return np.asarray((sign != 0) & np.where((sign > 0) == (value > 0), lower, upper))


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


def _in_groups(group: Ints, values: Floats) -> tuple[Floats, Ints, Ints]:
    """The values by group and then by size, and each group's start and count.

    Both keys share one word, which sorts ten times as fast. That rounds the values to `GRAIN`.
    """
    keys = np.rint(values / GRAIN).astype(np.int64)
    keys += group.astype(np.int64) << 32
    keys.sort()
    count = np.bincount(group)
    return np.asarray(keys.astype(np.int32) * GRAIN), np.cumsum(count) - count, count


def _low_medians_of_others(group: Ints, values: Floats) -> Floats:
    """For each value, the low median of the others in its group; NaN if it is alone."""
    ordered, start, count = _in_groups(group, values)
    middle = start + count // 2
    low, high = (np.where(count > 1, ordered[at], np.nan)[group] for at in (middle - 1, middle))
    return np.where(values < low + GRAIN / 2, high, low)
