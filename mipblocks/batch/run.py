"""Keep the workers busy with models, and store each outcome as soon as it arrives."""

from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait

from mipblocks.batch.collection import Entry, digest
from mipblocks.batch.isolation import run_isolated
from mipblocks.batch.task import BatchTask, Outcome, Record
from mipblocks.batch.workers import Workers
from mipblocks.common.errors import InputError

RECOUNT_SECONDS = 2.0  # workers may join a cluster while all known ones are busy


def run(entries: Iterable[Entry], task: BatchTask, workers: Workers) -> Iterator[Record]:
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
