"""Blocks that a costly switch opens: facilities and arcs, as various modellers write them."""

import numpy as np

from benchmarks.random_models.draft import INF, Column, Draft


def facilities(random: np.random.Generator, sites: int = 0, customers: int = 0) -> Draft:
    sites, customers = sites or random.integers(4, 9), customers or random.integers(3, 13)
    draft, demand = Draft(), random.integers(1, 20, customers) + random.choice([0, 0, 0.25])
    is_single, has_links, in_units = random.random(3) < (0.4, 0.6, 0.3)
    full = demand if in_units and not is_single else np.ones(customers)
    room = random.uniform(0.5, 1.5, sites) * demand.sum() / sites * random.choice([1.1, 2, 4])
    served: list[dict[int, float]] = [{} for _ in demand]
    opened = draft.add([Column(cost=int(cost)) for cost in random.integers(5, 200, sites)])
    reaches = random.random((sites, customers)) < random.choice([0.7, 1])
    for y, capacity, reached in zip(opened, room.round(), reaches, strict=True):
        block, load = draft.new_block(), {y: -capacity}
        for i in np.flatnonzero(reached):
            cost = random.integers(-2, 60) / full[i]
            (x,) = draft.add([Column(0, full[i], bool(is_single), cost)])
            served[i][x], load[x] = 1, demand[i] / full[i]
            if has_links:
                draft.row({x: 1, y: -full[i]}, upper=0, block=block)
        draft.row(load, upper=0, block=block)
    for terms, amount in zip(served, full, strict=True):
        if random.random() < 0.05:
            terms[draft.add([Column(0, INF, False, 90 / amount)])[0]] = 1
        draft.row(terms, amount, random.choice([amount, amount, INF]))
    if random.random() < 0.25:
        draft.row(dict.fromkeys(opened, 1), random.choice([-INF, 3]), random.integers(3, sites + 1))
    return draft


def arcs(random: np.random.Generator, nodes: int = 0, commodities: int = 0) -> Draft:
    nodes, commodities = nodes or random.integers(4, 7), commodities or random.integers(2, 5)
    draft, demand = Draft(), random.integers(1, 20, commodities)
    balance = [[{} for _ in range(nodes)] for _ in demand]
    for tail, head in np.argwhere(random.random((nodes, nodes)) < min(0.7, 6 / nodes)):
        if tail != head:
            block, (y,) = draft.new_block(), draft.add([Column(cost=int(random.integers(5, 150)))])
            flows = draft.add([Column(0, INF, False, int(random.integers(1, 9)))] * commodities)
            capacity = random.integers(demand.sum() // 4 + 1, demand.sum() + 2)
            draft.row({y: -capacity} | dict.fromkeys(flows, 1), upper=0, block=block)
            for x, rows, amount in zip(flows, balance, demand, strict=True):
                rows[tail][x], rows[head][x] = 1, -1
                draft.row({x: 1, y: -amount}, upper=0, block=block)
    for rows, amount in zip(balance, demand, strict=True):
        supply = np.zeros(nodes)
        supply[random.choice(nodes, 2, replace=False)] = amount, -amount
        for terms, side in zip(rows, supply, strict=True):
            draft.row(terms, side, side)
    return draft
