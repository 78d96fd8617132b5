"""Writes lines of CSV in which the user's text stays text."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence

from mipblocks.view.words import printable

BYTE_ORDER_MARK = "\ufeff"  # without it, Excel takes UTF-8 for the local code page


def csv_table(headings: Sequence[str], rows: Iterable[Iterable[object]]) -> Iterator[str]:
    yield BYTE_ORDER_MARK + ",".join(headings)
    for row in rows:
        line = io.StringIO()
        csv.writer(line, lineterminator="").writerow(map(_cell, row))
        yield line.getvalue()


def _cell(value: object) -> object:
    """An apostrophe keeps a spreadsheet from taking text for a formula.

    Some spreadsheets split at semicolons whatever the file says, so one follows those too.
    """
    if not isinstance(value, str):
        return value
    pieces = printable(value).split(";")
    return ";".join("'" * piece.lstrip(' "').startswith(tuple("=+-@")) + piece for piece in pieces)
