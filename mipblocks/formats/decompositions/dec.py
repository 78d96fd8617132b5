"""Parses the decomposition files that have keywords: .dec of GCG and SCIP, and .blk of GCG."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Ints
from mipblocks.common.errors import InputError
from mipblocks.common.stopping import checked
from mipblocks.formats.text import LineError, lines_of, shown, warn
from mipblocks.formats.typography import with_plain_spaces
from mipblocks.model import BORDER, LINKING, Decomposition, Model
from mipblocks.model.names import positions

SETTINGS = {"PRESOLVED", "INCOMPLETE", "CONSDEFAULTMASTER", "NBLOCKS"}
NUMBERED = {
    "BLOCK": "either",
    **dict.fromkeys(("BLOCKCONS", "BLOCKCONSS"), "rows"),
    **dict.fromkeys(("BLOCKVAR", "BLOCKVARS"), "columns"),
}
UNNUMBERED = {
    **dict.fromkeys(("MASTERCONS", "MASTERCONSS"), ("rows", BORDER)),
    **dict.fromkeys(("MASTERVAR", "MASTERVARS", "STATICVAR", "STATICVARS"), ("columns", BORDER)),
    **dict.fromkeys(("LINKINGVAR", "LINKINGVARS"), ("columns", LINKING)),
}


class DecEntry(NamedTuple):
    line: int
    name: str
    block: int


def parse_dec(text: str, model: Model, *, prefer_columns: bool) -> Decomposition:
    """``prefer_columns`` decides what BLOCK lists if its names fit rows and columns alike."""
    rows, columns = positions(model.row_names), positions(model.column_names)
    settings, lists = _scan(text, rows, columns)
    either = [entry.name for entry in checked(lists["either"])]
    as_rows, as_columns = (sum(map(names.__contains__, either)) for names in (rows, columns))
    of_columns = as_columns > as_rows or (as_columns == as_rows and prefer_columns)
    lists["columns" if of_columns else "rows"] += lists["either"]
    advice = "; PRESOLVED 1 refers to GCG's own presolved model" * bool(settings.get("PRESOLVED"))
    conditions = {item.name for item in model.logic} - rows.keys()
    row_entries = sorted(entry for entry in checked(lists["rows"]) if entry.name not in conditions)
    listed = assign_rows(row_entries, rows, advice)
    for line, name, _ in checked(lists["columns"]):
        if name not in columns:
            raise LineError(line, f"the model has no column {shown(name)}{advice}")
    stated = np.array([(columns[e.name], e.block) for e in lists["columns"]], int).reshape(-1, 2)
    by_columns = max(listed.values(), default=BORDER) < 0 and bool((stated[:, 1] >= 0).any())
    row_block = _fitting_rows(model, stated) if by_columns else np.full(model.n_rows, BORDER)
    row_block[list(listed)] = list(listed.values())
    open_rows = None
    if settings.get("INCOMPLETE") or settings.get("CONSDEFAULTMASTER") == 0:
        open_rows = row_block == BORDER
        open_rows[list(listed)] = False
    decomposition = Decomposition(model, row_block, open_rows=open_rows)
    if not by_columns:
        _compare_columns(decomposition, row_block, stated)
    return decomposition


def assign_rows(
    entries: list[DecEntry], rows: Mapping[str, int], advice: str = ""
) -> dict[int, int]:
    """The block of each listed row."""
    blocks: dict[int, int] = {}
    for line, name, block in checked(entries):
        if name not in rows:
            raise LineError(line, f"the model has no row {shown(name)}{advice}")
        if rows[name] in blocks:
            twin = f"{name}#2"
            hint = f"; the second row of that name is {shown(twin)}" * (twin in rows)
            raise LineError(line, f"row {shown(name)} is listed twice{hint}")
        blocks[rows[name]] = block
    return blocks


def _scan(
    text: str, rows: Mapping[str, int], columns: Mapping[str, int]
) -> tuple[dict[str, int], dict[str, list[DecEntry]]]:
    settings: dict[str, int] = {}
    lists: defaultdict[str, list[DecEntry]] = defaultdict(list)
    labels: set[int] = set()
    kind, block = "", BORDER
    words = _words(text, rows, columns)
    for line, word, alone in words:
        # A row may be called end or block. The keyword that we write ourselves stays a keyword.
        is_name = word in rows or (kind != "rows" and word in columns)
        if kind and is_name and alone and (word != "MASTERCONSS" or block == BORDER):
            lists[kind].append(DecEntry(line, word, block))
        elif (keyword := word.upper()) in SETTINGS:
            settings[keyword], kind = _argument(keyword, line, words), ""
        elif keyword in NUMBERED:
            kind, block = NUMBERED[keyword], _argument(keyword, line, words)
            labels.add(block)
            if len(labels) > settings.get("NBLOCKS", len(labels)):
                raise LineError(line, f"more blocks than the {settings['NBLOCKS']} of NBLOCKS")
        elif keyword in UNNUMBERED:
            kind, block = UNNUMBERED[keyword]
        elif keyword == "END":
            kind = ""
        elif kind:
            lists[kind].append(DecEntry(line, word, block))
        else:
            raise LineError(line, f"expected a keyword such as NBLOCKS or BLOCK, not {shown(word)}")
    if not labels and not lists and "NBLOCKS" not in settings:
        raise InputError("the file holds no decomposition")
    if len(labels) < settings.get("NBLOCKS", 0) and not settings.get("INCOMPLETE"):
        raise InputError(
            f"NBLOCKS is {settings['NBLOCKS']}, but {len(labels)} follow; is it cut off?"
        )
    return settings, lists


def _words(
    text: str, rows: Mapping[str, int], columns: Mapping[str, int]
) -> Iterator[tuple[int, str, bool]]:
    """Each word with its line, and whether it stands alone. A name may fill a line with spaces."""
    for number, line in enumerate(lines_of(text), 1):
        whole = line.strip()
        if whole not in rows and whole not in columns:
            whole = with_plain_spaces(whole).strip()
            if whole not in rows and whole not in columns:
                whole = whole.partition("\\")[0].rstrip()
        if whole and (whole in rows or whole in columns):
            yield number, whole, True
        else:
            words = whole.split()
            for word in checked(words) if len(words) > 1 else words:
                yield number, word, len(words) == 1


def _argument(keyword: str, line: int, words: Iterator[tuple[int, str, bool]]) -> int:
    line, word, _ = next(words, (line, "", True))
    is_switch = keyword in SETTINGS - {"NBLOCKS"}
    if not is_whole(word) or (is_switch and int(word) > 1):
        wanted = "0 or 1" if is_switch else "a whole number"
        raise LineError(line, f"{keyword} needs {wanted}, not {shown(word)}")
    return int(word)


def is_whole(word: str) -> bool:
    return word.isascii() and word.isdigit() and len(word) < 19


def _fitting_rows(model: Model, stated: Ints) -> Ints:
    """Put each row in the one block that lists all its columns, the linking ones aside."""
    shared = np.zeros(model.n_columns, bool)
    shared[stated[stated[:, 1] == LINKING, 0]] = True
    columns, labels = np.unique(stated[stated[:, 1] >= 0], axis=0).T
    labels, blocks = np.unique(labels, return_inverse=True)
    holds = sparse.csr_array(
        ((~shared[columns]).astype(int), (columns, blocks)), (model.n_columns, len(labels))
    )
    pattern = (model.matrix != 0).astype(int)
    held = (pattern @ holds).tocoo()
    fits = (held.data > 0) & (held.data == (pattern @ ~shared)[held.row])
    row_block = np.full(model.n_rows, BORDER)
    row_block[held.row[fits]] = labels[held.col[fits]]
    row_block[np.bincount(held.row[fits], minlength=model.n_rows) > 1] = BORDER
    return row_block


def _compare_columns(decomposition: Decomposition, labels: Ints, stated: Ints) -> None:
    """Columns follow from the rows here, so say when a file wants them elsewhere."""
    if len(stated) and decomposition.open_rows is None:
        label_of = np.append(np.unique(labels[labels >= 0]), [LINKING, BORDER])
        moved = stated[label_of[decomposition.column_block[stated[:, 0]]] != stated[:, 1], 0]
        if len(moved):
            name = shown(decomposition.model.column_names[moved[0]])
            warn(f"column {name} is placed by its rows, and not where the file lists it")
