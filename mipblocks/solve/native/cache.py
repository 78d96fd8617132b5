"""Compiled kernels on disk, one file each, named for everything that went into it.

Numba's own cache misses edits to callees in other files, is not read where it cannot be written,
and keeps an index that two processes can spoil.
"""

import contextlib
import functools
import hashlib
import inspect
import os
import pickle
import sys
import uuid
from collections.abc import Callable, Iterator
from contextvars import ContextVar
from pathlib import Path
from typing import Any

import numba
import numpy as np
from numba.core import caching, compiler, serialize
from numba.core.runtime import rtsys

BESIDE_THE_CODE = Path(__file__).with_name("__pycache__")
CHECK_BYTES = 32

_ONLY_LOADING = ContextVar("only_loading", default=False)


def cache_folders() -> list[Path]:
    """All are read, and the first that allows it is written."""
    if numba.config.CACHE_DIR:
        return [Path(numba.config.CACHE_DIR)]
    home = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    return [BESIDE_THE_CODE, *([Path(home, "mipblocks", "kernels")] if os.path.isabs(home) else [])]


def writable_folder() -> Path | None:
    for folder in cache_folders():
        with contextlib.suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            if os.access(folder, os.W_OK):
                return folder
    return None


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


class KernelCache(caching.NullCache):  # type: ignore[misc]
    """The source is digested at once, since its file may be replaced while the program runs."""

    def __init__(self, function: Any, options: object) -> None:
        self._function = function
        self._source = f"{_digest(function.__code__.co_filename)} {options}"

    def load_overload(self, signature: Any, context: Any) -> Any:
        """Numba would first import all of its compiler, which takes longer than most solves."""
        name = self._file_name(signature, context.codegen())
        for folder in cache_folders():
            with contextlib.suppress(OSError):
                content = (folder / name).read_bytes()
                check, payload = content[:CHECK_BYTES], content[CHECK_BYTES:]
                if check == hashlib.sha256(payload).digest():
                    rtsys.initialize(context)
                    return compiler.CompileResult._rebuild(context, *pickle.loads(payload))
        if _ONLY_LOADING.get():
            raise _NotKept
        return None

    def save_overload(self, signature: Any, result: Any) -> None:
        if result.library.has_dynamic_globals or (folder := writable_folder()) is None:
            return
        payload, draft = serialize.dumps(result._reduce()), folder / f"{uuid.uuid4()}.part"
        try:
            draft.write_bytes(hashlib.sha256(payload).digest() + payload)
            draft.replace(folder / self._file_name(signature, result.codegen))
        except OSError:  # as on a full disk
            with contextlib.suppress(OSError):
                draft.unlink()

    def _file_name(self, signature: Any, codegen: Any) -> str:
        function, arguments = self._function, getattr(signature, "args", signature)
        tools = sys.version_info[:2], numba.__version__, np.__version__, codegen.magic_tuple()
        types = [(str(argument), *_tuples_in(argument)) for argument in arguments]
        key = repr((tools, function.__module__, types, sorted(self.ingredients)))
        return f"{function.__name__}-{hashlib.sha256(key.encode()).hexdigest()[:24]}.kernel"

    @functools.cached_property
    def ingredients(self) -> set[str]:
        """Its source, and the constants, named tuples and kernels that it takes from anywhere."""
        function, found = self._function, {self._source}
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


def _digest(path: str) -> str:
    try:
        return hashlib.sha256(Path(path).read_bytes()).hexdigest()
    except OSError:  # with no source to go by, nothing that was kept can be trusted
        return str(uuid.uuid4())
