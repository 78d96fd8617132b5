"""Defines semi-continuous variables, special ordered sets and indicators."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from math import floor, inf, isinf, log2
from typing import Protocol, Self, TypeAlias

import numpy as np

from mipblocks.common.arrays import Bools, Floats
from mipblocks.model.tolerances import FEASIBILITY, INFINITY


class HasColumns(Protocol):
    """As much of a model as it takes to judge a condition."""

    @property
    def lower(self) -> Floats: ...
    @property
    def upper(self) -> Floats: ...
    @property
    def integer(self) -> Bools: ...
    @property
    def column_names(self) -> tuple[str, ...]: ...


@dataclass(frozen=True)
class SemiContinuous:
    """The column is zero, or lies between ``lower`` and ``upper``."""

    name: str
    column: int
    lower: float
    upper: float

    def fault(self, model: HasColumns) -> str | None:
        return _column_fault(model, [self.column]) or _side_fault(self.lower, self.upper)

    def in_units(self, units: Floats) -> Self:
        unit = float(units[self.column])
        lower, upper = (b / unit if abs(b) < INFINITY else b for b in (self.lower, self.upper))
        return replace(self, lower=lower, upper=upper)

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

    def fault(self, model: HasColumns) -> str | None:
        if self.width not in (1, 2):
            return f"it is an SOS{self.width}, and only SOS1 and SOS2 are known"
        if len(set(self.columns)) < len(self.columns):
            return "it holds a column twice"
        return _column_fault(model, self.columns)

    def in_units(self, units: Floats) -> Self:
        return self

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

    def fault(self, model: HasColumns) -> str | None:
        if fault := _column_fault(model, [j := self.switch, *self.columns]):
            return fault
        if not model.integer[j] or model.lower[j] < 0 or model.upper[j] > 1:
            return f"its switch {model.column_names[j]} is not binary"
        if [abs(value) < INFINITY for value in self.coefficients] != [True] * len(self.columns):
            return "it needs a finite coefficient for each column"
        return _side_fault(self.lower, self.upper)

    def in_units(self, units: Floats) -> Self:
        """Over columns in these units, and with the row in a unit that suits them."""
        terms = units[list(self.columns)] * self.coefficients
        least = np.abs(terms[terms != 0]).min(initial=inf)
        unit = 1.0 if isinf(least) or 2**-4 <= least <= 2**10 else 2.0 ** floor(log2(least))
        lower, upper = (b / unit if abs(b) < INFINITY else b for b in (self.lower, self.upper))
        return replace(self, coefficients=tuple((terms / unit).tolist()), lower=lower, upper=upper)

    def violation(self, x: Floats) -> str | None:
        activity = float(x[list(self.columns)] @ self.coefficients)
        if (x[self.switch] > 0.5) != self.active or _within(activity, self.lower, self.upper):
            return None
        return f"indicator row {self.name} = {activity:.9g} is outside its sides"


Condition: TypeAlias = SemiContinuous | Sos | Indicator


def _column_fault(model: HasColumns, columns: Sequence[int]) -> str | None:
    known = all(0 <= column < len(model.lower) for column in columns)
    return None if known else "it refers to a column that the model lacks"


def _side_fault(lower: float, upper: float) -> str | None:
    return None if lower < INFINITY and upper > -INFINITY else "no finite value meets its sides"


def _within(value: float, lower: float, upper: float) -> bool:
    slack = FEASIBILITY * max(1.0, abs(value))
    return lower - slack <= value <= upper + slack
