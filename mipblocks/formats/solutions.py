"""Solution files: a name and a value on each line."""

import math
import re

import numpy as np

from mipblocks.arrays import Floats
from mipblocks.errors import InputError
from mipblocks.formats.names import distinct, positions
from mipblocks.formats.output import write_lines
from mipblocks.formats.text import FilePath, LineError, blaming, load, shown, to_number
from mipblocks.model import Model

OBJECTIVE = re.compile(r"objective value:|=obj=|#\s*objective value", re.IGNORECASE)
SKIPPED_BY_SCIP = re.compile(r"name|endata|=obj=", re.IGNORECASE)  # unless indented
ENTRY = re.compile(r"(.+?)\s+(\S+)")
SCIP_REMARK = re.compile(r"\s+\(obj:[^()]*\)$")


def read_solution(path: FilePath, model: Model) -> Floats:
    """Read a solution as SCIP, Gurobi or MIPLIB writes it. Columns left out are zero."""
    columns = positions(model.column_names)
    values: dict[int, float] = {}
    headed = False
    with blaming(path):
        for number, line in enumerate(load(path).decode().split("\n"), 1):
            line = SCIP_REMARK.sub("", line.strip())
            name, word = entry.groups() if (entry := ENTRY.fullmatch(line)) else (line, "")
            if name not in columns and OBJECTIVE.match(line):
                headed = True
                continue
            if not line or (name not in columns and line.startswith(("#", "solution status:"))):
                continue
            if line == "no solution available":
                raise LineError(number, "the file says that there is no solution")
            if name not in columns:
                raise LineError(number, f"the model has no column {shown(name)}")
            if not math.isfinite(value := to_number(word.encode())):
                raise LineError(number, f"{shown(name)} needs a finite value, not {shown(word)}")
            if columns[name] in values:
                raise LineError(number, f"column {shown(name)} is listed twice")
            values[columns[name]] = value
        if not values and not headed:
            raise InputError("the file holds no solution")
    x = np.zeros(model.n_columns)
    x[list(values)] = list(values.values())
    return x


def write_solution(model: Model, x: Floats, path: FilePath) -> None:
    """Write the objective value and the nonzero columns in full precision, as SCIP reads them."""
    entries = zip(distinct(model.column_names), x.tolist(), strict=True)
    lines = [f"{name} {value!r}".removesuffix(".0") for name, value in entries if value]
    lines = [f" {line}" if SKIPPED_BY_SCIP.match(line) else line for line in lines]
    write_lines([f"objective value: {model.objective(x)!r}".removesuffix(".0"), *lines], path)
