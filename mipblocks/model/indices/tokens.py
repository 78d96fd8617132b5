"""Splits names into words, whichever library has spelt them."""

import re
from collections.abc import Sequence
from itertools import count
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Bools, Ints, distinct_values
from mipblocks.common.stopping import check_limits

NO_WORD = -1
MOST_WORDS = 12  # of one name; the others are left out

GAP, VALUE, END = "\0", "\1", "\n"  # between words; before one in brackets; after a name
SEPARATORS = "_.# (),/"
FLAT = str.maketrans(dict.fromkeys(SEPARATORS, GAP))
IN_BRACKETS = str.maketrans({"[": GAP + VALUE, ",": GAP + VALUE, "]": GAP})
AS_BRACKETS = str.maketrans("()", "[]")
OUTSIDE_BRACKETS = re.compile(rf"[{SEPARATORS}](?![^\[\]\n]*\])")
COMMA_IN_PARENTHESES = re.compile(r"\([^()\n]*,")
COUNTER = re.compile(r"(?<=\])#\d+$", re.MULTILINE)  # which Gurobi adds to a name that repeats
DATE = re.compile(
    r"(?<!\d)((?:19|20)\d\d)[-_./](0[1-9]|1[0-2])[-_./](0[1-9]|[12]\d|3[01])"
    r"(?:[T _]([01]\d|2[0-3])[:_]([0-5]\d)(?:[:_][0-5]\d)?)?(?!\d)"
)
LIKE_A_DATE = re.compile(r"(?<!\d)\d{4}[-_./]\d\d?[-_./]\d")
NUMBERED_STEM = re.compile(r"^([^\W\d]+)(\d+)(?=\0[^\1])", re.MULTILINE)
NUMBERED_NAME = re.compile(r"^([^\W\d]+)(\d+)$", re.MULTILINE)


class Tokens(NamedTuple):
    """``table`` has a row for each name, with the places of its ``words``, and then `NO_WORD`.

    By word, ``keys`` has what stood before an equals sign, as in ``x[day=3]``. A word
    ``is_bracketed`` if it stands in brackets anywhere.
    """

    table: Ints
    words: list[str]
    keys: list[str]
    is_bracketed: Bools
    has_digit: Bools


def tokens_of(rows: Sequence[str], columns: Sequence[str]) -> Tokens:
    """The rows' names, and then the columns'.

    >>> found = tokens_of(["cap(a_3)", "cap#New_York#3"], ["x[a,3]", "x_New_York_2024_12_25"])
    >>> [[found.words[k] for k in name if k != NO_WORD] for name in found.table.tolist()]
    [['cap', 'a', '3'], ['cap', 'New_York', '3'], ['x', 'a', '3'], ['x', 'New_York', '2024-12-25']]
    """
    texts = _on_lines(rows), _on_lines(columns)
    if any("[" not in text and COMMA_IN_PARENTHESES.search(text) for text in texts):
        texts = texts[0].translate(AS_BRACKETS), texts[1].translate(AS_BRACKETS)
    # Modellers number their families of rows (c1_*, c2_*), but seldom those of columns.
    text = _marked(texts[0]) + NUMBERED_STEM.sub(rf"\1{GAP}\2", _marked(texts[1]))
    pieces = text.replace(END, GAP + END + GAP).split(GAP)
    check_limits()
    place = dict(zip(dict.fromkeys([END, *pieces]), count()))
    token = np.fromiter(map(place.__getitem__, pieces), np.int64, len(pieces))
    parts = [piece.removeprefix(VALUE).strip("_'\" ()").rpartition("=") for piece in place]
    words = [word for _, _, word in parts]
    bracketed = {word for piece, word in zip(place, words, strict=True) if piece.startswith(VALUE)}
    is_bracketed = np.array([word in bracketed for word in words])
    has_digit = np.array([re.search(r"\d", word) is not None for word in words])
    token = token[np.array(list(map(bool, words)))[token]]
    token = _glued(token, words, ~has_digit & ~is_bracketed)
    table = _table(token, len(rows) + len(columns))
    return Tokens(table, words, [key for key, _, _ in parts], is_bracketed, has_digit)


def _on_lines(names: Sequence[str]) -> str:
    text = END.join([*names, ""])
    if text.count(END) == len(names):
        return text
    return END.join([*(name.replace(END, " ") for name in names), ""])


def _marked(text: str) -> str:
    """With a mark for each gap between words."""
    check_limits()
    if (dates := len(LIKE_A_DATE.findall(text))) and len(DATE.findall(text)) == dates:
        text = DATE.sub(_in_one_word, text)
    if "[" in text:
        text = OUTSIDE_BRACKETS.sub(GAP, COUNTER.sub("", text)).translate(IN_BRACKETS)
    else:
        text = text.translate(FLAT)
    return NUMBERED_NAME.sub(rf"\1{GAP}\2", text)


def _in_one_word(date: re.Match[str]) -> str:
    year, month, day, hour, minute = date.groups()
    return f"{year}-{month}-{day}" + (f"T{hour}:{minute}" if hour else "")


def _glued(token: Ints, words: list[str], is_plain: Bools) -> Ints:
    """A word that always follows the same one continues it, as York does in New_York.

    That does not hold where half of what follows a name's first word is like that: then these are
    the values of an index that only one family has.
    """
    size, is_plain = len(words), is_plain & (np.arange(len(words)) > 0)
    before = np.append(0, token[:-1])
    word, earlier = np.divmod(distinct_values((token * size + before)[is_plain[token]]), size)
    is_tied = (np.bincount(word, minlength=size)[word] == 1) & is_plain[earlier]
    is_first = np.bincount(word[earlier == 0], minlength=size) > 0
    tied, followers = (np.bincount(e, minlength=size) for e in (earlier[is_tied], earlier))
    is_tied &= ~(is_first & (followers > 1) & (2 * tied >= followers))[earlier]
    continues = np.zeros(size, dtype=bool)
    continues[word[is_tied]] = True
    # Words are numbered as they first appear, so each is whole before it is continued.
    for later, first in zip(word[is_tied].tolist(), earlier[is_tied].tolist(), strict=True):
        words[later] = f"{words[first]}_{words[later]}"
    return np.asarray(token[~continues[np.roll(token, -1)]])


def _table(token: Ints, names: int) -> Ints:
    is_word = token != 0
    name = np.cumsum(~is_word)[is_word]
    position = np.arange(len(name)) - np.searchsorted(name, np.arange(names))[name]
    table = np.full((names, min(position.max(initial=0) + 1, MOST_WORDS)), NO_WORD)
    fits = position < MOST_WORDS
    table[name[fits], position[fits]] = token[is_word][fits]
    return table
