"""Compiled blocks on several threads, for as long as a round of them is worth the hand-over."""

from concurrent.futures import ThreadPoolExecutor, wait
from functools import cached_property

import numpy as np

from mipblocks.common.arrays import Floats, Ints
from mipblocks.solve.pricing.assignment import Ladder
from mipblocks.solve.pricing.columns import merge
from mipblocks.solve.pricing.compiled import CALL_WORK, Kernels
from mipblocks.solve.pricing.counters import Counters
from mipblocks.solve.pricing.kernel import Query
from mipblocks.solve.pricing.terms import Domain, Priced, Prices
from mipblocks.solve.run.clock import Clock

LEAST_SHARED_WORK = 1500.0  # of a round; two threads break even at about 1,000


class ThreadedKernels(Kernels):
    """A block's search is the same in any lane, so threads do not change the columns."""

    def __init__(self, ladder: Ladder, first: Ints, clock: Clock, threads: int) -> None:
        super().__init__(ladder, ladder.kernels(slice(None)), first, clock)
        self._count = min(threads, sum(len(kernel.blocks) for kernel in self.kernels))
        self._ladder = ladder if self._count > 1 else None  # it holds a copy of every diagram
        # The first round is never shared: only this thread can announce and stop a compilation.
        self._round_work = -1.0

    def price(
        self, prices: Prices, domain: Domain, thresholds: Floats, max_columns: int, exact: bool
    ) -> Priced:
        query = self.query(prices.linear, domain, thresholds, max_columns, exact)
        is_shared = self._count > 1 and self._round_work >= LEAST_SHARED_WORK
        before, answer = self.work, self._share if is_shared else self.answer
        priced = answer(query, self.counters(prices, domain.pairs))
        self._round_work = self.work - before
        return priced

    @cached_property
    def _lanes(self) -> list[Kernels]:
        ladder, count = self._ladder, self._count
        assert ladder is not None
        dealt = (ladder.kernels(slice(lane, None, count)) for lane in range(count))
        return [Kernels(ladder, kernels, self.first, self._clock) for kernels in dealt]

    @cached_property
    def _threads(self) -> ThreadPoolExecutor:
        return ThreadPoolExecutor(self._count - 1)

    def _share(self, query: Query, counters: Counters) -> Priced:
        own, *others = self._lanes
        for lane in self._lanes:
            lane.work = -CALL_WORK
        # A cut's counter serves every block, so each thread needs a set of its own.
        futures = [
            self._threads.submit(lane.answer, query, counters._replace(total=counters.total.copy()))
            for lane in others
        ]
        try:
            parts = [own.answer(query, counters), *(future.result() for future in futures)]
        except KeyboardInterrupt:
            self._clock.interrupted.set()
            raise
        finally:
            wait(futures)
        self.work += CALL_WORK + sum(lane.work for lane in self._lanes)
        bounds = np.maximum.reduce([part.bounds for part in parts])
        return Priced(bounds, *merge([(part.columns, part.values) for part in parts]))
