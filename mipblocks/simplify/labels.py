"""A decomposition in the user's rows, and the same one in those of the standard form."""

from collections.abc import Callable

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Ints
from mipblocks.common.caching import remembered
from mipblocks.model import BORDER, Decomposition, Model
from mipblocks.simplify.standard_form import standard_form
from mipblocks.simplify.steps import Chain
from mipblocks.simplify.symmetry.breaking import without_symmetry_breaking
from mipblocks.simplify.symmetry.opening_costs import without_opening_costs
from mipblocks.structure.graph import block_columns, ones

Form = Callable[[Decomposition], Chain]

KEPT_SHARE = 0.9  # of the blocks' columns; presolve may rightly leave a few to the master


def as_written(decomposition: Decomposition) -> Chain:
    return Chain.at(decomposition.model)


@remembered
def simplified(decomposition: Decomposition) -> Chain:
    """The steps to the standard form, unless they would undo the decomposition."""
    chain = standard_form(decomposition.model)
    if chain.steps:
        plain, kept = chain.carry(decomposition), chain.columns >= 0
        was_inside = decomposition.column_block[chain.columns[kept]] != BORDER
        stays = np.count_nonzero(plain.column_block[kept][was_inside] != BORDER)
        is_linked = plain.linking_columns > decomposition.linking_columns
        if is_linked or stays < KEPT_SHARE * np.count_nonzero(was_inside):
            return as_written(decomposition)
    return chain


@remembered
def symmetric(decomposition: Decomposition) -> Chain:
    """The same, and then those steps that make blocks identical again."""
    chain = simplified(decomposition)
    for restore_symmetry in (without_symmetry_breaking, without_opening_costs):
        if not chain.model.logic and (step := restore_symmetry(chain.carry(decomposition))):
            chain = chain.then(step)
    return chain


def in_users_rows(model: Model, chain: Chain, plain: Decomposition) -> Ints:
    """Each row's block. A row that is gone joins one that has all that is left of its columns."""
    labels, is_gone = np.full(model.n_rows, BORDER), np.ones(model.n_rows, dtype=bool)
    kept, left = chain.rows >= 0, np.flatnonzero(chain.columns >= 0)
    labels[chain.rows[kept]], is_gone[chain.rows[kept]] = plain.row_block[kept], False
    rows = np.flatnonzero(is_gone)
    part = model.matrix[rows]
    labels[rows] = _holders(part[:, chain.columns[left]], block_columns(plain)[:, left])
    # What spoke only of columns that are gone follows the rows that use those.
    if (lonely := np.diff(part[:, chain.columns[left]].indptr) == 0).any():
        so_far = Decomposition(model, labels)
        labels = so_far.row_block.copy()
        labels[rows[lonely]] = _holders(part[lonely], block_columns(so_far))
    return labels


def _holders(rows: sparse.csr_array, blocks: sparse.csr_array) -> Ints:
    """For each row a block that touches all of its columns, or the border."""
    length = np.diff(rows.indptr)
    touches = ones(blocks.indices, blocks.indptr, blocks.shape[1])
    shared = (ones(rows.indices, rows.indptr, rows.shape[1]) @ touches.T).tocoo()
    whole = shared.data == length[shared.row]
    holders = np.full(len(length), BORDER)
    np.maximum.at(holders, shared.row[whole], shared.col[whole])
    return holders
