"""Reads the SOS and INDICATORS sections of MPS."""

from math import isnan

import numpy as np

from mipblocks.common.stopping import checked
from mipblocks.formats.draft import converse
from mipblocks.formats.mps.lines import Lines
from mipblocks.formats.mps.sections import SPACE
from mipblocks.formats.mps.words import Table
from mipblocks.formats.text import LineError, shown, to_number
from mipblocks.model import Model
from mipblocks.model.logic import Indicator, Sos
from mipblocks.model.mip import only_rows

ARROWS = {b"IF": "->", b"FF": "<->", b"FI": "<-"}


def ordered_sets(runs: list[Lines], columns: Table) -> list[Sos]:
    sets: list[tuple[str, int, dict[int, float]]] = []
    for number, words in (line for lines in runs for line in lines):
        if _opens_set(words, columns):
            name = words[2 if len(words) > 2 and words[1].upper() == b"SOS" else 1 % len(words)]
            sets.append((name.decode().replace(SPACE, " "), int(words[0][1:]), {}))
            continue
        if len(words) == 1:
            words = words[0].rsplit(b":", 1)
        if not sets or len(words) not in (2, 3) or isnan(weight := to_number(words[-1])):
            raise LineError(number, "expected S1, S2, or a set's column and its weight")
        if words[-2] not in columns:
            raise LineError(number, f"unknown column {shown(words[-2])}")
        if columns[words[-2]] in sets[-1][2]:
            raise LineError(number, f"column {shown(words[-2])} is in the set twice")
        sets[-1][2][columns[words[-2]]] = weight
    return [Sos.by_weight(name, width, weights.items()) for name, width, weights in checked(sets)]


def _opens_set(words: list[bytes], columns: Table) -> bool:
    """Sets and columns may themselves be called s1."""
    is_member = len(words) in (2, 3) and words[-2] in columns and not isnan(to_number(words[-1]))
    return words[0].upper() in (b"S1", b"S2") and not is_member


def with_indicators(model: Model, runs: list[Lines], rows: Table, columns: Table) -> Model:
    """Move the rows that hold only under a condition from the matrix to the logic."""
    logic, plain, matrix = list(model.logic), np.ones(model.n_rows, bool), model.matrix
    for lines in runs:
        kinds = [word.upper() for word in lines.word(0)]
        opened = np.array([kind in ARROWS for kind in kinds])
        lines.refuse((lines.count != 4) | ~opened, "expected IF, a row, a column and 0 or 1")
        at, switches = lines.look_up(1, rows, "row"), lines.look_up(2, columns, "column")
        lines.refuse(at < 0, "{} is a free row", 1)
        lines.refuse(~np.isin(active := lines.values(3), (0, 1)), "{} is neither 0 nor 1", 3)
        plain[at] = False
        items = zip(kinds, at, switches.tolist(), active, lines.number, strict=True)
        for kind, row, switch, value, number in checked(items):
            entries = slice(*matrix.indptr[row : row + 2])
            terms = tuple(matrix.indices[entries].tolist()), tuple(matrix.data[entries].tolist())
            sides = float(model.row_lower[row]), float(model.row_upper[row])
            item = Indicator(model.row_names[row], switch, bool(value), *terms, *sides)
            if kind != b"FI":
                logic.append(item)
            if kind != b"IF":
                written = f"{kind.decode()} ({ARROWS[kind]})"
                logic.append(converse(item, model.integer, number, written))
    return only_rows(model, plain, logic=tuple(logic))
