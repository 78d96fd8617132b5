"""Models whose blocks have no special form, and at ``size`` 1 are too large for a diagram."""

from itertools import combinations

import numpy as np

from benchmarks.random_models.draft import INF, Column, Draft

SHORTFALL = Column(upper=INF, integer=False, cost=100)


def rosters(random, size=1.0):
    """Nurses' shifts, under rules of succession and totals for each kind of shift."""
    draft, staff, days, kinds = Draft(), *_scaled(size, 10, 42, 6)
    minutes, shifts = random.choice([450, 480, 570, 600, 720], kinds), []
    for _ in range(staff):
        block, wishes = draft.new_block(), random.choice([0, 0, 0, 1, 3, -2], days * kinds)
        x = np.reshape(draft.add([Column(cost=wish) for wish in wishes]), (days, kinds))
        for day in range(days):
            draft.row(_sum(x[day]), upper=1, block=block)
            for kind in range(1, kinds if day else 0):
                draft.row(_sum([x[day - 1, kind], *x[day, :kind]]), upper=1, block=block)
            if day >= 5:
                draft.row(_sum(x[day - 5 : day + 1]), upper=5, block=block)
            if day >= 2:  # no single day on, and no single day off
                draft.row(_sum(x[[day - 2, day]]) | _sum(x[day - 1], -1), 0, 1, block)
        for kind in range(kinds):
            draft.row(
                _sum(x[:, kind]), upper=random.integers(days // 8, days // 3) + 2, block=block
            )
        hours = dict(zip(x.ravel(), np.tile(minutes, days), strict=True))
        draft.row(hours, 320 * days - 800, 320 * days, block)
        shifts.append(x)
    for columns in np.reshape(shifts, (staff, -1)).T:
        cover = _sum(columns) | _sum(draft.add([SHORTFALL]))
        draft.row(cover, lower=random.poisson(0.6 * staff / kinds))
    return draft.planted()


def resources(random, size=1.0):
    """Assignment to agents that have several capacities, and some pairs of jobs that clash."""
    draft, agents, jobs, kinds = Draft(), *_scaled(size, 6, 70, 4)
    taken = []
    for _ in range(agents):
        block, needs = draft.new_block(), random.integers(1, 100, (kinds, jobs))
        costs = 120 - needs.mean(axis=0).round() + random.integers(-15, 15, jobs)
        taken.append(x := draft.add([Column(cost=cost) for cost in costs]))
        for need in needs:
            draft.row(dict(zip(x, need, strict=True)), upper=need.sum() // agents, block=block)
        for _ in range(jobs // 3):
            draft.row(_sum(random.choice(x, 2, replace=False)), upper=1, block=block)
    for columns in np.transpose(taken):
        draft.row(_sum(columns) | _sum(draft.add([Column(cost=300)])), 1, 1)
    return draft.planted()


def teams(random, size=1.0):
    """Identical teams of limited weight, which gain by each pair of friends in them."""
    draft, groups, people = Draft(), *_scaled(size, 5, 45)
    pairs = [pair for pair in combinations(range(people), 2) if random.random() < 6 / people]
    weights, gains = random.integers(3, 20, people), random.integers(1, 30, len(pairs))
    members = []
    for _ in range(groups):
        block, x = draft.new_block(), draft.add([Column()] * people)
        both = draft.add([Column(integer=False, cost=-gain) for gain in gains])
        for y, pair in zip(both, pairs, strict=True):
            for person in pair:
                draft.row({y: 1, x[person]: -1}, upper=0, block=block)
        draft.row(
            dict(zip(x, weights, strict=True)), upper=weights.sum() // groups + 5, block=block
        )
        members.append(x)
    for columns in np.transpose(members):
        draft.row(_sum(columns), upper=1)
    return draft.planted()


def plants(random, size=1.0):
    """Plants make and store several products with set-up times, and share the demand."""
    draft, sites, products, periods = Draft(), *_scaled(size, 4, 4, 10)
    demand, shipped = random.integers(20, 90, (products, periods)), []
    room = 1.5 * demand.sum() / sites / periods + 30

    def table(**column):
        return np.reshape(draft.add([Column(**column)] * demand.size), demand.shape)

    for _ in range(sites):
        block, setup = draft.new_block(), table(cost=random.integers(100, 400))
        made, stock, sent = (
            table(upper=most, integer=False, cost=cost)
            for most, cost in ((INF, random.integers(1, 4)), (INF, 1), (90, random.integers(3)))
        )
        for k, t in np.ndindex(demand.shape):
            before = {stock[k, t - 1]: 1} if t else {}
            draft.row(before | {made[k, t]: 1, sent[k, t]: -1, stock[k, t]: -1}, 0, 0, block)
            draft.row({made[k, t]: 1, setup[k, t]: -room}, upper=0, block=block)
        for t in range(periods):
            draft.row(_sum(made[:, t]) | _sum(setup[:, t], 15), upper=room, block=block)
        shipped.append(sent.ravel())
    for columns, amount in zip(np.transpose(shipped), demand.ravel(), strict=True):
        draft.row(_sum(columns) | _sum(draft.add([SHORTFALL])), lower=amount)
    return draft.planted()


FAMILIES = (rosters, resources, teams, plants)


def _scaled(size, *counts):
    return [max(round(count * size), 2) for count in counts]


def _sum(columns, weight=1):
    return dict.fromkeys(np.ravel(columns).tolist(), weight)
