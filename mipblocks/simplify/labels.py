"""Carries a decomposition from the user's rows to those of the standard form, and back."""

from collections.abc import Callable

import numpy as np

from mipblocks.common.arrays import Ints, Sparse, per_row, row_of_entries
from mipblocks.common.caching import remembered
from mipblocks.model import BORDER, Decomposition, Model
from mipblocks.simplify.standard_form import standard_form
from mipblocks.simplify.steps import Chain
from mipblocks.simplify.symmetry.breaking import without_symmetry_breaking
from mipblocks.simplify.symmetry.opening_costs import without_opening_costs
from mipblocks.simplify.tuning import STANDARD_FORM
from mipblocks.structure.graph import block_columns
from mipblocks.structure.products import has_entries

Form = Callable[[Decomposition], Chain]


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
        if is_linked or stays < STANDARD_FORM.kept_columns * np.count_nonzero(was_inside):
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
    if not len(rows := np.flatnonzero(is_gone)):
        return labels
    part = model.matrix[rows]
    remains = part[:, chain.columns[left]]
    labels[rows] = _holders(remains, block_columns(plain).T.tocsr()[left])
    # What spoke only of columns that are gone follows the rows that use those.
    if (is_bare := np.diff(remains.indptr) == 0).any():
        so_far = Decomposition(model, labels)
        labels = so_far.row_block.copy()
        labels[rows[is_bare]] = _holders(part[is_bare], block_columns(so_far).T.tocsr())
    return labels


def _holders(rows: Sparse, blocks: Sparse) -> Ints:
    """For each row the last block that touches all of its columns, or the border.

    ``blocks`` lists those of each column. Only the blocks of a row's rarest column can hold it.
    """
    count, width = np.diff(blocks.indptr).astype(np.int64), rows.shape[1]
    keys = per_row(rows, np.minimum, count[rows.indices] * width + rows.indices, 0)
    choices, rarest = np.divmod(keys, max(width, 1))
    tries = np.minimum(choices, 1 + STANDARD_FORM.holder_work // max(rows.nnz, 1))
    row = np.arange(len(tries)).repeat(tries)
    entries = blocks.indptr[rarest[row] + 1] - tries.cumsum()[row] + np.arange(len(row))
    block = blocks.indices[entries]
    part, holders = rows[row], np.full(len(tries), BORDER)
    touches = has_entries(blocks, part.indices, block[row_of_entries(part)])
    holds = per_row(part, np.logical_and, touches, False)
    np.maximum.at(holders, row[holds], block[holds])
    return holders
