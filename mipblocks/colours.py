"""Colour refinement: rows and columns get 64-bit hashes that do not depend on their order.

Equal surroundings give equal colours. The converse is only likely, so a colour is never a proof.
"""

from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import sparse

from mipblocks.arrays import Ints, Sparse

Colours: TypeAlias = NDArray[np.uint64]


def mix(colours: Colours) -> Colours:
    """Spread every bit over the whole word, so that sums of colours rarely collide."""
    colours = (colours + np.uint64(0x9E3779B97F4A7C15)) * np.uint64(0xBF58476D1CE4E5B9)
    colours = (colours ^ (colours >> np.uint64(32))) * np.uint64(0x94D049BB133111EB)
    return colours ^ (colours >> np.uint64(29))


def colour_of(*features: ArrayLike) -> Colours:
    """One colour for each position of some equally long arrays of numbers."""
    colours = np.zeros(1, dtype=np.uint64)
    for feature in features:
        bits = (np.asarray(feature, dtype=np.float64) + 0.0).view(np.uint64)  # -0.0 becomes 0.0
        colours = mix(colours + (bits ^ (bits >> np.uint64(32))))
    return colours


def coloured(matrix: Sparse, values: ArrayLike) -> Sparse:
    """The pattern of a CSR matrix, with the colours of ``values`` as its entries."""
    entries = colour_of(values) | np.uint64(1)
    return sparse.csr_array((entries, matrix.indices, matrix.indptr), shape=matrix.shape)


def refine_once(graph: Sparse, rows: Colours, columns: Colours) -> tuple[Colours, Colours]:
    """Let each row take in its columns' colours, and then each column its rows'."""
    rows = mix(rows + graph @ columns)
    return rows, mix(columns + graph.T @ rows)


def sum_by(groups: Ints, colours: Colours, size: int) -> Colours:
    """The colour of each group's multiset of colours. Negative groups are left out."""
    sums = np.zeros(size, dtype=np.uint64)
    np.add.at(sums, groups[groups >= 0], colours[groups >= 0])
    return sums
