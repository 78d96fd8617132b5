"""Splits an MPS file into its sections."""

from collections.abc import Iterator
from math import isnan

import numpy as np

from mipblocks.formats.mps.lines import Lines, pieces
from mipblocks.formats.text import LineError, UnsupportedError, line_at, to_number

ROW_SECTIONS = {b"ROWS", b"LAZYCONS", b"USERCUTS"}
SECTIONS = ROW_SECTIONS | {b"COLUMNS", b"RHS", b"RANGES", b"BOUNDS", b"SOS", b"INDICATORS"}
WITH_ARGUMENT = {b"NAME", b"OBJSENSE", b"OBJSENS", b"OBJNAME"}
# A set's name may follow these keywords, and is passed on under a key of its own.
SET_NAMES = {section: section + b" NAME" for section in (b"RHS", b"RANGES", b"BOUNDS")}
REFUSED = {
    b"QUADOBJ": "a quadratic objective",
    b"QMATRIX": "a quadratic objective",
    b"QSECTION": "quadratic terms",
    b"QCMATRIX": "quadratic constraints",
    b"CSECTION": "conic constraints",
    b"NLOBJ": "a nonlinear objective",
    b"NLCONS": "nonlinear constraints",
    b"GENCONS": "general constraints",
    b"PWLOBJ": "a piecewise-linear objective",
    b"SCENARIOS": "several scenarios",
}
KEYWORDS = SECTIONS | WITH_ARGUMENT | REFUSED.keys() | {b"ENDATA"}
PREAMBLE = 6  # lines at the top, where a keyword with an argument may be indented too

SPACE = "\x01"  # stands for a space inside a name while another layout is read as the free one


def sections(data: bytes) -> Iterator[tuple[bytes, Lines]]:
    """Runs of data lines, each with its section's keyword. A section may come in many runs."""
    section = b""
    for lines, indented in pieces(data):
        begin = 0
        maybe_header = (lines.count == 1) | ~indented
        maybe_header[:PREAMBLE] |= not section
        places = np.flatnonzero(maybe_header).tolist()
        for at, (number, words) in zip(places, lines[maybe_header], strict=True):
            if not _is_header(keyword := words[0].upper(), words, section):
                continue
            yield from _run(section, lines[begin:at])
            if keyword in REFUSED:
                cause = f"the model has {REFUSED[keyword]} ({keyword.decode()}), so it is no MILP"
                raise UnsupportedError(number, cause)
            if section == b"ENDATA" and keyword in SECTIONS:
                raise LineError(number, f"a {keyword.decode()} section after ENDATA")
            if section != b"ENDATA":
                section, begin = keyword, at + 1
                if len(words) > 1 and keyword != b"LAZYCONS":
                    yield from _run(SET_NAMES.get(section, section), lines[at : at + 1].skipping(1))
                section = b"" if section == b"NAME" else section
        yield from _run(section, lines[begin:])
    if section != b"ENDATA":
        raise LineError(line_at(data, len(data) - 1), "the file is cut off: ENDATA is missing")


def _is_header(keyword: bytes, words: list[bytes], section: bytes) -> bool:
    if keyword not in KEYWORDS:
        return False
    if keyword in SET_NAMES and len(words) == 2:  # unless a row or column is called so
        return section not in (b"RHS", b"RANGES", b"SOS") or isnan(to_number(words[1]))
    if keyword == b"LAZYCONS" and section in ROW_SECTIONS:  # Gurobi adds how lazy the rows are
        return len(words) <= 2
    could_be_entry = section in SECTIONS and (len(words) in (3, 5) or keyword == b"NAME")
    return len(words) == 1 or (keyword not in SECTIONS and not could_be_entry)


def _run(section: bytes, lines: Lines) -> Iterator[tuple[bytes, Lines]]:
    if len(lines) and section != b"ENDATA":
        if section in SECTIONS - {b"SOS"}:
            lines.refuse(lines.count == 1, "{} is neither a section nor a whole entry")
        yield section, lines
