"""Restates a model for Dantzig-Wolfe or Benders decomposition. It knows no solver or detector."""

from mipblocks.reformulate.dantzig_wolfe import reformulate
from mipblocks.reformulate.reformulation import Reformulation, disaggregate

__all__ = ["Reformulation", "disaggregate", "reformulate"]
