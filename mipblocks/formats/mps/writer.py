"""Writes a model as free MPS."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import inf

import numpy as np
from scipy import sparse

from mipblocks.common.errors import InputError
from mipblocks.formats.encodings import encoding_of
from mipblocks.formats.output import write_lines
from mipblocks.formats.text import FilePath, shown, warn
from mipblocks.model import Model
from mipblocks.model.logic import Indicator, SemiContinuous, Sos
from mipblocks.model.names import distinct

UNFIT = re.compile(r"\s|^[$*']|^$")  # these would split a name, or start a comment or a marker


def write_model(model: Model, path: FilePath) -> None:
    """Write free MPS in full precision, packed if the name ends in .gz, .bz2 or .xz."""
    model = _with_indicator_rows(model)
    if (crossed := model.row_lower > model.row_upper).any():
        name = shown(model.row_names[crossed.argmax()])
        raise InputError(f"MPS cannot hold row {name}, whose lower side is above its upper side")
    write_lines(_lines(model), path, encoding_of(model))


def _with_indicator_rows(model: Model) -> Model:
    """MPS lists an indicator's row among the others."""
    indicators = [item for item in model.logic if isinstance(item, Indicator)]
    if not indicators:
        return model
    rows = [
        sparse.csr_array(
            (item.coefficients, item.columns, [0, len(item.columns)]), (1, model.n_columns)
        )
        for item in indicators
    ]
    return replace(
        model,
        matrix=sparse.vstack([model.matrix, *rows]),
        row_lower=np.append(model.row_lower, [item.lower for item in indicators]),
        row_upper=np.append(model.row_upper, [item.upper for item in indicators]),
        row_names=model.row_names + tuple(item.name for item in indicators),
    )


def _lines(model: Model) -> Iterator[str]:
    *rows, objective = _fit([*model.row_names, "objective"])
    columns = _fit(model.column_names)
    sides = list(zip(rows, model.row_lower.tolist(), model.row_upper.tolist(), strict=True))
    senses = [_sense(low, high) for _, low, high in sides]
    yield f"NAME {' '.join(model.name.split()) or 'model'}"
    if model.maximize:
        yield from ("OBJSENSE", "    MAX")
    yield from ("ROWS", f" N  {objective}")
    yield from (f" {sense}  {row}" for sense, row in zip(senses, rows, strict=True))
    yield "COLUMNS"
    yield from _columns(model, objective, rows, columns)
    yield "RHS"
    if model.offset:
        yield _entry("RHS", objective, -model.offset)
    for sense, (row, low, high) in zip(senses, sides, strict=True):
        if side := (high if sense == "L" else low):
            yield _entry("RHS", row, side)
    if ranges := [(row, high - low) for row, low, high in sides if -inf < low < high < inf]:
        yield "RANGES"
        yield from (_entry("RANGE", row, width) for row, width in ranges)
    yield "BOUNDS"
    yield from _bounds(model, columns)
    yield from _logic(model, rows, columns)
    yield "ENDATA"


def _fit(names: Sequence[str]) -> Sequence[str]:
    if unfit := [name for name in names if UNFIT.search(name)]:
        warn(f"MPS cannot hold names such as {shown(unfit[0])}; wrote _")
        names = [UNFIT.sub("_", name) for name in names]
    return distinct(names)


def _sense(low: float, high: float) -> str:
    """A range hangs from its smaller side, where rounding its width does the least harm."""
    return "E" if low == high else "G" if abs(low) < abs(high) else "L"


def _entry(first: str, second: str, value: float, kind: str = "") -> str:
    # Padding to the fixed fields keeps readers that guess the layout from seeing spaces in names.
    number = repr(float(min(max(value, -1e30), 1e30))).removesuffix(".0")
    return f" {kind:2} {first:8}  {second:8}  {number}"


def _columns(
    model: Model, objective: str, rows: Sequence[str], columns: Sequence[str]
) -> Iterator[str]:
    matrix = model.matrix.tocsc()
    start, entry_rows, values = (v.tolist() for v in (matrix.indptr, matrix.indices, matrix.data))
    marked = False
    for j, column in enumerate(columns):
        if model.integer[j] != marked:
            marked = not marked
            yield _marker("INTORG" if marked else "INTEND")
        if model.cost[j] or start[j] == start[j + 1]:
            yield _entry(column, objective, model.cost[j])
        for k in range(start[j], start[j + 1]):
            yield _entry(column, rows[entry_rows[k]], values[k])
    if marked:
        yield _marker("INTEND")


def _marker(word: str) -> str:
    return f"    MARKER    'MARKER'                 '{word}'"


def _bounds(model: Model, columns: Sequence[str]) -> Iterator[str]:
    semi = {item.column: item for item in model.logic if isinstance(item, SemiContinuous)}
    for j, column in enumerate(columns):
        low, high = model.lower[j], model.upper[j]
        is_semi = j in semi and low <= 0 <= high
        if j in semi:
            low, high = max(low, semi[j].lower), min(high, semi[j].upper)
        if low == high and not is_semi:
            yield _entry("BOUND", column, low, "FX")
            continue
        if low == -inf:
            yield f" MI BOUND     {column}"
        elif low or high < 0:
            yield _entry("BOUND", column, low, "LO")
        if is_semi or high < inf:
            yield _entry("BOUND", column, high, "SC" if is_semi else "UP")
        elif model.integer[j]:
            yield f" PL BOUND     {column}"


def _logic(model: Model, rows: Sequence[str], columns: Sequence[str]) -> Iterator[str]:
    if sets := [item for item in model.logic if isinstance(item, Sos)]:
        yield "SOS"
        for name, item in zip(_fit([item.name for item in sets]), sets, strict=True):
            yield f" S{item.width} {name}"
            yield from (f"    {columns[j]:8}  {rank}" for rank, j in enumerate(item.columns, 1))
    if indicators := [item for item in model.logic if isinstance(item, Indicator)]:
        yield "INDICATORS"
        for row, indicator in zip(rows[-len(indicators) :], indicators, strict=True):
            yield _entry(row, columns[indicator.switch], indicator.active, "IF")
