"""Lets code that knows nothing of solves, such as a reader, notice that one is over."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import chain, islice
from typing import TypeVar

T = TypeVar("T")

STRIDE = 1024  # items between two looks at the limits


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


def checked(items: Iterable[T]) -> Iterator[T]:
    """The items, with a look at the limits now and then. It reads up to `STRIDE` of them ahead."""
    return chain.from_iterable(_batches(iter(items)))


def _batches(items: Iterator[T]) -> Iterator[list[T]]:
    while batch := list(islice(items, STRIDE)):
        check_limits()
        yield batch
