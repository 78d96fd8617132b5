"""The LP of the first stage and the bundle's cuts, by the simplex method.

The tree needs its warm starts. It also proves what interior points cannot: that there is no
solution, and a bound where free columns need their reduced costs to be exactly 0.
"""

import math
from dataclasses import replace
from itertools import compress

import numpy as np

from mipblocks.common.arrays import Bools
from mipblocks.model.tolerances import LEEWAY
from mipblocks.reformulate.periods import Staircase
from mipblocks.solve.engines.benders.master import BendersCuts, BendersMaster, MasterPoint
from mipblocks.solve.engines.periods.lagrangian import Certificate, Cut
from mipblocks.solve.engines.periods.level.bundle import Bundle
from mipblocks.solve.lp.checked import TOLERANCE
from mipblocks.solve.lp.dual_bound import Limits, best_values, safe_sum
from mipblocks.solve.run.clock import Clock

USUAL_VALUE = 1e3  # of the objective as HiGHS sees it, whose tolerances are absolute
VIOLATED = 10 * TOLERANCE


class SimplexMaster(BendersMaster):
    """It takes from the bundle only the cuts that its point violates. ``value`` is about that of
    a solution."""

    def __init__(self, problem: Staircase, bundle: Bundle, value: float, clock: Clock) -> None:
        self._unit = 2.0 ** round(math.log2(abs(value) / USUAL_VALUE)) if value else 1.0
        floors, first = problem.floors / self._unit, problem.first
        super().__init__(replace(first, cost=first.cost / self._unit), floors, clock)
        self._bundle, self._first_rows = bundle, first.n_rows
        self._taken: list[tuple[int, Cut, float]] = []  # by row: its period, cut and factor

    def minimise(self, bounds: Limits) -> MasterPoint | None:
        """None if it is infeasible."""
        self.drop_idle_cuts()
        self.set_bounds(0, *bounds)
        while (point := self.solve()) is not None:
            if not self._take_violated(point) and (point.bound > -math.inf or not self.widen()):
                bound, value, x, costs, values, reduced = point
                unit = self._unit
                return MasterPoint(
                    unit * bound, unit * value, x, unit * costs, values, unit * reduced
                )
        return None

    def certificate(self, point: MasterPoint) -> Certificate:
        """Right after `minimise`. What a period's weights lack of 1 goes to its least cost."""
        duals = self._unit * np.array(self._api.getSolution().row_dual)
        cuts: list[list[tuple[float, Cut]]] = [[] for _ in self._bundle.cuts]
        for (block, cut, factor), dual in zip(self._taken, duals[self._first_rows :], strict=True):
            if dual > 0:
                cuts[block].append((dual * factor, cut))
        return Certificate(point.bound, cuts, duals[: self._first_rows])

    def keep_rows(self, keep: Bools) -> None:
        super().keep_rows(keep)
        self._taken = list(compress(self._taken, keep[self._first_rows :]))

    def _take_violated(self, point: MasterPoint) -> bool:
        """The deepest of each period that it does not hold already."""
        bundle, held = self._bundle, {id(cut) for _, cut, _ in self._taken}
        missed = bundle.sides - bundle.times(np.append(point.x, self._unit * point.costs))
        factors = np.full(missed.shape, 1 / self._unit)
        of_feasibility = bundle.is_used & (bundle.weights == 0)
        largest = np.abs(bundle.table[of_feasibility]).max(axis=1, initial=0)
        factors[of_feasibility] = 1 / np.where(largest > 0, largest, 1.0)
        depth, chosen = missed * factors, []
        for block in np.flatnonzero(depth.max(axis=1, initial=0) > VIOLATED).tolist():
            own = np.flatnonzero(depth[block] > VIOLATED)
            slots = own[np.argsort(-depth[block, own])].tolist()
            chosen += [(block, k) for k in slots if id(bundle.cuts[block][k]) not in held][:1]
        if not chosen:
            return False
        blocks, slots = np.array(chosen).T
        cuts, factor = [bundle.cuts[block][slot] for block, slot in chosen], factors[blocks, slots]
        units = np.append(np.ones(self.size), np.full(len(bundle.cuts), self._unit))
        rows = bundle.rows(blocks, slots)
        rows.data *= units[rows.indices] * factor.repeat(np.diff(rows.indptr))
        leeway = [LEEWAY * (1 + np.abs(cut.duals).sum()) * (not cut.weight) for cut in cuts]
        self.add_cuts(BendersCuts(rows, factor * bundle.sides[blocks, slots], factor * leeway))
        self._taken += zip(blocks.tolist(), cuts, factor.tolist(), strict=True)
        return True
