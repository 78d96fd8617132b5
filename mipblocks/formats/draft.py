"""Puts a model together from what a source states: rows one at a time, and its logic."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from math import ceil, floor, inf, isinf
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from mipblocks.common.arrays import Bools
from mipblocks.common.errors import InputError
from mipblocks.common.stopping import checked
from mipblocks.formats.text import UnsupportedError, shown, warn
from mipblocks.model import INFINITY, Model
from mipblocks.model.logic import Condition, Indicator, SemiContinuous
from mipblocks.model.names import filled


@dataclass(slots=True)
class DraftColumn:
    name: str
    lower: float = 0.0
    upper: float = inf
    integer: bool = False
    cost: float = 0.0
    semi: bool = False


@dataclass
class Draft:
    name: str = ""
    maximize: bool = False
    offset: float = 0.0
    columns: list[DraftColumn] = field(default_factory=list)
    logic: list[Condition] = field(default_factory=list)
    row_names: list[str] = field(default_factory=list)
    _sides: list[tuple[float, float]] = field(default_factory=list)
    _start: list[int] = field(default_factory=lambda: [0])
    _indices: list[int] = field(default_factory=list)
    _values: list[float] = field(default_factory=list)

    def add_row(
        self, name: str, columns: Sequence[int], values: Sequence[float], lower: float, upper: float
    ) -> None:
        """A column may come more than once; its values add up."""
        self.row_names.append(name)
        self._sides.append((lower, upper))
        self._indices += columns
        self._values += values
        self._start.append(len(self._indices))

    def finish(self) -> Model:
        if not self.columns:
            raise InputError("the model has no columns")
        shape = len(self.row_names), len(self.columns)
        entries = _array(self._values, np.float64), _array(self._indices, np.int64), self._start
        model = Model(
            sparse.csr_array(entries, shape, np.float64),
            cost=[column.cost for column in checked(self.columns)],
            row_lower=[lower for lower, _ in checked(self._sides)],
            row_upper=[upper for _, upper in checked(self._sides)],
            lower=[column.lower for column in checked(self.columns)],
            upper=[column.upper for column in checked(self.columns)],
            integer=[column.integer for column in checked(self.columns)],
            offset=self.offset,
            maximize=self.maximize,
            row_names=filled(self.row_names, "c", 1),  # as CPLEX calls them
            column_names=filled([column.name for column in self.columns], "x", 1),
            name=self.name,
            logic=tuple(self.logic),
        )
        return with_semi_continuous(model, np.array([column.semi for column in self.columns]))


def _array(values: Sequence[float], kind: type[np.generic]) -> NDArray[Any]:
    return np.fromiter(checked(values), kind, len(values))


def with_semi_continuous(model: Model, semi: Bools) -> Model:
    """Let the marked columns be zero as well as within their bounds."""
    gapped = semi & ((model.lower > 0) | (model.upper < 0))
    if not gapped.any():
        return model
    conditions = (
        SemiContinuous(model.column_names[j], j, float(model.lower[j]), float(model.upper[j]))
        for j in checked(np.flatnonzero(gapped).tolist())
    )
    return replace(
        model,
        lower=np.where(gapped, np.minimum(model.lower, 0), model.lower),
        upper=np.where(gapped, np.maximum(model.upper, 0), model.upper),
        logic=(*model.logic, *conditions),
    )


def converse(item: Indicator, integer: Bools, line: int, written: str) -> Indicator:
    """The indicator which says that the row fails unless the switch is active.

    To fail is a strict inequality, which a MILP can state only of a whole-numbered sum.
    """
    terms = zip(item.columns, item.coefficients, strict=True)
    whole = all(integer[column] and value.is_integer() for column, value in terms)
    if not whole or isinf(item.lower) == isinf(item.upper):
        raise UnsupportedError(
            line,
            f"{written} in {shown(item.name)} needs an inequality of integer columns with whole "
            "coefficients; write one indicator for each value of the switch",
        )
    lower = floor(item.upper) + 1.0 if isinf(item.lower) else -inf
    upper = ceil(item.lower) - 1.0 if isinf(item.upper) else inf
    name = f"{item.name}_converse"
    return replace(item, name=name, active=not item.active, lower=lower, upper=upper)


def warn_of_cutoff(name: str, value: float) -> None:
    if abs(value) < INFINITY:
        warn(f"{name} of {value:g} is ignored, so the optimum may be worse")
