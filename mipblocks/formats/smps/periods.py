"""Reads the time file, which says which rows and columns of the core are in the second stage."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from mipblocks.common.arrays import Bools
from mipblocks.common.errors import InputError
from mipblocks.formats.mps.reader import Core
from mipblocks.formats.smps.records import SmpsLine, in_any_layout
from mipblocks.formats.text import shown

SECTIONS = {"PERIODS", "ROWS", "COLUMNS"}


def second_stage(data: bytes, core: Core) -> tuple[Bools, Bools]:
    """Its rows and its columns. A period lists where it begins, or sections list every member."""
    return in_any_layout(partial(_second_stage, core), data, "TIME", SECTIONS, core)


def _second_stage(core: Core, lines: Iterator[SmpsLine]) -> tuple[Bools, Bools]:
    sections: dict[str, list[SmpsLine]] = {section: [] for section in SECTIONS}
    section = ""
    for line in lines:
        if line.is_header:
            section = line.words[0]
        elif not section:
            raise line.fault(f"expected PERIODS, not {shown(line.words[0])}")
        else:
            sections[section].append(line)
    if len(periods := sections["PERIODS"]) != 2:
        raise InputError(f"the model has {len(periods)} stages, and only two can be solved")
    if sections["ROWS"] or sections["COLUMNS"]:
        labels = [line.words[-1] for line in periods]
        rows = _members(sections["ROWS"], core.rows, "row", labels, core.model.n_rows)
        columns = _members(sections["COLUMNS"], core.columns, "column", labels, len(core.columns))
    else:
        rows, columns = _from_beginnings(core, *periods)
    if len(early := np.flatnonzero(~rows & (abs(core.model.matrix) @ columns > 0))):
        name = shown(core.model.row_names[early[0]])
        raise InputError(f"the first-stage row {name} holds a column of the second stage")
    return rows, columns


def _from_beginnings(core: Core, first: SmpsLine, second: SmpsLine) -> tuple[Bools, Bools]:
    model = core.model
    if len(second.words) != 3:
        raise second.fault("expected the first column, the first row and the name of the period")
    if (first_row := second.look_up(1, core.rows, "row")) < 0:
        name = shown(second.words[1])
        raise second.fault(f"the second stage cannot begin at the free row {name}")
    first_column = second.look_up(0, core.columns, "column")
    rows, columns = np.arange(model.n_rows) >= first_row, np.arange(model.n_columns) >= first_column
    named = core.columns.get(first.words[0], 0)
    if core.is_lp:  # its columns come as they are first met, so those without a cost come late
        is_early = abs(model.matrix).T @ ~rows > 0
        is_early[named] = True
        columns &= ~is_early | (model.cost != 0)
        if not model.cost[first_column] and (unsure := ~columns & ~is_early).any():
            name = shown(model.column_names[unsure.argmax()])
            raise second.fault(f"an LP core leaves the period of {name} open; use PERIODS EXPLICIT")
    if named > first_column and columns[named]:
        names = shown(second.words[0]), shown(first.words[0])
        raise second.fault("the core file has the column {} before {}".format(*names))
    return rows, columns


def _members(
    lines: list[SmpsLine], names: dict[str, int], what: str, periods: list[str], size: int
) -> Bools:
    stage = np.full(size, -1)
    for line in lines:
        if len(line.words) != 2 or line.words[1] not in periods:
            raise line.fault(f"expected a {what} and one of the two periods")
        if (index := line.look_up(0, names, what)) >= 0:
            stage[index] = periods.index(line.words[1])
    if missing := [name for name, index in names.items() if index >= 0 and stage[index] < 0]:
        raise InputError(f"the {what} {shown(missing[0])} is in no period")
    return np.asarray(stage == 1)
