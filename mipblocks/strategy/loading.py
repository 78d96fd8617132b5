"""Loads the engines' libraries, and keeps them from disturbing the program."""

import sys
import threading
from collections.abc import Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager
from functools import lru_cache
from importlib import import_module
from types import ModuleType

from threadpoolctl import ThreadpoolController

from mipblocks.common.caching import without_collecting
from mipblocks.solve.run.clock import Clock

SWITCH_SECONDS = 2.5e-4


def load_engine(module: str, clock: Clock, *, counted: bool = False) -> ModuleType:
    """The time is charged to "loading", which benchmarks leave out, unless it is ``counted``
    because another engine works meanwhile."""
    with clock.timing("kernels" if counted else "loading"), without_collecting():
        clock.check()
        return import_module(module)


@lru_cache(maxsize=1)
def _blas(modules: int) -> ThreadpoolController:
    """The search takes longer than a small solve, so it is repeated only after new imports."""
    return ThreadpoolController().select(user_api="blas")


class _LibrarySettings:
    """They are the whole process's, so of overlapping solves the last must restore them."""

    def __init__(self) -> None:
        self._lock, self._settings, self._solves = threading.Lock(), ExitStack(), 0

    def __enter__(self) -> None:
        from mipblocks.solve.external.quiet import quiet_scip

        with self._lock:
            if not self._solves:
                self._settings.enter_context(_blas(len(sys.modules)).limit(limits=1))
                self._settings.enter_context(quiet_scip())
            self._solves += 1

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._solves -= 1
            if not self._solves:
                self._settings.close()


_LIBRARY_SETTINGS = _LibrarySettings()


@contextmanager
def quick_thread_switches() -> Iterator[None]:
    """A solver's callback would wait 5 ms whenever another engine runs Python code."""
    usual = sys.getswitchinterval()
    sys.setswitchinterval(min(usual, SWITCH_SECONDS))
    try:
        yield
    finally:
        if usual > 2 * SWITCH_SECONDS:  # or an overlapping solve will restore it
            sys.setswitchinterval(usual)


def tamed_libraries() -> AbstractContextManager[None]:
    """SCIP is silent in here, and BLAS keeps to one thread. It would share each long dot product,
    and wait milliseconds for a core that is busy."""
    return _LIBRARY_SETTINGS
