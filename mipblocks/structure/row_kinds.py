"""Gives each row its type, after MIPLIB's list of constraint types."""

import numpy as np

from mipblocks.common.arrays import Bools, Ints, is_whole, per_row, sum_in_rows
from mipblocks.common.caching import remembered
from mipblocks.model import Model

KINDS = (
    "empty",
    "free",
    "singleton",
    "set partitioning",
    "set packing",
    "set covering",
    "aggregation",
    "precedence",
    "variable bound",
    "cardinality",
    "invariant knapsack",
    "equation knapsack",
    "bin packing",
    "knapsack",
    "integer knapsack",
    "mixed binary",
    "general linear",
)


def row_kinds(model: Model) -> list[str]:
    """The MIPLIB type of each row.

    The three set types are tested before the types of two-column rows, since they make the best
    borders. So ``x + y <= 1`` is set packing here, and a variable bound in MIPLIB.

    >>> row_kinds(Model([[1, 1, 1], [2, 3, 4]], row_upper=[1, 6], upper=1, integer=True))
    ['set packing', 'knapsack']
    """
    return [KINDS[kind] for kind in kind_codes(model).tolist()]


@remembered
def kind_codes(model: Model) -> Ints:
    """Each row's position in ``KINDS``: the first type that fits."""
    matrix, lower, upper = model.matrix, model.row_lower, model.row_upper
    values, size, length = matrix.data, np.abs(matrix.data), np.diff(matrix.indptr)

    binaries = per_row(matrix, np.add, binary_columns(model)[matrix.indices], 0.0)
    integers = per_row(matrix, np.add, model.integer[matrix.indices], 0.0)
    largest = per_row(matrix, np.maximum, size, 0.0)
    even = largest == per_row(matrix, np.minimum, size, 0.0)
    equation, all_binary = lower == upper, binaries == length
    # The sides once columns with negative coefficients are complemented, and seen from above.
    shift, total = sum_in_rows(matrix, np.maximum(-values, 0)), sum_in_rows(matrix, size)
    at_most, at_least = upper + shift, lower + shift
    capacity = np.where(np.isfinite(upper), at_most, total - at_least)
    unit = all_binary & even
    plain = unit & ((shift == 0) | (shift == total))
    most, least = np.where(shift == 0, upper, -lower), np.where(shift == 0, lower, -upper)
    whole = is_whole(capacity)
    tests: list[Bools] = [
        length == 0,
        np.isinf(lower) & np.isinf(upper),
        length == 1,
        plain & equation & (most == largest),
        plain & (most == largest),
        plain & (least == largest) & (most >= total),
        (length == 2) & equation,
        (length == 2) & even & (shift == largest) & (binaries != 1) & (integers != 1),
        (length == 2) & (binaries > 0),
        unit & equation,
        unit & whole,
        all_binary & equation & whole,
        all_binary & whole & (capacity == largest),
        all_binary & whole,
        (integers == length) & ~equation & whole,
        binaries == integers,
    ]
    return np.select(tests, list(range(len(tests))), len(tests))


def of_kind(model: Model, *kinds: str) -> Bools:
    """The rows that have one of these types."""
    return np.array([kind in kinds for kind in KINDS])[kind_codes(model)]


def binary_columns(model: Model) -> Bools:
    return model.integer & (model.lower >= 0) & (model.upper <= 1)


@remembered
def unit_rows(model: Model) -> Bools:
    """The rows that scale to coefficients of 1 and -1 with whole sides."""
    size = np.abs(model.matrix.data)
    largest = per_row(model.matrix, np.maximum, size, 1.0)
    even: Bools = largest == per_row(model.matrix, np.minimum, size, 1.0)
    return is_whole(model.row_lower / largest) & is_whole(model.row_upper / largest) & even
