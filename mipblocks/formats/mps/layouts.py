"""Rewrites the other layouts of MPS, line for line, as free MPS."""

import re
from collections.abc import Iterator

from mipblocks.formats.mps.sections import KEYWORDS, ROW_SECTIONS, SECTIONS, SPACE
from mipblocks.formats.text import lines_of, stretches
from mipblocks.formats.typography import with_plain_minus, with_plain_spaces

FIXED_LINE = re.compile(r" (..) (.{8})  (.{8})  (.{12})   (.{8})  (.{12}) *")
FIXED_WIDTH = 72  # punched cards kept a sequence number beyond it
WIDE_GAP = re.compile(r"\s{2,}|\t", re.ASCII)
DOLLAR_WORD = re.compile(r"(?<=\s)\$\S*", re.ASCII)
TYPED_SECTIONS = ROW_SECTIONS | {b"BOUNDS", b"INDICATORS"}


def readings(data: bytes) -> Iterator[tuple[bytes, bool]]:
    """The file as free MPS under each reading, and whether a fault in it is worth reporting."""
    yield data, True
    if (fixed := _fixed_as_free(data)) is not None:
        yield fixed, True
    if (bare := _without_remarks(data)) != data:
        yield bare, True
    # Any faulty line passes for one with spaces in a name, and the fault then shows elsewhere.
    if (plain := _with_plain_characters(bare)) != bare:
        yield _aligned_as_free(bare), False  # the typographic characters may belong to names
        yield plain, True
    yield _aligned_as_free(plain), False


def _fixed_as_free(data: bytes) -> bytes | None:
    """Fixed MPS, whose names may hold spaces; None if the file is not that."""
    lines, column = [], ""
    for section, line in _entries(data):
        if section:
            if (fields := fixed_fields(line)) is None:
                return None
            if section == b"COLUMNS" and fields[2]:
                column = fields[1] = fields[1] or column
            line = " " + " ".join(fields)
        lines.append(line)
    return "\n".join(lines).encode()


def fixed_fields(line: str) -> list[str] | None:
    for comment in (14, 39):
        if line[comment : comment + 1] == "$":
            line = line[:comment]
    if match := FIXED_LINE.fullmatch(line[:FIXED_WIDTH].ljust(FIXED_WIDTH)):
        return [field.strip().replace(" ", SPACE) for field in match.groups()]
    return None


def _without_remarks(data: bytes) -> bytes:
    """Cut each line at a ``$`` that starts no name, as in GLPK's ``$ empty column``."""
    if b"$" not in data:
        return data
    lines, names = [], set()
    for section, line in _entries(data):
        if section and "$" in line:
            if section in ROW_SECTIONS or section == b"COLUMNS":
                names.update(line.split()[section in ROW_SECTIONS :][:1])
            starts = (word.start() for word in DOLLAR_WORD.finditer(line) if word[0] not in names)
            line = line[: next(starts, None)]
        lines.append(line)
    return "\n".join(lines).encode()


def _with_plain_characters(data: bytes) -> bytes:
    """Undo what a word processor or a web page did to spaces and minus signs."""
    if data.isascii():
        return data
    return b"".join(
        with_plain_minus(with_plain_spaces(part)).encode() for part in stretches(data.decode())
    )


def _aligned_as_free(data: bytes) -> bytes:
    """CPLEX and SCIP write spaces in names of any length, and two or more between fields."""
    lines = []
    for section, line in _entries(data):
        if section:
            typed = section in TYPED_SECTIONS or (section == b"SOS" and line[1:3] in ("S1", "S2"))
            line = line.strip(" \t")
            fields = WIDE_GAP.split(line.replace(" ", "  ", 1) if typed else line)
            line = " " + " ".join(field.replace(" ", SPACE) for field in fields)
        lines.append(line)
    return "\n".join(lines).encode()


def _entries(data: bytes) -> Iterator[tuple[bytes, str]]:
    """Each line with its section, which is empty for a header, a comment or a blank line."""
    section = b""
    for line in lines_of(data.decode()):
        if line.startswith("*") or not line.strip():
            yield b"", line
        elif line[0] not in " \t" and (keyword := line.split()[0].upper().encode()) in KEYWORDS:
            section = keyword if keyword in SECTIONS else b""
            yield b"", line
        else:
            yield section, line
