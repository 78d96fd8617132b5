"""Prices the blocks that take one request at a time, on threads if there are several."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

from mipblocks.solve.pricing.request import Answer, BlockOracle, Request
from mipblocks.solve.pricing.splitting import by_splitting
from mipblocks.solve.run.clock import Clock


def respond(oracle: BlockOracle, request: Request, clock: Clock) -> Answer:
    """A block's answer to a whole request, boxes included."""
    if (request.lower > request.upper).any():
        return Answer(float("inf"), [])
    return by_splitting(oracle, request, replace(request, boxes=()), clock)


class Dispatcher:
    """Holds the oracles, and answers up to ``width`` requests at once."""

    def __init__(self, oracles: dict[int, BlockOracle], clock: Clock, width: int) -> None:
        self.oracles, self.width, self._clock = oracles, width, clock
        self.work = 0.0

    def answer(self, requests: Sequence[tuple[int, Request]]) -> list[Answer]:
        """The answers to ``(block, request)``, in the same order."""
        if self.width == 1 or len(requests) == 1:
            return [self._counted(self._answer(job)) for job in requests]
        with ThreadPoolExecutor(self.width) as threads:
            try:
                answers = list(threads.map(self._answer, requests))
            except KeyboardInterrupt:
                self._clock.interrupted.set()
                raise
        return [self._counted(answer) for answer in answers]

    def _counted(self, answer: Answer) -> Answer:
        self.work += answer.work
        return answer

    def _answer(self, job: tuple[int, Request]) -> Answer:
        block, request = job
        return respond(self.oracles[block], request, self._clock)
