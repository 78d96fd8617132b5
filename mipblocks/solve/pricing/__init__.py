"""Finds the best points of each block, by a `Pricer` that asks the oracles."""

from mipblocks.solve.pricing.pricer import Pricer

__all__ = ["Pricer"]
