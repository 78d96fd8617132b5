"""Keeps ``NUMBA_DISABLE_JIT`` from our kernels, which cannot run as plain Python.

That switch is for the program's own functions. So it is lifted while a kernel is declared and while
numba's compiler runs, whose own helpers heed it too.
"""

import threading

import numba
from numba.core import event


class _Lift(event.Listener):  # type: ignore[misc]
    """The setting is the whole process's, so of overlapping uses the last must restore it."""

    def __init__(self) -> None:
        self._lock, self._uses, self._setting = threading.Lock(), 0, 0

    def on_start(self, _: object = None) -> None:
        with self._lock:
            self._uses += 1
            if numba.config.DISABLE_JIT:
                self._setting, numba.config.DISABLE_JIT = numba.config.DISABLE_JIT, 0

    def on_end(self, *_: object) -> None:
        with self._lock:
            self._uses = max(self._uses - 1, 0)  # a compiler may have started before we listened
            if self._setting and not self._uses:
                self._setting, numba.config.DISABLE_JIT = 0, self._setting

    __enter__, __exit__ = on_start, on_end


jit_enabled = _Lift()
event.register("numba:compiler_lock", jit_enabled)
