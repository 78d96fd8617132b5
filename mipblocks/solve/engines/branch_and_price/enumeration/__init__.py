"""Ways to finish a node with a small gap in one go, instead of branching."""

from mipblocks.solve.engines.branch_and_price.enumeration.enumerator import Enumerator

__all__ = ["Enumerator"]
