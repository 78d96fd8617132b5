"""Gives each of a library's variable objects a column."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Any

from mipblocks.common.errors import InputError
from mipblocks.common.stopping import STRIDE, check_limits, checked
from mipblocks.formats.draft import Draft, DraftColumn


class Variables:
    """Goes by identity: names may repeat, and ``==`` between variables builds a constraint."""

    def __init__(
        self,
        draft: Draft,
        describe: Callable[[Any], DraftColumn],
        identity: Callable[[Any], Hashable] = id,
    ) -> None:
        self._columns, self._describe, self._identity = draft.columns, describe, identity
        self._index: dict[Hashable, int] = {}
        self.listed: list[Any] = []  # by column; also, an id is only unique while its object lives

    def columns(self, variables: Iterable[object]) -> list[int]:
        """The column of each variable; one that is new gets the next."""
        columns: list[int] = []
        for variable in variables:
            if not len(columns) % STRIDE:
                check_limits()
            if (key := self._identity(variable)) not in self._index:
                self._index[key] = len(self._columns)
                self._columns.append(self._describe(variable))
                self.listed.append(variable)
            columns.append(self._index[key])
        return columns

    def add_costs(self, variables: Iterable[object], costs: Iterable[float]) -> None:
        for column, cost in checked(zip(self.columns(variables), costs, strict=True)):
            self._columns[column].cost += cost

    def find(self, variable: object) -> int | None:
        return self._index.get(self._identity(variable))


def matched(values: Mapping[Any, float], variables: Iterable[Any]) -> list[tuple[Any, float]]:
    """Those that have a value, as objects of the model that was solved or else by name."""
    pairs = ((x, values[x] if x in values else values.get(x.name)) for x in variables)
    if not (found := [(x, value) for x, value in pairs if value is not None]):
        raise InputError("the solution has none of this model's variables")
    return found


def or_else(bound: float | None, default: float) -> float:
    return default if bound is None else float(bound)
