"""What every engine offers: to advance by so much work, its own bound, and whether it is done."""

import contextvars
import math
import threading
from abc import ABC, abstractmethod
from collections.abc import Callable
from contextlib import nullcontext
from dataclasses import replace
from typing import ClassVar, Self

from mipblocks.common.failures import in_words, is_survivable
from mipblocks.common.stopping import Stopped, stopped_by
from mipblocks.solve.run.clock import NumericalTrouble
from mipblocks.solve.run.context import Run

Trail = list[tuple[float, float]]  # work and a bound, in order of work
POLL_SECONDS = 0.05

_CHANGE = threading.Condition()  # one for all, so that whoever waits for an engine hears its rival


class Engine(ABC):
    """Solves in a thread of its own, which waits whenever its allowance of work is spent.

    Work is in rough microseconds and the same in every run. So a pause changes nothing in the
    search, and falls in the same place each time. Solutions and bounds go to the run's tracker,
    while ``trail`` has the engine's own bounds. ``status`` is None until it is done, and
    ``trouble`` says why it gave up, if it did. Leaving the ``with`` block ends the thread.
    """

    name: ClassVar[str]  # of its method
    title: ClassVar[str] = "an engine"  # in a sentence
    # For an engine that can be deaf to the clock: how long to wait for its thread in the end.
    parting_seconds: ClassVar[float | None] = None
    is_team: ClassVar[bool] = False  # of other engines, which answer for their own memory

    def __init__(self, run: Run) -> None:
        self.run = replace(run, clock=run.clock.for_engine())
        self.work = 0.0
        self.trail: Trail = [(0.0, -math.inf)]
        self.status: str | None = None
        self.trouble = ""
        self._callers_clock, self._allowance = run.clock, 0.0
        self._error: BaseException | None = None
        self._thread = threading.Thread(target=contextvars.copy_context().run, args=[self._main])

    @property
    def is_done(self) -> bool:
        return self.status is not None

    @property
    def is_working(self) -> bool:
        return not self.is_done and self.work < self._allowance

    def drop(self) -> None:
        """End it for the sake of its memory."""
        with _CHANGE:
            if not self.is_done:
                self.trouble, self.run.clock.is_cancelled = (
                    f"{self.title} needed too much memory",
                    True,
                )
            _CHANGE.notify_all()
        self._interrupt()

    def allow(self, work: float) -> None:
        """Let it go on until it has done this much work in all."""
        with _CHANGE:
            self._allowance = max(self._allowance, work)
            _CHANGE.notify_all()
        if self._thread.ident is None and not self.is_done:
            try:
                self._thread.start()
            except RuntimeError:  # there is no room for its stack
                self.status, self.trouble = "memory_limit", f"{self.title} could not start"

    def advance(self, work: float, unless: Callable[[], bool] = lambda: False) -> None:
        """Allow so much more work, and wait for it unless the condition comes true first.

        Raises `Stopped` at the run's limit, and any error of the engine.
        """
        self._callers_clock.check()
        self.allow(target := self.work + work)

        def is_over() -> bool:
            return self.is_done or self.work >= min(target, self._allowance) or unless()

        while True:
            with _CHANGE:
                if _CHANGE.wait_for(is_over, POLL_SECONDS):
                    break
            self._callers_clock.check()
        if self._error is not None:
            raise self._error

    def finish(self) -> str:
        """The final status. One that has not begun and is never deaf needs no thread for that."""
        if self._thread.ident is None and self.parting_seconds is None:
            self._allowance = math.inf
            self._main()
        while self.status is None:
            self.advance(math.inf)
        if self._error is not None:
            raise self._error
        return self.status

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        with _CHANGE:
            self.run.clock.is_cancelled = True
            _CHANGE.notify_all()
        if self._thread.is_alive():
            self._interrupt()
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
        if bound > self.trail[-1][1]:
            self.trail.append((work, bound))
        with _CHANGE:
            self.work = work
            if work >= self._allowance:
                self._pause()

    def _end_turn(self) -> None:
        """Give back the rest of a turn, if it is taking turns at all."""
        with _CHANGE:
            if math.isfinite(self._allowance):
                self._allowance = self.work
                self._pause()

    def _pause(self) -> None:
        clock = self.run.clock
        _CHANGE.notify_all()
        with clock.timing(None):
            _CHANGE.wait_for(lambda: self.work < self._allowance or clock.is_cancelled)

    def _main(self) -> None:
        charging = nullcontext() if self.is_team else self.run.memory.charging(self)
        try:
            with stopped_by(self.run.clock.check), charging:
                status = self._solve()
            self.trouble = self.trouble if self.is_team else ""  # it was dropped too late
        except Stopped as stop:
            status = "memory_limit" if self.trouble else stop.status
        except NumericalTrouble as trouble:
            status, self.trouble = "numerical_trouble", str(trouble)
        except BaseException as error:
            status = "memory_limit" if isinstance(error, MemoryError) else "numerical_trouble"
            if is_survivable(error):
                self.trouble = f"{self.title} {in_words(error)}"
            else:
                status, self._error = "interrupted", error
        with _CHANGE:
            self.status = status
            _CHANGE.notify_all()
        self._release()
