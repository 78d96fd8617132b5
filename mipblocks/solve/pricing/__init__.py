"""Finding the best points of each block: the oracles, and the `Pricer` that chooses among them."""

from mipblocks.solve.pricing.pricer import Pricer
from mipblocks.solve.pricing.user import Oracle

__all__ = ["Oracle", "Pricer"]
