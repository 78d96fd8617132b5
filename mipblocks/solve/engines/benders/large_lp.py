"""Solves a block's LP in HiGHS, where the compiled simplex is not made for it or has failed."""

import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from mipblocks.common.arrays import Floats
from mipblocks.model import Block
from mipblocks.model.tolerances import LEEWAY
from mipblocks.solve.lp.checked import WarmLp
from mipblocks.solve.pricing.request import Answer, Request
from mipblocks.solve.run.clock import Clock


@dataclass(frozen=True, eq=False)
class Sensitivity(Answer):
    """One block's part of `LpAnswers`."""

    slopes: Floats = field(kw_only=True)
    is_empty: bool = field(kw_only=True)
    leeway: float = field(kw_only=True)


class LargeLp:
    """A request that is not ``exact`` lets the rows be missed by their leeway, if they must be."""

    def __init__(self, block: Block) -> None:
        self._block = block

    def __reduce__(self) -> tuple[type, tuple[Block]]:
        """Another process gets the block, and builds its own HiGHS."""
        return LargeLp, (self._block,)

    @cached_property
    def _program(self) -> WarmLp:
        return WarmLp(self._block.matrix, self._block.row_lower, self._block.row_upper)

    def answer(self, request: Request, clock: Clock) -> Answer:
        block, program, before = self._block, self._program, self._program.work
        if np.any(block.row_lower > block.row_upper):
            return Answer(math.inf, [])
        program.forgiven = 0.0 if request.exact else LEEWAY
        value, y = program.solve(request.cost, request.lower, request.upper, clock)
        bound, slopes, is_empty = -math.inf, np.zeros(len(request.cost)), value == math.inf
        if is_empty:
            bound, slopes = program.proof_by_ray()
        elif y is not None:
            bound, slopes = program.proof_by_duals()
        points, work = [] if y is None else [(value, y)], program.work - before
        leeway = LEEWAY * float(np.abs(program.ray).sum())
        return Sensitivity(bound, points, work, slopes=slopes, is_empty=is_empty, leeway=leeway)
