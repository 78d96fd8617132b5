"""Decides whose turn is next, from nothing but the engines' records.

As in a bandit, an engine earns a share of the work by what it has lately taken off the gap. Each
share is paid out as credit, and the engine with the most credit goes next.
"""

import math
from bisect import bisect_right
from collections.abc import Sequence
from typing import NamedTuple

from mipblocks.strategy.tuning import POLICY

Curve = Sequence[tuple[float, float]]


class Seeking(NamedTuple):
    """A search's weight falls to a quarter in ``patience`` work, unless it keeps gaining.

    It has at least its ``last_resort`` once no proof is near.
    """

    patience: float
    last_resort: float


class Record(NamedTuple):
    """``bounds`` has the work at which each of its own bounds was reached, and ``gains`` the work
    at which each of its solutions was found, with what that took off the best value."""

    method: str
    weight: float
    credit: float = 0.0
    work: float = 0.0
    bounds: Curve = ((0.0, -math.inf),)
    gains: Curve = ()
    wait: float = 0.0  # the credit that it needs in order to start
    seeking: Seeking | None = None  # if it only seeks solutions


class Goal(NamedTuple):
    """``best`` is the incumbent's value. Objective values are multiples of ``step``, if not 0."""

    best: float
    step: float = 0.0


def ranking(records: Sequence[Record]) -> list[int]:
    """Their places in the list, in the order of their turns."""
    waits = [max(r.wait - r.credit, 0.0) if r.wait else 0.0 for r in records]
    keys = [(not r.weight, w, -r.credit, -r.weight) for r, w in zip(records, waits, strict=True)]
    return sorted(range(len(records)), key=keys.__getitem__)


def shares(records: Sequence[Record], goal: Goal, cores: int = 1) -> list[float]:
    """Of the work to come. Nobody starves, and nobody is given more than one of several cores.

    >>> rising, flat = [(0, -math.inf), (1, 5.0), (9, 9.0)], [(0, -math.inf), (1, 5.0)]
    >>> records = [Record("benders", 1, 0, 10, rising), Record("compact", 1, 0, 10, flat)]
    >>> [round(share, 2) for share in shares(records, Goal(best=10))]
    [0.91, 0.09]
    """
    records = [record._replace(weight=_weight(record, records, goal)) for record in records]
    evidence = [_evidence(record, records, goal) for record in records]
    # Until it has been tried, a method is taken to be as good as the last that deserves a core.
    hope, tried = min(sorted(evidence)[-cores:]), {r.method for r in records if r.work}
    evidence = [e if r.method in tried else hope for r, e in zip(records, evidence, strict=True)]
    merits = [r.weight * math.exp(e) for r, e in zip(records, evidence, strict=True)]
    total, weights = sum(merits), sum(record.weight for record in records)
    for k, record in enumerate(records):
        if record.weight:
            least = max(POLICY.least_share, POLICY.kept_weight * record.weight / weights)
            merits[k] = max(merits[k], least * total)
    for rank, k in enumerate(sorted(range(len(merits)), key=lambda k: -merits[k])[: cores - 1]):
        if others := sum(sorted(merits, reverse=True)[rank + 1 :]):
            merits[k] = min(merits[k], others / (cores - rank - 1))
    return [merit / (sum(merits) or 1.0) for merit in merits]


def _weight(record: Record, everyone: Sequence[Record], goal: Goal) -> float:
    if record.seeking is None or not record.weight:
        return record.weight
    fresh = (1 + record.work / record.seeking.patience) ** -2
    earned = record.weight * max(fresh, POLICY.gaining * _improving(record, everyone, goal))
    return max(earned, record.seeking.last_resort * _hopelessness(everyone, goal))


def _hopelessness(records: Sequence[Record], goal: Goal) -> float:
    """From 0 while a proof may be near, to 1 once the best bound has long stood still."""
    provers = [record for record in records if record.seeking is None]
    if not provers:
        return 1.0
    leader = max(provers, key=lambda record: (record.bounds[-1][1], record.work))
    waited = min(sum(record.work for record in provers) / POLICY.hopeful_work, 1.0)
    return waited * max(1 - _closing(leader, goal) / POLICY.hopeful_closing, 0.0)


def _evidence(record: Record, everyone: Sequence[Record], goal: Goal) -> float:
    # Within one method, the better bound says nothing of who will finish first.
    bounded = [one for one in everyone if len(one.bounds) > 1]
    ours = [one for one in bounded if one.method == record.method]
    theirs = [one for one in bounded if one.method != record.method]
    lead = _lead(ours, theirs, goal) if ours and theirs else 0.0
    improving = 0.0 if record.seeking else _improving(record, everyone, goal)
    evidence = POLICY.lead * lead + POLICY.closing * _closing(record, goal)
    return evidence + POLICY.improving * improving


def _lead(ours: list[Record], theirs: list[Record], goal: Goal) -> float:
    """By what share of the gap our best bound is better after equal work.

    A side that was slow to find its first bound is compared from then on.
    """
    sides = ours, theirs
    work = min(max(one.work for one in side) for side in sides)
    work = max(work, *(min(one.bounds[1][0] for one in side) for side in sides))
    mine, other = (max(_bound(one, work, goal) for one in side) for side in sides)
    return max(min((mine - other) / _gap(min(mine, other), max(mine, other), goal), 1.0), -1.0)


def _closing(record: Record, goal: Goal) -> float:
    """The share of its own gap that the latter half of its work has closed."""
    earlier, now = _bound(record, record.work / 2, goal), _bound(record, record.work, goal)
    return min((now - earlier) / _gap(earlier, now, goal), 1.0) if earlier > -math.inf else 0.0


def _improving(record: Record, everyone: Sequence[Record], goal: Goal) -> float:
    """The share of the gap that its solutions have closed in the latter half of its work."""
    gain = sum(gain for work, gain in record.gains if work > record.work / 2)
    if not 0 < gain < math.inf:
        return float(gain > 0)
    floor = max(_bound(other, other.work, goal) for other in everyone)
    return gain / (gain + POLICY.gap_in_gains * min(goal.best - floor, abs(goal.best)))


def _gap(low: float, high: float, goal: Goal) -> float:
    """From the lower bound to the incumbent, or to a guess where that is missing or poor."""
    guess = high - low + POLICY.widest_gap * max(abs(low), abs(high))
    return max(min(goal.best - low, guess or math.inf), 1e-9)


def _bound(record: Record, work: float, goal: Goal) -> float:
    """Rounded up to a value of the objective, as some engines' bounds are and others' are not."""
    bound = record.bounds[bisect_right(record.bounds, (work, math.inf)) - 1][1]
    if goal.step and math.isfinite(bound):
        bound = goal.step * math.ceil(bound / goal.step - 1e-6)
    return min(bound, goal.best)
