"""Branches on the integer columns of a first stage, and fixes them by their reduced costs."""

import math
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from mipblocks.common.arrays import Floats, Ints
from mipblocks.model import Model
from mipblocks.solve.engines.benders.master import MasterPoint
from mipblocks.solve.tree import DOWN, UP, Branch, Frontier, Monitor, Pseudocosts, SearchSpace

WHOLE = 1e-7  # how far from a whole number a column of the LP's point counts as integral
NO_COST = 1e-9  # of the gap: a reduced cost this small fixes nothing


@dataclass(frozen=True, eq=False)
class FirstStageNode:
    lower: Floats
    upper: Floats
    bound: float = -math.inf
    depth: int = 0
    branch: Branch | None = None


N = TypeVar("N", bound=FirstStageNode)


class FirstStageSearch(SearchSpace[N]):
    def __init__(self, first: Model, monitor: Monitor) -> None:
        super().__init__(monitor)
        self.first, self.settings, self._pseudocosts = first, monitor.settings, Pseudocosts()

    def identity(self) -> object:
        return self.first.matrix, self.first.cost, self.first.lower, self.first.upper

    def _fixed(self, node: N, point: MasterPoint, frontier: Frontier[N]) -> N:
        """Without the values that their reduced costs rule out."""
        room = self.objective.cutoff - point.bound
        if not 0 < room < math.inf or not self.settings.uses("fixing"):
            return node
        reduced = point.reduced[: len(node.lower)] * self.first.integer
        lower, upper = node.lower.copy(), node.upper.copy()
        rising, falling = reduced > NO_COST * room, reduced < -NO_COST * room
        upper[rising] = np.minimum(upper[rising], lower[rising] + room // reduced[rising])
        lower[falling] = np.maximum(lower[falling], upper[falling] - room // -reduced[falling])
        frontier.close(self.objective.cutoff)
        return replace(node, lower=lower, upper=upper)

    def _branch(self, node: N, point: MasterPoint, columns: Ints) -> list[N]:
        """The nearer child comes first."""
        parts = point.x[columns] - np.floor(point.x[columns])
        best = self._pseudocosts.best(columns.tolist(), parts)
        j, part, child = int(columns[best]), float(parts[best]), replace(node, depth=node.depth + 1)
        lower, upper = node.lower.copy(), node.upper.copy()
        upper[j], lower[j] = min(upper[j], np.floor(point.x[j])), max(lower[j], np.ceil(point.x[j]))
        children = [
            replace(child, upper=upper, branch=Branch(j, DOWN, part, node.bound)),
            replace(child, lower=lower, branch=Branch(j, UP, 1 - part, node.bound)),
        ]
        return children[::-1] if part > 0.5 else children
