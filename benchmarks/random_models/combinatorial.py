"""Models whose masters stay fractional, so that branching, cuts and fixing have work to do."""

from itertools import combinations

import numpy as np
from numpy.random import Generator

from benchmarks.random_models.draft import INF, Column, Draft
from benchmarks.random_models.mixed import spoil


def items(random: Generator) -> Draft:
    """Set partitioning, covering or packing, by knapsack blocks, stable-set blocks or both."""
    draft, n = Draft(), random.integers(7, 12)
    kind = random.choice(["partition", "cover", "pack", "each"], p=[0.4, 0.25, 0.2, 0.15])
    kinds = random.choice(["partition", "cover", "pack"], n) if kind == "each" else np.full(n, kind)
    counts = [[3], [4], [2, 2], [3, 1], [2, 1], [1, 1, 1], [1, 1, 1, 1]][random.integers(7)]
    knapsack, stable = [(True, False), (False, True), (True, True)][random.integers(3)]
    holders: list[list[int]] = [[] for _ in range(n)]
    for count in counts:
        sizes = random.integers(5, 30, n)
        room = max(int(sizes.sum() / sum(counts) * random.uniform(1.0, 1.3)), 30)
        edges = [
            e for e in combinations(range(n), 2) if random.random() < (0.15 if knapsack else 0.4)
        ]
        costs = (35 - sizes + random.integers(-4, 5, n)) * random.choice([0, 1, 1, 1])
        costs = np.where(kinds == "pack", -sizes - random.integers(0, 9, n), costs)
        # Paying for the heaviest item makes even identical blocks leave a gap.
        weights, opening = random.integers(1, 30, n) * (random.random() < 0.5), random.integers(20)
        used = Column(cost=opening)
        heaviest = Column(upper=30, integer=random.random() < 0.95, cost=1)
        switched, present = random.random() < 0.5, np.flatnonzero(random.random(n) < 0.95)
        for _ in range(count):
            block = draft.new_block()
            x = dict(zip(present, draft.add([Column(cost=costs[i]) for i in present]), strict=True))
            for i, j in x.items():
                holders[i].append(j)
            if knapsack:
                switch = {draft.add([used])[0]: -room} if switched else {}
                load = {j: sizes[i] for i, j in x.items()}
                draft.row(load | switch, upper=0 if switched else room, block=block)
            for a, b in edges * stable:
                if a in x and b in x:
                    draft.row({x[a]: 1, x[b]: 1}, upper=1, block=block)
            for top in draft.add([heaviest] * int(weights.any())):
                for i, j in x.items():
                    draft.row({j: weights[i], top: -1}, upper=0, block=block)
    optional = random.random() < 0.3
    for kind, columns in zip(kinds, holders, strict=True):
        columns += draft.add([Column(cost=50)] * int(optional and kind != "pack"))
        draft.row(
            dict.fromkeys(columns, 1), -INF if kind == "pack" else 1, INF if kind == "cover" else 1
        )
    if random.random() < 0.2:
        spoil(random, draft)
    return draft


def patterns(random: Generator) -> Draft:
    """Identical blocks of general integers under equations: integral sums seldom split."""
    draft, n = Draft(), random.integers(3, 5)
    totals: list[dict[int, float]] = [{} for _ in range(n)]
    demand = np.zeros(n)
    for count in [[3], [4], [2, 2], [3, 1]][random.integers(4)]:
        sizes, fee, most = (
            random.integers(3, 12, n),
            random.integers(1, 9, n),
            random.integers(2, 5),
        )
        room, costs = random.integers(14, 30), random.integers(-2, 4, n)
        waste = Column(upper=INF, integer=False, cost=random.choice([0, 0.5]))
        wasteful = random.random() < 0.05
        for _ in range(count):
            block, x = draft.new_block(), draft.add([Column(upper=most, cost=c) for c in costs])
            load = dict(zip(x, sizes, strict=True)) | dict.fromkeys(
                draft.add([waste] * wasteful), 1
            )
            draft.row(load, room if wasteful else -INF, room, block)
            for j, setup in zip(x, draft.add([Column(cost=f) for f in fee]), strict=True):
                draft.row({j: 1, setup: -most}, upper=0, block=block)
            for total, j in zip(totals, x, strict=True):
                total[j] = 1
            pattern = np.zeros(n)
            for i in random.integers(n, size=8):
                pattern[i] += pattern[i] < most and pattern @ sizes + sizes[i] <= room
            demand += pattern
    covering = random.random() < 0.3
    for total, amount in zip(totals, demand, strict=True):
        draft.row(total, amount, INF if covering else amount)
    return draft


