"""Finds components and blocks in a model's graph, whose vertices are the rows and then columns."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.csgraph import breadth_first_order, connected_components

from mipblocks.common.arrays import Bools, Floats, Ints, Sparse, indicator_of
from mipblocks.common.caching import remembered
from mipblocks.model import BORDER, LINKING, Block, Decomposition, Model
from mipblocks.model.block import block_from


def ones(indices: NDArray[Any], indptr: NDArray[Any], width: int) -> Sparse:
    """A CSR matrix of ones that spends no memory on them."""
    values = np.broadcast_to(1.0, len(indices))
    return sparse.csr_array((values, indices, indptr), shape=(len(indptr) - 1, width))


@remembered
def graph_of(model: Model) -> Sparse:
    return bipartite(model.matrix)


def bipartite(rows: Sparse) -> Sparse:
    """The symmetric adjacency matrix, with the 32-bit indices that SciPy's routines want."""
    columns = rows.tocsc()
    indices = np.concatenate([rows.indices + rows.shape[0], columns.indices], dtype=np.int32)
    indptr = np.concatenate([rows.indptr, columns.indptr[1:] + rows.nnz], dtype=np.int32)
    return ones(indices, indptr, sum(rows.shape))


def distances(graph: Sparse, starts: Ints) -> Ints:
    """The number of edges from the nearest start to each vertex; -1 where there is no path.

    >>> distances(bipartite(sparse.csr_array([[1, 1, 0], [0, 1, 0]])), np.array([0])).tolist()
    [0, 2, 1, 1, -1]
    """
    size = graph.shape[0]
    indices = np.concatenate([graph.indices, starts], dtype=np.int32)
    indptr = np.concatenate([graph.indptr, [len(indices)]], dtype=np.int32)
    order, parent = breadth_first_order(ones(indices, indptr, size + 1), size)
    place = np.empty(size + 1, np.int64)
    place[order] = np.arange(len(order))
    parents, ends = place[parent[order[1:]]], [0]
    while ends[-1] < len(parents):  # a layer ends where the children of the last one do
        ends.append(int(parents.searchsorted(ends[-1], "right")))
    found = np.full(size, -1)
    found[order[1:]] = np.repeat(np.arange(len(ends) - 1), np.diff(ends))
    return found


def degrees(model: Model) -> tuple[Ints, Ints]:
    """The number of nonzeros in each row, and in each column."""
    counts = np.diff(graph_of(model).indptr).astype(np.int64)
    return counts[: model.n_rows], counts[model.n_rows :]


def components(model: Model, cut: Bools) -> Ints:
    """Each vertex's component once the ``cut`` vertices are gone; these stand alone."""
    graph = graph_of(model)
    degree = np.diff(graph.indptr)
    indptr = np.zeros_like(graph.indptr)
    np.cumsum(degree * ~cut, out=indptr[1:])
    # Without its outgoing arcs a vertex is a strong component, and SciPy need not transpose.
    rest = ones(graph.indices[np.repeat(~cut, degree)], indptr, len(cut))
    return np.asarray(connected_components(rest, connection="strong")[1], dtype=np.int64)


def on_odd_cycle(edges: Sparse) -> Bools:
    """The columns that cannot be signed so that each row of two entries has one of either sign."""
    return np.asarray(np.equal(*_signings(edges)))


def signed_components(edges: Sparse) -> tuple[Ints, Floats] | None:
    """Each column's component and such a sign, if there is one for all."""
    plain, turned = _signings(edges)
    if np.any(plain == turned):
        return None
    component = np.unique(np.minimum(plain, turned), return_inverse=True)[1]
    return component, np.where(plain < turned, 1.0, -1.0)


def _signings(edges: Sparse) -> tuple[Ints, Ints]:
    """The components of the columns and of their negatives, joined where they can be signed so."""
    count = edges.shape[1]
    at = edges.indptr[:-1][np.diff(edges.indptr) == 2]
    u, v = edges.indices[at], edges.indices[at + 1]
    flip = count * (edges.data[at] * edges.data[at + 1] > 0)
    arcs = (np.concatenate([u, u + count]), np.concatenate([v + flip, v + count - flip]))
    both_signs = sparse.csr_array((np.ones(2 * len(at)), arcs), shape=(2 * count, 2 * count))
    component = connected_components(both_signs, directed=False)[1]
    return component[:count], component[count:]


def block_columns(decomposition: Decomposition) -> Sparse:
    """The number of nonzeros that each block has in each column."""
    matrix = decomposition.model.matrix
    member = indicator_of(decomposition.row_block, decomposition.blocks).T.tocsr()
    return member @ ones(matrix.indices, matrix.indptr, matrix.shape[1])


def cut_of(decomposition: Decomposition) -> Bools:
    """The border rows and the linking columns."""
    return np.concatenate(
        [decomposition.row_block == BORDER, decomposition.column_block == LINKING]
    )


def in_order_of_appearance(labels: Ints) -> Ints:
    """Label each block by its first row, so that equal partitions get equal labels."""
    first = np.zeros(labels.max(initial=0) + 2, dtype=np.int64)
    first[labels[::-1]] = np.arange(len(labels))[::-1]
    return np.where(labels == BORDER, BORDER, first[labels])


def partition_key(decomposition: Decomposition) -> bytes:
    """Equal for decompositions that differ only in their blocks' numbers."""
    return in_order_of_appearance(decomposition.row_block).tobytes()


def submodel(model: Model, rows: Ints, columns: Ints) -> Model:
    """The part of a model in some rows and columns, without its objective's constant."""
    return Model(
        model.matrix[rows][:, columns],
        cost=model.cost[columns],
        row_lower=model.row_lower[rows],
        row_upper=model.row_upper[rows],
        lower=model.lower[columns],
        upper=model.upper[columns],
        integer=model.integer[columns],
        row_names=[model.row_names[i] for i in rows.tolist()],
        column_names=[model.column_names[j] for j in columns.tolist()],
    )


def block_of(decomposition: Decomposition, label: int) -> Block:
    """With the linking columns that it touches, and without names."""
    model, rows = decomposition.model, np.flatnonzero(decomposition.row_block == label)
    part = model.matrix[rows]
    columns, indices = np.unique(part.indices, return_inverse=True)
    matrix = sparse.csr_array((part.data, indices, part.indptr), (len(rows), len(columns)))
    return block_from(model, matrix, rows, columns, columns, ())
