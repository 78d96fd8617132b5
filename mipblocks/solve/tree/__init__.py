"""Best-bound search over any kind of node: write a `SearchSpace`, and `explore` it."""

from mipblocks.solve.tree.best_bound import Frontier, SearchSpace, explore
from mipblocks.solve.tree.monitor import Monitor, OnProgress
from mipblocks.solve.tree.pseudocosts import DOWN, UP, Branch, Pseudocosts

__all__ = [
    "DOWN",
    "UP",
    "Branch",
    "Frontier",
    "Monitor",
    "OnProgress",
    "Pseudocosts",
    "SearchSpace",
    "explore",
]
