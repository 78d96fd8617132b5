"""Small MIPs that arise inside the search, solved by SCIP within a budget of nodes."""

import math
from dataclasses import dataclass

import numpy as np
import pyscipopt

from mipblocks.arrays import Floats
from mipblocks.model import Model
from mipblocks.solve.pricing.watch import watched
from mipblocks.solve.scip import build
from mipblocks.solve.search import Search


@dataclass(frozen=True)
class SubMip:
    """``complete`` says that nothing is better than ``x``, or than the cutoff if there is no x."""

    x: Floats | None
    complete: bool


def solve_submip(search: Search, model: Model, *, cutoff: float, node_limit: int) -> SubMip:
    """Minimise, seeking only values below ``cutoff``. The effort is added to the search's work."""
    scip, variables = build(model)
    scip.setPresolve(pyscipopt.SCIP_PARAMSETTING.FAST)
    scip.setSeparating(pyscipopt.SCIP_PARAMSETTING.FAST)
    scip.setHeuristics(pyscipopt.SCIP_PARAMSETTING.FAST)
    scip.setParam("misc/usesymmetry", 0)
    scip.setParam("limits/totalnodes", node_limit)
    scip.setParam("randomization/randomseedshift", search.settings.seed)
    if math.isfinite(cutoff):
        scip.setObjlimit(cutoff)
    watched(scip.optimizeNogil, scip.interruptSolve, search.clock)
    size = model.matrix.nnz
    search.other_work += 5000 + 5 * size + scip.getNLPIterations() * (20 + size / 500)
    x = None
    if scip.getNSols():
        best = scip.getBestSol()
        x = np.array([scip.getSolVal(best, variable) for variable in variables])
    found = x if x is not None and model.objective(x) < cutoff else None
    return SubMip(found, scip.getStatus() in ("optimal", "infeasible"))
