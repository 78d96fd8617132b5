"""Rules on how a firm runs its fleet: what it hires, what it burns, and who works how much."""

from collections.abc import Iterator

from numpy.random import Generator

from benchmarks.twists.algebra import total
from benchmarks.twists.day import DEPOT, capacity_for
from benchmarks.twists.fleet import ByStop, Fleet


def vehicle_types(fleet: Fleet, random: Generator) -> Iterator[None]:
    """Each route hires a van or a lorry. A van serves less demand, but fits narrow streets."""
    day, rent = fleet.day, int(random.integers(2, 5)) * 10
    payload = capacity_for(day.demand, day.planted, 1.2)
    narrow = random.choice(fleet.customers, max(1, len(fleet.customers) // 5), replace=False)
    yield  # for the amounts and the pairs
    for k in fleet.vehicles:
        van, lorry = fleet.binary(("van", k), rent), fleet.binary(("lorry", k), 1.5 * rent)
        served = fleet.carried(k, fleet.weight)
        fleet.row(("one_type", k), (van + lorry).equals(fleet.visits(k, DEPOT)))
        fleet.row(("payload", k), served <= payload * van + day.capacity * lorry)
        for i in sorted(narrow.tolist()):
            fleet.row(("narrow_street", k, i), fleet.visits(k, i) <= van)


def carrier(fleet: Fleet, random: Generator) -> None:
    """A parcel carrier takes orders for a fee by weight, up to a quarter of the day's demand."""
    demand, rate = fleet.day.demand, int(random.integers(5, 11)) / 10
    for i in fleet.customers:
        fleet.outsourced[i] = fleet.binary(("outsource", i), 10 + rate * demand[i])
    handed_over = total(demand[i] * fleet.outsourced[i] for i in fleet.customers)
    fleet.row(("carrier_quota",), handed_over <= sum(demand) // 4)


def fuel(fleet: Fleet, random: Generator) -> Iterator[None]:
    """Fuel is paid by weight times distance, so the weight on board is a flow on the arcs."""
    day = fleet.day
    price = int(random.integers(5, 11)) / 10 / day.capacity

    def flow(name: str, change: ByStop) -> None:
        on = {
            (k, i, j): fleet.continuous((name, k, i, j), cost=price * day.distance[i][j])
            for k, i, j in fleet.x
        }
        for arc, weight in on.items():
            fleet.row((f"most_{name}", *arc), weight <= day.capacity * fleet.x[arc])
        for k, i in fleet.stops:
            gain = total(on[k, i, j] - on[k, j, i] for j in fleet.nodes if j != i)
            fleet.row((f"{name}_balance", k, i), gain.equals(fleet.if_visited(k, i, change[k, i])))

    yield  # for the amounts, the pairs and the returns
    flow("inbound", fleet.changes(fleet.taken))
    if fleet.dropped:
        flow("outbound", {stop: -1 * amount for stop, amount in fleet.dropped.items()})


def balance(fleet: Fleet, random: Generator) -> None:
    """Drivers want equal routes: the longest less the shortest has a price. Idle ones are off."""
    distance = fleet.day.distance
    longest, shortest = fleet.continuous(("longest",)), fleet.continuous(("shortest",))
    spread = fleet.continuous(("spread",), cost=int(random.integers(4, 9)) / 10)
    fleet.row(("route_spread",), spread >= longest - shortest)
    for k in fleet.vehicles:
        driven = total(distance[i][j] * arc for (by, i, j), arc in fleet.x.items() if by == k)
        idle = fleet.day.horizon * (1 - fleet.visits(k, DEPOT))
        fleet.row(("longest_route", k), longest >= driven)
        fleet.row(("shortest_route", k), shortest <= driven + idle)
