"""Reads and restores native signal handlers. Python knows only of those that it set."""

import ctypes
import os
from collections.abc import Iterator
from contextlib import contextmanager

ACTION_BYTES = 512  # more than any system's `struct sigaction`

_native_handler = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.c_int)(
    ("PyOS_getsig", ctypes.pythonapi)
)


def has_default_action(number: int) -> bool:
    """Whether nobody handles or ignores the signal, in Python or in C."""
    return not _native_handler(number)


@contextmanager
def keeping_action(number: int) -> Iterator[None]:
    """Afterwards the signal has the native handler, mask and flags that it had before."""
    if os.name != "posix":
        yield
        return
    sigaction, action = ctypes.CDLL(None).sigaction, ctypes.create_string_buffer(ACTION_BYTES)
    is_saved = sigaction(int(number), None, action) == 0
    try:
        yield
    finally:
        if is_saved:
            sigaction(int(number), action, None)
