"""Branching rules propose splits of a node; the brancher picks one."""

from mipblocks.solve.branching.brancher import Brancher, Child

__all__ = ["Brancher", "Child"]
