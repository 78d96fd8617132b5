"""Small routing models in the many styles that people write them in, mistakes included."""

from dataclasses import dataclass, fields, replace
from itertools import combinations, permutations, product

import numpy as np

from examples.builder import Builder
from mipblocks.model import Model
from mipblocks.model.logic import Indicator

CHOICES = {
    "index": ("none", "none", "vehicle", "pooled", "visits"),
    "depot": ("one", "split", "idle loop"),
    "fleet": ("exact", "limited", "free", "paid"),
    "load": ("mtz", "lifted", "indicator", "flow", "knapsack", "two knapsacks", "none"),
    "time": ("none", "none", "bounds", "rows", "by visit", "waiting"),
    "order": ("positions", "subsets", "cuts"),
    "loops": ("absent", "absent", "fixed", "forbidden", "priced"),
    "big_m": (400, 1e4, 1e7, 1e10),
    "twist": ("none",) * 3
    + ("prizes", "types", "depots", "small M", "no demand", "paid time", "side row"),
}


@dataclass(frozen=True)
class Style:
    index: str = "none"
    depot: str = "one"
    fleet: str = "limited"
    load: str = "mtz"
    time: str = "none"
    order: str = "positions"
    loops: str = "absent"
    big_m: float = 400
    twist: str = "none"


def random_style(seed: int) -> Style:
    random = np.random.default_rng([seed, 7])
    options = (CHOICES[field.name] for field in fields(Style))
    style = Style(*(choices[random.integers(len(choices))] for choices in options))
    if style.index == "none" and "knapsack" in style.load:
        style = replace(style, load="mtz")
    return style


def routing_model(style: Style, seed: int, customers: int = 5, vehicles: int = 3) -> Model:
    writer = _Writer(style, np.random.default_rng(seed), customers, vehicles)
    writer.degrees()
    writer.loads()
    writer.times()
    if style.time == "none" and style.load in ("none", "knapsack", "two knapsacks"):
        writer.order()
    return replace(writer.build.model(), logic=tuple(writer.logic))


