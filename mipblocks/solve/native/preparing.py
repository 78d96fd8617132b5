"""Compiling all kernels ahead of their use."""

import pkgutil
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor, as_completed
from functools import cache
from importlib import import_module
from multiprocessing import get_context
from pathlib import Path

from mipblocks.solve.native import kernels


@cache
def kernel_names() -> tuple[str, ...]:
    for module in pkgutil.walk_packages([str(Path(__file__).parents[1])], "mipblocks.solve."):
        import_module(module.name)
    return tuple(kernels.ENTRY_POINTS)


def compile_all(jobs: int) -> Iterator[str]:
    """The name of each entry point, once it is on disk."""
    missing = [name for name in kernel_names() if not kernels.load_entry_point(name)]
    yield from (name for name in kernel_names() if name not in missing)
    if jobs == 1 or len(missing) < 2:
        yield from map(_compile, missing)
        return
    # Neighbours share inner kernels, which two processes should not both compile.
    missing = _spread(missing, jobs)
    pool = ProcessPoolExecutor(jobs, get_context("spawn"))
    try:
        for done in as_completed([pool.submit(_compile, name) for name in missing]):
            yield done.result()
    finally:
        pool.shutdown(cancel_futures=True)


def _spread(names: list[str], jobs: int) -> list[str]:
    """
    >>> _spread(list("abcde"), 2)
    ['a', 'd', 'b', 'e', 'c']
    """
    stride = -(-len(names) // jobs)
    return [name for first in range(stride) for name in names[first::stride]]


def _compile(name: str) -> str:
    kernel_names()
    kernels.compile_entry_point(name)
    return name
