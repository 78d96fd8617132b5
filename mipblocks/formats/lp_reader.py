"""Reading the LP format of CPLEX, as Gurobi, SCIP, HiGHS, PuLP and Pyomo write it too."""

import re
import warnings
from math import inf
from typing import NamedTuple

from mipblocks.formats import lp_syntax as syntax
from mipblocks.formats.draft import Column, Draft
from mipblocks.formats.lp_syntax import Cursor, value_of
from mipblocks.formats.text import shown
from mipblocks.logic import Indicator, Sos
from mipblocks.model import INFINITY, Model

NUMBERS = {"nan", "inf", "infinity"}
GUROBI_HEADER = "\\ LP format - for model browsing"


class _Sum(NamedTuple):
    columns: list[int]
    values: list[float]
    constant: float


def parse_lp(text: str, name: str) -> Model:
    return _Reader(text, name).read()


class _Reader:
    def __init__(self, text: str, name: str) -> None:
        self.cursor = Cursor(text)
        self.draft = Draft(name)
        self.index: dict[str, int] = {}
        self.binaries: list[Column] = []
        self.strays: list[str] = []
        self.from_gurobi = GUROBI_HEADER in text[:1000]

    def read(self) -> Model:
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
            while (following := self._keyword(section)) is None:
                statements[section]()
            keyword = following
        if not cursor.text[cursor.at :].isspace():
            raise cursor.expected("nothing after End")
        for column in self.binaries:
            column.lower, column.upper = max(column.lower, 0.0), min(column.upper, 1.0)
        if self.strays:  # most likely a typing error, which would leave some column continuous
            warnings.warn(f"{shown(self.strays[0])} is declared but never used", stacklevel=2)
        return self.draft.finish()

    def _keyword(self, section: str) -> re.Match[str] | None:
        """Take the next section's keyword, unless it is a column that is called bin or the like."""
        cursor = self.cursor
        if (match := cursor.peek(syntax.KEYWORD)) is None:
            return None
        kind = str(match.lastgroup)
        if section in ("rows", "more_rows") and syntax.SIGN.match(cursor.text, match.end()):
            return None
        if match[kind] in self.index and not cursor.text[match.end() :].isspace():
            if cursor.text[match.start(kind) - 1] != "\n":
                return None
            if section in ("integers", "binaries", "semis"):
                if kind in ("minimize", "maximize", "rows", "end"):
                    return None
                cursor.at = match.end()
                raise cursor.error(
                    f"{shown(match[kind])} is a keyword and a column; indent the column"
                )
        return cursor.take(syntax.KEYWORD)

    def _column(self, name: str) -> int:
        if name not in self.index:
            if name.lower() in NUMBERS:
                raise self.cursor.error(f"{shown(name)} is not a finite number")
            self.index[name] = len(self.index)
            self.draft.columns.append(Column(name))
        return self.index[name]

    def _sum(self, *, objective: bool = False) -> _Sum:
        cursor, index, text = self.cursor, self.index, self.cursor.text
        columns, values, constant, begin = [], [], 0.0, cursor.at
        while term := syntax.TERM.match(text, cursor.at):
            signs, digits, name = term.groups()
            end = term.end()
            if not signs and cursor.at > begin:
                break
            if not name or (objective and name not in index and self._opens_section(term)):
                if not digits:
                    break
                name, end = None, term.end(2)
            cursor.at = end
            value = float(digits) if digits else 1.0
            if value >= INFINITY:
                raise cursor.error(f"the coefficient {shown(digits)} is infinite")
            if signs and signs.count("-") % 2:
                value = -value
            if name is None:
                constant += value
                continue
            if self.from_gurobi and text[end] in "+-":
                raise cursor.error(f"the sign after {shown(name)} may be part of its name")
            columns.append(index[name] if name in index else self._column(name))
            values.append(value)
        return _Sum(columns, values, constant)

    def _opens_section(self, term: re.Match[str]) -> bool:
        """Whether the term's name is really the keyword that ends the objective."""
        text = self.cursor.text
        line = text.rfind("\n", term.start(), term.start(3))
        if line < 0 or text[line : term.start(3)].strip() or (term[1] and not term[2]):
            return False
        keyword = syntax.KEYWORD.match(text, line)
        return keyword is not None and keyword.lastgroup not in ("minimize", "maximize")

    def _objective(self) -> None:
        self.cursor.take(syntax.LABEL)
        columns, values, self.draft.offset = self._sum(objective=True)
        for column, value in zip(columns, values, strict=True):
            self.draft.columns[column].cost += value

    def _row(self) -> None:
        cursor = self.cursor
        name = label[1] if (label := cursor.take(syntax.LABEL)) else ""
        if cursor.peek(syntax.SET_TYPE):
            return self._members(name)
        implication = cursor.take(syntax.IMPLICATION)
        lower, upper = -inf, inf
        before = cursor.at
        left = cursor.take(syntax.VALUE_AND_SENSE)
        if left and cursor.peek(syntax.LAST_VALUE):  # a row without columns, such as 0 >= -1
            left, cursor.at = None, before
        columns, values, constant = self._sum()
        sense = cursor.expect(syntax.SENSE, "+, -, <=, >= or =")[1]
        side = value_of(cursor.expect(syntax.LAST_VALUE, "one number to end the row")[1])
        if left:
            if not ("<" in left[2] and "<" in sense) and not (">" in left[2] and ">" in sense):
                raise cursor.error("the two comparisons of a range must point the same way")
            lower = upper = value_of(left[1]) - constant
        lower, upper = _limited(lower, upper, sense, side - constant)
        if implication:
            switch, active = self._column(implication[1]), implication[2] == "1"
            terms = tuple(columns), tuple(values)
            name = name or f"indicator{len(self.draft.logic) + 1}"
            self.draft.logic.append(Indicator(name, switch, active, *terms, lower, upper))
        else:
            self.draft.add_row(name, columns, values, lower, upper)

    def _bound(self) -> None:
        cursor = self.cursor
        left = cursor.take(syntax.VALUE_AND_SENSE)
        column = self.draft.columns[self._column(cursor.expect(syntax.NAME, "a bound")[1])]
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

    def _declared(self) -> Column:
        name = self.cursor.expect(syntax.NAME, "a column")[1]
        if name not in self.index:
            self.strays.append(name)
        return self.draft.columns[self._column(name)]

    def _integer(self) -> None:
        self._declared().integer = True

    def _binary(self) -> None:
        self.binaries.append(self._declared())
        self.binaries[-1].integer = True

    def _semi(self) -> None:
        self._declared().semi = True

    def _set(self) -> None:
        label = None if self.cursor.peek(syntax.SET_TYPE) else self.cursor.take(syntax.LABEL)
        self._members(label[1] if label else "")

    def _members(self, name: str) -> None:
        width = int(self.cursor.expect(syntax.SET_TYPE, "S1:: or S2::")[1])
        members = []
        while member := self.cursor.take(syntax.MEMBER):
            members.append((self._column(member[1]), value_of(member[2])))
        name = name or f"sos{len(self.draft.logic) + 1}"
        self.draft.logic.append(Sos.by_weight(name, width, members))


def _limited(lower: float, upper: float, sense: str, value: float) -> tuple[float, float]:
    return lower if "<" in sense else value, upper if ">" in sense else value
