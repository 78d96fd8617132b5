"""Gives the best-bound search the nodes of branch-and-price, and keeps the open ones small."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Floats, Ints
from mipblocks.solve.engines.branch_and_price.branching.brancher import Child
from mipblocks.solve.engines.branch_and_price.processor import NodeProcessor
from mipblocks.solve.engines.branch_and_price.tuning import MASTER_TREE
from mipblocks.solve.master.node import Node
from mipblocks.solve.master.relaxation import Pruned
from mipblocks.solve.pricing.terms import Domain
from mipblocks.solve.search.state import Search
from mipblocks.solve.tree import Branch, Frontier, SearchSpace


class PackedNode(NamedTuple):
    """``node`` shares its bounds with all others. Its own differ in the ``changed`` variables."""

    node: Node
    changed: Ints
    lower: Floats
    upper: Floats
    branch: Branch | None = None
    estimate: float = 0.0

    @property
    def bound(self) -> float:
        return self.node.bound

    def unpacked(self) -> Node:
        shared = self.node.domain
        lower, upper = shared.lower.copy(), shared.upper.copy()
        lower[self.changed], upper[self.changed] = self.lower, self.upper
        return replace(self.node, domain=Domain(lower, upper, shared.pairs))


class MasterTree(SearchSpace[PackedNode]):
    plunge_share = MASTER_TREE.plunge_share

    def __init__(self, search: Search) -> None:
        super().__init__(search)
        self.search, self.processor = search, NodeProcessor(search)
        self._shared: Domain | None = None  # the first child's, which has the root's fixings
        self._pool_limit = MASTER_TREE.pool_nonzeros

    def root(self, frontier: Frontier[PackedNode]) -> PackedNode | None:
        frontier.is_whole = True
        if (root := self.search.root()) is None:
            return None
        return PackedNode(root, np.empty(0, np.int64), np.empty(0), np.empty(0))

    def children(self, node: PackedNode, frontier: Frontier[PackedNode]) -> list[PackedNode]:
        if self.search.pool.nonzeros > self._pool_limit:
            self._shrink_pool([node, *frontier])
        outcome = self.processor.process(node.unpacked(), node.branch, frontier)
        if isinstance(outcome, Pruned):
            frontier.publish(outcome.bound)
            frontier.close(outcome.bound)
            return []
        children = []
        for child in sorted(outcome, key=lambda child: (child.estimate, -child.branch.side)):
            if isinstance(child.node, Pruned):
                frontier.close(child.node.bound)
            else:
                children.append(self._packed(child.node, child))
        return children

    def estimate(self, node: PackedNode) -> float:
        return node.estimate

    def _packed(self, node: Node, child: Child) -> PackedNode:
        own = node.domain
        shared = self._shared = self._shared or own
        changed = np.flatnonzero((own.lower != shared.lower) | (own.upper != shared.upper))
        node = replace(node, domain=replace(shared, pairs=own.pairs))
        bounds = own.lower[changed], own.upper[changed]
        return PackedNode(node, changed, *bounds, child.branch, child.estimate)

    def _shrink_pool(self, nodes: list[PackedNode]) -> None:
        """Make the pool forget the columns that none of these nodes starts from."""
        pool, starts = self.search.pool, (packed.node.warm.columns for packed in nodes)
        distinct = {id(ids): ids for ids in starts}.values()  # siblings share theirs
        renumbered = pool.keep(np.concatenate([pool.resting, *distinct]))
        for ids in distinct:
            ids[:] = renumbered[ids]
        self._pool_limit = max(2 * pool.nonzeros, MASTER_TREE.pool_nonzeros)
