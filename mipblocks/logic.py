"""Semi-continuous variables, special ordered sets and indicators, and their linear form."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self, TypeAlias

import numpy as np

from mipblocks.arrays import FEASIBILITY, Floats


@dataclass(frozen=True)
class SemiContinuous:
    """The column is zero, or lies between ``lower`` and ``upper``."""

    name: str
    column: int
    lower: float
    upper: float

    def violation(self, x: Floats) -> str | None:
        value = x[self.column]
        if abs(value) <= FEASIBILITY or _within(value, self.lower, self.upper):
            return None
        return f"semi-continuous {self.name} = {value:.9g} is neither zero nor within its bounds"


@dataclass(frozen=True)
class Sos:
    """At most ``width`` (1 or 2) of the columns are nonzero, and those are neighbours."""

    name: str
    width: int
    columns: tuple[int, ...]

    @classmethod
    def by_weight(cls, name: str, width: int, members: Iterable[tuple[int, float]]) -> Self:
        """The set of ``(column, weight)`` pairs, in the order of their weights."""
        return cls(name, width, tuple(j for j, _ in sorted(members, key=lambda pair: pair[1])))

    def violation(self, x: Floats) -> str | None:
        nonzero = np.flatnonzero(np.abs(x[list(self.columns)]) > FEASIBILITY)
        if len(nonzero) == 0 or nonzero[-1] - nonzero[0] < self.width:
            return None
        return f"SOS{self.width} set {self.name} has nonzeros that exclude each other"


@dataclass(frozen=True)
class Indicator:
    """When the binary column ``switch`` equals ``active``, a row with these sides must hold."""

    name: str
    switch: int
    active: bool
    columns: tuple[int, ...]
    coefficients: tuple[float, ...]
    lower: float
    upper: float

    def violation(self, x: Floats) -> str | None:
        activity = float(x[list(self.columns)] @ self.coefficients)
        if (x[self.switch] > 0.5) != self.active or _within(activity, self.lower, self.upper):
            return None
        return f"indicator row {self.name} = {activity:.9g} is outside its sides"


Condition: TypeAlias = SemiContinuous | Sos | Indicator


def _within(value: float, lower: float, upper: float) -> bool:
    slack = FEASIBILITY * max(1.0, abs(value))
    return lower - slack <= value <= upper + slack
