"""Defines `mipblocks plot`, which draws a model's matrix and its blocks."""

from pathlib import Path
from typing import Any

import click

from mipblocks.cli import options
from mipblocks.cli.options import COUNT, PATH
from mipblocks.cli.streams import stdout_to_stderr, warn
from mipblocks.common.errors import InputError

PICTURE_KINDS = ("png", "svg", "pdf")


@click.command()
@options.model
@click.option(
    "-o", "--output", type=PATH, required=True, metavar="PICTURE", help="A PNG, SVG or PDF file."
)
@options.dec
@options.by
@click.option("--top", type=COUNT, metavar="N", help="Draw a gallery of the best N.")
@options.detector
@options.score
@options.time_limit
@options.seed
@options.max_size
def plot(
    path: Path,
    output: Path,
    dec: Path | None,
    top: int | None,
    detector: tuple[str, ...],
    max_size: int | None,
    **search: Any,
) -> None:
    """Draw the matrix of MODEL as given, and permuted into blocks."""
    from mipblocks import api, formats, view
    from mipblocks.cli.files import check_outputs
    from mipblocks.formats.output import replacing

    kind = output.suffix.lower().removeprefix(".")
    if kind not in PICTURE_KINDS:
        raise InputError(f"{output}: a picture's name must end in .png, .svg or .pdf")
    check_outputs([output], inputs=[path, dec])
    with stdout_to_stderr():
        model = formats.read(path, max_bytes=max_size)
        found = [formats.read_decomposition(dec, model)] if dec else []
        if dec and search["by"] and not top:
            raise InputError("--by and --dec both say where the blocks are: give only one")
        if top or not dec:
            found += api.decompose(model, detectors=detector or None, **search)
    if found:
        figure = api.plot(found[:top] if top else found[0])
    else:
        warn(f"{path}: no decomposition was found, so the matrix is drawn as given")
        figure = view.plot(model)
    with replacing(output) as temporary:
        figure.savefig(temporary, format=kind)
