"""Finding the best points of each block: the oracles, and the `Pricer` that chooses among them."""

from mipblocks.solve.pricing.oracles.user.oracle import Oracle
from mipblocks.solve.pricing.pricer import Pricer

__all__ = ["Oracle", "Pricer"]
