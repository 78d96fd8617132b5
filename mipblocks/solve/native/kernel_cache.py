"""Keeps a kernel's compiled code on disk, in a file named for everything that went into it.

Numba's own cache misses edits to callees in other files, is not read where it cannot be written,
and keeps an index that two processes can spoil. This one takes its place, by way of numba's private
functions. If those fail, the kernel is compiled as if it had never been kept.
"""

import functools
import hashlib
import inspect
import marshal
import pickle
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from contextvars import ContextVar
from typing import Any

import llvmlite
import numba
import numpy as np

from mipblocks.solve.native import cache

# Numba's settings that change the code. Those that name the processor come from its generator.
CODE_SETTINGS = (
    *("OPT", "LOOP_VECTORIZE", "SLP_VECTORIZE", "ENABLE_AVX", "USING_SVML"),
    *("LLVM_REFPRUNE_PASS", "LLVM_REFPRUNE_FLAGS", "BOUNDSCHECK", "FULL_TRACEBACKS"),
    *("DEBUGINFO_DEFAULT", "EXTEND_VARIABLE_LIFETIMES", "ENABLE_PROFILING"),
    *("DEBUG_JIT", "DEBUG_NRT", "DEBUG_NRT_STACK_LIMIT"),
)
UNFIT_NUMBA = f"numba {numba.__version__} lacks a function that the cache needs"

_ONLY_LOADING = ContextVar("only_loading", default=False)


def without_compiling(attempt: Callable[[], Any]) -> Any:
    """What the attempt returns, or None if it needs a kernel that is not on disk."""
    token = _ONLY_LOADING.set(True)
    try:
        return attempt()
    except _NotKept:
        return None
    finally:
        _ONLY_LOADING.reset(token)


class _NotKept(Exception):
    pass


class KernelCache:
    """The source is digested at once, since its file may be replaced while the program runs."""

    def __init__(self, function: Any, options: object, replaced: object) -> None:
        self._function, self._replaced = function, replaced
        self._digest, self._options = _digest(function.__globals__), str(options)
        self._load_failure: str | None = None
        self._save_failure: str | None = None

    @property
    def failure(self) -> str | None:
        """Why what is compiled now will not serve a later run."""
        return self._save_failure or self._load_failure

    def __getattr__(self, name: str) -> Any:
        """Numba's idle cache answers whatever else a dispatcher asks."""
        return getattr(object.__getattribute__(self, "_replaced"), name)

    def load_overload(self, signature: Any, context: Any) -> Any:
        """Numba would first import all of its compiler, which takes longer than most solves."""
        try:
            from numba.core.compiler import CompileResult
            from numba.core.runtime import rtsys

            initialize, rebuild = rtsys.initialize, CompileResult._rebuild
            if payload := cache.read(self._file_name(signature, context.codegen())):
                initialize(context)
                return rebuild(context, *pickle.loads(payload))
        except Exception as error:
            self._load_failure = f"{UNFIT_NUMBA} ({error})"
        if _ONLY_LOADING.get():
            raise _NotKept
        return None

    def save_overload(self, signature: Any, result: Any) -> None:
        try:
            self._save_failure = self._save(signature, result)
        except OSError as error:  # as on a full disk
            self._save_failure = error.strerror or str(error)
        except Exception as error:
            self._save_failure = f"{UNFIT_NUMBA} ({error})"

    def _save(self, signature: Any, result: Any) -> str | None:
        from numba.core.serialize import dumps

        if None in self.ingredients:
            return "its source cannot be read"
        if result.library.has_dynamic_globals:
            return "it holds addresses of this process"
        cache.write(self._file_name(signature, result.codegen), dumps(result._reduce()))
        cache.remove_unused(self._function.__name__)
        return None

    def _file_name(self, signature: Any, codegen: Any) -> str:
        function, arguments = self._function, getattr(signature, "args", signature)
        tools = sys.version_info[:2], numba.__version__, llvmlite.__version__, np.__version__
        settings = sys.flags.optimize, [getattr(numba.config, name, None) for name in CODE_SETTINGS]
        types = [(str(argument), *_tuples_in(argument)) for argument in arguments]
        source = function.__module__, sorted(map(str, self.ingredients))
        key = repr((tools, settings, codegen.magic_tuple(), types, source))
        return f"{function.__name__}-{hashlib.sha256(key.encode()).hexdigest()[:24]}.kernel"

    @functools.cached_property
    def ingredients(self) -> set[str | None]:
        """Its source, and the constants, named tuples and kernels that it takes from anywhere.

        None stands for a source that is unknown.
        """
        function, found = self._function, {self._digest and f"{self._digest} {self._options}"}
        for name in function.__code__.co_names:
            value = function.__globals__.get(name)
            if isinstance(callee := getattr(value, "_cache", None), KernelCache):
                found |= set() if callee is self else callee.ingredients
            elif isinstance(value, int | float | tuple | np.generic):
                found.add(f"{name} = {value!r}")
            elif inspect.isclass(value):
                found.add(f"{name}{getattr(value, '_fields', '')}")
        return found


def _tuples_in(kind: Any) -> Iterator[Any]:
    if named := getattr(kind, "instance_class", None):
        yield named.__module__, getattr(named, "_fields", None)
    for part in getattr(kind, "types", ()):
        yield from _tuples_in(part)


def _digest(module: dict[str, Any]) -> str | None:
    """Of a module's file, which may be in a zip file, or else of its frozen bytecode."""
    loader: Any = module.get("__loader__")
    with suppress(AttributeError, KeyError, OSError):
        return hashlib.sha256(loader.get_data(module["__file__"])).hexdigest()
    with suppress(AttributeError, ImportError, OSError):
        if code := loader.get_code(module["__name__"]):
            return hashlib.sha256(marshal.dumps(code, 2)).hexdigest()  # later formats vary by run
    return None
