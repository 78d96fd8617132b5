"""Connects to a Dask scheduler, and never waits for one that has fallen silent."""

import logging
import math
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager
from typing import Any, TypeVar

from mipblocks.common.errors import InputError
from mipblocks.common.stopping import check_limits

T = TypeVar("T")
CONNECT_SECONDS = 10
SILENT_SECONDS = 10.0  # after which a scheduler counts as lost
PARTING_SECONDS = 0.5
POLL_SECONDS = 0.05


@contextmanager
def connected(address: str) -> Iterator[Any]:
    """A `distributed.Client` that is nobody's default. Raises `InputError` if there is none."""
    try:
        import distributed
    except ImportError:
        raise InputError("--scheduler needs Dask: install mipblocks with [cluster]") from None
    if not address:  # Dask would start a cluster of its own
        raise InputError("the scheduler's address is empty")
    connecting = in_background(
        lambda: distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    )
    try:
        try:
            client = awaited(connecting, 3 * CONNECT_SECONDS)
        except (OSError, ValueError) as error:
            raise InputError(f"{address}: cannot reach a Dask scheduler: {error}") from None
        yield client
    finally:
        wait([in_background(lambda: _close(connecting.result()))], PARTING_SECONDS)


def in_background(call: Callable[[], T]) -> Future[T]:
    """A client's calls wait for as long as the scheduler is silent, so they get a thread."""
    outcome: Future[T] = Future()

    def run() -> None:
        try:
            outcome.set_result(call())
        except BaseException as error:
            outcome.set_exception(error)

    threading.Thread(target=run, daemon=True).start()
    return outcome


def awaited(outcome: Future[T], seconds: float = math.inf) -> T:
    """Raises `TimeoutError` after so many seconds, and `Stopped` if the solve ends first."""
    deadline = time.monotonic() + seconds
    while not wait([outcome], POLL_SECONDS).done:
        check_limits()
        if time.monotonic() >= deadline:
            raise TimeoutError("it does not answer")
    return outcome.result()


def _close(client: Any) -> None:
    """Closing a client while it reconnects logs a traceback that tells the user nothing."""
    logger = logging.getLogger("distributed.client")
    own_thread: list[int] = []

    def is_foreign(record: logging.LogRecord) -> bool:
        return record.thread not in own_thread

    client.loop.add_callback(lambda: own_thread.append(threading.get_ident()))
    logger.addFilter(is_foreign)
    try:
        client.close(timeout=PARTING_SECONDS)
    finally:
        logger.removeFilter(is_foreign)
