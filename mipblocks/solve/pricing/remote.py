"""Pricing on a Dask cluster. Blocks stay on the workers; only requests and answers travel."""

import copy
import logging
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from itertools import count
from typing import Any

from mipblocks.cluster import connect
from mipblocks.solve.clock import Clock
from mipblocks.solve.pricing.crew import HIRE, Crew, respond
from mipblocks.solve.pricing.request import Answer, Request, Resident

POLL_SECONDS = 0.05
POLLS_PER_ROLL_CALL = 20


@contextmanager
def pricing_on(address: str) -> Iterator[None]:
    """In here, the blocks without a compiled oracle are priced by that scheduler's workers."""
    with connect(address) as client:
        token = HIRE.set(partial(RemoteCrew, client))
        try:
            yield
        finally:
            HIRE.reset(token)
            if client.status != "running":
                # Closing a client while it reconnects logs a traceback that tells the user nothing.
                logging.getLogger("distributed.client").setLevel(logging.CRITICAL)


class RemoteCrew(Crew):
    """Each oracle is the result of a task, so Dask makes it again when its worker is lost.

    Whatever the cluster fails to answer is answered here.
    """

    def __init__(
        self, client: Any, oracles: dict[int, Resident], clock: Clock, threads: int
    ) -> None:
        super().__init__(oracles, clock, threads)
        self._client = client
        self._lodged: dict[int, Any] = {}
        self._workers: list[str] = []
        self._call_roll()

    def answer(self, requests: Sequence[tuple[int, Request]]) -> list[Answer]:
        if not self._workers:
            self._call_roll()
        futures = [self._submit(*job) for job in requests]
        return [
            self._counted(self._await(future) or self._answer(job))
            for future, job in zip(futures, requests, strict=True)
        ]

    def _submit(self, block: int, request: Request) -> Any:
        if not self._workers:
            return None
        home = self._workers[block % len(self._workers)]
        place = {"pure": False, "workers": [home], "allow_other_workers": True}
        with suppress(Exception):  # a lost scheduler, or a user's oracle that cannot be sent
            if block not in self._lodged:
                self._lodged[block] = self._client.submit(copy.copy, self.oracles[block], **place)
            job = self._lodged[block], request, self._clock.remaining
            return self._client.submit(_respond, *job, **place)
        return None

    def _await(self, future: Any) -> Answer | None:
        for poll in count(1):
            self._clock.check()
            if poll % POLLS_PER_ROLL_CALL == 0:
                self._call_roll()
            if future is None or not self._workers:
                break
            try:
                answer: Answer = future.result(POLL_SECONDS)
            except TimeoutError:
                continue
            except Exception:  # if the oracle itself is at fault, it raises again here
                self._call_roll()
                break
            return answer
        return None

    def _call_roll(self) -> None:
        threads = {}
        if self._client.status == "running":
            with suppress(OSError):
                threads = self._client.nthreads()
        self._workers, self.width = sorted(threads), max(sum(threads.values()), 1)


def _respond(oracle: Resident, request: Request, seconds: float) -> Answer:
    return respond(oracle, request, Clock(seconds))
