"""Gives rows and columns 64-bit hashes that do not depend on their order (colour refinement).

Equal surroundings give equal colours. The converse is only likely, so a colour is never a proof.
"""

from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import sparse

from mipblocks.common.arrays import Bools, Ints, Sparse, distinct_values
from mipblocks.common.stopping import check_limits
from mipblocks.model.tuning import TIES

Colours: TypeAlias = NDArray[np.uint64]


def mix(colours: Colours) -> Colours:
    """Spread every bit over the whole word, so that sums of colours rarely collide."""
    colours = (colours + np.uint64(0x9E3779B97F4A7C15)) * np.uint64(0xBF58476D1CE4E5B9)
    colours = (colours ^ (colours >> np.uint64(32))) * np.uint64(0x94D049BB133111EB)
    return colours ^ (colours >> np.uint64(29))


def colour_of(*features: ArrayLike) -> Colours:
    """One colour for each position of some equally long arrays of numbers."""
    colours = np.zeros(1, dtype=np.uint64)
    for feature in features:
        bits = (np.asarray(feature, dtype=np.float64) + 0.0).view(np.uint64)  # -0.0 becomes 0.0
        colours = mix(colours + (bits ^ (bits >> np.uint64(32))))
    return colours


def coloured(matrix: Sparse, values: ArrayLike) -> Sparse:
    """The pattern of a CSR matrix, with the colours of ``values`` as its entries."""
    entries = colour_of(values) | np.uint64(1)
    return sparse.csr_array((entries, matrix.indices, matrix.indptr), shape=matrix.shape)


def refine_once(graph: Sparse, rows: Colours, columns: Colours) -> tuple[Colours, Colours]:
    """Let each row take in its columns' colours, and then each column its rows'."""
    check_limits()
    rows = mix(rows + graph @ columns)
    return rows, mix(columns + graph.T @ rows)


def sum_by(groups: Ints, colours: Colours, size: int) -> Colours:
    """The colour of each group's multiset of colours. Negative groups are left out."""
    sums = np.zeros(size, dtype=np.uint64)
    np.add.at(sums, groups[groups >= 0], colours[groups >= 0])
    return sums


def group_colours(
    of_row: Ints, rows: Colours, of_column: Ints, columns: Colours, size: int
) -> Colours:
    """One colour for each group of rows and columns."""
    return mix(sum_by(of_row, rows, size)) + sum_by(of_column, columns, size)


def sort_by(groups: Ints, colours: Colours) -> Ints:
    """The members of the groups from 0 up, by group and then by colour."""
    members = np.flatnonzero(groups >= 0)
    bits = np.uint64(int(groups.max(initial=1)).bit_length())
    keys = groups[members].astype(np.uint64) << (np.uint64(64) - bits) | colours[members] >> bits
    return members[np.argsort(keys, kind="stable")]


class TieBreaker:
    """Tells apart the columns that refinement cannot, in step in all blocks of a matrix."""

    def __init__(self, matrix: Sparse, of_row: Ints, of_column: Ints, blocks: int) -> None:
        self.graph = coloured(matrix, matrix.data)
        self.of_row, self.of_column, self.blocks = of_row, of_column, blocks
        round_work = matrix.nnz + sum(matrix.shape) + TIES.round_work
        self.rounds_left = max(TIES.fewest_rounds, TIES.work // round_work)

    def stable(self, rows: Colours, columns: Colours) -> tuple[Colours, Colours]:
        """Refine until no class of columns splits."""
        before, classes = -1, len(distinct_values(columns))
        while classes > before and self.rounds_left > 0:
            self.rounds_left -= 1
            rows, columns = refine_once(self.graph, rows, columns)
            before, classes = classes, len(distinct_values(columns))
        return rows, columns

    def broken(self, rows: Colours, columns: Colours, leader: Ints) -> Colours:
        """Column colours without ties inside a block, like its leader's if it is identical to it.

        Every block marks one of its tied columns and refines. A block that then differs from its
        leader tries its next column instead, and drops out when none is left.
        """
        active = np.bincount(leader)[leader] > 1
        rows, columns = self.stable(rows, self._numbered_twins(columns))
        while self.rounds_left > 0:
            members, choice, end = self._first_ties(columns, active)
            tied = choice < end
            if not tied.any():
                break
            retry = tied
            while retry.any() and self.rounds_left > 0:
                marked = columns.copy()
                marked[members[choice[tied]]] += np.uint64(1)
                trial = self.stable(rows, mix(marked))
                colours = group_colours(
                    self.of_row, trial[0], self.of_column, trial[1], self.blocks
                )
                retry = (colours != colours[leader]) & (choice + 1 < end)
                choice += retry
            active &= colours == colours[leader]
            rows, columns = trial
        return columns

    def _numbered_twins(self, columns: Colours) -> Colours:
        """Columns that are equal entry by entry are interchangeable, so any numbering will do."""
        twins = mix(columns + self.graph.T @ colour_of(np.arange(len(self.of_row))))
        order = np.argsort(twins, kind="stable")
        rank = np.empty(len(order), dtype=np.uint64)
        rank[order] = np.arange(len(order)) - np.searchsorted(twins[order], twins[order])
        return mix(columns + rank)

    def _first_ties(self, columns: Colours, active: Bools) -> tuple[Ints, Ints, Ints]:
        """The sorted columns, and the start and end in them of each block's first tie."""
        members = sort_by(self.of_column, columns)
        block, colour = self.of_column[members], columns[members]
        changes = (block[1:] != block[:-1]) | (colour[1:] != colour[:-1])
        bounds = np.flatnonzero(np.concatenate([[True], changes, [True]]))
        runs = np.flatnonzero((np.diff(bounds) > 1) & active[block[bounds[:-1]]])
        tied, first = np.unique(block[bounds[runs]], return_index=True)
        start, end = np.zeros((2, self.blocks), dtype=np.int64)
        start[tied], end[tied] = bounds[runs[first]], bounds[runs[first] + 1]
        return members, start, end
