"""Brings each row to a usual size, and gives the rows over integers their tolerance in advance.

A row over integers is met or missed by a given point, with no continuous column to take up the
difference. Its sides therefore move out to all that the final check accepts, so that presolve,
the oracles and the cuts can treat them as exact.
"""

import numpy as np

from mipblocks.common.arrays import (
    Bools,
    Floats,
    Sparse,
    largest_in_rows,
    least_in_rows,
    per_row,
    row_of_entries,
)
from mipblocks.model import Model
from mipblocks.model.tolerances import FEASIBILITY, ROUNDING, row_slack
from mipblocks.simplify.steps import changed

PLAIN = 2.0**-4, 2.0**10  # a row whose least term lies in between keeps its unit
LARGEST_MULTIPLE = 1e5  # of a common divisor that is sought in floating point
LARGEST_WHOLE = 1e9  # up to here, a row that is written in whole numbers must hold exactly
LARGEST_COEFFICIENT = 1e15
WIDENING = 0.98  # of the tolerance; the rest is for the engines' own rounding


def least_coefficients(model: Model) -> Floats:
    """Each row's least coefficient, among those whose terms can move it by its tolerance."""
    matrix = model.matrix
    size, width = np.abs(matrix.data), (model.upper - model.lower)[matrix.indices]
    moving = largest_in_rows(matrix, size * (width > 0)).repeat(np.diff(matrix.indptr))
    counts = (size * width >= FEASIBILITY * moving) | (size >= moving)
    least = least_in_rows(matrix, np.where(counts, size, np.inf))
    return np.where(np.isfinite(least), least, 1.0)


def with_plain_rows(model: Model) -> tuple[Model, Bools, Floats]:
    """Also the rows that were widened by a part of a term, and so have no tolerance left, and
    what each was divided by.

    >>> thirds = Model([[0.6666667, 0.6666667]], row_upper=2, integer=True)
    >>> plain = with_plain_rows(thirds)[0]
    >>> plain.matrix.toarray().tolist(), plain.row_upper.tolist()
    ([[1.0, 1.0]], [3.0])
    """
    matrix, least = model.matrix, least_coefficients(model)
    size, length = np.abs(matrix.data), np.diff(matrix.indptr)
    largest = largest_in_rows(matrix, size)
    unit = np.exp2(np.floor(np.log2(np.maximum(least, largest / LARGEST_COEFFICIENT))))
    unit[(least >= PLAIN[0]) & (least <= PLAIN[1])] = 1.0
    sides = np.stack([-model.row_lower, model.row_upper])
    finite = np.abs(np.where(np.isfinite(sides), sides, 0.0))

    fixed = model.lower == model.upper
    takes_whole = model.integer | (fixed & (model.lower == np.rint(model.lower)))
    integral = per_row(matrix, np.logical_and, takes_whole[matrix.indices], True)
    discrete = per_row(matrix, np.logical_and, (model.integer | fixed)[matrix.indices], False)
    whole = integral & per_row(matrix, np.logical_and, size == np.rint(size), True)
    whole &= np.all((finite == np.rint(finite)) & (finite <= LARGEST_WHOLE), axis=0)
    whole &= largest <= LARGEST_WHOLE
    as_read = FEASIBILITY * np.maximum(finite, 1.0) + ROUNDING * largest
    slack = np.minimum(unit * row_slack(finite / unit, least / unit), as_read) + ROUNDING * finite
    slack *= discrete & ~whole

    divisor = common_divisors(matrix, integral & discrete & ~(whole & (unit == 1)), whole)
    on_grid = divisor > 0
    unit = np.where(on_grid, divisor, unit)
    sides = (sides + slack * np.where(on_grid, 1.0, WIDENING)) / unit
    sides = np.where(on_grid, np.floor(sides + 1e-9), sides)
    # An empty row, as fixed variables leave behind, has no unit but that of the final check.
    sides = np.where((largest == 0) & (sides < 0) & (sides >= -FEASIBILITY), 0.0, sides)
    widened = discrete & ~whole & ~on_grid
    if np.all(unit == 1) and np.array_equal(sides, [-model.row_lower, model.row_upper]):
        return model, widened, unit
    data = matrix.data / unit.repeat(length)
    np.rint(data, out=data, where=on_grid.repeat(length))
    sides = np.maximum(sides, -1e19)  # a side that nothing can meet must not become an infinite one
    return changed(model, data, row_lower=0.0 - sides[0], row_upper=sides[1]), widened, unit


def common_divisors(matrix: Sparse, wanted: Bools, whole: Bools) -> Floats:
    """The greatest number of which a wanted row's coefficients are multiples; else 0."""
    divisors = np.zeros(matrix.shape[0])
    if (exact := wanted & whole).any():
        part = matrix[exact]
        divisors[exact] = np.gcd.reduceat(np.abs(part.data).astype(np.int64), part.indptr[:-1])
    if (inexact := wanted & ~whole).any():
        divisors[inexact] = approximate_divisors(matrix[inexact])
    return divisors


def approximate_divisors(matrix: Sparse) -> Floats:
    """Euclid's algorithm on all rows at once, up to rounding; 0 where it finds none but a tiny one.

    >>> from scipy import sparse
    >>> approximate_divisors(sparse.csr_array([[0.09, 0.15], [1, np.pi]])).round(12).tolist()
    [0.03, 0.0]
    """
    size, rows = np.abs(matrix.data), row_of_entries(matrix)
    divisor, largest = least_in_rows(matrix, size), largest_in_rows(matrix, size)
    while True:
        multiple = size / divisor[rows]
        rest = np.abs(multiple - np.rint(multiple))
        share = least_in_rows(matrix, np.where(rest > 1e-5, rest, 1.0))
        going = (share < 1) & (largest <= LARGEST_MULTIPLE * divisor)
        if not going.any():
            break
        divisor = np.where(going, divisor * share, divisor)
    divisor = largest / np.rint(largest / divisor)
    missed = np.abs(size - divisor[rows] * np.rint(size / divisor[rows])) > 2 * ROUNDING * size
    found = (np.bincount(rows, missed, len(divisor)) == 0) & (largest <= LARGEST_MULTIPLE * divisor)
    return np.where(found, divisor, 0.0)
