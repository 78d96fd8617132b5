"""Keeps the best few solutions that differ in their integer columns."""

from bisect import insort
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Bools, Floats


class _Entry(NamedTuple):
    value: float
    x: Floats


class Alternatives:
    """The runners-up of the incumbent, which is one of the ``count``. One thread adds at a time.

    >>> kept = Alternatives(np.array([True, False]), count=3)
    >>> for value, x in [(5, [0, 0.5]), (4, [0, 0.4]), (9, [1, 0]), (7, [2, 0]), (3, [3, 0])]:
    ...     kept.add(value, np.array(x))
    >>> [x.tolist() for x in kept.beside(np.array([3, 0]))]
    [[0.0, 0.4], [2, 0]]
    """

    def __init__(self, integer: Bools, count: int = 1) -> None:
        self.count, self._integer = count, integer
        self._ranked: list[_Entry] = []
        self._values: dict[bytes, float] = {}

    def would_keep(self, value: float) -> bool:
        has_room = len(self._ranked) < self.count
        return self.count > 1 and (has_room or value < self._ranked[-1].value)

    def add(self, value: float, x: Floats) -> None:
        if not self.would_keep(value):
            return
        if (key := self._key(x)) in self._values:
            if value >= self._values[key]:
                return
            known = self._values[key]
            self._ranked = [e for e in self._ranked if e.value != known or self._key(e.x) != key]
        self._values[key] = value
        insort(self._ranked, _Entry(value, x), key=lambda entry: entry.value)
        if len(self._ranked) > self.count:
            del self._values[self._key(self._ranked.pop().x)]

    def beside(self, incumbent: Floats) -> list[Floats]:
        """The others, best first."""
        own = self._key(incumbent)
        return [x for _, x in self._ranked.copy() if self._key(x) != own][: self.count - 1]

    def _key(self, x: Floats) -> bytes:
        return (np.asarray(x[self._integer], dtype=np.float64) + 0.0).tobytes()
