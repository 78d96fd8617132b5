"""Small routing models on undirected edges or with two commodities, mistakes included."""

from dataclasses import dataclass, fields, replace
from itertools import combinations, product

import numpy as np

from examples.builder import Builder
from mipblocks.model import Model

CHOICES = {
    "links": ("edges", "edges", "edges", "arcs"),
    "index": ("none", "none", "vehicle", "optional"),
    "depot": ("twice", "once", "copy", "copy"),
    "fleet": ("exact", "limited", "implied"),
    "load": ("two", "two", "two lifted", "two whole", "one", "one each way", "subsets", "cuts"),
    "twist": ("none",) * 4
    + ("no demand", "pickup", "small capacity", "tight capacity", "wrong total", "side row")
    + ("far copy", "fixed edge", "paid load", "bounded load", "wrong lifting"),
}


@dataclass(frozen=True)
class EdgeStyle:
    """An edge of the ``depot`` may be taken twice or once, or else the depot has a copy."""

    links: str = "edges"
    index: str = "none"
    depot: str = "copy"
    fleet: str = "implied"
    load: str = "two"
    twist: str = "none"


def random_edge_style(seed: int) -> EdgeStyle:
    random = np.random.default_rng([seed, 29])
    options = (CHOICES[field.name] for field in fields(EdgeStyle))
    style = EdgeStyle(*(choices[random.integers(len(choices))] for choices in options))
    if style.links == "arcs" and "two" not in style.load:
        style = replace(style, load="two apart")
    if style.fleet == "implied" and (style.index != "none" or style.load[:3] != "two"):
        style = replace(style, fleet="exact")
    return style


def edge_model(style: EdgeStyle, seed: int, customers: int = 5, vehicles: int = 2) -> Model:
    writer = _Writer(style, np.random.default_rng(seed), customers, vehicles)
    for k in writer.fleet:
        writer.degrees(k)
        if style.load in ("subsets", "cuts"):
            writer.subsets(k)
        elif style.load == "two apart":
            writer.commodities_apart(k)
        else:
            writer.commodity(k)
    writer.customers()
    return writer.build.model()


