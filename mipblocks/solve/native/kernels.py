"""Compiled functions: declaring them, and loading them without losing sight of the clock.

Each is compiled on first use, runs without the GIL, and is kept on disk.
"""

import contextlib
import functools
import gc
import hashlib
import pickle
import threading
import typing
from collections.abc import Callable, Iterator
from contextvars import ContextVar
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core import caching, event
from numpy.typing import NDArray

from mipblocks.common.arrays import Bools, Floats, FloatTable, Ints, IntTable
from mipblocks.solve.run.clock import Clock

F = TypeVar("F", bound=Callable[..., Any])

_ENTRY_POINTS: list[tuple[Any, Any]] = []
_WATCH: ContextVar["_Watch | None"] = ContextVar("watch", default=None)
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


def entry(function: F) -> F:
    """A kernel that Python calls, with the types of its annotations. It allocates nothing.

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
    watch = _Watch(clock, notify)
    for dispatcher, signature in _ENTRY_POINTS:
        if not dispatcher.overloads:
            clock.check()
            with _hearing(watch.hear):
                dispatcher.compile(signature)


def load_cached_kernels(clock: Clock) -> None:
    """Load those entry points that need no compiling. May raise `Stopped`."""

    def refuse() -> None:
        raise LookupError

    for dispatcher, signature in _ENTRY_POINTS:
        if not dispatcher.overloads:
            clock.check()
            with contextlib.suppress(LookupError), _hearing(refuse):
                dispatcher.compile(signature)


@contextlib.contextmanager
def compiling_on_demand(clock: Clock, notify: Callable[[str], None]) -> Iterator[None]:
    """In here, a kernel's first call announces the compiler's work, and the clock can stop it."""
    token = _WATCH.set(_Watch(clock, notify))
    try:
        yield
    finally:
        _WATCH.reset(token)


class _Watch:
    def __init__(self, clock: Clock, notify: Callable[[str], None]) -> None:
        self.clock, self._notify, self._announced = clock, notify, False

    def hear(self) -> None:
        if not self._announced:
            self._announced = True
            self._notify("Compiling the kernels that this model needs; later runs reuse them.")
        self.clock.check()


class _Abort(BaseException):
    """Numba would take an ordinary exception for a typing error, and remember the failure."""


class _Passes(event.Listener):  # type: ignore[misc]
    """Hears of this thread's compiler passes, and so of nothing when the cache has it all."""

    def __init__(self, hear: Callable[[], None]) -> None:
        self._hear, self._thread = hear, threading.current_thread()

    def on_start(self, _: object) -> None:
        if threading.current_thread() is self._thread:
            try:
                self._hear()
            except Exception as error:
                raise _Abort(error) from None

    def on_end(self, _: object) -> None:
        pass


@contextlib.contextmanager
def _hearing(hear: Callable[[], None]) -> Iterator[None]:
    """Call ``hear`` before each compiler pass. What it raises ends the compilation."""
    was_collecting = gc.isenabled()
    gc.disable()  # the compiler makes millions of objects, which each collection would visit
    try:
        with event.install_listener("numba:run_pass", _Passes(hear)):
            yield
    except _Abort as abort:
        raise abort.args[0] from None
    finally:
        if was_collecting:
            gc.enable()


class _Cache(caching.FunctionCache):  # type: ignore[misc]
    """Numba's own cache misses edits to callees in other files, and fails on a full disk."""

    def _index_key(self, signature: Any, codegen: Any) -> Any:
        return super()._index_key(signature, codegen), frozenset(_sources(self._py_func))

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            return super().load_overload(signature, context)
        except (AttributeError, ImportError, EOFError, pickle.UnpicklingError):
            # It was cut short, or names a class that an earlier release had.
            with contextlib.suppress(OSError):
                self.flush()
            return None

    def save_overload(self, signature: Any, result: Any) -> None:
        with contextlib.suppress(OSError, AttributeError, ImportError):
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
    compile_for = dispatcher._compile_for_args

    def first_call(*arguments: Any, **named: Any) -> Any:
        if (watch := _WATCH.get()) is None:
            return compile_for(*arguments, **named)
        with watch.clock.timing("kernels"), _hearing(watch.hear):
            return compile_for(*arguments, **named)

    dispatcher._compile_for_args = first_call
    _ENTRY_POINTS.append((dispatcher, signature))
    return dispatcher


def _hints(annotated: Any) -> list[tuple[str, Any]]:
    return list(typing.get_type_hints(annotated).items())


def _numba_type(hint: Any) -> Any:
    if hint in _TYPES:
        return _TYPES[hint]
    fields = [_numba_type(field) for _, field in _hints(hint)]
    return numba.types.BaseTuple.from_types(fields, hint)
