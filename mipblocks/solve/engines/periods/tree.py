"""The second phase: a tree over the integer investments, with the cuts of the first."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Floats
from mipblocks.model.propagation import rounded_inwards
from mipblocks.solve.engines.benders.branching import WHOLE, FirstStageNode, FirstStageSearch
from mipblocks.solve.engines.benders.master import MasterPoint
from mipblocks.solve.engines.periods.lagrangian import Cut
from mipblocks.solve.engines.periods.relaxation import LpProgress, StaircaseLp
from mipblocks.solve.engines.periods.tuning import INTEGER_PHASE
from mipblocks.solve.lp.dual_bound import Limits
from mipblocks.solve.run.clock import NumericalTrouble
from mipblocks.solve.tree import Frontier, Monitor
from mipblocks.solve.tree.pseudocosts import PseudocostTables


class SavedInvestments(NamedTuple):
    """``cuts`` are by period."""

    nodes: list[FirstStageNode]
    bounds: Limits
    cuts: list[list[Cut]]
    pseudocosts: PseudocostTables


class InvestmentTree(FirstStageSearch[FirstStageNode]):
    """At an integral point the integer columns are held, and the others found by levels."""

    records = SavedInvestments, FirstStageNode, Cut

    def __init__(self, relaxation: StaircaseLp, root: LpProgress, monitor: Monitor) -> None:
        super().__init__(relaxation.problem.first, monitor)
        self._relaxation, self._root = relaxation, root
        self._master = relaxation.level.simplex(root.bound)
        self._bounds = root.bounds
        self._points: dict[bytes, LpProgress] = {}

    def root(self, frontier: Frontier[FirstStageNode]) -> FirstStageNode:
        """Its bounds hold for what beats the incumbent. Proofs seldom fail where all are finite."""
        bounds = self._relaxation.problem.bounds_below(self.objective.best, self._bounds)
        self._bounds = rounded_inwards(self.first.integer, *bounds)
        return FirstStageNode(*self._bounds, self._root.bound)

    def children(
        self, node: FirstStageNode, frontier: Frontier[FirstStageNode]
    ) -> list[FirstStageNode]:
        point = self._solve(node)
        if node.branch is not None:
            value = math.inf if point is None else point.value
            self._pseudocosts.record(node.branch, min(value, self.objective.cutoff))
        while point is not None:
            node = replace(node, bound=max(node.bound, point.bound), branch=None)
            frontier.publish(node.bound)
            if self._relaxation.is_beaten(node.bound):
                frontier.close(node.bound)
                break
            x = np.where(self.first.integer, np.round(point.x), point.x)
            if len(fractional := np.flatnonzero(np.abs(x - point.x) > WHOLE)):
                return self._branch(self._fixed(node, point, frontier), point, fractional)
            lp = self._points.setdefault(
                x[self.first.integer].tobytes(), held(self._relaxation, x, self._bounds)
            )
            if self._relaxation.is_settled(lp):
                return self._without(node, x, lp.bound, frontier)
            self._work_on(lp, x, point, frontier)
            point = self._solve(node)
        return []

    def identity(self) -> object:
        """It closes nodes that are within the gap that was asked for."""
        return super().identity(), self._relaxation.level.bundle.support, self._relaxation.gap

    def saved(self, nodes: list[FirstStageNode]) -> SavedInvestments:
        cuts = self._relaxation.level.bundle.cuts
        return SavedInvestments(nodes, self._bounds, cuts, self._pseudocosts.tables())

    def resumed(self, saved: SavedInvestments) -> list[FirstStageNode]:
        for period, cuts in enumerate(saved.cuts):
            for cut in cuts:
                self._relaxation.level.bundle.add(period, cut)
        self._bounds = saved.bounds
        self._pseudocosts.adopt(saved.pseudocosts)
        return saved.nodes

    def _work_on(
        self, lp: LpProgress, x: Floats, point: MasterPoint, frontier: Frontier[FirstStageNode]
    ) -> None:
        """Until other points look better, once there is a solution."""
        relaxation, best = self._relaxation, self.objective.best
        if lp.near is None and relaxation.by_barrier(lp):
            return
        if lp.near is None and self._root.x is not None:
            lp.near = x
            relaxation.level.visit(self._root.x + INTEGER_PHASE.outward * (x - self._root.x))
            return
        enough = point.value + INTEGER_PHASE.rise * (best - point.value)
        if not relaxation.by_levels(lp, x, enough):
            raise NumericalTrouble("the level method makes no headway")

    def _without(
        self, node: FirstStageNode, x: Floats, bound: float, frontier: Frontier[FirstStageNode]
    ) -> list[FirstStageNode]:
        """Split off a point that is settled, though the cuts at hand do not show it."""
        if not len(free := np.flatnonzero(self.first.integer & (node.lower < node.upper))):
            frontier.close(max(bound, node.bound))
            return []
        j, lower, upper = free[0], node.lower.copy(), node.upper.copy()
        upper[j] = min(x[j], upper[j] - 1)
        lower[j] = upper[j] + 1
        return [replace(node, upper=upper), replace(node, lower=lower)]

    def _solve(self, node: FirstStageNode) -> MasterPoint | None:
        self._relaxation.check()
        with self.monitor.clock.timing("master"):
            return self._master.minimise((node.lower, node.upper))


def held(relaxation: StaircaseLp, x: Floats, bounds: Limits, *, checked: bool = True) -> LpProgress:
    """The LP that is left with the first stage's integer columns at these values."""
    first = relaxation.problem.first
    lower, upper = (np.where(first.integer, x, bound) for bound in bounds)
    return LpProgress((lower, upper), INTEGER_PHASE.point_share * relaxation.gap, checked)
