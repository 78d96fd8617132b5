"""Blocks that run over time, each with a random choice of the rules that such models have."""

import numpy as np

from benchmarks.random_models.draft import INF, Column, Draft


def stock(draft, random, periods):
    """Backlog, minimum lots, losses, a store's size, and set-ups that carry over."""
    block, room, kept = draft.new_block(), random.integers(12, 30), random.choice([1, 1, 0.9])
    made = _amounts(draft, periods, INF, random.integers(3))
    held = _amounts(draft, periods, random.choice([INF, 25]), random.integers(1, 3))
    owed = _amounts(draft, periods, INF, 6) if random.random() < 0.5 else None
    on = draft.add([Column(cost=random.integers(5, 40))] * periods)
    least, carries_over = random.choice([0, 4, 7.5]), random.random() < 0.4
    for t in range(periods):
        terms = {made[t]: 1, held[t]: -1} | ({held[t - 1]: kept} if t else {})
        if owed:
            terms |= {owed[t]: 1} | ({owed[t - 1]: -1} if t else {})
        need = random.integers(0, 10) + random.choice([0, 0.25])
        draft.row(terms, need, need, block)
        before = {on[t - 1]: -room / 2} if t and carries_over else {}
        draft.row({made[t]: 1, on[t]: -room} | before, upper=0, block=block)
        if least:
            draft.row({made[t]: 1, on[t]: -least}, lower=0, block=block)
    return [{made[t]: 1, on[t]: 2} for t in range(periods)]


def generator(draft, random, periods):
    """Ramping, least times on and off, start-up costs, and a limit on the starts."""
    block, (least, most) = draft.new_block(), np.sort(random.choice(14, 2, replace=False) + 1)
    on = draft.add([Column(cost=random.integers(8))] * periods)
    is_whole, cost = random.random() < 0.5, random.integers(20)
    starts = draft.add([Column(integer=is_whole, cost=cost)] * periods)
    power = _amounts(draft, periods, most, random.integers(-6, 2))
    ramp, (up, down) = least + random.choice([0, 1.5, 20]), random.integers(1, 4, 2)
    for t in range(periods):
        draft.row({power[t]: 1, on[t]: -most}, upper=0, block=block)
        draft.row({power[t]: 1, on[t]: -least}, lower=0, block=block)
        draft.row({starts[t]: 1, on[t]: -1} | ({on[t - 1]: 1} if t else {}), lower=0, block=block)
        recent = dict.fromkeys(starts[max(t - up + 1, 0) : t + 1], 1)
        draft.row(recent | {on[t]: -1}, upper=0, block=block)
        if t >= down:
            recent = dict.fromkeys(starts[t - down + 1 : t + 1], 1)
            draft.row(recent | {on[t - down]: 1}, upper=1, block=block)
        if t:
            draft.row({power[t]: 1, power[t - 1]: -1}, -ramp, ramp, block)
    if is_whole and random.random() < 0.5:
        draft.row(dict.fromkeys(starts, 1), upper=2, block=block)
    return [{column: 1} for column in power]


def battery(draft, random, periods):
    """It charges or discharges. Its level is a column or a running sum, and it may have a total."""
    block, size, rate = draft.new_block(), random.integers(5, 12), random.choice([2, 3.5])
    price, gain = random.integers(1, 9, periods), random.choice([1, 0.9])
    into = draft.add([Column(upper=INF, integer=False, cost=p) for p in price])
    out = draft.add([Column(upper=INF, integer=False, cost=-p) for p in price])
    charges = draft.add([Column(cost=random.integers(2))] * periods)
    level, so_far = _amounts(draft, periods, size, 0) if random.random() < 0.6 else None, {}
    for t in range(periods):
        draft.row({into[t]: 1, charges[t]: -rate}, upper=0, block=block)
        draft.row({out[t]: 1, charges[t]: rate}, upper=rate, block=block)
        change = {into[t]: gain, out[t]: -1 / gain}
        if level:
            side = 0 if t else -2
            draft.row(change | {level[t]: -1} | ({level[t - 1]: 1} if t else {}), side, side, block)
        else:
            draft.row(so_far := so_far | change, -2, size - 2, block)
    if random.random() < 0.5:
        draft.row(dict.fromkeys(out, 1), upper=rate * periods / 4, block=block)
    return [{into[t]: 1, out[t]: -1} for t in range(periods)]


def worker(draft, random, periods):
    """Runs of work and of rest, and hours in all. The flags of a start are continuous."""
    block, longest = draft.new_block(), random.integers(2, 5)
    works = draft.add([Column(cost=cost) for cost in random.integers(-6, 3, periods)])
    starts = _amounts(draft, periods, 1, random.integers(4))
    for t in range(periods):
        before = {works[t - 1]: 1} if t else {}
        draft.row({starts[t]: 1, works[t]: -1} | before, lower=0, block=block)
        if t >= longest:
            draft.row(dict.fromkeys(works[t - longest : t + 1], 1), upper=longest, block=block)
        if t >= 2:
            draft.row({works[t - 2]: 1, works[t - 1]: -1, works[t]: 1}, upper=1, block=block)
    hours = dict(zip(works, random.integers(3, 9, periods), strict=True))
    draft.row(hours, periods, 3 * periods, block)
    return [{column: 5} for column in works]


KINDS = (stock, generator, battery, worker)


def over_time(random, blocks=3, periods=None):
    """They share a capacity in each period, which can be exceeded at a price."""
    draft, periods = Draft(), periods or random.integers(12, 17)
    uses = [KINDS[random.integers(len(KINDS))](draft, random, periods) for _ in range(blocks)]
    for t, excess in enumerate(_amounts(draft, periods, INF, 15)):
        terms = {j: a for block in uses for j, a in block[t].items()}
        draft.row(terms | {excess: -1}, upper=random.integers(3, 8) * blocks)
    return draft


def _amounts(draft, count, most, cost):
    return draft.add([Column(upper=most, integer=False, cost=cost)] * count)
