"""Checks the output paths before any work is done, and rescues what cannot be written there."""

import os
import shutil
import tempfile
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path

from mipblocks.common.errors import InputError
from mipblocks.formats.output import check_writable
from mipblocks.formats.text import blaming


def check_outputs(outputs: Iterable[Path | None], inputs: Iterable[Path | None]) -> None:
    kept = [path for path in inputs if path and path.is_file()]
    for output in filter(None, outputs):
        check_writable(output)
        if output.exists() and any(output.samefile(path) for path in kept):
            raise InputError(f"{output}: is an input too, and would be overwritten")


def make_folder(folder: Path) -> None:
    with blaming(folder):
        folder.mkdir(parents=True, exist_ok=True)
    check_writable(folder / "master.mps")


def write_somewhere(write: Callable[[Path], object], path: Path) -> None:
    """For what took long to compute. If ``path`` fails, the error says where it is instead."""
    try:
        write(path)
    except InputError as error:
        for folder in (None, os.curdir, os.path.expanduser("~")):
            with suppress(OSError):
                rescue = Path(tempfile.mkdtemp(prefix="mipblocks-", dir=folder), path.name)
                try:
                    write(rescue)
                except InputError:
                    shutil.rmtree(rescue.parent)
                else:
                    raise InputError(f"{error}; written to {rescue} instead") from None
        raise
