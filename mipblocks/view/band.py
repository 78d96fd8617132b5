"""Orders a matrix's rows so that its nonzeros gather along the diagonal."""

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from mipblocks.common.arrays import Floats, Ints, Sparse, extremes_in_rows
from mipblocks.common.orders import breadth_first, ranks

SWEEPS = 20


def band_positions(pattern: Sparse) -> Ints:
    """The position of each row of a 0-1 matrix.

    A breadth-first search from a far end of each connected component gives the rough order. Then
    each row moves, a few times over, to the centre of its columns, and each column to the centre
    of its rows. The time is about linear in the nonzeros.
    """
    rows = pattern.shape[0]
    if pattern.nnz == 0:
        return np.arange(rows)
    graph = sparse.block_array([[None, pattern], [pattern.T, None]], format="csr")
    components, component = csgraph.connected_components(graph, directed=False)
    visits = np.arange(len(component))[::-1]
    for _ in range(2):
        farthest = np.zeros(components, dtype=np.int64)
        farthest[component[visits]] = visits
        visits = breadth_first(graph, farthest)
    positions = ranks(component[:rows], np.argsort(visits)[:rows])
    transposed = pattern.T.tocsr()
    for _ in range(SWEEPS):
        centres = mean_over(pattern, mean_over(transposed, positions))
        positions = ranks(component[:rows], centres)
    return positions


def mean_over(pattern: Sparse, values: Ints | Floats) -> Floats:
    """For each row of a 0-1 matrix, the mean of its columns' values; 0 for an empty row."""
    means: Floats = pattern @ values / np.maximum(np.diff(pattern.indptr), 1)
    return means


def extremes_over(pattern: Sparse, positions: Ints) -> tuple[Ints, Ints]:
    """For each row, the first and last of its columns' positions; beyond all for an empty row."""
    return extremes_in_rows(pattern, positions[pattern.indices], positions.max(initial=0) + 1)
