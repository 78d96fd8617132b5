"""Splits the lines of a time or stoch file into words under their sections."""

import math
import re
from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeVar

from mipblocks.common.errors import InputError
from mipblocks.formats.mps.layouts import WIDE_GAP, fixed_fields
from mipblocks.formats.mps.reader import Core
from mipblocks.formats.mps.sections import SPACE
from mipblocks.formats.text import LineError, lines_of, shown, to_number
from mipblocks.formats.typography import with_plain_minus, with_plain_spaces

Parsed = TypeVar("Parsed")
Splitter = Callable[[str], list[str]]
DOLLAR_WORD = re.compile(r"(?<!\S)\$\S*")
CODES = {"SC", "BL", "LO", "UP", "FX"}  # one space parts these from the next field


class SmpsLine(NamedTuple):
    number: int
    words: list[str]
    is_header: bool

    def value(self, position: int) -> float:
        if math.isnan(value := to_number(with_plain_minus(self.words[position]).encode())):
            raise self.fault(f"{shown(self.words[position])} is no number")
        return value

    def look_up(self, position: int, names: dict[str, int], what: str) -> int:
        if self.words[position] not in names:
            raise self.fault(f"the core file has no {what} {shown(self.words[position])}")
        return names[self.words[position]]

    def fault(self, cause: str) -> LineError:
        return LineError(self.number, cause)


def in_any_layout(
    parse: Callable[[Iterator[SmpsLine]], Parsed],
    data: bytes,
    first: str,
    keywords: set[str],
    core: Core,
) -> Parsed:
    """Take each word for a field; failing that, allow for remarks, and then for spaces in names.

    The reading that gets furthest knows best what is wrong.
    """
    text, errors = with_plain_spaces(data.decode()), []
    for reading, split in _readings(text, core):
        try:
            return parse(_lines(reading, first, keywords, split))
        except InputError as error:
            errors.append(error)
    raise max(errors, key=lambda error: getattr(error, "line", math.inf))


def _readings(text: str, core: Core) -> Iterator[tuple[str, Splitter | None]]:
    yield text, None
    if (bare := "\n".join(_before_remark(line, core) for line in lines_of(text))) != text:
        yield bare, None
    yield bare, _fields


def _before_remark(line: str, core: Core) -> str:
    """A remark starts at a ``$`` that starts no name of the core."""
    for word in DOLLAR_WORD.finditer(line):
        if word[0] not in core.rows and word[0] not in core.columns:
            return line[: word.start()]
    return line


def _fields(line: str) -> list[str]:
    """In fixed columns, or else parted by two or more spaces."""
    if (fields := fixed_fields(line)) and any(fields):
        return [field.replace(SPACE, " ") for field in fields if field]
    fields = WIDE_GAP.split(line.strip())
    code, _, name = fields[0].partition(" ")
    return list(filter(None, [code, name, *fields[1:]] if code.upper() in CODES else fields))


def _lines(text: str, first: str, keywords: set[str], split: Splitter | None) -> Iterator[SmpsLine]:
    """Those between the ``first`` keyword's line and ENDATA. Headers come in capitals."""
    has_begun, number = False, 0
    for number, line in enumerate(lines_of(text), start=1):
        if not (words := line.split()) or line.startswith("*"):
            continue
        keyword = words[0].upper()
        if not has_begun:
            has_begun = True
            if keyword in (first, "NAME"):
                continue
            if keyword not in keywords:
                raise LineError(number, f"expected {first}, not {shown(words[0])}")
        if keyword == "ENDATA":
            return
        if keyword in keywords and (not line[0].isspace() or len(words) <= 2):
            yield SmpsLine(number, [word.upper() for word in words], is_header=True)
        else:
            yield SmpsLine(number, split(line) if split else words, is_header=False)
    raise LineError(max(number - 1, 1), "the file is cut off: ENDATA is missing")
