"""Ways to finish a node with a small gap in one go, instead of branching."""

from mipblocks.solve.enumeration.enumerator import Enumerator

__all__ = ["Enumerator"]
