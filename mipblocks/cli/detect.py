"""Defines `mipblocks detect`, which lists a model's decompositions."""

import time
from pathlib import Path
from typing import Any

import click

from mipblocks.cli import options
from mipblocks.cli.options import COUNT, PATH
from mipblocks.cli.streams import print_json, stdout_to_stderr, warn
from mipblocks.view.words import printable, size

TABLE_ROWS = 5


@click.command()
@options.model
@click.option("--write-dec", type=PATH, metavar="FILE", help="Write the best decomposition.")
@click.option("--dec", type=PATH, metavar="FILE", help="Complete this partial decomposition.")
@options.by
@options.detector
@options.score
@click.option(
    "--top",
    type=COUNT,
    metavar="N",
    help=f"Show the best N.  [default: {TABLE_ROWS}; all with --json]",
)
@click.option("--blocks", type=COUNT, metavar="K", help="Partition into K blocks.")
@click.option("--block-rows", type=COUNT, metavar="M", help="Cut a staircase every M rows.")
@click.option("--probe", is_flag=True, help="Re-rank the best few by their root bounds.")
@options.time_limit
@options.seed
@options.max_size
@options.as_json
def detect(
    path: Path,
    write_dec: Path | None,
    dec: Path | None,
    detector: tuple[str, ...],
    top: int | None,
    probe: bool,
    time_limit: float | None,
    seed: int,
    max_size: int | None,
    as_json: bool,
    **search: Any,
) -> None:
    """List the decompositions of MODEL, best first."""
    from mipblocks import api, formats
    from mipblocks.cli import ranking
    from mipblocks.cli.files import check_outputs

    check_outputs([write_dec], inputs=[path])
    started = time.monotonic()

    def remaining(share: float = 1.0) -> float | None:
        spent = time.monotonic() - started
        return None if time_limit is None else share * max(0.0, time_limit - spent)

    with stdout_to_stderr():
        model = formats.read(path, max_bytes=max_size)
        partial = formats.read_decomposition(dec, model) if dec else None
        search |= {"detectors": detector or None, "time_limit": remaining(0.5 if probe else 1.0)}
        found = api.decompose(model, partial=partial, seed=seed, **search)
        probes = api.probe(found, time_limit=remaining(), seed=seed) if probe and found else []
        found = ranking.probed_first(found, probes)
        seconds = time.monotonic() - started
    if write_dec and found:
        formats.write_decomposition(found[0], write_dec)
    elif write_dec:
        warn(f"{write_dec}: not written, as no decomposition was found")
    if as_json:
        listed = ranking.entries(found[:top], probes)
        words = api.describe(found[0]) if found else None
        ranked = {"seconds": seconds, "description": words, "decompositions": listed}
        print_json(ranked | ranking.model_entries(model))
    else:
        click.echo(f"{printable(path.name)}: {size(model)}")
        ranking.show(model, found, probes, top or TABLE_ROWS, seconds)
