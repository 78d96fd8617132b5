"""The open nodes, least bound first."""

import heapq
import itertools
import math
from dataclasses import replace

import numpy as np

from mipblocks.common.arrays import Floats, Ints
from mipblocks.solve.engines.branch_and_price.branching import Child
from mipblocks.solve.master.column_pool import ColumnPool
from mipblocks.solve.master.node import Node
from mipblocks.solve.pricing.terms import Domain

Shelved = tuple[float, float, int, Child, Ints, Floats, Floats]


class Frontier:
    """A waiting node keeps only the bounds in which it differs from the first one."""

    def __init__(self) -> None:
        self._heap: list[Shelved] = []
        self._order = itertools.count()
        self._reference: Domain | None = None

    def __len__(self) -> int:
        return len(self._heap)

    @property
    def bound(self) -> float:
        return self._heap[0][0] if self._heap else math.inf

    def push(self, child: Child, node: Node) -> None:
        lower, upper = node.domain.lower, node.domain.upper
        reference = self._reference = self._reference or node.domain
        changed = np.flatnonzero((lower != reference.lower) | (upper != reference.upper))
        child = replace(
            child, node=replace(node, domain=replace(reference, pairs=node.domain.pairs))
        )
        rank = node.bound, child.estimate, next(self._order)
        heapq.heappush(self._heap, (*rank, child, changed, lower[changed], upper[changed]))

    def pop(self) -> tuple[Child, Node]:
        _, _, _, child, changed, changed_lower, changed_upper = heapq.heappop(self._heap)
        node = child.node
        assert isinstance(node, Node)
        lower, upper = node.domain.lower.copy(), node.domain.upper.copy()
        lower[changed], upper[changed] = changed_lower, changed_upper
        return child, replace(node, domain=Domain(lower, upper, node.domain.pairs))

    def compact(self, pool: ColumnPool) -> None:
        """Make the pool forget the columns that no open node starts from."""
        nodes = [entry[3].node for entry in self._heap]
        starts = {id(n.warm): n.warm.columns for n in nodes if isinstance(n, Node)}
        columns = {id(ids): ids for ids in starts.values()}.values()
        renumbered = pool.keep(np.concatenate([pool.resting, *columns]))
        for ids in columns:
            ids[:] = renumbered[ids]
