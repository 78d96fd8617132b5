"""The plug-ins through which a running SCIP and the tracker trade solutions and bounds."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
import pyscipopt
from pyscipopt import SCIP_EVENTTYPE, SCIP_HEURTIMING, SCIP_RESULT, SCIP_STAGE

from mipblocks.common.arrays import Floats
from mipblocks.solve.engines.engine import BlockCut
from mipblocks.solve.run.polish import offer_polished
from mipblocks.solve.run.tracker import Tracker

HUGE = 1e19
CUT_SLACK = 1e-7  # SCIP drops coefficients that are nearly zero
VISITS = (
    SCIP_HEURTIMING.BEFOREPRESOL
    | SCIP_HEURTIMING.DURINGPRESOLLOOP
    | SCIP_HEURTIMING.BEFORENODE
    | SCIP_HEURTIMING.DURINGLPLOOP
)
DEPTH_STRIDE, NODE_STRIDE = 4, 4


class Relay:
    """SCIP's objective times ``unit`` is the tracker's. ``bound`` is SCIP's own, and
    reaches the tracker less the ``doubt`` about it, which ``doubt_at`` gives for a best solution.

    ``work`` is in the units of `Search.work`, and as repeatable. SCIP's deterministic time would
    not do: for a second of solving it ranges from 0.02 to 20.
    """

    def __init__(
        self,
        scip: Any,
        variables: list[Any],
        tracker: Tracker,
        unit: float,
        doubt_at: Callable[[Floats | None], float],
    ) -> None:
        self._doubt_at, self._judged = doubt_at, tracker.x
        self.doubt = doubt_at(tracker.x)
        self.scip, self.variables, self.tracker, self.unit = scip, variables, tracker, unit
        self.bound, self.work, self.nodes = -math.inf, 0.0, 0
        self._size = tracker.model.matrix.nnz
        self._round_work = 0.0
        self._taken = self._given = math.inf

    @property
    def is_trusted(self) -> bool:
        return self.doubt < math.inf

    def attach(self, visit: Callable[[], None], on_solution: Callable[[], None]) -> None:
        """``visit`` is called at each node and after each round of presolving or of cuts."""
        self._visitor = _Visitor(visit)
        self.scip.includeHeur(self._visitor, "mipblocks", "", "m", 10**6, timingmask=VISITS)
        self.scip.includeEventhdlr(_Listener(on_solution), "mipblocks", "")

    def visit_rarely(self) -> None:
        """Once before every few nodes at every few depths."""
        if self._visitor.stride == 1:
            self._visitor.stride = NODE_STRIDE
            self.scip.setHeurTiming("mipblocks", SCIP_HEURTIMING.BEFORENODE)
            self.scip.setParam("heuristics/mipblocks/freq", DEPTH_STRIDE)

    def limit_nodes(self, limit: int | None) -> None:
        """The other engines' nodes count too."""
        if limit is not None:
            left = max(limit - self.tracker.nodes, 0)
            self.scip.setParam("limits/totalnodes", min(self.nodes + left, 2**62))

    def count_work(self) -> None:
        scip, size = self.scip, self._size
        if scip.getStage() != SCIP_STAGE.SOLVING:
            self._round_work += 1000 + size
            self.work += 1000 + size
            return
        if scip.getDepth() == 0:
            self._round_work += 10_000 + 3 * size
        pivots = scip.getNLPIterations() + scip.getNStrongbranchLPIterations()
        self.work = self._round_work + pivots * (40 + size / 500) + 300 * self.nodes

    def take_solution(self) -> None:
        scip = self.scip
        if not scip.getNSols():
            return
        best = scip.getBestSol()
        value = self.unit * scip.getSolObjVal(best)
        if value < min(self._taken, self.tracker.best):
            self._taken = value
            x = np.array([scip.getSolVal(best, variable) for variable in self.variables])
            if np.abs(x).max(initial=0) < HUGE:
                self._judge(x[: self.tracker.model.n_columns])
                offer_polished(self.tracker, x, "compact")

    def take_alternatives(self) -> None:
        """SCIP stores solutions that were never its best, and tells of none of them."""
        scip, tracker = self.scip, self.tracker
        for solution in scip.getSols() if tracker.alternatives.count > 1 else ():
            if tracker.alternatives.would_keep(self.unit * scip.getSolObjVal(solution)):
                x = np.array([scip.getSolVal(solution, variable) for variable in self.variables])
                if np.abs(x).max(initial=0) < HUGE:
                    tracker.offer(x, "compact")

    def give_solution(self) -> None:
        scip, best, x = self.scip, self.tracker.best, self.tracker.x
        if x is None or best >= self._given:
            return
        self._given = best
        if best < self.unit * scip.getPrimalbound() - 1e-9 * abs(best):
            solution = scip.createOrigSol(self._visitor)
            for j in np.flatnonzero(x).tolist():
                scip.setSolVal(solution, self.variables[j], x[j])
            self._visitor.found = scip.trySol(solution, printreason=False)

    def give_cuts(self, cuts: list[BlockCut]) -> None:
        """Empties the list, once presolving is over."""
        while cuts and self.scip.getStage() == SCIP_STAGE.SOLVING:
            columns, coefficients, side = cuts.pop()
            size = np.abs(coefficients).max()
            pairs = zip(columns.tolist(), (coefficients / size).tolist(), strict=True)
            row = pyscipopt.quicksum(value * self.variables[j] for j, value in pairs if value)
            self.scip.addCons(row >= side / size - CUT_SLACK, check=False, enforce=False)

    def take_bound(self) -> None:
        scip, tracker = self.scip, self.tracker
        nodes = scip.getNTotalNodes()
        tracker.nodes += nodes - self.nodes
        self.nodes = nodes
        if abs(bound := scip.getDualbound()) < HUGE:
            self.bound = max(self.bound, self.unit * bound)
        self._judge(tracker.x)
        if self.is_trusted:
            if nodes <= 1:
                tracker.root_bound = max(tracker.root_bound, self.bound - self.doubt)
            tracker.raise_bound(self.bound - self.doubt)

    def _judge(self, x: Floats | None) -> None:
        """A solution may show that the numbers are larger than SCIP's tolerance can bear."""
        if self.is_trusted and x is not self._judged:
            self._judged, self.doubt = x, self._doubt_at(x)
            if not self.is_trusted:
                self.tracker.withdraw_bounds()


class _Visitor(pyscipopt.Heur):  # type: ignore[misc]
    def __init__(self, visit: Callable[[], None]) -> None:
        self.visit, self.found, self.stride, self._calls = visit, False, 1, 0

    def heurexec(self, *_: object) -> dict[str, Any]:
        self.found, self._calls = False, self._calls + 1
        if not self._calls % self.stride:
            self.visit()
        return {"result": SCIP_RESULT.FOUNDSOL if self.found else SCIP_RESULT.DIDNOTRUN}


class _Listener(pyscipopt.Eventhdlr):  # type: ignore[misc]
    def __init__(self, on_solution: Callable[[], None]) -> None:
        self.on_solution = on_solution

    def eventinit(self) -> None:
        self.model.catchEvent(SCIP_EVENTTYPE.BESTSOLFOUND, self)

    def eventexec(self, _: object) -> None:
        self.on_solution()
