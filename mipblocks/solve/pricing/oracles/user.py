"""Prices a block by the oracle that a user supplies."""

from mipblocks.model import Block
from mipblocks.solve.pricing.contract import Fallback, Fit, OracleKind
from mipblocks.structure import Description


class UserOracle(OracleKind):
    """`Setup.user` is trusted to make oracles that return points of their blocks."""

    name = "user"

    def fit(self, block: Block, description: Description, fallback: Fallback) -> Fit | None:
        own = None if self.setup.user is None else self.setup.user(block)
        return None if own is None else Fit(oracle=own)
