"""Compiling kernels ahead of their use."""

import os
import pkgutil
import sys
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from contextlib import contextmanager, suppress
from functools import cache
from importlib import import_module
from multiprocessing import get_context
from pathlib import Path
from subprocess import DEVNULL, Popen

from mipblocks.solve.native import kernels
from mipblocks.solve.native.cache import writable_folder

ASIDE = """
import importlib, sys
from mipblocks.solve.native import kernels
for name in sys.argv[1:]:
    importlib.import_module("mipblocks.solve." + name.rpartition(".")[0])
    kernels.compile_entry_point(name)
"""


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


@contextmanager
def compiling_aside(names: Sequence[str]) -> Iterator[None]:
    """Let another process compile these kernels meanwhile, given a core and a cache for it."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    missing = [name for name in names if not kernels.load_entry_point(name)]
    child = None
    if missing and (cores or 1) > 1 and writable_folder():
        command = [sys.executable, "-c", ASIDE, *missing]
        where = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
        with suppress(OSError):
            child = Popen(command, stdin=DEVNULL, stdout=DEVNULL, stderr=DEVNULL, env=where)
    try:
        yield
    finally:
        if child:
            child.kill()
            child.wait()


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
