"""Numbers all that a conflict can hold, so that any part of a model is one array of flags."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from mipblocks.common.arrays import Bools, Floats, Ints
from mipblocks.model import Model
from mipblocks.model.logic import Condition, Indicator, SemiContinuous
from mipblocks.model.propagation import rounded_inwards
from mipblocks.model.tolerances import ROUNDING

NOISE = 1e-10  # of continuous terms. It is relative only, and so means the same in any units.


class Members:
    """The rows come first, then the ``logic``, then the ``lower`` and the ``upper`` bounds.

    Integrality is no member, and always holds. Nor is it one that an indicator's switch is binary.
    """

    def __init__(self, model: Model) -> None:
        self.model = model
        ends = np.cumsum([model.n_rows, len(model.logic), *[model.n_columns] * 2]).tolist()
        self.rows, self.logic, self.lower, self.upper = map(slice, [0, *ends], ends)
        self.size: int = ends[-1]
        is_switch = np.zeros(model.n_columns, dtype=bool)
        is_switch[[item.switch for item in model.logic if isinstance(item, Indicator)]] = True
        self.floor = np.where(is_switch, 0.0, -np.inf)
        self.ceiling = np.where(is_switch, 1.0, np.inf)
        self.is_bound = np.arange(self.size) >= self.lower.start
        self.is_integer_bound = self.flags(lower=model.integer, upper=model.integer)
        self.everything = self.flags(
            np.isfinite(model.row_lower) | np.isfinite(model.row_upper),
            True,
            model.lower > self.floor,
            model.upper < self.ceiling,
        )

    def flags(
        self,
        rows: Bools | bool = False,
        logic: Bools | bool = False,
        lower: Bools | bool = False,
        upper: Bools | bool = False,
    ) -> Bools:
        kept = np.empty(self.size, dtype=bool)
        kept[self.rows], kept[self.logic] = rows, logic
        kept[self.lower], kept[self.upper] = lower, upper
        return kept

    def bounds(self, kept: Bools) -> tuple[Floats, Floats]:
        lower = np.where(kept[self.lower], self.model.lower, self.floor)
        return lower, np.where(kept[self.upper], self.model.upper, self.ceiling)

    def conditions(self, kept: Bools) -> list[Condition]:
        return [self.model.logic[k] for k in np.flatnonzero(kept[self.logic]).tolist()]

    def columns(self, kept: Bools) -> Bools:
        """Those in the kept rows and logic, and those whose bounds leave them no value."""
        lower, upper = rounded_inwards(self.model.integer, *self.bounds(kept))
        used = lower > upper
        used[self.model.matrix[kept[self.rows]].indices] = True
        used[[j for item in self.conditions(kept) for j in columns_in(item)]] = True
        return used

    def tidied(self, kept: Bools) -> Bools:
        """Without the bounds of the other columns."""
        used = self.columns(kept)
        return kept & self.flags(True, True, used, used)

    def part(self, kept: Bools) -> tuple[Model, Ints]:
        """The kept members as a model without an objective, and the places of its columns."""
        model, rows, used = self.model, np.flatnonzero(kept[self.rows]), self.columns(kept)
        columns, place, (lower, upper) = np.flatnonzero(used), used.cumsum() - 1, self.bounds(kept)
        part = Model(
            model.matrix[rows][:, columns],
            row_lower=model.row_lower[rows],
            row_upper=model.row_upper[rows],
            lower=lower[columns],
            upper=upper[columns],
            integer=model.integer[columns],
            row_names=[model.row_names[i] for i in rows.tolist()],
            column_names=[model.column_names[j] for j in columns.tolist()],
            name=model.name,
            logic=tuple(_moved(item, place) for item in self.conditions(kept)),
            encoding=model.encoding,
        )
        return part, columns

    def point(self, columns: Ints, values: Floats) -> Floats:
        """A part's point, with the other columns at a value within all their bounds."""
        model = self.model
        x = np.clip(0.0, *rounded_inwards(model.integer, model.lower, model.upper))
        x[columns] = values
        return np.asarray(np.where(model.integer, np.round(x), x))

    def broken_by(self, x: Floats) -> Bools:
        """It is stricter than the final check."""
        model = self.model
        activity, noise = model.matrix @ x, self.noise(x)
        rows = (activity < model.row_lower - noise) | (activity > model.row_upper + noise)
        logic = np.array([item.violation(x) is not None for item in model.logic], dtype=bool)
        return self.flags(rows, logic, x < model.lower, x > model.upper)

    def noise(self, x: Floats) -> Floats:
        """In each row's activity."""
        return np.asarray(abs(self.model.matrix) @ (np.abs(x) * self.precision))

    @cached_property
    def precision(self) -> Floats:
        return np.where(self.model.integer, ROUNDING, NOISE)


def columns_in(item: Condition) -> tuple[int, ...]:
    if isinstance(item, SemiContinuous):
        return (item.column,)
    return (item.switch, *item.columns) if isinstance(item, Indicator) else item.columns


def _moved(item: Condition, place: Ints) -> Condition:
    if isinstance(item, SemiContinuous):
        return replace(item, column=int(place[item.column]))
    columns = tuple(place[list(item.columns)].tolist())
    if isinstance(item, Indicator):
        return replace(item, columns=columns, switch=int(place[item.switch]))
    return replace(item, columns=columns)
