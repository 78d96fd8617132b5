"""Gives the best-bound search the nodes of Benders's branch-and-cut over the first stage."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Floats
from mipblocks.solve.engines.benders.branching import WHOLE, FirstStageNode, FirstStageSearch
from mipblocks.solve.engines.benders.cells import Cell
from mipblocks.solve.engines.benders.envelope import Region, SavedCell
from mipblocks.solve.engines.benders.master import BendersCuts, MasterPoint
from mipblocks.solve.engines.benders.recourse import Recourse
from mipblocks.solve.engines.benders.tuning import BENDERS_TREE
from mipblocks.solve.run.clock import NumericalTrouble
from mipblocks.solve.tree import Frontier, Monitor
from mipblocks.solve.tree.pseudocosts import PseudocostTables
from mipblocks.structure.stages import AT_POINTS, IN_CELLS


@dataclass(frozen=True, eq=False, kw_only=True)
class BendersNode(FirstStageNode):
    region: Region


class SavedBenders(NamedTuple):
    """A node's region is given apart, as places among the ``cells``."""

    nodes: list[BendersNode]
    regions: list[list[int]]
    cells: list[SavedCell]
    cuts: BendersCuts
    pseudocosts: PseudocostTables


class BendersTree(FirstStageSearch[BendersNode]):
    records = SavedBenders, BendersNode, SavedCell, Cell, BendersCuts

    def __init__(self, recourse: Recourse, monitor: Monitor) -> None:
        super().__init__(recourse.problem.first, monitor)
        self.recourse, self.master, self.envelope = recourse, recourse.master, recourse.envelope
        self._random, self._rounding_work = np.random.default_rng(self.settings.seed), 0.0
        self._only_cells = bool(np.all(recourse.problem.regime == IN_CELLS))
        self._has_points = AT_POINTS in recourse.problem.regime
        self._refinements = self._lp_pause = self._lp_wait = 0

    def root(self, frontier: Frontier[BendersNode]) -> BendersNode | None:
        """Cuts are taken between the LP's point and a core that follows it slowly (Ben-Ameur and
        Neto, 2007), since the LP's own points leap from corner to corner."""
        if self.recourse.is_empty:
            return None
        share, core = BENDERS_TREE.core_share * self.settings.uses("stabilisation"), None
        bound, value, idle, patience = -math.inf, -math.inf, 0, BENDERS_TREE.root_patience
        while (point := self._solve()) is not None:
            is_idle = point.value - value <= BENDERS_TREE.root_tail * abs(point.value)
            bound, value, idle = max(bound, point.bound), point.value, idle + 1 if is_idle else 0
            frontier.publish(bound)
            share *= idle < patience
            if core is None:
                box = np.array([self.first.lower, self.first.upper])
                core = np.where(np.isfinite(box), box, point.x).mean(axis=0)
            inner = point.x + share * (core - point.x)
            core = (core + point.x) / 2 if self.recourse.is_feasible(inner) else core
            is_cut = self.recourse.cut(inner, point) or self.recourse.cut(point.x, point)
            if not is_cut or idle >= 2 * patience or bound >= self.objective.cutoff:
                return BendersNode(
                    self.first.lower, self.first.upper, bound, region=self.envelope.whole
                )
        return None

    def children(self, node: BendersNode, frontier: Frontier[BendersNode]) -> list[BendersNode]:
        self.master.drop_idle_cuts()
        self.master.set_bounds(0, node.lower, node.upper)
        self.envelope.restrict(node.region)
        point, rounds = self._solve(), 0
        if node.branch is not None:
            value = math.inf if point is None else point.value
            self._pseudocosts.record(node.branch, min(value, self.objective.cutoff))
        while point is not None:
            node = replace(node, bound=max(node.bound, point.bound), branch=None)
            frontier.publish(node.bound)
            if node.bound >= self.objective.cutoff:
                frontier.close(node.bound)
                break
            x = np.where(self.first.integer, np.round(point.x), point.x)
            if not len(fractional := np.flatnonzero(np.abs(x - point.x) > WHOLE)):
                if (children := self._at_integral(node, point, x, frontier)) is not None:
                    return children
            elif not self._tighten_fractional(node, point, rounds := rounds + 1):
                self._round(point)
                return self._branch(self._fixed(node, point, frontier), point, fractional)
            point = self._solve()
        return []

    def identity(self) -> object:
        problem = self.recourse.problem
        return super().identity(), problem.matrix, problem.cost, problem.group, problem.regime

    def saved(self, nodes: list[BendersNode]) -> SavedBenders:
        cells, places = self.envelope.saved()
        regions = [[places[cell] for cell in node.region] for node in nodes]
        nodes = [replace(node, region=()) for node in nodes]
        return SavedBenders(nodes, regions, cells, self.master.cuts(), self._pseudocosts.tables())

    def resumed(self, saved: SavedBenders) -> list[BendersNode]:
        self.envelope.resume(saved.cells)
        self.master.add_cuts(saved.cuts)
        self._pseudocosts.adopt(saved.pseudocosts)
        cells = [*(one.cell for one in saved.cells), None]
        pairs = zip(saved.nodes, saved.regions, strict=True)
        return [replace(node, region=tuple(cells[k] for k in region)) for node, region in pairs]

    def _tighten_fractional(self, node: BendersNode, point: MasterPoint, rounds: int) -> bool:
        """Whether the LP has changed."""
        if rounds <= BENDERS_TREE.refinements and self.envelope.refine(point):
            return True
        if point.bound == -math.inf:
            return self._cut(point.x, point) or self.master.widen()
        is_early = rounds <= BENDERS_TREE.fractional_rounds
        return (
            is_early and node.depth <= BENDERS_TREE.fractional_depth and self._cut(point.x, point)
        )

    def _round(self, point: MasterPoint) -> None:
        """Within a share of the work, try the point rounded at a threshold that varies."""
        before, first = self.recourse.work, self.first
        is_due = self._rounding_work <= BENDERS_TREE.rounding_share * before
        if not is_due or not self.settings.uses("heuristics"):
            return
        threshold = self._random.uniform(*BENDERS_TREE.rounding_thresholds)
        x = np.where(first.integer, np.floor(point.x + 1 - threshold), point.x)
        if first.violation(x) is None:
            self.recourse.guess(x)
        self._rounding_work += self.recourse.work - before + BENDERS_TREE.rounding_work

    def _at_integral(
        self,
        node: BendersNode,
        point: MasterPoint,
        x: Floats,
        frontier: Frontier[BendersNode],
    ) -> list[BendersNode] | None:
        """The cheapest thing that makes progress. None says that the LP has changed."""
        if self._cut(x, point):
            return None
        if self.envelope.refine(point):
            self._refinements += 1
            if self._refinements % BENDERS_TREE.guess_every == 1:
                self.recourse.guess(x)
            return None if node.bound <= frontier.least else [node]
        if regions := self.envelope.branch(point):
            child = replace(node, depth=node.depth + 1)
            return [replace(child, region=r, bound=max(node.bound, bound)) for r, bound in regions]
        if self._has_points and self.recourse.can_afford_guess:
            self.recourse.guess(x)
        if self._has_points and node.bound > frontier.least:
            frontier.push(node)  # exact answers are dear, and may never be needed here
            return []
        self.recourse.complete(x, point)
        if self.recourse.cut(x, point):
            return None
        if self.objective.is_confirmed_by(node.bound):
            frontier.close(node.bound)
            return []
        if len(nearly := np.flatnonzero(x != point.x)):  # rounding has made the difference
            return self._branch(node, point, nearly)
        if self.master.widen():
            return None
        raise NumericalTrouble("a first-stage solution is not confirmed by its bound")

    def _cut(self, x: Floats, point: MasterPoint) -> bool:
        """Cells soon know more than the LPs, which are then asked ever more seldom."""
        if self._lp_wait:
            self._lp_wait -= 1
            return False
        is_cut = self.recourse.cut(x, point)
        if self._only_cells:
            self._lp_pause = self._lp_wait = 0 if is_cut else 2 * self._lp_pause + 1
        return is_cut

    def _solve(self) -> MasterPoint | None:
        self.monitor.other_work = self.recourse.work
        self.monitor.check()
        with self.monitor.clock.timing("master"):
            return self.master.solve()
