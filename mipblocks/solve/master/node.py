"""A subproblem of the search: its domain, its extra master rows, and how to start solving it."""

import math
from dataclasses import dataclass, field, replace
from typing import TypeAlias

import numpy as np

from mipblocks.common.arrays import Bools, Floats, Ints
from mipblocks.solve.lp.program import AT_LOWER, BASIC
from mipblocks.solve.pricing.terms import Box, Domain, Pair


@dataclass(frozen=True, eq=False)
class LinearRow:
    """A row over the reformulation's variables. It changes only the pricing objective."""

    variables: Ints
    coefficients: Floats
    lower: float
    upper: float


@dataclass(frozen=True, eq=False)
class SubsetRow:
    """A rank-1 cut: a point counts ``floor(coefficients @ x[variables] / divisor)``."""

    variables: Ints
    coefficients: Ints
    divisor: int
    upper: float
    lower: float = -math.inf


@dataclass(frozen=True, eq=False)
class BoxRow:
    """Bounds on how many copies of a block lie in a box."""

    box: Box
    lower: float
    upper: float


Row: TypeAlias = LinearRow | SubsetRow | BoxRow


@dataclass(frozen=True, eq=False)
class WarmStart:
    """Where a related master ended. ``duals`` and ``row_status`` cover the convexity rows, the
    border and then ``rows``; ``columns`` are pool ids."""

    rows: tuple[Row, ...]
    duals: Floats
    row_status: Ints
    master_status: Ints
    columns: Ints
    basic: Bools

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
