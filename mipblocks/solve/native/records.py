"""Gives kernels arrays of records, whose fields are declared as those of a class.

Numba passes seven words for each array in a call, so a few arrays of records cost far less than an
array for each field.
"""

from functools import cache
from typing import Any, Protocol, TypeVar, cast, get_type_hints, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

R = TypeVar("R")
R_co = TypeVar("R_co", covariant=True)


class Records(Protocol[R_co]):
    """A structured array. A kernel takes one record by its place, and Python one field by name."""

    @overload
    def __getitem__(self, place: int | np.integer[Any], /) -> R_co: ...
    @overload
    def __getitem__(self, places: slice, /) -> "Records[R_co]": ...
    @overload
    def __getitem__(self, field: str, /) -> NDArray[Any]: ...
    def __len__(self) -> int: ...


@cache
def layout_of(kind: type) -> np.dtype[np.void]:
    return np.dtype(list(get_type_hints(kind).items()), align=True)


def records(kind: type[R], count: int, /, **fields: ArrayLike) -> Records[R]:
    """The fields that are not given are zero.

    >>> class Item:
    ...     weight: float
    ...     is_packed: bool
    >>> records(Item, 2, weight=[3, 4]).tolist()
    [(3.0, False), (4.0, False)]
    """
    array = np.zeros(count, layout_of(cast(type, kind)))
    for name, values in fields.items():
        array[name] = values
    return cast(Records[R], array)
