"""Prices compiled blocks on several threads, while a round is worth the hand-over."""

from concurrent.futures import ThreadPoolExecutor, wait
from functools import cached_property

import numpy as np

from mipblocks.common.arrays import Floats
from mipblocks.solve.pricing.assignment import Assignment
from mipblocks.solve.pricing.columns import merge
from mipblocks.solve.pricing.compiled.calls import Kernels
from mipblocks.solve.pricing.compiled.counters import Counters
from mipblocks.solve.pricing.compiled.kernel import Query
from mipblocks.solve.pricing.terms import Domain, Priced, Prices
from mipblocks.solve.pricing.tuning import PRICING
from mipblocks.solve.run.clock import Clock


class ThreadedKernels(Kernels):
    """A block's search is the same in any thread, so threads do not change the columns."""

    def __init__(self, assignment: Assignment, clock: Clock, threads: int) -> None:
        super().__init__(assignment, slice(None), clock)
        self._count = min(threads, int(assignment.is_compiled.sum()))
        self._assignment = assignment if self._count > 1 else None  # a copy of every diagram
        # The first round is never shared: only this thread can announce and stop a compilation.
        self._round_work = -1.0

    def price(
        self,
        prices: Prices,
        domain: Domain,
        thresholds: Floats,
        max_columns: int,
        exact: bool,
        gap: float,
    ) -> Priced:
        query = self.query(prices.linear, domain, thresholds, max_columns, exact)
        query = query._replace(gap=float(gap)) if gap else query
        is_shared = self._count > 1 and self._round_work >= PRICING.least_shared_work
        before, answer = self.work, self._share if is_shared else self.answer
        priced = answer(query, self.counters(prices, domain.pairs))
        self._round_work = self.work - before
        return priced

    @cached_property
    def _parts(self) -> list[Kernels]:
        assignment, count = self._assignment, self._count
        assert assignment is not None
        return [Kernels(assignment, slice(k, None, count), self._clock) for k in range(count)]

    @cached_property
    def _threads(self) -> ThreadPoolExecutor:
        return ThreadPoolExecutor(self._count - 1)

    def _share(self, query: Query, counters: Counters) -> Priced:
        own, *others = self._parts
        for part in self._parts:
            part.work = -PRICING.call_work
        # A cut's counter serves every block, so each thread needs a set of its own.
        futures = [
            self._threads.submit(part.answer, query, counters._replace(total=counters.total.copy()))
            for part in others
        ]
        try:
            answers = [own.answer(query, counters), *(future.result() for future in futures)]
        except KeyboardInterrupt:
            self._clock.interrupted.set()
            raise
        finally:
            wait(futures)
        self.work += PRICING.call_work + sum(part.work for part in self._parts)
        bounds = np.maximum.reduce([answer.bounds for answer in answers])
        return Priced(bounds, *merge([(answer.columns, answer.values) for answer in answers]))
