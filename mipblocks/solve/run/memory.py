"""Keeps a solve within its memory: near the limit one engine goes, and at the limit all stop."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Protocol

import numpy as np

from mipblocks.common.host.resources import memory_allowed, memory_in_use, return_free_memory
from mipblocks.solve.run.clock import Clock

DEFAULT_SHARE = 0.9  # of what is left to the process when the solve starts
NEAR = 0.75  # of the way from there to the limit
LOOK_SECONDS = 0.1


class Consumer(Protocol):
    @property
    def is_working(self) -> bool: ...
    def drop(self) -> None: ...


class MemoryWatch:
    """Whatever the process grows by between two looks is charged to the engines at work."""

    def __init__(self) -> None:
        self._charged: dict[Consumer, float] = {}
        self._lock = threading.Lock()

    @contextmanager
    def charging(self, engine: Consumer) -> Iterator[None]:
        with self._lock:
            self._charged[engine] = 0.0
        try:
            yield
        finally:
            with self._lock:
                self._charged.pop(engine, None)

    @contextmanager
    def watching(self, max_memory: float | None, clock: Clock) -> Iterator[None]:
        """``max_memory`` is for the whole process's resident memory."""
        if max_memory is not None and memory_in_use().resident >= max_memory:
            clock.out_of_memory.set()
        over = threading.Event()
        watcher = threading.Thread(target=self._watch, args=(max_memory, clock, over), daemon=True)
        with suppress(RuntimeError):  # a process that can start no thread may still solve
            watcher.start()
        try:
            yield
        finally:
            over.set()

    def _watch(self, max_memory: float | None, clock: Clock, over: threading.Event) -> None:
        if over.wait(LOOK_SECONDS):
            return
        try:
            start, allowed = np.array(memory_in_use()), np.array(memory_allowed())
            room = DEFAULT_SHARE * (allowed - start)
            if max_memory is not None:
                room[0] = max_memory - start[0]
            near, before = NEAR, 0.0
            while not over.wait(LOOK_SECONDS):
                used = float(((memory_in_use() - start) / np.maximum(room, 1)).max())
                self._charge(used - before)
                if (before := used) >= 1:
                    return clock.out_of_memory.set()
                if used >= near and self._drop_hungriest():
                    near = (used + 1) / 2  # it takes a moment to end
                elif used >= NEAR:
                    return_free_memory()
        except MemoryError:
            clock.out_of_memory.set()

    def _charge(self, growth: float) -> None:
        with self._lock:
            for engine in (working := [engine for engine in self._charged if engine.is_working]):
                self._charged[engine] += growth / len(working)

    def _drop_hungriest(self) -> bool:
        """The last engine may as well use what is left."""
        with self._lock:
            if len(self._charged) < 2:
                return False
            hungriest = max(self._charged, key=self._charged.__getitem__)
            del self._charged[hungriest]
        hungriest.drop()
        return True
