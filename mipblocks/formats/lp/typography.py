"""Replaces the typographic spaces and signs in an LP file, unless they are parts of names."""

import re

from mipblocks.common.stopping import checked
from mipblocks.formats.lp import syntax
from mipblocks.formats.lp.comments import Spacing
from mipblocks.formats.lp.words import AS_SIGNS, INDEXED, TOKEN, Census, names_in, rewritten
from mipblocks.formats.text import shown, stretches, warn
from mipblocks.formats.typography import DASHES, INVISIBLE, SPACES, with_plain_spaces

MINUS = "\u2212"
TIMES = "\xb7\xd7\u2217\u22c5"
OPERATORS = {
    **dict.fromkeys("\u2264\u2266\u2a7d", "<="),
    **dict.fromkeys("\u2265\u2267\u2a7e", ">="),
    "\uff0b": "+",
    "\uff1d": "=",
    "\u221e": "inf",
}
AS_OPERATORS = str.maketrans(OPERATORS)
TYPOGRAPHIC = re.compile(f"[{SPACES}{INVISIBLE}{DASHES}{TIMES}{''.join(OPERATORS)}]")
LEADING_TIMES = re.compile(rf"(?<![^-+\s:])({syntax.DIGITS})?[{TIMES}]")
_SIGNS = f"{DASHES}{TIMES}{''.join(OPERATORS)}"
NAMES_APART = re.compile(f"({syntax.NAME_TEXT})", re.ASCII)
STRAY_SIGN = re.compile(rf"(?<!\S)[{_SIGNS}]|[{_SIGNS}](?!\S)")
COMPARISON = re.compile(rf"[\u2264\u2265\u2266\u2267\u2a7d\u2a7e\uff1d][-{DASHES}]?[\d.]+$")
KEYWORD = re.compile(rf"(?:{'|'.join(syntax.SECTIONS.values())})(?!\S)", re.IGNORECASE)


def with_plain_characters(text: str, layout: Spacing | None) -> str:
    """Replace such characters by plain ones, except within names."""
    if text.isascii() or not any(map(TYPOGRAPHIC.search, stretches(text))):
        return text
    census = Census(text)
    odd = sorted(word for word in checked(census.words) if TYPOGRAPHIC.search(word))
    names = {word for word in checked(odd) if _is_name(word, census, layout)}
    plain = {word: _plain(word) for word in checked(odd) if word not in names}
    for word in checked(list(plain)):
        if word.rpartition(":")[0] in names:  # a set's member with its weight
            del plain[word]
        elif not names.isdisjoint(TOKEN.findall(word)):  # a name that is glued to its coefficient
            plain[word] = "".join(
                part if part in names else _plain(part) for part in NAMES_APART.split(word)
            )
    return rewritten(text, plain)


def _is_name(word: str, census: Census, layout: Spacing | None) -> bool:
    name = word.removesuffix(":")
    plain = with_plain_spaces(name)
    if not syntax.NAME.fullmatch(name) or not plain.strip() or KEYWORD.match(plain.strip()):
        return False
    if word != name and plain == name:  # a label
        return True
    if COMPARISON.search(plain):  # it ends a row, unless a sum goes on after it
        return word in census.operands and plain == name
    if STRAY_SIGN.search(plain):
        return False
    if plain != plain.strip() or len(plain) < len(name):
        if not layout or " " in plain.strip() or f" {word} " not in census.text:
            return False
        if census.splits_into_columns(name):
            cause = (
                f"{shown(name)} and {shown(plain.strip())} differ only by an invisible character"
            )
            raise census.error(name, cause)
        return True
    if " " in plain:  # in a sum, one name never follows another
        return word in census.summed and not census.splits_into_columns(name)
    return _is_dashed_name(name, census, layout)


def _is_dashed_name(name: str, census: Census, layout: Spacing | None) -> bool:
    if layout or name in census.declared or syntax.NAME.fullmatch(name.translate(AS_SIGNS)):
        return True
    if census.splits_into_columns(name):
        return False
    if MINUS in name:  # unless it is plainly part of an index, it counts as a hyphen does
        indexed = INDEXED.fullmatch(name.translate(AS_SIGNS)) is not None
        return indexed and not census.compact and census.alone.isdisjoint(names_in(name))
    if census.apart.intersection(names_in(name)):
        line = census.line_of(name)
        warn(f"line {line}: {shown(name)} is read as one name")
    return True


def _plain(word: str) -> str:
    plain = LEADING_TIMES.sub(r"\1*", with_plain_spaces(word).translate(AS_OPERATORS))
    return plain.translate(AS_SIGNS)
