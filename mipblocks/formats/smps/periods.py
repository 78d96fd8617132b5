"""The time file: which rows and columns of the core are in the second stage."""

import numpy as np

from mipblocks.common.arrays import Bools
from mipblocks.common.errors import InputError
from mipblocks.formats.mps.reader import MpsFile
from mipblocks.formats.smps.records import SmpsLine, smps_lines
from mipblocks.formats.text import shown


def second_stage(data: bytes, core: MpsFile) -> tuple[Bools, Bools]:
    """Its rows and its columns. A period lists where it begins, or sections list every member."""
    sections: dict[str, list[SmpsLine]] = {"PERIODS": [], "ROWS": [], "COLUMNS": []}
    section = ""
    for line in smps_lines(data, "TIME", set(sections)):
        if line.is_header:
            section = line.words[0]
        elif not section:
            raise line.fault(f"expected PERIODS, not {shown(line.words[0])}")
        else:
            sections[section].append(line)
    if len(periods := sections["PERIODS"]) != 2:
        raise InputError(f"the model has {len(periods)} stages, and only two can be solved")
    names = core.rows, core.columns
    if sections["ROWS"] or sections["COLUMNS"]:
        labels = [line.words[-1] for line in periods]
        rows = _members(sections["ROWS"], core.rows, "row", labels, core.model.n_rows)
        columns = _members(sections["COLUMNS"], core.columns, "column", labels, len(names[1]))
    elif len((line := periods[1]).words) != 3:
        raise line.fault("expected the first column, the first row and the name of the period")
    elif (first_row := line.look_up(1, core.rows, "row")) < 0:
        raise line.fault(f"the second stage cannot begin at the free row {shown(line.words[1])}")
    else:
        rows = np.arange(core.model.n_rows) >= first_row
        columns = np.arange(core.model.n_columns) >= line.look_up(0, core.columns, "column")
    if len(early := np.flatnonzero(~rows & (abs(core.model.matrix) @ columns > 0))):
        name = shown(core.model.row_names[early[0]])
        raise InputError(f"the first-stage row {name} holds a column of the second stage")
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
