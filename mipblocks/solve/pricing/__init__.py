"""Finding the best points of each block: the oracles, and the `Pricer` that asks them."""

from mipblocks.solve.pricing.pricer import Pricer

__all__ = ["Pricer"]
