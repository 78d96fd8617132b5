"""Oracles that users supply."""

import math
from dataclasses import dataclass, replace
from typing import Protocol

import numpy as np
from numpy.typing import ArrayLike

from mipblocks.arrays import FEASIBILITY, INTEGRALITY, Floats
from mipblocks.block import Block
from mipblocks.errors import InputError
from mipblocks.solve.clock import Clock
from mipblocks.solve.pricing.branching import branch
from mipblocks.solve.pricing.request import Answer, Request, violation

CALL_WORK = 200


class Oracle(Protocol):
    """Solves the pricing problem of one bounded block."""

    def minimize(self, cost: Floats, lower: Floats, upper: Floats) -> ArrayLike | None:
        """A point of the block within the bounds with the least ``cost @ x``; None if none."""


@dataclass(frozen=True)
class UserOracle:
    """Checks what a user's oracle returns, and handles pairs and cuts for it."""

    block: Block
    oracle: Oracle

    def answer(self, request: Request, clock: Clock) -> Answer:
        if request.pairs or request.cuts:
            return branch(self, request, replace(request, pairs=(), cuts=()), clock)
        clock.check()
        result = self.oracle.minimize(
            request.cost.copy(), request.lower.copy(), request.upper.copy()
        )
        if result is None:
            return Answer(math.inf, [], CALL_WORK)
        x = self._checked(result, request)
        return Answer(request.value(x), request.best([x]), CALL_WORK)

    def _checked(self, result: ArrayLike, request: Request) -> Floats:
        block = self.block
        blame = f"the oracle for the block of {block.column_names[0]} returned"
        try:
            x = np.array(result, dtype=np.float64).reshape(len(block.lower))
        except (TypeError, ValueError):
            raise InputError(f"{blame} neither None nor {len(block.lower)} numbers") from None
        point = np.clip(np.where(block.integer, np.round(x), x), request.lower, request.upper)
        if len(wrong := np.flatnonzero(~np.isclose(x, point, 0, INTEGRALITY) | np.isinf(x))):
            j = wrong[0]
            raise InputError(
                f"{blame} {block.column_names[j]} = {x[j]:.9g}, against its bounds or integrality"
            )
        if (excess := violation(block, point)) > FEASIBILITY:
            raise InputError(f"{blame} a point that misses a row by {excess:.3g}")
        return point
