"""Local search on a network that has been read from the rows."""

from mipblocks.solve.engines.branch_and_price.heuristics.routes.method import RuinAndRecreate

__all__ = ["RuinAndRecreate"]
