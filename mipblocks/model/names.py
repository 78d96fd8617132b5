"""Makes names different from each other, as files and mappings need them."""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import count
from typing import Any

from mipblocks.common.stopping import checked


def distinct(names: Sequence[str]) -> Sequence[str]:
    """The names, with a number added to each repetition.

    >>> distinct(["x", "y", "x"])
    ['x', 'y', 'x#2']
    """
    taken = set(names)
    if len(taken) == len(names):
        return names
    seen: Counter[str] = Counter()
    result = []
    for name in names:
        seen[name] += 1
        while seen[name] > 1 and f"{name}#{seen[name]}" in taken:
            seen[name] += 1
        result.append(f"{name}#{seen[name]}" if seen[name] > 1 else name)
    return result


def positions(names: Sequence[str]) -> dict[str, int]:
    """The index of each name, repetitions being told apart as by `distinct`."""
    found = dict(zip(checked(names), count()))
    return found if len(found) == len(names) else dict(zip(checked(distinct(names)), count()))


def filled(names: Sequence[str], prefix: str, first: int) -> list[str]:
    """The names, with each empty one made up from its place and unlike any other.

    >>> filled(["", "c1", ""], "c", 1)
    ['c1_', 'c1', 'c3']
    """
    taken, result = set(names), []
    for place, name in enumerate(checked(names), first):
        if not name:
            name = f"{prefix}{place}"
            while name in taken:
                name += "_"
        result.append(name)
    return result


class Deferred:
    """A value that is made when first asked for. Millions of names cost more than their model."""

    def __init__(self, make: Callable[[], Any]) -> None:
        self._make = make

    @cached_property
    def value(self) -> Any:
        return self._make()

    def __getstate__(self) -> dict[str, Any]:
        return {"value": self.value}
