"""Compiled functions: declaring them, and loading them without losing sight of the clock."""

import contextlib
import functools
import gc
import hashlib
import typing
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast, overload

import numba
import numpy as np
from numba.core import caching, event
from numpy.typing import NDArray

from mipblocks.arrays import Bools, Floats, FloatTable, Ints, IntTable
from mipblocks.solve.clock import Clock, Stopped

F = TypeVar("F", bound=Callable[..., Any])

_ENTRY_POINTS: list[tuple[Any, Any]] = []
_TYPES = {
    Floats: numba.float64[::1],
    Ints: numba.int64[::1],
    Bools: numba.boolean[::1],
    NDArray[np.uint32]: numba.uint32[::1],
    FloatTable: numba.float64[:, ::1],
    IntTable: numba.int64[:, ::1],
    float: numba.float64,
    int: numba.int64,
    bool: numba.boolean,
}


@overload
def kernel(target: str) -> Callable[[F], F]: ...
@overload
def kernel(target: F) -> F: ...
def kernel(target: Any) -> Any:
    """Compile on first use, without the GIL, and keep the result on disk.

    ``@kernel("f8(f8[::1], i8)")`` also makes the function an entry point for `load_kernels`. Name
    the exact types that it is called with, since any others are compiled anew.
    """
    if isinstance(target, str):
        return lambda function: _register(_declare(function), target)
    return _declare(target)


def entry(function: F) -> F:
    """An entry point that allocates nothing, with the types of its annotations.

    Without reference counts, a kernel compiles faster and passes arrays for free.
    """
    types = tuple(_numba_type(hint) for name, hint in _hints(function) if name != "return")
    return cast(F, _register(_declare(function, _nrt=False, error_model="numpy"), types))


def allocating_entry(function: F) -> F:
    """An entry point that may make arrays."""
    types = tuple(_numba_type(hint) for name, hint in _hints(function) if name != "return")
    return cast(F, _register(_declare(function, error_model="numpy"), types))


def vectorised(function: F) -> F:
    """An inner kernel whose sums may be reordered."""
    options = {"_nrt": False, "error_model": "numpy", "no_cpython_wrapper": True}
    return cast(F, _declare(function, fastmath={"reassoc", "contract"}, **options))


def inner(function: F) -> F:
    """A kernel that allocates nothing, and that only other kernels may call."""
    return cast(F, _declare(function, _nrt=False, error_model="numpy", no_cpython_wrapper=True))


def inlined(function: F) -> F:
    """An inner kernel so short and hot that passing its arrays would cost more than running it."""
    options = {"_nrt": False, "error_model": "numpy", "no_cpython_wrapper": True}
    return cast(F, _declare(function, forceinline=True, **options))


def load_kernels(clock: Clock, notify: Callable[[str], None]) -> None:
    """Load or compile the entry points of all modules imported so far. May raise `Stopped`."""
    watch, was_collecting = _Watch(clock, notify), gc.isenabled()
    gc.disable()  # the compiler makes millions of objects, which each collection would visit
    try:
        with event.install_listener("numba:run_pass", watch):
            for dispatcher, signature in _ENTRY_POINTS:
                if not dispatcher.overloads:
                    clock.check()
                    dispatcher.compile(signature)
    except _Abort as abort:
        raise Stopped(*abort.args) from None
    finally:
        if was_collecting:
            gc.enable()


class _Abort(BaseException):
    """Numba would take an ordinary exception for a typing error, and remember the failure."""


class _Watch(event.Listener):  # type: ignore[misc]
    """Hears of every compiler pass, and so of nothing when the cache has it all."""

    def __init__(self, clock: Clock, notify: Callable[[str], None]) -> None:
        self.clock, self.say, self.announced = clock, notify, False

    def on_start(self, _: object) -> None:
        if not self.announced:
            self.announced = True
            self.say("Compiling the solver's kernels; later runs load them from the cache")
        try:
            self.clock.check()
        except Stopped as stop:
            raise _Abort(stop.status) from None

    def on_end(self, _: object) -> None:
        pass


class _Cache(caching.FunctionCache):  # type: ignore[misc]
    """Numba's own cache misses edits to callees in other files, and fails on a full disk."""

    def _index_key(self, signature: Any, codegen: Any) -> Any:
        return super()._index_key(signature, codegen), frozenset(_sources(self._py_func))

    def save_overload(self, signature: Any, result: Any) -> None:
        with contextlib.suppress(OSError):
            super().save_overload(signature, result)


def _sources(function: Any) -> set[str]:
    """Digests of the files that define a kernel and all kernels that it calls."""
    used = (function.__globals__.get(name) for name in function.__code__.co_names)
    callees = {value.py_func for value in used if hasattr(value, "py_func")} - {function}
    return {_digest(function.__code__.co_filename)}.union(*map(_sources, callees))


@functools.cache
def _digest(path: str) -> str:
    try:
        return hashlib.sha256(Path(path).read_bytes()).hexdigest()
    except OSError:
        return ""


def _declare(function: Any, **options: object) -> Any:
    dispatcher = numba.njit(nogil=True, no_cfunc_wrapper=True, **options)(function)
    resolve = dispatcher.get_call_template
    # Numba would otherwise compile a callee again for each constant that it is passed.
    dispatcher.get_call_template = lambda args, named: resolve(
        tuple(map(numba.types.unliteral, args)), named
    )
    # Numba tries the package's folder, then the user's cache folder, and then raises.
    with contextlib.suppress(RuntimeError):
        dispatcher._cache = _Cache(function)
    return dispatcher


def _register(dispatcher: Any, signature: Any) -> Any:
    _ENTRY_POINTS.append((dispatcher, signature))
    return dispatcher


def _hints(annotated: Any) -> list[tuple[str, Any]]:
    return list(typing.get_type_hints(annotated).items())


def _numba_type(hint: Any) -> Any:
    if hint in _TYPES:
        return _TYPES[hint]
    fields = [_numba_type(field) for _, field in _hints(hint)]
    return numba.types.BaseTuple.from_types(fields, hint)
