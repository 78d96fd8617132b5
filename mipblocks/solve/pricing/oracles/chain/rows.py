"""Tells which rows each period of a chain uses, and by how much."""

from collections.abc import Iterator

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Floats, FloatTable, Ints
from mipblocks.common.orders import positions_in
from mipblocks.model import Block
from mipblocks.model.propagation import UpperLimits
from mipblocks.solve.pricing.oracles.chain.frontier import CLOSES, Touched
from mipblocks.solve.pricing.oracles.chain.stages import Stage
from mipblocks.structure.chain import ChainCell, PeriodChain
from mipblocks.structure.integers import SLACK


class Rows:
    """The block's rows as upper limits, without the rest and those that cannot be broken.

    An integer *uses* of a row what it adds beyond the least that it could. ``side`` is what all
    of them and the continuous columns may add together.
    """

    def __init__(self, block: Block, chain: PeriodChain, stages: list[Stage]) -> None:
        self.chain, size = chain, len(block.row_lower)
        steps = [one.columns if isinstance(one, ChainCell) else one for one in stages]
        self.step = positions_in(np.concatenate(steps))
        sides = np.array([block.row_lower, block.row_upper])
        sides[:, chain.rest] = [[-np.inf], [np.inf]]
        row, column, value, side = UpperLimits.of(block.matrix, *sides)
        row, column, value = (part[value != 0] for part in (row, column, value))
        least, most = np.sort(value * [chain.lower[column], chain.upper[column]], axis=0)
        is_whole, count = chain.whole[column], len(side)

        def sums(values: Floats, among: Bools) -> Floats:
            return np.bincount(row[among], values[among], count).astype(np.float64)

        self.side = side - sums(least, is_whole)
        self.reach = sums(most - least, is_whole)
        self.most = self.side - sums(least, ~is_whole) + SLACK
        self.harmless = self.side - sums(most, ~is_whole)
        self.can_hold = bool((self.most >= 0).all())
        matters = self.reach > self.harmless
        # Limit ``number[0, i]`` is the upper side of row i, and ``number[1, i]`` its lower one.
        number = np.full(2 * size, -1)
        number[np.isfinite(sides[::-1].ravel())] = np.where(matters, np.arange(count), -1)
        self.number = number.reshape(2, size)
        kept = is_whole & matters[row]
        shape = count, len(self.step)
        self.terms = sparse.csc_array((value[kept], (row[kept], column[kept])), shape)
        self.first, self.last = np.full(count, len(self.step)), np.full(count, -1)
        np.minimum.at(self.first, row[matters[row]], self.step[column[matters[row]]])
        np.maximum.at(self.last, row[matters[row]], self.step[column[matters[row]]])
        for cell in chain.cells:
            self.last[self._limits_of(cell)[0]] = self.step[cell.columns[0]]
        self._to_come, self._elsewhere = self.reach.copy(), self.reach.copy()

    def inside(self, period: list[int]) -> Iterator[tuple[Touched, FloatTable]]:
        """For each column in turn, its rows and what each of its values uses of them."""
        chain, begin = self.chain, self.step[period[0]]
        self._elsewhere = left = self.reach.copy()
        for j in period:
            own = slice(*self.terms.indptr[j : j + 2])
            rows, value = self.terms.indices[own], self.terms.data[own]
            span = chain.upper[j] - chain.lower[j]
            left[rows] -= span * np.abs(value)
            closes = (self.last[rows] == self.step[j]) & (self.first[rows] >= begin)
            harmless = np.where(closes, CLOSES, self.harmless[rows] - left[rows])
            moves = (np.arange(span + 1)[:, None] - span * (value < 0)) * value
            yield Touched(rows.tolist(), self.most[rows], harmless), moves

    def across(self, period: list[int], rows: list[int]) -> Touched:
        """The rows that a period shares with others, once `inside` has gone through it."""
        self._to_come -= self.reach - self._elsewhere
        closes = self.last[rows] <= self.step[period[-1]]
        harmless = np.where(closes, CLOSES, self.harmless[rows] - self._to_come[rows])
        return Touched(rows, self.most[rows], harmless)

    def of_cell(self, cell: ChainCell) -> tuple[list[int], FloatTable]:
        """Its limits, and their coefficients."""
        limits, side, place = self._limits_of(cell)
        return limits.tolist(), cell.matrix[place] * (1 - 2 * side)[:, None]

    def _limits_of(self, cell: ChainCell) -> tuple[Ints, Ints, Ints]:
        numbers = self.number[:, cell.rows]
        side, place = np.nonzero(numbers >= 0)
        return numbers[side, place], side, place
