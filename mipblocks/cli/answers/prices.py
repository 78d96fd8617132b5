"""Fetches a result's prices for the command and the report, and picks the largest."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from mipblocks.cli.streams import warn
from mipblocks.common.errors import InputError

if TYPE_CHECKING:
    from mipblocks.model import Result

TITLES = {"duals": "Duals", "reduced_costs": "Red. costs", "border_duals": "Border"}
LISTED = 8


def prices_of(result: "Result") -> dict[str, dict[str, float]]:
    """Each kind is empty if it cannot be had, and all are after Ctrl-C."""
    prices: dict[str, dict[str, float]] = {kind: {} for kind in TITLES}
    for kind in TITLES if result.status != "interrupted" else ():
        try:
            prices[kind] = dict(getattr(result, kind))
        except InputError as error:
            warn(str(error))
    return prices


def largest(prices: Mapping[str, float], count: int) -> list[tuple[str, float]]:
    """By size, and without zeros."""
    return sorted(((k, v) for k, v in prices.items() if v), key=lambda kv: -abs(kv[1]))[:count]


def price_lines(prices: Mapping[str, Mapping[str, float]]) -> dict[str, list[str]]:
    lines = {}
    for kind, own in prices.items():
        shown = [f"{name} = {value:.6g}" for name, value in largest(own, LISTED)]
        rest = len(own) - len(shown)
        more = f"and {rest:,} more, which --json lists" if shown else "all are 0"
        lines[TITLES[kind]] = shown + [more] * (rest > 0)
    return lines
