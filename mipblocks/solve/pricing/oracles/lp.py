"""Prices the blocks that have no integer variable, as LPs."""

import math
from functools import cached_property

import numpy as np

from mipblocks.model import Block
from mipblocks.solve.lp.checked import TOLERANCE, WarmLp
from mipblocks.solve.pricing.contract import Fallback, Fit, OracleKind
from mipblocks.solve.pricing.rays import LIFTED_COST, Rays
from mipblocks.solve.pricing.request import POINT_TOLERANCE, Answer, Request, violation
from mipblocks.solve.run.clock import Clock
from mipblocks.structure import Continuous, Description


class LpOracle(OracleKind):
    name = "lp"

    def fit(self, block: Block, description: Description, fallback: Fallback) -> Fit | None:
        return Fit(oracle=LpBlock(block)) if isinstance(description, Continuous) else None


class LpBlock:
    """Its bound comes from the duals, and so does not rest on the LP's tolerances."""

    def __init__(self, block: Block) -> None:
        self._block = block
        self._rays = Rays(block)

    def __reduce__(self) -> tuple[type, tuple[Block]]:
        """Another process gets the block, and builds its own HiGHS."""
        return LpBlock, (self._block,)

    @cached_property
    def _program(self) -> WarmLp:
        block = self._block
        return WarmLp(block.matrix, block.row_lower, block.row_upper, 0.9 * POINT_TOLERANCE)

    def answer(self, request: Request, clock: Clock) -> Answer:
        program, before = self._program, self._program.work
        ray = self._rays.find(request, clock)
        cost = request.cost if ray is None else np.zeros(len(ray))
        bound, x = program.solve(cost, request.lower, request.upper, clock)
        if x is not None and ray is None:
            value, bound = bound, program.proof_by_duals()[0]
            if value - bound > TOLERANCE * (1 + abs(value)):  # a cost was too faint for the LP
                lift = LIFTED_COST**2 / max(np.abs(cost).max(), 1e-12)
                _, x = program.solve(lift * cost, request.lower, request.upper, clock)
                if x is not None:
                    bound = max(bound, program.proof_by_duals()[0] / lift)
        points = [] if x is None or violation(self._block, x) > POINT_TOLERANCE else [x]
        work = program.work - before
        if ray is None or bound == math.inf:
            return Answer(bound, request.best(points), work)
        return Answer(-math.inf, request.best(points * (request.threshold == math.inf)), work, ray)
