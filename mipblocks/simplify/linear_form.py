"""Writes logic as big-M rows and binary columns, for the engines that know only rows."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import isinf

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Floats
from mipblocks.common.errors import InputError
from mipblocks.common.stopping import check_limits
from mipblocks.model import INFINITY, Model
from mipblocks.model.logic import Condition, Indicator, SemiContinuous, Sos
from mipblocks.model.tolerances import FEASIBILITY
from mipblocks.simplify.bounds import rows_of_one_term
from mipblocks.simplify.steps import Appended, appended, with_binaries

LARGEST_M = 1e5  # beyond this, a binary within the integrality tolerance opens a row noticeably


@dataclass(frozen=True, eq=False)
class LinearForm(Appended):
    logic: tuple[Condition, ...]

    def apply(self, x: Floats) -> Floats:
        """
        >>> pair = Model([[1, 1]], upper=5, logic=(Sos("either", 1, (0, 1)),))
        >>> linear_form(pair).apply(np.array([0.0, 3.0])).tolist()
        [0.0, 3.0, 0.0, 1.0]
        """
        binaries: list[bool] = []
        for item in self.logic:
            if isinstance(item, SemiContinuous):
                binaries.append(abs(x[item.column]) > FEASIBILITY)
            elif isinstance(item, Sos) and (count := len(item.columns) - item.width + 1) >= 2:
                first = int(np.argmax(np.abs(x[list(item.columns)]) > FEASIBILITY))
                binaries += [window == min(first, count - 1) for window in range(count)]
        return np.append(x, binaries)


def linear_form(model: Model) -> LinearForm:
    """Raises `InputError` as `linearize` does."""
    linear = linearize(model)
    rows, columns = map(appended, model.matrix.shape, linear.matrix.shape)
    return LinearForm(linear, rows, columns, model.logic)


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
        check_limits()
        if isinstance(item, SemiContinuous):
            extension.add_semi_continuous(item)
        elif isinstance(item, Sos):
            extension.add_sos(item)
        else:
            extension.add_indicator(item)
    return extension.finish()


class _Extension:
    def __init__(self, model: Model) -> None:
        self.model, self.lower, self.upper = model, model.lower.copy(), model.upper.copy()
        _, columns, least, most = rows_of_one_term(model)
        np.maximum.at(self.lower, columns, least)
        np.minimum.at(self.upper, columns, most)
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
        return with_binaries(
            model,
            below,
            self.row_upper,
            row_names=(*model.row_names, *self.row_names),
            column_names=(*model.column_names, *self.binaries),
            logic=(),
        )

    def _most(self, item: Condition, column: int, coefficient: float) -> float:
        """The largest value of one term."""
        bound = (self.upper if coefficient > 0 else self.lower)[column]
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
