"""Branch-and-cut over the first stage: best-bound search with plunges."""

import heapq
import itertools
import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from mipblocks.common.arrays import Floats, Ints
from mipblocks.common.stopping import Stopped
from mipblocks.solve.engines.benders.envelope import Region
from mipblocks.solve.engines.benders.master import MasterPoint
from mipblocks.solve.engines.benders.recourse import Recourse
from mipblocks.solve.run.clock import NumericalTrouble
from mipblocks.solve.run.context import Run
from mipblocks.solve.run.objective import Objective
from mipblocks.structure.stages import AT_POINTS, IN_CELLS

WHOLE = 1e-7
INNER_SHARE = 0.7  # how far a root cut is taken from the LP's point towards the core
ROOT_TAIL, ROOT_PATIENCE = 1e-4, 4  # of the bound; after so many rounds that gain less, move on
FRACTIONAL_ROUNDS, FRACTIONAL_DEPTH = 2, 4
REFINEMENTS = 3  # at a fractional point
PLUNGE_SHARE = 0.3
ROUNDING_SHARE = 0.05
GUESS_EVERY = 40  # rounds of refinement


@dataclass(frozen=True, eq=False)
class FirstStageNode:
    """``origin`` is the branching that made it: a column, a side and the distance moved."""

    lower: Floats
    upper: Floats
    region: Region
    bound: float = -math.inf
    depth: int = 0
    origin: tuple[int, int, float] | None = None


