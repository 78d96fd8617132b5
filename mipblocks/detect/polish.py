"""Makes small repairs to a decomposition. Each function gives new labels for the rows."""

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Ints, per_row, row_of_entries
from mipblocks.detect.tuning import SEARCH
from mipblocks.model import BORDER, LINKING, Decomposition
from mipblocks.structure.graph import block_columns


def absorbed(start: Decomposition, movable: Bools | None = None) -> Ints:
    """Move the border rows that touch one block into it, unless that would make new links."""
    border = start.row_block == BORDER
    rows = np.flatnonzero(border if movable is None else border & movable)
    matrix, none = start.model.matrix[rows], start.blocks
    block, row = start.column_block[matrix.indices], row_of_entries(matrix)
    target = per_row(matrix, np.maximum, block, BORDER)
    alone = target == per_row(matrix, np.minimum, np.where(block < 0, none, block), none)
    # Of the blocks that would gain the same master column, only the first may.
    claims = alone[row] & (block == BORDER)
    owner = np.full(start.model.n_columns, none)
    np.minimum.at(owner, matrix.indices[claims], target[row[claims]])
    alone[row[claims & (owner[matrix.indices] != target[row])]] = False
    labels = start.row_block.copy()
    labels[rows[alone]] = target[alone]
    return labels


def without_tiny_blocks(start: Decomposition) -> Ints:
    """Merge each tiny block into the one it shares most columns with; the others, into one."""
    inside, columns = start.row_block != BORDER, block_columns(start)
    size = columns.sum(axis=1)
    own = np.bincount(start.column_block[start.column_block >= 0], minlength=start.blocks)
    tiny = (size < SEARCH.tiny_block * (size @ size) / max(1, size.sum())) | (own == 0)
    if tiny.all() or not tiny.any():
        return start.row_block
    target = np.where(tiny, tiny.argmax(), np.arange(start.blocks))
    # One host for each linking column keeps the work linear.
    entries, host = columns.tocoo(), np.full(start.model.n_columns, BORDER)
    host[entries.col[~tiny[entries.row]]] = entries.row[~tiny[entries.row]]
    shared = tiny[entries.row] & (start.column_block == LINKING)[entries.col]
    shared &= host[entries.col] != BORDER
    pairs = entries.row[shared], host[entries.col[shared]]
    votes = sparse.coo_array((entries.data[shared], pairs), shape=(start.blocks, start.blocks))
    votes.sum_duplicates()
    order = np.argsort(votes.data, kind="stable")
    target[votes.row[order]] = votes.col[order]
    return np.where(inside, target[start.row_block], BORDER)


def packed(start: Decomposition, count: int) -> Ints:
    """Merge neighbouring blocks into exactly ``count`` of about equal numbers of rows."""
    inside = start.row_block != BORDER
    rows = np.bincount(start.row_block[inside])
    steps = np.arange(1, count)
    opens = np.searchsorted(np.cumsum(rows) - rows / 2, steps * rows.sum() / count)
    # No group may be empty, however uneven the blocks are.
    opens = np.maximum.accumulate(np.clip(opens - steps, 0, start.blocks - count)) + steps
    return np.where(inside, np.searchsorted(opens, start.row_block, side="right"), BORDER)
