"""Reads the stoch file: independent random elements, each with its discrete outcomes."""

import math
import operator
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

from mipblocks.common.errors import InputError
from mipblocks.formats.mps.reader import OBJECTIVE, Core
from mipblocks.formats.smps.records import SmpsLine, in_any_layout
from mipblocks.formats.text import shown, warn
from mipblocks.model import INFINITY

SIDE = -1  # in place of a column
LOWER, UPPER = -3, -4  # in place of a row
BOUND_TYPES = {"LO": [LOWER], "UP": [UPPER], "FX": [LOWER, UPPER]}
SECTIONS = {"SCENARIOS", "INDEP", "BLOCKS"}
OTHER_SECTIONS = {"NODES", "DISTRIB", "CHANCE", "ICC", "SIMPLE", "ROBUST", "PLINQUAD", "LINTRAN"}
CHANGES: dict[str, Callable[[float, float], float]] = {
    "ADD": operator.add,
    "MULTIPLY": operator.mul,
}
# How far probabilities may add up from 1: in silence, always, and if their few digits explain it.
SLIGHT_ERROR, USUAL_ERROR, MOST_ERROR = 1e-3, 1e-2, 5e-2

Address = tuple[int, int]  # a row and a column


class Realisation(NamedTuple):
    name: str
    probability: float
    values: dict[Address, float]


@dataclass
class RandomElement:
    name: str
    outcomes: list[Realisation] = field(default_factory=list)


def random_elements(data: bytes, core: Core) -> list[RandomElement]:
    keywords = SECTIONS | OTHER_SECTIONS
    elements = in_any_layout(partial(_elements, core), data, "STOCH", keywords, core)
    owners: dict[Address, RandomElement] = {}
    for element in elements:
        _check_total(element)
        for address in set().union(*(outcome.values for outcome in element.outcomes)):
            if (other := owners.setdefault(address, element)) is not element:
                raise InputError(f"{other.name} and {element.name} set the same number")
    return elements


def _elements(core: Core, lines: Iterator[SmpsLine]) -> list[RandomElement]:
    reader = _StochReader(core)
    for line in lines:
        reader.read(line)
    return list(reader.elements.values())


def _check_total(element: RandomElement) -> None:
    probabilities = [outcome.probability for outcome in element.outcomes]
    total = math.fsum(probabilities)
    if (error := round(abs(total - 1), 12)) <= SLIGHT_ERROR:
        return
    finding = f"the probabilities of {element.name} add up to {total:.6g}, not 1"
    exact = (d for d in range(2, 12) if all(round(p, d) == p for p in probabilities))
    from_cutting = len(probabilities) / 10 ** next(exact, 12)  # each lost less than a last digit
    if error > USUAL_ERROR and (error >= from_cutting or error > MOST_ERROR):
        raise InputError(finding)
    warn(f"{finding}; they are used as given")


def core_value(core: Core, address: Address) -> float:
    (row, column), model = address, core.model
    if column == SIDE:
        return -model.offset if row == OBJECTIVE else float(core.sides[row])
    vectors = {OBJECTIVE: model.cost, LOWER: model.lower, UPPER: model.upper}
    return float(vectors[row][column] if row < 0 else model.matrix[row, column])


