"""Predicts what a branching will add to the bound, from what earlier ones of its kind did."""

import math
from collections.abc import Hashable, Iterable
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Floats, FloatTable
from mipblocks.solve.tree.tuning import TREE

DOWN, UP = range(2)
LEAST_GAIN = 1e-6  # in a product of two gains, so that one of 0 does not hide the other


class Branch(NamedTuple):
    """The way to a child: ``key`` names what was branched on, which had to move by ``distance``
    towards one ``side``, from a parent whose relaxation had the value ``start``."""

    key: Hashable
    side: int
    distance: float
    start: float


class PseudocostTables(NamedTuple):
    """All that `Pseudocosts` have learnt, as plain data."""

    keys: list[Hashable]
    sums: FloatTable
    counts: FloatTable
    mean: FloatTable
    seen: list[int]


class Pseudocosts:
    """The mean gain per unit of distance, for each key and side (Bénichou et al., 1971).

    The mean over all keys counts as one more observation of each.

    >>> pseudocosts = Pseudocosts()
    >>> pseudocosts.record(Branch("x", UP, 0.5, start=10.0), 13.0)
    >>> pseudocosts.record(Branch("y", UP, 0.5, start=10.0), 11.0)
    >>> pseudocosts.gains(["x", "y", "new"], np.full(3, 0.75))[UP].tolist()
    [1.25, 0.75, 1.0]
    """

    def __init__(self) -> None:
        self._places: dict[Hashable, int] = {}  # place 0 stays empty, for keys never seen
        self._sums, self._counts = np.zeros((2, 2, 1))
        self._mean, self._seen = np.ones((2, 1)), [0, 0]

    def record(self, branch: Branch, value: float) -> None:
        """The child's relaxation came to ``value``, which the caller caps at the cutoff."""
        if not math.isfinite(gain := value - branch.start):
            return
        side, place = branch.side, self._places.setdefault(branch.key, len(self._places) + 1)
        if place == self._sums.shape[1]:
            tables = np.array([self._sums, self._counts])
            self._sums, self._counts = np.concatenate([tables, np.zeros_like(tables)], axis=2)
        rate = max(gain, 0.0) / max(branch.distance, TREE.least_distance)
        self._sums[side, place] += rate
        self._counts[side, place] += 1
        self._seen[side] += 1
        self._mean[side] += (rate - self._mean[side]) / self._seen[side]

    def tables(self) -> PseudocostTables:
        return PseudocostTables([*self._places], self._sums, self._counts, self._mean, self._seen)

    def adopt(self, tables: PseudocostTables) -> None:
        keys, self._sums, self._counts, self._mean, self._seen = tables
        self._places = {key: place for place, key in enumerate(keys, 1)}

    def knows(self, key: Hashable) -> bool:
        """Whether both of its sides have been seen."""
        return bool(self._counts[:, self._places.get(key, 0)].all())

    def gains(self, keys: Iterable[Hashable], fractions: Floats) -> FloatTable:
        """A row for each side. A key lies its fraction above the down child."""
        places = np.array([self._places.get(key, 0) for key in keys])
        rates = (self._sums[:, places] + self._mean) / (self._counts[:, places] + 1)
        gains: FloatTable = np.maximum(rates, LEAST_GAIN) * [fractions, 1 - fractions]
        return gains

    def best(self, keys: Iterable[Hashable], fractions: Floats) -> int:
        """The position of the key with the greatest product of gains."""
        return int(self.gains(keys, fractions).prod(axis=0).argmax())
