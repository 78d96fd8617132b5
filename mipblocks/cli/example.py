"""Defines `mipblocks example`, which writes a model for a first run."""

import gzip
from pathlib import Path

import click

from mipblocks.cli.options import PATH
from mipblocks.common.errors import InputError
from mipblocks.view.words import printable

PACKED = "example.mps.gz"  # from examples/generators.py


@click.command()
@click.argument("path", metavar="[FILE]", type=PATH, default="example.mps")
def example(path: Path) -> None:
    """Write a bin-packing model that MIP solvers find hard, to FILE or example.mps."""
    from importlib import resources

    from mipblocks.formats.output import write_lines
    from mipblocks.formats.text import blaming

    content = gzip.decompress(resources.files("mipblocks.cli").joinpath(PACKED).read_bytes())
    with blaming(path):
        if path.is_file() and path.read_bytes() != content:
            raise InputError("exists already; give another name")
    write_lines(content.decode().splitlines(), path)
    click.echo(f"Wrote {printable(str(path))}: 120 items to pack into the fewest bins.", err=True)
