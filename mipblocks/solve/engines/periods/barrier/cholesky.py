"""A sparse Cholesky factor of ``A Θ Aᵀ``, for one matrix and many diagonals Θ."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.linalg import splu

from mipblocks.common.arrays import Floats, FloatTable, Ints, Sparse, ranges, row_of_entries
from mipblocks.solve.native.kernels import inner, vectorised

Places = NDArray[np.uint32]  # unsigned, which spares each access the test for a negative index

SHIFT = 3e-16  # of a diagonal entry, which is added to it
LOST_PIVOT = 1e100  # stands in for one that rounding has left no digit of, and so drops its row


class Compressed(NamedTuple):
    """A sparse matrix, by rows or by columns."""

    start: Places
    place: Places
    value: Floats

    @staticmethod
    def of(matrix: Sparse) -> "Compressed":
        return Compressed(_places(matrix.indptr), _places(matrix.indices), matrix.data)


class Pattern(NamedTuple):
    """Of the factor: by columns, each with its diagonal first, and by rows without the diagonal.

    ``products`` has, for each column of A, what a unit of its Θ adds to the factor's entries.
    """

    start: Places
    row: Places
    row_start: Places
    column: Places
    entry: Places  # of each of those by rows, among those by columns
    products: Compressed


def analysed(matrix: Sparse) -> tuple[Ints, Pattern]:
    """An order of the rows with little fill, and the factor's pattern in that order."""
    ones, height = (matrix != 0) * 1.0, matrix.shape[0]
    order = np.argsort(_minimum_degree(ones))
    start, row = _filled(sparse.tril(ones[order] @ ones[order].T, -1, format="csc"))
    column = np.repeat(np.arange(height), np.diff(start))
    entry = np.flatnonzero(row != column)
    entry = entry[np.argsort(row[entry], kind="stable")]
    columns = matrix[order].T.tocsr()
    owner = row_of_entries(columns)
    pairs, second = ranges(columns.indptr, owner)
    first = np.repeat(np.arange(columns.nnz), np.diff(pairs))
    is_lower = columns.indices[first] <= columns.indices[second]
    first, second = first[is_lower], second[is_lower]
    keys = columns.indices[first] * np.int64(height) + columns.indices[second]
    places = (column * height + row).searchsorted(keys)
    values = columns.data[first] * columns.data[second]
    products = sparse.csr_array((values, (owner[first], places)), (matrix.shape[1], len(row)))
    by_rows = _places(row[entry].searchsorted(np.arange(height + 1))), _places(column[entry])
    return order, Pattern(
        _places(start), _places(row), *by_rows, _places(entry), Compressed.of(products)
    )


def _places(values: Ints) -> Places:
    return values.astype(np.uint32)


def _minimum_degree(ones: Sparse) -> Ints:
    """Each row's place. SciPy offers that order only along with a factor."""
    square = ones @ ones.T
    square = (square + sparse.diags_array(square.sum(axis=1) + 1)).tocsc()
    options = {"diag_pivot_thresh": 0, "options": {"SymmetricMode": True}}
    return np.asarray(splu(square, "MMD_AT_PLUS_A", **options).perm_c)


def _filled(below: Sparse) -> tuple[Ints, Ints]:
    """Each column hands its entries on to the first row among them."""
    ends, rows = below.indptr.tolist(), below.indices.tolist()
    entries = [set(rows[a:b]) for a, b in pairwise(ends)]
    start, found = [0], list[int]()
    for j, own in enumerate(entries):
        ordered = sorted(own)
        if ordered:
            entries[ordered[0]].update(ordered[1:])
        own.clear()
        found += [j, *ordered]
        start.append(len(found))
    return np.array(start), np.array(found, np.int64)


@inner
def factor(pattern: Pattern, theta: Floats, entries: Floats, work: Floats) -> None:
    """Into ``entries``, with the inverses of the diagonal ones."""
    start, row, products = pattern.start, pattern.row, pattern.products
    for k in range(len(entries)):
        entries[k] = 0.0
    for j in range(len(theta)):
        for k in range(products.start[j], products.start[j + 1]):
            entries[products.place[k]] += products.value[k] * theta[j]
    for i in range(len(start) - 1):
        for k in range(start[i], start[i + 1]):
            work[row[k]] = entries[k]
        least = SHIFT * work[i]
        for at in range(pattern.row_start[i], pattern.row_start[i + 1]):
            weight = entries[pattern.entry[at]]
            for k in range(pattern.entry[at], start[pattern.column[at] + 1]):
                work[row[k]] -= weight * entries[k]
        pivot = work[i] + least
        inverse = 1 / np.sqrt(pivot if pivot > least / 2 else LOST_PIVOT)
        for k in range(start[i], start[i + 1]):
            entries[k] = work[row[k]] * inverse
        entries[start[i]] = inverse


@vectorised
def solve(pattern: Pattern, entries: Floats, v: Floats) -> None:
    start, row, one = pattern.start, pattern.row, np.uint32(1)
    for i in range(len(v)):
        value = v[i] = v[i] * entries[start[i]]
        for k in range(start[i] + one, start[i + 1]):
            v[row[k]] -= entries[k] * value
    for i in range(len(v) - 1, -1, -1):
        value = v[i]
        for k in range(start[i] + one, start[i + 1]):
            value -= entries[k] * v[row[k]]
        v[i] = value * entries[start[i]]


class Solved(NamedTuple):
    """Rows of ``L⁻¹ B``. Most have a few nonzeros, and are kept as ``few``. One with more than
    ``most`` is row ``slot[i]`` of the ``table``."""

    few: Compressed
    table: FloatTable
    slot: Ints
    most: int


@vectorised
def solve_row(
    pattern: Pattern, entries: Floats, i: int, dense: int, solved: Solved, square: FloatTable
) -> bool:
    """Row ``i``, whose right side is row ``dense`` of the table. Whether it stays there; if not,
    its products with itself go into the lower triangle of ``square``, and it is cleared."""
    few, own = solved.few, solved.table[dense]
    for at in range(pattern.row_start[i], pattern.row_start[i + 1]):
        k, weight = pattern.column[at], entries[pattern.entry[at]]
        if solved.slot[k] < 0:
            for e in range(few.start[k], few.start[k + 1]):
                own[few.place[e]] -= weight * few.value[e]
        else:
            other = solved.table[solved.slot[k]]
            for j in range(len(own)):
                own[j] -= weight * other[j]
    count, inverse, first = 0, entries[pattern.start[i]], few.start[i]
    for j in range(len(own)):
        count += own[j] != 0
    few.start[i + 1], solved.slot[i] = first, dense if count > solved.most else -1
    if count > solved.most:
        for j in range(len(own)):
            own[j] *= inverse
        return True
    j, one = 0, np.uint32(1)
    for e in range(first, np.uint32(first + count)):
        while own[j] == 0:
            j += 1
        few.place[e], few.value[e], own[j] = j, inverse * own[j], 0.0
        for f in range(first, e + one):
            square[j, few.place[f]] += few.value[e] * few.value[f]
    few.start[i + 1] = first + count
    return False
