"""Reads a model of python-mip that HiGHS holds.

HiGHS is asked directly: after reading a file, python-mip calls every column continuous.
"""

from typing import Any

import mip
from mip.highs import ffi

from mipblocks.common.errors import InputError
from mipblocks.common.stopping import checked
from mipblocks.formats.draft import Draft, DraftColumn


def fill(draft: Draft, source: Any) -> None:
    source.solver._flush()
    api, highs = source.solver._lib, source.solver._model
    if api.Highs_getHessianNumNz(highs):
        raise InputError("the python-mip model has a quadratic objective, so it is no MILP")
    integers = api.kHighsVarTypeInteger, api.kHighsVarTypeSemiInteger
    semis = api.kHighsVarTypeSemiContinuous, api.kHighsVarTypeSemiInteger
    for x in checked(list(source.vars)):
        kind = ffi.new("int*", api.kHighsVarTypeContinuous)
        api.Highs_getColIntegrality(highs, x.idx, kind)  # which an LP leaves as it is
        draft.columns.append(
            DraftColumn(_name(x), x.lb, x.ub, kind[0] in integers, x.obj, kind[0] in semis)
        )
    rows, count, start = (ffi.new("int*") for _ in range(3))
    lower, upper = ffi.new("double*"), ffi.new("double*")
    columns, values = (ffi.new(f"{kind}[]", len(draft.columns)) for kind in ("int", "double"))
    for row in checked(list(source.constrs)):
        answers = rows, lower, upper, count, start, columns, values
        if api.Highs_getRowsByRange(highs, row.idx, row.idx, *answers) == api.kHighsStatusError:
            raise InputError(f"HiGHS does not give back row {row.idx} of the python-mip model")
        terms = list(columns[0 : count[0]]), list(values[0 : count[0]])
        draft.add_row(_name(row), *terms, lower[0], upper[0])


def _name(item: Any) -> str:
    try:
        return str(item.name)
    except mip.InterfacingError:  # it was given none
        return ""
