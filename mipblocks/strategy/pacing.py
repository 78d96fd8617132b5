"""The clock and the tracker through which a strategy looks in on branch-and-price as it works."""

import math
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from mipblocks.common.events import Listener
from mipblocks.model import Model
from mipblocks.simplify.scaling.scaled import Scaled
from mipblocks.solve.run.clock import Clock
from mipblocks.solve.run.tracker import Tracker


class PacedClock(Clock):
    """Whatever can take long checks the clock, so that is where it can be paused or ended."""

    def __init__(self, limit: float | None = None) -> None:
        super().__init__(limit)
        self._pace: Callable[[], None] | None = None
        self._thread = threading.current_thread()
        self.activity = ""
        self.heartbeat: Callable[[], None] | None = None

    @contextmanager
    def timing(self, activity: str) -> Iterator[None]:
        outer, self.activity = self.activity, activity
        try:
            with super().timing(activity):
                yield
        finally:
            self.activity = outer

    def check_limits(self) -> None:
        """As `check`, for code in which the engines must not change turns."""
        if self.heartbeat and threading.current_thread() is self._thread:
            self.heartbeat()
        super().check()

    def check(self) -> None:
        self.check_limits()
        if (pace := self._pace) and threading.current_thread() is self._thread:
            self._pace = None
            try:
                pace()
            finally:
                self._pace = pace

    @contextmanager
    def pacing(self, pace: Callable[[], None]) -> Iterator[None]:
        """In here, each check from the clock's own thread also calls ``pace``."""
        outer, self._pace = self._pace, pace
        try:
            yield
        finally:
            self._pace = outer


class SharedTracker(Tracker):
    """Also keeps the tree's own bound, which comes from this thread while SCIP has another."""

    def __init__(
        self, model: Model | Scaled, clock: Clock, listener: Listener | None = None
    ) -> None:
        super().__init__(model, clock, listener)
        self.tree_bound = -math.inf
        self._thread = threading.current_thread()

    def raise_bound(self, bound: float) -> None:
        if threading.current_thread() is self._thread:
            self.tree_bound = max(self.tree_bound, bound)
        super().raise_bound(bound)
