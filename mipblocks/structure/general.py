"""Blocks of no special form."""

import math
from dataclasses import dataclass

from mipblocks.model import Block
from mipblocks.structure.tuning import SOLVER_WORK


@dataclass(frozen=True)
class Continuous:
    nonzeros: int

    noun = "linear program"
    is_combinatorial = is_surely_fast = False

    @property
    def work(self) -> float:
        return Mixed(self.nonzeros).work


@dataclass(frozen=True)
class Mixed:
    """True of any block."""

    nonzeros: int

    noun = "general MIP"
    is_combinatorial = is_surely_fast = False

    @property
    def work(self) -> float:
        return math.hypot(SOLVER_WORK.call, SOLVER_WORK.each * self.nonzeros)


def continuous(block: Block) -> Continuous | None:
    return None if block.integer.any() else Continuous(block.matrix.nnz)
