"""The words of the LP format, and a cursor that reads them."""

import re

from mipblocks.formats.text import LineError, shown

SECTIONS = {
    "minimize": r"minimi[sz]e|minimum|min",
    "maximize": r"maximi[sz]e|maximum|max",
    "rows": r"subject[ \t]+to|such[ \t]+that|s\.t\.|st\.?",
    "more_rows": r"lazy[ \t]+constraints(?:[ \t]+-?\d(?=[ \t]*\n))?|user[ \t]+cuts",
    "refused": r"general[ \t]+constraints?|genconstrs?|gencons|pwlobj|pwl|scenario",
    "bounds": r"bounds?",
    "integers": r"generals?|gen|integers?",
    "binaries": r"binary|binaries|bin",
    "semis": r"semi-continuous|semis?",
    "sets": r"sos",
    "end": r"end",
}
_PLAIN = r"[^\s+\-*^<>=:\[\]]"
_INDEX = r"\[[^\s\[\]]*\]|(?<=\()-(?=\d)|(?<=,)-(?=\d)"  # as in x[a-b] and x(1,-2)
_NAME = rf"(?![\d.]|,\d){_PLAIN}++(?:(?:{_INDEX}){_PLAIN}*+)*"
_DIGITS = r"(?:\d++\.?\d*+|\.\d++)(?:[eE][-+]?\d++)?"
_VALUE = rf"(?:[-+]\s*+)?(?:{_DIGITS}|inf(?:inity)?(?!{_PLAIN}))"
_LABEL = r"((?>(?:[^\s:<>=\[]|\[[^\s\[\]]*\]|\[)+))[ \t]*+:(?!:)"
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
COMMENT = re.compile(r"\\\*[^\\\n]*+\n[^\\]*\*\\|\\.*")
TERM = re.compile(rf"\s*+([-+][-+\s]*+)?(?:({_DIGITS})\s*+(?:\*\s*+)?)?({_NAME})?", re.ASCII)
NAME = _token(f"({_NAME})")
LABEL = _token(_LABEL)
SENSE = _token(_SENSE)
VALUE = _token(f"({_VALUE})")
LAST_VALUE = _token(rf"({_VALUE})(?=[ \t;]*+\n|\s++{_LABEL});?")
VALUE_AND_SENSE = _token(rf"({_VALUE})\s*+{_SENSE}")
FREE = _token(r"free(?=\s)")
IMPLICATION = _token(rf"({_NAME})\s*+==?\s*+([01])(?:\.0*)?\s*+->")
SET_TYPE = _token(r"S([12])\s*+::")
MEMBER = _token(rf"({_NAME})\s*+:\s*+({_VALUE})")
QUADRATIC = _token(r"[-+\s]*+[\[^*]")
SIGN = re.compile(r"[ \t]*+[-+]")
WORD = _token(r"(\S+)")


class Cursor:
    """A place in the text. Every pattern skips the white space before it and none after."""

    def __init__(self, text: str) -> None:
        self.text = COMMENT.sub(lambda comment: "\n" * comment[0].count("\n"), text)
        self.at = 0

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
        if self.peek(QUADRATIC):
            return self.error("the model has quadratic terms, so it is no MILP")
        if word := self.take(WORD):
            return self.error(f"expected {what}, not {shown(word[1])}")
        self.at = len(self.text) - 1
        return self.error("the file is cut off: End is missing")

    def error(self, cause: str) -> LineError:
        return LineError(self.text.count("\n", 0, self.at) + 1, cause)


def value_of(word: str) -> float:
    return float("".join(word.split()))
