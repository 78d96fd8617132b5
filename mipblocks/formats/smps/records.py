"""The lines of a time or stoch file, as words under their sections."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from mipblocks.formats.text import LineError, lines_of, shown, to_number
from mipblocks.formats.typography import with_plain_minus, with_plain_spaces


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


def smps_lines(data: bytes, first: str, keywords: set[str]) -> Iterator[SmpsLine]:
    """Those between the ``first`` keyword's line and ENDATA. Headers come in capitals."""
    has_begun, number = False, 0
    for number, line in enumerate(lines_of(with_plain_spaces(data.decode())), start=1):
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
        is_header = keyword in keywords and (not line[0].isspace() or len(words) <= 2)
        yield SmpsLine(number, [word.upper() for word in words] if is_header else words, is_header)
    raise LineError(max(number - 1, 1), "the file is cut off: ENDATA is missing")
