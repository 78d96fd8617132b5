"""Reads a block as one thing over time: a worker's week, a stock, a battery, a generator."""

from mipblocks.structure.chain.cells import Cell
from mipblocks.structure.chain.reading import Chain, chain, without_widest_rows
from mipblocks.structure.chain.width import may_be_chain

__all__ = ["Cell", "Chain", "chain", "may_be_chain", "without_widest_rows"]
