"""The time limit, interruption, and the account of where the time went."""

import math
import threading
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from mipblocks.common.stopping import Stopped as Stopped

_WAITING_SINCE: ContextVar[float | None] = ContextVar("waiting_since", default=None)


class NumericalTrouble(RuntimeError):
    """A node could neither be closed nor split. It is never pruned for that."""


class Clock:
    """Work that can take long calls `check`, or gives `remaining` to the solver that it calls."""

    def __init__(self, limit: float | None = None, start: float | None = None) -> None:
        self.start = time.perf_counter() if start is None else start
        self.limit = math.inf if limit is None else limit
        self.interrupted = threading.Event()
        self.timings: defaultdict[str, float] = defaultdict(float)
        self._nested = 0.0

    @property
    def elapsed(self) -> float:
        return time.perf_counter() - self.start

    @property
    def remaining(self) -> float:
        return 0.0 if self.interrupted.is_set() else max(self.limit - self.elapsed, 0.0)

    def check(self) -> None:
        if self.remaining == 0:
            raise Stopped("interrupted" if self.interrupted.is_set() else "time_limit")

    def count_earlier_wait(self) -> None:
        """Start where the surrounding `user_waiting` did, and charge that time to loading."""
        if (since := _WAITING_SINCE.get()) is not None:
            self.timings["loading"] += self.start - since
            self.start = since
            _WAITING_SINCE.set(None)  # a user's oracle may run solves of its own

    @contextmanager
    def timing(self, activity: str) -> Iterator[None]:
        """Charge the enclosed time to ``activity``, less what inner activities claim."""
        begin, outer = time.perf_counter(), self._nested
        self._nested = 0.0
        try:
            yield
        finally:
            spent = time.perf_counter() - begin
            self.timings[activity] += spent - self._nested
            self._nested = outer + spent


@contextmanager
def user_waiting() -> Iterator[None]:
    """The next solve in here counts its seconds from now, and so the imports that lead up to it."""
    token = _WAITING_SINCE.set(_WAITING_SINCE.get() or time.perf_counter())
    try:
        yield
    finally:
        _WAITING_SINCE.reset(token)
