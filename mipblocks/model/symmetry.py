"""Finds classes of identical blocks. Colours propose a mapping and an exact comparison decides."""

from typing import Protocol

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Ints, Sparse
from mipblocks.common.stopping import check_limits
from mipblocks.model.block import BORDER, LINKING
from mipblocks.model.colours import (
    Colours,
    TieBreaker,
    colour_of,
    coloured,
    group_colours,
    mix,
    refine_once,
    sort_by,
)
from mipblocks.model.mip import Model
from mipblocks.model.tuning import TIES


class Labelled(Protocol):
    """A `Decomposition`, which itself asks here how many of its blocks are distinct."""

    @property
    def model(self) -> Model: ...
    @property
    def row_block(self) -> Ints: ...
    @property
    def column_block(self) -> Ints: ...
    @property
    def blocks(self) -> int: ...


def identical_blocks(decomposition: Labelled) -> list[Ints]:
    """One array for each class of identical blocks, in the order of their first blocks.

    Row ``k`` of an array lists the model's columns of copy ``k``. Columns at the same position
    agree exactly in cost, bounds, type and border coefficients, and the copies have the same rows
    in them. A block that touches a linking column is a class by itself, and a block with no
    column of its own is in no class. Blocks so regular that the search for a mapping runs out of
    work stay apart, which is always safe.

    >>> from mipblocks import Decomposition
    >>> two_bins = Model([[2, 3, 0, 0], [0, 0, 3, 2], [1, 0, 0, 1]], row_upper=[4, 4, 1])
    >>> identical_blocks(Decomposition(two_bins, np.array([0, 1, -1])))[0].tolist()
    [[0, 1], [3, 2]]
    """
    leader, image = match_blocks(decomposition)
    block = decomposition.column_block
    own = np.flatnonzero(block >= 0)
    place = np.argsort(np.argsort(leader, kind="stable"))
    own = own[np.argsort(place[block[own]] * len(block) + image[own])]
    starts = np.flatnonzero(np.diff(leader[block[own]], prepend=-1))
    copies = np.bincount(leader)[leader[block[own[starts]]]]
    classes = np.split(own, starts[1:]) if len(own) else []
    return [columns.reshape(count, -1) for columns, count in zip(classes, copies, strict=True)]


def match_blocks(decomposition: Labelled) -> tuple[Ints, Ints]:
    """The first block identical to each block, and each column's counterpart in that block."""
    blocks = _Blocks(decomposition)
    leader, image = np.arange(blocks.count), np.arange(len(blocks.of_column))
    rows, columns = blocks.first_colours()
    pending = blocks.self_contained()
    if np.array_equal(_leaders(blocks.invariants(rows, columns), pending), leader):
        return leader, image
    ties = TieBreaker(blocks.inner, blocks.of_row, blocks.of_column, blocks.count)
    rows, columns = refine_once(ties.graph, rows, columns)
    thorough = False  # the first pass leaves ties in their given order, which nearly always does
    while pending.any() and ties.rounds_left > 0:
        check_limits()
        ties.rounds_left -= TIES.comparison
        proposed = _leaders(blocks.invariants(rows, columns), pending)
        may_repeat = proposed != np.arange(blocks.count)
        if not may_repeat.any():
            break
        order = ties.broken(rows, columns, proposed) if thorough else columns
        same, counterpart = blocks.compare(proposed, order)
        same &= may_repeat
        leader[same] = proposed[same]
        image = np.where(np.append(same, [False, False])[blocks.of_column], counterpart, image)
        pending = may_repeat & ~same
        if not thorough and pending.any():
            pending[proposed[pending]] = thorough = True
            rows, columns = ties.stable(rows, columns)
    return leader, image


class _Blocks:
    def __init__(self, decomposition: Labelled) -> None:
        self.model = model = decomposition.model
        self.count = decomposition.blocks
        self.of_column = decomposition.column_block
        inside = decomposition.row_block != BORDER
        self.of_row = decomposition.row_block[inside]
        self.inner, self.border = model.matrix[inside], model.matrix[~inside]
        self.row_data = (model.row_lower[inside], model.row_upper[inside])
        self.column_data = (model.cost, model.lower, model.upper, model.integer)

    def self_contained(self) -> Bools:
        """The blocks that have columns, none of them linking."""
        linked = self.of_row[abs(self.inner) @ (self.of_column == LINKING) > 0]
        alone = np.bincount(self.of_column[self.of_column >= 0], minlength=self.count) > 0
        alone[linked] = False
        return alone

    def first_colours(self) -> tuple[Colours, Colours]:
        border_rows = colour_of(np.arange(self.border.shape[0]))
        in_border = coloured(self.border, self.border.data).T @ border_rows
        return colour_of(*self.row_data), mix(colour_of(*self.column_data) + in_border)

    def invariants(self, rows: Colours, columns: Colours) -> Colours:
        return group_colours(self.of_row, rows, self.of_column, columns, self.count)

    def compare(self, leader: Ints, colours: Colours) -> tuple[Bools, Ints]:
        """Which blocks equal their leaders when columns are paired by colour, and that pairing."""
        image, same = _pair(self.of_column, colours, leader)
        inner = self.inner
        mapped = sparse.csr_array((inner.data, image[inner.indices], inner.indptr), inner.shape)
        positions = colour_of(np.arange(len(image)))
        row_colours = colour_of(*self.row_data) + coloured(mapped, mapped.data) @ positions
        row_image, same_rows = _pair(self.of_row, row_colours, leader)
        same &= same_rows
        by_column = self.border.T.tocsr()
        wrong_rows = _differ(mapped, inner[row_image])
        wrong_columns = _differ(by_column, by_column[image])
        for values in self.row_data:
            wrong_rows |= values != values[row_image]
        for data in self.column_data:
            wrong_columns |= data != data[image]
        same[self.of_row[wrong_rows]] = False
        same[self.of_column[wrong_columns]] = False
        return same, image


def _leaders(invariants: Colours, pending: Bools) -> Ints:
    """For each pending block the first pending one with its invariant; for the others, itself."""
    leader, among = np.arange(len(pending)), np.flatnonzero(pending)
    _, first, group = np.unique(invariants[among], return_index=True, return_inverse=True)
    leader[among] = among[first[group]]
    return leader


def _pair(block: Ints, colours: Colours, leader: Ints) -> tuple[Ints, Bools]:
    """Map each block's members one to one onto its leader's by rank of colour, if sizes agree."""
    members = sort_by(block, colours)
    sizes = np.bincount(block[members], minlength=len(leader))
    starts, fits = np.cumsum(sizes) - sizes, sizes == sizes[leader]
    shift = np.where(fits, starts[leader] - starts, 0)
    image = np.arange(len(block))
    image[members] = members[np.arange(len(members)) + shift[block[members]]]
    return image, fits


def _differ(first: Sparse, second: Sparse) -> Bools:
    """The rows in which two matrices are not exactly equal."""
    return np.asarray(np.diff((first != second).indptr) > 0)
