"""Keeps results for as long as their subject lives, and pauses the garbage collector."""

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from typing import TypeVar
from weakref import WeakKeyDictionary

S = TypeVar("S")
T = TypeVar("T")


@contextmanager
def without_collecting() -> Iterator[None]:
    """For work that makes many objects which all live on, and which each collection would visit."""
    was_collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_collecting:
            gc.enable()


def remembered(function: Callable[[S], T]) -> Callable[[S], T]:
    """For a function of one immutable object. Its result must not refer to that object."""
    results: WeakKeyDictionary[S, T] = WeakKeyDictionary()

    @wraps(function)
    def cached(subject: S) -> T:
        if subject not in results:
            results[subject] = function(subject)
        return results[subject]

    return cached
