"""Prices any block, by a SCIP model that lasts from call to call."""

import math
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np
import pyscipopt
from pyscipopt.scip import Expr, ExprCons, Term

from mipblocks.common.arrays import Floats
from mipblocks.common.stopping import stopped_by
from mipblocks.model import Block, Model, as_model
from mipblocks.model.tolerances import SOLVE_ERROR
from mipblocks.solve.external.conditioning import (
    FINEST_TOLERANCE,
    LARGEST_PLAIN_COST,
    VISIBLE_COST,
    safe_parameters,
    with_indicators,
)
from mipblocks.solve.external.scip_model import fill
from mipblocks.solve.external.trust import sees_units
from mipblocks.solve.lp.checked import WarmLp
from mipblocks.solve.native.watch import watched
from mipblocks.solve.pricing.oracles.tuning import ORACLE
from mipblocks.solve.pricing.rays import Rays
from mipblocks.solve.pricing.request import (
    POINT_TOLERANCE,
    Answer,
    PricingAttempt,
    Request,
    violation,
)
from mipblocks.solve.run.clock import Clock

NEGLIGIBLE = 1e-9  # in a bound, as SCIP's own comparisons have it
HUGE = 1e15  # presolving may send a variable that costs nothing to infinity
# The statuses that come with a dual bound.
STOPS = ("optimal", "stallnodelimit", "sollimit", "gaplimit", "nodelimit", "totalnodelimit")
SETTINGS = {
    "misc/catchctrlc": False,
    "misc/usesymmetry": 0,
    "presolving/maxrestarts": 0,
    "propagating/dualfix/maxprerounds": 0,
    "timing/statistictiming": False,
}