def chain(random: Generator) -> Draft:
    """Overlapping knapsacks, whose blocks share columns, and at times a budget over all."""
    draft, n = Draft(), random.integers(11, 19)
    sizes, upper = (
        random.integers(5, 30, n),
        random.choice([1, 1, 1, 2], n) if random.random() < 0.3 else np.ones(n),
    )
    x = draft.add(
        [Column(upper=u, cost=-s - random.integers(9)) for s, u in zip(sizes, upper, strict=True)]
    )
    for first in range(0, n - 4, random.integers(2, 5)):
        load = {j: sizes[j] + random.integers(6) for j in x[first : first + 8]}
        draft.row(load, upper=sum(load.values()) // 2, block=draft.new_block())
    if random.random() < 0.5:
        draft.row({j: random.integers(1, 9) for j in x}, upper=2 * n)
    return draft


def line(random: Generator) -> Draft:
    """Tasks on a line of stations, with precedences, lags, and rows that only look like them."""
    draft, n, count = Draft(), random.integers(5, 10), random.integers(4, 7)
    sizes = random.integers(1, 10, (n, 1)) + random.integers(0, 1 + random.integers(3), (n, count))
    room = max(sizes.max(), sizes.mean() * n / count * random.uniform(1.1, 1.8)) // 0.5 * 0.5
    costs = random.integers(0, 6, (n, count + 1)) * random.integers(2)
    x = np.array([draft.add([Column(cost=cost) for cost in own[:count]]) for own in costs])
    switches = draft.add([Column(cost=10)] * count) if random.random() < 0.7 else []
    overtime = Column(upper=2, integer=random.random() < 0.5, cost=3)
    for s in range(count):
        load = dict(zip(x[:, s], sizes[:, s], strict=True))
        load |= dict.fromkeys(draft.add([overtime] * (random.random() < 0.2)), -1)
        load |= {switches[s]: -room} if switches else {}
        draft.row(load, upper=0 if switches else room, block=draft.new_block())
        if switches and s:
            draft.row({switches[s]: 1, switches[s - 1]: -1}, upper=0)
    if random.random() < 0.3:  # a task may be put off beyond the last station
        x = np.column_stack([x, draft.add([Column(cost=25)] * n)])
    for options in x:
        draft.row(dict.fromkeys(options, 1), 1, 1)
    numbers = np.arange(x.shape[1]) + random.integers(2)
    for i, j in combinations(range(n), 2):
        if random.random() < 0.3:
            own = random.permutation(numbers) if random.random() < 0.05 else numbers
            terms = dict(zip([*x[j], *x[i]], [*own, *-numbers], strict=True))
            lag = random.choice([0, 1, 2, -1], p=[0.75, 0.15, 0.05, 0.05])
            draft.row(terms, lag, random.choice([INF, lag + 2, lag], p=[0.85, 0.1, 0.05]))
    return draft


def rooms(random: Generator) -> Draft:
    """Jobs go to rooms on days, or are dropped at a high cost. A day's rooms are nearly alike, and
    the border limits what each owner of jobs can do in a day."""
    draft, n, days = Draft(), random.integers(7, 11), random.integers(2, 4)
    sizes, owners = random.integers(3, 12, n), random.integers(2, size=n)
    options = [draft.add([Column(cost=cost)]) for cost in random.integers(40, 120, n)]
    for _ in range(days):
        costs, work = random.integers(0, 4, n), [{}, {}]
        for _ in range(random.integers(1, 4)):
            jobs, block = np.flatnonzero(random.random(n) < 0.8), draft.new_block()
            x = draft.add([Column(cost=costs[i] + (random.random() < 0.1)) for i in jobs])
            (switch,) = draft.add([Column(cost=random.integers(30, 34))])
            load = dict(zip(x, sizes[jobs], strict=True))
            draft.row(load | {switch: -random.integers(14, 18)}, upper=0, block=block)
            for i, j in zip(jobs, x, strict=True):
                options[i].append(j)
                work[owners[i]][j] = sizes[i] + (random.random() < 0.05)
        for load in work:
            extra = draft.add([Column(upper=3, integer=False, cost=2)] * random.integers(2))
            draft.row(load | dict.fromkeys(extra, -1), upper=random.integers(9, 20))
    for own in options:
        draft.row(dict.fromkeys(own, 1), 1, 1 if random.random() < 0.9 else INF)
    return draft
