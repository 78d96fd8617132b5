"""Crew pairings under a pay rule that is not linear, with a pricer of your own.

Run it with ``python examples/own_pricer_pairings.py``.
"""

import random
from typing import NamedTuple

import mipblocks as mb

BASE, AIRPORTS = "HUB", ("NOR", "EAS", "SOU")
LEAST_SIT, MOST_SIT, MOST_DUTY, MOST_FLYING = 30, 240, 780, 480  # minutes


class Flight(NamedTuple):
    name: str
    origin: str
    destination: str
    leaves: int
    lands: int


def schedule(trips=20, seed=1):
    """A day of round trips from the base, by time of departure."""
    draw, flights = random.Random(seed), []
    for trip in range(trips):
        away, length = draw.choice(AIRPORTS), draw.randrange(50, 130, 5)
        out = draw.randrange(300, 1080, 5)
        back = out + length + draw.randrange(LEAST_SIT, 70, 5)
        flights.append(Flight(f"F{trip}a", BASE, away, out, out + length))
        flights.append(Flight(f"F{trip}b", away, BASE, back, back + length))
    return sorted(flights, key=lambda flight: flight.leaves)


def pay(legs):
    """The greatest of the time flown, 60 % of the duty and a guarantee, and a premium that grows
    with the square of the duty beyond nine hours."""
    flown, duty = sum(leg.lands - leg.leaves for leg in legs), legs[-1].lands - legs[0].leaves
    return max(flown, 0.6 * duty, 300) + max(duty - 540, 0) ** 2 / 200


def pairings(flights, apart=()):
    """Every legal duty from the base and back that holds no pair which must stay apart."""

    def extend(legs, flown):
        last = legs[-1]
        if last.destination == BASE:
            yield legs
        for leg in flights:
            total = flown + leg.lands - leg.leaves
            if (
                leg.origin == last.destination
                and LEAST_SIT <= leg.leaves - last.lands <= MOST_SIT
                and leg.lands - legs[0].leaves <= MOST_DUTY
                and total <= MOST_FLYING
                and not any({leg.name, earlier.name} in apart for earlier in legs)
            ):
                yield from extend((*legs, leg), total)

    for first in flights:
        if first.origin == BASE:
            yield from extend((first,), first.lands - first.leaves)


def crew_pairing(flights):
    def price(request):
        found = []
        for legs in pairings(flights, [set(pair) for pair in request.apart]):
            names = {leg.name for leg in legs}
            if all((a in names) == (b in names) for a, b in request.together):
                value = request.weight * pay(legs) - sum(request.duals[name] for name in names)
                if value < request.threshold:
                    found.append((value, legs))
        best = [legs for _, legs in sorted(found)[:20]]
        columns = [mb.Column(pay(legs), [leg.name for leg in legs], data=legs) for legs in best]
        return mb.Offer(columns, exact=True)

    master = mb.Master({flight.name: 1 for flight in flights})
    master.add_pricer("crews", price, at_most=len(flights), pairs=True)
    return master


if __name__ == "__main__":
    result = mb.optimize(crew_pairing(schedule()))
    print(f"{result.status}: {result.objective:.1f} minutes of pay for {result['crews']:.0f} crews")
    for column in result.columns:
        print(f"{column.cost:7.1f} ", " ".join(leg.name for leg in column.data))
