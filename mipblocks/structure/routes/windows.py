"""Turns what the rows say of a resource into the windows that labelling needs."""

import numpy as np

from mipblocks.common.arrays import Bools, Floats, Ints
from mipblocks.common.stopping import check_limits
from mipblocks.structure.routes.arcs import Arcs
from mipblocks.structure.routes.implications import Resource
from mipblocks.structure.routes.network import DEPOT

LENIENCE = 2e-7  # of a level; less than the final check allows, and far more than sums lose


def lenient(limit: Floats) -> Floats:
    return np.asarray(limit + LENIENCE * np.clip(np.abs(limit), 1.0, 1e300))


def resource_within(arcs: Arcs, step: Floats, before: Floats, after: Floats) -> Resource:
    """``before`` and ``after`` are each arc's least and greatest level at its tail and its head."""
    with np.errstate(invalid="ignore"):
        step = np.fmax(step, after[0] - before[1])
        ready = np.fmax(after[0], before[0] + step)
        latest = np.fmin(before[1], after[1] - step)
    is_dead = (ready > lenient(after[1])) | (before[0] > lenient(before[1]))
    return Resource(step, ready, latest, is_dead)


def knapsack(tail: Ints, head: Ints, weight: Floats, side: float) -> Resource:
    """A row over the arcs of a single path."""
    starts, ends = tail == DEPOT, head == DEPOT
    ready, latest = np.where(starts, weight, -np.inf), np.where(ends, side - weight, np.inf)
    return Resource(weight, ready, latest, starts & ends & (weight > lenient(np.array(side))))


def can_bind(resource: Resource, tail: Ints, head: Ints) -> bool:
    """Whether some path without a cycle might break it. A position in the path never does."""
    inner, leaves = (tail != DEPOT) & (head != DEPOT), tail != DEPOT
    if not (np.isfinite(resource.latest[leaves]).any() and np.isfinite(resource.ready).any()):
        return False
    step = np.where(inner, resource.step, 0.0).clip(0)
    longest = np.zeros(max(tail.max(), head.max()) + 1)
    np.maximum.at(longest, tail[inner], step[inner])
    reach = np.append(0, np.cumsum(np.sort(longest)[::-1]))
    start = (resource.ready - step)[head != DEPOT].max(initial=-np.inf)
    worst = start + np.where(inner, reach[max(len(longest) - 2, 0)], reach[len(longest) - 1])
    return bool(np.any((worst > lenient(resource.latest))[leaves]))


def tightened(resource: Resource, tail: Ints, head: Ints) -> Resource:
    """With finite windows, as narrow as the paths from and to the depot make them."""
    starts, ends = tail == DEPOT, head == DEPOT
    size = max(tail.max(), head.max()) + 2
    known = np.concatenate([part[np.isfinite(part)] for part in resource[1:3]])
    span = size * np.abs(resource.step[np.isfinite(resource.step)]).max(initial=0) + 1
    low, high = known.min() - span, known.max() + span
    step = np.where(starts | ends, 0.0, resource.step).clip(low - high)
    ready, latest = np.where(ends, low, resource.ready).clip(low), resource.latest.clip(max=high)
    latest = np.where(starts, high, latest)
    earliest = _least_levels(tail, head, step, ready, size)
    last = -_least_levels(head, tail, step, -latest, size)
    ready = np.where(starts, ready, np.maximum(ready, earliest[tail] + step))
    latest = np.where(ends, latest, np.minimum(latest, last[head] - step))
    is_dead = resource.is_dead | ~np.isfinite(ready + 0 * np.nan_to_num(latest)) | np.isinf(latest)
    is_dead |= ~ends & (ready > lenient(last[head]))
    is_dead |= ~starts & (earliest[tail] > lenient(latest))
    with np.errstate(invalid="ignore"):
        step = np.where(starts | ends, 0.0, np.fmax(step, ready - latest))
    return Resource(step, ready, latest, is_dead)


def _least_levels(tail: Ints, head: Ints, step: Floats, ready: Floats, size: int) -> Floats:
    """Bellman and Ford's rounds, of which a path without a cycle needs one for each node."""
    level = np.full(size, np.inf)
    for _ in range(size):
        check_limits()
        level[DEPOT], earlier = -np.inf, level.copy()
        np.minimum.at(level, head, np.maximum(level[tail] + step, ready))
        if np.array_equal(level[:DEPOT], earlier[:DEPOT]):
            break
    return level


def loads(resource: Resource, tail: Ints, head: Ints, size: int) -> Floats:
    """A share of the resource for each node, so that those of a path sum to at most 1."""
    inner: Bools = (tail != DEPOT) & (head != DEPOT)
    best = np.zeros(size)
    if not inner.any() or resource.step[inner].min() < 0:
        return best
    ways = (
        (tail, head, resource.ready, resource.latest),
        (head, tail, -resource.latest, -resource.ready),
    )
    for before, after, ready, latest in ways:
        demand = np.full(size, np.inf)
        np.minimum.at(demand, after[inner], resource.step[inner])
        first, last = (before == DEPOT) & (after != DEPOT), (after == DEPOT) & (before != DEPOT)
        base = (ready[first] - demand[after[first]])[np.isfinite(demand[after[first]])]
        if len(base) and (capacity := latest[last].max(initial=-np.inf) - base.min()) > 0:
            np.minimum.at(demand, after[first], ready[first] - base.min())
            share = np.where(np.isfinite(demand), demand, 0.0) / lenient(capacity)
            if share.min() >= 0 and share.sum() > best.sum():
                best = share
    return best
