"""Decides where each row and column of a decomposition is drawn.

Border rows are on top, and the blocks run down the diagonal. Linking columns are on the left, but
those of a staircase stand between the blocks that they link. Master columns are on the right.
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from mipblocks.common.arrays import (
    Bools,
    Floats,
    Ints,
    Sparse,
    extremes_in_rows,
    indicator_of,
    row_of_entries,
)
from mipblocks.common.orders import breadth_first, ranks
from mipblocks.model import BORDER, LINKING, Decomposition
from mipblocks.model.indices.block_values import block_values
from mipblocks.model.indices.families import families_in_names

SWEEPS = 20


@dataclass(frozen=True)
class Layout:
    """Positions by row and column. A box is a row of four numbers: left, top, right, bottom."""

    row_position: Ints
    column_position: Ints
    block_boxes: Ints
    linking_boxes: Ints


def lay_out(decomposition: Decomposition, block_class: Ints) -> Layout:
    """Blocks go by class, and then in the order of a staircase or of their index, or by size."""
    row_block, column_block = decomposition.row_block, decomposition.column_block
    blocks, linking = decomposition.blocks, column_block == LINKING
    pattern = decomposition.model.matrix.astype(bool).astype(np.float64)
    inner = _part(pattern, row_block >= 0, column_block != BORDER)
    membership = indicator_of(row_block, blocks).T.tocsr()
    touched = (membership @ inner).T.tocsr()
    if staircase := _staircase(inner, membership, touched, linking, block_class):
        band, block_rank, steps = staircase
    else:
        band = band_positions(_part(inner, row_block >= 0, ~linking))
        index = block_values(decomposition)
        block_rank = ranks(block_class, index.rank if index else -np.diff(membership.indptr))
        steps = np.zeros_like(linking)

    # Block b has the column slot 2b, and the steps that start in it have the next one.
    first, last = extremes_over(touched, block_rank)
    row_slot = np.append(block_rank, -1)[row_block]
    column_slot = np.select(
        [steps, linking, column_block == BORDER], [2 * first + 1, -1, 2 * blocks], 2 * first
    )
    named, height = families_in_names(decomposition.model), len(row_block)
    family = named.family[:height] * ((row_block == BORDER) & named.tell_rows_apart)
    rows, columns = _positions(pattern, row_slot, column_slot, ranks(row_slot, band), family)

    tops = np.searchsorted(np.sort(row_slot), np.arange(blocks + 1))
    lefts = np.searchsorted(np.sort(column_slot), np.arange(2 * blocks + 1))
    boxes = np.column_stack([lefts[:-1:2], tops[:-1], lefts[1::2], tops[1:]])
    reach = np.arange(blocks)
    np.maximum.at(reach, first[steps], last[steps])
    step_boxes = np.column_stack([lefts[1::2], tops[:-1], lefts[2::2], tops[reach + 1]])
    linking_boxes = np.vstack([[0, tops[0], lefts[0], tops[-1]], step_boxes])
    wide = linking_boxes[:, 2] > linking_boxes[:, 0]
    return Layout(rows, columns, boxes[block_rank], linking_boxes[wide])


def _staircase(
    inner: Sparse, membership: Sparse, touched: Sparse, linking: Bools, block_class: Ints
) -> tuple[Ints, Ints, Bools] | None:
    """Row positions, block ranks and steps, if most linking columns join neighbouring blocks."""
    spread = np.diff(touched.indptr)
    narrow = spread <= max(2, membership.shape[0] // 3)
    if 2 * np.count_nonzero(linking & narrow) <= np.count_nonzero(linking):
        return None
    band = band_positions(_part(inner, np.ones(inner.shape[0], dtype=bool), narrow))
    block_rank = ranks(block_class, mean_over(membership, band))
    first, last = extremes_over(touched, block_rank)
    steps = linking & narrow & (last - first + 1 == spread)
    return (band, block_rank, steps) if 2 * steps.sum() > linking.sum() else None


def _positions(
    pattern: Sparse, row_slot: Ints, column_slot: Ints, rows: Ints, family: Ints
) -> tuple[Ints, Ints]:
    """Order the border by family and after the blocks' rows, and then the blocks after that."""
    in_border, every_column = row_slot < 0, np.ones(pattern.shape[1], dtype=bool)
    border = _part(pattern, in_border, every_column)
    inner = _part(pattern, ~in_border, every_column)
    border_columns, inner_columns = border.T.tocsr(), inner.T.tocsr()

    columns = ranks(column_slot, *extremes_over(inner_columns, rows))
    length_class = np.frexp(np.diff(border.indptr))[1]
    own = _part(border, in_border, column_slot >= 0)
    start, _ = extremes_over(own, columns)
    rows = ranks(row_slot, family, -length_class, np.where(in_border, start, rows))

    anchor, _ = extremes_over(border_columns, rows)
    anchored = _follows_border(column_slot, anchor, int(in_border.sum()))
    pull = mean_over(_part(inner, ~in_border, anchored & (anchor < in_border.sum())), anchor + 1)
    rows = ranks(row_slot, pull, rows)
    first, last = extremes_over(inner_columns, rows)
    return rows, ranks(column_slot, np.where(anchored, anchor, 0), first, last, anchor)


