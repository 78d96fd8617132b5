"""Removes the comments of an LP file, and tells from them which program wrote it."""

import re
from enum import Enum, auto

from mipblocks.common.stopping import check_limits
from mipblocks.formats.text import warn

BLOCK = r"\\\*[^\\\n]*+\n[^\\]*\*\\"
COMMENT = re.compile(rf"{BLOCK}|\\.*")
SPACED_COMMENT = re.compile(rf"{BLOCK}|\\(?:(?<!\S\\)|(?!\S)).*")  # spares a backslash in a name
# A column may be called # or //, but no word follows a column in a row.
FOREIGN_COMMENT = re.compile(
    r"/\*(?<![^\s\d;]/\*)(?s:.*?)\*/|(?://(?<!\S//)|#(?<!\S#)#*+)[ \t]++(?![-+<>=:]|free\s).*"
)
GLPK_CONSTANT = re.compile(r"\\\* constant term = (\S+) \*\\")


class Spacing(Enum):
    """How the programs write sums that put names into a file unchanged, whatever those hold."""

    SPACED = auto()  # 3 x - y
    SIGNED = auto()  # +3 x -1 y


HEADERS = {
    re.compile(r"\\ LP format - for model browsing"): Spacing.SPACED,  # Gurobi
    re.compile(r"\A\\\* .* \*\\\nM(?:ax|in)imize\n\S+: "): Spacing.SPACED,  # PuLP
    re.compile(r"\\ SCIP STATISTICS|\\ File written by HiGHS"): Spacing.SIGNED,
}


def layout_of(text: str) -> Spacing | None:
    return next((layout for header, layout in HEADERS.items() if header.search(text[:1000])), None)


def without_comments(text: str, layout: Spacing | None) -> str:
    """Every line keeps its number."""
    if constant := GLPK_CONSTANT.search(text):
        warn(f"GLPK wrote the objective's constant {constant[1]} as a comment; it is left out")
    text = (SPACED_COMMENT if layout else COMMENT).sub(_line_ends, text)
    if layout is None and any(mark in text for mark in ("/*", "// ", "# ")):
        text = FOREIGN_COMMENT.sub(_line_ends, text)
    return text


def _line_ends(comment: re.Match[str]) -> str:
    check_limits()
    return "\n" * comment[0].count("\n")
