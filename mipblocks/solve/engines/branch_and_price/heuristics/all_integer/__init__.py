"""All-integer column generation (Rönnberg and Larsson) for set-partitioning masters."""

from mipblocks.solve.engines.branch_and_price.heuristics.all_integer.method import AllInteger

__all__ = ["AllInteger"]
