"""Solves random masters with the user's pricers, and judges each against a list of all columns.

    python -m benchmarks.own_pricers.check --models 3000

HiGHS solves the master over that list. No bound may pass its optimum and no solution beat it; and
where the pricers are exact and their branching is complete, the search must prove it.
"""

import argparse
import itertools
import math
import random
import sys
from collections import Counter
from typing import NamedTuple

import networkx as nx
import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp

import mipblocks as mb

MANNERS = ("exact", "several", "threshold", "two-stage", "negative", "bound", "heuristic")


class Listed(NamedTuple):
    columns: list
    at_least: int
    at_most: int


class Case:
    """A master, all columns of each pricer, and whether the search ``must_prove`` the answer."""

    def __init__(self, seed):
        self.draw = draw = random.Random(seed)
        self.is_partition, self.maximize = draw.random() < 0.5, draw.random() < 0.25
        self.unit = draw.choice([1, 1, 1, 1, 0.37, 1e-7, 1e5 / 3])
        self.items = list(range(draw.randint(3, 8 if self.is_partition else 4)))
        self.rows = {item: self._sides() for item in self.items}
        if draw.random() < 0.3:
            self.rows["hours"] = draw.choice(
                [(None, draw.uniform(2, 9)), (draw.uniform(0, 3), None)]
            )
        is_whole = self.unit == 1 and draw.random() < 0.7
        self.master = mb.Master(self.rows, maximize=self.maximize, integer_costs=is_whole)
        self.listed, self.own, self.must_prove, self._by_pairs = {}, {}, True, []
        adders = [self._function] * 3 + [self._mip, self._graph]
        for k in range(draw.choice([1, 1, 2, 3])):
            most = draw.choice([1, 2, 3, 5, 8, 1000])
            least = draw.choice([0, 0, 0, 1, min(most, 3)])
            name, counts = f"p{k}", {"at_least": least, "at_most": most}
            self.listed[name] = Listed(draw.choice(adders)(name, counts), least, most)
        if any(self._by_pairs) and not all(self._by_pairs):
            self.must_prove = False
        for k in range(draw.choice([0, 0, 1, 3, 6])):
            self._own_column(f"own{k}")

    def _sides(self):
        draw = self.draw
        if self.is_partition:
            return draw.choice([(1, 1), (1, 1), (1, 1), (None, 1)])
        n = draw.randint(1, 7)
        return draw.choice([(n, None), (n, None), (n, n), (n, n + 2), (None, n)])

    def _cost(self, size):
        return self.unit * (self.draw.randint(-2, 12) + self.draw.randint(0, 3) * size)

    def _own_column(self, name):
        draw = self.draw
        sign = 1 if any(self._by_pairs) or draw.random() < 0.7 else -1
        entries = {draw.choice(list(self.rows)): sign * draw.choice([1, 1, 2])}
        cost = (-1 if self.maximize else 1) * self.unit * draw.randint(0, 20)
        own = {"cost": cost, "upper": draw.choice([1, 3, None]), "integer": draw.random() < 0.6}
        self.master.add_column(name, entries, **own)
        self.own[name] = entries, own

    def _function(self, name, counts):
        draw, columns = self.draw, {}
        most = 1 if self.is_partition else 3
        for _ in range(draw.randint(3, 40)):
            chosen = draw.sample(self.items, draw.randint(1, 3))
            entries = {item: draw.randint(1, most) for item in sorted(chosen)}
            key, extra = tuple(entries.items()), draw.randint(0, 1)
            if "hours" in self.rows:
                entries["hours"] = draw.uniform(-0.5, 3)
            columns[key] = self._cost(len(chosen)), entries, extra
        support = draw.choice(["pairs" if self.is_partition else "rows", "rows", "both", "own", ""])
        features = {}
        if support in ("rows", "both"):
            features = dict.fromkeys(self.items, (0, draw.choice([most, None])))
        elif support == "own":
            features = {"number": (1, len(columns)), "extra": (0, 1)}
        listed = [
            mb.Column(
                cost, entries, (name, k), {"number": k, "extra": extra} if support == "own" else {}
            )
            for k, (cost, entries, extra) in enumerate(columns.values(), 1)
        ]
        manner = draw.choice(MANNERS)
        pairs = self.is_partition and support in ("pairs", "both")
        self._by_pairs.append(support == "pairs")
        self.must_prove &= bool(support) and manner in MANNERS[:4]
        starting = draw.sample(listed, draw.choice([0, 0, 1]))
        pricer = listing_pricer(listed, manner, self.unit)
        self.master.add_pricer(
            name, pricer, pairs=pairs, features=features, columns=starting, **counts
        )
        return listed

    def _mip(self, name, counts):
        """A knapsack. Its continuous variable is listed at its ends, which any mix lies between."""
        draw, n, most = self.draw, len(self.items), 1 if self.is_partition else 2
        weights, room = [draw.randint(1, 6) for _ in self.items], draw.randint(4, 10)
        costs, offset = [self._cost(1) for _ in self.items], self.unit * draw.randint(0, 9)
        lower, free_cost = [int(draw.random() < 0.05) for _ in self.items], self._cost(0)
        model = mb.Model(
            [[*weights, 1]],
            cost=[*costs, free_cost],
            offset=offset,
            row_upper=room,
            lower=[*lower, 0],
            upper=[*[most] * n, free := draw.choice([0, 0, 1.5])],
            integer=[*[True] * n, False],
        )
        terms = {item: {f"c{item}": 1} for item in self.items}
        self.master.add_mip(name, model, terms, **counts)
        return [
            mb.Column(np.dot(costs, x) + offset + free_cost * y, dict(enumerate(x)))
            for x in itertools.product(*(range(low, most + 1) for low in lower))
            if (left := room - np.dot(weights, x)) >= 0
            for y in {0, min(free, left)}
        ]

    def _graph(self, name, counts):
        draw = self.draw
        graph = draw.choice([nx.DiGraph, nx.DiGraph, nx.MultiDiGraph])()
        sink, is_acyclic = draw.choice(["s", "t"]), draw.random() < 0.4
        inner = [*self.items[:6], "junction"]
        graph.add_node("s", cost=self._cost(0), load=draw.randint(0, 1), time=draw.randint(0, 1))
        for node in inner:
            opens = draw.randint(0, 12)
            windows = {"time": (opens, opens + draw.randint(0, 12))} if draw.random() < 0.4 else {}
            graph.add_node(node, load=draw.randint(0, 4), time=draw.randint(0, 2), windows=windows)
        pairs = (itertools.combinations if is_acyclic else itertools.permutations)(inner, 2)
        ends = [edge for node in inner for edge in (("s", node), (node, sink))]
        for a, b in [*ends, *(pair for pair in [*pairs] * 2 if draw.random() < 0.3)]:
            graph.add_edge(a, b, cost=self._cost(0), time=draw.choice([0, 0.5, 2, 3]))
        limits = {"load": draw.randint(5, 10), "time": draw.randint(15, 25)}
        if draw.random() < 0.2:
            limits = {}
            nx.set_node_attributes(graph, {node: {} for node in inner}, "windows")
        self.master.add_graph(name, graph, "s", sink, resources=limits, **counts)
        return list(all_paths(graph, "s", sink, limits, self.rows))


