"""Branch-and-bound that adds boxes, pairs and cuts to an oracle which lacks them."""

import heapq
import itertools
import math
from dataclasses import replace

from mipblocks.arrays import Floats
from mipblocks.solve.clock import Clock
from mipblocks.solve.pricing.request import Answer, Request, Resident, breaks, holds

NODE_WORK = 30


def branch(oracle: Resident, request: Request, relaxed: Request, clock: Clock) -> Answer:
    """Answer ``request`` with an oracle that is only asked ``relaxed``, under changing bounds.

    A node charges the least that the missing terms can cost within its bounds. Where that is wrong
    for the node's best point, the node is split, and the half that holds the point inherits it.
    """
    missing = replace(
        request,
        pairs=() if relaxed.pairs else request.pairs,
        cuts=() if relaxed.cuts else request.cuts,
    )
    if not (missing.pairs or missing.cuts or missing.boxes):
        return oracle.answer(relaxed, clock)
    ticket = itertools.count()
    nodes: list[tuple[float, int, Floats, Floats, Answer | None]]
    nodes = [(-math.inf, next(ticket), request.lower, request.upper, None)]
    found: list[tuple[float, Floats]] = []
    bound, work, cutoff = math.inf, 0.0, request.threshold
    while nodes and nodes[0][0] < cutoff:
        clock.check()
        _, _, lower, upper, answer = heapq.heappop(nodes)
        charge = _least_charge(missing, lower, upper)
        work += NODE_WORK
        if charge == math.inf:
            continue
        if answer is None:
            node = replace(relaxed, lower=lower, upper=upper, threshold=cutoff - charge)
            answer = oracle.answer(node, clock)
            work += answer.work
            found = request.best(x for _, x in found + answer.points)
            if found:
                cutoff = found[0][0]
        if answer.ray is not None and (found or not answer.points):
            return Answer(-math.inf, found, work, answer.ray)
        split = _split(missing, lower, upper, answer.points[0][1]) if answer.points else None
        if split is None:
            closed = answer.bound + charge
            # Taking the charge off the cutoff and adding it again must not fall short of it.
            bound = min(bound, max(closed, cutoff) if answer.bound >= cutoff - charge else closed)
            continue
        j, value = split
        below, above = upper.copy(), lower.copy()
        below[j], above[j] = value - 1, value
        is_above = bool(answer.points[0][1][j] >= value)
        for low, high, inherits in ((lower, below, not is_above), (above, upper, is_above)):
            estimate = answer.bound + _least_charge(missing, low, high)
            heapq.heappush(nodes, (estimate, next(ticket), low, high, answer if inherits else None))
    bound = min([bound, *(node[0] for node in nodes[:1]), *(value for value, _ in found[:1])])
    return Answer(bound, found, work)


def _least_charge(missing: Request, lower: Floats, upper: Floats) -> float:
    for pair in missing.pairs:
        ends = [pair.first, pair.second]
        if lower[ends].max() > upper[ends].min() if pair.together else lower[ends].sum() > 1:
            return math.inf
    # With the bounds exchanged, `holds` says whether the box may hold any point at all.
    boxes = sum(
        price
        for box, price in missing.boxes
        if (holds(box, lower, upper) if price > 0 else holds(box, upper, lower))
    )
    return boxes + sum(penalty * cut.coefficient(lower) for cut, penalty in missing.cuts)


def _split(missing: Request, lower: Floats, upper: Floats, x: Floats) -> tuple[int, float] | None:
    """A variable and the least value of its upper half; None if ``x`` was charged rightly."""
    for pair in missing.pairs:
        if breaks(pair, x):
            for j in (pair.first, pair.second):
                if lower[j] < upper[j]:
                    return j, 1.0
    for box, price in missing.boxes:
        if holds(box, upper, lower) and holds(box, x, x) == (price > 0):
            for j, _, value in box.conditions:
                if lower[j] < value <= upper[j]:
                    return j, value
    for cut, penalty in missing.cuts:
        if penalty and cut.coefficient(x) > cut.coefficient(lower):
            return next((j, x[j]) for j in cut.variables if x[j] > lower[j])
    return None
