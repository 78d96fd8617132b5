"""Keeps the periods' cuts as one dense table for each, over the few columns that it sees."""

import numpy as np

from mipblocks.common.arrays import Bools, Floats, Ints, totals
from mipblocks.solve.engines.periods.lagrangian import Cut
from mipblocks.solve.engines.periods.tuning import LEVEL

SAME = 1e-11  # of a cut's terms: one that is no deeper than an older cut repeats it


class Bundle:
    """``table[b] @ v[support[b]] >= sides[b]``, where ``v`` is the first stage and then the
    periods' costs. Supports are padded with a period's own cost column, which also comes last.
    An empty slot holds 0 >= -1."""

    def __init__(self, supports: list[Ints], size: int) -> None:
        self.size, count = size, len(supports)
        width = max(map(len, supports)) + 1
        self.support = np.repeat(size + np.arange(count)[:, None], width, axis=1)
        for row, support in zip(self.support, supports, strict=True):
            row[: len(support)] = support
        self.cuts: list[list[Cut]] = [[] for _ in supports]
        self._most = int(LEVEL.cuts_per_column * width) + LEVEL.spare_cuts
        self._table, self._sides = np.zeros((count, 0, width)), np.zeros((count, 0))
        self._use, self.depth = np.zeros((count, 0)), 0

    @property
    def table(self) -> Floats:
        return self._table[:, : self.depth]

    @property
    def sides(self) -> Floats:
        return self._sides[:, : self.depth]

    @property
    def weights(self) -> Floats:
        """Of each cut, on its period's cost."""
        return self.table[:, :, -1]

    @property
    def is_used(self) -> Bools:
        return np.arange(self.depth) < np.array([*map(len, self.cuts)])[:, None]

    def weighted(self, multipliers: Floats) -> list[list[tuple[float, Cut]]]:
        pairs = zip(multipliers.tolist(), self.cuts, strict=True)
        return [list(zip(weights, cuts, strict=False)) for weights, cuts in pairs]

    def times(self, v: Floats) -> Floats:
        return np.asarray(np.matmul(self.table, v[self.support][:, :, None])[:, :, 0])

    def combined(self, multipliers: Floats) -> Floats:
        terms = np.matmul(multipliers[:, None, :], self.table)
        return totals(self.support.ravel(), terms.ravel(), self.size + len(self.cuts))

    def costs_at(self, x: Floats) -> Floats:
        """The least that the cuts allow each period."""
        needed = self.sides - self.times(np.append(x, np.zeros(len(self.cuts))))
        return np.asarray(needed.max(axis=1, where=self.weights > 0, initial=-np.inf))

    def add(self, block: int, cut: Cut) -> bool:
        """Unless it says nothing new at its point. When the table is full, it takes the place of
        the cut that has lately had the least weight."""
        cuts, length = self.cuts[block], len(cut.slopes)
        known = self.sides[block] - self.table[block, :, :length] @ cut.point
        known = known[: len(cuts)][self.weights[block, : len(cuts)] == cut.weight]
        size = abs(cut.constant) + np.abs(cut.slopes) @ np.abs(cut.point)
        if cut.constant + cut.slopes @ cut.point <= known.max(initial=-np.inf) + SAME * size:
            return False
        slot = len(cuts) if len(cuts) < self._most else int(self._use[block, : len(cuts)].argmin())
        if slot == self._table.shape[1]:
            more = (0, 0), (0, min(max(slot // 2, 8), self._most - slot))
            self._table, self._use = np.pad(self._table, (*more, (0, 0))), np.pad(self._use, more)
            self._sides = np.pad(self._sides, more, constant_values=-1.0)
        cuts[slot : slot + 1], self.depth = [cut], max(self.depth, slot + 1)
        self._table[block, slot, :length], self._table[block, slot, -1] = -cut.slopes, cut.weight
        self._sides[block, slot], self._use[block, slot] = cut.constant, 1.0
        return True

    def record_use(self, multipliers: Floats) -> None:
        use = self._use[:, : self.depth]
        use[:] = np.maximum(LEVEL.memory * use, multipliers)
