"""Adds boxes, pairs and cuts to an oracle that lacks them, by branch-and-bound."""

import heapq
import itertools
import math
from collections.abc import Callable
from dataclasses import replace
from typing import TypeAlias

import numpy as np

from mipblocks.common.arrays import Bools, Floats
from mipblocks.solve.pricing.request import Answer, BlockOracle, PricingAttempt, Request, breaks
from mipblocks.solve.pricing.tuning import PRICING
from mipblocks.solve.run.clock import Clock

Attempting: TypeAlias = Callable[[Request, float, Clock], PricingAttempt]


def by_splitting(oracle: BlockOracle, request: Request, relaxed: Request, clock: Clock) -> Answer:
    """Answer ``request`` with an oracle that is only asked ``relaxed``, under changing bounds.

    A node charges the least that the missing terms can cost within its bounds. Where that is wrong
    for the node's best point, the node is split, and the half that holds the point inherits it.
    """
    if not request.boxes and request.pairs is relaxed.pairs and request.cuts is relaxed.cuts:
        return oracle.answer(relaxed, clock)
    missing = _Missing(request, relaxed)
    ticket, most = itertools.count(), request.max_columns
    lower, upper = request.lower, request.upper
    nodes: list[tuple[float, int, float, Floats, Floats, Answer | None]]
    nodes = [(-math.inf, next(ticket), missing.charge(lower, upper), lower, upper, None)]
    found: dict[bytes, tuple[float, Floats]] = {}
    bound, work, cutoff, ray = math.inf, 0.0, request.threshold, None
    while nodes and nodes[0][0] < cutoff:
        clock.check()
        _, _, charge, lower, upper, answer = heapq.heappop(nodes)
        work += PRICING.splitting_work
        if charge == math.inf:
            continue
        if answer is None:
            limit = cutoff - charge
            node = replace(relaxed, lower=lower, upper=upper, threshold=limit, max_columns=most)
            answer, most = oracle.answer(node, clock), min(most, PRICING.splitting_columns)
            work += answer.work
            for value, x in answer.points:
                if (value := value + missing.charge(x, x)) < request.threshold:
                    found[(x + 0.0).tobytes()], cutoff = (value, x), min(cutoff, value)
        if answer.ray is not None and (found or not answer.points):
            bound, ray = -math.inf, answer.ray
            break
        split = missing.split(lower, upper, answer.points[0][1]) if answer.points else None
        if split is None:
            # Taking the charge off the cutoff and adding it again must not fall short of it.
            floor = cutoff if answer.bound >= cutoff - charge else -math.inf
            bound = min(bound, max(answer.bound + charge, floor))
            continue
        j, value = split
        below, above = upper.copy(), lower.copy()
        below[j], above[j] = value - 1, value
        least, x = answer.points[0]
        is_above = bool(x[j] >= value)
        # A point that is merely good, and of no use after all, says nothing of its half.
        is_settled = bool(found) or answer.bound >= least - 1e-9 * max(abs(least), 1.0)
        for low, high, inherits in ((lower, below, not is_above), (above, upper, is_above)):
            if (charge := missing.charge(low, high)) < math.inf:
                known = answer if inherits and is_settled else None
                heapq.heappush(
                    nodes, (answer.bound + charge, next(ticket), charge, low, high, known)
                )
    points = sorted(found.values(), key=lambda pair: pair[0])[: request.max_columns]
    bound = min([bound, *(node[0] for node in nodes[:1]), *(value for value, _ in points[:1])])
    return Answer(bound, points, work, ray)


def attempt_by_splitting(attempt: Attempting) -> Attempting:
    """Add pairs and cuts to a method that works within an allowance."""

    def split(request: Request, allowance: float, clock: Clock) -> PricingAttempt:
        if not (request.pairs or request.cuts):
            return attempt(request, allowance, clock)
        oracle = _Allowed(attempt, allowance)
        answer = by_splitting(oracle, request, replace(request, pairs=(), cuts=(), gap=0), clock)
        return PricingAttempt(
            answer.bound, answer.points, answer.work, oracle.has_ended, oracle.building
        )

    return split


class _Allowed:
    """An oracle that knows nothing once its allowance is spent."""

    def __init__(self, attempt: Attempting, allowance: float) -> None:
        self._attempt, self._left = attempt, allowance
        self.has_ended, self.building = True, 0.0

    def answer(self, request: Request, clock: Clock) -> Answer:
        if self._left <= 0:
            self.has_ended = False
            return Answer(-math.inf, [])
        attempt = self._attempt(request, self._left, clock)
        self._left -= attempt.work
        self.has_ended &= attempt.has_ended
        self.building += attempt.building
        return Answer(attempt.bound, attempt.points, attempt.work)


class _Missing:
    """The terms of a request that its relaxation leaves out."""

    def __init__(self, request: Request, relaxed: Request) -> None:
        self.pairs = () if relaxed.pairs else request.pairs
        self.cuts = () if relaxed.cuts else tuple(cut for cut in request.cuts if cut[1])
        self._boxes = [box for box, _ in request.boxes]
        self._prices = np.array([price for _, price in request.boxes])
        self._low = np.full((len(self._boxes), len(request.cost)), -math.inf)
        self._high = -self._low
        for low, high, box in zip(self._low, self._high, self._boxes, strict=True):
            for j, at_least, value in box.conditions:
                if at_least:
                    low[j] = max(low[j], value)
                else:
                    high[j] = min(high[j], value - 1)

    def charge(self, lower: Floats, upper: Floats) -> float:
        """The least that they cost between the bounds: exactly what they cost, for one point."""
        for pair in self.pairs:
            a, b = pair.first, pair.second
            differ = lower[a] > upper[b] or lower[b] > upper[a]
            if differ if pair.together else lower[a] + lower[b] > 1:
                return math.inf
        charged = self._hold(lower, upper)
        if lower is not upper:
            charged |= (self._prices < 0) & self._hold(upper, lower)
        penalties = sum(penalty * cut.coefficient(lower) for cut, penalty in self.cuts)
        return float(self._prices @ charged + penalties)

    def split(self, lower: Floats, upper: Floats, x: Floats) -> tuple[int, float] | None:
        """A variable and the least value of its upper half; None if ``x`` was charged rightly."""
        for pair in self.pairs:
            if breaks(pair, x):
                return pair.first if lower[pair.first] < upper[pair.first] else pair.second, 1.0
        mispriced = self._hold(upper, lower) & (self._hold(x, x) == (self._prices > 0))
        for i in mispriced.nonzero()[0]:
            for j, _, value in self._boxes[i].conditions:
                if lower[j] < value <= upper[j]:
                    return j, value
        for cut, _ in self.cuts:
            if cut.coefficient(x) > cut.coefficient(lower):
                return next((j, x[j]) for j in cut.variables if x[j] > lower[j])
        return None

    def _hold(self, lower: Floats, upper: Floats) -> Bools:
        """Which boxes hold all points between the bounds; with the two exchanged, any point."""
        return np.asarray(((lower >= self._low) & (upper <= self._high)).all(axis=1))
