"""The one branch-and-bound loop: take the least bound, and plunge while a child stays near it.

As in Coluna's TreeSearch, a search space says what the nodes are, and knows nothing of their order.
"""

import heapq
import itertools
import math
from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import Any, ClassVar, Generic, Protocol, TypeVar

from mipblocks.common.stopping import Stopped
from mipblocks.solve.tree.monitor import Monitor
from mipblocks.solve.tree.tuning import TREE


class Bounded(Protocol):
    """All that a tree asks of a node: none of its solutions has a value below ``bound``."""

    @property
    def bound(self) -> float: ...


N = TypeVar("N", bound=Bounded)


class Frontier(Generic[N]):
    """The open nodes of a tree, least bound first, and the global bound that they give.

    Bounds are in the units of the monitor's objective.
    A search that has dropped nothing for being no better than the incumbent may say that it
    ``is_whole``. Its bound then holds for the incumbent too, so the tracker can refute it.
    """

    def __init__(self, monitor: Monitor) -> None:
        self._monitor = monitor
        self._heap: list[tuple[float, float, int, N]] = []
        self._arrivals = itertools.count()
        self._least_closed = math.inf
        self.is_whole, self.is_at_root = False, True
        self.in_hand: N | None = None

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


class SearchSpace(ABC, Generic[N]):
    """Nodes and how they are split. Solutions go to the monitor's tracker as they are found."""

    plunge_share: ClassVar[float] = TREE.plunge_share
    records: ClassVar[tuple[type, ...]] = ()  # the kinds of record in what it saves

    def __init__(self, monitor: Monitor) -> None:
        self.monitor, self.objective = monitor, monitor.objective

    @abstractmethod
    def root(self, frontier: Frontier[N]) -> N | None:
        """The whole problem, or None if it has no solution."""

    @abstractmethod
    def children(self, node: N, frontier: Frontier[N]) -> list[N]:
        """Work on a node, and return the parts that stay open, the most promising first.

        Any other part must be empty, or go to ``frontier.close``, or to ``frontier.push`` if it is
        to wait for its turn. Long work should tell ``frontier.publish`` of the node's rising bound.
        """

    def estimate(self, node: N) -> float:
        """A guess at the node's value, which breaks ties between bounds."""
        return 0.0

    def expected_optimum(self, least: float) -> float:
        """The far end of the gap that limits a plunge, given the least open bound."""
        return self.objective.cutoff

    def identity(self) -> object:
        """Plain data that differ if nodes saved for the same model would mean something else."""
        return None

    def saved(self, nodes: list[N]) -> Any:
        """Plain data from which another process can go on with these nodes. There are none while
        the root is in hand."""
        return nodes

    def resumed(self, saved: Any) -> list[N]:
        """Take that up, and return the nodes."""
        return list(saved)


def explore(space: SearchSpace[N], frontier: Frontier[N] | None = None) -> None:
    """Returns when every node is closed, and raises `Stopped` at a limit.

    A ``frontier`` that is past the root has the nodes to go on with.
    """
    monitor = space.monitor
    monitor.check_before_node()
    frontier = frontier or Frontier[N](monitor)
    node = frontier.in_hand = space.root(frontier) if frontier.is_at_root else frontier.pop()
    while node is not None:
        frontier.publish(node.bound)
        monitor.check_before_node()
        monitor.count_node()
        children = space.children(node, frontier)
        frontier.is_at_root = False
        node = frontier.in_hand = _next(space, frontier, children)
    frontier.is_at_root = False
    frontier.publish(math.inf)


def _next(space: SearchSpace[N], frontier: Frontier[N], children: list[N]) -> N | None:
    """The first child that is near enough to the least bound, or else the node that has it."""
    least, plunge = frontier.least, None
    gap = space.expected_optimum(least) - least
    limit = least + space.plunge_share * max(gap, 0.0) if math.isfinite(gap) else math.inf
    for child in children:
        if plunge is None and child.bound <= limit:
            plunge = child
        else:
            frontier.push(child, space.estimate(child))
    return frontier.pop() if plunge is None else plunge
