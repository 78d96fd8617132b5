"""Collects the words of an LP file, as evidence of where its names begin and end."""

import re
from collections.abc import Iterable, Mapping
from functools import cached_property

from mipblocks.common.stopping import checked
from mipblocks.formats.lp import syntax
from mipblocks.formats.text import LineError, shown, stretches
from mipblocks.formats.typography import DASHES, with_plain_spaces

_DECLARING = "|".join(
    syntax.SECTIONS[section] for section in ("bounds", "integers", "binaries", "semis", "sets")
)
_SUMMING = f"{syntax.SECTIONS['rows']}|{syntax.SECTIONS['more_rows']}"
HEADING = re.compile(
    rf"\n[^\S\n]*+(?:(?P<declaring>{_DECLARING})|{_SUMMING})(?=\s)(?![^\S\n]*+(?:[-+:<>=]|free\s))",
    re.IGNORECASE,
)
WORD = re.compile(r"\S+", re.ASCII)
GAP_BEFORE_COLON = re.compile(r"[ \t]+:")
TOKEN = re.compile(rf"{syntax.DIGITS}|({syntax.NAME_TEXT})", re.ASCII)
_PIECE = rf"(?:{syntax.DIGITS}(?:{syntax.NAME_TEXT})?|{syntax.NAME_TEXT})"
CHAIN = re.compile(rf"{syntax.DIGITS}|({syntax.NAME_TEXT}(?:-{_PIECE})*+)([-+]$)?", re.ASCII)
COMPARED = re.compile(rf"[<>=][-+]?{syntax.DIGITS}$")
OPERAND = re.compile(r"(?<!\S)(\S++) [-+<>=]", re.ASCII)
SIGN = re.compile(r"[-+]")
GLUED = re.compile(
    r"[^-+<>=:]\+(?<![\d.][eE]\+)."  # x+y
    rf"|[^<>=][<>=]?{COMPARED.pattern}"  # x<=4
    rf"|^[-+]?(?>{syntax.DIGITS})[^\W\d_][^:]*$"  # 2x
)
# A stem and an index with hyphens, as in x_a-b and x_a-b_1, but not two stems, as in x_1-x_2.
INDEXED = re.compile(r"[^-]+_[^-]*(?:-[^-_]+)+|[^-]+_[^-]*(?:-[^\W\d][^-_]*)+_\d[^-]*")
AS_SIGNS = str.maketrans(dict.fromkeys(DASHES, "-"))


class Census:
    """The different words of the objective and rows, and of the sections that declare columns."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.summed: set[str] = set()
        self.declared: set[str] = set()
        words = self.summed
        for stretch in stretches(text):
            stretch, begin = "\n" + GAP_BEFORE_COLON.sub(":", stretch), 0
            for heading in HEADING.finditer(stretch):
                words.update(_words(stretch[begin : heading.start()]))
                words = self.declared if heading["declaring"] else self.summed
                plain = stretch[heading.start() : heading.end() + 1].isascii()
                begin = heading.end() if plain else heading.start()  # odd spaces must be counted
            words.update(_words(stretch[begin:]))
        self.words = self.summed | self.declared

    @cached_property
    def alone(self) -> set[str]:
        """The names that stand somewhere with no minus glued to their inside or end."""
        return _names_among(self.words)

    @cached_property
    def apart(self) -> set[str]:
        """The same, but not counting words such as ``y+z`` that may be one name as a whole."""
        return _names_among(word for word in self.words if not _may_be_one_name(word))

    @cached_property
    def compact(self) -> bool:
        """Whether the author leaves out spaces, as in ``x+y``, ``x<=4`` or ``2x``."""
        return any(map(GLUED.search, checked(self.summed)))

    @cached_property
    def operands(self) -> set[str]:
        """The words that a sign or a comparison follows on their line."""
        return {word for part in stretches(self.text) for word in OPERAND.findall(part)}

    def splits_into_columns(self, word: str) -> bool:
        """Whether each name that the word would fall into is known from other words."""
        names = names_in(word)
        return bool(names) and self.apart.issuperset(names)

    def line_of(self, word: str) -> int:
        found = re.search(rf"(?<![^\W\d]){re.escape(word)}(?!\w)", self.text)
        return self.text.count("\n", 0, found.start() if found else self.text.find(word)) + 1

    def error(self, word: str, cause: str) -> LineError:
        return LineError(self.line_of(word), cause)

    def ambiguity(self, word: str) -> LineError:
        return self.error(
            word,
            f"a sign in {shown(word)} may be part of its name; put spaces around the sign, "
            "or rename the column, or use MPS",
        )


def names_in(word: str) -> list[str]:
    """The names that the word holds by the rules of CPLEX.

    >>> names_in("x-2y+1e-3")
    ['x', 'y']
    """
    return [name for name in TOKEN.findall(_plain(word)) if name]


def chains(words: Iterable[str]) -> set[str]:
    """Each name with all that hyphens join to it, and with the sign if that ends the word.

    >>> sorted(chains(["c-1:2x-y+z<=1e-3", "d+"]))
    ['d+', 'x-y', 'z']
    """
    found: set[str] = set()
    for word in checked(words):
        if word.count("[") == word.count("]") and word.count("(") == word.count(")"):
            label = syntax.LABEL.match(word) if ":" in word else None
            found.update(map("".join, CHAIN.findall(word, label.end() if label else 0)))
    return found - {""}


def rewritten(text: str, replacements: Mapping[str, str]) -> str:
    """The text with whole words replaced."""
    if not replacements:
        return text
    return "".join(
        WORD.sub(lambda word: replacements.get(word[0], word[0]), stretch)
        for stretch in stretches(text)
    )


def _names_among(words: Iterable[str]) -> set[str]:
    parts = (part for word in words for part in _plain(word).split())
    return {chain for chain in checked(chains(parts)) if syntax.NAME.fullmatch(chain)}


def _may_be_one_name(word: str) -> bool:
    if syntax.NAME.fullmatch(word):
        return _plain(word) != word
    if not word.isascii() and " " in _plain(word):
        return False
    return ":" not in word and not COMPARED.search(word)


def _words(text: str) -> list[str]:
    return text.split() if text.isascii() else WORD.findall(text)


def _plain(word: str) -> str:
    return word if word.isascii() else with_plain_spaces(word).translate(AS_SIGNS)
