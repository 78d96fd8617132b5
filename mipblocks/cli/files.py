"""Checks the output paths before any work is done, and rescues what cannot be written there."""

import os
import shutil
import tempfile
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path

from mipblocks.cli.streams import warn
from mipblocks.common.errors import InputError
from mipblocks.common.events import Listener, Note, Progress
from mipblocks.common.solution import Solution
from mipblocks.formats.output import check_writable
from mipblocks.formats.solutions import write_solution
from mipblocks.formats.text import blaming

WRITING_SHARE, WRITING_SECONDS = 0.05, 0.5  # of a solve's time, and on top of that


class IncumbentWriter:
    """A listener that writes each new incumbent, and then passes the event on.

    Where that would slow the solve, the latest one waits for a later event.
    """

    def __init__(self, path: Path, listener: Listener) -> None:
        self._path, self._listener = path, listener
        self._waiting: Solution | None = None
        self._seconds, self._has_warned = 0.0, False

    def __call__(self, event: Progress | Note) -> None:
        if isinstance(event, Progress):
            self._waiting = event.solution or self._waiting
            if self._waiting and self._seconds <= WRITING_SECONDS + WRITING_SHARE * event.seconds:
                self._write(self._waiting)
        self._listener(event)

    def _write(self, solution: Solution) -> None:
        """A failure must not end the solve, whose last solution may yet be rescued."""
        began, self._waiting = time.perf_counter(), None
        try:
            write_solution(solution.model, solution.x, self._path)
        except InputError as error:
            if not self._has_warned:
                warn(f"{error}; the solve goes on")
            self._has_warned = True
        self._seconds += time.perf_counter() - began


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
