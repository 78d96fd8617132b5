"""The list of rules. A new one is a function and a line here."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from numpy.random import Generator

from benchmarks.twists import business_rules, load_rules, time_rules
from benchmarks.twists.fleet import Fleet


class Rule(NamedTuple):
    """``write`` adds columns, rows and terms to a fleet, and keeps its planted routes feasible.

    Rules run in the order of `RULES`. One that reads the terms of others yields first, and goes on
    when all have added theirs. A ``late`` rule was chosen after the reader of routes was written,
    so it shows how the reader does on rules that it was not made for.
    """

    write: Callable[[Fleet, Generator], Iterator[None] | None]
    two_index: bool = False
    late: bool = False


RULES = {
    "volume": Rule(load_rules.volume, two_index=True),
    "duration": Rule(time_rules.duration_limit),
    "soft-windows": Rule(time_rules.soft_windows, two_index=True),
    "overtime": Rule(time_rules.overtime),
    "waiting": Rule(time_rules.waiting, two_index=True),
    "pairs": Rule(load_rules.pairs),
    "conflicts": Rule(load_rules.conflicts),
    "lunch": Rule(time_rules.lunch),
    "battery": Rule(time_rules.battery, two_index=True),
    "carrier": Rule(business_rules.carrier, two_index=True, late=True),  # `amounts` reads it
    "amounts": Rule(load_rules.amounts, two_index=True),
    "simultaneous": Rule(load_rules.simultaneous, two_index=True),
    "ordered": Rule(load_rules.ordered),
    "vehicle-types": Rule(business_rules.vehicle_types, late=True),
    "fuel": Rule(business_rules.fuel, two_index=True, late=True),
    "balance": Rule(business_rules.balance, late=True),
    "two-windows": Rule(time_rules.two_windows, two_index=True, late=True),
    "synchronised": Rule(time_rules.synchronised, two_index=True, late=True),
}
