"""`mipblocks conflict`."""

from contextlib import nullcontext
from pathlib import Path
from typing import Any

import click

from mipblocks.cli import options
from mipblocks.cli.options import PATH
from mipblocks.cli.streams import print_json, stdout_to_stderr, warn
from mipblocks.solve.run.clock import user_waiting


def _weighted(_context: object, _option: object, given: tuple[str, ...]) -> dict[str, float]:
    """An equals sign that no number follows is part of the name, as in ``cap[day=3]``."""
    weights = {}
    for text in given:
        name, _, weight = text.rpartition("=")
        try:
            weights[name or text] = float(weight) if name else 1.0
        except ValueError:
            weights[text] = 1.0
    return weights


@click.command()
@options.model
@options.dec
@options.by
@click.option(
    "--relax",
    multiple=True,
    callback=_weighted,
    metavar="FAMILY[=WEIGHT]",
    help="Instead, move this family's limits by as little as will do (repeatable).",
)
@click.option(
    "--write", type=PATH, metavar="FILE", help="Write the conflict, or the relaxed model, as MPS."
)
@options.time_limit
@options.seed
@options.max_size
@options.as_json
def conflict(
    path: Path,
    dec: Path | None,
    relax: dict[str, float],
    write: Path | None,
    max_size: int | None,
    as_json: bool,
    **chosen: Any,
) -> None:
    """Say why MODEL is infeasible. Ctrl-C keeps the smallest conflict so far."""
    with user_waiting():
        from mipblocks import api, formats
        from mipblocks.cli.files import check_outputs, write_somewhere
        from mipblocks.cli.progress import plain_lines, showing_progress

        check_outputs([write], inputs=[path, dec])
        progress = showing_progress() if relax else nullcontext(plain_lines())
        with stdout_to_stderr(), progress as listener:
            model = formats.read(path, max_bytes=max_size)
            found = (
                api.relax(model, relax, dec, listener=listener, **chosen)
                if relax
                else api.conflict(model, dec, listener=listener, **chosen)
            )
    try:
        if write and found.model is not None:
            write_somewhere(found.write, write)
        elif write:
            warn(f"{write}: not written, as there is no {'relaxed model' if relax else 'conflict'}")
    finally:
        if as_json:
            print_json(found.as_dict())
        else:
            click.echo(str(found))
