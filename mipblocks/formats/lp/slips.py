"""Catches mistakes in hand-written LP files that the format would take for new columns or rows."""

import re
import unicodedata
from collections.abc import Collection
from math import inf

from mipblocks.common.stopping import checked
from mipblocks.formats.draft import DraftColumn
from mipblocks.formats.lp.syntax import Cursor, unmasked
from mipblocks.formats.lp.words import Census, names_in
from mipblocks.formats.text import shown, stretches, warn

SUSPECT = re.compile(r"[(;,/\xb2\xb3](?:(?<=^\()|(?<=/)|$)")
DIGIT_FIRST = re.compile(r"\s(\d++_[^\s:]*+)(?![ \t]*+:)")
DIVIDED = re.compile(r"(.+)/[\d.]+")
LABELLED_SECTION = re.compile(r"\n *+(?i:(bounds|generals?|integers?|binary|binaries)) *+: *+\n")
INDENTED_LINE = re.compile(r"(?:[ \t]*+\n)++[ \t]")
HEADING_END = re.compile(r"(?:[ \t]++[A-Za-z]++)*+(?:[ \t]*+\n)++(?=[ \t(])")
GROUP = re.compile(r"\(([^,]+[-+][^,]+)\)")


def refuse_slips(columns: Collection[str], text: str) -> None:
    """Each of these names is legal, so it takes the other columns to show that it is a slip."""
    if any(name[0] == "_" for name in checked(columns)):
        for word in filter(None, map(DIGIT_FIRST.search, stretches(text))):
            cause = f"{shown(word[1])} reads as a number and a name; no name starts with a digit"
            raise Census(text).error(word[1], cause)
    suspects = [name for name in checked(columns) if not name.isascii() or SUSPECT.search(name)]
    for name in checked(suspects):
        if advice := _slip(name, columns):
            raise Census(text).error(name, f"{shown(name)} would be a new column; {advice}")
    for name in checked(suspects):
        if (divided := DIVIDED.fullmatch(name)) and divided[1] in columns:
            warn(f"{shown(name)} is read as one name, not as a division")
            break


def refuse_unknown_section(word: str, cursor: Cursor, list_start: int) -> None:
    """A word just read that is no column, and stands out of an indented list, heads a section.

    Taking it for a column would put all that follows it into the list.
    """
    text = cursor.text
    stands_out = text[cursor.at - len(word) - 1] == "\n" and INDENTED_LINE.match(text, list_start)
    if stands_out and cursor.peek(HEADING_END):
        cause = f"{shown(unmasked(word))} is no known section; if it is a column, indent it"
        raise cursor.error(cause)


def warn_of_widened_binaries(binaries: Collection[DraftColumn]) -> None:
    for column in checked(binaries):
        if column.lower < 0 or 1 < column.upper < inf:
            name = shown(column.name)
            warn(f"{name} stays binary; SCIP and HiGHS would let its later bounds widen it")
            return


def warn_of_labelled_section(text: str) -> None:
    if found := LABELLED_SECTION.search(text):
        line = text.count("\n", 0, found.end())
        warn(f"line {line}: {shown(found[1])} names a row; a section's keyword takes no colon")


def warn_of_missed_bounds(only_bounded: Collection[str], columns: Collection[str]) -> None:
    """Programs bound unused columns too, so only one that resembles others is suspect."""
    if not only_bounded:
        return
    used = {name.lower() for name in checked(set(columns).difference(only_bounded))}
    for name in checked(only_bounded):
        if used.issuperset(name.lower().split(",")):
            warn(f"{shown(name)} has a bound but is never used")
            return


def _slip(name: str, columns: Collection[str]) -> str | None:
    if name[-1] in ";," and name[:-1] in columns:
        return f"leave out the {shown(name[-1])}"
    if name[-1] in "\xb2\xb3" and name[:-1] in columns:
        return "a MILP has no quadratic terms"
    if name != (composed := unicodedata.normalize("NFC", name)) and composed in columns:
        return "it looks like another, but its accents are stored apart, so type it again"
    if name[0].isnumeric() and not name[0].isalpha() and not name[0].isascii():
        return "write its coefficient in plain digits" if name[1:] in columns else None
    group = GROUP.fullmatch(name)
    is_sum = group is not None and any(part in columns for part in names_in(group[1]))
    if is_sum or (name[0] == "(" and ")" not in name):
        return "the format has no parentheses, so multiply them out"
    return None
