"""Prices the compiled blocks together, by one call of a kernel for each kind."""

import math

import numpy as np

from mipblocks.common.arrays import Floats, FloatTable
from mipblocks.solve.native.watch import ALLOWED, SPENT, metered
from mipblocks.solve.pricing.assignment import Assignment
from mipblocks.solve.pricing.columns import merge, to_dense
from mipblocks.solve.pricing.compiled.counters import NO_SUBSETS, Counters, new_counters
from mipblocks.solve.pricing.compiled.kernel import (
    COUNT,
    CURSOR,
    EVERY_POINT,
    OVERFLOW,
    Query,
    new_found,
)
from mipblocks.solve.pricing.contract import Forcing, Searching
from mipblocks.solve.pricing.request import Answer, BlockOracle, Request
from mipblocks.solve.pricing.terms import Columns, Domain, Pair, Priced, Prices, Subsets
from mipblocks.solve.pricing.tuning import PRICING
from mipblocks.solve.run.clock import Clock
from mipblocks.structure.integers import SLACK


class Kernels:
    """Knows bounds, pairs and subsets; boxes are left to `OneBlock` and splitting."""

    def __init__(self, assignment: Assignment, part: slice, clock: Clock) -> None:
        first, kernels = assignment.first, assignment.kernels(part)
        self.work = 0.0
        self.first, self._clock, self.kernels = first, clock, kernels
        self._lower, self._upper = assignment.lower, assignment.upper
        self._is_integer = assignment.integer
        self._is_slow = any(kind.exact_is_costly or kind.solves_lps for kind in assignment.kinds)
        self._found = new_found(first, len(first), 2 * int(first[-1]))
        self.plain = new_counters(int(first[-1]), (), NO_SUBSETS)
        self._counters: tuple[tuple[Pair, ...], Subsets, Counters] = ((), NO_SUBSETS, self.plain)
        self._clipped: tuple[Domain | None, Floats, Floats] = (None, self._lower, self._upper)

    def answer(self, query: Query, counters: Counters) -> Priced:
        self._search(query, counters, math.inf)
        while self._found.tally[OVERFLOW]:
            held, entries = len(self._found.values), len(self._found.amounts)
            points = max(held, len(query.thresholds) * query.max_columns)
            self._found = new_found(self.first, points, entries if points > held else 4 * entries)
            self._search(query, counters, math.inf)
        columns, values = self._harvest(is_compact=query.max_columns == 1)
        if len(self.kernels) > 1:
            columns, values = merge([(columns, values)])
        return Priced(self._found.bounds.copy(), columns, values)

    def enumerate(
        self, prices: Prices, domain: Domain, thresholds: Floats, limit: int
    ) -> tuple[Columns, Floats] | None:
        """Also the values. Points within rounding of their threshold are included."""
        finite = np.where(np.isfinite(thresholds), thresholds, 0.0)
        query = self.query(
            prices.linear, domain, thresholds + 1e-9 + 1e-12 * np.abs(finite), EVERY_POINT, True
        )
        counters, usual = self.counters(prices, domain.pairs), self._found
        widest = int(np.diff(self.first).max())
        entries = min(widest, 32) * limit + widest
        try:
            while True:
                self._found = found = new_found(self.first, limit, entries)
                self._search(query, counters, PRICING.listing_ticks + PRICING.point_ticks * limit)
                if found.meter[SPENT] > found.meter[ALLOWED]:
                    return None
                if not found.tally[OVERFLOW]:
                    return merge([self._harvest(is_compact=True)])
                if found.tally[COUNT] == limit:
                    return None
                entries *= 4
        finally:
            self._found = usual

    def forcing(self, linear: Floats, domain: Domain) -> tuple[Floats, Floats, Floats]:
        query = self.query(linear, domain, np.full(len(self.first) - 1, math.inf), 1, True)
        best = np.nan_to_num(
            self.answer(query, self.plain).bounds, nan=-math.inf, posinf=math.inf, neginf=-math.inf
        )
        above, below = self._force(query, self.plain, math.inf, is_slow=False)
        # The kernels step from the clipped bounds, which may already lie beyond the domain's.
        above[query.lower > domain.lower] = below[query.upper < domain.upper] = -math.inf
        floor = np.repeat(best, np.diff(self.first))
        known = floor > -math.inf
        above[known & (domain.lower + 1 > query.upper)] = math.inf
        below[known & (domain.upper - 1 < query.lower)] = math.inf
        return best, np.maximum(above, floor), np.maximum(below, floor)

    def forcing_below(self, prices: Prices, domain: Domain, thresholds: Floats) -> Floats:
        query = self.query(prices.linear, domain, thresholds, 1, True)
        counters = self.counters(prices, domain.pairs)
        above, _ = self._force(query, counters, PRICING.forcing_ticks, self._is_slow)
        return np.where(query.lower > domain.lower, -math.inf, above)

    def query(
        self, linear: Floats, domain: Domain, thresholds: Floats, max_columns: int, exact: bool
    ) -> Query:
        if self._clipped[0] is not domain:
            lower = np.where(self._is_integer, np.ceil(domain.lower - SLACK), domain.lower)
            upper = np.where(self._is_integer, np.floor(domain.upper + SLACK), domain.upper)
            self._clipped = domain, np.maximum(lower, self._lower), np.minimum(upper, self._upper)
        _, lower, upper = self._clipped
        linear, thresholds = _contiguous(linear), _contiguous(thresholds)
        return Query(self.first, linear, lower, upper, thresholds, int(max_columns), bool(exact))

    def counters(self, prices: Prices, pairs: tuple[Pair, ...]) -> Counters:
        subsets = NO_SUBSETS
        if prices.subsets is not None and prices.penalties is not None and prices.penalties.any():
            subsets = prices.subsets
        if subsets is NO_SUBSETS and not pairs:
            return self.plain
        if self._counters[1] is not subsets or self._counters[0] != pairs:
            self._counters = pairs, subsets, new_counters(int(self.first[-1]), pairs, subsets)
        counters = self._counters[2]
        if subsets is not NO_SUBSETS:
            counters.penalty[: len(subsets.divisor)] = prices.penalties
        return counters

    def _force(self, query: Query, counters: Counters, limit: float, is_slow: bool) -> FloatTable:
        bounds, meter = np.full((2, len(query.linear)), -math.inf), self._found.meter

        def run() -> None:
            for kernel in self.kernels:
                kernel.force(Forcing(query, counters, bounds[0], bounds[1], meter))

        metered(run, meter, self._clock, limit, is_slow)
        self.work += int(meter[SPENT]) / 1000
        return bounds

    def _search(self, query: Query, counters: Counters, limit: float) -> None:
        found = self._found

        def run() -> None:
            found.tally.fill(0)
            found.bounds.fill(-math.inf)
            for kernel in self.kernels:
                kernel.search(Searching(query, counters, found))

        self._clock.check()
        metered(run, found.meter, self._clock, limit, self._is_slow)
        self.work += PRICING.call_work + int(found.meter[SPENT]) / 1000

    def _harvest(self, is_compact: bool) -> tuple[Columns, Floats]:
        found = self._found
        count, cursor = int(found.tally[COUNT]), int(found.tally[CURSOR])
        start = np.zeros(count + 1, np.int64)
        if is_compact:
            start[1:] = found.end[:count]
            variables, amounts = found.variables[:cursor].copy(), found.amounts[:cursor].copy()
        else:
            lengths = found.end[:count] - found.begin[:count]
            lengths.cumsum(out=start[1:])
            entries = (found.begin[:count] - start[:-1]).repeat(lengths) + np.arange(start[-1])
            variables, amounts = found.variables[entries], found.amounts[entries]
        blocks, is_ray = found.block[:count].copy(), np.zeros(count, np.bool_)
        return Columns(start, variables, amounts, blocks, is_ray), found.values[:count].copy()


