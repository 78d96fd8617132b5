"""Declares compiled functions, and loads them without losing sight of the clock.

Each is compiled on first use, runs without the GIL, and is kept on disk. Whichever of numba's
private options and hooks is missing is done without, at some cost in time.
"""

import contextlib
import sys
import threading
import typing
from collections.abc import Callable, Iterator
from contextvars import ContextVar
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core import event
from numpy.typing import NDArray

from mipblocks.common.arrays import Bools, Floats, FloatTable, Ints, IntTable
from mipblocks.common.caching import without_collecting
from mipblocks.solve.native.jit_switch import jit_enabled
from mipblocks.solve.native.kernel_cache import UNFIT_NUMBA, KernelCache, without_compiling
from mipblocks.solve.native.records import Records, layout_of
from mipblocks.solve.run.clock import Clock

F = TypeVar("F", bound=Callable[..., Any])

ENTRY_POINTS: dict[str, Any] = {}  # of the modules imported so far
_WATCH: ContextVar[tuple[Clock, Callable[[str], None]] | None] = ContextVar("watch", default=None)
REORDERING = {"reassoc": True, "contract": True}
INNER = {"_nrt": False, "error_model": "numpy", "no_cpython_wrapper": True}
PRIVATE_OPTIONS = ("_nrt", "no_cpython_wrapper", "no_cfunc_wrapper")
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
    return cast(F, _register(_declare(function, _nrt=False, error_model="numpy")))


def allocating_entry(function: F) -> F:
    """An entry point that may make arrays."""
    return cast(F, _register(_declare(function, error_model="numpy")))


def vectorised(function: F) -> F:
    """An inner kernel whose sums may be reordered."""
    return cast(F, _declare(function, fastmath=REORDERING, **INNER))


def inner(function: F) -> F:
    """A kernel that allocates nothing, and that only other kernels may call."""
    return cast(F, _declare(function, **INNER))


def inlined(function: F) -> F:
    """An inner kernel so short and hot that passing its arrays would cost more than running it."""
    return cast(F, _declare(function, forceinline=True, **INNER))


def load_entry_point(name: str) -> bool:
    """Whether it was on disk."""
    dispatcher = ENTRY_POINTS[name]
    return _loaded(dispatcher, lambda: _compile_as_annotated(dispatcher)) is not None


def why_not_kept(name: str) -> str | None:
    """The reason, if a later run will not find an entry point that this one compiles."""
    return UNFIT_NUMBA if (kept := _cache_of(ENTRY_POINTS[name])) is None else kept.failure


def compile_entry_point(name: str) -> None:
    with _hearing(lambda: None):
        _compile_as_annotated(ENTRY_POINTS[name])


@contextlib.contextmanager
def compiling_on_demand(clock: Clock, notify: Callable[[str], None]) -> Iterator[None]:
    """In here the clock can stop the compiler, and ``notify`` hears each kernel's name before."""
    token = _WATCH.set((clock, notify))
    try:
        yield
    finally:
        _WATCH.reset(token)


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
    try:
        with without_collecting(), event.install_listener("numba:run_pass", _Passes(hear)):
            yield
    except _Abort as abort:
        raise abort.args[0] from None


def _declare(function: Any, **options: object) -> Any:
    options = _known({"nogil": True, "no_cfunc_wrapper": True, **options})
    with jit_enabled:
        dispatcher = numba.njit(**options)(function)
    if resolve := getattr(dispatcher, "get_call_template", None):
        # Numba would otherwise compile a callee again for each constant that it is passed.
        dispatcher.get_call_template = lambda args, named: resolve(
            tuple(map(numba.types.unliteral, args)), named
        )
    if hasattr(dispatcher, "_cache"):
        dispatcher._cache = KernelCache(function, options, replaced=dispatcher._cache)
    return dispatcher


def _known(options: dict[str, object]) -> dict[str, object]:
    offered = getattr(sys.modules.get("numba.core.cpu"), "CPUTargetOptions", None)
    missing = [name for name in PRIVATE_OPTIONS if not hasattr(offered, name)]
    return {name: value for name, value in options.items() if name not in missing}


def _cache_of(dispatcher: Any) -> KernelCache | None:
    kept = getattr(dispatcher, "_cache", None)
    return kept if isinstance(kept, KernelCache) else None


def _loaded(dispatcher: Any, attempt: Callable[[], Any]) -> Any:
    return None if _cache_of(dispatcher) is None else without_compiling(attempt)


def _register(dispatcher: Any) -> Any:
    function = dispatcher.py_func
    name = f"{function.__module__.removeprefix('mipblocks.solve.')}.{function.__name__}"
    ENTRY_POINTS[name] = dispatcher
    if hasattr(dispatcher, "_compile_for_args"):
        _watch_first_call(dispatcher, name)
    return dispatcher


def _watch_first_call(dispatcher: Any, name: str) -> None:
    compile_for = dispatcher._compile_for_args

    def first_call(*arguments: Any) -> Any:
        if (watch := _WATCH.get()) is None:
            return compile_for(*arguments)
        clock, notify = watch
        with clock.timing("loading"):
            if (loaded := _loaded(dispatcher, lambda: compile_for(*arguments))) is not None:
                return loaded
        with clock.timing("kernels"):
            notify(name)
            with _hearing(clock.check):
                return compile_for(*arguments)

    dispatcher._compile_for_args = first_call


def _compile_as_annotated(dispatcher: Any) -> Any:
    hints = (hint for argument, hint in _hints(dispatcher.py_func) if argument != "return")
    return dispatcher.compile(tuple(map(_numba_type, hints)))


def _hints(annotated: Any) -> list[tuple[str, Any]]:
    return list(typing.get_type_hints(annotated).items())


def _numba_type(hint: Any) -> Any:
    if hint in _TYPES:
        return _TYPES[hint]
    if typing.get_origin(hint) is Records:
        return numba.from_dtype(layout_of(*typing.get_args(hint)))[::1]
    fields = [_numba_type(field) for _, field in _hints(hint)]
    return numba.types.BaseTuple.from_types(fields, hint)
