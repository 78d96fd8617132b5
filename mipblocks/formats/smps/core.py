"""The core file, in MPS or LP format."""

from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Floats
from mipblocks.common.errors import InputError
from mipblocks.formats.first_word import is_lp
from mipblocks.formats.mps.reader import OBJECTIVE, parse_mps_file
from mipblocks.model import Model
from mipblocks.model.names import positions


class Core(NamedTuple):
    """A model with the names by which the other two files know it, as in `MpsFile`."""

    model: Model
    rows: dict[str, int]
    columns: dict[str, int]
    sides: Floats
    set_names: dict[str, str]
    is_lp: bool = False


def parse_core(data: bytes, name: str) -> Core:
    core = _of_lp(data.decode(), name) if is_lp(data) else Core(*parse_mps_file(data, name))
    if core.model.logic:
        raise InputError("an SMPS model cannot have SOS, indicators or semi-continuous columns")
    return core


def _of_lp(text: str, name: str) -> Core:
    from mipblocks.formats.lp.reader import parse_lp  # compiling its patterns takes a while

    model, objective = parse_lp(text, name)
    rows = {objective or "obj": OBJECTIVE} | positions(model.row_names)
    sides = np.where(np.isinf(model.row_upper), model.row_lower, model.row_upper)
    sides = np.nan_to_num(sides, posinf=0, neginf=0)
    return Core(model, rows, positions(model.column_names), sides, {}, is_lp=True)
