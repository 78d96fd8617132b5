"""The base class of all engines: a search in a thread of its own, which works in turns."""

import contextvars
import math
import threading
import time
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import replace
from typing import ClassVar, NamedTuple, Self

from mipblocks.common.arrays import Floats, Ints
from mipblocks.common.failures import in_words, is_survivable
from mipblocks.common.stopping import Stopped, stopped_by
from mipblocks.model import Decomposition
from mipblocks.solve.run.clock import NumericalTrouble
from mipblocks.solve.run.context import Run

Curve = list[tuple[float, float]]  # work and a value, in order of work
POLL_SECONDS = 0.05
UNSUITED = "unsuited"  # a status that no result has

_CHANGE = threading.Condition()  # one for all, so that one wait hears of every engine


class Unsuited(Exception):
    """The model is not of the kind that an engine solves. The message, if any, says why."""


class BlockCut(NamedTuple):
    """``coefficients @ x[columns] >= side`` holds for every solution."""

    columns: Ints
    coefficients: Floats
    side: float


class Engine(ABC):
    """Solves in a thread of its own, which waits whenever its allowance of work is spent.

    Work is in rough microseconds and the same in every run. So a pause changes nothing in the
    search, and falls in the same place each time. Solutions and bounds go to the run's tracker.
    ``bounds`` has the engine's own bounds, and ``gains`` what its solutions took off the best one.
    ``status`` is None until it is done, and ``trouble`` says why it gave up, if it did. Leaving
    the ``with`` block ends the thread.
    """

    title: ClassVar[str] = "an engine"  # in a sentence
    # For an engine that can be deaf to the clock: how long to wait for its thread in the end.
    parting_seconds: ClassVar[float | None] = None
    uses_threads: ClassVar[bool] = False  # all those of its run's settings
    cuts: list[BlockCut] | None = None  # those that it is still to add, if it takes any
    rivals: tuple[Decomposition, ...] = ()  # other blocks, which it may try and take instead
    is_compiling = _is_dropped = False

    def __init__(self, run: Run, blocks: Decomposition | None = None) -> None:
        self.run, self.blocks = replace(run, clock=run.clock.for_engine()), blocks
        self.work = self.seconds = 0.0
        self.bounds: Curve = [(0.0, -math.inf)]
        self.gains: Curve = []
        self.status: str | None = None
        self.trouble = ""
        self.error: BaseException | None = None  # one that must reach the caller
        self._allowance, self._is_paused, self._reached = 0.0, True, time.perf_counter()
        self._thread = threading.Thread(target=contextvars.copy_context().run, args=[self._main])

    @classmethod
    def suits(cls, run: Run) -> bool:
        """A quick test. An engine that finds out later raises `Unsuited`."""
        return True

    @property
    def threads(self) -> int:
        return self.run.settings.threads if self.uses_threads else 1

    @property
    def is_done(self) -> bool:
        return self.status is not None

    @property
    def is_working(self) -> bool:
        return not self.is_done and (self.work < self._allowance or not self._is_paused)

    @property
    def root_gain(self) -> float:
        """By what share its root's bound exceeds the LP's; infinite unless both are known."""
        return math.inf

    @property
    def gains_nothing(self) -> bool:
        """Whether its blocks have proved to be no better than the model as it is."""
        return False

    @property
    def uncounted_seconds(self) -> float:
        """For how long it has been in a step that cannot pause, but can be given up."""
        return 0.0

    def cuts_for(self, bound: float) -> list[BlockCut]:
        """Rows that would lift another engine from this bound towards its own."""
        return []

    def allow(self, work: float) -> None:
        """Let it go on until it has done this much work in all."""
        with _CHANGE:
            self._allowance = work
            _CHANGE.notify_all()
        if self._thread.ident is None and not self.is_done:
            try:
                self._thread.start()
            except RuntimeError:  # there is no room for its stack
                self.status, self.trouble = "memory_limit", f"{self.title} could not start"

    def finish(self) -> str:
        """The final status. One that has not begun and is never deaf needs no thread for that."""
        if self._thread.ident is None and self.parting_seconds is None:
            self._allowance = math.inf
            self._main()
        self.allow(math.inf)
        while not wait_for(lambda: self.is_done):
            self.run.clock.check()
        if self.error is not None:
            raise self.error
        assert self.status is not None
        return self.status

    def drop(self) -> None:
        """End it for the sake of its memory."""
        with _CHANGE:
            if not self.is_done:
                self.trouble, self._is_dropped = f"{self.title} needed too much memory", True
        self.cancel()

    def cancel(self) -> None:
        with _CHANGE:
            self.run.clock.is_cancelled = True
            _CHANGE.notify_all()
        self._interrupt()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.cancel()
        if self._thread.is_alive():
            self._thread.join(self.parting_seconds)
        self.status = self.status or "interrupted"

    @abstractmethod
    def _solve(self) -> str:
        """The final status. Calls `_reach` often, and may raise `Stopped` or `NumericalTrouble`."""

    def _interrupt(self) -> None:  # noqa: B027
        """Stop outside code that does not look at the clock."""

    def _release(self) -> None:  # noqa: B027
        """Free what outside code holds, once the status is out."""

    def _reach(self, work: float, bound: float) -> None:
        """Tell of the work so far and the engine's own bound, and wait if the turn is over."""
        if bound > self.bounds[-1][1]:
            self.bounds.append((work, bound))
        if gain := self.run.tracker.gains.pop(threading.get_ident(), 0.0):
            self.gains.append((work, gain))
        self.work, self.is_compiling = work, False
        self._count_seconds()
        if work >= self._allowance:
            self._pause()

    def _count_seconds(self) -> None:
        now = time.perf_counter()
        self.seconds, self._reached = self.seconds + now - self._reached, now

    def _pause(self) -> None:
        clock = self.run.clock
        with _CHANGE, clock.timing(None):
            self._is_paused = True
            _CHANGE.notify_all()
            _CHANGE.wait_for(lambda: self.work < self._allowance or clock.is_cancelled)
            self._is_paused, self._reached = False, time.perf_counter()

    def _main(self) -> None:
        self._is_paused = False
        self.run.tracker.gains.pop(threading.get_ident(), None)  # of a thread that had this number
        try:
            with stopped_by(self.run.clock.check), self.run.memory.charging(self):
                status = self._solve()
            self.trouble = ""  # it was dropped too late
        except Stopped as stop:
            status = "memory_limit" if self._is_dropped else stop.status
        except Unsuited as reason:
            status, self.trouble = UNSUITED, str(reason)
        except NumericalTrouble as trouble:
            status, self.trouble = "numerical_trouble", str(trouble)
        except BaseException as error:
            status = "memory_limit" if isinstance(error, MemoryError) else "numerical_trouble"
            if is_survivable(error):
                self.trouble = f"{self.title} {in_words(error)}"
            else:
                status, self.error = "interrupted", error
        self._count_seconds()
        with _CHANGE:
            self.status = status
            _CHANGE.notify_all()
        self._release()


def wait_for(condition: Callable[[], bool]) -> bool:
    """Whether it comes true within a moment. It is tested whenever an engine pauses or ends."""
    with _CHANGE:
        return _CHANGE.wait_for(condition, POLL_SECONDS)
