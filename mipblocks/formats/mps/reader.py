"""Reads free and fixed MPS."""

import re
from collections import defaultdict
from collections.abc import Iterable
from itertools import count
from typing import NamedTuple

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Floats, Ints
from mipblocks.common.errors import InputError
from mipblocks.common.stopping import check_limits, checked
from mipblocks.formats.draft import with_semi_continuous
from mipblocks.formats.mps.bounds import Bounds
from mipblocks.formats.mps.layouts import readings
from mipblocks.formats.mps.lines import Lines
from mipblocks.formats.mps.logic import ordered_sets, with_indicators
from mipblocks.formats.mps.sections import ROW_SECTIONS, SET_NAMES, SPACE, sections
from mipblocks.formats.mps.words import Table
from mipblocks.formats.text import (
    SEVERAL_OBJECTIVES,
    LineError,
    UnsupportedError,
    line_at,
    shown,
    to_number,
    warn,
)
from mipblocks.formats.typography import as_it_looks
from mipblocks.model import INFINITY, Model

SENSES = Table((sense.encode(), ord(sense.upper())) for sense in "NLGEnlge")
GOALS = {b"MAX": 1, b"MAXIMIZE": 1, b"MAXIMISE": 1, b"MIN": 0, b"MINIMIZE": 0, b"MINIMISE": 0}
SPACES_HINT = "; if names hold spaces, put two or more between the fields"
QUOTES = b"'\""
STARTS_MARKER = np.isin(np.arange(256), list(QUOTES + b"Ii"))
# PuLP 4 writes the exponents e0 and e-5, where PuLP 3 writes e+00 and e-05.
PULP_EXPONENT = re.compile(rb"\.\d{12}e(?:\+|-0|(?P<short>\d|-\d\s))")
GLPK_HEADER = re.compile(rb"\* Problem:.*\n\* Class: .*\n(\*.*\n){3}\* Format: +F\w+ MPS")
OBJECTIVE, FREE_ROW = -1, -2


class Core(NamedTuple):
    """An SMPS core with its file's names. N rows are `OBJECTIVE` or `FREE_ROW` in ``rows``."""

    model: Model
    rows: dict[str, int]
    columns: dict[str, int]
    sides: Floats
    set_names: dict[str, str]
    is_lp: bool = False


def parse_mps(data: bytes, name: str) -> Model:
    return _parsed(data, name)[0]


def parse_mps_core(data: bytes, name: str) -> Core:
    model, reader = _parsed(data, name)
    return reader.core_of(model)


def _parsed(data: bytes, name: str) -> tuple[Model, "_Reader"]:
    """Read free MPS, which most files are; failing that, try the other layouts."""
    errors = []
    for rewritten, trusted in readings(data):
        try:
            return (reader := _Reader(name)).read(rewritten), reader
        except UnsupportedError:
            raise
        except LineError as error:
            errors += [error] * trusted
    raise max(errors, key=lambda error: error.line)


