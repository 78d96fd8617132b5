"""Describes a two-stage model: its first stage, and the blocks that the rest then falls into."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from mipblocks.common.arrays import (
    Bools,
    Floats,
    Ints,
    Sparse,
    distinct_values,
    per_row,
    row_of_entries,
)
from mipblocks.model import BORDER, Decomposition, Model
from mipblocks.model.colours import colour_of, coloured, sum_by
from mipblocks.structure.graph import components
from mipblocks.structure.row_kinds import binary_columns
from mipblocks.structure.tuning import BLOCKS

# How a block's cost can be bounded exactly: by boxes around the first stage, by the one point of a
# binary first stage, or by its LP.
IN_CELLS, AT_POINTS, BY_LP = range(3)


@dataclass(frozen=True, eq=False)
class Stages:
    """Rows and columns of the ``first`` stage have the block `BORDER`."""

    model: Model
    first: Bools

    @cached_property
    def _labels(self) -> Ints:
        matrix, rows = self.model.matrix, self.model.n_rows
        is_first = per_row(matrix, np.logical_and, self.first[matrix.indices], True)
        is_unused = np.bincount(matrix.indices, minlength=len(self.first)) == 0
        cut = np.concatenate([is_first, self.first | is_unused])
        labels = np.full(rows + len(self.first), BORDER)
        labels[~cut] = np.unique(components(self.model, cut)[~cut], return_inverse=True)[1]
        return labels

    @property
    def row_block(self) -> Ints:
        return self._labels[: self.model.n_rows]

    @property
    def column_block(self) -> Ints:
        return self._labels[self.model.n_rows :]

    @cached_property
    def blocks(self) -> int:
        return int(self._labels.max(initial=BORDER)) + 1

    @cached_property
    def shares(self) -> Floats:
        """Each block's share of the blocks' nonzeros."""
        sizes = np.bincount(self.row_block + 1, np.diff(self.model.matrix.indptr))[1:]
        return np.asarray(sizes / max(sizes.sum(), 1))

    @cached_property
    def technology(self) -> Sparse:
        """The first stage's entries in the blocks' rows."""
        matrix = self.model.matrix.copy()
        matrix.data *= self.first[matrix.indices] & (self.row_block[row_of_entries(matrix)] >= 0)
        matrix.eliminate_zeros()
        return matrix

    @cached_property
    def links(self) -> tuple[Ints, Ints]:
        """The pairs of a block and a linking column in it, sorted."""
        blocks, width = self.row_block[row_of_entries(self.technology)], len(self.first)
        return np.divmod(distinct_values(blocks * width + self.technology.indices), width)

    @cached_property
    def support(self) -> Ints:
        """One number for blocks with the same linking columns, and very likely for no others."""
        block, column = self.links
        return np.unique(sum_by(block, colour_of(column), self.blocks), return_inverse=True)[1]

    @cached_property
    def regime(self) -> Ints:
        own, (block, column) = self.column_block >= 0, self.links
        is_integer = np.bincount(self.column_block[own], self.model.integer[own], self.blocks) > 0
        is_binary = np.bincount(block, ~binary_columns(self.model)[column], self.blocks) == 0
        return np.select([~is_integer, is_binary], [BY_LP, AT_POINTS], IN_CELLS)

    @cached_property
    def tenders(self) -> tuple[Ints, Ints, Floats]:
        """The linked rows of blocks in cells, the first-stage sum that each sees, and its factor.

        Such a block depends on nothing but those sums (Ahmed, Tawarmalani and Sahinidis, 2004).
        Rows with one number are equal only very likely.
        """
        is_linked = np.diff(self.technology.indptr) > 0
        in_cells = np.append(self.regime, BY_LP)[self.row_block] == IN_CELLS
        rows = np.flatnonzero(is_linked & in_cells)
        part = self.technology[rows]
        factor = part.data[part.indptr[:-1]]
        entries = coloured(part, part.data / factor[row_of_entries(part)])
        colours = entries @ colour_of(np.arange(len(self.first)))
        return rows, np.unique(colours, return_inverse=True)[1], factor

    @cached_property
    def cell_dimension(self) -> int:
        """The most tenders that one block depends on."""
        rows, tender, _ = self.tenders
        pairs = distinct_values(self.row_block[rows] * len(rows) + tender)
        return int(np.bincount(pairs // max(len(rows), 1)).max(initial=0))


def stages_of(decomposition: Decomposition) -> Stages:
    """The first stage is what links the blocks or stands in the border.

    Beside a single block it is the integer columns, as in Benders's own paper.
    """
    model, first = decomposition.model, decomposition.column_block < 0
    first[model.matrix[decomposition.row_block == BORDER].indices] = True
    first |= model.integer & (decomposition.blocks == 1)
    return with_tiny_blocks_first(Stages(model, first))


def with_tiny_blocks_first(stages: Stages) -> Stages:
    """A few tiny blocks, such as the setups of the linking columns, belong to the first stage."""
    sizes = np.bincount(stages.column_block + 1)[1:]
    usual = np.median(sizes) if len(sizes) else 0
    is_tiny = np.append(BLOCKS.tiny_scenario * sizes <= usual, False)
    in_tiny = is_tiny[stages.column_block]
    is_few = 0 < in_tiny.sum() <= BLOCKS.most_tiny * stages.first.sum()
    return Stages(stages.model, stages.first | in_tiny) if is_few else stages
