"""Defines one block's feasible set, and the oracle that a user may supply to optimise over it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol, TypeAlias

from numpy.typing import ArrayLike

from mipblocks.common.arrays import Bools, Floats, Ints, Sparse
from mipblocks.model.mip import Model

BORDER = -1  # the label of a border row, or of a column in no block's rows (a master column)
LINKING = -2  # that of a column in the rows of several blocks


@dataclass(frozen=True, eq=False)
class Block:
    """The points with ``row_lower <= matrix @ x <= row_upper``, bounds and integrality.

    ``columns`` gives each variable's index in the user's model, and ``column_names`` its name.
    Of several identical blocks, this is the first.
    """

    matrix: Sparse
    row_lower: Floats
    row_upper: Floats
    lower: Floats
    upper: Floats
    integer: Bools
    columns: Ints
    column_names: tuple[str, ...]


def block_from(
    model: Model, matrix: Sparse, rows: Ints, columns: Ints, origin: Ints, names: tuple[str, ...]
) -> Block:
    """With the data of these rows and columns. The user knows the latter by the last two."""
    sides = model.row_lower[rows], model.row_upper[rows]
    bounds = model.lower[columns], model.upper[columns]
    return Block(matrix, *sides, *bounds, model.integer[columns], origin, names)


def as_model(block: Block) -> Model:
    """Without costs or names."""
    return Model(
        block.matrix,
        row_lower=block.row_lower,
        row_upper=block.row_upper,
        lower=block.lower,
        upper=block.upper,
        integer=block.integer,
    )


class Oracle(Protocol):
    """Solves the pricing problem of one bounded block."""

    def minimize(self, cost: Floats, lower: Floats, upper: Floats) -> ArrayLike | None:
        """A point of the block within the bounds with the least ``cost @ x``; None if none."""


OracleFactory: TypeAlias = Callable[[Block], Oracle | None]
