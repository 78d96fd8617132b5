"""A decomposition's blocks, one at a time."""

import numpy as np
from scipy import sparse

from mipblocks.model import Block, Decomposition


def block_of(decomposition: Decomposition, label: int) -> Block:
    """With the linking columns that it touches, and without names."""
    model, rows = decomposition.model, np.flatnonzero(decomposition.row_block == label)
    part = model.matrix[rows]
    columns, indices = np.unique(part.indices, return_inverse=True)
    return Block(
        matrix=sparse.csr_array((part.data, indices, part.indptr), (len(rows), len(columns))),
        row_lower=model.row_lower[rows],
        row_upper=model.row_upper[rows],
        lower=model.lower[columns],
        upper=model.upper[columns],
        integer=model.integer[columns],
        columns=columns,
        column_names=(),
    )
