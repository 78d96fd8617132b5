"""The one branch-and-bound loop: take the least bound, and plunge while a child stays near it.

As in Coluna's TreeSearch, a search space says what the nodes are, and knows nothing of their order.
"""

import math
from abc import ABC, abstractmethod
from typing import ClassVar, Generic

from mipblocks.solve.tree.frontier import Frontier, N
from mipblocks.solve.tree.monitor import Monitor
from mipblocks.solve.tree.tuning import TREE


class SearchSpace(ABC, Generic[N]):
    """Nodes and how they are split. Solutions go to the monitor's tracker as they are found."""

    plunge_share: ClassVar[float] = TREE.plunge_share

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


def explore(space: SearchSpace[N]) -> None:
    """Returns when every node is closed, and raises `Stopped` at a limit."""
    monitor = space.monitor
    monitor.check_before_node()
    frontier = Frontier[N](monitor)
    node = space.root(frontier)
    while node is not None:
        frontier.publish(node.bound)
        monitor.check_before_node()
        monitor.count_node()
        children = space.children(node, frontier)
        frontier.is_at_root = False
        node = _next(space, frontier, children)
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
