"""Ctrl-C and SIGTERM end a solve as a limit does."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from mipblocks.solve.clock import Clock


@contextmanager
def interruptible(clock: Clock) -> Iterator[None]:
    """The first signal stops the clock; a second one acts as it would have without us."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return

    def restore() -> None:
        for number, handler in previous.items():
            signal.signal(number, handler)

    def interrupt(*_: object) -> None:
        clock.interrupted.set()
        restore()

    previous = {
        n: h for n in (signal.SIGINT, signal.SIGTERM) if (h := signal.getsignal(n)) is not None
    }
    for number in previous:
        signal.signal(number, interrupt)
    try:
        yield
    finally:
        restore()
