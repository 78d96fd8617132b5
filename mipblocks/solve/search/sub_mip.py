"""Small MIPs that arise inside the search, solved by SCIP within a budget."""

import math
from dataclasses import dataclass

import numpy as np
import pyscipopt

from mipblocks.common.arrays import Floats
from mipblocks.model import Model
from mipblocks.solve.compact.conditioning import is_well_conditioned
from mipblocks.solve.compact.scip_model import build
from mipblocks.solve.native.watch import watched
from mipblocks.solve.search.state import Search

LEAST_GAIN = 1e-7  # SCIP may take a smaller improvement for none


@dataclass(frozen=True)
class SubMipResult:
    """``complete`` says that nothing is better than ``x``, or than the cutoff if there is no x."""

    x: Floats | None
    complete: bool


def solve_sub_mip(
    search: Search,
    model: Model,
    *,
    cutoff: float,
    node_limit: int = -1,
    work_limit: float = math.inf,
) -> SubMipResult:
    """Minimise, seeking only values below ``cutoff``. The effort is added to the search's work."""
    search.clock.check()
    scip, variables = build(model)
    search.clock.check()
    scip.setPresolve(pyscipopt.SCIP_PARAMSETTING.FAST)
    scip.setSeparating(pyscipopt.SCIP_PARAMSETTING.FAST)
    scip.setHeuristics(pyscipopt.SCIP_PARAMSETTING.FAST)
    scip.setParam("misc/usesymmetry", 0)
    # Some of SCIP's loops heed the time limit but no interrupt.
    scip.setParam("limits/time", min(search.clock.remaining, 1e20))
    scip.setParam("limits/totalnodes", node_limit)
    scip.setParam("randomization/randomseedshift", search.settings.seed)
    if math.isfinite(cutoff):
        scip.setObjlimit(cutoff)
    meter = _Meter(model.matrix.nnz, work_limit)
    if math.isfinite(work_limit):  # a single LP can take longer than the whole budget
        scip.setParam("lp/iterlim", int(work_limit / meter.pivot_work) + 100)
    scip.includeEventhdlr(meter, "meter", "stops at the limit of work")
    try:
        watched(scip.optimizeNogil, scip.interruptSolve, search.clock)
    except Exception:  # PySCIPOpt raises nothing narrower for numerical trouble
        search.clock.check()
        search.other_work += meter.work()
        return SubMipResult(None, complete=False)
    search.other_work += meter.work()  # not after a stop, when SCIP may still be running
    x, objective = None, search.objective
    if scip.getNSols():
        best = scip.getBestSol()
        x = np.array([scip.getSolVal(best, variable) for variable in variables])
    found = x if x is not None and model.objective(x) < cutoff else None
    is_visible = (
        not math.isfinite(cutoff) or objective.step + objective.tolerance(cutoff) > LEAST_GAIN
    )
    has_ended = scip.getStatus() in ("optimal", "infeasible")
    return SubMipResult(found, has_ended and is_visible and is_well_conditioned(model))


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
