"""All-integer column generation (Rönnberg and Larsson) for set-partitioning masters."""

from mipblocks.solve.heuristics.all_integer.method import AllInteger

__all__ = ["AllInteger"]
