"""Parses DIP's block files: pairs of block and row, or each block with a count and its rows."""

from itertools import islice

import numpy as np

from mipblocks.common.stopping import checked
from mipblocks.formats.decompositions.dec import DecEntry, assign_rows, is_whole
from mipblocks.formats.text import LineError, lines_of, shown
from mipblocks.model import BORDER, Decomposition, Model
from mipblocks.model.names import positions


def parse_dip(text: str, model: Model) -> Decomposition:
    lines = [(n, line.split()) for n, line in enumerate(lines_of(text), 1) if line.strip()]
    if all(is_whole(word) for _, words in checked(lines) for word in words):
        entries = _pairs(lines) if _are_pairs(lines) else _lists(lines)
        entries = [entry._replace(name=str(int(entry.name))) for entry in checked(entries)]
        rows = {str(row): row for row in checked(range(model.n_rows))}
        listed = assign_rows(entries, rows, f"; its {model.n_rows} rows count from 0")
    else:
        listed = assign_rows(_pairs(lines), positions(model.row_names))
    row_block = np.full(model.n_rows, BORDER)
    row_block[list(listed)] = list(listed.values())
    return Decomposition(model, row_block)


def _are_pairs(lines: list[tuple[int, list[str]]]) -> bool:
    """Lists of two rows each look like pairs, but as pairs they would repeat row 2."""
    lists_of_two = len(lines) > 2 and all(words[-1] == "2" for _, words in lines[::2])
    return all(len(words) == 2 for _, words in lines) and not lists_of_two


def _pairs(lines: list[tuple[int, list[str]]]) -> list[DecEntry]:
    for line, words in checked(lines):
        if len(words) < 2 or not is_whole(words[0]):
            raise LineError(line, f"expected a block number and a row, not {shown(words[0])}")
    return [DecEntry(line, " ".join(words[1:]), int(words[0])) for line, words in checked(lines)]


def _lists(lines: list[tuple[int, list[str]]]) -> list[DecEntry]:
    entries = []
    words = checked((line, word) for line, words in lines for word in words)
    for line, block in words:
        count = int(next(words, (line, "1"))[1])
        rows = [DecEntry(at, row, int(block)) for at, row in islice(words, count)]
        if len(rows) < count:
            raise LineError(line, f"the file is cut off within block {block}")
        entries += rows
    return entries
