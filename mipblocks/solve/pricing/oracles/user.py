"""Prices a block by the oracle that a user supplies."""

import math
from dataclasses import replace

import numpy as np

from mipblocks.model import Block, Oracle
from mipblocks.solve.pricing.contract import Fallback, Fit, OracleKind
from mipblocks.solve.pricing.oracles.tuning import ORACLE
from mipblocks.solve.pricing.request import Answer, Request
from mipblocks.solve.pricing.splitting import by_splitting
from mipblocks.solve.run.clock import Clock
from mipblocks.structure import Description


class UserOracle(OracleKind):
    """`Setup.user` is trusted to make oracles that return points of their blocks."""

    name = "user"

    def fit(self, block: Block, description: Description, fallback: Fallback) -> Fit | None:
        own = None if self.setup.user is None else self.setup.user(block)
        return None if own is None else Fit(oracle=UserBlock(own))


class UserBlock:
    """Handles pairs and cuts for a user's oracle."""

    def __init__(self, oracle: Oracle) -> None:
        self._oracle = oracle

    def answer(self, request: Request, clock: Clock) -> Answer:
        if request.pairs or request.cuts:
            return by_splitting(self, request, replace(request, pairs=(), cuts=()), clock)
        clock.check()
        result = self._oracle.minimize(request.cost, request.lower, request.upper)
        if result is None:
            return Answer(math.inf, [], ORACLE.user_work)
        x = np.asarray(result)
        return Answer(request.value(x), request.best([x]), ORACLE.user_work)
