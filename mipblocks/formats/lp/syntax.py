"""Defines the words of the LP format, and a cursor that reads them."""

import re

from mipblocks.formats.text import LineError, shown

SECTIONS = {
    "minimize": r"minimi[sz]e|minimum|min",
    "maximize": r"maximi[sz]e|maximum|max",
    "rows": r"(?:subject[ \t]+to|such[ \t]+that):?|s\.t\.|st\.?",
    "more_rows": r"lazy[ \t]+constraints(?:[ \t]+-?\d(?=[ \t]*\n))?|user[ \t]+cuts",
    "refused": r"general[ \t]+constraints?|genconstrs?|gencons|pwlobj|pwl|scenario"
    r"|(?:semi[- \t]|partial[ \t])[ \t]*integers?",
    "bounds": r"bounds?",
    "integers": r"generals?|gen|integers?|ints?",
    "binaries": r"binary|binaries|bin",
    "semis": r"semi-continuous|semis?",
    "sets": r"sos",
    "end": r"end",
}
_PLAIN = r"[^\s+\-*^<>=:\[\]]"
_UNINDEXED = r"[^\s+\-*^<>=:\[\](]"
_INSIDE = r"[^\s\[\]]++| (?![*^])"
_BRACKETS = rf"\[(?:{_INSIDE}|\[(?:{_INSIDE}|\[(?:{_INSIDE})*+\])*+\])*+\]"  # x[a-b], x[[1, 2]]
_PARENTHESES = r"\((?:[^\s()<>=:]++| (?![-+] )|\([^\s()]*+\))*+\)"  # x(a-b), x(1, -2)
NAME_TEXT = (
    rf"(?![\d.]|,\d)(?={_PLAIN}){_UNINDEXED}*+"
    rf"(?:(?:{_BRACKETS}|{_PARENTHESES}|\(|(?<=[(,])-(?=\d)){_UNINDEXED}*+)*+"
)
DIGITS = r"(?:\d++\.?\d*+|\.\d++)(?:[eE][-+]?\d++)?"
_VALUE = rf"(?:[-+]\s*+)?(?:{DIGITS}|inf(?:inity)?(?!{_PLAIN}))"
_LABEL = rf"((?:[^\s:<>=\[]++|{_BRACKETS}|\[)++)[ \t]*+:(?!:)"
_SENSE = r"(<=|=<|>=|=>|==|[<>=])"


def _token(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"\s*+(?:{pattern})", re.IGNORECASE | re.ASCII)


