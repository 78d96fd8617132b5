"""Keeps the latest feasible points, the best or not, for a master to take columns from."""

import threading
from collections import deque
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Floats

MOST_POINTS, MOST_VALUES = 50, 4_000_000


class _Entry(NamedTuple):
    number: int
    thread: int
    x: Floats


class RecentSolutions:
    """
    >>> recent = RecentSolutions(1)
    >>> recent.add(np.ones(1))
    >>> recent.unread_by("master"), recent.unread_by("master")
    ([array([1.])], [])
    """

    def __init__(self, columns: int) -> None:
        size = min(max(MOST_VALUES // max(columns, 1), 1), MOST_POINTS)
        self._entries, self._count = deque[_Entry](maxlen=size), 0
        self._read: dict[object, int] = {}
        self._lock = threading.Lock()

    def add(self, x: Floats) -> None:
        with self._lock:
            if not (self._entries and np.array_equal(x, self._entries[-1].x)):
                self._count += 1
                self._entries.append(_Entry(self._count, threading.get_ident(), x))

    def unread_by(self, reader: object, *, with_own: bool = True) -> list[Floats]:
        """The reader's own are those that its thread has found."""
        if (read := self._read.get(reader, 0)) == self._count:
            return []
        own = None if with_own else threading.get_ident()
        with self._lock:
            self._read[reader] = self._count
            return [one.x for one in self._entries if one.number > read and one.thread != own]
