"""Defines a decomposition: the block of each row of a model. The columns follow from the rows."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from mipblocks.common import display
from mipblocks.common.arrays import Bools, Ints, renumbered, row_of_entries
from mipblocks.common.errors import InputError
from mipblocks.model.block import BORDER, LINKING
from mipblocks.model.mip import Model
from mipblocks.model.symmetry import match_blocks


@dataclass(frozen=True, eq=False, repr=False)
class Decomposition:
    """A bordered block-diagonal form of ``model``.

    ``row_block`` gives each row's block, or -1 for the border. Blocks are renumbered from 0
    without gaps, in the order of their labels. ``detector`` says how it was made.
    ``open_rows`` marks the rows that a partial decomposition leaves to detection; until it is
    completed they count as border.
    """

    model: Model
    row_block: Ints
    detector: str = "given"
    score: float | None = None
    open_rows: Bools | None = None

    def __post_init__(self) -> None:
        labels = np.asarray(self.row_block)
        whole = labels.dtype.kind in "iu" or labels.size == 0
        if labels.shape != (self.model.n_rows,) or not whole:
            raise InputError(
                f"row_block must hold one integer for each of {self.model.n_rows} rows"
            )
        if self.open_rows is not None:
            open_rows = np.array(self.open_rows)
            if open_rows.shape != labels.shape or (open_rows.size and open_rows.dtype != bool):
                raise InputError(f"open_rows must hold one boolean for each of {len(labels)} rows")
            open_rows = open_rows.astype(bool)
            open_rows.flags.writeable = False
            object.__setattr__(self, "open_rows", open_rows)
            labels = np.where(open_rows, BORDER, labels.astype(np.int64))
        row_block = renumbered(labels)
        row_block.flags.writeable = False
        object.__setattr__(self, "row_block", row_block)

    @cached_property
    def column_block(self) -> Ints:
        """Each column's block, -1 for a master column, or -2 for a linking column."""
        matrix = self.model.matrix
        blocks = self.row_block[row_of_entries(matrix)]
        columns, blocks = matrix.indices[blocks >= 0], blocks[blocks >= 0]
        column_block = np.full(self.model.n_columns, BORDER)
        column_block[columns] = blocks
        column_block[columns[column_block[columns] != blocks]] = LINKING
        return column_block

    @property
    def blocks(self) -> int:
        return int(self.row_block.max(initial=BORDER)) + 1

    @property
    def border_rows(self) -> int:
        return int(np.count_nonzero(self.row_block == BORDER))

    @property
    def linking_columns(self) -> int:
        return int(np.count_nonzero(self.column_block == LINKING))

    @property
    def master_columns(self) -> int:
        return int(np.count_nonzero(self.column_block == BORDER))

    @cached_property
    def white(self) -> float:
        """The share of the matrix outside the blocks, the border rows and the linking columns."""
        rows = np.bincount(self.row_block[self.row_block >= 0], minlength=self.blocks)
        columns = np.bincount(self.column_block[self.column_block >= 0], minlength=self.blocks)
        white = rows @ (self.model.n_columns - self.linking_columns - columns)
        return float(white / max(1, self.model.n_rows * self.model.n_columns))

    @cached_property
    def distinct_blocks(self) -> int:
        """The number of blocks when identical ones count once."""
        return len(np.unique(match_blocks(self)[0]))

    def _repr_png_(self) -> bytes:
        return display.png(self)

    def __repr__(self) -> str:
        return (
            f"<Decomposition by {self.detector}: {self.blocks} blocks, {self.border_rows} border "
            f"rows, {self.linking_columns} linking columns>"
        )


def in_model(decomposition: Decomposition, model: Model) -> Decomposition:
    """The same blocks in a model with the same rows, such as the scaled one."""
    return decomposition if decomposition.model is model else replace(decomposition, model=model)
