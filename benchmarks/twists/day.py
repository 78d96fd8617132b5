"""The customers of one day, in the manner of Solomon's instances."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

DEPOT = 0
SERVICE = 10  # minutes at each customer
SPARE = 45  # minutes by which the rules together may delay a planted route
FEWEST_CUSTOMERS = 4


@dataclass(frozen=True)
class Day:
    """Lists are by node, with the depot first. A unit of distance takes a minute.

    ``planted`` has a short, poor route for each vehicle. The windows are drawn around these, and
    each rule draws its data so that they stay feasible, which makes every mix of rules feasible.
    """

    distance: list[list[int]]
    demand: list[int]
    capacity: int
    opens: list[int]
    closes: list[int]
    planted: list[list[int]]

    @property
    def horizon(self) -> int:
        return self.closes[DEPOT]


def random_day(seed: int, customers: int) -> Day:
    if customers < FEWEST_CUSTOMERS:
        raise ValueError(f"a day needs at least {FEWEST_CUSTOMERS} customers")
    random = np.random.default_rng([seed, customers])
    places = _places(random, customers)
    # Rounding up keeps the triangle inequality.
    distance = np.ceil(np.abs(places[:, None] - places)).astype(int).tolist()
    vehicles = max(math.ceil(customers / 3.6), min(3, customers // 2))
    sweep = 1 + np.argsort(np.angle(places[1:]))
    planted = [route.tolist() for route in np.array_split(sweep, vehicles)]
    horizon = max(400, SPARE + max(duration(distance, route) for route in planted))
    opens, closes = [0] * len(places), [horizon] * len(places)
    for route in planted:
        time = int(random.integers(horizon - SPARE - duration(distance, route) + 1))
        for i, j in pairwise([DEPOT, *route]):
            time += distance[i][j]
            width = int(random.integers(50, 101))
            opens[j] = max(0, time - int(random.integers(width - SPARE + 1)))
            closes[j] = min(horizon, opens[j] + width)
            time += SERVICE
    demand = [0, *random.integers(5, 26, customers).tolist()]
    return Day(distance, demand, capacity_for(demand, planted, 2.0), opens, closes, planted)


def length(distance: list[list[int]], nodes: list[int]) -> int:
    return sum(distance[i][j] for i, j in pairwise(nodes))


def duration(distance: list[list[int]], route: list[int]) -> int:
    """From the depot and back, without waiting."""
    return length(distance, [DEPOT, *route, DEPOT]) + SERVICE * len(route)


def timetable(day: Day, route: list[int]) -> dict[int, int]:
    """The earliest times without waiting. On a planted route they leave `SPARE` minutes."""
    offsets = {
        i: length(day.distance, [DEPOT, *route[: at + 1]]) + SERVICE * at
        for at, i in enumerate(route)
    }
    start = max(0, *(day.opens[i] - offset for i, offset in offsets.items()))
    return {i: start + offset for i, offset in offsets.items()}


def capacity_for(amounts: list[int], planted: list[list[int]], factor: float) -> int:
    """So many times the mean load of the planted routes, and enough for each."""
    loads = [sum(amounts[i] for i in route) for route in planted]
    return max(*loads, round(factor * sum(loads) / len(loads)))


def _places(random: np.random.Generator, customers: int) -> np.ndarray:
    """Complex numbers, with the depot at zero. On some days half of them lie in towns."""
    points = random.uniform(-35, 35, (customers, 2))
    in_towns = random.choice([0, customers // 2])
    towns = random.uniform(-30, 30, (3, 2))
    points[:in_towns] = random.normal(random.choice(towns, in_towns), 5)
    return np.append(0, points @ [1, 1j])
