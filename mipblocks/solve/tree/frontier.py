"""Keeps the open nodes of a tree, least bound first, and the global bound that they give."""

import heapq
import itertools
import math
from collections.abc import Iterator
from typing import Generic, Protocol, TypeVar

from mipblocks.common.stopping import Stopped
from mipblocks.solve.tree.monitor import Monitor


class Bounded(Protocol):
    """All that a tree asks of a node: none of its solutions has a value below ``bound``."""

    @property
    def bound(self) -> float: ...


N = TypeVar("N", bound=Bounded)


class Frontier(Generic[N]):
    """Bounds are in the units of the monitor's objective.

    A search that has dropped nothing for being no better than the incumbent may say that it
    ``is_whole``. Its bound then holds for the incumbent too, so the tracker can refute it.
    """

    def __init__(self, monitor: Monitor) -> None:
        self._monitor = monitor
        self._heap: list[tuple[float, float, int, N]] = []
        self._arrivals = itertools.count()
        self._least_closed = math.inf
        self.is_whole, self.is_at_root = False, True

    def __iter__(self) -> Iterator[N]:
        return (node for *_, node in self._heap)

    @property
    def least(self) -> float:
        """The least bound of an open node, apart from the one in hand."""
        return self._heap[0][0] if self._heap else math.inf

    def push(self, node: N, estimate: float = 0.0) -> None:
        """Among equal bounds, the least estimate comes first, and then the earliest node."""
        heapq.heappush(self._heap, (node.bound, estimate, next(self._arrivals), node))

    def pop(self) -> N | None:
        """None when no open node can hold a better solution."""
        is_over = self.least >= self._monitor.objective.cutoff
        return None if is_over else heapq.heappop(self._heap)[-1]

    def close(self, bound: float) -> None:
        """Give up a part of the node in hand, which holds no solution below ``bound``."""
        self._least_closed = min(self._least_closed, bound)

    def publish(self, in_hand: float) -> None:
        """Raise the global bound, given that of the node in hand. Stops at the gap limit."""
        monitor, objective = self._monitor, self._monitor.objective
        bound = objective.outer(objective.rounded(min(in_hand, self.least, self._least_closed)))
        if not self.is_whole:
            bound = min(bound, monitor.tracker.best)
        if self.is_at_root:
            monitor.raise_root_bound(bound)
        monitor.raise_bound(bound)
        if monitor.tracker.gap <= monitor.settings.gap:
            raise Stopped("gap_limit")
