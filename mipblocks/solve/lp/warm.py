"""Solves an LP of fixed rows, such as a block's, for one cost and set of bounds after another."""

import math
from contextlib import suppress

import numpy as np

from mipblocks.common.arrays import Floats, Sparse
from mipblocks.solve.lp.checked import CheckedLp, LpVerdict
from mipblocks.solve.run.clock import Clock, NumericalTrouble


class WarmLp(CheckedLp):
    """Each solve starts from the rows as given, and each of them has the leeway ``forgiven``."""

    def __init__(
        self, matrix: Sparse, row_lower: Floats, row_upper: Floats, forgiven: float = 0.0
    ) -> None:
        super().__init__()
        self.forgiven, self._matrix, self._sides = forgiven, matrix, (row_lower, row_upper)
        self.add_columns(*np.zeros((3, matrix.shape[1])))

    def solve(
        self, cost: Floats, lower: Floats, upper: Floats, clock: Clock
    ) -> tuple[float, Floats | None]:
        """The least value and its point. With no point, +inf if infeasible and else -inf."""
        self.ray = np.zeros(self._matrix.shape[0])
        if np.any(lower > upper) or np.any(self._sides[0] > self._sides[1]):
            return math.inf, None
        with suppress(NumericalTrouble):
            if not self.n_rows:
                self.add_rows(self._matrix, *self._sides)
            elif self.is_loosened:
                self.set_sides(*self._sides)
            self.leeway, self.is_loosened = np.full(self.n_rows, self.forgiven), False
            self.set_cost(cost)
            self.set_bounds(0, lower, upper)
            if (verdict := self.run(clock)) is LpVerdict.INFEASIBLE:
                return math.inf, None
            if verdict is LpVerdict.OPTIMAL:
                x = np.clip(self._api.getSolution().col_value, lower, upper)
                return float(cost @ x), x
        return -math.inf, None

    def proof_by_duals(self) -> tuple[float, Floats]:
        """The bound that the last solve's duals prove, and their reduced costs."""
        return self.proof(self.cost, np.array(self._api.getSolution().row_dual))

    def proof_by_ray(self) -> tuple[float, Floats]:
        """Likewise for a cost of 0 and the rows as given, after a solve that was infeasible."""
        return self.proof(np.zeros(len(self.cost)), self.ray, self._sides)

    def _work_of(self, pivots: int) -> float:
        size = len(self._value) + self.n_rows + len(self.cost) + 1
        return 100 + (pivots + 1) * (2 + size / 200)
