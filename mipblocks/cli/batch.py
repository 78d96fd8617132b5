"""Defines `mipblocks batch`, which detects and solves every model under a folder."""

import signal
from pathlib import Path
from typing import Any

import click

from mipblocks.cli import options
from mipblocks.cli.options import COUNT, PATH
from mipblocks.view.words import count, printable


@click.command()
@click.argument("folder", type=PATH)
@click.option("--out", type=PATH, required=True, metavar="DIR", help="The folder for the results.")
@click.option("--solve", is_flag=True, help="Solve each model too.")
@click.option(
    "--jobs", type=COUNT, metavar="N", help="Models at a time.  [default: one for each core]"
)
@options.scheduler
@options.score
@options.method
@options.limit_for_each(default="60")
@options.seed
@options.max_size
@click.option(
    "--max-memory", type=options.size, metavar="SIZE", help="Memory for each model (on Linux)."
)
def batch(folder: Path, out: Path, jobs: int | None, scheduler: str | None, **chosen: Any) -> None:
    """Detect, and optionally solve, every model under FOLDER. Run it again to resume."""
    from mipblocks.batch.collection import Collection
    from mipblocks.batch.task import BatchTask
    from mipblocks.batch.workers import cluster_workers, local_workers, run
    from mipblocks.cli.progress import showing_models

    collection, task = Collection(folder, out), BatchTask(**chosen)
    total, waiting = len(collection.entries), collection.unfinished(task)
    previous = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        with (
            cluster_workers(scheduler, jobs) if scheduler else local_workers(jobs) as workers,
            showing_models(total - len(waiting), total) as show,
        ):
            for record in run(waiting, task, workers):
                show(record)
    finally:
        signal.signal(signal.SIGTERM, previous)
        records = collection.summarise()
    failed = sum(record["status"] == "failed" for record in records)
    click.echo(
        f"{count(total, 'model')}: {total - failed} done, {failed} failed, "
        f"{total - len(waiting)} kept from before. See {printable(str(out / 'index.html'))}"
    )
