"""Reads and writes solution files, which have a name and a value on each line."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Bools, Floats
from mipblocks.common.caching import remembered
from mipblocks.common.errors import InputError
from mipblocks.formats.encodings import WINDOWS, encoding_of
from mipblocks.formats.output import write_lines
from mipblocks.formats.solution_dialects import NO_SOLUTION, plain_lines
from mipblocks.formats.text import FilePath, LineError, parse_beside, shown, to_number
from mipblocks.formats.typography import with_plain_minus, with_plain_spaces
from mipblocks.model import Model
from mipblocks.model.names import distinct, positions

OBJECTIVE = re.compile(r"objective value:|=obj=|#\s*objective value", re.IGNORECASE)
OWN_HEADING = "objective value:"  # a file that starts so lists every nonzero, fixed or not
SKIPPED_BY_SCIP = re.compile(r"name|endata|=obj=", re.IGNORECASE)  # unless indented
ENTRY = re.compile(r"(.+?)\s+(\S+)")
CONSTANTS = {"Constant", "ONE_VAR_CONSTANT"}  # columns of Gurobi and Pyomo, in their files only
SCIP_REMARK = re.compile(r"\s+\(obj:[^()]*\)$")


class StartPoint(NamedTuple):
    """``x`` has a default where no value ``is_given``. The model lacks the ``strangers``.

    One that ``has_gaps`` asks for them to be filled, where another may just leave out its zeros.
    """

    x: Floats
    is_given: Bools
    strangers: tuple[str, ...] = ()
    has_gaps: bool = False

    @staticmethod
    def of(values: Floats, defaults: Floats, strangers: Sequence[str] = ()) -> "StartPoint":
        """From values that are NaN where none is given. Strangers alone are a mistake."""
        is_given = ~np.isnan(values)
        if strangers and not is_given.any():
            others = ", nor any other that the start has" * (len(strangers) > 1)
            raise InputError(f"the model has no column {shown(strangers[0])}{others}")
        return StartPoint(np.where(is_given, values, defaults), is_given, tuple(strangers))


def read_solution(path: FilePath, model: Model) -> Floats:
    """Read a solution as SCIP, Gurobi, HiGHS, CPLEX, CBC or MIPLIB writes it.

    Columns left out are zero. Unless the file starts as `write_solution` starts it, those that
    their bounds fix are at that value.
    """
    return parse_beside(path, model.encoding, lambda text: _parsed(text, model).x)


def read_start(path: FilePath, model: Model) -> StartPoint:
    """The same, but it may be the solution of another model."""
    if model.encoding == WINDOWS:  # its strangers may only be names in the wrong encoding
        with suppress(InputError):
            return parse_beside(path, WINDOWS, lambda text: _parsed(text, model))
    return parse_beside(path, model.encoding, lambda text: _parsed(text, model, is_strict=False))


def _parsed(text: str, model: Model, *, is_strict: bool = True) -> StartPoint:
    columns = positions(model.column_names)
    values: dict[int, float] = {}
    headed, strangers = False, []
    for number, line in plain_lines(text):
        line = SCIP_REMARK.sub("", line.strip())
        name, word = _entry(line)
        if name not in columns and not line.isascii():
            name, word = _entry(line := with_plain_spaces(line).strip())
        if name not in columns and OBJECTIVE.match(line):
            headed = True
            continue
        if not line or (name not in columns and line.startswith(("#", "solution status:"))):
            continue
        if line == "no solution available":
            raise LineError(number, NO_SOLUTION)
        if name not in columns and name in CONSTANTS and to_number(word.encode()) == 1:
            continue
        if name not in columns:
            if is_strict or not math.isfinite(to_number(word.encode())):
                raise LineError(number, f"the model has no column {shown(name)}")
            strangers.append(name)
            continue
        if not math.isfinite(value := to_number(word.encode())):
            raise LineError(number, f"{shown(name)} needs a finite value, not {shown(word)}")
        if columns[name] in values:
            raise LineError(number, f"column {shown(name)} is listed twice")
        values[columns[name]] = value
    if not (values or headed or strangers):
        raise InputError("the file holds no solution")
    x = np.full(model.n_columns, np.nan)
    x[list(values)] = list(values.values())
    defaults = np.zeros(len(x)) if text.startswith(OWN_HEADING) else unlisted_values(model)
    return StartPoint.of(x, defaults, strangers)


def unlisted_values(model: Model) -> Floats:
    """Gurobi, for one, leaves the fixed column that holds an LP file's constant out."""
    return np.where(model.lower == model.upper, model.lower, 0.0)


def _entry(line: str) -> tuple[str, str]:
    entry = ENTRY.fullmatch(line)
    name, word = entry.groups() if entry else (line, "")
    return name, word if word.isascii() else with_plain_minus(with_plain_spaces(word))


def write_solution(model: Model, x: Floats, path: FilePath) -> None:
    """Write the objective value and the nonzero columns in full precision, as SCIP reads them."""
    if len(x) != model.n_columns:
        raise InputError(f"a solution needs {model.n_columns} values, not {len(x)}")
    names, used = _distinct_names(model), np.flatnonzero(x)
    entries = zip(used.tolist(), x[used].tolist(), strict=True)
    lines = [f"{names[j]} {value!r}".removesuffix(".0") for j, value in entries]
    lines = [f" {line}" if SKIPPED_BY_SCIP.match(line) else line for line in lines]
    heading = f"{OWN_HEADING} {model.objective(x)!r}".removesuffix(".0")
    write_lines([heading, *lines], path, encoding_of(model))


@remembered
def _distinct_names(model: Model) -> Sequence[str]:
    return distinct(model.column_names)
