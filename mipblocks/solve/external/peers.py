"""SCIP and HiGHS as a user would run them: default settings, one thread and no gap."""

import math
import threading
from collections.abc import Callable
from typing import NamedTuple

import highspy
import numpy as np

from mipblocks.common.arrays import Floats
from mipblocks.model import INFINITY, Model
from mipblocks.solve.external.scip_model import build
from mipblocks.solve.lp.compact import highs_with
from mipblocks.solve.native.watch import watched
from mipblocks.solve.run.clock import Clock

GRACE_SECONDS = 2.0  # for a solver to notice its own limit
STATUSES = {
    "timelimit": "time_limit",
    "kTimeLimit": "time_limit",
    "inforunbd": "infeasible_or_unbounded",
    "kUnboundedOrInfeasible": "infeasible_or_unbounded",
}


class PeerAnswer(NamedTuple):
    """A solver's own claims. ``seconds`` leave out handing it the model."""

    status: str
    x: Floats | None = None
    bound: float | None = None
    seconds: float | None = None


def by_scip(model: Model, seconds: float) -> PeerAnswer:
    scip, variables = build(model)
    scip.resetParams()
    scip.setParams({"misc/catchctrlc": False, "limits/time": min(seconds, 1e20)})
    scip.hideOutput()
    spent = _timed(scip.optimizeNogil, scip.interruptSolve, seconds)
    best = scip.getBestSol() if scip.getNSols() else None
    x = None if best is None else np.array([scip.getSolVal(best, v) for v in variables])
    return PeerAnswer(
        STATUSES.get(status := scip.getStatus(), status), x, _finite(scip.getDualbound()), spent
    )


def by_highs(model: Model, seconds: float) -> PeerAnswer:
    if model.logic:
        return PeerAnswer("takes_no_logic")
    highs, cancelled = highs_with(model), threading.Event()
    for name, value in {"threads": 1, "mip_rel_gap": 0.0, "time_limit": seconds}.items():
        highs.setOptionValue(name, value)
    highs.changeObjectiveOffset(model.offset)
    highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(cancelled.is_set()))
    spent = _timed(highs.run, cancelled.set, seconds)
    info, status = highs.getInfo(), highs.getModelStatus().name
    is_found = info.primal_solution_status == highspy.kSolutionStatusFeasible
    x = np.array(highs.getSolution().col_value) if is_found else None
    lp_bound = info.objective_function_value if status == "kOptimal" else math.inf
    bound = _finite(info.mip_dual_bound if model.integer.any() else lp_bound)
    return PeerAnswer(STATUSES.get(status, status[1:].lower()), x, bound, spent)


def _timed(task: Callable[[], object], cancel: Callable[[], object], seconds: float) -> float:
    """Raises `Stopped` if the solver overruns its limit."""
    clock = Clock(1.1 * seconds + GRACE_SECONDS)
    watched(task, cancel, clock)
    return clock.elapsed


def _finite(value: float) -> float | None:
    return float(value) if abs(value) < INFINITY / 10 else None
