"""Reads the BOUNDS section of MPS."""

from functools import cached_property
from math import inf, nan

import numpy as np

from mipblocks.common.arrays import Bools, Floats, Ints
from mipblocks.common.errors import InputError
from mipblocks.common.stopping import checked
from mipblocks.formats.mps.lines import Lines
from mipblocks.formats.mps.words import MISSING, Table, numbers
from mipblocks.formats.text import shown, warn
from mipblocks.formats.typography import as_it_looks

GIVEN = 0.5  # in the table below: the number on the line; NaN leaves the bound as it is
KINDS = {  # lower, upper, integer, semi-continuous
    b"LO": (GIVEN, nan, False, False),
    b"UP": (nan, GIVEN, False, False),
    b"FX": (GIVEN, GIVEN, False, False),
    b"FR": (-inf, inf, False, False),
    b"MI": (-inf, nan, False, False),
    b"PL": (nan, inf, False, False),
    b"BV": (nan, nan, True, False),  # and within 0 and 1, which narrows the bounds before it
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
        self.strays = Table()  # columns that only this section names

    def named(self, lines: Lines) -> Bools:
        """Which lines give the name of a bound set, which is optional, before the column."""
        lines.refuse(lines.count > 4, "a bound needs a type, a set name, a column and a value")
        short = lines[lines.count == 3]
        effects = EFFECTS[short.look_up(0, SPELLINGS, "bound type")]
        no_value = (effects != GIVEN).all(axis=1)
        no_value |= (effects[:, 3] == 1) & (short.find(1, self.columns) == MISSING)
        named: Bools = lines.count == 4
        is_column = short.find(2, self.columns) != MISSING
        if (unknown := no_value & ~is_column).any():
            strays = short[unknown]
            is_name = np.isnan(numbers(strays.word(2)))
            is_column[unknown] = is_name & (strays.find(1, self.columns) == MISSING)
        named[lines.count == 3] = no_value & is_column
        return named

    def add(self, kinds: Lines, entries: Lines) -> None:
        """Take lines that start at the bound type, and the same starting at the column."""
        effects = EFFECTS[kinds.look_up(0, SPELLINGS, "bound type")]
        given, valued = effects == GIVEN, entries.count > 1
        needs_value = given.any(axis=1) & (effects[:, 3] == 0)
        entries.refuse(needs_value & ~valued, "the bound of {} lacks its value")
        columns = entries.find(0, self.columns)
        if (unknown := columns == MISSING).any():
            columns[unknown] = self._add_strays(entries[unknown])
        values = np.full(len(entries), inf)
        values[valued] = entries[valued].values(1)
        self.entries.append((columns, np.where(given, values[:, None], effects)))

    def _add_strays(self, entries: Lines) -> list[int]:
        """Some writers leave a column without entries out of COLUMNS, and still bound it."""
        entries.refuse(not self.columns, "BOUNDS must follow the columns")
        names = entries.word(0).tolist()
        typos = np.array([_likeness(name) in self._likenesses for name in checked(names)])
        entries.refuse(typos, "unknown column {}, though one is spelt almost so")
        first = len(self.columns)
        return [self.strays.setdefault(name, first + len(self.strays)) for name in names]

    @cached_property
    def _likenesses(self) -> set[str]:
        return set(map(_likeness, checked(self.columns)))

    def resolve(self, marked: Bools) -> tuple[Floats, Floats, Bools, Bools]:
        """Lower and upper bounds, and the integer and semi-continuous columns, strays last."""
        if self.strays:  # it may be a typing error, which leaves some column without its bound
            name = shown(next(iter(self.strays)))
            warn(f"column {name} has a bound but is not in COLUMNS")
            marked = np.append(marked, np.zeros(len(self.strays), bool))
        columns, effects = (np.concatenate(part) for part in zip(*self.entries, strict=True))
        lower, upper = self._stated(columns, effects, len(marked))
        marked_alone = marked.copy()
        marked_alone[columns] = False  # a marked column is binary only while no bound mentions it
        upper = np.where(np.isnan(upper), np.where(marked_alone, 1.0, inf), upper)
        integer, semi = marked.copy(), np.zeros_like(marked)
        integer[columns[effects[:, 2] == 1]] = True
        semi[columns[effects[:, 3] == 1]] = True
        if (negative := np.isnan(lower) & (upper < 0)).any():
            name = self._name(negative)
            warn(f"column {name} has a negative upper bound and no lower one; taking -infinity")
            lower[negative] = -inf
        return np.where(np.isnan(lower), 0.0, lower), upper, integer, semi

    def _stated(self, columns: Ints, effects: Floats, count: int) -> tuple[Floats, Floats]:
        """The bounds after all records in their order, with NaN where none gives one."""

        def last(chosen: Bools) -> Ints:
            places = np.full(count, -1)
            places[columns[chosen]] = np.flatnonzero(chosen)
            return places

        given = ~np.isnan(effects[:, :2])
        last_binary = last(~(given[:, 0] | given[:, 1]))  # only BV gives neither bound
        bounds, disputed = [], np.zeros(count, bool)
        for side, narrowed, of_binary in ((0, np.fmax, 0.0), (1, np.fmin, 1.0)):
            values, places = effects[:, side], last(given[:, side])
            bound = np.append(values, nan)[places]
            disputed[columns[given[:, side] & (values != bound[columns])]] = True
            is_narrowed = last_binary > places
            bound = np.where(is_narrowed, narrowed(bound, of_binary), bound)
            is_outside = (last_binary >= 0) & ((bound < 0) | (bound > 1))
            if (void := is_outside & is_narrowed).any():
                name = self._name(void)
                raise InputError(f"the bounds of the binary column {name} exclude 0 and 1")
            disputed |= is_outside
            bounds.append(bound)
        if disputed.any():
            warn(
                f"the bounds of column {self._name(disputed)} contradict each other; the last "
                "one counts here, as in SCIP, but the first in Gurobi and HiGHS"
            )
        return bounds[0], bounds[1]

    def _name(self, chosen: Bools) -> str:
        return shown([*self.columns, *self.strays][chosen.argmax()])


def _likeness(name: bytes) -> str:
    return as_it_looks(name.decode()).lower()