def listing_pricer(columns, manner, unit=1.0):
    """Prices from a list, in one of the `MANNERS` in which users answer."""

    def is_allowed(column, request):
        has, amounts = column.coefficients.keys(), {**column.coefficients, **column.features}
        return (
            all((a in has) == (b in has) for a, b in request.together)
            and not any(a in has and b in has for a, b in request.apart)
            and all(low <= amounts.get(f, 0) <= high for f, (low, high) in request.bounds.items())
        )

    def price(request):
        value = request.reduced_cost
        allowed = [column for column in columns if is_allowed(column, request)]
        ranked, some = sorted(allowed, key=value), sorted(allowed[::2], key=value)[:1]
        useful = [column for column in ranked if value(column) < request.threshold]
        if manner == "two-stage" and some and value(some[0]) < request.threshold:
            return some
        if manner == "bound":
            least = value(ranked[0]) if ranked else math.inf
            return mb.Offer(some, bound=least - 0.1 * unit)
        if manner == "heuristic":
            return some
        negative = [column for column in ranked[:1] if value(column) < 0]
        chosen = {"exact": ranked[:1], "several": ranked[::-1] * 2, "negative": negative}
        return mb.Offer(chosen.get(manner, useful[:3]), exact=True)

    return price


def all_paths(graph, source, sink, limits, rows):
    """A column for each path within the limits, by walking them all."""

    def walk(path, cost, levels):
        for _, head, edge in graph.out_edges(path[-1], data=True):
            node, is_home = graph.nodes[head], head == source
            after = {}
            for resource, limit in limits.items():
                earliest, latest = node.get("windows", {}).get(resource, (0, limit))
                arrival = max(levels[resource] + edge.get(resource, 0), earliest)
                after[resource] = arrival + (0 if is_home else node.get(resource, 0))
                if arrival > latest or after[resource] > limit:
                    break
            else:
                total = cost + edge.get("cost", 0) + (0 if is_home else node.get("cost", 0))
                if head == sink:
                    yield mb.Column(total, [stop for stop in path if stop in rows], [*path, sink])
                elif head not in path:
                    yield from walk([*path, head], total, after)

    start = graph.nodes[source]
    yield from walk([source], start.get("cost", 0), {r: start.get(r, 0) for r in limits})