class _Writer:
    """Stop 0 is the depot, and the last stop its copy if it has one."""

    def __init__(self, style, random, n, vehicles):
        self.style, self.build, twist = style, Builder("undirected"), style.twist
        self.served, self.end = range(1, n + 1), (n + 1) * (style.depot == "copy")
        self.fleet = range(vehicles if style.index == "vehicle" else 1)
        self.routes = vehicles // len(self.fleet)
        places = random.integers(0, 40, (n + 2, 2))
        places[-1] = places[0] + 9 * (twist == "far copy")
        distance = np.ceil(np.linalg.norm(places[:, None] - places, axis=2)) + 1
        self.demand = np.pad(random.integers(1, 9, n), 1)
        self.demand[1 : random.integers(2, 5)] *= twist != "no demand"
        self.demand[1] *= -1 if twist == "pickup" else 1
        spare = {"small capacity": 0.9, "tight capacity": 1.0}.get(twist, 1.3)
        self.capacity = int(np.ceil(spare * self.demand.sum() / vehicles))
        self.pairs = [*combinations([0, *self.served], 2)]
        self.pairs += [(i, self.end) for i in self.served if self.end]
        links = list(self.pairs)
        if style.links == "arcs":
            links += [(j, i) for i, j in self.pairs if not self.end or (i and j != self.end)]
        is_double = style.links == "edges" and style.depot == "twice"
        self.x = {
            (i, j, k): self.column(distance[i, j], 1 + (is_double and i == 0))
            for (i, j), k in product(links, self.fleet)
        }
        prizes = random.integers(10, 60, n + 1) * (style.index == "optional")
        visits = product(self.served, self.fleet) if style.index != "none" else ()
        self.y = {(i, k): self.column(-prizes[i]) for i, k in visits}

    def column(self, cost=0, upper=1, integer=True):
        return self.build.column(f"c{len(self.build.columns)}", cost, upper, integer)

    def amount(self):
        style = self.style
        most = self.capacity if style.twist == "bounded load" else np.inf
        return self.column(0.1 * (style.twist == "paid load"), most, style.load == "two whole")

    def row(self, terms, lower=-np.inf, upper=np.inf):
        self.build.row(f"r{len(self.build.rows)}", terms, lower, upper)

    def links(self, vehicle, is_chosen, factor=1):
        return [(factor, c) for (i, j, k), c in self.x.items() if k == vehicle and is_chosen(i, j)]

    def between(self, i, j, k, factor=1):
        return self.links(k, lambda *ends: set(ends) == {i, j}, factor)

    def per_visit(self, terms, stops, k, factors):
        """An equation between the terms and so much for each stop that is visited."""
        pairs = list(zip(factors, stops, strict=True))
        visits = [(-factor, self.y[i, k]) for factor, i in pairs if self.y]
        self.row(terms + visits, *[0 if self.y else sum(factors)] * 2)

    def degrees(self, k):
        style = self.style
        for stop in self.served:
            if style.links == "edges":
                self.per_visit(self.links(k, lambda *ends, s=stop: s in ends), [stop], k, [2])
            for end in (0, 1) if style.links == "arcs" else ():
                star = self.links(k, lambda *ends, s=stop, e=end: ends[e] == s)
                self.per_visit(star, [stop], k, [1])
        if style.fleet == "implied" and style.links == "edges":
            return
        for end, depot in enumerate([0, self.end] if self.end or style.links == "arcs" else [0]):
            is_edge = style.links == "edges"
            star = self.links(k, lambda *e, d=depot, a=end, b=is_edge: d in e if b else e[a] == d)
            most = self.routes * (1 + (is_edge and not self.end))
            self.row(star, most * (style.fleet != "limited"), most)

    def customers(self):
        for i in self.served if self.style.index == "vehicle" else ():
            self.row([(1, self.y[i, k]) for k in self.fleet], 1, 1)
        if self.style.twist == "side row":
            pairs = product([(1, 2), (3, 4), (0, 2)], self.fleet)
            self.row([term for pair, k in pairs for term in self.between(*pair, k)], lower=2)
        if self.style.twist == "fixed edge":
            self.row(self.between(1, 3, 0), 1, 1)

    def commodity(self, k):
        """A load one way and the room the other, or else a load either way."""
        style, room, demand = self.style, self.capacity, self.demand
        is_two = "two" in style.load
        pairs = [pair for pair in self.pairs if is_two or not self.end or pair[1] != self.end]
        flow = {way: self.amount() for pair in pairs for way in (pair, pair[::-1])}
        for i, j in pairs:
            both = [(1, flow[i, j]), (1, flow[j, i])]
            for terms in ([term] for term in both) if style.load == "one each way" else [both]:
                self.row(terms + self.between(i, j, k, -room), 0 if is_two else -np.inf, 0)
        extra = 2 * (style.twist == "wrong lifting")
        for (i, j), column in flow.items() if style.load == "two lifted" or extra else ():
            if j in self.served:
                self.row([(1, column), *self.between(i, j, k, -demand[j] - extra)], lower=0)
        for stop in self.served:
            terms = [(1.0 * (j == stop) - (i == stop), column) for (i, j), column in flow.items()]
            self.per_visit(terms, [stop], k, [demand[stop] * (1 + is_two)])
        if is_two and style.fleet != "limited":
            self.totals(k, flow)

    def totals(self, k, flow):
        demands, fleet = self.demand[1:-1].copy(), self.routes * self.capacity
        demands[0] += self.style.twist == "wrong total"
        leaving = [(1, flow[0, i]) for i in self.served]
        returning = [(1, flow[i, 0]) for i in self.served]
        if self.end:
            self.per_visit(leaving, self.served, k, demands)
            self.row([(1, flow[self.end, i]) for i in self.served], fleet, fleet)
        if self.y:
            self.row(leaving + returning, *[fleet * (1 + (not self.end))] * 2)
            return
        self.row(returning, *[fleet - self.demand.sum()] * 2)
        if not self.end:
            self.row(leaving, *[fleet + demands.sum()] * 2)

    def commodities_apart(self, k):
        """Both flow along the arcs, and each has its own balances."""
        arcs = [(i, j) for i, j, vehicle in self.x if vehicle == k]
        load, room = ({arc: self.amount() for arc in arcs} for _ in range(2))
        for arc in arcs:
            self.row([(1, load[arc]), (1, room[arc]), (-self.capacity, self.x[*arc, k])], 0, 0)
        for stop, (flow, sign) in product(self.served, ((load, 1), (room, -1))):
            terms = [(1.0 * (j == stop) - (i == stop), column) for (i, j), column in flow.items()]
            self.per_visit(terms, [stop], k, [sign * self.demand[stop]])

    def subsets(self, k):
        """Without a vehicle index, the rows also count the routes that a set needs."""
        if self.style.index == "vehicle":
            self.row([(self.demand[i], self.y[i, k]) for i in self.served], upper=self.capacity)
        for size in range(2, len(self.served) + 1):
            for inside in map(set, combinations(self.served, size)):
                load = self.demand[list(inside)].sum() * (not self.y)
                routes = max(np.ceil(load / self.capacity), 1)
                if self.style.load == "cuts" and not self.y:
                    across = self.links(k, lambda *ends, s=inside: len(s & set(ends)) == 1)
                    self.row(across, lower=2 * routes)
                elif size > 2 or routes > 1:
                    self.row(self.links(k, lambda *e, s=inside: s >= set(e)), upper=size - routes)
