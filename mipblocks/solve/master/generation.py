"""Generates columns at one node: it solves the restricted master and prices, in turns."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from mipblocks.common.arrays import Floats
from mipblocks.model.tolerances import SOLVE_ERROR
from mipblocks.solve.lp.dual_bound import giving_way
from mipblocks.solve.lp.program import LpSolution, LpStatus
from mipblocks.solve.master.lagrangian import DualPoint
from mipblocks.solve.master.node import Node
from mipblocks.solve.master.relaxation import Pruned, Relaxation
from mipblocks.solve.master.restricted import UNUSED, RestrictedMaster
from mipblocks.solve.master.stabilisation import DualBox, Smoothing
from mipblocks.solve.master.tuning import GENERATION
from mipblocks.solve.run.clock import NumericalTrouble
from mipblocks.solve.run.objective import Objective

NO_SLACK = 1e-8  # absolute: a row that leans less on its slacks is met


class UnboundedRelaxation(Exception):
    """The master LP is feasible and unbounded."""


@dataclass(frozen=True, kw_only=True)
class Effort:
    """How far to go. The loop may stop once the bound has closed all but the share ``slack`` of
    its distance to the cutoff that the LP allows; 0 asks for convergence. It also stops at a
    solution of which ``breaks_rows`` says that it breaks a row that is out of the LP."""

    columns_per_block: int
    columns_per_round: int
    blocks_per_round: int
    lp_columns: float
    box_width: float | None
    on_round: Callable[[], None]
    rounds: float = math.inf
    slack: float | None = None
    on_bound: Callable[[float], None] | None = None
    breaks_rows: Callable[[Floats], bool] | None = None
    on_solved: Callable[[RestrictedMaster, LpSolution, bool, float], None] | None = None


class ColumnGeneration:
    """One run of column generation. ``centre`` is the best dual point so far."""

    def __init__(
        self, node: Node, master: RestrictedMaster, objective: Objective, effort: Effort
    ) -> None:
        self.node, self.master, self.objective, self.effort = node, master, objective, effort
        self.lagrangian = master.lagrangian
        self.bound = node.bound
        self.centre: DualPoint | None = None
        self.start_duals = np.append(node.warm.duals, 0.0)[master.rows.positions_in(node.warm)]
        self.box = DualBox(master, effort.box_width or 1.0)
        self.smoothing = Smoothing(enabled=effort.box_width is not None)
        self.rounds = 0
        self._cheap = self.lagrangian.pricer.is_cheap
        self._costly = self.lagrangian.pricer.exact_is_costly
        self._dear = self.lagrangian.pricer.is_dear
        self._promise = np.zeros(master.n_blocks)
        self._phase_one_ran = False
        self._work_before = self.lagrangian.pricer.work

    def run(self) -> Relaxation | Pruned:
        master = self.master
        self._seed()
        if self.effort.box_width is None:
            self.box.remove()
        while self.bound < self.objective.cutoff:
            self.effort.on_round()
            self.box.centre_on(self._centre_duals())
            solution = master.solve()
            if isinstance(solution, LpStatus):
                self._recover(solution)
                continue
            slack = master.slack(solution)
            feasible = not self.box.active or bool(slack.max(initial=0) <= NO_SLACK)
            value = master.objective(solution)
            if self.effort.on_solved:
                self.effort.on_solved(master, solution, feasible, self.bound)
            if (feasible and self._good_enough(value)) or self.rounds >= self.effort.rounds:
                return self._relaxation(solution, feasible, converged=self._converged(value))
            if feasible and (breaks := self.effort.breaks_rows) and breaks(master.point(solution)):
                return self._relaxation(solution, feasible, converged=False)
            self.rounds += 1
            before = self.centre.bound if self.centre else math.inf
            exhausted = not self._add_columns(solution, value, feasible)
            if self.bound >= self.objective.cutoff:
                break
            if exhausted and feasible:
                return self._relaxation(solution, feasible, converged=True)
            if not feasible and (
                exhausted or self._box_is_spent(value) or self._foresaw(value, before)
            ):
                self._widen(slack)
            elif (
                len(master.ids) > 2 * self.effort.lp_columns
                and self.rounds < GENERATION.shrinking_rounds
            ):
                master.shrink(solution, int(self.effort.lp_columns))
        return Pruned(self.bound)

    def _seed(self) -> None:
        """Give each block a point, so that the convexity rows can be met."""
        missing = self.master.blocks_without_points()
        if self._cheap or missing.any():
            thresholds = None if self._cheap else np.where(missing, np.inf, -np.inf)
            point = self.lagrangian.evaluate(
                self.start_duals, thresholds, exact=self._cheap, gap=math.inf
            )
            self._record(point)
            self.master.add_priced(point)

    def _add_columns(self, solution: LpSolution, value: float, feasible: bool) -> bool:
        """False when exact pricing at the LP's duals finds nothing, or when it need not be run."""
        tolerance = self._tolerance(solution)
        if self._converged(value):
            return False
        if self._dear and self.master.add_from_pool(
            solution.duals, tolerance, self.effort.columns_per_round
        ):
            return True
        exact = self._cheap or (self.rounds % GENERATION.exact_every == 0 and not self._costly)
        while True:
            weight = self.smoothing.centre_weight(self.centre)
            point = self._price(solution.duals, weight, tolerance, exact=exact)
            self._record(point)
            added, gain = self._add_improving(point, solution.duals, tolerance)
            if added or self.bound >= self.objective.cutoff:
                if exact or (self._costly and math.isfinite(point.bound)):
                    self.smoothing.hit(rising=value + gain > point.bound + tolerance)
                return True
            if not exact and not self._costly:  # a costly oracle goes on until it has a column
                exact = True
            elif weight == 0 or (not feasible and self._box_is_spent(value)):
                self.smoothing.hit(rising=True)
                return False
            else:
                self.smoothing.missed()

    def _price(self, duals: Floats, weight: float, tolerance: float, *, exact: bool) -> DualPoint:
        thresholds = duals[: self.master.n_blocks] - tolerance
        if weight and self.centre:
            duals = weight * self.centre.duals + (1 - weight) * duals
            minima = np.where(self.lagrangian.copies > 0, self.centre.priced.bounds, 0.0)
            thresholds = weight * minima + (1 - weight) * thresholds
        plain = self._cheap and not len(self.master.rows.subset_rows)
        return self.lagrangian.evaluate(
            duals,
            None if plain else thresholds,
            cost=self.master.cost,
            max_columns=self.effort.columns_per_block,
            exact=exact,
            gap=GENERATION.column_gap,
            order=None if exact else np.argsort(self._promise, kind="stable"),
            enough=None if exact else self.effort.blocks_per_round,
        )

    def _add_improving(
        self, point: DualPoint, duals: Floats, tolerance: float
    ) -> tuple[int, float]:
        """The number of columns added, and the most that the LP could gain by the best ones."""
        columns = point.priced.columns
        reduced = self.master.reduced_costs(columns, np.arange(len(columns.block)), duals)
        first = np.flatnonzero(columns.block != np.append(-1, columns.block[:-1]))
        blocks = columns.block[first]
        self._promise /= 2
        self._promise[blocks] = reduced[first]
        # However slightly a ray improves, there is no bound until it is in the LP.
        chosen = np.flatnonzero(reduced < -np.where(columns.is_ray, 1e-12, tolerance))
        if len(chosen) > self.effort.columns_per_round:
            chosen = chosen[np.argsort(reduced[chosen], kind="stable")]
            chosen = chosen[: self.effort.columns_per_round]
        added = self.master.add_priced(point, chosen) if len(chosen) else 0
        return added, float(self.lagrangian.copies[blocks] @ reduced[first])

    def _record(self, point: DualPoint) -> None:
        if point.bound > (self.centre.bound if self.centre else -math.inf):
            self.centre = point
            self.bound = max(self.bound, self.objective.rounded(point.bound))
        if self.effort.on_bound:
            self.effort.on_bound(self.bound)

    def _good_enough(self, value: float) -> bool:
        """Whether more columns could not close the node, and would raise its bound by little."""
        if self._converged(value):
            return True
        if self.effort.slack is None or value >= self.objective.cutoff:
            return False
        bound = self.centre.bound if self.centre else -math.inf
        if math.isinf(self.objective.cutoff):
            return self.bound >= self.objective.rounded(value)
        gap = self.objective.cutoff - bound
        if self._dear and not self.node.depth and math.isfinite(bound):
            # Here no warm steps have come near the bound, and the whole tree would pay for it.
            gap = min(gap, GENERATION.widest_root_gap * max(abs(bound), 1.0))
        return value - bound <= self.effort.slack * gap

    def _converged(self, value: float) -> bool:
        return self.centre is not None and value - self.centre.bound <= 1e-9 * max(abs(value), 1)

    def _box_is_spent(self, value: float) -> bool:
        if self.centre is None:
            return False
        room = float(np.mean(self.box.widths * self.master.rows.scale))
        return value - self.centre.bound <= GENERATION.spent_box * room

    def _foresaw(self, value: float, before: float) -> bool:
        """Whether the bound has gained much of what the LP promised, as in a trust-region method.

        Cheap rounds are better spent inside the box.
        """
        if not self._dear or self.centre is None:
            return False
        return self.centre.bound - before >= GENERATION.foreseen * (value - before) > 0

    def _widen(self, slack: Floats) -> None:
        self.box.widen(slack)
        # Duals far beyond the costs suggest that the node is infeasible.
        width = self.box.widest / max(np.abs(self.master.cost).max(initial=0), 1)
        if width > GENERATION.widest_box:
            self.box.remove()
        elif width > GENERATION.suspicious_box and not self._phase_one_ran:
            self._phase_one()

    def _recover(self, verdict: LpStatus) -> None:
        """A box can make the LP unbounded, and a lack of columns infeasible."""
        has_all_rows = self.effort.breaks_rows is None
        if self.box.active:
            self.box.remove()
        elif verdict is LpStatus.UNBOUNDED and self.bound > -math.inf and has_all_rows:
            raise NumericalTrouble("a master LP is unbounded below its own bound")
        elif verdict is LpStatus.UNBOUNDED:
            raise UnboundedRelaxation
        elif self._phase_one_ran:
            raise NumericalTrouble("a master LP is on the edge of feasibility")
        else:
            self._phase_one()

    def _phase_one(self) -> None:
        """Generate columns until the LP is feasible, or the bound proves that it never will be.

        Where it is infeasible by less than the final check forgives, its rows give way.
        """
        master, ones, leeway = self.master, np.ones(len(self.master.rows)), self.master.rows.leeway
        self._phase_one_ran = True
        passes = [True] if self._cheap else [False] if self._costly else [False, True]
        master.set_cost(np.zeros_like(master.cost))
        master.confine_duals(-ones, ones)
        while isinstance(solution := master.solve(), LpSolution) and solution.objective > NO_SLACK:
            # Without costs, a dual that is only noise may be all that a ray sees.
            added, sizes = 0, np.abs(solution.duals)
            duals = np.where(sizes > SOLVE_ERROR * sizes.max(), solution.duals, 0.0)
            for exact in passes:
                point = self._price(duals, 0.0, 1e-9, exact=exact)
                size = np.abs(point.duals) @ np.abs(self.lagrangian.sides(point.duals))
                if point.bound > 1e-7 + 1e-11 * size + np.abs(point.duals) @ leeway:
                    self.bound = math.inf
                    return
                if added := self._add_improving(point, solution.duals, 1e-9)[0]:
                    break
            if not added:
                if not np.abs(solution.duals) @ leeway:
                    break
                spent = giving_way(solution.objective, solution.duals, leeway)
                master.loosen(spent)
                leeway = leeway - spent
        master.set_cost(self.lagrangian.cost)
        master.free_duals()

    def _centre_duals(self) -> Floats:
        return self.centre.duals if self.centre else self.start_duals

    def _tolerance(self, solution: LpSolution) -> float:
        copies = max(int(self.lagrangian.copies.sum()), 1)
        return 1e-8 * max(abs(self.master.objective(solution)) / copies, 1.0)

    def _relaxation(self, solution: LpSolution, feasible: bool, *, converged: bool) -> Relaxation:
        master, weights = self.master, self.master.weights(solution)
        used = np.flatnonzero(weights > UNUSED)
        duals = self.centre.duals if self.centre else self.lagrangian.project(solution.duals)
        size = int(min(self.effort.lp_columns, len(master.ids)))
        return Relaxation(
            node=replace(
                self.node, bound=self.bound, warm=master.warm_start(solution, duals, size)
            ),
            value=master.objective(solution),
            z=master.point(solution),
            columns=master.ids[used],
            weights=weights[used],
            duals=master.rows.in_whole_border(solution.duals),
            centre=self.centre,
            master=master,
            feasible=feasible,
            converged=converged,
            pricing_work=(self.lagrangian.pricer.work - self._work_before) / (self.rounds + 1),
        )
