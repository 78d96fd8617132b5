"""Reads a block as one thing over time: a worker's week, a stock, a battery, a generator."""

from mipblocks.structure.chain.cells import Cell
from mipblocks.structure.chain.reading import Chain, chain, without_widest_rows

__all__ = ["Cell", "Chain", "chain", "without_widest_rows"]
