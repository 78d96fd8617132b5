"""Packs many small programs into a few flat arrays, with what each remembers between solves."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from mipblocks.common.arrays import Bools, Floats, Ints, IntTable, Sparse, per_row
from mipblocks.model import Block
from mipblocks.solve.native.kernels import inner
from mipblocks.solve.small_mip.lattice import grains
from mipblocks.solve.small_mip.tuning import SMALL_MIP

WIDEST_ROW = 1e6  # as a ratio of coefficients; pivots on wider ones lose too many digits
NEVER_INVERTED = 2**40  # as an age


class SparseLines(NamedTuple):
    """The rows or the columns of a matrix. Unsigned indices spare numba a test of their sign."""

    start: NDArray[np.uint32]
    place: NDArray[np.uint32]
    value: Floats


class DenseBasis(NamedTuple):
    """``head[r]`` is basic in row ``r`` of the dense ``inverse``, whose squared length is
    ``weights[r]``. ``age`` holds the number of pivots since it was last computed."""

    head: Ints
    inverse: Floats
    weights: Floats
    x: Floats
    age: Ints


class Vectors(NamedTuple):
    """The problem in hand and the simplex method's scratch. Slacks come after the columns.

    ``lower`` and ``upper`` are finite. ``duals`` and ``proved`` are the multipliers and the reduced
    costs of the last proof.
    """

    cost: Floats
    lower: Floats
    upper: Floats
    row_lower: Floats
    row_upper: Floats
    reduced: Floats
    duals: Floats
    proved: Floats
    alpha: Floats
    column: Floats
    shift: Floats
    support: NDArray[np.uint32]
    candidates: NDArray[np.uint32]
    is_basic: Bools


class SmallLp(NamedTuple):
    """``A x - s = 0`` with ``m`` rows, each multiplied by its ``scale``, and ``n`` columns."""

    m: int
    n: int
    rows: SparseLines
    columns: SparseLines
    scale: Floats
    basis: DenseBasis
    vectors: Vectors
    meter: Ints


class Experience(NamedTuple):
    """What branch-and-bound has learnt of a program: its latest good points, one after another,
    and for each column the bound gained by branching down and up."""

    integer: Bools
    grain: Floats
    points: Floats
    gains: Floats


class Programs(NamedTuple):
    """A row of ``layout`` has a program's size, and where its parts of the other arrays begin."""

    layout: IntTable
    rows: SparseLines
    columns: SparseLines
    scale: Floats
    bases: DenseBasis
    experience: Experience
    vectors: Vectors


M, N, MATRIX_ROW, MATRIX_COLUMN, BASIS, HEAD, INVERSE, POINT, COLUMN = range(9)


def is_small(block: Block) -> bool:
    """Whether the block is of a size and a scale that the dense method does well on."""
    rows, columns = block.matrix.shape
    least, greatest = _extreme_entries(block.matrix)
    fits = rows <= SMALL_MIP.most_rows and columns <= SMALL_MIP.most_columns
    return fits and all(greatest <= WIDEST_ROW * least)


def pack(blocks: Sequence[Block]) -> Programs:
    """The blocks' bounds are left to each solve. Equal matrices are stored once."""
    seen: dict[tuple[object, ...], int] = {}
    keys = (_key(block.matrix) for block in blocks)
    matrix_of, matrices = np.array([seen.setdefault(key, len(seen)) for key in keys]), []
    for first in np.unique(matrix_of, return_index=True)[1]:
        matrices.append(_with_slacks(blocks[first].matrix))
    m, n = np.array([block.matrix.shape for block in blocks], np.int64).T
    basis_of = matrix_of if m @ m > SMALL_MIP.own_inverses else np.arange(len(blocks))
    owners = np.unique(basis_of, return_index=True)[1]
    heights, widths = np.array([matrix.shape for matrix, _ in matrices], np.int64).T
    layout = np.column_stack(
        [
            *(m, n, _offsets(heights)[matrix_of], _offsets(widths)[matrix_of], basis_of),
            *(_offsets(sizes[owners])[basis_of] for sizes in (m, m * m, m + n)),
            _offsets(n),
        ]
    )
    head = np.concatenate([np.arange(n[k], n[k] + m[k]) for k in owners])
    inverse, weights, x = (np.zeros(sizes[owners].sum()) for sizes in (m * m, m, m + n))
    bases = DenseBasis(head, inverse, weights, x, np.full(len(owners), NEVER_INVERTED))
    integer = np.concatenate([block.integer for block in blocks])
    return Programs(
        layout,
        lines_of([matrix for matrix, _ in matrices]),
        lines_of([matrix.T.tocsr() for matrix, _ in matrices]),
        np.concatenate([scale for _, scale in matrices]),
        bases,
        Experience(
            integer,
            np.concatenate([grains(block) for block in blocks]),
            np.full(SMALL_MIP.kept_points * n.sum(), np.nan),
            np.zeros(2 * n.sum()),
        ),
        _vectors(int((m + n).max())),
    )


