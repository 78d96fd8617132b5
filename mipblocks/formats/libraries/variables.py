"""The columns of a library's variable objects."""

from collections.abc import Callable, Iterable
from typing import Any

from mipblocks.formats.draft import Column, Draft


class Variables:
    """Goes by identity: names may repeat, and ``==`` between variables builds a constraint."""

    def __init__(self, draft: Draft, describe: Callable[[Any], Column]) -> None:
        self._columns, self._describe = draft.columns, describe
        self._index: dict[int, int] = {}
        self._alive: list[object] = []  # an id is only unique while its object lives

    def columns(self, variables: Iterable[object]) -> list[int]:
        """The column of each variable; one that is new gets the next."""
        columns = []
        for variable in variables:
            if id(variable) not in self._index:
                self._index[id(variable)] = len(self._columns)
                self._columns.append(self._describe(variable))
                self._alive.append(variable)
            columns.append(self._index[id(variable)])
        return columns

    def add_costs(self, variables: Iterable[object], costs: Iterable[float]) -> None:
        for column, cost in zip(self.columns(variables), costs, strict=True):
            self._columns[column].cost += cost

    def find(self, variable: object) -> int | None:
        return self._index.get(id(variable))


def or_else(bound: float | None, default: float) -> float:
    return default if bound is None else float(bound)