# A keyword starts its line. Followed by an operator, it is a row or a column of that name.
KEYWORD = re.compile(
    r"(?:[ \t\f\v]*+\n)*^[ \t]*+(?:"
    + "|".join(f"(?P<{section}>{words})" for section, words in SECTIONS.items())
    + r")(?=\s)(?![ \t]*+(?:[:<>=]|free\s))",
    re.IGNORECASE | re.MULTILINE,
)
_WORD_OR_NAME = rf"[A-Za-z]{_UNINDEXED}*+(?=\s)|{NAME_TEXT}"  # the same names, found sooner
TERM = re.compile(rf"\s*+([-+][-+\s]*+)?(?:({DIGITS})\s*+(?:\*\s*+)?)?({_WORD_OR_NAME})?", re.ASCII)
NAME = _token(f"({NAME_TEXT})")
LABEL = _token(_LABEL)
SENSE = _token(_SENSE)
VALUE = _token(f"({_VALUE})")
LAST_VALUE = _token(rf"({_VALUE})(?=[ \t;]*+\n|\s++{_LABEL});?")
VALUE_AND_SENSE = _token(rf"({_VALUE})\s*+{_SENSE}")
# Two short cuts through what fills most of a large file. They count only for known columns.
PLAIN_BOUNDS = _token(rf"(?:([-+]?{DIGITS}) <= )?(\S++) <= ([-+]?{DIGITS})(?=\s)")
MORE_WORDS = re.compile(r"(?: \S++){1,32}", re.ASCII)
FREE = _token(r"free(?=\s)")
IMPLICATION = _token(
    rf"({NAME_TEXT})\s*+==?\s*+([01])(?:\.0*)?\s*+(->|<->|<-(?!\s*+{DIGITS}[ \t;]*+\n))"
)
SET_TYPE = _token(r"S([12])\s*+::")
MEMBER = _token(rf"({NAME_TEXT})\s*+:\s*+({_VALUE})")
QUADRATIC = _token(r"[-+\s]*+(?:[\[^]|\*(?!\s*+[\d.]))")
SIGN = re.compile(r"[ \t]*+[-+]")
WORD = _token(r"(\S+)")
WITHIN_WORD = re.compile(r"(?<=\w)[^\w\s,;]")
# Advice by what stands where the reader is stuck. The first that fits counts.
HINTS = {
    r"\s*+(?:/[*/]|#)": "a comment starts with a backslash",
    r"(?:\s*+[-+]?\d++|(?<=\d)),\d|(?<=\d) \d{3}\s": "write 1234.5, with no comma or space",
    r"(?<=\d/\d) ": "write a fraction as a decimal number",
    r"\s*+\*\s*+[\d.]": "a coefficient comes before its column",
    WITHIN_WORD.pattern: "if that is part of a name, rename it or use MPS",
    r"\s*+\d++[-\w]": "if that is a name, it must not start with a digit",
    r"(?<=\w) \w": "if that is part of a name, write it without spaces",
}
SEVERAL_OBJECTIVES = re.compile(r"\s*+\w++[ \t]++multi-objectives?\s", re.IGNORECASE)
NONLINEAR = re.compile(r"\n[ \t]*+(?i:nonlinear[ \t]++(objective|constraint)s?)[ \t]*+\n")
LP_SOLVE = re.compile(r"\s*+(?:min|max)\w*+[ \t]*+:", re.IGNORECASE)

# Control characters, which no text file holds, stand for those that would end a name.
_GUARD, _ENDING, _STAND_INS = "\x01", " +-*^:<>=[]()", "".join(map(chr, range(14, 27)))
_MASK = str.maketrans(_ENDING, _STAND_INS)
_UNMASK = str.maketrans(_STAND_INS, _ENDING, _GUARD)


def masked(name: str) -> str:
    """A word that the patterns take as one name, whatever this one holds or starts with."""
    return _GUARD + name.translate(_MASK)


def unmasked(word: str) -> str:
    return word.translate(_UNMASK) if _GUARD in word else word


class Cursor:
    """A place in the text. Every pattern skips the white space before it and none after."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.at = 0
        self._line, self._counted = 1, 0

    def peek(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        return pattern.match(self.text, self.at)

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if match := pattern.match(self.text, self.at):
            self.at = match.end()
        return match

    def expect(self, pattern: re.Pattern[str], what: str) -> re.Match[str]:
        if match := self.take(pattern):
            return match
        raise self.expected(what)

    def expected(self, what: str) -> LineError:
        fitting = (hint for pattern, hint in HINTS.items() if self.peek(re.compile(pattern)))
        hint = next((f"; {hint}" for hint in fitting), "")
        if self.peek(QUADRATIC) and not (self.peek(WITHIN_WORD) and self.text[self.at] == "["):
            return self.error(f"the model has quadratic terms, so it is no MILP{hint}")
        if word := self.take(WORD):
            return self.error(f"expected {what}, not {shown(unmasked(word[1]))}{hint}")
        self.at = len(self.text) - 1
        return self.error("the file is cut off: End is missing")

    def error(self, cause: str) -> LineError:
        return LineError(self.line(), cause)

    def line(self) -> int:
        self._line += self.text.count("\n", self._counted, self.at)
        self._line -= self.text.count("\n", self.at, self._counted)
        self._counted = self.at
        return self._line


def value_of(word: str) -> float:
    return float("".join(word.split()))
