"""Prices all blocks: the compiled ones in one call, the others request by request."""

import math
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from mipblocks.common.arrays import Floats, Ints
from mipblocks.model import Block
from mipblocks.solve.pricing.assignment import Assignment
from mipblocks.solve.pricing.cluster import ClusterDispatcher
from mipblocks.solve.pricing.columns import box_prices, from_dense, merge, take
from mipblocks.solve.pricing.compiled.calls import OneBlock
from mipblocks.solve.pricing.compiled.threads import ThreadedKernels
from mipblocks.solve.pricing.contract import CompiledBlock, OwnOracles, Setup
from mipblocks.solve.pricing.dispatch import Dispatcher
from mipblocks.solve.pricing.request import Answer, Request, local_boxes, local_cuts, local_pairs
from mipblocks.solve.pricing.splitting import by_splitting
from mipblocks.solve.pricing.terms import Columns, Domain, Priced, Prices
from mipblocks.solve.pricing.tuning import PRICING
from mipblocks.solve.run.clock import Clock


class Pricer:
    """The pricing problems of all blocks, whose variables are numbered block after block.

    ``kinds`` names each block's oracle, and ``is_compiled`` marks those that take microseconds.
    With ``compiled=False``, a general solver prices every block for which ``oracle`` returns None.
    ``cluster`` is a Dask client whose workers are to price the blocks that are not compiled.
    """

    def __init__(
        self,
        blocks: Sequence[Block],
        clock: Clock,
        *,
        compiled: bool = True,
        threads: int = 1,
        seed: int = 0,
        oracle: OwnOracles | None = None,
        cluster: Any = None,
        prices_once: bool = False,
        earlier: Sequence[CompiledBlock] = (),
    ) -> None:
        budget = PRICING.easy_budget if prices_once else 1.0
        assignment = Assignment(blocks, Setup(clock, seed, oracle, budget, compiled), earlier)
        self.lasting = assignment.lasting
        self.kinds = [kind.name for kind in assignment.kinds]
        self.is_compiled = assignment.is_compiled
        self.can_enumerate = all(kind.enumerates for kind in assignment.kinds)
        self.bears_subset_rows = all(kind.bears_subset_rows for kind in assignment.kinds)
        self.exact_is_costly = any(kind.exact_is_costly for kind in assignment.kinds)
        solves_lps = any(kind.solves_lps for kind in assignment.kinds)
        self._all_compiled = bool(self.is_compiled.all())
        self.is_cheap = self._all_compiled and not (self.exact_is_costly or solves_lps)
        self._needs_splitting = [fit.needs_splitting for fit in assignment.fits]
        self._first, self._clock = assignment.first, clock
        self._compiled = ThreadedKernels(assignment, clock, threads)
        dispatcher = Dispatcher if cluster is None else partial(ClusterDispatcher, cluster)
        self._dispatcher = dispatcher(assignment.oracles, clock, threads)
        self._fallback_work, self.busy_since = 0.0, math.inf

    @property
    def is_dear(self) -> bool:
        """Whether any call is slow, and not only an exact one."""
        return not (self.is_cheap or self.exact_is_costly)

    @property
    def work(self) -> float:
        """The effort so far in units of about a microsecond, the same from run to run."""
        return self._compiled.work + self._dispatcher.work + self._fallback_work

    def price(
        self,
        prices: Prices,
        domain: Domain,
        thresholds: Floats,
        *,
        max_columns: int = 1,
        exact: bool = True,
        gap: float = 0.0,
        order: Ints | None = None,
        enough: int | None = None,
    ) -> Priced:
        """For each block, up to ``max_columns`` points of value below its threshold, best first.

        A threshold of +inf asks for the optimum, and -inf skips the block. When ``exact``, a bound
        below the threshold is the block's minimum. An unbounded block gives a ray, and a point as
        well under the threshold +inf. Blocks that are not compiled are visited in ``order``, until
        ``enough`` of them have given columns.

        With a ``gap``, a block that may need a MIP still gives a column if it has one, but can stop
        short of its minimum. It does so once its bound is within that many times the column's gain
        under the threshold, or when a better bound would take long. With +inf any column will do.
        """
        if max_columns < 1:
            raise ValueError("max_columns must be at least 1")
        boxed, unboxed = [box.block for box, price in prices.boxes if price], thresholds
        if boxed:
            unboxed = thresholds.copy()
            unboxed[boxed] = -math.inf
        priced = self._compiled.price(prices, domain, unboxed, max_columns, exact, gap)
        if self._all_compiled and not boxed and not math.isnan(priced.bounds.max(initial=0.0)):
            return priced
        waiting = ~self.is_compiled | np.isnan(priced.bounds)
        waiting[boxed] = True
        waiting &= thresholds > -math.inf

        def request(b: int) -> Request:
            first, last = self._first[b : b + 2].tolist()
            return Request(
                prices.linear[first:last],
                domain.lower[first:last],
                domain.upper[first:last],
                float(thresholds[b]),
                max_columns,
                exact or self.exact_is_costly,
                local_pairs(domain, b, first),
                local_cuts(prices, first, last),
                local_boxes(prices, b, first),
                gap if exact or thresholds[b] == math.inf else math.inf,
            )

        # Splitting takes a node's first point for its best.
        is_exact = exact or self.exact_is_costly
        query = self._compiled.query(prices.linear, domain, thresholds, max_columns, is_exact)
        answers: dict[int, Answer] = {}
        for b in np.flatnonzero(waiting & self.is_compiled).tolist():
            whole, fallback = request(b), self._dispatcher.oracles.get(b)
            if fallback is not None and not (whole.boxes or whole.pairs or whole.cuts):
                continue  # the kernel has tried already
            counters, relaxed = self._compiled.plain, replace(whole, boxes=(), pairs=(), cuts=())
            if fallback is None and not self._needs_splitting[b]:
                counters = self._compiled.counters(prices, domain.pairs)
                relaxed = replace(whole, boxes=())
            one = OneBlock(self._compiled, b, query, counters, fallback)
            answers[b] = by_splitting(one, whole, relaxed, self._clock)
            self._fallback_work += answers[b].work
        expensive = [b for b in np.flatnonzero(waiting).tolist() if b not in answers]
        if order is not None:
            place = {b: i for i, b in enumerate(order.tolist())}
            expensive.sort(key=lambda b: place.get(b, len(place)))
        answers.update(self._visit(expensive, request, enough))
        return self._combine(priced, answers, prices.linear)

    @contextmanager
    def busy(self) -> Iterator[None]:
        """For a watcher in another thread, which may give up a call that takes too long."""
        self.busy_since = time.perf_counter()
        try:
            yield
        finally:
            self.busy_since = math.inf

    def forcing(self, linear: Floats, domain: Domain) -> tuple[Floats, Floats, Floats]:
        """Each block's least ``linear @ x`` within the bounds, and lower bounds on it when each
        variable in turn is one above its lower bound, and one below its upper; -inf if unknown."""
        return self._compiled.forcing(linear, domain)

    def forcing_below(self, prices: Prices, domain: Domain, thresholds: Floats) -> Floats:
        """Where `exact_is_costly`: lower bounds on a block's value, cuts included, when
        each variable in turn is above its lower bound. They are sharp only under the thresholds."""
        return self._compiled.forcing_below(prices, domain, thresholds)

    def enumerate(
        self, prices: Prices, domain: Domain, thresholds: Floats, limit: int
    ) -> Columns | None:
        """Every point of value at most its block's threshold.

        None if a block cannot list its points, if there are more than ``limit``, or if finding them
        takes too long for that limit.
        """
        if not self.can_enumerate:
            return None
        generous = np.array(thresholds, np.float64)
        for box, price in prices.boxes:
            generous[box.block] -= min(price, 0.0)
        found = self._compiled.enumerate(
            prices, domain, generous, limit * (4 if prices.boxes else 1)
        )
        if found is None:
            return None
        columns, values = found
        if prices.boxes:
            values = values + box_prices(columns, prices.boxes, int(self._first[-1]))
            wanted = thresholds[columns.block] + 1e-9 + 1e-12 * np.abs(values)
            columns = take(columns, np.flatnonzero(values <= wanted))
        return columns if len(columns.block) <= limit else None

    def _visit(
        self, blocks: list[int], request: Callable[[int], Request], enough: int | None
    ) -> Iterator[tuple[int, Answer]]:
        """Batches are fixed in advance, so that the threads' timing cannot change the outcome."""
        missing = len(blocks) if enough is None else max(enough, 1)
        while blocks and missing > 0:
            size = max(missing, self._dispatcher.width)
            batch, blocks = blocks[:size], blocks[size:]
            answers = self._dispatcher.answer([(b, request(b)) for b in batch])
            missing -= sum(bool(answer.points) or answer.ray is not None for answer in answers)
            yield from zip(batch, answers, strict=True)

    def _combine(self, priced: Priced, answers: dict[int, Answer], linear: Floats) -> Priced:
        vectors = []
        for b, answer in answers.items():
            priced.bounds[b] = answer.bound
            if answer.ray is not None:
                cost = linear[self._first[b] : self._first[b + 1]]
                vectors.append((b, True, float(cost @ answer.ray), answer.ray))
            vectors += [(b, False, value, x) for value, x in answer.points]
        parts = [(priced.columns, priced.values), from_dense(vectors, self._first)]
        return Priced(priced.bounds, *merge(parts))
