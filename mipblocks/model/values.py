"""Looks up a solution's values by name or by the user's own variable objects."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from mipblocks.common.arrays import Floats
from mipblocks.common.caching import remembered
from mipblocks.model.mip import Model
from mipblocks.model.names import positions

# The column of another library's variable, an array of columns for an array of them, or None.
Finder = Callable[[object], Any]
NO_COLUMN = -1  # as for a masked entry of such an array

# Kept beside the models, which stay plain data that can be pickled.
FINDERS: WeakKeyDictionary[Model, Finder] = WeakKeyDictionary()
ROW_FINDERS: WeakKeyDictionary[Model, Finder] = WeakKeyDictionary()  # for its constraints
# For a library that hides some rows: raises `InputError` if a solution breaks them.
VETOES: WeakKeyDictionary[Model, Callable[[Floats], None]] = WeakKeyDictionary()


def solution_values(model: Model, x: Floats) -> Mapping[Any, float]:
    """``x`` by column name, and by variable object if `as_model` made this very model.

    An indexed variable, or a dict, list or array of variables, gives its values in that shape.
    Of several columns called x, the second has the key ``x#2``.

    >>> dict(solution_values(Model([[1, 1]], column_names=["x", "x"]), [3, 4]))
    {'x': 3.0, 'x#2': 4.0}
    """
    return _Values(x, partial(column_of, model=model), partial(_names, model))


def row_values(model: Model, values: Floats) -> Mapping[Any, float]:
    """Likewise by row name, and by constraint object."""
    return _Values(values, partial(row_of, model=model), partial(_row_names, model))


def row_of(key: object, model: Model) -> Any:
    if isinstance(key, str):
        return _row_names(model).get(key)
    return ROW_FINDERS[model](key) if model in ROW_FINDERS else None


def column_of(key: object, model: Model) -> Any:
    if isinstance(key, str):
        return _names(model).get(key)
    return FINDERS[model](key) if model in FINDERS else None


@remembered
def _names(model: Model) -> dict[str, int]:
    return positions(model.column_names)


@remembered
def _row_names(model: Model) -> dict[str, int]:
    return positions(model.row_names)


class _Values(Mapping[Any, float]):
    def __init__(self, x: Floats, find: Finder, names: Callable[[], dict[str, int]]) -> None:
        self._x, self._find, self._names = x, find, names

    def __getitem__(self, key: object) -> Any:
        if (column := self._find(key)) is None:
            return self._of_members(key)
        places = np.asarray(column)
        values = np.where(places == NO_COLUMN, np.nan, np.take(self._x, places))
        if not values.ndim:
            return float(values)
        return column.copy(data=values) if hasattr(column, "dims") else values  # as xarray has

    def _of_members(self, container: Any) -> Any:
        """In the container's own shape. As with a mask, a member that the model lacks is NaN."""
        found = []

        def value(key: Any) -> Any:
            if isinstance(key, list | tuple):
                return list(map(value, key))
            if isinstance(key, np.ndarray):
                return np.reshape(value(key.ravel().tolist()), key.shape)
            if self._find(key) is not None:
                found.append(key)
                return self[key]
            if hasattr(key, "iloc"):  # as pandas has
                return key.map(value)
            is_indexed = isinstance(key, Mapping) or getattr(key, "is_indexed", bool)()
            return {index: value(member) for index, member in key.items()} if is_indexed else np.nan

        values = value(container)
        if not found:
            raise KeyError(container)
        return values

    def __iter__(self) -> Iterator[str]:
        return iter(self._names())

    def __len__(self) -> int:
        return len(self._x)

    def __repr__(self) -> str:
        return repr(dict(self))
