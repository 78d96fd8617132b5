"""Rules on the clock: shifts, appointments, prices on time, and stops that take longer."""

from collections.abc import Iterator
from itertools import combinations, product

from numpy.random import Generator

from benchmarks.twists.algebra import Linear, total
from benchmarks.twists.day import DEPOT, duration, length, timetable
from benchmarks.twists.fleet import Fleet

LUNCH, CHARGING = 30, 15  # minutes


def duration_limit(fleet: Fleet, random: Generator) -> Iterator[None]:
    yield  # for the delay
    longest = max(duration(fleet.day.distance, route) for route in fleet.day.planted) + fleet.delay
    for k in fleet.vehicles:
        fleet.row(("shift", k), fleet.end[k] - fleet.start[k] <= longest)


def soft_windows(fleet: Fleet, random: Generator) -> None:
    price = int(random.integers(1, 4)) / 10
    for k, i in fleet.stops:
        fleet.closes[k, i] += fleet.continuous(("late", k, i), cost=price)


def overtime(fleet: Fleet, random: Generator) -> None:
    """Wages by the minute from start to end, and a premium beyond the regular shift."""
    wage, regular = int(random.integers(4, 9)) / 10, int(random.integers(12, 17)) * 10
    for k in fleet.vehicles:
        worked = fleet.continuous(("worked", k), cost=wage)
        extra = fleet.continuous(("overtime", k), cost=wage / 2)
        fleet.row(("working_time", k), worked.equals(fleet.end[k] - fleet.start[k]))
        fleet.row(("regular_time", k), extra >= worked - regular)


def waiting(fleet: Fleet, random: Generator) -> Iterator[None]:
    """Waiting at the depot is free."""
    price = int(random.integers(1, 4))
    wait = {(k, i): fleet.continuous(("wait", k, i), cost=price) for k, i in fleet.stops}
    yield  # for the service times
    for k, i, j in fleet.legs:
        arrival = fleet.ready(k, i) + fleet.day.distance[i][j]
        off = fleet.big_m * (1 - fleet.x[k, i, j])
        fleet.row(("waiting", k, i, j), wait[k, j] >= fleet.time[k, j] - arrival - off)


def lunch(fleet: Fleet, random: Generator) -> None:
    """A long route has a break between two customers. After the last it would hinder nothing."""
    longest = int(random.integers(9, 13)) * 10
    fleet.delay += LUNCH
    for k in fleet.vehicles:
        rests = {i: fleet.binary(("lunch", k, i)) for i in fleet.customers}
        for i, rest in rests.items():
            fleet.service[k, i] += LUNCH * rest
            fleet.row(("lunch_here", k, i), rest <= fleet.visits(k, i) - fleet.x[k, i, DEPOT])
        taken, span = total(rests.values()), fleet.end[k] - fleet.start[k]
        fleet.row(("one_lunch", k), taken <= 1)
        fleet.row(("lunch_due", k), span <= longest + fleet.day.horizon * taken)


def battery(fleet: Fleet, random: Generator) -> None:
    """The level is that on arrival. At some customers the vehicle may stay to fill up."""
    distance, x = fleet.day.distance, fleet.x

    def reach(route: list[int], at: int) -> int:
        there, back = [DEPOT, *route[: at + 1]], [*route[at:], DEPOT]
        return max(length(distance, there), length(distance, back))

    halves = [min((reach(r, at), i) for at, i in enumerate(r)) for r in fleet.day.planted]
    full, stations = max(need for need, _ in halves), {i for _, i in halves}
    fleet.delay += CHARGING
    level = {(k, i): fleet.continuous(("battery", k, i), full) for k, i in fleet.stops}
    leaving = dict(level)
    for k, i in fleet.stops:
        if i in stations:
            charges = fleet.binary(("charge", k, i))
            fleet.service[k, i] += CHARGING * charges
            leaving[k, i] += full * charges
            fleet.row(("charge_here", k, i), charges <= fleet.visits(k, i))
    for (k, i, j), arc in x.items():
        used = distance[i][j] * arc
        if j == DEPOT:
            fleet.row(("get_home", k, i), leaving[k, i] >= used)
            continue
        if i == DEPOT or i in stations:
            fleet.row(("from_full", k, i, j), level[k, j] <= full - used)
        if i != DEPOT:
            fleet.row(("drain", k, i, j), level[k, j] <= leaving[k, i] - used + full * (1 - arc))


def two_windows(fleet: Fleet, random: Generator) -> None:
    """Half of the customers offer a second window, in the longer part of the day that is left."""
    day = fleet.day
    for i in sorted(random.permutation(fleet.customers)[::2].tolist()):
        pause, width = random.integers(30, 61, 2).tolist()
        early = day.opens[i] > day.horizon - day.closes[i]
        opens = day.opens[i] - pause - width if early else day.closes[i] + pause
        first, second = (fleet.binary(("window", i, number)) for number in range(2))
        fleet.row(("one_window", i), (first + second).equals(1))
        for k in fleet.vehicles:
            lateness = Linear(fleet.closes[k, i].terms)
            fleet.opens[k, i] = day.opens[i] * first + opens * second
            fleet.closes[k, i] = day.closes[i] * first + (opens + width) * second + lateness


def synchronised(fleet: Fleet, random: Generator) -> Iterator[None]:
    """Some visits begin an agreed time apart, often next to none, whichever vehicles make them."""
    day, tolerance = fleet.day, int(random.integers(1, 3)) * 5
    planned = {i: time for route in day.planted for i, time in timetable(day, route).items()}
    apart = [pair for routes in combinations(day.planted, 2) for pair in product(*routes)]

    def begin(i: int) -> Linear:
        if not fleet.indexed:
            return fleet.time[None, i]
        time = fleet.continuous(("begin", i), day.horizon)
        for k in fleet.vehicles:
            off = day.horizon * (1 - fleet.visits(k, i))
            fleet.row(("begin_after", k, i), time >= fleet.time[k, i] - off)
            fleet.row(("begin_before", k, i), time <= fleet.time[k, i] + off)
        return time

    yield  # for the delay and the carrier, which keeps no appointments
    for _ in range(max(2, len(fleet.customers) // 8)):
        i, j = min(apart, key=lambda pair: abs(planned[pair[0]] - planned[pair[1]]))
        apart = [pair for pair in apart if i not in pair and j not in pair]
        lag, agreed = begin(j) - begin(i), planned[j] - planned[i]
        play = tolerance + fleet.delay + fleet.big_m * (fleet.outsourced[i] + fleet.outsourced[j])
        fleet.row(("least_lag", i, j), lag >= agreed - play)
        fleet.row(("most_lag", i, j), lag <= agreed + play)
