"""Running native code that knows no clock."""

import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

from mipblocks.solve.clock import Clock

T = TypeVar("T")
POLL_SECONDS = 0.05


def watched(task: Callable[[], T], cancel: Callable[[], object], clock: Clock) -> T:
    """Run ``task``, which releases the GIL, while this thread hears the clock and signals."""
    outcome: Future[T] = Future()

    def run() -> None:
        try:
            outcome.set_result(task())
        except Exception as error:
            outcome.set_exception(error)

    thread = threading.Thread(target=run)
    thread.start()
    try:
        while True:
            try:
                return outcome.result(POLL_SECONDS)
            except TimeoutError:
                clock.check()
    finally:
        while not outcome.done():
            cancel()
            thread.join(POLL_SECONDS)
