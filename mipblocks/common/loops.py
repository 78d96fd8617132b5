"""Loops over input of any length that end with the surrounding solve."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import TypeVar

from mipblocks.common.stopping import check_limits

T = TypeVar("T")

STRIDE = 1024  # items between two looks at the limits


def checked(items: Iterable[T]) -> Iterator[T]:
    """The items, with a look at the limits now and then. It reads up to `STRIDE` of them ahead."""
    return chain.from_iterable(_batches(iter(items)))


def _batches(items: Iterator[T]) -> Iterator[list[T]]:
    while batch := list(islice(items, STRIDE)):
        check_limits()
        yield batch
