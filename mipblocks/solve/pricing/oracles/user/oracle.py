"""Oracles that users supply."""

import math
from dataclasses import dataclass, replace
from typing import Protocol

import numpy as np
from numpy.typing import ArrayLike

from mipblocks.common.arrays import Floats
from mipblocks.common.errors import InputError
from mipblocks.model import Block
from mipblocks.model.tolerances import FEASIBILITY, INTEGRALITY
from mipblocks.solve.pricing.request import Answer, Request, violation
from mipblocks.solve.pricing.splitting import branch
from mipblocks.solve.run.clock import Clock

CALL_WORK = 200


class Oracle(Protocol):
    """Solves the pricing problem of one bounded block."""

    def minimize(self, cost: Floats, lower: Floats, upper: Floats) -> ArrayLike | None:
        """A point of the block within the bounds with the least ``cost @ x``; None if none."""


@dataclass(frozen=True)
class InUnits:
    """Asks an oracle in the ``units`` of the ``block`` that it knows, and checks its answer."""

    oracle: Oracle
    block: Block
    units: Floats

    def minimize(self, cost: Floats, lower: Floats, upper: Floats) -> Floats | None:
        units = self.units
        result = self.oracle.minimize(cost / units, lower * units, upper * units)
        return (
            None if result is None else self._checked(result, lower * units, upper * units) / units
        )

    def _checked(self, result: ArrayLike, lower: Floats, upper: Floats) -> Floats:
        block = self.block
        blame = f"the oracle for the block of {block.column_names[0]} returned"
        try:
            x = np.array(result, dtype=np.float64).reshape(len(block.lower))
        except (TypeError, ValueError):
            raise InputError(f"{blame} neither None nor {len(block.lower)} numbers") from None
        point = np.clip(np.where(block.integer, np.round(x), x), lower, upper)
        near = np.isclose(x, point, 0, INTEGRALITY * np.maximum(self.units, 1))
        if len(wrong := np.flatnonzero(~near | np.isinf(x))):
            j = wrong[0]
            raise InputError(
                f"{blame} {block.column_names[j]} = {x[j]:.9g}, against its bounds or integrality"
            )
        size = np.abs(block.matrix @ point).max(initial=1.0)
        if (excess := violation(block, point)) > FEASIBILITY * size:
            raise InputError(f"{blame} a point that misses a row by {excess:.3g}")
        return point


class UserOracle:
    """Handles pairs and cuts for a user's oracle."""

    def __init__(self, block: Block, oracle: Oracle) -> None:
        is_checked = isinstance(oracle, InUnits)
        self._oracle = oracle if is_checked else InUnits(oracle, block, np.ones(len(block.lower)))

    def answer(self, request: Request, clock: Clock) -> Answer:
        if request.pairs or request.cuts:
            return branch(self, request, replace(request, pairs=(), cuts=()), clock)
        clock.check()
        result = self._oracle.minimize(request.cost, request.lower, request.upper)
        if result is None:
            return Answer(math.inf, [], CALL_WORK)
        x = np.asarray(result)
        return Answer(request.value(x), request.best([x]), CALL_WORK)
