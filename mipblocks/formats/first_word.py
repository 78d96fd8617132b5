"""Tells MPS from LP by how a file starts."""

import re

from mipblocks.formats.text import LineError, line_at, shown
from mipblocks.formats.typography import with_plain_spaces

FIRST_LINES = re.compile(rb"^[ \t]*+[^\s*].{0,1000}", re.MULTILINE)
MPS_START = re.compile(r"name|rows|objsense?|objname", re.IGNORECASE)
LP_START = re.compile(
    r"(\\|/[*/]|#).*|(min|max)(imi[sz]e|imum)?([\\:].*)?|subject|such|s\.?t\.?", re.IGNORECASE
)


def is_lp(data: bytes) -> bool:
    """False for MPS. A file that is neither is refused."""
    word, position = _first_word(data)
    if not word or MPS_START.fullmatch(word):
        return False
    if LP_START.fullmatch(word):
        return True
    cause = f"not an MPS or LP model: it starts with {shown(word)}"
    raise LineError(line_at(data, position), cause)


def _first_word(data: bytes) -> tuple[str, int]:
    """The first word outside the comments of MPS, and where its line starts."""
    for line in FIRST_LINES.finditer(data):
        if words := with_plain_spaces(line[0].decode(errors="ignore")).split():
            return words[0], line.start()
    return "", 0
