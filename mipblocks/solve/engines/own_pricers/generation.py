"""Adapts column generation to pricers whose calls are dear, and whose copies are many."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from mipblocks.common.arrays import Floats
from mipblocks.model.tolerances import SOLVE_ERROR
from mipblocks.solve.lp.dual_bound import safe_sum
from mipblocks.solve.lp.program import LpSolution
from mipblocks.solve.master.generation import ColumnGeneration
from mipblocks.solve.master.lagrangian import DualPoint, Lagrangian


class ScaledLagrangian(Lagrangian):
    """Also tries the duals scaled down until no column gains (Farley, 1990), so that the bound
    does not suffer from a generous ``at_most``.

    That takes no pricing. Each term is concave in the duals, and so at least the weighted mean of
    its values here and at 0, where a column's reduced cost is at least its kind's floor.
    """

    floors: Floats

    def evaluate(self, duals: Floats, thresholds: Floats | None = None, **how: Any) -> DualPoint:
        point, cost = super().evaluate(duals, thresholds, **how), how.get("cost")
        if not math.isfinite(point.bound) or not (cost is None or cost is self.cost):
            return point
        is_open = self.copies > 0
        copies, floors, minima = (
            a[is_open] for a in (self.copies, self.floors, point.priced.bounds)
        )
        gains = minima < 0
        if not gains.any() or floors.min() < 0 or floors[gains].min() == 0:
            return point
        share = float((floors[gains] / (floors[gains] - minima[gains])).min()) * (1 - SOLVE_ERROR)
        own = self.cost[len(self.cost) - len(self.master_lower) :]
        at_zero = safe_sum(np.append(own * self.master_values(own), self.cost @ self.taken))
        here = safe_sum(np.append(-copies * minima, point.bound))
        bound = safe_sum(np.array([share * here, (1 - share) * at_zero]))
        return replace(point, bound=bound) if bound > point.bound else point


class OpenGeneration(ColumnGeneration):
    def _add_columns(self, solution: LpSolution, value: float, feasible: bool) -> bool:
        """The pool goes first."""
        most, tolerance = self.effort.columns_per_round, self._tolerance(solution)
        if not self._converged(value) and self.master.add_from_pool(
            solution.duals, tolerance, most
        ):
            return True
        return super()._add_columns(solution, value, feasible)

    def _good_enough(self, value: float) -> bool:
        """A bound is all that more calls could give here, for nothing is fixed by reduced cost."""
        objective, may_stop = self.objective, self.effort.slack is not None
        if may_stop and value < objective.cutoff and self.bound >= objective.rounded(value):
            return True
        return self.centre is not None and super()._good_enough(value)

    def _tolerance(self, solution: LpSolution) -> float:
        """Every copy may lose this much of the bound, so with many it must be finer."""
        allowed = self.objective.tolerance(self.master.objective(solution)) / 20
        share = allowed / max(int(self.lagrangian.copies.sum()), 1)
        return min(super()._tolerance(solution), max(share, 10 * SOLVE_ERROR))
