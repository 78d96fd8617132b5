"""Keeps standard output for the answer, and sends progress and warnings to standard error."""

import ctypes
import json
import os
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, redirect_stdout
from typing import Any

import click

from mipblocks.view.words import printable

STDOUT, STDERR = 1, 2


@contextmanager
def stdout_to_stderr() -> Iterator[None]:
    """Divert whatever is printed, also by the solvers' and partitioners' C code."""
    sys.stdout.flush()
    saved = os.dup(STDOUT)
    os.dup2(STDERR, STDOUT)
    try:
        with redirect_stdout(sys.stderr):
            yield
    finally:
        ctypes.CDLL("ucrtbase" if os.name == "nt" else None).fflush(None)
        os.dup2(saved, STDOUT)
        os.close(saved)


def print_json(answer: Mapping[str, Any]) -> None:
    click.echo(json.dumps(answer, allow_nan=False))


def warn(message: str) -> None:
    click.echo(f"mipblocks: warning: {printable(message)}", err=True)
