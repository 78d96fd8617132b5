"""The branch-and-bound tree: best-bound search with plunges."""

import math

from mipblocks.common.stopping import Stopped
from mipblocks.solve.engines.branch_and_price.branching import Child
from mipblocks.solve.engines.branch_and_price.frontier import Frontier
from mipblocks.solve.engines.branch_and_price.processor import NodeProcessor
from mipblocks.solve.master.node import Node
from mipblocks.solve.master.relaxation import Pruned
from mipblocks.solve.search.state import Search

POOL_NONZEROS = 10_000_000
PLUNGE_SHARE = 0.5  # of the gap, by which a plunge may exceed the least bound


class Tree:
    def __init__(self, search: Search) -> None:
        self.search, self.objective, self.tracker = search, search.objective, search.tracker
        self.processor = NodeProcessor(search)
        self.frontier = Frontier()
        self._least_closed = math.inf
        self._pool_limit = POOL_NONZEROS

    def run(self) -> None:
        """Returns when every node is closed, and raises `Stopped` at a limit."""
        self._check_limits()
        root = self.search.root()
        step: tuple[Child | None, Node] | None = None if root is None else (None, root)
        while step is not None:
            origin, node = step
            on_bound = self._publish_root if origin is None else self._publish
            on_bound(node.bound)
            self._check_limits()
            self.tracker.nodes += 1
            self.search.nodes += 1
            outcome = self.processor.process(node, origin, on_bound)
            if isinstance(outcome, Pruned):
                on_bound(outcome.bound)
                self._close(outcome.bound)
            step = self._next([] if isinstance(outcome, Pruned) else outcome)
        self._publish(math.inf)

    def _next(self, children: list[Child]) -> tuple[Child, Node] | None:
        """Go on with a child while it looks good enough, otherwise with the least bound."""
        plunge = None
        for child in sorted(children, key=lambda c: (c.estimate, -c.side)):
            if isinstance(child.node, Pruned):
                self._close(child.node.bound)
            elif plunge is None and self._worth_plunging(child.node):
                plunge = child, child.node
            else:
                self.frontier.push(child, child.node)
        if plunge:
            return plunge
        if self.frontier.bound >= self.objective.cutoff:
            return None
        if self.search.pool.nonzeros > self._pool_limit:
            self.frontier.compact(self.search.pool)
            self._pool_limit = max(2 * self.search.pool.nonzeros, POOL_NONZEROS)
        return self.frontier.pop()

    def _worth_plunging(self, node: Node) -> bool:
        least, cutoff = self.frontier.bound, self.objective.cutoff
        if node.bound <= least or math.isinf(cutoff - least):
            return True
        return node.bound - least <= PLUNGE_SHARE * (cutoff - least)

    def _close(self, bound: float) -> None:
        self._least_closed = min(self._least_closed, bound)

    def _publish(self, current: float) -> None:
        """Tell the tracker the global bound, given that of the node in hand."""
        bound = self.objective.rounded(min(current, self.frontier.bound, self._least_closed))
        # What was fixed or cut off held nothing better than the incumbent, and may have held that.
        is_whole = not self.processor.has_used_cutoff
        self.search.raise_bound(
            min(self.objective.outer(bound), math.inf if is_whole else self.tracker.best)
        )
        if self.tracker.gap <= self.search.settings.gap:
            raise Stopped("gap_limit")

    def _publish_root(self, current: float) -> None:
        self.search.raise_root_bound(self.objective.outer(self.objective.rounded(current)))
        self._publish(current)

    def _check_limits(self) -> None:
        self.search.check()
        limit = self.search.settings.node_limit
        if limit is not None and self.tracker.nodes >= limit:
            raise Stopped("node_limit")