def _follows_border(column_slot: Ints, anchor: Ints, border_rows: int) -> Bools:
    """Whether each column's slot meets the border about row by row, as in an assignment.

    Sorted by their first border row, such columns draw a diagonal in the border above each block.
    """
    slot = column_slot + 1
    met = np.unique((slot * border_rows + anchor)[anchor < border_rows]) // max(border_rows, 1)
    width = np.bincount(slot)
    rows_met = np.bincount(met, minlength=len(width))
    follows: Bools = ((4 * rows_met >= width) & (2 * rows_met >= border_rows))[slot]
    return follows


def _part(pattern: Sparse, rows: Bools, columns: Bools) -> Sparse:
    """The entries in these rows and columns, in a matrix of the same shape."""
    part = pattern.copy()
    part.data *= rows[row_of_entries(pattern)] & columns[pattern.indices]
    part.eliminate_zeros()
    return part


def band_positions(pattern: Sparse) -> Ints:
    """Positions for the rows of a 0-1 matrix that gather its nonzeros along the diagonal.

    A breadth-first search from a far end of each connected component gives the rough order. Then
    each row moves, a few times over, to the centre of its columns, and each column to the centre
    of its rows. The time is about linear in the nonzeros.
    """
    rows = pattern.shape[0]
    if pattern.nnz == 0:
        return np.arange(rows)
    graph = sparse.block_array([[None, pattern], [pattern.T, None]], format="csr")
    components, component = csgraph.connected_components(graph, directed=False)
    visits = np.arange(len(component))[::-1]
    for _ in range(2):
        farthest = np.zeros(components, dtype=np.int64)
        farthest[component[visits]] = visits
        visits = breadth_first(graph, farthest)
    positions = ranks(component[:rows], np.argsort(visits)[:rows])
    transposed = pattern.T.tocsr()
    for _ in range(SWEEPS):
        centres = mean_over(pattern, mean_over(transposed, positions))
        positions = ranks(component[:rows], centres)
    return positions


def mean_over(pattern: Sparse, values: Ints | Floats) -> Floats:
    """For each row of a 0-1 matrix, the mean of its columns' values; 0 for an empty row."""
    means: Floats = pattern @ values / np.maximum(np.diff(pattern.indptr), 1)
    return means


def extremes_over(pattern: Sparse, positions: Ints) -> tuple[Ints, Ints]:
    """For each row, the first and last of its columns' positions; beyond all for an empty row."""
    return extremes_in_rows(pattern, positions[pattern.indices], positions.max(initial=0) + 1)