class _StochReader:
    def __init__(self, core: Core) -> None:
        self.core, self.section, self.change = core, "", "REPLACE"
        self.elements: dict[object, RandomElement] = {}
        self._scenarios: dict[str, Realisation] = {}
        self._outcome: Realisation | None = None

    def read(self, line: SmpsLine) -> None:
        code = line.words[0].upper()
        if line.is_header:
            self._begin_section(line)
        elif self.section == "INDEP":
            self._read_independent(line)
        elif self.section == "SCENARIOS" and code == "SC" and not self._is_entry(line):
            self._begin_scenario(line)
        elif self.section == "BLOCKS" and code == "BL" and not self._is_entry(line):
            self._begin_block(line)
        elif self._outcome is None:
            expected = {"SCENARIOS": "SC", "BLOCKS": "BL"}.get(self.section, "a section")
            raise line.fault(f"expected {expected}, not {shown(line.words[0])}")
        elif self._is_bound(line) and len(line.words) == 4:
            self._outcome.values.update(self._bound(line))
        elif len(line.words) in (3, 5):
            for position in range(1, len(line.words), 2):
                self._outcome.values.update(self._entry(line, position))
        else:
            raise line.fault("expected a column and one or two pairs of row and value")

    def _begin_section(self, line: SmpsLine) -> None:
        self.section, *options = line.words
        if self.section in OTHER_SECTIONS:
            raise line.fault(f"{self.section} is not supported; use SCENARIOS, INDEP or BLOCKS")
        known = ("DISCRETE", "REPLACE", *CHANGES)
        if others := [word for word in options if word not in known and not word.isdigit()]:
            raise line.fault(
                f"the distribution {shown(others[0])} is continuous or unknown; only DISCRETE "
                "ones can be solved, so sample it into scenarios"
            )
        self.change = next((word for word in options if word in CHANGES), "REPLACE")
        self._outcome = None

    def _begin_scenario(self, line: SmpsLine) -> None:
        """It starts as a copy of its parent. SCIP's sixth field, a bound on its cost, is a hint."""
        if len(line.words) not in (4, 5, 6):
            raise line.fault("expected SC, a name, its parent, a probability and a period")
        name, parent = line.words[1], line.words[2].strip("'\"")
        if name in self._scenarios:
            raise line.fault(f"the scenario {shown(name)} comes twice")
        if parent not in self._scenarios and parent.upper() != "ROOT":
            raise line.fault(f"the parent {shown(parent)} is no earlier scenario")
        values = dict(self._scenarios[parent].values) if parent in self._scenarios else {}
        self._scenarios[name] = self._add(None, "the scenarios", name, line, 3, values)

    def _begin_block(self, line: SmpsLine) -> None:
        """It starts as a copy of the block's first outcome."""
        if len(line.words) not in (3, 4):
            raise line.fault("expected BL, a name, a period and a probability")
        name = line.words[1]
        values = dict(self.elements[name].outcomes[0].values) if name in self.elements else {}
        self._add(name, f"the block {shown(name)}", "", line, -1, values)

    def _read_independent(self, line: SmpsLine) -> None:
        is_bound = self._is_bound(line)
        if len(line.words) - is_bound not in (4, 5):
            raise line.fault("expected a column, a row, a value, a period and a probability")
        values = self._bound(line) if is_bound else self._entry(line, 1)
        name = shown(" ".join(line.words[: 2 + is_bound]))
        self._add(tuple(values) or name, name, "", line, -1, values)

    def _add(
        self,
        key: object,
        element: str,
        name: str,
        line: SmpsLine,
        at: int,
        values: dict[Address, float],
    ) -> Realisation:
        if not 0 <= (probability := line.value(at)) <= 1:
            raise line.fault(f"{shown(line.words[at])} is no probability")
        self._outcome = Realisation(name, probability, values)
        self.elements.setdefault(key, RandomElement(element)).outcomes.append(self._outcome)
        return self._outcome

    def _is_entry(self, line: SmpsLine) -> bool:
        """A column may be called SC or BL."""
        words = line.words
        return len(words) in (3, 5) and words[0] in self.core.columns and words[1] in self.core.rows

    def _is_bound(self, line: SmpsLine) -> bool:
        words = line.words
        is_typed = words[0].upper() in BOUND_TYPES and words[0] not in self.core.columns
        return is_typed and len(words) >= 4 and words[2] in self.core.columns

    def _bound(self, line: SmpsLine) -> dict[Address, float]:
        column, kinds = self.core.columns[line.words[2]], BOUND_TYPES[line.words[0].upper()]
        return {(kind, column): self._changed((kind, column), line.value(3)) for kind in kinds}

    def _entry(self, line: SmpsLine, position: int) -> dict[Address, float]:
        """Nothing for a free row, which the model does not hold."""
        core, name = self.core, line.words[0]
        row, value = line.look_up(position, core.rows, "row"), line.value(position + 1)
        if name == core.set_names.get("RANGES") != core.set_names.get("RHS"):
            raise line.fault("random ranges are not supported")
        is_side = name.upper().startswith("RHS") or name == core.set_names.get("RHS")
        is_side &= name not in core.columns
        address = row, SIDE if is_side else line.look_up(0, core.columns, "column")
        if abs(value) >= INFINITY:
            raise line.fault(f"the value {shown(line.words[position + 1])} is infinite")
        return {} if row < OBJECTIVE else {address: self._changed(address, value)}

    def _changed(self, address: Address, value: float) -> float:
        if self.change == "REPLACE":
            return value
        return CHANGES[self.change](core_value(self.core, address), value)