class ScipBlock:
    """Pairs become rows, and each cut gets an integer variable that pays its penalty.

    Most blocks are solved fastest by plain branching. One that outgrows it gets cutting planes and
    heuristics from then on.
    """

    def __init__(self, block: Block, seed: int) -> None:
        self._block, self._seed = block, seed
        self._rays = Rays(block)
        self._is_hard, self._lift = False, 1.0
        self._most_nodes, self._is_cut_short = -1, False
        self._node_work = float(ORACLE.node_work + block.matrix.nnz / 5)
        self._extras: object = None
        self._variables: list[Any] = []
        self._terms: list[Any] = []
        self._lower, self._upper = block.lower, block.upper

    def __reduce__(self) -> tuple[Any, ...]:
        """Another process gets the block, and builds its own SCIP."""
        return ScipBlock, (self._block, self._seed)

    def answer(self, request: Request, clock: Clock) -> Answer:
        return self.unbounded(request, clock) or self._bounded(request, clock)

    def attempt(self, request: Request, allowance: float, clock: Clock) -> PricingAttempt:
        """For a request without a ray. The allowance counts only between nodes."""
        self._most_nodes = -1 if allowance == math.inf else int(allowance / self._node_work) + 1
        try:
            self._is_cut_short = False
            answer = self._bounded(request, clock)
        finally:
            self._most_nodes = -1
        has_ended = not (self._is_cut_short or (request.gap and answer.points))
        return PricingAttempt(answer.bound, answer.points, answer.work, has_ended)

    def relaxation(self, request: Request, clock: Clock) -> PricingAttempt:
        """Only the LP's bound, which costs far less than SCIP's first node."""
        lp, before = self._continuous, self._continuous.work
        _, x = lp.solve(request.cost, request.lower, request.upper, clock)
        bound = -math.inf if x is None else lp.proof_by_duals()[0]
        return PricingAttempt(bound, [], lp.work - before, has_ended=False)

    def unbounded(self, request: Request, clock: Clock) -> Answer | None:
        """The answer, if the request has a ray."""
        if (ray := self._rays.find(request, clock)) is None:
            return None
        anything = replace(
            request, cost=np.zeros(len(ray)), threshold=math.inf, max_columns=1, gap=0.0
        )
        found = self._minimize(anything, clock, ORACLE.repair_depth)
        if found.bound == math.inf:
            return found
        points = [x for _, x in found.points if request.threshold == math.inf]
        return Answer(-math.inf, request.best(points), found.work, ray)

    def _bounded(self, request: Request, clock: Clock) -> Answer:
        answer = self._minimize(request, clock, ORACLE.repair_depth)
        is_open = not (answer.points or answer.bound >= request.threshold or self._is_cut_short)
        if not (is_open and request.exact and request.gap):
            return answer
        # It has stopped at a solution that lived off its tolerances.
        whole = self._minimize(replace(request, gap=0.0), clock, ORACLE.repair_depth)
        return replace(whole, work=whole.work + answer.work)

    @cached_property
    def _model(self) -> Any:
        model = pyscipopt.Model()
        model.hideOutput()
        model.setPresolve(pyscipopt.SCIP_PARAMSETTING.FAST)
        if self._is_hard:
            model.setHeuristics(pyscipopt.SCIP_PARAMSETTING.FAST)
            model.setSeparating(pyscipopt.SCIP_PARAMSETTING.FAST)
        else:
            model.setHeuristics(pyscipopt.SCIP_PARAMSETTING.OFF)
            model.setSeparating(pyscipopt.SCIP_PARAMSETTING.OFF)
            model.setParam("limits/nodes", ORACLE.plain_nodes)
        model.setParams(SETTINGS | {"randomization/randomseedshift": self._seed % 2**31})
        return model

    @cached_property
    def _posed(self) -> Model:
        return with_indicators(as_model(self._block))

    @cached_property
    def _continuous(self) -> WarmLp:
        block = self._block
        return WarmLp(block.matrix, block.row_lower, block.row_upper, 0.9 * POINT_TOLERANCE)

    def _minimize(self, request: Request, clock: Clock, depth: int) -> Answer:
        clock.check()
        setup_work = 0 if "_model" in vars(self) else ORACLE.setup_work
        model = self._model
        self._pose(request, clock)
        try:
            self._optimize(request, clock)
        except Exception:  # PySCIPOpt raises nothing narrower for numerical trouble
            clock.check()
            return self._try_harder(request, clock, depth)
        if model.getStatus() == "nodelimit" and not (request.gap and model.getNLimSolsFound()):
            return self._try_harder(request, clock, depth)
        size = self._block.matrix.nnz + len(self._variables)
        work = setup_work + ORACLE.call_work + 5 * size + ORACLE.node_work * model.getNTotalNodes()
        if model.getNTotalNodes():
            work += model.getNLPIterations() * (10 + size / 100)
        work *= ORACLE.hard_factor if self._is_hard else 1
        if model.getStatus() == "totalnodelimit":
            self._is_cut_short, self._node_work = True, work / model.getNTotalNodes()
        bound = self._bound(request.threshold * self._lift) / self._lift
        raw = [
            np.array([model.getSolVal(solution, v) for v in self._variables[: len(request.cost)]])
            for solution in model.getSols()[: request.max_columns]
            if model.getSolObjVal(solution) < request.threshold * self._lift
        ]
        if raw and not sees_units(self._posed, model.feastol(), raw[0]):
            if model.feastol() > FINEST_TOLERANCE:
                model.freeTransform()
                model.setParams(safe_parameters(self._posed, raw[0]))
                return self._minimize(request, clock, depth)
            bound = -math.inf
        cleaned = (self._clean(x, request, clock) for x in raw)
        points = request.best(x for x in cleaned if x is not None)
        best = points[0][0] if points else request.threshold
        answer = Answer(min(bound, best) if points else bound, points, work)
        is_short = best - bound > 1e-7 + 1e-9 * abs(bound)
        if is_short and raw and depth and model.getStatus() == "optimal":
            return self._repair(request, raw[0], answer, clock, depth)
        return answer

    def _optimize(self, request: Request, clock: Clock) -> None:
        """Where a good column will do, go on from the first one only until it is good or stalls."""
        model = self._model
        model.setParam("limits/totalnodes", self._most_nodes)
        may_fail = not request.exact and request.threshold < math.inf
        model.setParam("limits/stallnodes", ORACLE.stall_nodes if may_fail else -1)
        model.setParams({"limits/solutions": 1 if request.gap else -1, "limits/absgap": 0.0})
        watched(model.optimizeNogil, model.interruptSolve, clock)
        if model.getStatus() == "sollimit" and (gap := request.gap) < math.inf:
            gain = request.threshold * self._lift - model.getPrimalbound()
            model.setParam("limits/absgap", min(gap * max(gain, 0.0), model.infinity()))
            model.setParams({"limits/solutions": -1, "limits/stallnodes": ORACLE.stall_nodes})
            watched(model.optimizeNogil, model.interruptSolve, clock)

    def _try_harder(self, request: Request, clock: Clock, depth: int) -> Answer:
        """Start afresh with the full settings; if it was they that failed, claim nothing."""
        del self._model
        was_hard, self._is_hard, self._extras = self._is_hard, True, None
        return Answer(-math.inf, []) if was_hard else self._minimize(request, clock, depth)

    def _bound(self, threshold: float) -> float:
        status, bound = self._model.getStatus(), self._model.getDualbound()
        if status == "infeasible":
            return threshold
        proved = status in STOPS and abs(bound) < self._model.infinity()
        return float(bound) if proved else -math.inf

    def _clean(self, x: Floats, request: Request, clock: Clock) -> Floats | None:
        """Round the integers, and solve again for the rest if that breaks a row."""
        block = self._block
        x = np.clip(np.where(block.integer, np.round(x), x), request.lower, request.upper)
        if np.abs(x).max() < HUGE and violation(block, x) <= POINT_TOLERANCE:
            return x
        lower, upper = (np.where(block.integer, x, b) for b in (request.lower, request.upper))
        _, point = self._continuous.solve(request.cost, lower, upper, clock)
        return None if point is None or violation(block, point) > POINT_TOLERANCE else point

    def _repair(
        self, request: Request, x: Floats, answer: Answer, clock: Clock, depth: int
    ) -> Answer:
        """SCIP's optimum lived off its tolerances: branch on the variable most to blame."""
        block = self._block
        free = block.integer & (request.lower < request.upper)
        leverage = abs(block.matrix).sum(axis=0) + np.abs(request.cost)
        blame = free * leverage * np.abs(x - np.round(x))
        if not blame.any():
            activity = block.matrix @ np.where(block.integer, np.round(x), x)
            excess = np.maximum(block.row_lower - activity, activity - block.row_upper)
            blame = free * (abs(block.matrix).T @ (excess > POINT_TOLERANCE))
            if answer.points:
                return answer
        if not blame.any():
            if self._continuous.solve(0 * x, request.lower, request.upper, clock)[0] == math.inf:
                return Answer(math.inf, [], answer.work)
            if not (blame := free * leverage).any():
                return answer
        j = int(blame.argmax())
        value = round(x[j])
        parts = []
        for low, high in ((value, value), (-math.inf, value - 1), (value + 1, math.inf)):
            lower, upper = request.lower.copy(), request.upper.copy()
            lower[j], upper[j] = max(lower[j], low), min(upper[j], high)
            if lower[j] <= upper[j]:
                part = replace(request, lower=lower, upper=upper)
                parts.append(self._minimize(part, clock, depth - 1))
        return Answer(
            min(part.bound for part in parts),
            request.best(point for part in parts for _, point in part.points),
            answer.work + sum(part.work for part in parts),
        )

    def _pose(self, request: Request, clock: Clock) -> None:
        model = self._model
        model.freeTransform()
        extras = (request.pairs, [cut for cut, _ in request.cuts])
        if extras != self._extras:
            self._extras = None  # a stop leaves half a model
            self._build(request, clock)
            self._extras = extras
        changed = (request.lower != self._lower) | (request.upper != self._upper)
        for j in np.flatnonzero(changed):
            variable = self._variables[j]
            model.chgVarLb(variable, _finite(min(request.lower[j], self._lower[j])))
            model.chgVarUb(variable, _finite(request.upper[j]))
            model.chgVarLb(variable, _finite(request.lower[j]))
        self._lower, self._upper = request.lower.copy(), request.upper.copy()
        self._lift = _lift(request)
        costs = (self._lift * np.append(request.cost, [cost for _, cost in request.cuts])).tolist()
        model.setObjective(Expr(dict(zip(self._terms, costs, strict=True))))
        # See `trust`. Reduced costs are often tiny, so the largest alone shows a penalty.
        model.setParam(
            "presolving/maxrounds", 0 if max(map(abs, costs)) > LARGEST_PLAIN_COST else -1
        )
        model.setObjlimit(min(request.threshold * self._lift, model.infinity()))

    def _build(self, request: Request, clock: Clock) -> None:
        model, block = self._model, self._block
        model.freeProb()
        model.createProbBasic()
        self._lower, self._upper = block.lower, block.upper
        with stopped_by(clock.check):
            self._variables = fill(model, self._posed, dynamic=False)[: len(block.lower)]
        self._variables += [model.addVar(vtype="I") for _ in request.cuts]
        self._terms = [Term(variable) for variable in self._variables]
        for pair in request.pairs:
            if pair.together:
                self._add_row([pair.first, pair.second], [1, -1], 0, 0)
            else:
                self._add_row([pair.first, pair.second], [1, 1], -math.inf, 1)
        for payer, (cut, _) in enumerate(request.cuts, len(block.lower)):
            weights = [*cut.weights, -cut.divisor]
            self._add_row([*cut.variables, payer], weights, -math.inf, cut.divisor - 1)

    def _add_row(self, variables: list[int], weights: list[Any], low: float, high: float) -> None:
        terms = dict(zip((self._terms[j] for j in variables), weights, strict=True))
        self._model.addCons(ExprCons(Expr(terms), _finite(low), _finite(high)))


def _lift(request: Request) -> float:
    """A power of two that makes SCIP see each cost whose variable has far enough to go."""
    size = np.abs(request.cost)
    faint = (size < VISIBLE_COST) & (size > SOLVE_ERROR * size.max())
    faint[faint] = size[faint] * (request.upper - request.lower)[faint] > NEGLIGIBLE
    if not faint.any():
        return 1.0
    return 2.0 ** math.ceil(math.log2(VISIBLE_COST / size[faint].min()))


def _finite(bound: float) -> float | None:
    return float(bound) if math.isfinite(bound) else None
