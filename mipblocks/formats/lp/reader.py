"""Reads the LP format of CPLEX, as Gurobi, SCIP, HiGHS, PuLP and Pyomo write it too."""

import re
from itertools import takewhile
from math import inf
from typing import NamedTuple

import numpy as np

from mipblocks.common.stopping import check_limits, checked
from mipblocks.formats.draft import Draft, DraftColumn, converse
from mipblocks.formats.lp import syntax
from mipblocks.formats.lp.comments import layout_of, without_comments
from mipblocks.formats.lp.names import may_be_misread, with_names_masked
from mipblocks.formats.lp.slips import (
    refuse_slips,
    refuse_unknown_section,
    warn_of_labelled_section,
    warn_of_missed_bounds,
    warn_of_widened_binaries,
)
from mipblocks.formats.lp.syntax import Cursor, unmasked, value_of
from mipblocks.formats.lp.typography import with_plain_characters
from mipblocks.formats.text import SEVERAL_OBJECTIVES, LineError, shown, warn
from mipblocks.model import INFINITY, Model
from mipblocks.model.logic import Indicator, Sos

NUMBERS = {"nan", "inf", "infinity"}
SUM_STRIDE = 2**15  # characters of one sum between two looks at the limits
SEPARATORS = re.compile("[,;]")


class _Sum(NamedTuple):
    columns: list[int]
    values: list[float]
    constant: float


class LpFile(NamedTuple):
    model: Model
    objective: str  # its name, which may be empty


def parse_lp(text: str, name: str) -> LpFile:
    layout = layout_of(text)
    text = with_plain_characters(without_comments(text, layout), layout)
    _refuse_other_formats(Cursor(text))
    if by_hand := layout is None:
        warn_of_labelled_section(text)
    if not may_be_misread(text, layout):
        try:
            return _Reader(text, name).read(by_hand=by_hand)
        except LineError:
            if by_hand:
                raise
    return _Reader(with_names_masked(text, layout), name).read(by_hand=by_hand)


def _refuse_other_formats(cursor: Cursor) -> None:
    if opening := cursor.peek(syntax.SEVERAL_OBJECTIVES):
        cursor.at = opening.end() - 1
        raise cursor.error(SEVERAL_OBJECTIVES)
    if heading := syntax.NONLINEAR.search(cursor.text):
        cursor.at = heading.start(1)
        raise cursor.error(f"the model has a nonlinear {heading[1].lower()}, so it is no MILP")
    if cursor.take(syntax.LP_SOLVE):
        raise cursor.error(
            "leave out the colon, or if this is the LP format of lp_solve, convert it to MPS"
        )


