"""Defines one checked solution, as a listener hears of it and a result lists it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from mipblocks.common.arrays import Floats


@dataclass(frozen=True, eq=False)
class Solution:
    """``x`` is in the order of the ``model``'s columns, and ``values`` is keyed like a result's.

    That of a `Master` also has the ``columns`` that it takes from the pricers.
    """

    objective: float
    x: "Floats" = field(repr=False)
    values: Mapping[Any, float] = field(repr=False)
    model: Any = field(repr=False)
    columns: tuple[Any, ...] = field(default=(), repr=False)

    def __getitem__(self, variable: object) -> Any:
        """Short for ``values[variable]``."""
        return self.values[variable]

    __iter__ = None  # or Python would count up from solution[0]
