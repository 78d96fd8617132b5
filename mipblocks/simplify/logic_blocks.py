"""Finds blocks for the rows that stand for logic, which no decomposition lists."""

from dataclasses import dataclass

import numpy as np

from mipblocks.common.arrays import Bools, Ints, per_row
from mipblocks.model import BORDER, LINKING, Decomposition, Model
from mipblocks.simplify.linear_form import LinearForm, linear_form
from mipblocks.simplify.steps import NEW
from mipblocks.structure.graph import components


@dataclass(frozen=True, eq=False)
class LinearFormInBlocks(LinearForm):
    """Rows that hang together join the one block that they touch, or form a new one."""

    def relabel(self, row_block: Ints) -> Ints:
        model, labels = self.model, super().relabel(row_block)
        given = Decomposition(model, labels)
        block = given.column_block[model.matrix.indices]
        is_linking = per_row(model.matrix, np.logical_or, block == LINKING, False)
        last = per_row(model.matrix, np.maximum, block, BORDER)
        first = per_row(model.matrix, np.minimum, np.where(block < 0, given.blocks, block), 0)
        movable: Bools = (self.rows == NEW) & ~is_linking & (first >= last)
        cut = np.concatenate([~movable, given.column_block != BORDER])
        group = components(model, cut)[: model.n_rows]
        low, high = np.full(len(cut), given.blocks), np.full(len(cut), BORDER)
        np.minimum.at(low, group, first)
        np.maximum.at(high, group, last)
        joined = np.where(low[group] == high[group], high[group], BORDER)
        joined = np.where(high[group] == BORDER, given.blocks + group, joined)
        return np.where(movable, joined, given.row_block)


def linear_form_in_blocks(model: Model) -> LinearFormInBlocks:
    """Raises `InputError` if the logic has no linear form."""
    step = linear_form(model)
    return LinearFormInBlocks(step.model, step.rows, step.columns, step.logic)
