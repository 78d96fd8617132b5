"""Prices all kinds of column, on threads or a cluster, and remembers the user's data of each."""

import math
from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from mipblocks.common.arrays import Floats, Ints
from mipblocks.common.errors import PricerError
from mipblocks.solve.engines.own_pricers.kind import USED, Kind
from mipblocks.solve.engines.own_pricers.tuning import OWN_PRICERS
from mipblocks.solve.pricing import Pricer
from mipblocks.solve.pricing.cluster import ClusterDispatcher
from mipblocks.solve.pricing.columns import from_dense
from mipblocks.solve.pricing.dispatch import Dispatcher
from mipblocks.solve.pricing.request import Answer, Request, local_boxes, local_pairs
from mipblocks.solve.pricing.terms import Columns, Domain, Priced, Prices
from mipblocks.solve.run.clock import Clock
from mipblocks.solve.run.context import Run


class OpenPricer(Pricer):
    """Each call goes on until it has a column or has no more to say, as a costly oracle's does.

    ``floors`` bound the costs of each kind's columns, as they are minimised and in the user's
    units. ``unproved`` has the kinds that have once ended with neither a column nor a bound.
    """

    def __init__(self, kinds: Sequence[Kind], run: Run) -> None:
        super().__init__([], run.clock)
        self.is_compiled = np.array([kind.mixes for kind in kinds], dtype=bool)
        self.exact_is_costly, self.is_cheap = True, False
        self.can_enumerate = self.bears_subset_rows = False
        self.floors = np.full(len(kinds), -math.inf)
        self.unproved: set[str] = set()
        self._kinds, self._run, self._spent = dict(enumerate(kinds)), run, 0.0
        self._first = np.cumsum([0, *(len(kind.space.cost) for kind in kinds)])
        self._data: dict[bytes, Any] = {}
        self._failure: PricerError | None = None
        self._workers = Dispatcher(self._kinds, run.clock, run.settings.threads)

    @property
    def work(self) -> float:
        return self._spent

    def begin(self) -> Columns:
        """Ask each kind for its cheapest column. Returns those, and the user's to start from.

        A failure waits for the first round, so that the latter can give a solution before.
        """
        run, kinds = self._run, self._kinds
        found = [(b, 0.0, *column) for b, kind in kinds.items() for column in kind.starting()]
        try:
            with run.clock.timing("pricing"), self.busy():
                replies = self._workers.run([(b, partial(_first, run.tracker.sign)) for b in kinds])
        except PricerError as error:
            self._failure, replies = error, []
        for b, (floor, columns) in enumerate(replies):
            self.floors[b] = floor
            found += [(b, 0.0, *column) for column in columns]
        self.kinds = [kind.oracle(run.clock) for kind in self._kinds.values()]
        if run.cluster is not None:
            self._workers = ClusterDispatcher(
                run.cluster, self._kinds, run.clock, run.settings.threads
            )
        return self._remembered(found)[0]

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
        """All kinds are asked, since only then is there a bound."""
        if self._failure is not None:
            raise self._failure
        jobs, bounds, found = [], np.full(len(thresholds), -math.inf), []
        for b in np.flatnonzero(thresholds > -math.inf).tolist():
            first, last = self._first[b : b + 2].tolist()
            request = Request(
                *(prices.linear[first:last], domain.lower[first:last], domain.upper[first:last]),
                *(float(thresholds[b]), OWN_PRICERS.columns, exact),
                pairs=local_pairs(domain, b, first),
                boxes=local_boxes(prices, b, first),
            )
            jobs.append((b, partial(_reply, request)))
        for (b, _), (answer, data) in zip(jobs, self._workers.run(jobs), strict=True):
            bounds[b], self._spent = answer.bound, self._spent + answer.work
            found += [(b, *point, own) for point, own in zip(answer.points, data, strict=True)]
            if not answer.points and answer.bound < thresholds[b] - 1e-6:
                self.unproved.add(self._kinds[b].name)
        self._run.clock.check()  # a pricer that the limit has cut short may have claimed too much
        return Priced(bounds, *self._remembered(found))

    def data(self, block: int, x: Floats) -> Any:
        kind = self._kinds[block]
        return kind.data(x) if kind.mixes else self._data[_key(block, x)]

    def _remembered(self, found: list[tuple[int, float, Floats, Any]]) -> tuple[Columns, Floats]:
        for b, _, x, data in found:
            if x[USED] and not self._kinds[b].mixes:
                self._data.setdefault(_key(b, x), data)
        return from_dense([(b, False, value, x) for b, value, x, _ in found], self._first)


def _key(block: int, x: Floats) -> bytes:
    places = x.nonzero()[0]
    return block.to_bytes(4, "little") + places.tobytes() + x[places].tobytes()


def _first(sign: float, kind: Kind, clock: Clock) -> tuple[float, list[tuple[Floats, Any]]]:
    return kind.first(sign, clock)


def _reply(request: Request, kind: Kind, clock: Clock) -> tuple[Answer, list[Any]]:
    return kind.reply(request, clock)
