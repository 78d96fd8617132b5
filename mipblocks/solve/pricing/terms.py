"""Defines what pricing is asked and what it answers.

All blocks' variables are numbered in one sequence, block after block. A "block" here stands for
its whole class of identical blocks.
"""

from dataclasses import dataclass
from typing import NamedTuple

from mipblocks.common.arrays import Bools, Floats, Ints
from mipblocks.solve.lp.program import Entries


@dataclass(frozen=True)
class Pair:
    """A Ryan-Foster decision on two 0-1 variables of one block: equal, or not both 1."""

    block: int
    first: int
    second: int
    together: bool


@dataclass(frozen=True, eq=False)
class Domain:
    """The points that a node allows in each block. Never changed in place."""

    lower: Floats
    upper: Floats
    pairs: tuple[Pair, ...] = ()


@dataclass(frozen=True, eq=False)
class Subsets:
    """Subset-row cuts. A point's coefficient in cut ``s`` is ``floor(sum(w * x) / divisor[s])``.

    ``variables[start[s]:start[s + 1]]`` are integer variables that are never negative, from any
    number of blocks, and ``weights`` are their positive integer ``w``.
    """

    start: Ints
    variables: Ints
    weights: Ints
    divisor: Ints


@dataclass(frozen=True)
class Box:
    """The points of one block that meet each ``(variable, at_least, value)``.

    A condition reads ``x >= value`` when ``at_least`` and ``x <= value - 1`` otherwise; the
    variables are integer.
    """

    block: int
    conditions: tuple[tuple[int, bool, float], ...]


@dataclass(frozen=True, eq=False)
class Prices:
    """A point's value: ``linear @ x``, plus each cut's coefficient times its penalty (never
    negative), plus the price (of either sign) of each box that holds the point."""

    linear: Floats
    subsets: Subsets | None = None
    penalties: Floats | None = None
    boxes: tuple[tuple[Box, float], ...] = ()


class Columns(NamedTuple):
    """Points and rays of blocks, as the rows of a sparse matrix with sorted indices."""

    start: Ints
    variables: Ints
    values: Floats
    block: Ints
    is_ray: Bools

    @property
    def entries(self) -> Entries:
        return Entries(self.start, self.variables, self.values)


@dataclass(frozen=True, eq=False)
class Priced:
    """``bounds[b]`` is never above the least value in block ``b``: +inf proves the block empty,
    and -inf means unbounded or unknown. ``values`` holds the value of each column."""

    bounds: Floats
    columns: Columns
    values: Floats
