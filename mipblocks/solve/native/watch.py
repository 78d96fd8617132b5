"""Runs native code that knows no clock, and stops it at the solve's limits."""

import math
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

from mipblocks.common.arrays import Ints
from mipblocks.solve.native.tuning import METER
from mipblocks.solve.run.clock import Clock

T = TypeVar("T")
POLL_SECONDS = 0.05
SPENT, ALLOWED = range(2)  # a meter's entries, in units of about a nanosecond
PARTING_SECONDS = 0.5  # for which a cancelled task is awaited, once the time is up


def watched(task: Callable[[], T], cancel: Callable[[], object], clock: Clock) -> T:
    """Run ``task``, which releases the GIL, while this thread hears the clock and signals.

    SCIP is deaf inside an LP. So once the solve is over, a task that ignores ``cancel`` is left to
    end by itself, and what it works on must not be used again.
    """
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
    except KeyboardInterrupt:
        clock.interrupted.set()
        raise
    finally:
        parting = time.monotonic() + PARTING_SECONDS
        while not outcome.done() and (time.monotonic() < parting or clock.remaining):
            cancel()
            thread.join(POLL_SECONDS)


def metered(
    task: Callable[[], T], meter: Ints, clock: Clock, limit: float = math.inf, is_slow: bool = False
) -> T:
    """Run a kernel that adds to ``meter[SPENT]`` and gives up beyond ``meter[ALLOWED]``.

    Nearly all runs are short, and a thread would cost more than they do. So only a run that uses
    up a first allowance is started again under watch. That allowance is larger if the kernel
    ``is_slow`` as a rule.
    """
    unwatched = METER.unwatched * (8 if is_slow else 1)
    meter[SPENT], meter[ALLOWED] = 0, min(limit, unwatched)
    result = task()
    if meter[SPENT] <= meter[ALLOWED] or limit <= unwatched:
        return result
    meter[SPENT], meter[ALLOWED] = 0, min(limit, 2**62)
    return watched(task, lambda: meter.put(ALLOWED, -1), clock)
