"""A clock through which a strategy looks in on branch-and-price as it works."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from mipblocks.solve.clock import Clock


class PacedClock(Clock):
    """Whatever can take long checks the clock, so that is where it can be paused or ended."""

    def __init__(self, limit: float | None = None) -> None:
        super().__init__(limit)
        self._pace: Callable[[], None] | None = None
        self._thread = threading.current_thread()

    def check(self) -> None:
        super().check()
        if (pace := self._pace) and threading.current_thread() is self._thread:
            with self.pacing(None):
                pace()

    @contextmanager
    def pacing(self, pace: Callable[[], None] | None) -> Iterator[None]:
        """In here, each check from the clock's own thread also calls ``pace``."""
        outer, self._pace = self._pace, pace
        try:
            yield
        finally:
            self._pace = outer
