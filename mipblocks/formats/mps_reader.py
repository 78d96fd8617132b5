"""Reading free and fixed MPS."""

import warnings
from collections import defaultdict
from collections.abc import Iterable
from itertools import count

import numpy as np
from scipy import sparse

from mipblocks.arrays import Bools, Floats, Ints
from mipblocks.errors import InputError
from mipblocks.formats.draft import with_semi_continuous
from mipblocks.formats.lines import Lines
from mipblocks.formats.mps_bounds import Bounds
from mipblocks.formats.mps_logic import ordered_sets, with_indicators
from mipblocks.formats.mps_sections import ROW_SECTIONS, SPACE, fixed_as_free, sections
from mipblocks.formats.text import LineError, shown
from mipblocks.formats.words import Table
from mipblocks.model import INFINITY, Model

SENSES = Table((sense.encode(), ord(sense.upper())) for sense in "NLGEnlge")
GOALS = {b"MAX": 1, b"MAXIMIZE": 1, b"MAXIMISE": 1, b"MIN": 0, b"MINIMIZE": 0, b"MINIMISE": 0}
MARKERS = [b"'MARKER'", b"'marker'", b"'Marker'"]


def parse_mps(data: bytes, name: str) -> Model:
    """Read free MPS, which most fixed files are too; failing that, go by the fixed fields."""
    try:
        return _Reader(name).read(data)
    except LineError as error:
        free_error = error
    if (rewritten := fixed_as_free(data)) is None:
        raise free_error
    try:
        return _Reader(name).read(rewritten)
    except LineError as fixed_error:
        raise max(free_error, fixed_error, key=lambda error: error.line) from None


class _Reader:
    """Rows are numbered as listed, the N rows among them, until the model is put together."""

    def __init__(self, name: str) -> None:
        self.name, self.maximize = name, False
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
        for section, lines in sections(data):
            if section in ROW_SECTIONS:
                self._add_rows(lines)
            elif section == b"COLUMNS":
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
                    self.maximize = bool(GOALS[goal.upper()])
            elif section:
                self.later[section].append(lines)
            else:
                lines.refuse(True, "expected NAME or ROWS, not {}")
        if not self.columns:
            raise InputError("the model has no columns")
        return self._model()

    def _add_rows(self, lines: Lines) -> None:
        lines.refuse(bool(self.columns), "rows must come before the columns")
        lines.refuse(lines.count != 2, "a row needs a type and a name, and nothing else")
        self.senses.append(lines.look_up(0, SENSES, "row type"))
        _number(self.rows, lines, 1, "row {} is declared twice, so its entries are ambiguous")

    def _add_columns(self, lines: Lines) -> None:
        is_marker = np.isin(lines.word(1), MARKERS)
        states = [self.in_markers]
        for number, words in lines[is_marker]:
            if words[-1].upper() not in (b"'INTORG'", b"'INTEND'"):
                raise LineError(number, f"unknown marker {shown(words[-1])}")
            states.append(words[-1].upper() == b"'INTORG'")
        self.in_markers = states[-1]
        marked = np.array(states)[np.cumsum(is_marker)][~is_marker]
        lines = lines[~is_marker]
        whole = (lines.count == 3) | (lines.count == 5)
        lines.refuse(~whole, "expected a column, then one or two pairs of row and value")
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
        lines.refuse(lines.count > 5, "expected a set name, then one or two pairs of row and value")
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
                message = f"{section.decode()} has several sets; using only {shown(first)}"
                warnings.warn(message, stacklevel=2)
        return used

    def _matrix(self) -> sparse.csr_array:
        rows, columns, values, numbers = map(np.concatenate, zip(*self.entries, strict=True))
        matrix = sparse.csr_array((values, (rows, columns)), (len(self.rows), len(self.columns)))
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

    def _model(self) -> Model:
        senses, matrix = np.concatenate(self.senses), self._matrix()
        kept = senses != ord("N")
        objective = self._objective(~kept)
        side = np.where(np.isnan(self._sides(b"RHS")), 0.0, self._sides(b"RHS"))
        row_lower, row_upper = _row_sides(senses, side, self._sides(b"RANGES"))
        lower, upper, integer, semi = self.bounds.resolve(np.concatenate(self.marked))
        row_names = np.fromiter(self.rows, object, len(self.rows))
        model = Model(
            matrix[kept],
            cost=matrix[objective].sum(axis=0),
            row_lower=row_lower[kept],
            row_upper=row_upper[kept],
            lower=lower,
            upper=upper,
            integer=integer,
            offset=0.0 - side[objective].sum(),
            maximize=self.maximize,
            row_names=_decoded(row_names[kept]),
            column_names=_decoded(self.columns),
            name=self.name,
            logic=tuple(ordered_sets(self.later[b"SOS"], self.columns)),
        )
        if runs := self.later[b"INDICATORS"]:
            places = np.where(kept, np.cumsum(kept) - 1, -2).tolist()
            rows = Table(zip(self.rows, places, strict=True))
            model = with_indicators(model, runs, rows, self.columns)
        return with_semi_continuous(model, semi)


def _number(table: Table, lines: Lines, position: int, repeated: str) -> None:
    """Give each line's name the next index."""
    known = len(table)
    indices = map(table.setdefault, lines.word(position).tolist(), count(known))
    found = np.fromiter(indices, np.int64, len(lines))
    lines.refuse(found != known + np.arange(len(lines)), repeated, position)


def _row_sides(senses: Ints, side: Floats, ranges: Floats) -> tuple[Floats, Floats]:
    equal = senses == ord("E")
    down, up = (
        (senses == ord("L")) | equal & (ranges < 0),
        (senses == ord("G")) | equal & (ranges > 0),
    )
    width = np.where(np.isnan(ranges), np.inf, np.abs(ranges))
    finite = np.where(np.isinf(width), 0.0, side)
    return np.where(down, finite - width, side), np.where(up, finite + width, side)


def _decoded(names: Iterable[bytes]) -> list[str]:
    text = b"\n".join(names).decode().replace(SPACE, " ")
    return text.split("\n") if text else []
