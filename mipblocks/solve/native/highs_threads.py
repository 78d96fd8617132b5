"""Runs HiGHS without fixing, for later runs, the size of the calling thread's one scheduler."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

import highspy

UNUSUAL_THREADS = 5  # a number that no scheduler is likely to have


@contextmanager
def own_highs_scheduler() -> Iterator[None]:
    """Run HiGHS on one thread and leave no scheduler behind, unless there is one already.

    HiGHS tells of a scheduler only by refusing to run with another number of threads.
    """
    if not _runs_on(UNUSUAL_THREADS):
        yield
        return
    highspy.Highs.resetGlobalScheduler(True)
    try:
        _runs_on(1)
        yield
    finally:
        highspy.Highs.resetGlobalScheduler(True)


def run_apart(highs: highspy.Highs, cancelled: threading.Event) -> None:
    """The task of a thread that exists for this one run, and so has a scheduler to itself."""
    callbacks = highs.cbSimplexInterrupt, highs.cbIpmInterrupt
    for callback in callbacks:
        callback.subscribe(lambda event: event.interrupt(cancelled.is_set()))
    highs.setOptionValue("threads", 1)
    try:
        highs.run()
    finally:
        highspy.Highs.resetGlobalScheduler(False)
        for callback in callbacks:
            callback.clear()


def _runs_on(threads: int) -> bool:
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", threads)
    return bool(highs.run() != highspy.HighsStatus.kError)
