"""Restores the plain characters that word processors and web pages have replaced."""

import re
import unicodedata

SPACES = "\x85\xa0\u1680\u2028\u2029\u202f\u205f\u3000" + "".join(map(chr, range(0x2000, 0x200B)))
INVISIBLE = "\xad\u200b\u200e\u200f\u202a\u202b\u202c\u2060"
DASHES = "\u2010\u2011\u2012\u2013\u2014\u2212\ufe63\uff0d"

_BLANKS = re.compile(f"[{SPACES}{INVISIBLE}]")
_MINUS = re.compile(rf"[{DASHES}](?:(?<!\S.)|(?<=[\d.][eEdD].))(?=[\d.]|[iI][nN][fF])")


def with_plain_spaces(text: str) -> str:
    r"""Every kind of space as the plain one, and nothing that is invisible.

    >>> with_plain_spaces("3\xa0x\u200b")
    '3 x'
    """
    return _BLANKS.sub(lambda blank: " " * (blank[0] in SPACES), text)


def as_it_looks(name: str) -> str:
    r"""The same for names that no reader could tell apart.

    >>> as_it_looks("the\u0301\xa0") == as_it_looks("th\xe9")
    True
    """
    return unicodedata.normalize("NFC", with_plain_spaces(name).strip())


def with_plain_minus(text: str) -> str:
    """The sign of each number and exponent as a hyphen. Dashes within names stay."""
    return _MINUS.sub("-", text)
