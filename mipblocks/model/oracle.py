"""What users supply to price their own blocks."""

from collections.abc import Callable
from typing import Protocol, TypeAlias

from numpy.typing import ArrayLike

from mipblocks.common.arrays import Floats
from mipblocks.model.block import Block


class Oracle(Protocol):
    """Solves the pricing problem of one bounded block."""

    def minimize(self, cost: Floats, lower: Floats, upper: Floats) -> ArrayLike | None:
        """A point of the block within the bounds with the least ``cost @ x``; None if none."""


OracleFactory: TypeAlias = Callable[[Block], Oracle | None]
