"""Merges blocks that share columns, for as long as their decision diagrams stay small.

Each merger takes coupling rows out of the master and tightens the bound. Detection cannot know how
far that can go, since it builds no diagram.
"""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import reverse_cuthill_mckee

from mipblocks.common.arrays import Ints, row_of_entries
from mipblocks.common.stopping import checkpoint
from mipblocks.model import BORDER, Block, Decomposition
from mipblocks.solve.pricing.oracles.diagram.build import build
from mipblocks.solve.run.clock import Clock
from mipblocks.structure.integers import bounded_integers

FEWEST_BLOCKS = 20
ROUNDS = 2
SAMPLES = 3
SAMPLE_NODES = 40_000  # a tenth of what pricing accepts, since the other blocks go unchecked


def merge_linked_blocks(decomposition: Decomposition, clock: Clock) -> Decomposition:
    for _ in range(ROUNDS):
        if decomposition.blocks < FEWEST_BLOCKS or not decomposition.linking_columns:
            break
        partner = _pairing(decomposition)
        labels = np.append(np.minimum(partner, np.arange(len(partner))), BORDER)
        merged = Decomposition(decomposition.model, labels[decomposition.row_block])
        entry_block = merged.row_block[row_of_entries(merged.model.matrix)]
        largest = np.argsort(-np.bincount(entry_block[entry_block >= 0]), kind="stable")[:SAMPLES]
        if merged.blocks == decomposition.blocks or not all(
            _is_small(merged, block, clock) for block in largest
        ):
            break
        decomposition = merged
    return decomposition


def _pairing(decomposition: Decomposition) -> Ints:
    """Each block's partner, or itself: the neighbour with which it shares the most columns.

    Blocks choose in the order of a narrow band, so that a chain is paired from one end.
    """
    matrix, count = decomposition.model.matrix, decomposition.blocks
    block = decomposition.row_block[row_of_entries(matrix)]
    entries = np.ones(np.count_nonzero(block >= 0)), (block[block >= 0], matrix.indices[block >= 0])
    touches = sparse.csr_array(entries, shape=(count, matrix.shape[1])).sign()
    shared = sparse.csr_array(touches @ touches.T)
    partner, free = np.arange(count), np.ones(count, dtype=bool)
    for b in reverse_cuthill_mckee(shared, symmetric_mode=True).tolist():
        if free[b]:
            checkpoint()
            free[b] = False
            own = slice(shared.indptr[b], shared.indptr[b + 1])
            weights = shared.data[own] * free[shared.indices[own]]
            if weights.any():
                other = shared.indices[own][weights.argmax()]
                partner[b], partner[other], free[other] = other, b, False
    return partner


def _is_small(decomposition: Decomposition, block: int, clock: Clock) -> bool:
    model, rows = decomposition.model, np.flatnonzero(decomposition.row_block == block)
    columns = np.unique(model.matrix[rows].indices)
    described = bounded_integers(
        Block(
            matrix=model.matrix[rows][:, columns],
            row_lower=model.row_lower[rows],
            row_upper=model.row_upper[rows],
            lower=model.lower[columns],
            upper=model.upper[columns],
            integer=model.integer[columns],
            columns=columns,
            column_names=(),
        )
    )
    return described is not None and build(described, SAMPLE_NODES, clock) is not None
