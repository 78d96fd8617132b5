"""Lets code that knows nothing of solves, such as a reader, notice that one is over."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar


class Stopped(Exception):
    """Unwinds the search when a limit is reached. Bounds recorded so far stay valid."""

    def __init__(self, status: str) -> None:
        super().__init__(status)
        self.status = status


_check: ContextVar[Callable[[], None] | None] = ContextVar("check", default=None)


def check_limits() -> None:
    """Raise `Stopped` if the surrounding solve is over. Outside a solve, do nothing."""
    if (check := _check.get()) is not None:
        check()


@contextmanager
def stopped_by(check: Callable[[], None] | None) -> Iterator[None]:
    """Make `check_limits` call ``check`` in this thread. None shields work that must finish."""
    token = _check.set(check)
    try:
        yield
    finally:
        _check.reset(token)
