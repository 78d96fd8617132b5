"""Describes a subproblem of the search: its domain, its extra rows and its warm start."""

import math
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from mipblocks.common.arrays import Bools, Floats, Ints
from mipblocks.solve.lp.program import AT_LOWER, BASIC
from mipblocks.solve.pricing.terms import Box, Domain, Pair


@dataclass(frozen=True, eq=False)
class Row:
    """A branching row or a cut, in which a point counts ``coefficients @ x[variables]``.

    With a ``divisor`` it is a subset-row cut, and that count is divided and rounded down. With a
    ``box`` it has no variables, and a point counts 1 if it lies in the box.
    """

    variables: Ints
    coefficients: Floats
    lower: float
    upper: float
    divisor: int = 0
    box: Box | None = None


@dataclass(frozen=True, eq=False)
class WarmStart:
    """Where a related master ended. ``duals`` and ``row_status`` cover the convexity rows, the
    rows ``border`` of the border, or all if that is None, and then ``rows``. ``columns`` are pool
    ids."""

    rows: tuple[Row, ...]
    duals: Floats
    row_status: Ints
    master_status: Ints
    columns: Ints
    basic: Bools
    border: Ints | None = None

    def without_basis(self) -> "WarmStart":
        return replace(
            self,
            row_status=np.full_like(self.row_status, BASIC),
            master_status=np.full_like(self.master_status, AT_LOWER),
            basic=np.zeros_like(self.basic),
        )


@dataclass(frozen=True, eq=False)
class Node:
    """``domain`` bounds one copy of each block, and the master variables.

    ``rows`` come from branching and ``cuts`` may be dropped at any time. ``fixed`` lists pool
    columns that a heuristic has taken into its partial solution, once for each copy that takes
    one; the master of such a node is the residual one.
    """

    domain: Domain
    warm: WarmStart
    rows: tuple[Row, ...] = ()
    cuts: tuple[Row, ...] = ()
    fixed: Ints = field(default_factory=lambda: np.zeros(0, dtype=np.int64))
    bound: float = -math.inf
    depth: int = 0


@dataclass(frozen=True)
class Restriction:
    """What a child adds to its parent. Bounds are ``(variable or variables, value or values)``."""

    at_least: tuple[Ints | int, Floats | float] | None = None
    at_most: tuple[Ints | int, Floats | float] | None = None
    pairs: tuple[Pair, ...] = ()
    rows: tuple[Row, ...] = ()
    fixed: Ints | None = None

    def applied_to(self, domain: Domain) -> Domain:
        lower, upper = domain.lower.copy(), domain.upper.copy()
        if self.at_least is not None:
            variables, values = self.at_least
            lower[variables] = np.maximum(lower[variables], values)
        if self.at_most is not None:
            variables, values = self.at_most
            upper[variables] = np.minimum(upper[variables], values)
        return Domain(lower, upper, domain.pairs + self.pairs)


def bounds_around(variable: int, below: float) -> tuple[Restriction, Restriction]:
    """The variable is at most ``below``, or it is more."""
    return Restriction(at_most=(variable, below)), Restriction(at_least=(variable, below + 1))


def rows_around(
    variables: Ints, below: float, box: Box | None = None
) -> tuple[Restriction, Restriction]:
    """The same by master rows, for the sum of the variables or for the copies in a box."""
    row = partial(Row, variables, np.ones(len(variables)), box=box)
    down, up = row(-math.inf, below), row(below + 1, math.inf)
    return Restriction(rows=(down,)), Restriction(rows=(up,))


def none_or_some(variables: Ints) -> tuple[Restriction, Restriction]:
    """These variables, which are never negative, are all 0, or they sum to 1 or more."""
    return Restriction(at_most=(variables, 0.0)), rows_around(variables, 0.0)[1]
