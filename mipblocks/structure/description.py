"""Defines what every description of a block tells, and describes blocks of no special form."""

import math
from dataclasses import dataclass
from typing import Protocol

from mipblocks.model import Block
from mipblocks.structure.tuning import SOLVER_WORK


class Description(Protocol):
    @property
    def noun(self) -> str:
        """What the field calls such a block."""

    @property
    def is_combinatorial(self) -> bool:
        """Whether a dynamic program or a small search is likely to optimise over it, with no LP."""

    @property
    def is_surely_fast(self) -> bool:
        """Whether that is more than likely, so that a user may be told."""

    @property
    def work(self) -> float:
        """About how many microseconds it takes to optimise over it once."""


@dataclass(frozen=True)
class Mixed:
    """True of any block."""

    nonzeros: int

    noun = "general MIP"
    is_combinatorial = is_surely_fast = False

    @property
    def work(self) -> float:
        return math.hypot(SOLVER_WORK.call, SOLVER_WORK.each * self.nonzeros)


class Continuous(Mixed):
    noun = "linear program"


def continuous(block: Block) -> Continuous | None:
    return None if block.integer.any() else Continuous(block.matrix.nnz)
