"""Blocks of no special form."""

from dataclasses import dataclass

from mipblocks.model import Block


@dataclass(frozen=True)
class Continuous:
    noun = "linear program"
    is_combinatorial = False


@dataclass(frozen=True)
class Mixed:
    """True of any block."""

    noun = "general MIP"
    is_combinatorial = False


def continuous(block: Block) -> Continuous | None:
    return None if block.integer.any() else Continuous()
