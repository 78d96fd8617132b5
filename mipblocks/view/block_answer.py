"""Holds one block's part of a solution, in the model's own names."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple


class RouteStop(NamedTuple):
    """``values`` has the columns that belong to the visit, such as a time or a load, by family."""

    name: str
    values: Mapping[str, float]


@dataclass(frozen=True)
class BlockAnswer:
    """``values`` has its columns that are not zero, and ``cost`` is what they add to the objective.

    ``routes`` lists the stops of each in order. ``schedule`` has, for each period in order, those
    of its ``values`` that belong there, under their names without the period and the block.
    """

    name: str
    cost: float
    values: Mapping[str, float]
    routes: tuple[tuple[RouteStop, ...], ...]
    schedule: Mapping[str, Mapping[str, float]]
