"""Orders rows and vertices, for both detection and pictures."""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import breadth_first_order

from mipblocks.common.arrays import Floats, Ints, Sparse


def ranks(*keys: Ints | Floats) -> Ints:
    """The position of each element when sorted by the keys, the first one first.

    >>> ranks(np.array([1, 0, 1]), np.array([0.5, 9.0, 0.2])).tolist()
    [2, 0, 1]
    """
    return positions_in(np.lexsort(keys[::-1]))


def positions_in(order: Ints) -> Ints:
    """The inverse of a permutation."""
    positions = np.empty(len(order), dtype=np.int64)
    positions[order] = np.arange(len(order))
    return positions


def breadth_first(graph: Sparse, sources: Ints) -> Ints:
    """The vertices as one search meets them, from an added vertex that leads to all sources."""
    root = graph.shape[0]
    indices = np.concatenate([graph.indices, sources], dtype=np.int32)
    indptr = np.concatenate([graph.indptr, [len(indices)]], dtype=np.int32)
    arcs = np.broadcast_to(1.0, len(indices))
    rooted = sparse.csr_array((arcs, indices, indptr), shape=(root + 1, root + 1))
    visits: Ints = breadth_first_order(rooted, root, return_predecessors=False)[1:]
    return visits