class OneBlock:
    """A compiled block as an oracle for requests that differ only in bounds and limits.

    What the kernel hands over goes to the ``fallback``.
    """

    def __init__(
        self,
        compiled: Kernels,
        block: int,
        query: Query,
        counters: Counters,
        fallback: BlockOracle | None,
    ) -> None:
        self._fallback = fallback
        self._compiled, self._block, self._counters = compiled, block, counters
        self._query = query._replace(
            lower=query.lower.copy(),
            upper=query.upper.copy(),
            thresholds=np.full(len(query.thresholds), -math.inf),
        )
        self._own = slice(*compiled.first[block : block + 2])
        self._lower, self._upper = query.lower[self._own], query.upper[self._own]

    def answer(self, request: Request, clock: Clock) -> Answer:
        query = self._query._replace(max_columns=int(request.max_columns))
        np.maximum(request.lower, self._lower, out=query.lower[self._own])
        np.minimum(request.upper, self._upper, out=query.upper[self._own])
        query.thresholds[self._block] = request.threshold
        priced = self._compiled.answer(query, self._counters)
        if self._fallback is not None and math.isnan(priced.bounds[self._block]):
            return self._fallback.answer(request, clock)
        points = [
            (value, to_dense(priced.columns, i, query.first))
            for i, value in enumerate(priced.values.tolist())
        ]
        return Answer(float(priced.bounds[self._block]), points)


def _contiguous(values: Floats) -> Floats:
    """The one array type that the kernels are compiled for."""
    is_plain = values.flags.carray and values.dtype == np.float64
    return values if is_plain else np.array(values, np.float64)
