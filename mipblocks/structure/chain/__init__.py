"""Reads a block as one thing over time: a worker's week, a stock, a battery, a generator."""

from mipblocks.structure.chain.cells import ChainCell
from mipblocks.structure.chain.reading import PeriodChain, chain, without_widest_rows
from mipblocks.structure.chain.width import may_be_chain

__all__ = ["ChainCell", "PeriodChain", "chain", "may_be_chain", "without_widest_rows"]
