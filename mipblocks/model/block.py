"""Defines one block's feasible set, and the oracle that a user may supply to optimise over it."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from numbers import Real
from typing import Any, Protocol, TypeAlias

from numpy.typing import ArrayLike

from mipblocks.common.arrays import Bools, Floats, Ints, Sparse
from mipblocks.common.errors import InputError
from mipblocks.model.mip import Model

BORDER = -1  # the label of a border row, or of a column in no block's rows (a master column)
LINKING = -2  # that of a column in the rows of several blocks


@dataclass(frozen=True, eq=False)
class Block:
    """The points with ``row_lower <= matrix @ x <= row_upper``, bounds and integrality.

    ``columns`` gives each variable's index in the user's model, and ``column_names`` its name.
    A user's oracle is also told the ``row_names``. Of several identical blocks, this is the first.
    """

    matrix: Sparse
    row_lower: Floats
    row_upper: Floats
    lower: Floats
    upper: Floats
    integer: Bools
    columns: Ints
    column_names: tuple[str, ...]
    row_names: tuple[str, ...] = field(default=(), kw_only=True)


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


@dataclass(frozen=True, init=False)
class Offer:
    """The columns of a pricer or the points of an `Oracle`, and what is known of all the others.

    ``exact`` says that none is better than the best of these; if there are none, that none is of
    use. ``bound`` says that none has a value below it. With neither, the offer proves nothing.
    """

    columns: tuple[Any, ...]
    exact: bool
    bound: float | None

    def __init__(
        self, columns: Iterable[Any] | None = (), *, exact: bool = False, bound: float | None = None
    ) -> None:
        if not isinstance(columns, Iterable | None):
            raise InputError(f"an offer needs a list of columns, not a {type(columns).__name__}")
        if bound is not None and not (isinstance(bound, Real) and not math.isnan(bound)):
            raise InputError(f"the bound of an offer must be a number, not {bound!r}")
        vars(self).update(
            columns=() if columns is None else tuple(columns),
            exact=bool(exact),
            bound=None if bound is None else float(bound),
        )


class Oracle(Protocol):
    """Solves the pricing problem of one bounded block."""

    def minimize(self, cost: Floats, lower: Floats, upper: Floats) -> ArrayLike | Offer | None:
        """A point of the block within the bounds with the least ``cost @ x``; None if none.

        Or several points, of which one is such. Or an `Offer` of points: where that is not exact,
        the built-in oracle supplies the proof.
        """


OracleFactory: TypeAlias = Callable[[Block], Oracle | None]
