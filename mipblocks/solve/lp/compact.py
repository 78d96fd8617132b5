"""Gives HiGHS a model as it is, and solves its LP relaxation once."""

from contextlib import suppress
from typing import Any

import numpy as np

from mipblocks.common.arrays import Bools, Floats
from mipblocks.common.stopping import Stopped, check_limits
from mipblocks.model import Model
from mipblocks.model.tolerances import FEASIBILITY
from mipblocks.solve.lp.dual_bound import Limits
from mipblocks.solve.lp.highs import BY_ROW, HighsSession, Status
from mipblocks.solve.run.clock import Clock, NumericalTrouble

GRACE_SECONDS = 0.2  # for which the LP outlasts the solve, so that a last solution can be polished


def lp_optimum(model: Model, lower: Floats, upper: Floats, seconds: float) -> Floats | None:
    """A best point within these bounds; None if there is none, or if the solve ends first."""
    highs = HighsSession()
    with suppress(Stopped, NumericalTrouble):
        _load(highs, model, (lower, upper), None)
        if highs.run(_InnerClock(seconds), apart=True) == Status.kOptimal:
            return np.array(highs.api.getSolution().col_value)
    return None


def lp_duals(model: Model) -> Floats | None:
    """Of its rows; None if HiGHS finds no optimum, even at the final check's tolerance."""
    for options in ({}, {"presolve": "off", "primal_feasibility_tolerance": FEASIBILITY}):
        highs = HighsSession(**options)
        with suppress(NumericalTrouble):
            _load(highs, model, (model.lower, model.upper), None)
            if highs.run(Clock(), apart=True) == Status.kOptimal:
                return np.array(highs.api.getSolution().row_dual)
    return None


def highs_with(model: Model) -> Any:
    """A quiet ``highspy.Highs`` that holds the model without its constant."""
    highs = HighsSession()
    with suppress(NumericalTrouble):  # the caller's run then ends without an answer
        _load(highs, model, (model.lower, model.upper), model.integer)
    return highs.api


def _load(highs: HighsSession, model: Model, bounds: Limits, integer: Bools | None) -> None:
    matrix = BY_ROW, model.matrix.indptr, model.matrix.indices, model.matrix.data
    sides = model.row_lower, model.row_upper
    highs.load(model.cost, bounds, sides, matrix, integer, model.maximize)


class _InnerClock(Clock):
    """It also runs out when the surrounding solve has ended."""

    def check(self) -> None:
        try:
            if self.elapsed > GRACE_SECONDS:
                check_limits()
        except Stopped:
            self.is_cancelled = True
        super().check()
