"""Gives each block the fastest oracle that fits it, and prices them all."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from mipblocks.arrays import Floats, Ints
from mipblocks.block import Block
from mipblocks.solve.clock import Clock
from mipblocks.solve.pricing.columns import from_dense
from mipblocks.solve.pricing.crew import Crew
from mipblocks.solve.pricing.lp import LpOracle
from mipblocks.solve.pricing.request import Request, Resident, local_boxes, local_cuts, local_pairs
from mipblocks.solve.pricing.scip import ScipOracle
from mipblocks.solve.pricing.terms import Columns, Domain, Priced, Prices
from mipblocks.solve.pricing.user import Oracle, UserOracle


class Pricer:
    def __init__(
        self,
        blocks: Sequence[Block],
        clock: Clock,
        *,
        compiled: bool = True,
        threads: int = 1,
        seed: int = 0,
        oracle: Callable[[Block], Oracle | None] | None = None,
    ) -> None:
        self._first = np.cumsum([0, *(len(block.lower) for block in blocks)])
        self.kinds: list[str] = []
        oracles: dict[int, Resident] = {}
        for b, block in enumerate(blocks):
            if oracle and (own := oracle(block)) is not None:
                kind, oracles[b] = "user", UserOracle(block, own)
            elif compiled and not block.integer.any():
                kind, oracles[b] = "lp", LpOracle(block)
            else:
                kind, oracles[b] = "scip", ScipOracle(block, seed)
            self.kinds.append(kind)
        self._crew = Crew(oracles, clock, threads)
        self.is_compiled = np.zeros(len(blocks), np.bool_)
        self.can_enumerate = False
        self.work = 0.0

    def price(
        self,
        prices: Prices,
        domain: Domain,
        thresholds: Floats,
        *,
        max_columns: int = 1,
        exact: bool = True,
        order: Ints | None = None,
        enough: int | None = None,
    ) -> Priced:
        bounds = np.full(len(thresholds), -math.inf)
        vectors = []
        for b in np.flatnonzero(thresholds > -math.inf).tolist():
            first, last = self._first[b : b + 2].tolist()
            request = Request(
                prices.linear[first:last],
                domain.lower[first:last],
                domain.upper[first:last],
                float(thresholds[b]),
                max_columns,
                exact,
                local_pairs(domain, b, first),
                local_cuts(prices, first, last),
                local_boxes(prices, b, first),
            )
            (answer,) = self._crew.answer([(b, request)])
            bounds[b] = answer.bound
            self.work += answer.work
            if answer.ray is not None:
                vectors.append((b, True, float(request.cost @ answer.ray), answer.ray))
            vectors += [(b, False, value, x) for value, x in answer.points]
        return Priced(bounds, *from_dense(vectors, self._first))

    def forcing(self, linear: Floats, domain: Domain) -> tuple[Floats, Floats, Floats]:
        return (
            np.full(len(self.kinds), -math.inf),
            np.full(len(linear), -math.inf),
            np.full(len(linear), -math.inf),
        )

    def enumerate(
        self, prices: Prices, domain: Domain, thresholds: Floats, limit: int
    ) -> Columns | None:
        return None
