"""The user's listener, which can stop a solve at any time by raising an exception."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace

from mipblocks.common.events import Listener, Note, Progress
from mipblocks.common.failures import users_code
from mipblocks.solve.run.clock import Clock

SILENCE_SECONDS = 0.5


@contextmanager
def listening(listener: Listener | None, clock: Clock) -> Iterator[Listener | None]:
    """In here it hears something about twice a second. Its first exception is raised at the end."""
    if listener is None:
        yield None
        return
    guarded, over = _GuardedListener(listener, clock), threading.Event()

    def keep_talking() -> None:
        with suppress(BaseException):  # it is kept for the end
            while not over.wait(SILENCE_SECONDS / 4):
                guarded.break_silence()

    talker = threading.Thread(target=keep_talking, daemon=True)
    talker.start()
    try:
        yield guarded
    finally:
        over.set()
        talker.join()
    guarded.raise_error()


class _GuardedListener:
    """Its first exception stops the clock, so that no thread or ``except`` can lose it."""

    def __init__(self, listener: Listener, clock: Clock) -> None:
        self._listener, self._clock = listener, clock
        self._latest = Progress(clock.elapsed, 0, 0, None, None, None)
        self._error: BaseException | None = None
        self._lock = threading.RLock()

    def __call__(self, event: Progress | Note) -> None:
        with self._lock:
            if self._error is not None:
                return
            if isinstance(event, Progress):
                event = self._latest = replace(
                    event, seconds=max(event.seconds, self._latest.seconds)
                )
            try:
                with users_code():
                    self._listener(event)
            except BaseException as error:
                self._error = error
                self._clock.interrupted.set()
                raise

    def break_silence(self) -> None:
        """Repeat the latest progress if a phase has had nothing to report for a while."""
        if self._clock.elapsed >= self._latest.seconds + SILENCE_SECONDS:
            with self._lock:
                now, timings = self._clock.elapsed, self._clock.timings
                self(replace(self._latest, seconds=now, solution=None, rounds=(), timings=timings))

    def raise_error(self) -> None:
        if self._error is not None:
            raise self._error
