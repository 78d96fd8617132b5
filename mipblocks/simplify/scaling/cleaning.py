"""Rids a model of fractional bounds on integers, and of the noise that floating point leaves.

A side of 1e-17 is seldom meant. It may be what is left of ``0.3 - 0.1 - 0.2``, or an amount in a
very large unit, and only the model's other numbers can tell which. So the units are first read
without the tiny numbers, and those that are tiny in these units too are noise.
"""

import numpy as np

from mipblocks.common.arrays import Bools, Floats, largest_in_rows, least_in_rows, row_of_entries
from mipblocks.model import Model
from mipblocks.model.propagation import rounded_inwards
from mipblocks.model.tolerances import NOISE_IN_LIMITS, NOISE_IN_MATRIX, NOISE_TO_RELAX
from mipblocks.simplify.scaling.units import column_units
from mipblocks.simplify.steps import changed

Limits = tuple[Floats, Floats]


def cleaned(model: Model) -> Model:
    """The same rows and columns. No number moves by more than the final check forgives.

    >>> noisy = Model([[1, 1e-15], [1, 4]], row_upper=[-3e-17, 9], upper=[5, 2.5], integer=[0, 1])
    >>> clean = cleaned(noisy)
    >>> clean.matrix.toarray().tolist(), clean.row_upper.tolist(), clean.upper.tolist()
    ([[1.0, 0.0], [1.0, 4.0]], [0.0, 9.0], [5.0, 2.0])
    """
    bounds = _rounded(*rounded_inwards(model.integer, model.lower, model.upper))
    model = _with_limits(model, _rounded(model.row_lower, model.row_upper), bounds)
    numbers = model.matrix.data, model.row_lower, model.row_upper, model.lower, model.upper
    has_tiny = any(part[np.abs(part) <= NOISE_TO_RELAX].any() for part in numbers)
    return _without_tiny_noise(model) if has_tiny else model


def _rounded(lower: Floats, upper: Floats) -> Limits:
    """Limits that all but equal a whole number other than 0, or each other, are made to."""
    limits = np.array([lower, upper])
    with np.errstate(invalid="ignore"):
        whole = np.rint(limits)
        is_near = (np.abs(limits - whole) <= NOISE_IN_LIMITS) & (whole != 0)
        lower, upper = np.where(is_near, whole, limits)
        size = np.minimum(np.abs(lower), np.abs(upper))
        meet = lower - upper <= NOISE_TO_RELAX * size
        meet &= upper - lower <= NOISE_IN_LIMITS * np.minimum(size, 1)
    return np.where(meet, upper, lower), upper


def _without_tiny_noise(model: Model) -> Model:
    matrix, rows = model.matrix, row_of_entries(model.matrix)
    size = np.abs(matrix.data)
    largest = largest_in_rows(matrix, size)
    is_tiny = size <= NOISE_IN_MATRIX * np.minimum(largest, 1)[rows]
    sides, bounds = (model.row_lower, model.row_upper), (model.lower, model.upper)
    largest[largest == 0] = 1.0
    bare = _with_limits(model, _zeroed(sides, largest, both=True), _zeroed(bounds, 1.0, both=True))
    bare = _without_entries(bare, is_tiny)
    if bare is model or not _has_a_scale(bare):
        return model
    units = column_units(bare)
    terms = size * units[matrix.indices]
    least = least_in_rows(matrix, np.where(is_tiny, np.inf, terms))
    reach = np.maximum(np.abs(model.lower), np.abs(model.upper))
    is_known = np.isfinite(reach) | (model.cost != 0) | model.integer
    is_known |= np.bincount(bare.matrix.indices, minlength=model.n_columns) > 0
    is_tiny &= is_known[matrix.indices] & (terms <= NOISE_IN_MATRIX * np.minimum(least, 1)[rows])
    is_tiny &= size * np.where(np.isfinite(reach), reach, 0)[matrix.indices] <= NOISE_TO_RELAX
    model = _with_limits(model, _zeroed(sides, least), _zeroed(bounds, units))
    return _without_entries(model, is_tiny)


def _zeroed(limits: Limits, unit: Floats | float, *, both: bool = False) -> Limits:
    """A move to 0 that loses solutions must be far smaller than one that gains some, unless
    ``both`` are to be treated alike."""
    lower, upper = limits
    outward = NOISE_TO_RELAX * np.minimum(unit, 1)
    inward = outward if both else NOISE_IN_LIMITS * np.minimum(unit, 1)
    return (
        np.where((-inward <= lower) & (lower <= outward), 0.0, lower),
        np.where((-outward <= upper) & (upper <= inward), 0.0, upper),
    )


def _has_a_scale(model: Model) -> bool:
    """Otherwise the tiny numbers are all that says how large the values are."""
    limits = np.concatenate([model.row_lower, model.row_upper, model.lower, model.upper])
    return bool(model.integer.any() or limits[np.isfinite(limits)].any())


def _with_limits(model: Model, sides: Limits, bounds: Limits) -> Model:
    new = dict(zip(("row_lower", "row_upper", "lower", "upper"), (*sides, *bounds), strict=True))
    if all(np.array_equal(getattr(model, name), limit) for name, limit in new.items()):
        return model
    return changed(model, None, **{name: limit + 0.0 for name, limit in new.items()})


def _without_entries(model: Model, dropped: Bools) -> Model:
    return changed(model, model.matrix.data * ~dropped) if dropped.any() else model
