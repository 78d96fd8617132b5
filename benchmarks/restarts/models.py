"""Routing, packing and rostering models that are written from tables, so that data can change."""

from collections.abc import Callable
from itertools import permutations, product
from typing import NamedTuple

import numpy as np

from examples.builder import Builder
from mipblocks.model import Model

Tables = dict[str, np.ndarray]
SERVICE, SHIFTS = 10, 3


class Family(NamedTuple):
    tables: Callable[[np.random.Generator, int], Tables]
    model: Callable[[Tables], Model]


def changed(tables: Tables, share: float, random: np.random.Generator) -> Tables:
    """That share of each table's numbers moves up or down, by up to a tenth and at least by 1."""
    result = {}
    for name, table in tables.items():
        values, count = table.ravel().copy(), int(share * table.size + random.random())
        chosen = random.choice(table.size, count, replace=False)
        steps = np.ceil(values[chosen] * random.uniform(0, 0.1, count)).clip(min=1).astype(int)
        values[chosen] = np.abs(values[chosen] + steps * random.choice([-1, 1], count))
        result[name] = values.reshape(table.shape)
    return result


def routing_tables(random: np.random.Generator, customers: int) -> Tables:
    places = np.vstack([[50, 50], random.integers(0, 100, (customers, 2))])
    return {
        "distance": np.ceil(np.linalg.norm(places[:, None] - places, axis=2)).astype(int),
        "demand": random.integers(5, 25, customers + 1),
        "opens": random.integers(80, 400, customers + 1),
        "width": random.integers(100, 200, customers + 1),
    }


def routing(tables: Tables, capacity: int = 150) -> Model:
    """Vehicles with loads and time windows, by the rows of Miller, Tucker and Zemlin."""
    distance, demand, opens, width = tables.values()
    stops, build = range(len(demand)), Builder("routing")
    drive = {
        (i, j): build.column(f"drive[{i},{j}]", distance[i, j]) for i, j in permutations(stops, 2)
    }
    load, time = {}, {}
    for i in stops[1:]:
        load[i] = build.column(f"load[{i}]", upper=capacity, integer=False)
        time[i] = build.column(f"time[{i}]", upper=opens[i] + width[i], integer=False)
        build.bound(load[i], demand[i], capacity)
        build.bound(time[i], max(opens[i], distance[0, i]), np.inf)
        build.row(f"enter[{i}]", [(1, drive[j, i]) for j in stops if j != i], 1, 1)
        build.row(f"leave[{i}]", [(1, drive[i, j]) for j in stops if j != i], 1, 1)
    for i, j in permutations(stops[1:], 2):
        steps = ("load", load, demand[j]), ("time", time, distance[i, j] + SERVICE)
        for name, level, step in steps:
            terms = [(1, level[i]), (-1, level[j]), (1000, drive[i, j])]
            build.row(f"next_{name}[{i},{j}]", terms, upper=1000 - step)
    return build.model()


def packing_tables(random: np.random.Generator, items: int) -> Tables:
    return {"weight": random.integers(80, 400, items), "volume": random.integers(80, 400, items)}


def packing(tables: Tables, capacity: int = 1000) -> Model:
    """The fewest bins for items that have a weight and a volume."""
    items, build = range(len(tables["weight"])), Builder("packing")
    bins = range(len(items) // 3)
    put = {(i, b): build.column(f"put[{i},{b}]") for i, b in product(items, bins)}
    for i in items:
        build.row(f"item[{i}]", [(1, put[i, b]) for b in bins], lower=1)
    for b in bins:
        use = build.column(f"use[{b}]", cost=1)
        for name, sizes in tables.items():
            terms = [*((sizes[i], put[i, b]) for i in items), (-capacity, use)]
            build.row(f"{name}[{b}]", terms, upper=0)
    return build.model()


def rostering_tables(random: np.random.Generator, nurses: int, days: int = 28) -> Tables:
    needed = np.array([0.27, 0.22, 0.13]) * nurses * random.uniform(0.85, 1.15, (days, SHIFTS))
    return {
        "needed": needed.round().astype(int),
        "dislike": random.integers(0, 10, (nurses, days, SHIFTS)),
        "most": random.integers(days * 4 // 7, days * 5 // 7, nurses),
        "nights": random.integers(3, 8, nurses),
    }


def rostering(tables: Tables) -> Model:
    """Early, late and night shifts, under rules on rest, runs of work and weekends."""
    needed, dislike, most, nights = tables.values()
    nurses, days, shifts = map(range, dislike.shape)
    build = Builder("rostering")
    keys = product(nurses, days, shifts)
    work = {(n, d, s): build.column(f"work[{n},{d},{s}]", dislike[n, d, s]) for n, d, s in keys}
    for d, s in product(days, shifts):
        short = build.column(f"short[{d},{s}]", 100, upper=len(nurses))
        terms = [*((1, work[n, d, s]) for n in nurses), (1, short)]
        build.row(f"cover[{d},{s}]", terms, lower=needed[d, s])
    for n in nurses:

        def on(*signs: int, first: int, n: int = n) -> list[tuple[float, int]]:
            return [(a, work[n, d, s]) for d, a in enumerate(signs, first) for s in shifts]

        build.row(f"days[{n}]", on(*[1] * len(days), first=0), most[n] - 3, most[n])
        build.row(f"nights[{n}]", [(1, work[n, d, SHIFTS - 1]) for d in days], upper=nights[n])
        for d in days:
            build.row(f"once[{n},{d}]", on(1, first=d), upper=1)
        for d, s in product(days[:-1], shifts[1:]):
            terms = [(1, work[n, d, s]), *((1, work[n, d + 1, earlier]) for earlier in range(s))]
            build.row(f"rest[{n},{d},{s}]", terms, upper=1)
        for d in days[:-5]:
            build.row(f"run[{n},{d}]", on(*[1] * 6, first=d), upper=5)
        for d in days[:-2]:
            build.row(f"lone_shift[{n},{d}]", on(-1, 1, -1, first=d), upper=0)
            build.row(f"lone_rest[{n},{d}]", on(1, -1, 1, first=d), upper=1)
        weekends = {d: build.column(f"weekend[{n},{d}]") for d in days[5::7]}
        for d, weekend in weekends.items():
            build.row(f"on_weekend[{n},{d}]", [*on(1, 1, first=d), (-2, weekend)], upper=0)
        build.row(f"weekends[{n}]", [(1, j) for j in weekends.values()], upper=len(weekends) - 1)
    return build.model()


FAMILIES = {
    "routing": Family(routing_tables, routing),
    "packing": Family(packing_tables, packing),
    "rostering": Family(rostering_tables, rostering),
}
