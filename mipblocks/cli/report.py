"""Defines `mipblocks report`, which writes an HTML page about a model."""

from pathlib import Path
from typing import Any

import click

from mipblocks.cli import options
from mipblocks.cli.options import COUNT, PATH
from mipblocks.cli.streams import stdout_to_stderr


@click.command()
@options.model
@click.option("-o", "--output", type=PATH, required=True, metavar="PAGE", help="An HTML file.")
@options.dec
@options.by
@click.option("--top", type=COUNT, default=5, metavar="N", help="Show the best N.")
@options.detector
@options.score
@click.option("--solve", is_flag=True, help="Solve too, and draw the bounds over time.")
@options.method
@options.limit_for_each()
@options.seed
@options.max_size
def report(
    path: Path,
    output: Path,
    dec: Path | None,
    top: int,
    detector: tuple[str, ...],
    score: str,
    solve: bool,
    method: str,
    max_size: int | None,
    **effort: Any,
) -> None:
    """Write one self-contained HTML page about MODEL."""
    from mipblocks import api, formats
    from mipblocks.cli.files import check_outputs, write_somewhere
    from mipblocks.cli.progress import showing_progress
    from mipblocks.cli.report_page import report as page
    from mipblocks.detect import explain
    from mipblocks.formats.output import write_lines

    check_outputs([output], inputs=[path, dec])
    with stdout_to_stderr():
        model = formats.read(path, max_bytes=max_size)
        given = formats.read_decomposition(dec, model) if dec else None
        found = api.decompose(model, detectors=detector or None, score=score, **effort)
        result = None
        if solve:
            with showing_progress() as listener:
                result = api.optimize(model, given, listener=listener, method=method, **effort)
    verdict = f"The first is the one given in {dec.name}." if dec else explain(found)
    shown = [given, *found] if given else found
    lines = [page(path.name, model, shown[:top], verdict, result)]
    write_somewhere(lambda target: write_lines(lines, target), output)
