"""Writes a file so that a failure leaves the old one whole."""

import importlib
import os
import shutil
import sys
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import islice
from pathlib import Path

from mipblocks.common.errors import InputError
from mipblocks.formats.encodings import UTF_8, encoded
from mipblocks.formats.text import FilePath, blaming
from mipblocks.model.mip import Encoding

PACKERS = {".gz": "gzip", ".bz2": "bz2", ".xz": "lzma"}
LINES_AT_ONCE = 4096  # are encoded and packed


def check_writable(path: FilePath) -> None:
    """Raise `InputError` now if writing ``path`` later would fail."""
    with blaming(path):
        if not os.fspath(path):
            raise InputError("the path to write is empty")
        target = Path(os.path.realpath(path))
        if target.is_dir() or os.fspath(path).endswith(("/", os.sep)):
            raise InputError("is a folder, not a file")
        if _standard_stream(path) is not None:
            return
        try:
            os.stat(path)
        except FileNotFoundError:
            if not target.parent.is_dir():
                raise InputError(f"the folder {target.parent} does not exist") from None
            path = target.parent
        if not os.access(path, os.W_OK):
            raise InputError("no permission to write there")


def is_replaceable(path: FilePath) -> bool:
    """Whether it can be written again and again, and a reader always finds it whole."""
    target = Path(os.path.realpath(path))
    special = _standard_stream(path) is not None or (os.path.exists(path) and not target.is_file())
    return not special and os.access(target.parent, os.W_OK)


@contextmanager
def replacing(path: FilePath) -> Iterator[Path]:
    """Yield a path with the same file name; what is written there then replaces ``path``.

    The replacement is atomic, follows symbolic links and keeps permissions. What cannot be
    replaced (a device, a pipe, a file in a read-only folder) gets a copy of the finished file.
    """
    check_writable(path)
    target = Path(os.path.realpath(path))
    stream = _standard_stream(path)
    atomic = is_replaceable(path)
    with (
        blaming(path, (OSError,)),
        tempfile.TemporaryDirectory(prefix=".", dir=target.parent if atomic else None) as folder,
    ):
        temporary = Path(folder, Path(path).name)
        temporary.touch()
        yield temporary
        if atomic:
            if target.exists():
                shutil.copymode(target, temporary)
            temporary.replace(target)
            return
        if stream is not None:
            (sys.stdout if stream == 1 else sys.stderr).flush()
        with temporary.open("rb") as source, open(stream or path, "wb", closefd=not stream) as sink:
            shutil.copyfileobj(source, sink)


def write_lines(lines: Iterable[str], path: FilePath, encoding: Encoding = UTF_8) -> None:
    """Write text, packed if the name ends in .gz, .bz2 or .xz."""
    packer = importlib.import_module(PACKERS.get(Path(path).suffix.lower(), "io"))
    with replacing(path) as temporary, packer.open(temporary, "wb") as file:
        remaining = iter(lines)
        while run := list(islice(remaining, LINES_AT_ONCE)):
            file.write(encoded("\n".join([*run, ""]), encoding))


def _standard_stream(path: FilePath) -> int | None:
    """The descriptor of standard output or error if ``path`` is one: reopening would empty it."""
    for descriptor in (1, 2):
        with suppress(OSError):
            if os.path.samestat(os.stat(path), os.fstat(descriptor)):
                return descriptor
    return None
