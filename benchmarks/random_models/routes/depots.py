"""Small models of routes from several depots, in the styles of modellers, mistakes included."""

from dataclasses import dataclass, fields
from itertools import permutations, product

import numpy as np

from examples.builder import Builder
from mipblocks.model import Model

CHOICES = {
    "link": ("assign", "assign", "assign by entry", "open", "open by arc", "none", "two-index"),
    "fleet": ("limited", "limited", "exact", "idle loop", "types"),
    "load": ("knapsack", "knapsack", "mtz", "pooled", "flow"),
    "assignment": ("free", "once", "continuous"),
    "twist": ("none",) * 4
    + ("prizes", "windows", "paid time", "between depots", "least load", "two trips")
    + ("one return missing", "one link missing", "loose link", "no order"),
}


@dataclass(frozen=True)
class DepotStyle:
    link: str = "assign"
    fleet: str = "limited"
    load: str = "knapsack"
    assignment: str = "free"
    twist: str = "none"


def random_depot_style(seed: int) -> DepotStyle:
    random = np.random.default_rng([seed, 11])
    options = (CHOICES[field.name] for field in fields(DepotStyle))
    return DepotStyle(*(choices[random.integers(len(choices))] for choices in options))


def depot_model(
    style: DepotStyle, seed: int, customers: int = 4, vehicles: int = 2, depots: int = 2
) -> Model:
    writer = _Writer(style, np.random.default_rng(seed), customers, vehicles, depots)
    writer.degrees()
    writer.loads()
    writer.times()
    if style.link != "none":
        writer.locations()
    return writer.build.model()


