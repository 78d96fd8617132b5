"""The BOUNDS section of MPS."""

import warnings
from math import inf, nan

import numpy as np

from mipblocks.arrays import Bools, Floats, Ints
from mipblocks.formats.lines import Lines
from mipblocks.formats.text import shown
from mipblocks.formats.words import MISSING, Table

GIVEN = 0.5  # in the table below: the number on the line; NaN leaves the bound as it is
KINDS = {  # lower, upper, integer, semi-continuous
    b"LO": (GIVEN, nan, False, False),
    b"UP": (nan, GIVEN, False, False),
    b"FX": (GIVEN, GIVEN, False, False),
    b"FR": (-inf, inf, False, False),
    b"MI": (-inf, nan, False, False),
    b"PL": (nan, inf, False, False),
    b"BV": (0, 1, True, False),
    b"LI": (GIVEN, nan, True, False),
    b"UI": (nan, GIVEN, True, False),
    b"SC": (nan, GIVEN, False, True),
    b"SI": (nan, GIVEN, True, True),
}
EFFECTS = np.array(list(KINDS.values()))
SPELLINGS = Table(
    (spelling, index)
    for index, kind in enumerate(KINDS)
    for spelling in (kind, kind.lower(), kind.title())
)


class Bounds:
    """What the section says of each column."""

    def __init__(self, columns: Table) -> None:
        self.columns = columns
        self.entries: list[tuple[Ints, Floats]] = [(np.empty(0, np.int64), np.empty((0, 4)))]

    def named(self, lines: Lines) -> Bools:
        """Which lines give the name of a bound set, which is optional, before the column."""
        lines.refuse(lines.count > 4, "a bound needs a type, a set name, a column and a value")
        short = lines[lines.count == 3]
        effects = EFFECTS[short.look_up(0, SPELLINGS, "bound type")]
        no_value = (effects != GIVEN).all(axis=1)
        no_value |= (effects[:, 3] == 1) & (short.find(1, self.columns) == MISSING)
        named: Bools = lines.count == 4
        named[lines.count == 3] = no_value & (short.find(2, self.columns) != MISSING)
        return named

    def add(self, kinds: Lines, entries: Lines) -> None:
        """Take lines that start at the bound type, and the same starting at the column."""
        effects = EFFECTS[kinds.look_up(0, SPELLINGS, "bound type")]
        given, valued = effects == GIVEN, entries.count > 1
        needs_value = given.any(axis=1) & (effects[:, 3] == 0)
        entries.refuse(needs_value & ~valued, "the bound of {} lacks its value")
        columns = entries.look_up(0, self.columns, "column")
        values = np.full(len(entries), inf)
        values[valued] = entries[valued].values(1)
        self.entries.append((columns, np.where(given, values[:, None], effects)))

    def resolve(self, marked: Bools) -> tuple[Floats, Floats, Bools, Bools]:
        """Lower and upper bounds, and the integer and semi-continuous columns."""
        columns, effects = (np.concatenate(part) for part in zip(*self.entries, strict=True))
        lower, upper = np.full(len(marked), nan), np.where(marked, 1.0, inf)
        upper[columns] = inf  # a marked column is binary only while no bound mentions it
        for bound, values in ((lower, effects[:, 0]), (upper, effects[:, 1])):
            bound[columns[~np.isnan(values)]] = values[~np.isnan(values)]
        integer, semi = marked.copy(), np.zeros_like(marked)
        integer[columns[effects[:, 2] == 1]] = True
        semi[columns[effects[:, 3] == 1]] = True
        if (negative := np.isnan(lower) & (upper < 0)).any():
            name = shown(list(self.columns)[negative.argmax()])
            warnings.warn(
                f"column {name} has a negative upper bound and no lower one; taking -infinity",
                stacklevel=2,
            )
            lower[negative] = -inf
        return np.where(np.isnan(lower), 0.0, lower), upper, integer, semi
