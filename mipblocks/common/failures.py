"""Lets a solve outlive a fault in one of our own engines, detectors or steps.

With the environment variable ``MIPBLOCKS_STRICT`` set, as in the tests, every fault is raised.
"""

import os
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from mipblocks.common.errors import InputError
from mipblocks.common.stopping import Stopped

STRICT = "MIPBLOCKS_STRICT"
_FROM_USER = "_raised_by_users_code"

_note: ContextVar[Callable[[str], None]] = ContextVar("note", default=warnings.warn)


def is_survivable(error: BaseException) -> bool:
    """Bad input, a stop and whatever the user's own code raises are not."""
    if not isinstance(error, Exception) or isinstance(error, InputError | Stopped | Warning):
        return False
    return _FROM_USER not in vars(error) and not os.environ.get(STRICT)


def in_words(error: BaseException) -> str:
    """
    >>> in_words(KeyError("arc")), in_words(MemoryError())
    ("failed with KeyError('arc')", 'ran out of memory')
    """
    return "ran out of memory" if isinstance(error, MemoryError) else f"failed with {error!r}"


@contextmanager
def optional(what: str, passes: type[Exception] = Stopped) -> Iterator[None]:
    """For work that the rest can do without. Its failure is noted, unless it ``passes``."""
    try:
        yield
    except Exception as error:
        if isinstance(error, passes) or not is_survivable(error):
            raise
        _note.get()(f"Went on without {what}, which {in_words(error)}.")


@contextmanager
def noting_failures(note: Callable[[str], None]) -> Iterator[None]:
    """Outside this, they are warnings."""
    token = _note.set(note)
    try:
        yield
    finally:
        _note.reset(token)


@contextmanager
def users_code() -> Iterator[None]:
    """What is raised in here reaches the caller, from whichever thread or process."""
    try:
        yield
    except Exception as error:
        vars(error)[_FROM_USER] = True
        raise