def optimum(rows, listed, own=(), maximize=False, unit=1.0):
    """By HiGHS over all columns; None if there is no solution."""
    columns = [(name, column) for name, one in listed.items() for column in one.columns]
    entries = [c.coefficients | {("count", name): 1} for name, c in columns] + [e for e, _ in own]
    sides = rows | {("count", name): one[1:] for name, one in listed.items()}
    lower, upper = np.array(
        [s if isinstance(s, tuple) else (s, s) for s in sides.values()], float
    ).T
    scale = (-1 if maximize else 1) * unit
    answer = milp(
        np.array([*(c.cost for _, c in columns), *(one["cost"] for _, one in own), 0]) / scale,
        constraints=LinearConstraint(
            [[*(e.get(row, 0) for e in entries), 0] for row in sides],
            np.nan_to_num(lower, nan=-np.inf),
            np.nan_to_num(upper, nan=np.inf),
        ),
        integrality=[*[1] * len(columns), *(one["integer"] for _, one in own), 0],
        bounds=Bounds(
            0, [*[np.inf] * len(columns), *(one["upper"] or np.inf for _, one in own), 0]
        ),
        options={"mip_rel_gap": 0, "presolve": False},
    )
    assert answer.status in (0, 2), answer.message
    return None if answer.status else scale * answer.fun


def fault(case, result):
    """What is wrong with the result, in words, or None."""
    best = optimum(case.rows, case.listed, list(case.own.values()), case.maximize, case.unit)
    if best is None:
        wanted = ("infeasible",) if case.must_prove else ("infeasible", "no_solution")
        return None if result.status in (*wanted, "node_limit") else "is infeasible"
    sign, margin = -1 if case.maximize else 1, 1e-5 * max(abs(best), case.unit)
    if result.status == "infeasible":
        return f"has a solution of value {best}"
    bounds = [result.bound, result.root_bound, *(step.bound for step in result.history)]
    if any(bound is not None and sign * (bound - best) > margin for bound in bounds):
        return f"has a bound beyond the optimum {best}"
    if result.status == "optimal" and abs(result.objective - best) > margin:
        return f"has the optimum {best}"
    if case.must_prove and result.status not in ("optimal", "node_limit"):
        return f"should have been proved: {best}"
    return None if result.objective is None else _fault_of_columns(case, result, margin)


def _fault_of_columns(case, result, margin):
    taken = [(column.weight, column.cost, column.values) for column in result.columns]
    taken += [(result[name], own["cost"], entries) for name, (entries, own) in case.own.items()]
    if abs(sum(weight * cost for weight, cost, _ in taken) - result.objective) > margin:
        return "has columns of another cost"
    for row, (lower, upper) in case.rows.items():
        total = sum(weight * entries.get(row, 0) for weight, _, entries in taken)
        if (lower is not None and total < lower - 1e-5) or total > (upper or math.inf) + 1e-5:
            return f"has columns that miss row {row}"
    for name, listed in case.listed.items():
        count = sum(column.weight for column in result.columns if column.block == name)
        if not listed.at_least <= count <= listed.at_most or count != result[name]:
            return f"has {count} columns of {name}"
    return None


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--models", type=int, default=1000)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    options, statuses, faults = parser.parse_args(), Counter(), 0
    for seed in range(options.first, options.first + options.models):
        case = Case(seed)
        without = ["heuristics"] * (seed % 2)  # so that the tree has to find the solutions too
        try:
            result = mb.optimize(case.master, node_limit=500, without=without)
        except mb.InputError as error:
            faults += 1
            print(f"seed {seed}: {error}", flush=True)
            continue
        statuses[result.status] += 1
        statuses["branched"] += result.nodes > 1
        if words := fault(case, result):
            faults += 1
            print(f"seed {seed} {words}: {result} {result.notes}", flush=True)
    print(f"{faults} faults in {options.models} masters: {dict(statuses)}")
    return int(faults > 0)


if __name__ == "__main__":
    sys.exit(main())
