"""Small fleets of identical vehicles that rows put in order, or only seem to."""

from dataclasses import replace
from itertools import pairwise, permutations, product

import numpy as np

from examples.builder import Builder
from mipblocks.model import Model

SYMMETRIC = (
    *("used", "load", "rising load", "cost", "stops", "duration", "lowest", "lowest of all later"),
    *("banned rows", "banned columns", "allowed rows", "pinned row", "pinned column", "first used"),
)
RESTRICTIVE = ("far apart", "load and cost", "two pinned", "site dependent", "balanced")
CLOCKS = ("none", "own", "shared", "late")


def ordered_fleet(
    orders: tuple[str, ...],
    seed: int,
    *,
    has_visits: bool = False,
    clock: str = "own",
    customers: int = 5,
    vehicles: int = 3,
) -> Model:
    """Without a ``clock`` each vehicle has positions, and a "late" one pays for its lateness."""
    writer = _Writer(np.random.default_rng(seed), customers, vehicles, has_visits)
    writer.routes()
    writer.times(
        "own" if "duration" in orders and clock == "shared" else clock, "duration" in orders
    )
    for order in orders:
        writer.order(order)
    model = writer.build.model()
    lower, upper = model.lower.copy(), model.upper.copy()
    lower[writer.ones], upper[writer.zeros] = 1, 0
    return replace(model, lower=lower, upper=upper)


def random_ordered_fleet(seed: int, customers: int = 5) -> tuple[Model, tuple[object, ...]]:
    """Also what it was made with."""
    random = np.random.default_rng([seed, 30])
    orders = tuple(map(str, random.choice(SYMMETRIC + RESTRICTIVE, 1 + (random.random() < 0.3))))
    style = {"has_visits": bool(random.integers(2)), "clock": str(random.choice(CLOCKS))}
    vehicles = 2 + (random.random() < 0.8)
    model = ordered_fleet(orders, seed, **style, customers=customers, vehicles=vehicles)
    return model, (*orders, *style.values(), vehicles)


class _Writer:
    def __init__(self, random, n, vehicles, has_visits):
        self.build, self.served, self.fleet = Builder("ordered"), range(1, n + 1), range(vehicles)
        places = random.integers(0, 40, (n + 1, 2))
        self.distance = np.ceil(np.linalg.norm(places[:, None] - places, axis=2)) + 1
        self.demand, self.due = random.integers(1, 9, n + 1), random.integers(50, 120, n + 1)
        self.capacity = max(9, int(random.uniform(1.2, 2) * self.demand[1:].sum() / vehicles))
        arcs = product(permutations(range(n + 1), 2), self.fleet)
        self.x = {(i, j, k): self.column(self.distance[i, j]) for (i, j), k in arcs}
        self.y = {key: self.column() for key in product(self.served, self.fleet) if has_visits}
        self.ones, self.zeros, self.span = [], [], {}

    def column(self, cost=0, upper=1, integer=True):
        return self.build.column(f"c{len(self.build.columns)}", cost, upper, integer)

    def row(self, terms, lower=-np.inf, upper=np.inf):
        self.build.row(f"r{len(self.build.rows)}", terms, lower, upper)

    def star(self, end, stop, k, factor=1):
        return [(factor, c) for arc, c in self.x.items() if (arc[end], arc[2]) == (stop, k)]

    def visits(self, stops, vehicles, factor=1):
        return [
            term
            for i, k in product(stops, vehicles)
            for term in ([(factor, self.y[i, k])] if self.y else self.star(1, i, k, factor))
        ]

    def routes(self):
        for i, k in product(self.served, self.fleet):
            for end in (0, 1) if self.y else (0,):
                self.row(self.star(end, i, k) + self.visits([i], [k], -1), 0, 0)
        for i in self.served:
            self.row(self.visits([i], self.fleet), 1, 1)
        for k in self.fleet:
            self.row(self.star(0, 0, k), upper=1)
            self.row(self.measure("load", k), upper=self.capacity)

    def times(self, clock, has_span):
        for k in self.fleet:
            if clock != "shared" or k == 0:
                most = self.due if clock in ("own", "shared") else [300] * len(self.due)
                start = {i: self.column(0, most[i], integer=False) for i in self.served}
            for i, j in permutations(self.served, 2):
                step = 1 if clock == "none" else self.distance[i, j]
                self.row([(1, start[i]), (-1, start[j]), (400, self.x[i, j, k])], upper=400 - step)
            for i in self.served if clock == "late" else ():
                late = self.column(1, np.inf, integer=False)
                self.row([(1, start[i]), (-1, late)], upper=self.due[i] // 5)
            if has_span:
                leaves, back = (self.column(0, 340, integer=False) for _ in range(2))
                self.span[k] = [(1, back), (-1, leaves)]
                for i in self.served:
                    side = 400 - self.distance[0, i]
                    self.row([(1, leaves), (-1, start[i]), (400, self.x[0, i, k])], upper=side)
                    self.row([(1, start[i]), (-1, back), (400, self.x[i, 0, k])], upper=side)

    def measure(self, what, k):
        if what == "load":
            return [term for i in self.served for term in self.visits([i], [k], self.demand[i])]
        if what == "cost":
            return [(self.distance[i, j], c) for (i, j, v), c in self.x.items() if v == k]
        if what == "stops":
            return self.visits(self.served, [k])
        return self.span[k] if what == "duration" else self.star(0, 0, k)

    def compare(self, what, pairs, least=0):
        for first, second in pairs:
            terms = [(-factor, column) for factor, column in self.measure(what, second)]
            self.row(self.measure(what, first) + terms, lower=least)

    def order(self, order):
        fleet, last = self.fleet, len(self.fleet) - 1
        if order in ("used", "load", "cost", "stops", "duration"):
            self.compare(order, pairwise(fleet))
        elif order in ("rising load", "far apart"):
            self.compare("load", pairwise(fleet[::-1]), 4 * (order == "far apart"))
        elif order == "load and cost":
            self.compare("load", pairwise(fleet))
            self.compare("cost", pairwise(fleet))
        elif order == "balanced":
            self.compare("load", permutations(fleet, 2), -3)
        elif order.startswith("lowest"):
            for i, k in product(self.served, fleet[1:]):
                later = self.visits([i], fleet[k:] if "all" in order else [k])
                self.row(later + self.visits(range(1, i), [k - 1], -1), upper=0)
        elif order == "first used":
            self.row(self.star(0, 0, 0), 1, 1)
        elif "pinned" in order:
            for i in (1, 2) if order == "two pinned" else (1,):
                if order == "pinned column" and self.y:
                    self.ones.append(self.y[i, 0])
                else:
                    self.row(self.visits([i], [0]), 1, 1)
        else:
            for i in self.served[:last]:
                self.ban(order, i, fleet[1:] if order == "site dependent" else fleet[i:])

    def ban(self, order, i, vehicles):
        if order == "allowed rows":
            self.row(self.visits([i], set(self.fleet) - set(vehicles)), 1, 1)
        for k in vehicles if order != "allowed rows" else ():
            if order == "banned rows":
                self.row(self.visits([i], [k]), 0, 0)
            else:
                self.zeros += [column for _, column in self.visits([i], [k])]