class _Reader:
    def __init__(self, text: str, name: str) -> None:
        self.cursor = Cursor(text)
        self.draft, self.objective_name = Draft(name), ""
        self.index: dict[str, int] = {}  # by name, and by masked name too
        self.has_arrows = "->" in text or "<-" in text
        self.has_sets = "::" in text
        self.binaries: list[DraftColumn] = []
        self.has_late_bounds = False  # which follow a list of binaries
        self.section_start = 0
        self.strays: list[str] = []
        self.only_bounded: list[str] = []
        self.converses: list[tuple[Indicator, int, str]] = []  # with the line and the arrow

    def read(self, *, by_hand: bool) -> LpFile:
        cursor = self.cursor
        statements = {
            "rows": self._row,
            "more_rows": self._row,
            "bounds": self._bound,
            "integers": self._integer,
            "binaries": self._binary,
            "semis": self._semi,
            "sets": self._set,
        }
        keyword = cursor.expect(syntax.KEYWORD, "Minimize or Maximize")
        if keyword.lastgroup in ("minimize", "maximize"):
            self.draft.maximize = keyword.lastgroup == "maximize"
            self._objective()
            keyword = cursor.expect(syntax.KEYWORD, "+, - or Subject To")
        while (section := str(keyword.lastgroup)) != "end":
            if section not in statements:
                raise cursor.error(f"a MILP has no section {shown(keyword[section])} here")
            self.section_start = cursor.at
            self.has_late_bounds |= section == "bounds" and bool(self.binaries)
            while (following := self._keyword(section)) is None:
                check_limits()
                statements[section]()
            keyword = following
        if not cursor.text[cursor.at :].isspace():
            raise cursor.expected("nothing after End")
        if by_hand:
            refuse_slips(self.index, cursor.text)
            warn_of_missed_bounds(self.only_bounded, self.index)
        if self.converses:
            integer = np.array([column.integer for column in checked(self.draft.columns)])
            for item, line, arrow in checked(self.converses):
                self.draft.logic.append(converse(item, integer, line, arrow))
        if self.has_late_bounds:
            warn_of_widened_binaries(self.binaries)
        for column in checked(self.binaries):
            column.lower, column.upper = max(column.lower, 0.0), min(column.upper, 1.0)
        if self.strays:  # most likely a typing error, which would leave some column continuous
            warn(f"{shown(self.strays[0])} is declared but never used")
        return LpFile(self.draft.finish(), self.objective_name)

    def _keyword(self, section: str) -> re.Match[str] | None:
        """Take the next section's keyword, unless it is a column that is called bin or the like."""
        cursor = self.cursor
        if (match := cursor.peek(syntax.KEYWORD)) is None:
            return None
        kind = str(match.lastgroup)
        if section in ("rows", "more_rows") and syntax.SIGN.match(cursor.text, match.end()):
            return None
        if match[kind] in self.index and not cursor.text[match.end() :].isspace():
            if cursor.text[match.start(kind) - 1] != "\n" or match[kind].lower() in ("int", "ints"):
                return None
            if section in ("integers", "binaries", "semis"):
                if kind in ("minimize", "maximize", "rows", "end"):
                    return None
                cursor.at = match.end()
                raise cursor.error(
                    f"{shown(match[kind])} is a keyword and a column; indent the column"
                )
        return cursor.take(syntax.KEYWORD)

    def _column(self, word: str) -> int:
        index, columns = self.index, self.draft.columns
        if (place := index.get(word)) is None:
            if word.lower() in NUMBERS:
                raise self.cursor.error(f"{shown(word)} is not a finite number")
            place = index[word] = index.setdefault(name := unmasked(word), len(columns))
            if place == len(columns):
                columns.append(DraftColumn(name))
        return place

    def _sum(self, *, objective: bool = False) -> _Sum:
        cursor, index, text, match = self.cursor, self.index, self.cursor.text, syntax.TERM.match
        columns, values, constant = [], [], 0.0
        begin = cursor.at
        pause = begin + SUM_STRIDE
        while term := match(text, at := cursor.at):
            signs, digits, name = term.groups()
            if not signs and at > begin:
                break
            if at > pause:
                check_limits()
                pause = at + SUM_STRIDE
            if not name or (objective and "\n" in term[0] and self._opens_section(term)):
                if not digits:
                    break
                name, cursor.at = None, term.end(2)
            else:
                cursor.at = term.end()
            value = float(digits) if digits else 1.0
            if value >= INFINITY:
                raise cursor.error(f"the coefficient {shown(digits)} is infinite")
            if signs and "-" in signs and signs.count("-") % 2:
                value = -value
            if name is None:
                constant += value
                continue
            place = index.get(name)
            columns.append(self._column(name) if place is None else place)
            values.append(value)
        return _Sum(columns, values, constant)

    def _opens_section(self, term: re.Match[str]) -> bool:
        """Whether the term's name is really the keyword that ends the objective."""
        if term[3] in self.index:
            return False
        text = self.cursor.text
        line = text.rfind("\n", term.start(), term.start(3))
        if line < 0 or text[line : term.start(3)].strip() or (term[1] and not term[2]):
            return False
        keyword = syntax.KEYWORD.match(text, line)
        if keyword is None or keyword.lastgroup in ("minimize", "maximize"):
            return False
        return keyword.lastgroup == "rows" or not syntax.SIGN.match(text, keyword.end())

    def _objective(self) -> None:
        if label := self.cursor.take(syntax.LABEL):
            self.objective_name = unmasked(label[1])
        columns, values, self.draft.offset = self._sum(objective=True)
        for column, value in checked(zip(columns, values, strict=True)):
            self.draft.columns[column].cost += value

    def _row(self) -> None:
        cursor = self.cursor
        name = unmasked(label[1]) if (label := cursor.take(syntax.LABEL)) else ""
        if self.has_sets and cursor.peek(syntax.SET_TYPE):
            return self._members(name)
        implication = cursor.take(syntax.IMPLICATION) if self.has_arrows else None
        lower, upper = -inf, inf
        before = cursor.at
        left = cursor.take(syntax.VALUE_AND_SENSE)
        if left and cursor.peek(syntax.LAST_VALUE):  # a row without columns, such as 0 >= -1
            left, cursor.at = None, before
        columns, values, constant = self._sum()
        sense = cursor.expect(syntax.SENSE, "+, -, <=, >= or =")[1]
        if (last := cursor.take(syntax.LAST_VALUE)) is None:
            if (number := cursor.peek(syntax.VALUE)) and cursor.text[number.end()] in " \t":
                cursor.at = number.end()
            raise cursor.expected("one number to end the row")
        side = value_of(last[1])
        if left:
            if not ("<" in left[2] and "<" in sense) and not (">" in left[2] and ">" in sense):
                raise cursor.error("the two comparisons of a range must point the same way")
            lower = upper = value_of(left[1]) - constant
        lower, upper = _limited(lower, upper, sense, side - constant)
        if implication:
            switch, active = self._column(implication[1]), implication[2] == "1"
            terms = tuple(columns), tuple(values)
            name = name or f"indicator{len(self.draft.logic) + 1}"
            item, arrow = Indicator(name, switch, active, *terms, lower, upper), implication[3]
            if arrow != "<-":
                self.draft.logic.append(item)
            if arrow != "->":
                self.converses.append((item, cursor.line(), arrow))
        else:
            self.draft.add_row(name, columns, values, lower, upper)

    def _bound(self) -> None:
        cursor = self.cursor
        if (plain := cursor.peek(syntax.PLAIN_BOUNDS)) and plain[2] in self.index:
            column, cursor.at = self.draft.columns[self.index[plain[2]]], plain.end()
            column.lower, column.upper = float(plain[1] or column.lower), float(plain[3])
            return
        left = cursor.take(syntax.VALUE_AND_SENSE)
        if (word := cursor.expect(syntax.NAME, "a bound")[1]) not in self.index:
            self.only_bounded.append(word)
        column = self.draft.columns[self._column(word)]
        if left:
            mirrored = left[2].translate(str.maketrans("<>", "><"))
            bounds = _limited(column.lower, column.upper, mirrored, value_of(left[1]))
            column.lower, column.upper = bounds
        if sense := cursor.take(syntax.SENSE):
            value = value_of(cursor.expect(syntax.VALUE, "a number")[1])
            if not cursor.text[cursor.at].isspace():
                raise cursor.expected("a space after the number")
            column.lower, column.upper = _limited(column.lower, column.upper, sense[1], value)
        elif not left:
            cursor.expect(syntax.FREE, f"<=, >=, = or free after {shown(column.name)}")
            column.lower, column.upper = -inf, inf

    def _declared(self) -> list[DraftColumn]:
        """The next columns of a list. Only the first may start a line, as a keyword does."""
        cursor, index = self.cursor, self.index
        word = cursor.expect(syntax.NAME, "a column")[1]
        places = [index[word]] if word in index else self._unknown(word)
        if more := cursor.peek(syntax.MORE_WORDS):
            for word in takewhile(index.__contains__, more[0][1:].split(" ")):
                places.append(index[word])
                cursor.at += 1 + len(word)
        return [self.draft.columns[place] for place in places]

    def _unknown(self, word: str) -> list[int]:
        names = list(filter(None, SEPARATORS.split(word)))  # people list columns with commas
        if unmasked(word) in self.index:
            names = [word]
        elif not all(name in self.index for name in names):
            refuse_unknown_section(word, self.cursor, self.section_start)
            names = [word]
            self.strays.append(unmasked(word))
        return [self._column(name) for name in names]

    def _integer(self) -> None:
        for column in self._declared():
            column.integer = True

    def _binary(self) -> None:
        for column in self._declared():
            column.integer = True
            self.binaries.append(column)

    def _semi(self) -> None:
        for column in self._declared():
            column.semi = True

    def _set(self) -> None:
        label = None if self.cursor.peek(syntax.SET_TYPE) else self.cursor.take(syntax.LABEL)
        self._members(unmasked(label[1]) if label else "")

    def _members(self, name: str) -> None:
        width = int(self.cursor.expect(syntax.SET_TYPE, "S1:: or S2::")[1])
        members = []
        while member := self.cursor.take(syntax.MEMBER):
            check_limits()
            members.append((self._column(member[1]), value_of(member[2])))
        name = name or f"sos{len(self.draft.logic) + 1}"
        self.draft.logic.append(Sos.by_weight(name, width, members))


def _limited(lower: float, upper: float, sense: str, value: float) -> tuple[float, float]:
    return lower if "<" in sense else value, upper if ">" in sense else value
