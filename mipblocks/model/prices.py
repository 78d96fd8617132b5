"""Says where a result gets its prices from, and looks up those that only the border rows have."""

from collections.abc import Iterator, Mapping
from itertools import compress
from typing import Any, Protocol

import numpy as np

from mipblocks.common.arrays import Floats
from mipblocks.model.decomposition import Decomposition
from mipblocks.model.mip import Model
from mipblocks.model.values import row_values


class PriceSource(Protocol):
    """Each may take a solve of its own. The first two are None without a solution.

    ``blocks`` are those of the solve, or else those that it was given.
    """

    @property
    def blocks(self) -> Decomposition | None: ...
    def duals(self) -> Floats | None: ...
    def reduced_costs(self) -> Floats | None: ...
    def border_duals(self) -> Mapping[Any, float]: ...


def border_values(model: Model, values: Floats) -> Mapping[Any, float]:
    """As `row_values`, less the rows whose value is NaN. In an array of rows, those stay NaN.

    >>> border_values(Model([[1], [2]]), np.array([np.nan, 3.0]))
    {'r1': 3.0}
    """
    return _Known(row_values(model, values), values)


class _Known(Mapping[Any, float]):
    def __init__(self, of_all: Mapping[Any, float], values: Floats) -> None:
        self._of_all, self._is_known = of_all, ~np.isnan(values)

    def __getitem__(self, key: object) -> Any:
        if isinstance(value := self._of_all[key], float) and np.isnan(value):
            raise KeyError(key)
        return value

    def __iter__(self) -> Iterator[str]:
        return compress(self._of_all, self._is_known.tolist())

    def __len__(self) -> int:
        return int(self._is_known.sum())

    def __repr__(self) -> str:
        return repr(dict(self))
