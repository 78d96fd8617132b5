"""Dantzig-Wolfe reformulation. Knows no solver and no detector."""

from mipblocks.reformulate.dantzig_wolfe import reformulate
from mipblocks.reformulate.reformulation import Reformulation, disaggregate

__all__ = ["Reformulation", "disaggregate", "reformulate"]
