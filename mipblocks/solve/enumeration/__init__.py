"""Ways to finish a node with a small gap in one go, instead of branching."""

from mipblocks.solve.enumeration.finisher import Finisher

__all__ = ["Finisher"]
