"""The time limit, interruption, and the account of where the time went."""

import copy
import math
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from mipblocks.common.stopping import Stopped

_WAITING_SINCE: ContextVar[float | None] = ContextVar("waiting_since", default=None)


class NumericalTrouble(RuntimeError):
    """A node could neither be closed nor split. It is never pruned for that."""


class StopFlag:
    """Unlike an event it takes no lock, so a signal's handler may set it at any moment."""

    _is_set = False

    def set(self) -> None:
        self._is_set = True

    def is_set(self) -> bool:
        return self._is_set


class Clock:
    """Work that can take long calls `check`, or gives `remaining` to the solver that it calls."""

    def __init__(self, limit: float | None = None, start: float | None = None) -> None:
        self.start = time.perf_counter() if start is None else start
        self.limit = math.inf if limit is None else limit
        self.interrupted, self.out_of_memory = StopFlag(), StopFlag()
        self.is_cancelled = False
        self.timings: defaultdict[str, float] = defaultdict(float)
        self.own_timings: defaultdict[str, float] = defaultdict(float)  # of this thread alone
        self._nested = 0.0

    @property
    def elapsed(self) -> float:
        return time.perf_counter() - self.start

    @property
    def remaining(self) -> float:
        if self.is_cancelled or self.interrupted.is_set() or self.out_of_memory.is_set():
            return 0.0
        return max(self.limit - self.elapsed, 0.0)

    def check(self) -> None:
        if self.remaining == 0:
            if self.out_of_memory.is_set():
                raise Stopped("memory_limit")
            is_early = self.is_cancelled or self.interrupted.is_set()
            raise Stopped("interrupted" if is_early else "time_limit")

    def for_engine(self) -> "Clock":
        """The same limit, interruption and accounts, for one thread that can be cancelled alone."""
        own = copy.copy(self)
        own.own_timings, own._nested = defaultdict(float), 0.0
        return own

    @contextmanager
    def limited_to(self, seconds: float) -> Iterator[None]:
        """For an engine's own clock. The enclosed work sees a time limit in so many seconds."""
        limit, self.limit = self.limit, min(self.limit, self.elapsed + seconds)
        try:
            yield
        finally:
            self.limit = limit

    def count_earlier_wait(self) -> None:
        """Start where the surrounding `user_waiting` did, and charge that time to loading."""
        if (since := _WAITING_SINCE.get()) is not None:
            self.timings["loading"] += self.start - since
            self.start = since
            _WAITING_SINCE.set(None)  # a user's oracle may run solves of its own

    @contextmanager
    def timing(self, activity: str | None) -> Iterator[None]:
        """Charge the enclosed time to ``activity`` or to nobody, less what inner ones claim."""
        begin, outer, self._nested = time.perf_counter(), self._nested, 0.0
        try:
            yield
        finally:
            spent = time.perf_counter() - begin
            if activity is not None:
                self.timings[activity] += spent - self._nested
                self.own_timings[activity] += spent - self._nested
            self._nested = outer + spent

    @contextmanager
    def noting(self, part: str) -> Iterator[None]:
        """The same for a part of an activity, which keeps that time too. Any thread may call it."""
        begin = time.perf_counter()
        try:
            yield
        finally:
            self.timings[part] += time.perf_counter() - begin


@contextmanager
def user_waiting() -> Iterator[None]:
    """The next solve in here counts its seconds from now, and so the imports that lead up to it."""
    token = _WAITING_SINCE.set(_WAITING_SINCE.get() or time.perf_counter())
    try:
        yield
    finally:
        _WAITING_SINCE.reset(token)
