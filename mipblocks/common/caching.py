"""Results that are worth keeping for as long as their subject lives."""

from collections.abc import Callable
from functools import wraps
from typing import TypeVar
from weakref import WeakKeyDictionary

S = TypeVar("S")
T = TypeVar("T")


def remembered(function: Callable[[S], T]) -> Callable[[S], T]:
    """For a function of one immutable object. Its result must not refer to that object."""
    results: WeakKeyDictionary[S, T] = WeakKeyDictionary()

    @wraps(function)
    def cached(subject: S) -> T:
        if subject not in results:
            results[subject] = function(subject)
        return results[subject]

    return cached
