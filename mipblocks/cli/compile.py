"""Defines `mipblocks compile`, which prepares every kernel ahead of the first solve."""

import os
import time

import click

from mipblocks.cli.options import COUNT
from mipblocks.common.errors import InputError
from mipblocks.view.words import printable

MOST_JOBS = 4  # a few large kernels set the pace


@click.command("compile")
@click.option(
    "--jobs", type=COUNT, metavar="N", help=f"Processes.  [default: the cores, up to {MOST_JOBS}]"
)
def compile_kernels(jobs: int | None) -> None:
    """Compile every kernel now, so that no solve has to. For images and clusters."""
    from mipblocks.solve.native.cache import cache_folders, writable_folder
    from mipblocks.solve.native.preparing import compile_all, kernel_names

    if (folder := writable_folder()) is None:
        tried = " or ".join(map(str, cache_folders()))
        advice = "set NUMBA_CACHE_DIR to a folder that only you can write to"
        raise InputError(f"cannot keep kernels in {tried}; {advice}")
    begin, total = time.monotonic(), len(kernel_names())
    for done, name in enumerate(compile_all(jobs or min(os.cpu_count() or 1, MOST_JOBS)), 1):
        click.echo(f"[{done}/{total}] {name}", err=True)
    click.echo(
        printable(f"{total} kernels are ready in {folder} ({time.monotonic() - begin:.0f} s).")
    )
