"""The compact engine: SCIP on the model as it is."""

import math
from typing import Any

import numpy as np
import pyscipopt

from mipblocks.arrays import OPTIMALITY
from mipblocks.model import Model
from mipblocks.settings import Settings
from mipblocks.solve.clock import NumericalTrouble, Stopped
from mipblocks.solve.polish import offer_polished
from mipblocks.solve.pricing.watch import watched
from mipblocks.solve.scip import build
from mipblocks.solve.tracker import Tracker
from mipblocks.solve.unbounded import unbounded_or_infeasible

LIMITS = {"totalnodelimit": "node_limit", "gaplimit": "gap_limit", "timelimit": "time_limit"}


def solve_compact(model: Model, tracker: Tracker, settings: Settings) -> str:
    """The final status. Raises `Stopped` at a limit."""
    for feasibility in (1e-6, 1e-9):
        with tracker.clock.timing("compact"):
            status = _run(model, tracker, settings, feasibility)
        if status in LIMITS:
            raise Stopped(LIMITS[status])
        if status in ("unbounded", "inforunbd"):
            return unbounded_or_infeasible(
                tracker, model, lambda *flat: solve_compact(*flat, settings)
            )
        if status == "infeasible" and tracker.x is None:
            return "infeasible"
        if tracker.gap <= OPTIMALITY:
            return "optimal"
    raise NumericalTrouble(f"SCIP's answer ({status}) does not hold on the model as given")


def _run(model: Model, tracker: Tracker, settings: Settings, feasibility: float) -> str:
    scip, variables = build(model)
    scip.setParam("numerics/feastol", feasibility)
    scip.setParam("randomization/randomseedshift", settings.seed)
    scip.setParam("limits/gap", settings.gap)
    scip.setParam("limits/time", min(tracker.clock.remaining, 1e20))
    if settings.node_limit is not None:
        scip.setParam("limits/totalnodes", settings.node_limit)
    relay = _Relay(tracker, variables)
    scip.includeEventhdlr(relay, "relay", "passes solutions and bounds on")
    try:
        watched(scip.optimizeNogil, scip.interruptSolve, tracker.clock)
    finally:
        relay.pass_on_bound()
    return str(scip.getStatus())


class _Relay(pyscipopt.Eventhdlr):  # type: ignore[misc]
    def __init__(self, tracker: Tracker, variables: list[Any]) -> None:
        self.tracker, self.variables = tracker, variables
        self._nodes = 0

    def eventinit(self) -> None:
        kinds = pyscipopt.SCIP_EVENTTYPE
        self.model.catchEvent(kinds.BESTSOLFOUND | kinds.NODESOLVED, self)

    def eventexec(self, event: Any) -> None:
        self.pass_on_bound()

    def pass_on_bound(self) -> None:
        scip, tracker = self.model, self.tracker
        if scip.getStage() <= pyscipopt.SCIP_STAGE.PROBLEM:
            return
        if scip.getNSols() and tracker.sign * scip.getPrimalbound() < tracker.best:
            best = scip.getBestSol()
            x = np.array([scip.getSolVal(best, variable) for variable in self.variables])
            offer_polished(tracker, x, "compact")
        nodes = scip.getNTotalNodes()
        tracker.nodes += nodes - self._nodes
        self._nodes = nodes
        bound = tracker.sign * scip.getDualbound()
        if abs(bound) < 1e19 and math.isfinite(bound):
            tracker.raise_bound(bound)
            if nodes <= 1:
                tracker.root_bound = bound
