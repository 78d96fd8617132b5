"""Runs the models of a batch on this machine, or on a Dask cluster."""

import threading
import warnings
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Executor, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager, suppress
from dataclasses import dataclass

from mipblocks.batch.collection import Entry, digest
from mipblocks.batch.isolation import Flag, run_isolated
from mipblocks.batch.task import BatchTask, Outcome, Record
from mipblocks.common.cluster import (
    PARTING_SECONDS,
    SILENT_SECONDS,
    awaited,
    connected,
    in_background,
)
from mipblocks.common.errors import InputError
from mipblocks.common.host.resources import cores

RECOUNT_SECONDS = 2.0  # workers may join a cluster while all known ones are busy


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


def run(entries: Iterable[Entry], task: BatchTask, workers: Workers) -> Iterator[Record]:
    """Keep the workers busy with models, and store each outcome as soon as it arrives."""
    waiting = deque(entries)
    running: dict[Future[Outcome], tuple[Entry, str]] = {}
    while waiting or running:
        capacity = workers.capacity()
        while waiting and len(running) < capacity:
            entry = waiting.popleft()
            try:
                content, parts = entry.load()
            except InputError as error:
                yield entry.store(task, None, Outcome(str(error)))
                continue
            future = workers.executor.submit(
                run_isolated, entry.path.name, content, task, workers.stop, parts
            )
            running[future] = entry, digest(content, *parts.values())
        for future in wait(running, RECOUNT_SECONDS, FIRST_COMPLETED).done:
            entry, sha256 = running.pop(future)
            if future.cancelled():  # the cluster's trouble, not the model's
                waiting.appendleft(entry)
            else:
                yield entry.store(task, sha256, _outcome(future))


def _outcome(future: Future[Outcome]) -> Outcome:
    try:
        return future.result()
    except Exception as error:  # a full disk, a model that outlived several workers, and the like
        return Outcome(" ".join(f"{type(error).__name__}: {error}".split()))
