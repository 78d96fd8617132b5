"""Looks up a solution's values by name or by the user's own variable objects."""

from collections.abc import Callable, Iterator, Mapping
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
# For a library that hides some rows: raises `InputError` if a solution breaks them.
VETOES: WeakKeyDictionary[Model, Callable[[Floats], None]] = WeakKeyDictionary()


def solution_values(model: Model, x: Floats) -> Mapping[Any, float]:
    """``x`` by column name, and by variable object if `as_model` made this very model.

    Of several columns called x, the second has the key ``x#2``.

    >>> dict(solution_values(Model([[1, 1]], column_names=["x", "x"]), [3, 4]))
    {'x': 3.0, 'x#2': 4.0}
    """
    return _Values(model, x)


def column_of(key: object, model: Model) -> Any:
    if isinstance(key, str):
        return _names(model).get(key)
    return FINDERS[model](key) if model in FINDERS else None


@remembered
def _names(model: Model) -> dict[str, int]:
    return positions(model.column_names)


class _Values(Mapping[Any, float]):
    def __init__(self, model: Model, x: Floats) -> None:
        self._model, self._x = model, x

    def __getitem__(self, key: object) -> Any:
        if (column := column_of(key, self._model)) is None:
            raise KeyError(key)
        places = np.asarray(column)
        values = np.where(places == NO_COLUMN, np.nan, np.take(self._x, places))
        if not values.ndim:
            return float(values)
        return column.copy(data=values) if hasattr(column, "dims") else values  # as xarray has

    def __iter__(self) -> Iterator[str]:
        return iter(_names(self._model))

    def __len__(self) -> int:
        return self._model.n_columns

    def __repr__(self) -> str:
        return repr(dict(self))
