"""Reads the core file of an SMPS model, in MPS or LP format."""

import numpy as np

from mipblocks.common.errors import InputError
from mipblocks.formats.first_word import is_lp
from mipblocks.formats.mps.reader import OBJECTIVE, Core, parse_mps_core
from mipblocks.model.names import positions


def parse_core(data: bytes, name: str) -> Core:
    core = _of_lp(data.decode(), name) if is_lp(data) else parse_mps_core(data, name)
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
