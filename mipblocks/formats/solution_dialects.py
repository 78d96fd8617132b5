"""Reduces the solution files of HiGHS, CPLEX and CBC to lines of a name and a value."""

import html
import re
from collections.abc import Iterator
from itertools import islice

from mipblocks.formats.text import LineError, lines_of

NumberedLines = Iterator[tuple[int, str]]

NO_SOLUTION = "the file says that there is no solution"
HIGHS_START = re.compile(r"\s*Model status\s")
HIGHS_COLUMNS = re.compile(r"# Columns (-?)(\d{1,18})")
CPLEX_START = re.compile(r"\s*(<\?xml[^>]*>\s*)?<CPLEXSolution")
CPLEX_VARIABLE = re.compile(r'<variable name="([^"]*)"[^>]* value="([^"]*)"')
CBC_START = re.compile(r"([A-Z][^\n]*) - objective value \S+\s*\n")
CBC_ENTRY = re.compile(r"(?:\*\*)?\s*\d+ +(\S+ +\S+) +\S+\s*")
HEADING = "objective value:"  # shows that a file without entries holds the solution of all zeros


def plain_lines(text: str) -> NumberedLines:
    """Each line with its number. Other dialects are plain as they are."""
    lines = enumerate(lines_of(text), 1)
    if HIGHS_START.match(text):
        return _of_highs(lines)
    if CPLEX_START.match(text):
        return _of_cplex(lines)
    if status := CBC_START.match(text):
        if "infeasible" in status[1].lower() or "no integer solution" in status[1]:
            raise LineError(1, NO_SOLUTION)
        return _of_cbc(lines)
    return lines


def _of_highs(lines: NumberedLines) -> NumberedLines:
    number = 1
    for number, line in lines:
        if line.startswith("# Dual solution"):
            break
        if columns := HIGHS_COLUMNS.fullmatch(line.strip()):
            yield number, HEADING
            missing = int(columns[2])
            for at, entry in islice((item for item in lines if item[1].strip()), missing):
                missing -= 1
                # The sparse form, which has a negative count, ends each line with an index.
                yield at, entry.rsplit(maxsplit=1)[0] if columns[1] else entry
            if missing:
                raise LineError(number, f"the file is cut off: {missing} columns are missing")
            return
    raise LineError(number, NO_SOLUTION)


def _of_cplex(lines: NumberedLines) -> NumberedLines:
    number = 1
    for number, line in lines:
        for name, value in CPLEX_VARIABLE.findall(line):
            yield number, f"{html.unescape(name)} {value}"
        if "</variables>" in line:  # of several solutions, the first is the best
            yield number, HEADING
            return
    raise LineError(number, "the file is cut off: </variables> is missing")


def _of_cbc(lines: NumberedLines) -> NumberedLines:
    yield next(lines)[0], HEADING
    for number, line in lines:
        yield number, entry[1] if (entry := CBC_ENTRY.fullmatch(line)) else line
