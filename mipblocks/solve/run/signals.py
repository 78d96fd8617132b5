"""Ctrl-C and SIGTERM end a solve as a limit does, unless the calling program wants otherwise."""

import os
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from types import FrameType
from typing import Any

from mipblocks.common.host.native_signals import has_default_action, keeping_action
from mipblocks.solve.run.clock import Clock


@contextmanager
def interruptible(clock: Clock) -> Iterator[None]:
    """The first signal stops the clock; a second one acts as it would have without us.

    The program's own Python handler hears the first too. A signal that is ignored, or handled in
    C, stays so, and SIGTERM still kills a worker of `multiprocessing`.
    """
    if threading.current_thread() is not threading.main_thread():
        yield
        return

    def restore() -> None:
        for number, handler in previous.items():
            if signal.getsignal(number) is interrupt:  # else the program has set another since
                _replace(number, handler, previous=handler)

    def interrupt(number: int, frame: FrameType | None) -> None:
        clock.interrupted.set()
        restore()
        if os.getpid() != solving_process:  # a fork of it, where no solve would hear of this
            signal.raise_signal(number)
        elif callable(own := previous[number]) and own is not signal.default_int_handler:
            own(number, frame)

    previous: dict[int, Any] = {}
    solving_process = os.getpid()
    try:
        for number in (signal.SIGINT, signal.SIGTERM):
            handler = signal.getsignal(number)
            if callable(handler) or (handler == signal.SIG_DFL and _may_take(number)):
                previous[number] = handler
                _replace(number, interrupt, previous=handler)
        yield
    finally:
        restore()


def _may_take(number: int) -> bool:
    """A pool ends its workers with SIGTERM, and would wait for ever for one that outlives it."""
    multiprocessing = sys.modules.get("multiprocessing")
    is_worker = multiprocessing is not None and multiprocessing.parent_process() is not None
    return has_default_action(number) and not (is_worker and number == signal.SIGTERM)


def _replace(number: int, handler: Any, *, previous: Any) -> None:
    """If the program had a Python handler, the native one leads there already, or is its own."""
    with keeping_action(number) if callable(previous) else nullcontext():
        signal.signal(number, handler)
