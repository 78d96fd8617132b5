"""Linear expressions, so that a row reads as it would in a modelling library."""

from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from examples.builder import Builder
from mipblocks.model import Model

Name = tuple[str | int | None, ...]  # a family and its indices, of which None is left out


@dataclass(frozen=True)
class Linear:
    """Coefficients by column, and a constant."""

    terms: dict[int, float] = field(default_factory=dict)
    constant: float = 0

    def __add__(self, other: "Linear | float") -> "Linear":
        return total([self, other])

    def __mul__(self, factor: float) -> "Linear":
        return Linear({j: factor * a for j, a in self.terms.items()}, factor * self.constant)

    def __sub__(self, other: "Linear | float") -> "Linear":
        return self + -1 * other

    def __rsub__(self, other: float) -> "Linear":
        return -1 * self + other

    def __le__(self, other: "Linear | float") -> "Relation":
        return Relation(self - other, -np.inf, 0)

    def __ge__(self, other: "Linear | float") -> "Relation":
        return Relation(self - other, 0, np.inf)

    def equals(self, other: "Linear | float") -> "Relation":
        return Relation(self - other, 0, 0)

    __radd__, __rmul__ = __add__, __mul__


@dataclass(frozen=True)
class Relation:
    body: Linear
    lower: float
    upper: float


def total(parts: Iterable[Linear | float]) -> Linear:
    terms: dict[int, float] = {}
    constant = 0.0
    for part in parts:
        part = part if isinstance(part, Linear) else Linear(constant=part)
        constant += part.constant
        for j, a in part.terms.items():
            terms[j] = terms.get(j, 0) + a
    return Linear({j: a for j, a in terms.items() if a}, constant)


class Program:
    """A minimisation. Its columns are nonnegative."""

    def __init__(self, name: str) -> None:
        self._builder = Builder(name)

    def binary(self, name: Name, cost: float = 0) -> Linear:
        return Linear({self._builder.column(_spelt(name), cost): 1})

    def continuous(self, name: Name, upper: float = np.inf, cost: float = 0) -> Linear:
        return Linear({self._builder.column(_spelt(name), cost, upper, integer=False): 1})

    def row(self, name: Name, relation: Relation) -> None:
        terms = [(a, j) for j, a in relation.body.terms.items()]
        self._builder.row(_spelt(name), terms, *_sides(relation))

    def limit(self, name: Name, relation: Relation) -> None:
        """A bound where a column is compared with a number, and otherwise a row."""
        if list(relation.body.terms.values()) == [1]:
            self._builder.bound(*relation.body.terms, *_sides(relation))
        else:
            self.row(name, relation)

    def model(self) -> Model:
        return self._builder.model()


def _sides(relation: Relation) -> tuple[float, float]:
    return relation.lower - relation.body.constant, relation.upper - relation.body.constant


def _spelt(name: Name) -> str:
    return "_".join(str(part) for part in name if part is not None)