class BendersTree:
    """``on_progress`` hears of the work and the bound so far. It may wait, or stop it all."""

    def __init__(
        self,
        recourse: Recourse,
        objective: Objective,
        run: Run,
        on_progress: Callable[[float, float], None],
    ) -> None:
        self.recourse, self.objective, self._on_progress = recourse, objective, on_progress
        self.master, self.envelope, self.first = (
            recourse.master,
            recourse.envelope,
            recourse.problem.first,
        )
        self.tracker, self.clock, self.settings = run.tracker, run.clock, run.settings
        self._open: list[tuple[float, int, FirstStageNode]] = []
        self._random, self._rounding_work = np.random.default_rng(self.settings.seed), 0.0
        self._order = itertools.count()
        self._least_closed = math.inf
        self._gains, self._counts = np.zeros((2, 2, self.first.n_columns))
        self._only_cells = bool(np.all(recourse.problem.regime == IN_CELLS))
        self._has_points = AT_POINTS in recourse.problem.regime
        self._refinements = self._lp_pause = self._lp_wait = 0

    def run(self) -> None:
        """Returns when every node is closed, and raises `Stopped` at a limit."""
        self._check_nodes()
        node: FirstStageNode | None
        node = FirstStageNode(self.first.lower, self.first.upper, self.envelope.whole)
        node = None if self.recourse.is_empty else replace(node, bound=self._cut_root())
        while node is not None:
            self._publish(node.bound)
            self._check_nodes()
            self.tracker.nodes += 1
            node = self._next(self._process(node))
        self._publish(math.inf)

    def _cut_root(self) -> float:
        """Cuts are taken between the LP's point and a core that trails it (Ben-Ameur and Neto,
        2007), since the LP's own points leap from corner to corner."""
        share, core = INNER_SHARE * self.settings.uses("stabilisation"), None
        bound, value, idle = -math.inf, -math.inf, 0
        while (point := self._solve()) is not None:
            idle = idle + 1 if point.value - value <= ROOT_TAIL * abs(point.value) else 0
            bound, value = max(bound, point.bound), point.value
            self._publish(bound, is_root=True)
            share *= idle < ROOT_PATIENCE
            if core is None:
                box = np.array([self.first.lower, self.first.upper])
                core = np.where(np.isfinite(box), box, point.x).mean(axis=0)
            inner = point.x + share * (core - point.x)
            core = (core + point.x) / 2 if self.recourse.is_feasible(inner) else core
            is_cut = self.recourse.cut(inner, point) or self.recourse.cut(point.x, point)
            if not is_cut or idle >= 2 * ROOT_PATIENCE or bound >= self.objective.cutoff:
                return bound
        return math.inf

    def _process(self, node: FirstStageNode) -> list[FirstStageNode]:
        self.master.drop_idle_cuts()
        self.master.set_bounds(0, node.lower, node.upper)
        self.envelope.restrict(node.region)
        rounds = 0
        while (point := self._solve()) is not None:
            node = replace(self._learnt(node, point), bound=max(node.bound, point.bound))
            self._publish(node.bound, is_root=node.depth == 0)
            if node.bound >= self.objective.cutoff:
                return self._close(node.bound)
            x = np.where(self.first.integer, np.round(point.x), point.x)
            if len(fractional := np.flatnonzero(np.abs(x - point.x) > WHOLE)):
                if self._tighten_fractional(node, point, rounds := rounds + 1):
                    continue
                if point.bound == -math.inf and self.master.widen():
                    continue
                self._round(point)
                return self._branch(self._fixed(node, point), point, fractional)
            if (children := self._at_integral(node, point, x)) is not None:
                return children
        self._learnt(node, None)
        return []

    def _tighten_fractional(self, node: FirstStageNode, point: MasterPoint, rounds: int) -> bool:
        if rounds <= REFINEMENTS and self.envelope.refine(point):
            return True
        is_worth = rounds <= FRACTIONAL_ROUNDS and node.depth <= FRACTIONAL_DEPTH
        return (is_worth or point.bound == -math.inf) and self._cut(point.x, point)

    def _round(self, point: MasterPoint) -> None:
        """Within a share of the work, try the point rounded at a threshold that varies."""
        before, first = self.recourse.work, self.first
        if self._rounding_work > ROUNDING_SHARE * before or not self.settings.uses("heuristics"):
            return
        threshold = self._random.uniform(0.2, 0.7)
        x = np.where(first.integer, np.floor(point.x + 1 - threshold), point.x)
        if first.violation(x) is None:
            self.recourse.guess(x)
        self._rounding_work += self.recourse.work - before + 100

    def _at_integral(
        self, node: FirstStageNode, point: MasterPoint, x: Floats
    ) -> list[FirstStageNode] | None:
        """The cheapest thing that makes progress. None says that the LP has changed."""
        if self._cut(x, point):
            return None
        if self.envelope.refine(point):
            self._refinements += 1
            if self._refinements % GUESS_EVERY == 1:
                self.recourse.guess(x)
            return None if node.bound <= self._least_open() else [node]
        if regions := self.envelope.branch(point):
            child = replace(node, depth=node.depth + 1)
            return [replace(child, region=r, bound=max(node.bound, bound)) for r, bound in regions]
        if self._has_points and self.recourse.has_leisure:
            self.recourse.guess(x)
        if self._has_points and node.bound > self._least_open():
            self._push(node)  # exact answers are dear, and may never be needed here
            return []
        self.recourse.complete(x, point)
        if self.recourse.cut(x, point):
            return None
        best = self.objective.best
        if math.isfinite(best) and node.bound >= best - 0.99 * self.objective.tolerance(best):
            return self._close(node.bound)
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

    def _fixed(self, node: FirstStageNode, point: MasterPoint) -> FirstStageNode:
        """Without the values that their reduced costs rule out."""
        room = self.objective.cutoff - point.bound
        if not 0 < room < math.inf or not self.settings.uses("fixing"):
            return node
        reduced = point.reduced[: len(node.lower)] * self.first.integer
        lower, upper = node.lower.copy(), node.upper.copy()
        rising, falling = reduced > 1e-9 * room, reduced < -1e-9 * room
        upper[rising] = np.minimum(upper[rising], lower[rising] + room // reduced[rising])
        lower[falling] = np.maximum(lower[falling], upper[falling] - room // -reduced[falling])
        self._close(self.objective.cutoff)
        return replace(node, lower=lower, upper=upper)

    def _branch(
        self, node: FirstStageNode, point: MasterPoint, columns: Ints
    ) -> list[FirstStageNode]:
        """By the product of pseudocosts; the nearer child comes first."""
        seen = self._counts.sum(axis=1, keepdims=True)
        mean = (self._gains.sum(axis=1, keepdims=True) + 1e-9) / (seen + 1e-9)
        rates = (self._gains[:, columns] + mean) / (self._counts[:, columns] + 1)
        parts = point.x[columns] - np.floor(point.x[columns])
        best = int((rates * [parts, 1 - parts]).prod(axis=0).argmax())
        j, part, child = int(columns[best]), float(parts[best]), replace(node, depth=node.depth + 1)
        lower, upper = node.lower.copy(), node.upper.copy()
        upper[j], lower[j] = min(upper[j], np.floor(point.x[j])), max(lower[j], np.ceil(point.x[j]))
        children = [
            replace(child, upper=upper, origin=(j, 0, part)),
            replace(child, lower=lower, origin=(j, 1, 1 - part)),
        ]
        return children[::-1] if part > 0.5 else children

    def _learnt(self, node: FirstStageNode, point: MasterPoint | None) -> FirstStageNode:
        if node.origin is None:
            return node
        gain = min(point.value if point else math.inf, self.objective.cutoff) - node.bound
        if math.isfinite(gain):
            j, side, distance = node.origin
            self._gains[side, j] += max(gain, 0.0) / max(distance, 0.01)
            self._counts[side, j] += 1
        return replace(node, origin=None)

    def _next(self, children: list[FirstStageNode]) -> FirstStageNode | None:
        """Go on with the first child while it looks good enough, otherwise with the least bound."""
        least, cutoff, plunge = self._least_open(), self.objective.cutoff, None
        room = PLUNGE_SHARE * (cutoff - least) if math.isfinite(cutoff - least) else math.inf
        if children and not children[0].bound > least + max(room, 0.0):
            plunge, *children = children
        for child in children:
            self._push(child)
        if plunge or self._least_open() >= cutoff:
            return plunge
        return heapq.heappop(self._open)[2]

    def _push(self, node: FirstStageNode) -> None:
        heapq.heappush(self._open, (node.bound, next(self._order), node))

    def _solve(self) -> MasterPoint | None:
        with self.clock.timing("master"):
            return self.master.solve()

    def _close(self, bound: float) -> list[FirstStageNode]:
        self._least_closed = min(self._least_closed, bound)
        return []

    def _least_open(self) -> float:
        return self._open[0][0] if self._open else math.inf

    def _publish(self, current: float, *, is_root: bool = False) -> None:
        """Tell of the global bound, given that of the node in hand."""
        objective, tracker = self.objective, self.tracker
        least = objective.rounded(min(current, self._least_open(), self._least_closed))
        bound = min(objective.outer(least), tracker.best)
        if is_root:
            tracker.root_bound = max(tracker.root_bound, bound)
        tracker.raise_bound(bound)
        if tracker.gap <= self.settings.gap:
            raise Stopped("gap_limit")
        self._on_progress(self.recourse.work, bound)
        self.clock.check()

    def _check_nodes(self) -> None:
        if (limit := self.settings.node_limit) is not None and self.tracker.nodes >= limit:
            raise Stopped("node_limit")