class _Reader:
    """Rows are numbered as listed, the N rows among them, until the model is put together."""

    def __init__(self, name: str) -> None:
        self.name, self.maximize = name, False
        self.negated = False  # whether the file holds the costs with their signs turned
        self.rows = Table()
        self.columns = Table()
        self.senses: list[Ints] = [np.empty(0, np.int64)]
        self.entries: list[tuple[Ints, Ints, Floats, Ints]] = []  # rows, columns, values, lines
        self.marked: list[Bools] = []
        self.in_markers = False
        self.bounds = Bounds(self.columns)
        self.set_names: dict[bytes, bytes] = {}
        self.later: defaultdict[bytes, list[Lines]] = defaultdict(list)
        self.sides: dict[bytes, Floats] = {}

    def read(self, data: bytes) -> Model:
        self.maximize = data[:15].upper() == b"*SENSE:MAXIMIZE"  # PuLP says it in no other way
        self.negated = self.maximize and _is_of_pulp_4(data)
        for section, lines in sections(data):
            if section in ROW_SECTIONS:
                self._add_rows(lines)
            elif section == b"COLUMNS":
                lines.refuse(bool(self.bounds.strays), "columns must come before their bounds")
                self._add_columns(lines)
            elif section in (b"RHS", b"RANGES"):
                self._add_sides(section, lines)
            elif section == b"BOUNDS":
                named = self.bounds.named(lines)
                used = self._in_first_set(section, lines.skipping(1), named)
                self.bounds.add(lines[used], lines.skipping(1 + named)[used])
            elif section == b"NAME":
                self.name = b" ".join(next(iter(lines))[1]).decode()
            elif section in (b"OBJSENSE", b"OBJSENS"):
                for number, words in lines:
                    if (goal := b" ".join(words)).upper() not in GOALS:
                        raise LineError(number, f"expected MAX or MIN, not {shown(goal)}")
                    self.maximize, self.negated = bool(GOALS[goal.upper()]), False
            elif section:
                self.later[section].append(lines)
            else:
                lines.refuse(True, "expected NAME or ROWS, not {}")
        if not self.columns:
            raise InputError("the model has no columns")
        model = self._model(constant_sign=1.0 if GLPK_HEADER.match(data) else -1.0)
        if not data.isascii():
            _refuse_lookalikes(model.column_names, data)
        return model

    def core_of(self, model: Model) -> Core:
        kept = np.concatenate(self.senses) != ord("N")
        places = np.where(kept, np.cumsum(kept) - 1, FREE_ROW)
        places[self._objective(~kept)] = OBJECTIVE
        in_headers = {
            section: lines.word(0)[0]
            for section, key in SET_NAMES.items()
            for lines in self.later[key]
        }
        set_names = in_headers | self.set_names
        return Core(
            model,
            dict(zip(_decoded(self.rows), places.tolist(), strict=True)),
            {name: j for j, name in enumerate(model.column_names)},
            np.nan_to_num(self._sides(b"RHS"), posinf=0, neginf=0)[kept],
            dict(zip(_decoded(set_names), _decoded(set_names.values()), strict=True)),
        )

    def _add_rows(self, lines: Lines) -> None:
        lines.refuse(bool(self.columns), "rows must come before the columns")
        for number, words in lines[lines.count == 6]:  # with a priority, a weight and tolerances
            if words[0].upper() == b"N" and not np.isnan(list(map(to_number, words[2:]))).any():
                raise UnsupportedError(number, SEVERAL_OBJECTIVES)
        lines.refuse(lines.count != 2, f"a row needs a type and a name{SPACES_HINT}")
        self.senses.append(lines.look_up(0, SENSES, "row type"))
        _number(self.rows, lines, 1, "row {} is declared twice, so its entries are ambiguous")

    def _add_columns(self, lines: Lines) -> None:
        is_marker = STARTS_MARKER[lines.last_initials()]
        states = [self.in_markers]
        for at, (number, words) in zip(np.flatnonzero(is_marker), lines[is_marker], strict=True):
            *others, kind = (word.strip(QUOTES).upper() for word in words)
            if b"MARKER" not in others[:2]:
                is_marker[at] = False
            elif kind in (b"INTORG", b"INTEND"):
                states.append(kind == b"INTORG")
            else:
                raise LineError(number, f"unknown marker {shown(words[-1])}")
        self.in_markers = states[-1]
        marked = np.array(states)[np.cumsum(is_marker)][~is_marker]
        lines = lines[~is_marker]
        whole = (lines.count == 3) | (lines.count == 5)
        lines.refuse(
            ~whole, f"expected a column and one or two pairs of row and value{SPACES_HINT}"
        )
        names = lines.word(0)
        is_new = names != np.append([next(reversed(self.columns), b"")], names)[:-1]
        columns = len(self.columns) - 1 + np.cumsum(is_new)
        _number(self.columns, lines[is_new], 0, "column {} appears again after other columns")
        self.marked.append(marked[is_new])
        pairs = lines.skipping(1).pairs()
        rows, values = pairs.look_up(0, self.rows, "row"), pairs.values(1)
        pairs.refuse(np.abs(values) >= INFINITY, "the coefficient {} is infinite", 1)
        self.entries.append((rows, np.repeat(columns, lines.count // 2), values, pairs.number))

    def _add_sides(self, section: bytes, lines: Lines) -> None:
        lines.refuse(not self.columns, f"{section.decode()} must follow the columns")
        lines.refuse(lines.count > 5, "{} follows a set name and two pairs of row and value", 5)
        named = lines.count % 2 == 1
        pairs = lines.skipping(named)[self._in_first_set(section, lines, named)].pairs()
        rows, values = pairs.look_up(0, self.rows, "row"), pairs.values(1)
        sides = self._sides(section)
        earlier = sides[rows]
        sides[rows] = values
        clash = (sides[rows] != values) | (~np.isnan(earlier) & (earlier != values))
        pairs.refuse(clash, f"row {{}} has two values in {section.decode()}")

    def _sides(self, section: bytes) -> Floats:
        if section not in self.sides:
            self.sides[section] = np.full(len(self.rows), np.nan)
        return self.sides[section]

    def _in_first_set(self, section: bytes, lines: Lines, named: Bools) -> Bools:
        """A file may offer several sets of sides or bounds; by convention the first one counts."""
        used = ~named
        if len(names := lines[named].word(0)):
            first = self.set_names.setdefault(section, names[0])
            used[named] = names == first
            if not used.all():
                warn(f"{section.decode()} has several sets; using only {shown(first)}")
        return used

    def _matrix(self) -> sparse.csr_array:
        rows, columns, values, numbers = map(np.concatenate, zip(*self.entries, strict=True))
        check_limits()
        matrix = sparse.csr_array((values, (rows, columns)), (len(self.rows), len(self.columns)))
        check_limits()
        if matrix.nnz < len(values):  # readers differ on whether a repeated entry adds or replaces
            firsts = np.unique(columns * len(self.rows) + rows, return_index=True)[1]
            at = np.setdiff1d(np.arange(len(values)), firsts)[0]
            row, column = list(self.rows)[rows[at]], list(self.columns)[columns[at]]
            raise LineError(numbers[at], f"column {shown(column)} has row {shown(row)} twice")
        return matrix

    def _objective(self, free: Bools) -> Ints:
        """The objective's row, as an array that is empty when there is none."""
        for lines in self.later[b"OBJNAME"]:
            lines.refuse(lines.count != 1, "OBJNAME needs one row")
            rows = lines.look_up(0, self.rows, "row")
            lines.refuse(~free[rows], "the objective {} is not an N row")
            return rows[:1]
        return np.flatnonzero(free)[:1]

    def _model(self, constant_sign: float) -> Model:
        """GLPK gives the objective's constant as its side, and all others the negated constant."""
        lower, upper, integer, semi = self.bounds.resolve(np.concatenate(self.marked))
        self.columns.update(self.bounds.strays)
        senses, matrix = np.concatenate(self.senses), self._matrix()
        kept = senses != ord("N")
        objective = self._objective(~kept)
        side = np.where(np.isnan(self._sides(b"RHS")), 0.0, self._sides(b"RHS"))
        row_lower, row_upper = _row_sides(senses, side, self._sides(b"RANGES"))
        cost = matrix[objective].sum(axis=0)
        row_names = np.fromiter(self.rows, object, len(self.rows))
        check_limits()
        model = Model(
            matrix[kept],
            cost=0.0 - cost if self.negated else cost,
            row_lower=row_lower[kept],
            row_upper=row_upper[kept],
            lower=lower,
            upper=upper,
            integer=integer,
            offset=0.0 + constant_sign * side[objective].sum(),
            maximize=self.maximize,
            row_names=_decoded(row_names[kept]),
            column_names=_decoded(self.columns),
            name=self.name,
            logic=tuple(ordered_sets(self.later[b"SOS"], self.columns)),
        )
        check_limits()
        if runs := self.later[b"INDICATORS"]:
            places = np.where(kept, np.cumsum(kept) - 1, -2).tolist()
            rows = Table(zip(self.rows, places, strict=True))
            model = with_indicators(model, runs, rows, self.columns)
        return with_semi_continuous(model, semi)


def _is_of_pulp_4(data: bytes) -> bool:
    """Under the same first line as PuLP 3, it negates the costs of a maximisation."""
    exponent = PULP_EXPONENT.search(data)
    return bool(exponent and exponent["short"])


def _number(table: Table, lines: Lines, position: int, repeated: str) -> None:
    """Give each line's name the next index."""
    known = len(table)
    indices = map(table.setdefault, lines.word(position).tolist(), count(known))
    found = np.fromiter(indices, np.int64, len(lines))
    lines.refuse(found != known + np.arange(len(lines)), repeated, position)


def _refuse_lookalikes(names: Iterable[str], data: bytes) -> None:
    """A stray non-breaking space, or an accent stored apart, would make two columns of one."""
    seen: dict[str, str] = {}
    for name in checked(names):
        if (twin := seen.setdefault(as_it_looks(name), name)) != name:
            line = line_at(data, max(data.find(max(name, twin, key=len).encode()), 0))
            cause = f"columns {shown(twin)} and {shown(name)} differ only by an invisible character"
            raise UnsupportedError(line, cause)


def _row_sides(senses: Ints, side: Floats, ranges: Floats) -> tuple[Floats, Floats]:
    equal = senses == ord("E")
    down = (senses == ord("L")) | equal & (ranges < 0)
    up = (senses == ord("G")) | equal & (ranges > 0)
    width = np.where(np.isnan(ranges), np.inf, np.abs(ranges))
    finite = np.where(np.isinf(width), 0.0, side)
    return np.where(down, finite - width, side), np.where(up, finite + width, side)


def _decoded(names: Iterable[bytes]) -> list[str]:
    check_limits()
    text = b"\n".join(names).decode().replace(SPACE, " ")
    return text.split("\n") if text else []
