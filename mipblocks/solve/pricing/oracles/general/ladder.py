"""Answers a request by local search if it can, and else by the exact methods, cheapest first.

Which exact method suits a block shows only in use, so each has a running estimate of its work. It
may go on until another would have been cheaper. All of them give valid bounds when cut short.
"""

import math
from dataclasses import dataclass, replace
from typing import Any

from mipblocks.common.arrays import Floats
from mipblocks.model import Block
from mipblocks.solve.pricing.diagrams.lazy import LazyDiagram, suits
from mipblocks.solve.pricing.oracles.general.local_search import RecentColumns
from mipblocks.solve.pricing.oracles.general.scip import ScipBlock
from mipblocks.solve.pricing.oracles.general.small_mip import SmallBlock
from mipblocks.solve.pricing.oracles.tuning import LADDER
from mipblocks.solve.pricing.request import Answer, PricingAttempt, Request
from mipblocks.solve.pricing.splitting import Attempting, attempt_by_splitting
from mipblocks.solve.run.clock import Clock
from mipblocks.solve.small_mip.programs import is_small
from mipblocks.structure.integers import bounded_integers


@dataclass(eq=False)
class _Method:
    """``expected`` is the work that it takes to settle a request."""

    attempt: Attempting
    expected: float

    def learn(self, work: float) -> None:
        self.expected += LADDER.learning * (min(work, LADDER.most_work) - self.expected)


@dataclass(eq=False)
class _Heuristic:
    """Its ``share`` of an exact method's work for each request follows its success."""

    attempt: Attempting
    share: float = LADDER.most_share
    credit: float = 0.0

    def run(self, request: Request, exact_work: float, clock: Clock) -> PricingAttempt | None:
        self.credit = min(self.credit, 0.0) + self.share * exact_work
        if self.credit <= 0:
            return None
        attempt = self.attempt(request, max(self.share, LADDER.least_turn) * exact_work, clock)
        self.credit -= attempt.work + attempt.building
        change = LADDER.reward**2 if attempt.points or attempt.has_ended else 1 / LADDER.reward
        self.share = min(max(self.share * change, LADDER.least_share), LADDER.most_share)
        return attempt


class Ladder:
    """One block's local search and exact methods. SCIP is the last resort: it ends any request that
    it is given enough work for, whatever the numbers."""

    def __init__(self, block: Block, seed: int) -> None:
        self._block, self._seed = block, seed
        self._recent, self._scip = RecentColumns(block, seed), ScipBlock(block, seed)
        self._credit = 0.0
        compiled: list[Attempting] = []
        if is_small(block):
            compiled.append(attempt_by_splitting(SmallBlock(block).attempt))
        if (rows := bounded_integers(block)) and suits(rows):
            compiled.append(attempt_by_splitting(LazyDiagram(rows).attempt))
        self._heuristics = [
            _Heuristic(attempt) for attempt in (self._recent.improve, *compiled[::-1])
        ]
        self._last_resort = _Method(self._scip.attempt, LADDER.scip_work)
        self._methods = [_Method(attempt, LADDER.first_work) for attempt in compiled]
        self._methods.append(self._last_resort)

    def __reduce__(self) -> tuple[Any, ...]:
        """Another process gets the block, and starts afresh."""
        return Ladder, (self._block, self._seed)

    def answer(self, request: Request, clock: Clock) -> Answer:
        if (ray := self._scip.unbounded(request, clock)) is not None:
            return ray
        exact_work = min(method.expected for method in self._methods)
        answer, is_enough = Answer(-math.inf, []), False
        if self._recent and exact_work > LADDER.cheap_work:
            answer, is_enough = self._search(request, exact_work, clock)
        if not is_enough:
            answer = self._solve(request, answer, clock)
        self._recent.remember(answer.points)
        return answer

    def _search(self, request: Request, exact_work: float, clock: Clock) -> tuple[Answer, bool]:
        """Local search, and where it may fail, short runs of the compiled methods after it.

        Also whether that answers the request.
        """
        bound, work = -math.inf, LADDER.call_work
        for heuristic in self._heuristics[: 1 if request.exact else None]:
            if attempt := heuristic.run(request, exact_work, clock):
                bound, work = max(bound, attempt.bound), work + attempt.work + attempt.building
                self._credit += LADDER.bounding_share * attempt.work
                if attempt.points or attempt.has_ended:
                    is_enough = attempt.has_ended or request.gap == math.inf
                    return Answer(bound, attempt.points, work), is_enough
        return Answer(bound, [], work), not request.exact and request.threshold < math.inf

    def _solve(self, request: Request, near: Answer, clock: Clock) -> Answer:
        """Seek a point that beats the columns in hand by the gap, or prove that none does.

        Where those columns will do, this is only for the bound, and gets little work.
        """
        bound, points, work = near.bound, near.points, near.work
        expected = {method: method.expected for method in self._methods}
        while True:
            method, *others = sorted(expected, key=expected.__getitem__)
            allowance = math.inf
            if others:
                rival = expected[others[0]]
                allowance = min(LADDER.lead * rival, LADDER.stretch * expected[method])
            if is_bounding := bool(points and request.gap):
                allowance = min(allowance, max(self._credit, LADDER.least_bounding))
            asked = replace(request, threshold=_target(request, points))
            if is_bounding and method is self._last_resort and allowance < method.expected:
                attempt = self._scip.relaxation(asked, clock)
            else:
                attempt = method.attempt(asked, allowance, clock)
                self._credit = 0.0
            bound, spent = max(bound, attempt.bound), attempt.work
            points = request.best(x for _, x in [*attempt.points, *points])
            work += spent + attempt.building
            is_settled = attempt.has_ended or bool(attempt.points and request.gap)
            self._learn(method, spent, is_settled, is_bounding)
            if is_settled or is_bounding or not others:
                return Answer(min([bound, *(value for value, _ in points[:1])]), points, work)
            expected[method] = LADDER.setback * max(spent, allowance)

    def _learn(self, method: _Method, spent: float, is_settled: bool, is_bounding: bool) -> None:
        """The others' estimates fall a little, so that each is tried again now and then."""
        if is_settled:
            method.learn(spent)
        elif spent > method.expected or not is_bounding:
            method.learn(LADDER.setback * max(spent, method.expected))
        for other in self._methods:
            if other is not method and other.expected > method.expected:
                other.expected -= LADDER.curiosity * min(spent, other.expected)


def _target(request: Request, points: list[tuple[float, Floats]]) -> float:
    """A bound that high shows the best of the points to be good enough."""
    if not points:
        return request.threshold
    value = points[0][0]
    is_relative = request.threshold < math.inf and request.gap < math.inf
    return value - request.gap * (request.threshold - value) if is_relative else value
