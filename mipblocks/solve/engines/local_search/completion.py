"""Sets the continuous columns of a point by a warm LP, and learns a row from each such solve."""

import math
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Floats
from mipblocks.model import Model
from mipblocks.model.tolerances import FEASIBILITY
from mipblocks.solve.lp.checked import WarmLp
from mipblocks.solve.run.clock import Clock


class Completed(NamedTuple):
    """``slope @ y + constant`` is at most the objective of any y; or, if there is no ``x``, at
    most 0 for any feasible y. This is a cut of Benders (1962)."""

    x: Floats | None
    slope: Floats
    constant: float


class CompletingLp:
    def __init__(self, model: Model) -> None:
        self._model, rows = model, abs(model.matrix) @ ~model.integer > 0
        self._cost = -model.cost if model.maximize else model.cost
        self._unit = float(np.abs(self._cost[~model.integer]).max(initial=0)) or 1.0
        sides = model.row_lower[rows], model.row_upper[rows]
        self._lp = WarmLp(model.matrix[rows], *sides, FEASIBILITY / 10)

    @property
    def work(self) -> float:
        return self._lp.work

    def complete(self, x: Floats, clock: Clock) -> Completed | None:
        """With the integer columns of x. None if the LP gives no answer."""
        model, lp, x = self._model, self._lp, np.round(x)
        lower, upper = (np.where(model.integer, x, bound) for bound in (model.lower, model.upper))
        value, found = lp.solve(self._cost / self._unit, lower, upper, clock)
        if value == -math.inf:
            return None
        level, slope = lp.proof_by_ray() if found is None else lp.proof_by_duals()
        slope = slope * model.integer
        if found is not None:
            level, slope = value * self._unit, slope * self._unit
        return Completed(found, slope, level - float(slope @ x))
