"""Merges blocks that share columns, for as long as they stay easy to price.

Each merger takes coupling rows out of the master and tightens the bound. Detection cannot know how
far that can go, since it builds no oracle.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.sparse.csgraph import reverse_cuthill_mckee

from mipblocks.common.arrays import Ints, row_of_entries
from mipblocks.common.stopping import check_limits
from mipblocks.model import BORDER, Block, Decomposition
from mipblocks.reformulate.tuning import MERGING
from mipblocks.simplify.steps import Step, places
from mipblocks.structure import block_of
from mipblocks.structure.graph import block_columns
from mipblocks.structure.products import affordable_product


@dataclass(frozen=True, eq=False)
class Merged(Step):
    """``target`` is the block that each earlier one has become part of."""

    target: Ints

    def relabel(self, row_block: Ints) -> Ints:
        return np.append(self.target, BORDER)[Decomposition(self.model, row_block).row_block]


def merge_linked_blocks(decomposition: Decomposition, is_easy: Callable[[Block], bool]) -> Merged:
    """Only the largest few are tried, so ``is_easy`` should leave room to spare."""
    before = decomposition.row_block
    target = np.arange(decomposition.blocks)
    for _ in range(MERGING.rounds):
        if decomposition.blocks < MERGING.fewest_blocks or not decomposition.linking_columns:
            break
        partner = _pairing(decomposition)
        labels = np.append(np.minimum(partner, np.arange(len(partner))), BORDER)
        merged = Decomposition(decomposition.model, labels[decomposition.row_block])
        entry_block = merged.row_block[row_of_entries(merged.model.matrix)]
        largest = np.argsort(-np.bincount(entry_block[entry_block >= 0]), kind="stable")
        is_long = np.bincount(merged.row_block + 1)[1:].mean() > MERGING.most_rows
        if is_long or merged.blocks == decomposition.blocks:
            break
        if not all(is_easy(block_of(merged, block)) for block in largest[: MERGING.samples]):
            break
        decomposition = merged
    target[before[before != BORDER]] = decomposition.row_block[before != BORDER]
    return Merged(decomposition.model, *places(decomposition.model), target)


def _pairing(decomposition: Decomposition) -> Ints:
    """Each block's partner, or itself: the neighbour with which it shares the most columns.

    Blocks choose in the order of a narrow band, so that a chain is paired from one end.
    """
    touches, count = block_columns(decomposition).sign().sorted_indices(), decomposition.blocks
    partner, free = np.arange(count), np.ones(count, dtype=bool)
    if (shared := affordable_product(touches, touches.T)) is None:
        return partner
    for b in reverse_cuthill_mckee(shared, symmetric_mode=True).tolist():
        if free[b]:
            check_limits()
            free[b] = False
            own = slice(shared.indptr[b], shared.indptr[b + 1])
            weights = shared.data[own] * free[shared.indices[own]]
            if weights.any():
                other = shared.indices[own][weights.argmax()]
                partner[b], partner[other], free[other] = other, b, False
    return partner
