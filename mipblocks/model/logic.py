"""Semi-continuous variables, special ordered sets and indicators, and their linear form."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from math import floor, inf, isinf, log2
from typing import Self, TypeAlias

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Floats
from mipblocks.common.errors import InputError
from mipblocks.common.stopping import checkpoint
from mipblocks.model.mip import INFINITY, Model
from mipblocks.model.tolerances import FEASIBILITY

LARGEST_M = 1e5  # beyond this, a binary within the integrality tolerance opens a row noticeably


@dataclass(frozen=True)
class SemiContinuous:
    """The column is zero, or lies between ``lower`` and ``upper``."""

    name: str
    column: int
    lower: float
    upper: float

    def fault(self, model: Model) -> str | None:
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

    def fault(self, model: Model) -> str | None:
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

    def fault(self, model: Model) -> str | None:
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


def linearize(model: Model) -> Model:
    """The same model with its logic as big-M rows and binary columns, appended to the others.

    Raises `InputError`, naming the condition, if an M would be infinite or above `LARGEST_M`.

    >>> linearize(Model([[1, 1]], upper=5, logic=(Sos("either", 1, (0, 1)),)))
    <Model: 4 rows, 4 columns (2 integer), 8 nonzeros>
    """
    if not model.logic:
        return model
    extension = _Extension(model)
    for item in model.logic:
        checkpoint()
        if isinstance(item, SemiContinuous):
            extension.add_semi_continuous(item)
        elif isinstance(item, Sos):
            extension.add_sos(item)
        else:
            extension.add_indicator(item)
    return extension.finish()


def with_binaries(model: Model, x: Floats) -> Floats:
    """A solution of ``model`` as one of its linear form.

    >>> pair = Model([[1, 1]], upper=5, logic=(Sos("either", 1, (0, 1)),))
    >>> with_binaries(pair, np.array([0.0, 3.0])).tolist()
    [0.0, 3.0, 0.0, 1.0]
    """
    binaries: list[bool] = []
    for item in model.logic:
        if isinstance(item, SemiContinuous):
            binaries.append(abs(x[item.column]) > FEASIBILITY)
        elif isinstance(item, Sos) and (count := len(item.columns) - item.width + 1) >= 2:
            first = int(np.argmax(np.abs(x[list(item.columns)]) > FEASIBILITY))
            binaries += [window == min(first, count - 1) for window in range(count)]
    return np.append(x, binaries)


class _Extension:
    def __init__(self, model: Model) -> None:
        self.model = model
        self.binaries: list[str] = []
        self.row_names: list[str] = []
        self.row_upper: list[float] = []
        self.entries: list[tuple[int, int, float]] = []

    def add_semi_continuous(self, item: SemiContinuous) -> None:
        on, j = self._binary(f"{item.name}_on"), item.column
        for sign, limit in ((1, item.upper), (-1, -item.lower)):
            most = limit if limit < INFINITY else self._most(item, j, sign)
            self._row(item, [(j, sign), (on, -_big_m(item, most))], 0)

    def add_sos(self, item: Sos) -> None:
        """One binary for each window of neighbours; a column is zero outside the chosen one."""
        count = len(item.columns) - item.width + 1
        if count < 2:
            return
        windows = [self._binary(f"{item.name}_window{k}") for k in range(count)]
        self._row(item, [(window, 1) for window in windows], 1)
        for place, j in enumerate(item.columns):
            around = windows[max(place - item.width + 1, 0) : place + 1]
            for sign in (1, -1):
                if (most := self._most(item, j, sign)) > 0:
                    big_m = _big_m(item, most)
                    self._row(item, [(j, sign), *((window, -big_m) for window in around)], 0)

    def add_indicator(self, item: Indicator) -> None:
        for sign, side in ((1, item.upper), (-1, -item.lower)):
            if side >= INFINITY:
                continue
            terms = [(j, sign * a) for j, a in zip(item.columns, item.coefficients, strict=True)]
            most = sum(self._most(item, j, value) for j, value in terms if value)
            if most > side:
                big_m = _big_m(item, most - side)
                switch = item.switch, (big_m if item.active else -big_m)
                self._row(item, [*terms, switch], most if item.active else side)

    def finish(self) -> Model:
        model, added = self.model, len(self.binaries)
        rows, columns, values = np.array(self.entries, np.float64).reshape(-1, 3).T
        shape = len(self.row_names), model.n_columns + added
        below = sparse.csr_array((values, (rows.astype(int), columns.astype(int))), shape)
        above = sparse.hstack([model.matrix, sparse.csr_array((model.n_rows, added))])
        return replace(
            model,
            matrix=sparse.vstack([above, below]),
            cost=np.append(model.cost, np.zeros(added)),
            row_lower=np.append(model.row_lower, np.full(shape[0], -inf)),
            row_upper=np.append(model.row_upper, self.row_upper),
            lower=np.append(model.lower, np.zeros(added)),
            upper=np.append(model.upper, np.ones(added)),
            integer=np.append(model.integer, np.ones(added, bool)),
            row_names=(*model.row_names, *self.row_names),
            column_names=(*model.column_names, *self.binaries),
            logic=(),
        )

    def _most(self, item: Condition, column: int, coefficient: float) -> float:
        """The largest value of one term."""
        bound = (self.model.upper if coefficient > 0 else self.model.lower)[column]
        if isinf(bound):
            name, side = self.model.column_names[column], "upper" if coefficient > 0 else "lower"
            raise InputError(f"{item.name} has no linear form: {name} has no {side} bound")
        return float(coefficient * bound)

    def _binary(self, name: str) -> int:
        self.binaries.append(name)
        return self.model.n_columns + len(self.binaries) - 1

    def _row(self, item: Condition, terms: Iterable[tuple[int, float]], upper: float) -> None:
        self.entries += [(len(self.row_names), column, value) for column, value in terms]
        self.row_names.append(f"{item.name}_link{len(self.row_names)}")
        self.row_upper.append(upper)


def _big_m(item: Condition, value: float) -> float:
    if abs(value) > LARGEST_M:
        raise InputError(f"{item.name} has no safe linear form: it needs a big-M of {abs(value):g}")
    return value


def _column_fault(model: Model, columns: Sequence[int]) -> str | None:
    known = all(0 <= column < model.n_columns for column in columns)
    return None if known else "it refers to a column that the model lacks"


def _side_fault(lower: float, upper: float) -> str | None:
    return None if lower < INFINITY and upper > -INFINITY else "no finite value meets its sides"


def _within(value: float, lower: float, upper: float) -> bool:
    slack = FEASIBILITY * max(1.0, abs(value))
    return lower - slack <= value <= upper + slack
