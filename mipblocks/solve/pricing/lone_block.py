"""Lets the built-in pricing of one block answer requests, as any other `BlockOracle` does."""

from dataclasses import replace
from typing import Any

import numpy as np

from mipblocks.model import Block
from mipblocks.solve.pricing.columns import to_dense
from mipblocks.solve.pricing.pricer import Pricer
from mipblocks.solve.pricing.request import Answer, Request
from mipblocks.solve.pricing.splitting import by_splitting
from mipblocks.solve.pricing.terms import Domain, Prices
from mipblocks.solve.run.clock import Clock


class LoneBlock:
    """The block is compiled at the first request, in whichever process that comes."""

    def __init__(self, block: Block, seed: int = 0) -> None:
        self._block, self._seed = block, seed
        self._made: tuple[Pricer, Clock] | None = None

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_made": None}

    def pricer(self, clock: Clock) -> Pricer:
        if self._made is None:
            self._made = Pricer([self._block], clock, seed=self._seed), clock
        pricer, own = self._made
        own.start, own.limit = clock.start, clock.limit  # a worker has a new clock for each round
        return pricer

    def answer(self, request: Request, clock: Clock) -> Answer:
        """It has a point below the threshold or proves that there is none, even if not exact."""
        if request.cuts:
            return by_splitting(self, request, replace(request, cuts=()), clock)
        pricer = self.pricer(clock)
        pairs = tuple(replace(pair, block=0) for pair in request.pairs)
        before, first = pricer.work, np.array([0, len(request.cost)])
        priced = pricer.price(
            Prices(np.ascontiguousarray(request.cost)),
            Domain(request.lower.copy(), request.upper.copy(), pairs),
            np.array([request.threshold], dtype=np.float64),
            max_columns=request.max_columns,
            exact=request.exact or not pricer.exact_is_costly,
        )
        values = enumerate(priced.values.tolist())
        found = [(value, to_dense(priced.columns, k, first)) for k, value in values]
        is_ray = priced.columns.is_ray.tolist()
        points = [point for point, ray in zip(found, is_ray, strict=True) if not ray]
        ray = found[is_ray.index(True)][1] if any(is_ray) else None
        return Answer(float(priced.bounds[0]), points, pricer.work - before, ray)
