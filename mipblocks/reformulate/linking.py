"""Gives each block its own copy of a linking column, and ties the copies by rows in the border."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Floats, row_of_entries
from mipblocks.model import BORDER, LINKING, Decomposition
from mipblocks.simplify.steps import Step, appended, derived, places


@dataclass(frozen=True, eq=False)
class Unlinked(Step):
    """The first copies keep their places, and the further ones come last."""

    def restore(self, x: Floats) -> Floats:
        return x[: self.columns.max(initial=-1) + 1]


def copy_linking_columns(decomposition: Decomposition) -> Unlinked:
    """The first copy keeps the cost and the border coefficients; each further one equals the last.

    A chain, rather than a star, keeps the master of a staircase banded.
    """
    model, matrix = decomposition.model, decomposition.model.matrix
    n = model.n_columns
    if not decomposition.linking_columns:
        return Unlinked(model, *places(model))
    entry_block = decomposition.row_block[row_of_entries(matrix)]
    shared = (decomposition.column_block[matrix.indices] == LINKING) & (entry_block != BORDER)
    keys = matrix.indices[shared].astype(np.int64) * decomposition.blocks + entry_block[shared]
    keys, copy_of_entry = np.unique(keys, return_inverse=True)
    original = keys // decomposition.blocks
    further = np.flatnonzero(original[1:] == original[:-1]) + 1
    column = original.copy()
    column[further] = n + np.arange(len(further))

    indices = matrix.indices.astype(np.int64)
    indices[shared] = column[copy_of_entry]
    width, ties = n + len(further), len(further)
    spread = sparse.csr_array((matrix.data, indices, matrix.indptr), shape=(model.n_rows, width))
    ends = np.column_stack([column[further - 1], column[further]]).ravel()
    coupling = sparse.csr_array(
        (np.tile([1.0, -1.0], ties), ends, 2 * np.arange(ties + 1)), shape=(ties, width)
    )
    source = np.concatenate([np.arange(n), original[further]])
    rows, cost = appended(model.n_rows, model.n_rows + ties), np.pad(model.cost, (0, ties))
    extended = derived(model, sparse.vstack([spread, coupling]), rows, source, cost=cost)
    return Unlinked(extended, rows, source)
