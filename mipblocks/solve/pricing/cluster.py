"""Prices on a Dask cluster. Blocks stay on the workers; only requests and answers travel."""

import copy
from collections import defaultdict
from collections.abc import Sequence
from concurrent.futures import Future, wait
from contextlib import suppress
from itertools import count
from typing import Any

from mipblocks.common.cluster import SILENT_SECONDS, awaited, in_background
from mipblocks.solve.pricing.dispatch import B, Dispatcher, Job, T
from mipblocks.solve.run.clock import Clock

POLL_SECONDS = 0.05
POLLS_PER_LISTING = 20


class ClusterDispatcher(Dispatcher[B]):
    """The oracles are dealt into one share for each worker thread, and a round is one task each.

    A share is the result of a task, so Dask makes it again when its worker is lost. Whatever the
    cluster fails to answer is answered here.
    """

    def __init__(self, client: Any, oracles: dict[int, B], clock: Clock, threads: int) -> None:
        super().__init__(oracles, clock, threads)
        self._client = client
        self._homes: list[str] = []
        self._share_of: dict[int, int] = {}
        self._placed: dict[int, Any] = {}
        self._listing: Future[dict[str, int]] | None = None
        self._list_workers()

    def run(self, jobs: Sequence[tuple[int, Job[B, T]]]) -> list[T]:
        if not self._homes:
            self._list_workers()
        orders: defaultdict[int, dict[int, Job[B, T]]] = defaultdict(dict)
        for block, call in jobs if self._homes else ():
            orders[self._share_of[block]][block] = call
        futures = [self._submit(share, order) for share, order in orders.items()]
        answers = self._collect([future for future in futures if future is not None])
        return [answers[job[0]] if job[0] in answers else self._run_here(job) for job in jobs]

    def _submit(self, share: int, order: dict[int, Job[B, T]]) -> Any:
        place = {"pure": False, "workers": [self._homes[share]], "allow_other_workers": True}
        with suppress(Exception):  # a lost scheduler, or a user's oracle that cannot be sent
            if share not in self._placed:
                own = {b: self.oracles[b] for b, s in self._share_of.items() if s == share}
                self._placed[share] = self._client.submit(copy.copy, _Share(own), **place)
            # As part of the function, the requests are spared Dask's search for nested tasks.
            task = _Order(order, self._clock.remaining)
            return self._client.submit(task, self._placed[share], **place)
        return None

    def _collect(self, futures: list[Any]) -> dict[int, Any]:
        if not futures:
            return {}
        gathering = in_background(lambda: self._client.gather(futures))
        for poll in count(1):
            self._clock.check()
            if poll % POLLS_PER_LISTING == 0:
                self._list_workers()
            if not self._homes:
                break
            if wait([gathering], POLL_SECONDS).done:
                if gathering.exception() is None:
                    parts = gathering.result()
                    return {block: answer for part in parts for block, answer in part.items()}
                self._list_workers()  # if an oracle itself is at fault, it raises again here
                break
        return {}

    def _list_workers(self) -> None:
        """Deal the oracles afresh if workers have come. If some have only gone, their shares move,
        and the others keep what they have learnt. A silent scheduler has no workers."""
        threads: dict[str, int] = {}
        if self._client.status == "running" and (self._listing is None or self._listing.done()):
            self._listing = in_background(self._client.nthreads)
            with suppress(OSError):
                threads = awaited(self._listing, SILENT_SECONDS)
        homes = [worker for worker in sorted(threads) for _ in range(threads[worker])]
        if homes and set(homes) < set(self._homes):
            for share, home in enumerate(self._homes):
                if home not in homes:
                    self._homes[share] = homes[share % len(homes)]
                    self._placed.pop(share, None)
        elif set(homes) != set(self._homes):
            self._homes, self._placed, self.width = homes, {}, max(len(homes), 1)
            self._share_of = {block: i % self.width for i, block in enumerate(self.oracles)}


class _Share:
    def __init__(self, oracles: dict[int, Any]) -> None:
        self.oracles = oracles


class _Order:
    def __init__(self, jobs: dict[int, Job[Any, Any]], seconds: float) -> None:
        self.jobs, self.seconds = jobs, seconds

    def __call__(self, share: _Share) -> dict[int, Any]:
        clock = Clock(self.seconds)
        return {block: call(share.oracles[block], clock) for block, call in self.jobs.items()}