class _Writer:
    """Stop 0 is the depot, and the last stop its other half if it is split."""

    def __init__(self, style, random, n, vehicles):
        self.style, self.build, self.logic, self.count = style, Builder("routing"), [], vehicles
        self.served, self.end = range(1, n + 1), (n + 1) * (style.depot == "split")
        self.fleet = range(1 if style.index == "none" else vehicles)
        places = random.integers(0, 40, (n + 2, 2))
        places[-1] = places[0]
        self.distance = np.ceil(np.linalg.norm(places[:, None] - places, axis=2)) + 1
        self.demand = np.pad(random.integers(1, 9, (2, n)), ((0, 0), (1, 1)))
        self.demand[:, 1:3] *= style.twist != "no demand"
        usual = max(9, int(1.4 * self.demand[0].sum() / vehicles))
        self.capacity = [usual + 4 * k * (style.twist == "types") for k in self.fleet]
        self.ready = self.distance[0] + random.integers(0, 60, n + 2)
        self.due = self.ready + random.integers(20, 90, n + 2)
        prize = np.pad(random.integers(10, 60, n), 1) * (style.twist == "prizes")
        pairs = [
            *permutations(self.served, 2),
            *product([0], self.served),
            *product(self.served, [self.end]),
        ]
        pairs += [(0, self.end)] * (style.depot != "one")
        pairs += [(i, i) for i in self.served if style.loops != "absent"]
        self.x = {}
        for (i, j), k in product(pairs, self.fleet):
            cost = self.distance[i, j] * ((i, j) != (0, self.end)) - prize[j]
            cost += 7 * k * (style.twist == "depots") * (i == 0) * (j in self.served)
            cost = 1e4 if i == j != 0 and style.loops == "priced" else cost
            is_fixed = i == j != 0 and style.loops == "fixed"
            self.x[i, j, k] = self.column(cost, upper=1 - is_fixed)
            if i == j != 0 and style.loops == "forbidden":
                self.row([(1, self.x[i, j, k])], 0, 0)
        self.y = {}
        # Who shares one time or load: each vehicle by itself, or all of them.
        self.teams = [self.fleet] if style.index == "pooled" else [[k] for k in self.fleet]

    def column(self, cost=0, upper=1, integer=True):
        return self.build.column(f"c{len(self.build.columns)}", cost, upper, integer)

    def row(self, terms, lower=-np.inf, upper=np.inf):
        self.build.row(f"r{len(self.build.rows)}", terms, lower, upper)

    def arcs(self, tail=None, head=None, team=None, factor=1):
        return [
            (factor, column)
            for (i, j, k), column in self.x.items()
            if tail in (None, i) and head in (None, j) and (team is None or k in team)
        ]

    def visit(self, i, team, factor=1):
        if self.y:
            return [(factor, self.y[i, k]) for k in team]
        return self.arcs(head=i, team=team, factor=factor)

    def degrees(self):
        style, least = self.style, self.style.twist != "prizes"
        for i, k in product(self.served, self.fleet):
            if style.index == "visits":
                self.y[i, k] = self.column()
                for star in (self.arcs(head=i, team=[k]), self.arcs(tail=i, team=[k])):
                    self.row([*star, (-1, self.y[i, k])], 0, 0)
            elif style.index == "none" and least:
                self.row(self.arcs(tail=i), 1, 1)
            else:
                self.row(self.arcs(head=i, team=[k]) + self.arcs(i, team=[k], factor=-1), 0, 0)
        for i in self.served:
            self.row(self.visit(i, self.fleet), least, 1)
        most = self.count if style.index == "none" else 1
        for k in self.fleet:
            leaving = self.arcs(tail=0, team=[k])
            if style.fleet == "paid":
                self.row([*leaving, (-1, self.column(15, upper=most))], 0, 0)
            elif style.fleet != "free" or style.index != "none":
                self.row(leaving, most * (style.fleet == "exact"), most)
            if style.depot != "split" and style.index != "none":
                self.row(leaving + self.arcs(head=0, team=[k], factor=-1), 0, 0)
        if style.twist == "side row":
            self.row(self.arcs(1, 2) + self.arcs(3, 4) + self.arcs(2, 1), 1)

    def levels(self, lower, upper, *, integer=False, cost=0):
        levels = {i: self.column(cost, upper[i], integer) for i in self.served}
        for i, column in levels.items():
            self.row([(1, column)], lower[i])
        return levels

    def links(self, levels, step, team, big_m, extra=lambda i, j: ()):
        for i, j in permutations(self.served, 2):
            terms = [(1, levels[i]), (-1, levels[j]), *self.arcs(i, j, team, big_m), *extra(i, j)]
            self.row(terms, upper=big_m - step(i, j))

    def loads(self):
        kind, demand = self.style.load, self.demand[0]
        for k, demands in product(
            self.fleet, self.demand[: kind.count("knapsack") + ("two" in kind)]
        ):
            terms = [term for i in self.served for term in self.visit(i, [k], demands[i])]
            self.row(terms, upper=self.capacity[k])
        for team in self.teams if kind in ("mtz", "lifted", "indicator", "flow") else ():
            capacity = self.capacity[team[0]]
            if kind == "flow":
                self._commodity(team, capacity)
                continue
            load = self.levels(demand, [capacity] * len(demand))
            if kind == "indicator":
                for (i, j), k in product(permutations(self.served, 2), team):
                    terms, side = ((load[j], load[i]), (1.0, -1.0)), float(demand[j])
                    self.logic.append(
                        Indicator(f"l{i}_{j}_{k}", self.x[i, j, k], True, *terms, side, side)
                    )
                continue

            def lifting(i, j, team=team, capacity=capacity):
                return self.arcs(
                    j, i, team, (capacity - demand[i] - demand[j]) * (kind == "lifted")
                )

            big_m = capacity * (0.6 if self.style.twist == "small M" else 1)
            self.links(load, lambda _, j: demand[j], team, big_m, lifting)

    def _commodity(self, team, capacity):
        pairs = {(i, j) for i, j, _ in self.x if i != j}
        flow = {pair: self.column(upper=np.inf, integer=False) for pair in sorted(pairs)}
        for pair, column in flow.items():
            self.row([(1, column), *self.arcs(*pair, team, -capacity)], upper=0)
        for stop in self.served:
            terms = [(1.0 * (j == stop) - (i == stop), column) for (i, j), column in flow.items()]
            self.row([*terms, *self.visit(stop, team, -self.demand[0, stop])], 0, 0)

    def times(self):
        style, never = self.style, [np.inf] * len(self.due)
        for team in self.teams if style.time != "none" else ():
            earliest = self.ready * (style.time != "by visit")
            latest = never if style.time in ("rows", "by visit") else self.due
            start = self.levels(earliest, latest, cost=0.1 * (style.twist == "paid time"))
            for i in self.served:
                if style.time == "rows":
                    self.row([(1, start[i])], upper=self.due[i])
                elif style.time == "by visit":
                    self.row([(1, start[i]), *self.visit(i, team, -self.ready[i])], lower=0)
                    self.row([(1, start[i]), *self.visit(i, team, -self.due[i])], upper=0)
            waits = {
                i: [(1, self.column(upper=np.inf, integer=False))]
                for i in self.served
                if style.time == "waiting"
            }
            big_m = 90 if style.twist == "small M" else style.big_m
            self.links(
                start,
                lambda i, j: self.distance[i, j],
                team,
                big_m,
                lambda _, j, w=waits: w.get(j, ()),
            )

    def order(self):
        n = len(self.served)
        for team in self.teams:
            if self.style.order == "positions":
                places = self.levels([1] * (n + 1), [n] * (n + 1), integer=True)
                self.links(places, lambda *_: 1, team, n)
                continue
            for size in range(2, n + 1):
                for inside in combinations(self.served, size):
                    arcs = [
                        (1, c)
                        for (i, j, k), c in self.x.items()
                        if k in team and i in inside and i != j
                    ]
                    within = [
                        (1, self.x[i, j, k]) for i, j in permutations(inside, 2) for k in team
                    ]
                    if self.style.order == "cuts" and self.style.index == "none":
                        self.row([term for term in arcs if term not in within], lower=1)
                    else:
                        self.row(within, upper=size - 1)


def schedule_model(seed: int, *, by_machine: bool, jobs: int = 6, machines: int = 2) -> Model:
    """Weighted tardiness with a column for each job and start, and a row for each period."""
    random, build = np.random.default_rng(seed), Builder("schedule")
    length, weight, due = (
        random.integers(2, 7, jobs),
        random.integers(1, 6, jobs),
        random.integers(2, 12, jobs),
    )
    horizon, copies = int(length.sum() / machines) + 7, range(machines if by_machine else 1)
    running = {key: [] for key in product(copies, range(horizon))}
    for job in range(jobs):
        starts = []
        for k, start in product(copies, range(horizon - length[job] + 1)):
            starts.append(
                (
                    1,
                    build.column(
                        f"x{job}_{k}_{start}", weight[job] * max(start + length[job] - due[job], 0)
                    ),
                )
            )
            for period in range(start, start + length[job]):
                running[k, period].append(starts[-1])
        build.row(f"job{job}", starts, 1, 1)
    for key, terms in running.items():
        build.row(f"period{key}", terms, upper=1 if by_machine else machines)
    return build.model()
