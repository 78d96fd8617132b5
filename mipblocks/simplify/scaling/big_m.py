"""Shrinks each big M to what the rest of its row can reach (coefficient tightening)."""

import numpy as np

from mipblocks.common.arrays import (
    Bools,
    Floats,
    Sparse,
    largest_in_rows,
    least_in_rows,
    row_of_entries,
    sum_in_rows,
    totals,
)
from mipblocks.model import Model
from mipblocks.model.tolerances import INTEGRALITY, ROUNDING
from mipblocks.simplify.bounds import implied_bounds
from mipblocks.simplify.steps import changed
from mipblocks.simplify.tuning import UNITS

LARGEST_EXACT = 2.0**53


def with_small_big_ms(model: Model) -> Model:
    """The same solutions, rows and columns.

    >>> switch = Model([[1, -1e9]], row_upper=0, upper=[5, 1], integer=[0, 1])
    >>> with_small_big_ms(switch).matrix.toarray().tolist()
    [[1.0, -6.0]]
    """
    one_sided = np.isinf(model.row_lower) != np.isinf(model.row_upper)
    if not _may_hide_big_m(model, one_sided):
        return model
    bounds = implied_bounds(model)
    return _with_single_ms(_with_shared_ms(model, one_sided, *bounds), one_sided, *bounds)


def _as_upper_limits(model: Model, one_sided: Bools) -> tuple[Floats, Floats]:
    """The sign that makes each row an upper limit, and that limit."""
    sign = np.where(np.isinf(model.row_lower), 1.0, -1.0)
    return sign, np.where(one_sided, np.where(sign > 0, model.row_upper, -model.row_lower), 0.0)


def _with_shared_ms(model: Model, one_sided: Bools, lower: Floats, upper: Floats) -> Model:
    """One M on a sum of binaries, such as an arc's over all vehicles. The row is idle with none of
    them on and broken with two, and stays so."""
    matrix, rows = model.matrix, row_of_entries(model.matrix)
    sign, side = _as_upper_limits(model, one_sided)
    value, m = matrix.data * sign[rows], largest_in_rows(matrix, np.abs(matrix.data))
    is_binary = model.integer & (model.lower == 0) & (model.upper == 1)
    is_m = (value == m[rows]) & is_binary[matrix.indices] & one_sided[rows]
    is_shared = sum_in_rows(matrix, is_m) > 1
    most, fall = (
        sum_in_rows(matrix, np.where(is_m, 0.0, _greatest_terms(matrix, way, lower, upper)))
        for way in (sign, -sign)
    )
    is_inexact = (side != np.rint(side)) | (m != np.rint(m)) | (m >= LARGEST_EXACT)
    room, step = side - m + ROUNDING / 2 * m * is_inexact, _least_steps(model, upper - lower)
    with np.errstate(invalid="ignore"):
        needed = step * (np.ceil(np.maximum(most - room, room + fall).clip(0) / step) + 1)
        is_changed = is_shared & (m > UNITS.needless_m * needed)
    if not is_changed.any():
        return model
    data = np.where(is_m & is_changed[rows], (sign * needed)[rows], matrix.data)
    return _with_rows(model, data, is_changed, sign, np.where(is_changed, room + needed, 0.0))


def _with_single_ms(model: Model, one_sided: Bools, lower: Floats, upper: Floats) -> Model:
    matrix, rows, size = model.matrix, row_of_entries(model.matrix), np.abs(model.matrix.data)
    sign, side = _as_upper_limits(model, one_sided)
    # An M's own bounds, or its row could excuse itself by a bound that it alone implies.
    own = np.ceil(model.lower - INTEGRALITY), np.floor(model.upper + INTEGRALITY)
    at_own = _greatest_terms(matrix, sign, *own)
    suspect = _possible_ms(model) & np.isfinite(at_own) & one_sided[rows]
    greatest = np.where(suspect, at_own, _greatest_terms(matrix, sign, lower, upper))

    def total(values: Floats | Bools) -> Floats:
        return totals(rows, values, model.n_rows)

    excess = total(greatest) - side + 10 * ROUNDING * total(np.abs(greatest))
    step = _least_steps(model, upper - lower)  # its multiples keep a row of whole numbers whole
    with np.errstate(invalid="ignore"):
        needed = (step * (np.floor(np.maximum(excess, 0) / step + 1e-3) + 1))[rows]
        big = suspect & (size > UNITS.needless_m * needed)
    if not big.any():
        return model
    removed, shrunk = np.where(big, greatest, 0.0), np.where(big, needed / size, 1.0)
    # A side such as M + 0.1 was rounded when it was written, by more than its remainder allows.
    inexact = (total(removed != np.rint(removed)) > 0) | (side != np.rint(side))
    rounding = ROUNDING / 2 * (inexact | (np.abs(side) >= LARGEST_EXACT)) * total(np.abs(removed))
    side = side - total(removed) + rounding + total(removed * shrunk)
    data, is_changed = np.where(big, np.sign(matrix.data) * needed, matrix.data), total(big) > 0
    return _with_rows(model, data, is_changed, sign, side)


def _with_rows(model: Model, data: Floats, is_changed: Bools, sign: Floats, limit: Floats) -> Model:
    side = sign * limit
    return changed(
        model,
        data,
        row_lower=np.where(is_changed & (sign < 0), side, model.row_lower),
        row_upper=np.where(is_changed & (sign > 0), side, model.row_upper),
    )


def _greatest_terms(matrix: Sparse, sign: Floats, lower: Floats, upper: Floats) -> Floats:
    value = matrix.data * sign.repeat(np.diff(matrix.indptr))
    return np.asarray(value * np.where(value > 0, upper[matrix.indices], lower[matrix.indices]))


def _possible_ms(model: Model) -> Bools:
    """Each row's largest coefficient on an integer, and those far above its least one."""
    matrix, rows = model.matrix, row_of_entries(model.matrix)
    size, integer = np.abs(matrix.data), model.integer[matrix.indices]
    is_largest = size == largest_in_rows(matrix, size * integer)[rows]
    is_far_above = size > UNITS.needless_m * least_in_rows(matrix, size)[rows]
    return np.asarray(integer & (is_largest | is_far_above))


def _least_steps(model: Model, width: Floats) -> Floats:
    """Each row's least coefficient, or a continuous term's whole range if that is less."""
    matrix = model.matrix
    size, width = np.abs(matrix.data), np.where(model.integer | (width == 0), 1.0, width)
    step = least_in_rows(matrix, size * np.minimum(width, 1.0)[matrix.indices])
    return np.maximum(step, least_in_rows(matrix, size) * 1e-12)


def _may_hide_big_m(model: Model, one_sided: Bools) -> bool:
    """Small units of a continuous column can make an M look modest beside its coefficient."""
    matrix = model.matrix
    size, integer = np.abs(matrix.data), model.integer[matrix.indices]
    span = np.where(model.lower == model.upper, np.abs(model.lower), model.upper - model.lower)
    width = np.where(integer, 1.0, np.minimum(span, 1.0)[matrix.indices])
    least = least_in_rows(matrix, np.where(width > 0, size * width, np.inf))
    largest = largest_in_rows(matrix, size * integer)
    return bool(np.any(one_sided & (largest > 10 * UNITS.needless_m * least)))
