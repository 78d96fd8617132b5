"""Rules on what a vehicle carries, and for whom."""

from collections.abc import Iterator
from itertools import combinations, pairwise, product

from numpy.random import Generator

from benchmarks.twists.algebra import Linear
from benchmarks.twists.day import DEPOT, SERVICE, capacity_for
from benchmarks.twists.fleet import Fleet, Load


def volume(fleet: Fleet, random: Generator) -> None:
    sizes = [0, *random.integers(1, 13, len(fleet.customers)).tolist()]
    fleet.loads["volume"] = Load(fleet.by_stop(sizes), capacity_for(sizes, fleet.day.planted, 1.4))


def pairs(fleet: Fleet, random: Generator) -> None:
    """Some goods go from one customer to another. The others' are taken to the depot."""
    for route in fleet.day.planted:
        p, d = (route[at] for at in sorted(random.choice(len(route), 2, replace=False)))
        fleet.pickup_of[d] = p
        for k in fleet.vehicles:
            direct = fleet.time[k, p] + SERVICE + fleet.day.distance[p][d]
            fleet.row(("same_vehicle", k, p), fleet.visits(k, p).equals(fleet.visits(k, d)))
            fleet.row(("pickup_first", k, p), direct <= fleet.time[k, d])


def conflicts(fleet: Fleet, random: Generator) -> None:
    """Neighbours are drawn, since far customers would seldom share a vehicle anyway."""
    day = fleet.day
    apart = [pair for routes in combinations(day.planted, 2) for pair in product(*routes)]
    near = sorted(apart, key=lambda pair: day.distance[pair[0]][pair[1]])[: len(fleet.customers)]
    for k, (i, j) in product(fleet.vehicles, random.permutation(near)[::2].tolist()):
        fleet.row(("conflict", k, i, j), fleet.visits(k, i) + fleet.visits(k, j) <= 1)


def amounts(fleet: Fleet, random: Generator) -> None:
    """A customer takes between most of its demand and twice as much, and pays by the unit."""
    revenue = random.integers(2, 9, len(fleet.nodes)) / 10
    for k, i in fleet.stops:
        if i in fleet.pickup_of:
            continue
        demand = fleet.day.demand[i]
        least, most = round(0.8 * demand), min(2 * demand, fleet.day.capacity)
        amount = fleet.weight.amount[k, i] = fleet.continuous(("amount", k, i), most, -revenue[i])
        visited = fleet.visits(k, i) if fleet.indexed else 1 - fleet.outsourced[i]
        fleet.limit(("least_amount", k, i), amount >= least * visited)
        fleet.limit(("most_amount", k, i), amount <= most * visited)


def simultaneous(fleet: Fleet, random: Generator) -> Iterator[None]:
    """Each customer gets its demand and hands goods back. Both loads share the capacity."""
    yield  # for the amounts and the pairs
    day, returns = fleet.day, [0 for _ in fleet.nodes]
    for route in day.planted:
        room = day.capacity - sum(day.demand[i] for i in route)
        for i in route:
            returns[i] = min(int(random.integers(1, 41)), day.demand[i] + room)
            room -= max(returns[i] - day.demand[i], 0)
    dropped, taken = dict(fleet.loads.pop("load").amount), fleet.by_stop(returns)
    for k, i in product(fleet.vehicles, [*fleet.pickup_of, *fleet.pickup_of.values()]):
        dropped[k, i], taken[k, i] = Linear(), dropped[k, i]
    fleet.dropped, fleet.taken = dropped, taken
    collected = fleet.track("collected", Load(taken, day.capacity))
    due = {(k, i): fleet.continuous(("due", k, i), day.capacity) for k, i in fleet.stops}
    for k, i in fleet.stops:
        fleet.limit(("least_due", k, i), due[k, i] >= dropped[k, i])
        fleet.row(("on_board", k, i), due[k, i] - dropped[k, i] + collected[k, i] <= day.capacity)
    for k, i, j in fleet.legs:
        off = day.capacity * (1 - fleet.x[k, i, j])
        fleet.row(("next_due", k, i, j), due[k, i] >= due[k, j] + dropped[k, i] - off)


def ordered(fleet: Fleet, random: Generator) -> Iterator[None]:
    """Rows against symmetry, by use or by load. They leave the optimum as it is."""
    yield  # for the amounts and the pairs
    by_use = random.random() < 0.5
    sizes = [
        fleet.visits(k, DEPOT) if by_use else fleet.carried(k, fleet.weight) for k in fleet.vehicles
    ]
    for k, (first, second) in enumerate(pairwise(sizes)):
        fleet.row(("order", k), first >= second)