class _Writer:
    """The depots are the first stops. Two-index arcs belong to one vehicle of many paths."""

    def __init__(self, style: DepotStyle, random: np.random.Generator, n: int, k: int, d: int):
        self.style, self.random, self.build = style, random, Builder("depots")
        self.depots, self.served = range(d), range(d, d + n)
        self.fleet = range(1 if style.link == "two-index" else k)
        places = random.integers(0, 50, (d + n, 2))
        self.distance = np.ceil(np.linalg.norm(places[:, None] - places, axis=2)) + 1
        self.demand = np.pad(random.integers(3, 10, n), (d, 0))
        usual = max(10, int(1.4 * self.demand.sum() / k))
        self.capacity = [usual + 4 * (v % 2) * (style.fleet == "types") for v in self.fleet]
        prize = np.pad(random.integers(20, 90, n), (d, 0)) * (style.twist == "prizes")
        pairs = [
            (i, j)
            for i, j in permutations(range(d + n), 2)
            if max(i, j) >= d or style.twist == "between depots"
        ]
        pairs += [(0, 0)] * (style.fleet == "idle loop")
        self.x = {
            (i, j, v): self.column((self.distance[i, j] + 10 * (i < d)) * (i != j) - prize[j])
            for (i, j), v in product(pairs, self.fleet)
        }

    def column(self, cost: float = 0, upper: float = 1, integer: bool = True) -> int:
        return self.build.column(f"c{len(self.build.columns)}", cost, upper, integer)

    def row(self, terms: list, lower: float = -np.inf, upper: float = np.inf) -> None:
        self.build.row(f"r{len(self.build.rows)}", terms, lower, upper)

    def arcs(self, tails=None, heads=None, team=None, factor: float = 1) -> list:
        ends = [end if end is not None else range(len(self.demand)) for end in (tails, heads)]
        keys = product(*ends, self.fleet if team is None else team)
        return [(factor, self.x[key]) for key in keys if key in self.x]

    def degrees(self) -> None:
        style = self.style
        for j in self.served:
            self.row(self.arcs(heads=[j]), style.twist != "prizes", 1)
        for i, v in product([*self.depots, *self.served], self.fleet):
            if style.twist != "one return missing" or (i, v) != (0, 0):
                self.row(self.arcs([i], team=[v]) + self.arcs(None, [i], [v], -1), 0, 0)
        for v in self.fleet if style.link != "two-index" else ():
            most = 1 + (style.twist == "two trips" and v == 0)
            self.row(self.arcs(self.depots, team=[v]), style.fleet in ("exact", "idle loop"), most)

    def load(self, v: int) -> list:
        return [term for j in self.served for term in self.arcs(None, [j], [v], self.demand[j])]

    def levels(self, team, lower, upper, step, big_m: float, cost: float = 0) -> None:
        level = {j: self.column(cost, upper[j], False) for j in self.served}
        for j, column in level.items():
            self.build.bound(column, lower[j], upper[j])
        for i, j in permutations(self.served, 2):
            terms = [(1, level[i]), (-1, level[j]), *self.arcs([i], [j], team, big_m)]
            self.row(terms, upper=big_m - step[i, j])

    def loads(self) -> None:
        style, stops = self.style, len(self.demand)
        kind = "mtz" if style.link == "two-index" and style.load == "knapsack" else style.load
        for team in [self.fleet] if kind == "pooled" else [[v] for v in self.fleet]:
            capacity, ones = self.capacity[team[0]], np.ones((stops, stops))
            if style.twist == "least load":
                self.row(self.load(team[0]), lower=4)
            if kind == "flow":
                self._commodity(team, capacity)
            elif kind != "knapsack":
                self.levels(team, self.demand, capacity * ones[0], self.demand * ones, capacity)
            else:
                self.row(self.load(team[0]), upper=capacity)
                if style.twist != "no order":
                    self.levels(team, 0 * ones[0], stops * ones[0], ones, stops + 1)

    def _commodity(self, team, capacity: float) -> None:
        pairs = sorted({(i, j) for i, j, _ in self.x if i != j})
        flow = {pair: self.column(upper=np.inf, integer=False) for pair in pairs}
        for (i, j), column in flow.items():
            self.row([(1, column), *self.arcs([i], [j], team, -capacity)], upper=0)
        for stop in self.served:
            terms = [(1.0 * (j == stop) - (i == stop), column) for (i, j), column in flow.items()]
            self.row([*terms, *self.arcs(None, [stop], team, -self.demand[stop])], 0, 0)

    def times(self) -> None:
        ready = self.random.integers(0, 80, len(self.demand))
        due, cost = ready + 70, 0.25 * (self.style.twist == "paid time")
        for v in self.fleet if self.style.twist in ("windows", "paid time") else ():
            self.levels([v], ready, due, self.distance, 300, cost)

    def locations(self) -> None:
        style, total = self.style, self.demand.sum()
        opened = [self.column(self.random.integers(30, 120)) for _ in self.depots]
        if style.link.startswith("open"):
            for d, v in product(self.depots, self.fleet):
                for heads in [self.served] if style.link == "open" else np.c_[self.served]:
                    self.row([*self.arcs([d], heads, [v]), (-1, opened[d])], upper=0)
            return
        is_whole = style.assignment != "continuous"
        assign = {key: self.column(integer=is_whole) for key in product(self.depots, self.served)}
        for d in self.depots:
            room = int(total * self.random.uniform(1.3, 2.4) / len(self.depots))
            terms = [(self.demand[j], assign[d, j]) for j in self.served]
            self.row([*terms, (-room, opened[d])], upper=0)
        for j in self.served if style.assignment == "once" or style.link == "two-index" else ():
            self.row([(1, assign[d, j]) for d in self.depots], 1, 1)
        if style.link == "two-index":
            return self._paths_keep_their_depot(assign)
        for number, ((d, j), v) in enumerate(product(assign, self.fleet)):
            visit = self.arcs(*([[j], None] if style.link == "assign" else [None, [j]]), [v])
            side = 1 + 0.5 * (style.twist == "loose link" and j % 2)
            if number or style.twist != "one link missing":
                terms = [*self.arcs([d], self.served, [v]), *visit, (-1, assign[d, j])]
                self.row(terms, upper=side)
        return None

    def _paths_keep_their_depot(self, assign: dict[tuple[int, int], int]) -> None:
        for (d, j), column in assign.items():
            self.row([*self.arcs([d], [j]), (-1, column)], upper=0)
            self.row([*self.arcs([j], [d]), (-1, column)], upper=0)
        for (i, j), d in product(permutations(self.served, 2), self.depots):
            elsewhere = [(1, assign[other, j]) for other in self.depots if other != d]
            self.row([*self.arcs([i], [j]), (1, assign[d, i]), *elsewhere], upper=2)
