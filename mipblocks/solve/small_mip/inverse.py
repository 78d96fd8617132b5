"""Updates the dense inverse of a basis, and makes use of its rows being mostly sparse."""

import numpy as np
from numpy.typing import NDArray

from mipblocks.common.arrays import Floats
from mipblocks.solve.native.kernels import inlined, inner, vectorised
from mipblocks.solve.native.watch import SPENT
from mipblocks.solve.small_mip.programs import SmallLp, SparseLines
from mipblocks.solve.small_mip.tuning import SMALL_MIP

ZERO = 1e-13  # what cancellation leaves of an entry
LEAST_PIVOT = 1e-9  # absolute, in rows whose coefficients are centred on 1


@vectorised
def dot(first: Floats, second: Floats, size: int) -> float:
    total = 0.0
    for i in range(size):
        total += first[i] * second[i]
    return total


@vectorised
def add_multiple(target: Floats, factor: float, source: Floats, size: int) -> float:
    """Returns the new squared length of the target."""
    length = 0.0
    for i in range(size):
        target[i] += factor * source[i]
        length += target[i] * target[i]
    return length


@inlined
def add_line(target: Floats, factor: float, lines: SparseLines, line: int) -> None:
    for e in range(lines.start[line], lines.start[line + 1]):
        target[lines.place[e]] += factor * lines.value[e]


@inlined
def gather(vector: Floats, size: int, support: NDArray[np.uint32]) -> int:
    """List the nonzeros, and clear what is only noise."""
    count = 0
    for i in range(size):
        if vector[i] != 0:
            if abs(vector[i]) > ZERO:
                support[count] = i
                count += 1
            else:
                vector[i] = 0.0
    return count


@inner
def solve_shift(lp: SmallLp) -> None:
    """Write the inverse times ``shift`` to ``column``, and clear ``shift``."""
    m, shift, column, support = lp.m, lp.vectors.shift, lp.vectors.column, lp.vectors.support
    count = gather(shift, m, support)
    is_dense = count * SMALL_MIP.sparse_share > m
    for r in range(m):
        row, total = lp.basis.inverse[r * m :], 0.0
        if is_dense:
            total = dot(row, shift, m)
        else:
            for k in range(count):
                total += row[support[k]] * shift[support[k]]
        column[r] = total
    for k in range(count):
        shift[support[k]] = 0.0
    lp.meter[SPENT] += 30 + m * (3 + min(count, m // SMALL_MIP.sparse_share))


@inner
def exchange(lp: SmallLp, r: int, entering: int) -> None:
    """Make a variable basic in row ``r``, given its solved ``column``."""
    m, basis, column, support = lp.m, lp.basis, lp.vectors.column, lp.vectors.support
    pivot_row, work = basis.inverse[r * m :], 0
    count = gather(pivot_row, m, support)
    length = 0.0
    for k in range(count):
        pivot_row[support[k]] /= column[r]
        length += pivot_row[support[k]] ** 2
    for i in range(m):
        if i != r and abs(column[i]) > ZERO:
            row, factor, weight = basis.inverse[i * m :], -column[i], basis.weights[i]
            if count * SMALL_MIP.sparse_share > m:
                weight = add_multiple(row, factor, pivot_row, m)
            else:
                for k in range(count):
                    old = row[support[k]]
                    new = row[support[k]] = old + factor * pivot_row[support[k]]
                    weight += new * new - old * old
            basis.weights[i] = max(weight, 1e-8)
            work += 8 + 2 * min(count, m // SMALL_MIP.sparse_share)
    basis.weights[r] = length
    lp.vectors.is_basic[basis.head[r]], lp.vectors.is_basic[entering] = False, True
    basis.head[r] = entering
    basis.age[0] += 1
    lp.meter[SPENT] += 2 * m + work


@inner
def invert(lp: SmallLp, keeps_basis: bool) -> None:
    """Start from the slacks and bring the basic columns in again, but for dependent ones."""
    m, n, basis, vectors = lp.m, lp.n, lp.basis, lp.vectors
    wanted = vectors.alpha
    for j in range(n + m):
        wanted[j] = 0.0
    for k in range(m * m):
        basis.inverse[k] = 0.0
    for r in range(m):
        wanted[basis.head[r]] = 1.0 if keeps_basis else 0.0
        basis.head[r], basis.inverse[r * m + r], basis.weights[r] = n + r, -1.0, 1.0
    for j in range(n):
        if wanted[j]:
            add_line(vectors.shift, 1.0, lp.columns, j)
            solve_shift(lp)
            best, size = -1, LEAST_PIVOT
            for r in range(m):
                if not wanted[basis.head[r]] and abs(vectors.column[r]) > size:
                    best, size = r, abs(vectors.column[r])
            if best >= 0:
                exchange(lp, best, j)
    basis.age[0] = 0
    lp.meter[SPENT] += m * m // 4
