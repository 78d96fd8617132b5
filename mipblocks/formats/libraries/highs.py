"""Reads a highspy model: a ``Highs``, a ``HighsModel`` or a ``HighsLp``."""

from contextlib import suppress
from itertools import zip_longest
from typing import Any

import highspy
import numpy as np
from scipy import sparse

from mipblocks.common.errors import InputError
from mipblocks.common.stopping import check_limits, checked
from mipblocks.formats.draft import warn_of_cutoff, with_semi_continuous
from mipblocks.model import Model
from mipblocks.model.names import filled
from mipblocks.model.values import Finder

Kind = highspy.HighsVarType


def convert(source: Any) -> tuple[Model, Finder]:
    lp = _linear_part(source)
    check_limits()
    entries, shape = lp.a_matrix_, (lp.num_row_, lp.num_col_)
    by_column = entries.format_ == highspy.MatrixFormat.kColwise
    layout = sparse.csc_array if by_column else sparse.csr_array
    values = entries.value_
    check_limits()
    kinds = np.array([int(kind) for kind in checked(lp.integrality_)] or [0] * lp.num_col_)
    matrix = (
        layout((values, entries.index_, entries.start_), shape) if len(values) else layout(shape)
    )
    check_limits()
    model = Model(
        matrix,
        cost=lp.col_cost_,
        row_lower=lp.row_lower_,
        row_upper=lp.row_upper_,
        lower=lp.col_lower_,
        upper=lp.col_upper_,
        integer=~np.isin(kinds, (int(Kind.kContinuous), int(Kind.kSemiContinuous))),
        offset=lp.offset_,
        maximize=lp.sense_ == highspy.ObjSense.kMaximize,
        row_names=_names(lp.row_names_, lp.num_row_, "r"),
        column_names=_names(lp.col_names_, lp.num_col_, "c"),
        name=lp.model_name_,
    )
    semi = np.isin(kinds, (int(Kind.kSemiContinuous), int(Kind.kSemiInteger)))
    columns = lp.num_col_

    def find(variable: Any) -> int | None:
        with suppress(ReferenceError):  # it refers weakly to its model, which may be gone
            if isinstance(variable, highspy.highs.highs_var) and variable.highs == source:
                return int(variable.index) if variable.index < columns else None
        return None

    return with_semi_continuous(model, semi), find


def _linear_part(source: Any) -> Any:
    if isinstance(source, highspy.HighsLp):
        return source
    if hasattr(source, "getModel"):
        if source.getNumLinearObjectives():
            raise InputError("the HiGHS model has a list of objectives; give it a single one")
        if getattr(getattr(source, "cbMipDefineLazyConstraints", None), "callbacks", None):
            raise InputError("the HiGHS model depends on lazy constraints from a callback")
        warn_of_cutoff("HiGHS's objective_bound", source.getOptions().objective_bound)
        source = source.getModel()
    if not isinstance(source, highspy.HighsModel):
        raise InputError(f"a {type(source).__name__} of highspy is not a model")
    if np.any(source.hessian_.value_):
        raise InputError("the HiGHS model has a quadratic objective, so it is no MILP")
    return source.lp_


def _names(given: list[str], count: int, prefix: str) -> list[str]:
    return filled([name for name, _ in zip_longest(given, range(count), fillvalue="")], prefix, 0)
