"""SCIP on a small MIP, within a budget of nodes or of work."""

import math
from typing import NamedTuple

import numpy as np
import pyscipopt

from mipblocks.common.arrays import Floats
from mipblocks.model import Model
from mipblocks.simplify.scaling.costs import largest_penalty
from mipblocks.solve.external.scip_model import build
from mipblocks.solve.external.trust import COMPARISON_ERROR, scip_doubt
from mipblocks.solve.native.watch import watched
from mipblocks.solve.run.clock import Clock

LEAN = {
    "branching/pscost/priority": 100_000,
    "presolving/maxrestarts": 0,
    "conflict/enable": False,
    "separating/maxroundsroot": 3,
    "separating/maxrounds": 0,
}


class Attempt(NamedTuple):
    """``x`` lies below the cutoff. ``has_ended`` says that SCIP has nothing left to search,
    though it may have missed gains of up to ``doubt``."""

    x: Floats | None
    has_ended: bool
    doubt: float
    work: float


def solve_limited(
    model: Model,
    clock: Clock,
    seed: int,
    cutoff: float,
    node_limit: int,
    work_limit: float,
    *,
    is_lean: bool = False,
) -> Attempt:
    """Minimise, seeking only values below ``cutoff``. A lean search gets to its tree at once."""
    clock.check()
    scip, variables = build(model)
    clock.check()
    presolves = not largest_penalty(model)
    scip.setPresolve(pyscipopt.SCIP_PARAMSETTING.FAST)
    scip.setParam("presolving/maxrounds", -1 if presolves else 0)
    scip.setSeparating(pyscipopt.SCIP_PARAMSETTING.FAST)
    scip.setHeuristics(pyscipopt.SCIP_PARAMSETTING.FAST)
    scip.setParam("misc/usesymmetry", 0)
    scip.setParams(LEAN if is_lean else {})
    # Some of SCIP's loops heed the time limit but no interrupt.
    scip.setParam("limits/time", min(clock.remaining, 1e20))
    scip.setParam("limits/totalnodes", node_limit)
    scip.setParam("randomization/randomseedshift", seed)
    if math.isfinite(cutoff):
        scip.setObjlimit(cutoff)
    meter = _Meter(model.matrix.nnz, work_limit)
    if math.isfinite(work_limit):  # a single LP can take longer than the whole budget
        scip.setParam("lp/iterlim", int(work_limit / meter.pivot_work) + 100)
    scip.includeEventhdlr(meter, "meter", "stops at the limit of work")
    try:
        watched(scip.optimizeNogil, scip.interruptSolve, clock)
    except Exception:  # PySCIPOpt raises nothing narrower for numerical trouble
        clock.check()
        return Attempt(None, False, math.inf, meter.work())
    x = None
    if scip.getNSols():
        best = scip.getBestSol()
        x = np.array([scip.getSolVal(best, variable) for variable in variables])
    found = x if x is not None and model.objective(x) < cutoff else None
    doubt = scip_doubt(model, scip.feastol(), x, presolves=presolves)
    doubt += COMPARISON_ERROR * abs(cutoff - model.offset) if math.isfinite(cutoff) else 0.0
    return Attempt(found, scip.getStatus() in ("optimal", "infeasible"), doubt, meter.work())


class _Meter(pyscipopt.Eventhdlr):  # type: ignore[misc]
    """SCIP has no limit on effort that is the same in every run."""

    def __init__(self, nonzeros: int, limit: float) -> None:
        self.nonzeros, self.limit = nonzeros, limit
        self.pivot_work = 20 + nonzeros / 500

    def eventinit(self) -> None:
        self.model.catchEvent(pyscipopt.SCIP_EVENTTYPE.NODESOLVED, self)

    def eventexec(self, _: object) -> None:
        if self.work() > self.limit:
            self.model.interruptSolve()

    def work(self) -> float:
        scip = self.model
        pivots = 0
        if scip.getStage() in (pyscipopt.SCIP_STAGE.SOLVING, pyscipopt.SCIP_STAGE.SOLVED):
            pivots = scip.getNLPIterations() + scip.getNStrongbranchLPIterations()
        return float(5000 + 5 * self.nonzeros + pivots * self.pivot_work)
