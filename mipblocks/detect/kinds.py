"""The type of each row, after MIPLIB's list of constraint types."""

import numpy as np
from numpy.typing import NDArray

from mipblocks.arrays import Bools, Floats, Ints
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


def kind_codes(model: Model) -> Ints:
    """Each row's position in ``KINDS``: the first type that fits."""
    matrix, lower, upper = model.matrix, model.row_lower, model.row_upper
    values, size, length = matrix.data, np.abs(matrix.data), np.diff(matrix.indptr)

    def per_row(reduce: np.ufunc, entries: Floats | Bools) -> Floats:
        result = np.zeros(model.n_rows)
        starts = matrix.indptr[:-1][length > 0]
        result[length > 0] = reduce.reduceat(entries, starts, dtype=np.float64)
        return result

    binary = model.integer & (model.lower >= 0) & (model.upper <= 1)
    binaries = per_row(np.add, binary[matrix.indices])
    integers = per_row(np.add, model.integer[matrix.indices])
    largest = per_row(np.maximum, size)
    even = largest == per_row(np.minimum, size)
    equation, all_binary = lower == upper, binaries == length
    # The sides once columns with negative coefficients are complemented, and seen from above.
    shift, total = per_row(np.add, np.maximum(-values, 0)), per_row(np.add, size)
    at_most, at_least = upper + shift, lower + shift
    capacity = np.where(np.isfinite(upper), at_most, total - at_least)
    unit = all_binary & even
    plain = unit & ((shift == 0) | (shift == total))
    most, least = np.where(shift == 0, upper, -lower), np.where(shift == 0, lower, -upper)
    whole = _whole(capacity)
    tests: list[NDArray[np.bool_]] = [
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


def _whole(values: Floats) -> Bools:
    return np.asarray(values == np.round(values))