def blank_program(m: int, n: int, nonzeros: int) -> tuple[SmallLp, Experience]:
    """Room for a kernel to write programs of up to that size, whose rows it does not scale."""
    room = nonzeros + m
    rows, columns = (
        SparseLines(np.zeros(size + 2, np.uint32), np.zeros(room, np.uint32), np.zeros(room))
        for size in (m, m + n)
    )
    head, age, meter = (np.zeros(size, np.int64) for size in (m, 1, 2))
    basis = DenseBasis(head, np.zeros(m * m), np.zeros(m), np.zeros(m + n), age)
    known = Experience(np.zeros(n, bool), *(np.zeros(k * n) for k in (1, SMALL_MIP.kept_points, 2)))
    return SmallLp(m, n, rows, columns, np.ones(m), basis, _vectors(m + n), meter), known


@inner
def start_afresh(lp: SmallLp, known: Experience) -> None:
    """Write the columns of a program whose rows are written, and forget the program before."""
    size, rows, columns = lp.n + lp.m, lp.rows, lp.columns
    for j in range(size + 2):
        columns.start[j] = 0
    for e in range(rows.start[lp.m]):
        columns.start[rows.place[e] + 2] += 1
    for j in range(size):
        columns.start[j + 2] += columns.start[j + 1]
        lp.basis.x[j] = 0.0
    for i in range(lp.m):
        for e in range(rows.start[i], rows.start[i + 1]):
            to = columns.start[rows.place[e] + 1]
            columns.place[to], columns.value[to] = i, rows.value[e]
            columns.start[rows.place[e] + 1] += 1
        lp.basis.head[i] = lp.n + i
    lp.basis.age[0] = NEVER_INVERTED
    for k in range(SMALL_MIP.kept_points * lp.n):
        known.points[k] = math.nan
    for k in range(2 * lp.n):
        known.gains[k] = 0.0


def _vectors(size: int) -> Vectors:
    indices = np.zeros((2, size), np.uint32)
    return Vectors._make([*np.zeros((11, size)), *indices, np.zeros(size, bool)])


@inner
def program(programs: Programs, k: int, meter: Ints) -> SmallLp:
    at, bases, rows, columns = programs.layout[k], programs.bases, programs.rows, programs.columns
    basis = DenseBasis(
        bases.head[at[HEAD] :],
        bases.inverse[at[INVERSE] :],
        bases.weights[at[HEAD] :],
        bases.x[at[POINT] :],
        bases.age[at[BASIS] :],
    )
    return SmallLp(
        at[M],
        at[N],
        SparseLines(rows.start[at[MATRIX_ROW] :], rows.place, rows.value),
        SparseLines(columns.start[at[MATRIX_COLUMN] :], columns.place, columns.value),
        programs.scale[at[MATRIX_ROW] :],
        basis,
        programs.vectors,
        meter,
    )


@inner
def experience_of(programs: Programs, k: int) -> Experience:
    first, (integer, grain, points, gains) = programs.layout[k, COLUMN], programs.experience
    return Experience(
        integer[first:], grain[first:], points[SMALL_MIP.kept_points * first :], gains[2 * first :]
    )


def _key(matrix: Sparse) -> tuple[object, ...]:
    return matrix.shape, *(part.tobytes() for part in (matrix.indptr, matrix.indices, matrix.data))


def _extreme_entries(matrix: Sparse) -> tuple[Floats, Floats]:
    sizes = np.abs(matrix.data)
    return per_row(matrix, np.minimum, sizes, 1.0), per_row(matrix, np.maximum, sizes, 1.0)


def centring_scale(matrix: Sparse) -> Floats:
    """The powers of two that centre the rows' coefficients on 1."""
    least, greatest = _extreme_entries(matrix)
    return np.asarray(2.0 ** -np.round(np.log2(np.maximum(least * greatest, 1e-300)) / 2))


def _with_slacks(matrix: Sparse) -> tuple[Sparse, Floats]:
    """Scaled, and with the scale."""
    scale = centring_scale(matrix)
    rows, columns = matrix.shape
    ends, slacks = matrix.indptr[1:], columns + np.arange(rows)
    values = np.insert(matrix.data * scale.repeat(np.diff(matrix.indptr)), ends, -1.0)
    entries = values, np.insert(matrix.indices, ends, slacks), matrix.indptr + np.arange(rows + 1)
    return sparse.csr_array(entries, shape=(rows, columns + rows)), scale


def lines_of(matrices: list[Sparse]) -> SparseLines:
    """The rows of one after the other."""
    lengths = np.concatenate([[0], *(np.diff(matrix.indptr) for matrix in matrices)])
    places = np.concatenate([matrix.indices for matrix in matrices])
    values = np.concatenate([matrix.data for matrix in matrices])
    return SparseLines(lengths.cumsum().astype(np.uint32), places.astype(np.uint32), values)


def _offsets(sizes: Ints) -> Ints:
    return np.cumsum(sizes) - sizes
