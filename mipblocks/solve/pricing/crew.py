"""The blocks that are priced one request at a time."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

from mipblocks.solve.clock import Clock
from mipblocks.solve.pricing.branching import branch
from mipblocks.solve.pricing.request import Answer, Request, Resident


def respond(oracle: Resident, request: Request, clock: Clock) -> Answer:
    """A block's answer to a whole request, boxes included."""
    if (request.lower > request.upper).any():
        return Answer(float("inf"), [])
    return branch(oracle, request, replace(request, boxes=()), clock)


class Crew:
    """Holds the oracles, and answers up to ``width`` requests at once."""

    def __init__(self, oracles: dict[int, Resident], clock: Clock, width: int) -> None:
        self.oracles, self.width, self._clock = oracles, width, clock

    def answer(self, requests: Sequence[tuple[int, Request]]) -> list[Answer]:
        """The answers to ``(block, request)``, in the same order."""
        if self.width == 1 or len(requests) == 1:
            return [self._answer(job) for job in requests]
        with ThreadPoolExecutor(self.width) as threads:
            try:
                return list(threads.map(self._answer, requests))
            except KeyboardInterrupt:
                self._clock.interrupted.set()
                raise

    def _answer(self, job: tuple[int, Request]) -> Answer:
        block, request = job
        return respond(self.oracles[block], request, self._clock)
