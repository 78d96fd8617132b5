"""Runs the command line. Subcommands import the library late, so that `--help` is quick."""

import atexit
import gc
import os
import sys
import threading
import warnings
from collections.abc import Sequence
from typing import NoReturn

import click

from mipblocks.batch.threads import ONE_THREAD
from mipblocks.cli.answers.conflict import conflict
from mipblocks.cli.batch import batch
from mipblocks.cli.compare import compare
from mipblocks.cli.compile import compile_kernels
from mipblocks.cli.detect import detect
from mipblocks.cli.example import example
from mipblocks.cli.plot import plot
from mipblocks.cli.report import report
from mipblocks.cli.solve import solve
from mipblocks.cli.streams import warn
from mipblocks.common.errors import InputError
from mipblocks.common.version import VERSION
from mipblocks.view.words import printable

BAD_INPUT = 2
INTERRUPTED = 130


@click.group(
    commands=[example, detect, plot, report, solve, conflict, compare, batch, compile_kernels],
    context_settings={"show_default": True, "help_option_names": ["-h", "--help"]},
)
@click.version_option(VERSION)
def mipblocks() -> None:
    """Find the block structure of a mixed-integer program and solve it by branch-and-price."""


def main(arguments: Sequence[str] | None = None) -> NoReturn:
    """Run the command and exit."""
    os.environ.update(ONE_THREAD)
    # Loading the libraries makes many objects that live to the end, and collecting visits them all.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
    try:
        if "-AMPL" in (sys.argv if arguments is None else arguments):
            raise InputError("to solve from Pyomo, first import mipblocks.interfaces.pyomo")
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: warn(str(message))
            status = mipblocks.main(arguments, prog_name="mipblocks", standalone_mode=False)
    except click.exceptions.NoArgsIsHelpError as error:
        error.show()
        status = BAD_INPUT
    except click.ClickException as error:
        status = _refuse(" ".join(error.format_message().split()))
    except InputError as error:
        status = _refuse(str(error))
    except MemoryError:
        status = _refuse("not enough memory")
    except click.Abort:
        status = INTERRUPTED
    if arguments is None:  # otherwise the process is the caller's
        _leave_busy_threads(status or 0)
    sys.exit(status or 0)


def _leave_busy_threads(status: int) -> None:
    """Python would wait for a solver's thread that ignores the stop, though the answer is out."""
    if sum(not thread.daemon for thread in threading.enumerate()) > 1:
        sys.stdout.flush()
        sys.stderr.flush()
        os._exit(status)


def _refuse(reason: str) -> int:
    click.echo(f"mipblocks: error: {printable(reason)}", err=True)
    return BAD_INPUT
