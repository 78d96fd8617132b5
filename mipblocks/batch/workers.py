"""Where the models run: on this machine, or on a Dask cluster."""

import threading
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, ThreadPoolExecutor, wait
from contextlib import contextmanager, suppress
from dataclasses import dataclass

from mipblocks.batch.isolation import Flag
from mipblocks.common.cluster import (
    PARTING_SECONDS,
    SILENT_SECONDS,
    awaited,
    connected,
    in_background,
)
from mipblocks.common.errors import InputError
from mipblocks.common.host.resources import cores


@dataclass(frozen=True)
class Workers:
    """``capacity`` is how many models to have under way; ``stop`` is set when the pool closes."""

    executor: Executor
    capacity: Callable[[], int]
    stop: Flag


@contextmanager
def local_workers(jobs: int | None) -> Iterator[Workers]:
    """Each thread only waits for its child process."""
    size, stop = jobs or cores(), threading.Event()
    with ThreadPoolExecutor(size) as executor:
        try:
            yield Workers(executor, lambda: size, stop)
        finally:
            stop.set()


@contextmanager
def cluster_workers(address: str, jobs: int | None) -> Iterator[Workers]:
    """Dask runs a lost worker's model again on another worker."""

    def capacity() -> int:
        if client.status == "running":
            with suppress(OSError):
                threads = awaited(in_background(client.nthreads), 6 * SILENT_SECONDS)
                return jobs or 2 * max(1, sum(threads.values()))
        raise InputError(f"{address}: lost the scheduler; run the command again to resume")

    with connected(address) as client, warnings.catch_warnings():
        import distributed

        # Scattered data would be lost with its worker, so models travel inside their tasks.
        warnings.filterwarnings("ignore", "Sending large graph")
        stop = distributed.Event(client=client)
        try:
            yield Workers(client.get_executor(pure=False), capacity, stop)
        finally:
            if client.status == "running":
                wait([in_background(stop.set)], 4 * PARTING_SECONDS)
