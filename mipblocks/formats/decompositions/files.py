"""Reads a decomposition file, whose dialect is told by its content, and writes one."""

import re
from pathlib import Path

import numpy as np

from mipblocks.formats.decompositions.dec import NUMBERED, SETTINGS, UNNUMBERED, is_whole, parse_dec
from mipblocks.formats.decompositions.dip import parse_dip
from mipblocks.formats.encodings import encoding_of
from mipblocks.formats.output import write_lines
from mipblocks.formats.text import FilePath, parse_beside, shown, warn
from mipblocks.model import BORDER, Decomposition, Model
from mipblocks.model.names import distinct

KEYWORDS = {*SETTINGS, *NUMBERED, *UNNUMBERED}
SCIP_PREFIXES = ("BLOCK", "NBLOCKS", "MASTERCONSS")  # a keyword to SCIP, unless indented
UNREADABLE = re.compile(r"^\.?\d|[-+:<>=\s\\]")


def read_decomposition(path: FilePath, model: Model) -> Decomposition:
    """Read a .dec file of GCG or SCIP, a .blk file of GCG or a .block file of DIP."""

    def parse(text: str) -> Decomposition:
        if any(map(is_whole, text.split(maxsplit=1)[:1])):
            return parse_dip(text, model)
        return parse_dec(text, model, prefer_columns=".blk" in Path(path).name.lower())

    return parse_beside(path, model.encoding, parse)


def write_decomposition(decomposition: Decomposition, path: FilePath) -> None:
    """Write a .dec file that GCG and SCIP both read; warn of names that GCG cannot."""
    names, open_rows = distinct(decomposition.model.row_names), decomposition.open_rows
    if odd := [name for name in names if UNREADABLE.search(name) or name.upper() in KEYWORDS]:
        warn(f"GCG cannot read back row names such as {shown(odd[0])}")
    sections = [[f"BLOCK {block + 1}"] for block in range(decomposition.blocks)] + [["MASTERCONSS"]]
    names = [f" {name}" if name.startswith(SCIP_PREFIXES) else name for name in names]
    partial = open_rows is not None and open_rows.any()
    listed = np.arange(len(names)) if open_rows is None else np.flatnonzero(~open_rows)
    for row, block in zip(listed.tolist(), decomposition.row_block[listed].tolist(), strict=True):
        sections[-1 if block == BORDER else block].append(names[row])
    head = ["INCOMPLETE", "1"] if partial else []
    head += ["PRESOLVED", "0", "NBLOCKS", str(decomposition.blocks)]
    lines = [*head, *(line for section in sections for line in section)]
    write_lines(lines, path, encoding_of(decomposition.model))
