"""Sorts rows and columns into families by their names, and tells indices from fixed words."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Bools, Ints, distinct_values
from mipblocks.common.caching import remembered
from mipblocks.common.stopping import check_limits
from mipblocks.model.colours import colour_of
from mipblocks.model.indices.declared import DECLARED
from mipblocks.model.indices.tokens import NO_WORD, Tokens, tokens_of
from mipblocks.model.mip import Model
from mipblocks.model.tuning import NAMES

STARS = re.compile(r"\*(?:[\W_]*\*)+")


class Position(NamedTuple):
    """One index of a family's names. ``values`` has each member's place among all values.

    ``key`` is the name that the index has there, and ``after`` the fixed word before it.
    """

    values: Ints
    key: str
    after: str


@dataclass(frozen=True, eq=False)
class NamedFamily:
    """``members`` count the rows and then the columns. ``stem`` is what the names start with."""

    pattern: str
    stem: str
    members: Ints
    positions: list[Position]


@dataclass(frozen=True, eq=False)
class NamedFamilies:
    """``family`` has the number of each row's, and then of each column's; the largest come first.

    Only so many are ``listed`` as a modeller would write.
    """

    family: Ints
    listed: list[NamedFamily]
    values: list[str]
    names: tuple[Sequence[str], Sequence[str]]

    @cached_property
    def patterns(self) -> tuple[list[str], list[str]]:
        """Each row's and each column's name with a star for its indices."""
        (rows, columns), known = self.names, [family.pattern for family in self.listed]
        pairs = zip(self.family.tolist(), [*rows, *columns], strict=True)
        patterns = [known[k] if k < len(known) else name for k, name in pairs]
        return patterns[: len(rows)], patterns[len(rows) :]

    @property
    def tell_rows_apart(self) -> bool:
        """Unlike r1, r2, ..., and unlike names that have nothing in common."""
        rows = self.family[: len(self.names[0])]
        return bool(len(rows) and np.ptp(rows) and np.mean(rows < len(self.listed)) > 0.5)


def is_nameless(model: Model) -> bool:
    """Whether a sample of the names is like r1, r2, ..., so that the others need not be read."""
    if model in DECLARED:
        return False
    samples = (
        names[:: len(names) // NAMES.sample + 1] for names in (model.row_names, model.column_names)
    )
    return all(len({name.rstrip("0123456789") for name in sample}) <= 1 for sample in samples)


@remembered
def families_in_names(model: Model) -> NamedFamilies:
    """
    >>> rows = ["cap[1,a]", "cap[2,b]", "min_up_1_2", "min_up_3_1", "to_Rome", "to_Oslo", "top_5"]
    >>> families_in_names(Model(np.ones((7, 1)), row_names=rows)).patterns[0]
    ['cap[*]', 'cap[*]', 'min_up_*', 'min_up_*', 'to_*', 'to_*', 'top_5']
    """
    names, rows = (model.row_names, model.column_names), model.n_rows
    tokens = tokens_of(*(DECLARED[model].value if model in DECLARED else names))
    table, is_column = tokens.table, np.arange(len(tokens.table)) >= rows
    is_value = _value_places(tokens, is_column)
    shapes = colour_of(is_column, *np.where(is_value, NO_WORD - 1, table).T)
    _, first, family, sizes = np.unique(shapes, True, True, True)
    order = np.lexsort((first, -sizes))
    family = np.argsort(order)[family]
    values, value_of = np.unique(np.array(tokens.words, dtype=object), return_inverse=True)
    ends = sizes[order].cumsum()[: NAMES.families]
    listed = []
    for members in np.split(np.argsort(family, kind="stable"), ends)[:-1]:
        one = int(members[0])
        name = names[0][one] if one < rows else names[1][one - rows]
        listed.append(_family(name, members, tokens, is_value[one].tolist(), value_of))
    return NamedFamilies(family, listed, values.tolist(), names)


def _family(
    name: str, members: Ints, tokens: Tokens, is_value: list[bool], value_of: Ints
) -> NamedFamily:
    """``name`` is the first member's, and ``value_of`` has each word's place among the values."""
    table = tokens.table[members]
    words = [tokens.words[k] for k in table[0] if k != NO_WORD]
    positions = []
    for p in np.flatnonzero(is_value).tolist():
        after = words[p - 1] if p > 1 and not is_value[p - 1] else ""
        positions.append(Position(value_of[table[:, p]], tokens.keys[table[0, p]], after))
    stem = "_".join(words[: [*is_value, True].index(True)])
    pattern = _starred(name, words, is_value) if len(members) > 1 else name
    return NamedFamily(pattern, stem, members, positions)


def _value_places(tokens: Tokens, is_column: Bools) -> Bools:
    """Which words of each name are values of an index.

    Names are alike if they have the same first word and length. Numbers and words in brackets are
    values. Other words are where alike names differ, and most of their words there look like
    values: they have digits, end the name, or are in both rows' and columns' names.
    """
    table, size = tokens.table, len(tokens.words)
    length = (table != NO_WORD).sum(axis=1)
    alike = np.unique((table[:, 0] * 16 + length) * 2 + is_column, return_inverse=True)[1]
    in_rows, in_columns = (
        np.bincount(table[side, 1:].ravel() + 1, minlength=size + 1)[1:] > 0
        for side in (~is_column, is_column)
    )
    is_number = np.array([word.lstrip("-").isdecimal() for word in tokens.words])
    is_sure = np.append(is_number | tokens.is_bracketed, False)
    is_likely = is_sure[:-1] | tokens.has_digit | (in_rows & in_columns)
    is_bare = np.append(is_likely, False)[table[:, 1:]].sum(axis=1) == 0
    many = np.where(is_column, NAMES.many_in_columns, NAMES.many_in_rows)
    is_value = np.zeros(table.shape, dtype=bool)
    for p in range(1, table.shape[1]):
        check_limits()
        named = np.flatnonzero(length > p)
        group, word = np.divmod(distinct_values(alike[named] * size + table[named, p]), size)
        words, likely = (np.bincount(group, w)[alike[named]] for w in (None, is_likely[word]))
        is_last = is_bare[named] & (length[named] == p + 1)
        varies = (words > 1) & ((2 * likely >= words) | (words >= many[named]) | is_last)
        is_value[named, p] = varies | is_sure[table[named, p]]
    return is_value


def _starred(name: str, words: list[str], is_value: list[bool]) -> str:
    """The words may be spelt with other separators in the name, or be missing from it."""
    done = ""
    for word, is_starred in zip(words, is_value, strict=False):
        if found := re.search(r"[\W_T]*".join(map(re.escape, re.findall(r"[^\W_]+?", word))), name):
            done += name[: found.start()] + ("*" if is_starred else found[0])
            name = name[found.end() :]
    # What the words leave out: quotes, the seconds of a time, and a counter.
    return STARS.sub("*", re.sub(r"['\"]|(?<=\*)[:_]\d\d\b|#\d+$", "", done + name))
