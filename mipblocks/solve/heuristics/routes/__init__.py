"""Local search on a network that has been read from the rows."""

from mipblocks.solve.heuristics.routes.method import RuinAndRecreate

__all__ = ["RuinAndRecreate"]
