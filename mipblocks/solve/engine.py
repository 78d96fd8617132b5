"""What every engine offers: to advance by so much work, its own bound, and whether it is done."""

import contextvars
import math
import threading
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import replace
from typing import ClassVar, Self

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
    ``trouble`` is the reason for numerical_trouble. Leaving the ``with`` block ends the thread.
    """

    name: ClassVar[str]
    # For an engine that can be deaf to the clock: how long to wait for its thread in the end.
    parting_seconds: ClassVar[float | None] = None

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

    def allow(self, work: float) -> None:
        """Let it go on until it has done this much work in all."""
        with _CHANGE:
            self._allowance = max(self._allowance, work)
            _CHANGE.notify_all()
        if self._thread.ident is None and not self.is_done:
            self._thread.start()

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
        try:
            with stopped_by(self.run.clock.check):
                status = self._solve()
        except Stopped as stop:
            status = stop.status
        except NumericalTrouble as trouble:
            status, self.trouble = "numerical_trouble", str(trouble)
        except BaseException as error:
            status, self._error = "interrupted", error
        with _CHANGE:
            self.status = status
            _CHANGE.notify_all()
        self._release()
