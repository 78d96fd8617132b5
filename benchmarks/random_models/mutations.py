"""Small changes to a model, of the kinds that one more business rule or real data bring."""

import numpy as np
from scipy import sparse

from benchmarks.random_models.habits import changed, with_columns, with_rows
from mipblocks.model import BORDER


def bound(planted, random):
    """Fractional, fixed, wider or none at all."""
    model, j = planted.model, _column(planted, random)
    lower, upper = model.lower.copy(), model.upper.copy()
    low, high = np.nan_to_num([lower[j], upper[j]], posinf=9, neginf=-9)
    lower[j], upper[j] = [
        (low + 0.5, upper[j]),
        (low - 0.5, high + 0.5),
        (lower[j], high - 0.5),
        (high, high),
        (low, low),
        (low - 1, high),
        (low, high + 2),
        (lower[j], np.inf),
        (-np.inf, upper[j]),
    ][random.integers(9)]
    return changed(planted, lower=lower, upper=upper)


def kind(planted, random):
    integer = planted.model.integer.copy()
    integer[_column(planted, random)] ^= True
    return changed(planted, integer=integer)


def sign(planted, random):
    """Of a cost, of a coefficient, or of a row's sense."""
    model, what = planted.model, random.integers(3)
    if what == 0:
        return _with_cost(planted, j := _column(planted, random), -model.cost[j] or -1)
    if what == 1:
        return _with_entry(planted, random, lambda value: -value)
    lower, upper, i = model.row_lower.copy(), model.row_upper.copy(), random.integers(model.n_rows)
    side = upper[i] if np.isfinite(upper[i]) else np.nan_to_num(lower[i], neginf=0)
    lower[i], upper[i] = [(side, side), (side, np.inf), (-np.inf, side)][random.integers(3)]
    return changed(planted, row_lower=lower, row_upper=upper)


def coefficient(planted, random):
    factor, step = random.choice([0, 0.5, 1, 1, 2]), random.choice([0, 0.25, 1])
    return _with_entry(planted, random, lambda value: factor * value + step)


def extra_row(planted, random):
    model = planted.model
    columns = random.choice(model.n_columns, min(random.integers(1, 6), model.n_columns), False)
    row = np.zeros((1, model.n_columns))
    row[0, columns] = random.choice([-2, -1, 1, 1, 1, 3], len(columns)) ** random.integers(2)
    side = random.choice([0, 1, 1, 2, 1.5])
    sides = [(side, np.inf), (-np.inf, side), (-np.inf, side), (side, side)][random.integers(4)]
    return with_rows(planted, sparse.csr_array(row), *sides, BORDER)


def huge_cost(planted, random):
    """On a column that is there, or on new ones that let some rows be missed."""
    model, penalty = planted.model, 10.0 ** random.integers(6, 16)
    penalty *= -1 if model.maximize else 1
    if random.random() < 0.3:
        return _with_cost(planted, _column(planted, random), penalty)
    rows = np.flatnonzero((model.row_lower > 0) | (random.random(model.n_rows) < 0.05))
    rows = rows[random.random(len(rows)) < random.choice([0.4, 1])]
    way, is_integer = np.where(np.isfinite(model.row_lower[rows]), 1, -1), random.random() < 0.5
    upper = random.choice([1, np.inf])
    return with_columns(planted, rows, way, cost=penalty, lower=0, upper=upper, integer=is_integer)


def far_from_zero(planted, random):
    """Some columns are counted from about a million, which changes only the numbers."""
    model = planted.model
    moved = random.random(model.n_columns) < random.choice([0.1, 0.5, 1])
    shift = moved * (np.abs(model.cost) < 1e5) * random.choice([1e5, 1e6, 1e6, -1e6, 3e6])
    return changed(
        planted,
        lower=model.lower + shift,
        upper=model.upper + shift,
        row_lower=model.row_lower + model.matrix @ shift,
        row_upper=model.row_upper + model.matrix @ shift,
        offset=model.offset - model.cost @ shift,
    )


def noise(planted, random):
    """What floating point leaves where a side, a bound or a coefficient should be round."""
    model, size = planted.model, 10.0 ** random.integers(-17, -10)

    def blurred(lower, upper):
        errors = size * random.uniform(-1, 1, (2, len(lower))) * (random.random(len(lower)) < 0.4)
        return lower + errors[0], upper + errors[int(random.random() < 0.2)]

    if (what := random.integers(3)) == 0:
        lower, upper = blurred(model.row_lower, model.row_upper)
        return changed(planted, row_lower=lower, row_upper=upper)
    if what == 1:
        # Times a huge cost, even this much would change the optimum.
        is_cheap, bounds = np.abs(model.cost) < 1e5, (model.lower, model.upper)
        lower, upper = np.where(is_cheap, blurred(*bounds), bounds)
        return changed(planted, lower=lower, upper=upper)
    specks = np.zeros(model.matrix.shape)
    specks.flat[random.integers(specks.size, size=4)] = size / 100 * random.uniform(-1, 1, 4)
    return changed(planted, matrix=model.matrix + sparse.csr_array(specks))


def eight_digits(planted, random):
    """Some rows in thirds or sevenths, as a file with eight decimals holds them."""
    model = planted.model
    factor = np.where(random.random(model.n_rows) < 0.4, random.choice([2 / 3, 1 / 7]), 1.0)
    matrix = (sparse.diags_array(factor) @ model.matrix).tocsr()
    matrix.data = matrix.data.round(8)
    lower, upper = ((factor * side).round(8) for side in (model.row_lower, model.row_upper))
    return changed(planted, matrix=matrix, row_lower=lower, row_upper=upper)


# The referees solve the model with the first kind of change. The second keeps its optimum.
CHANGES = (bound, kind, sign, coefficient, extra_row, huge_cost)
DISGUISES = (eight_digits, far_from_zero, noise)


def _column(planted, random):
    return random.integers(planted.model.n_columns)


def _with_cost(planted, column, value):
    cost = planted.model.cost.copy()
    cost[column] = value
    return changed(planted, cost=cost)


def _with_entry(planted, random, change):
    matrix = planted.model.matrix.copy()
    for k in random.integers(max(matrix.nnz, 1), size=min(matrix.nnz, 1)):
        matrix.data[k] = change(matrix.data[k])
    return changed(planted, matrix=matrix)
