"""Decomposition files."""

import re
import warnings

import numpy as np

from mipblocks.decomposition import BORDER, Decomposition
from mipblocks.formats.names import distinct, positions
from mipblocks.formats.output import write_lines
from mipblocks.formats.text import FilePath, LineError, blaming, load, shown
from mipblocks.model import Model


def read_decomposition(path: FilePath, model: Model) -> Decomposition:
    rows = positions(model.row_names)
    row_block = np.full(model.n_rows, BORDER)
    block = None
    with blaming(path):
        for number, line in enumerate(load(path).decode().split("\n"), 1):
            line = line.strip()
            if line.startswith("BLOCK "):
                block = int(line.split()[1])
            elif line == "MASTERCONSS":
                block = BORDER
            elif line and block is not None:
                if line not in rows:
                    raise LineError(number, f"the model has no row {shown(line)}")
                row_block[rows[line]] = block
    return Decomposition(model, row_block)


def write_decomposition(decomposition: Decomposition, path: FilePath) -> None:
    names = distinct(decomposition.model.row_names)
    if odd := [name for name in names if re.search(r"^\d|[-+:<>=\s]", name)]:
        warnings.warn(f"GCG cannot read back row names such as {shown(odd[0])}", stacklevel=2)
    lines = ["PRESOLVED", "0", "NBLOCKS", str(decomposition.blocks)]
    for block in [*range(decomposition.blocks), BORDER]:
        lines.append("MASTERCONSS" if block == BORDER else f"BLOCK {block + 1}")
        lines += [names[row] for row in np.flatnonzero(decomposition.row_block == block)]
    write_lines(lines, path)
