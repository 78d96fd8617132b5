"""Branching rules propose splits of a node; the brancher picks one."""

from mipblocks.solve.engines.branch_and_price.branching.brancher import Brancher, Child

__all__ = ["Brancher", "Child"]
