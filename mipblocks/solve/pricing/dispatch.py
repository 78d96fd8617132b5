"""Prices the blocks that take one request at a time, on threads if there are several."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from typing import Generic, TypeAlias, TypeVar

from mipblocks.solve.pricing.request import Answer, BlockOracle, Request
from mipblocks.solve.pricing.splitting import by_splitting
from mipblocks.solve.run.clock import Clock

B = TypeVar("B")
T = TypeVar("T")
Job: TypeAlias = Callable[[B, Clock], T]


def respond(oracle: BlockOracle, request: Request, clock: Clock) -> Answer:
    """A block's answer to a whole request, boxes included."""
    if (request.lower > request.upper).any():
        return Answer(float("inf"), [])
    return by_splitting(oracle, request, replace(request, boxes=()), clock)


class Dispatcher(Generic[B]):
    """Holds the blocks' oracles, and has up to ``width`` of them work at once."""

    def __init__(self, oracles: dict[int, B], clock: Clock, width: int) -> None:
        self.oracles, self.width, self._clock = oracles, width, clock
        self.work = 0.0

    def answer(
        self: "Dispatcher[BlockOracle]", requests: Sequence[tuple[int, Request]]
    ) -> list[Answer]:
        """The answers to ``(block, request)``, in the same order."""
        answers = self.run([(block, partial(_respond, request)) for block, request in requests])
        self.work += sum(answer.work for answer in answers)
        return answers

    def run(self, jobs: Sequence[tuple[int, Job[B, T]]]) -> list[T]:
        """What each job returns for its block's oracle, in the same order."""
        if self.width == 1 or len(jobs) == 1:
            return list(map(self._run_here, jobs))
        with ThreadPoolExecutor(self.width) as threads:
            try:
                return list(threads.map(self._run_here, jobs))
            except KeyboardInterrupt:
                self._clock.interrupted.set()
                raise

    def _run_here(self, job: tuple[int, Job[B, T]]) -> T:
        block, call = job
        return call(self.oracles[block], self._clock)


def _respond(request: Request, oracle: BlockOracle, clock: Clock) -> Answer:
    return respond(oracle, request, clock)
