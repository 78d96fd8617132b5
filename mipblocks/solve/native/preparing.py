"""Compiles kernels ahead of their use."""

import math
import pkgutil
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import ExitStack, closing, contextmanager, suppress
from functools import cache
from importlib import import_module
from pathlib import Path
from queue import SimpleQueue
from subprocess import DEVNULL
from threading import Event

from mipblocks.common.errors import InputError
from mipblocks.common.host.child_process import ChildProcess
from mipblocks.common.host.child_python import start_python
from mipblocks.common.host.resources import cores
from mipblocks.common.stopping import Stopped, stopped_by
from mipblocks.solve.native import kernels
from mipblocks.solve.native.cache import remove_unused, writable_folder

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
    """The name of each entry point, once it is on disk. Raises `InputError` if one cannot be."""
    missing = [name for name in kernel_names() if not kernels.load_entry_point(name)]
    yield from (_kept(name) for name in kernel_names() if name not in missing)
    remove_unused()  # only now, when those that serve are marked as in use
    if jobs == 1 or len(missing) < 2:
        yield from map(_compile, missing)
    else:
        # Neighbours share inner kernels, which two processes should not both compile.
        yield from _compile_side_by_side(_spread(missing, jobs), jobs)


@contextmanager
def compiling_aside(names: Sequence[str]) -> Iterator[Callable[[], bool]]:
    """Let another process compile these kernels meanwhile, given a core and a cache for it.

    Gives a test of whether one is still at it.
    """
    missing = [name for name in names if not kernels.load_entry_point(name)]
    child = None
    if missing and cores() > 1 and not kernels.why_not_kept(missing[0]) and writable_folder():
        with suppress(OSError):
            child = start_python(ASIDE, *missing, stdin=DEVNULL, stdout=DEVNULL, stderr=DEVNULL)
    try:
        yield lambda: child is not None and child.poll() is None
    finally:
        if child:
            child.kill()
            child.wait()


def _compile_side_by_side(names: list[str], jobs: int) -> Iterator[str]:
    idle: SimpleQueue[ChildProcess] = SimpleQueue()
    is_over = Event()

    def check() -> None:
        if is_over.is_set():
            raise Stopped("interrupted")

    def in_a_child(name: str) -> str:
        child = idle.get()
        try:
            with stopped_by(check):
                return child.call(math.inf, _compile, name)
        finally:
            idle.put(child)

    with ExitStack() as stack:
        for _ in range(jobs):
            idle.put(stack.enter_context(closing(ChildProcess())))
        threads = stack.enter_context(ThreadPoolExecutor(jobs))
        stack.callback(is_over.set)
        for done in as_completed([threads.submit(in_a_child, name) for name in names]):
            yield done.result()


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
    return _kept(name)


def _kept(name: str) -> str:
    if reason := kernels.why_not_kept(name):
        raise InputError(f"cannot keep the kernel {name} in {writable_folder()}: {reason}")
    return name
