"""Reads a model of python-mip."""

import weakref
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from math import inf
from typing import Any

import mip

from mipblocks.common.arrays import Floats
from mipblocks.common.errors import InputError
from mipblocks.common.stopping import checked
from mipblocks.formats.draft import Draft, DraftColumn, warn_of_cutoff
from mipblocks.model import Model
from mipblocks.model.values import VETOES, Finder

Row = tuple[list[int], list[float], float, float]
FAR = 1e19
HIDDEN_IN_GUROBI = {  # most of it can only come from a file
    "NumSOS": "special ordered sets",
    "NumGenConstrs": "general constraints",
    "NumQNZs": "a quadratic objective",
    "NumQConstrs": "quadratic constraints",
    "IsNLP": "nonlinear terms",
    "NumPWLObjVars": "a piecewise-linear objective",
    "IsMultiObj": "a list of objectives",
    "NumScenarios": "multiple scenarios",
}
UNDECLARED = """
    Cbc_Model *Cbc_clone(Cbc_Model *model);
    double Cbc_getRowLB(Cbc_Model *model, int row);
    double Cbc_getRowUB(Cbc_Model *model, int row);
    void Cbc_setRowLower(Cbc_Model *model, int index, double value);
    void Cbc_setRowUpper(Cbc_Model *model, int index, double value);
"""


def convert(source: Any) -> tuple[Model, Finder]:
    if not isinstance(source, mip.Model):
        raise InputError(f"a {type(source).__name__} of python-mip is not a model")
    if source.lazy_constrs_generator is not None:
        raise InputError("the python-mip model depends on its lazy_constrs_generator")
    if part := _hidden_part(source):
        raise InputError(f"the model has {part}, which python-mip does not give back")
    warn_of_cutoff("python-mip's cutoff", source.cutoff)
    draft = Draft(source.name, source.sense == mip.MAXIMIZE, source.objective_const)
    variables = list(source.vars)
    if type(source.solver).__name__ == "SolverHighs":
        from mipblocks.formats.libraries import python_mip_highs  # loads HiGHS

        python_mip_highs.fill(draft, source)
    else:
        _fill(draft, source)
    model, columns = draft.finish(), {id(x): column for column, x in enumerate(variables)}
    if _is_cbc(source.solver) and model.integer.any():
        VETOES[model] = _LazyRows(_cbc().Cbc_clone(source.solver._model)).check

    def find(variable: Any) -> int | None:
        column = columns.get(id(variable))
        return column if column is not None and variables[column] is variable else None

    return model, find


def _fill(draft: Draft, source: Any) -> None:
    for x in checked(list(source.vars)):
        try:
            kind = x.var_type
        except ValueError:
            raise InputError(f"{x.name} is semi-continuous, which python-mip hides") from None
        bounds = (max(x.lb, 0), min(x.ub, 1)) if kind == mip.BINARY else (x.lb, x.ub)
        draft.columns.append(DraftColumn(x.name, *bounds, kind != mip.CONTINUOUS, x.obj))
    for row in checked(list(source.constrs)):
        draft.add_row(row.name, *(_row_of_cbc if _is_cbc(source.solver) else _row)(source, row))


def _row(_: Any, row: Any) -> Row:
    linear = row.expr
    lower = -inf if linear.sense == mip.LESS_OR_EQUAL else -linear.const
    upper = inf if linear.sense == mip.GREATER_OR_EQUAL else -linear.const
    return [x.idx for x in linear.expr], list(linear.expr.values()), lower, upper


def _row_of_cbc(source: Any, row: Any) -> Row:
    """python-mip itself fails on a row with two sides, or none."""
    cbc, place = _cbc(), (source.solver._model, row.idx)
    count = cbc.Cbc_getRowNz(*place)
    terms = (
        list(get(*place)[0:count]) if count else []
        for get in (cbc.Cbc_getRowIndices, cbc.Cbc_getRowCoeffs)
    )
    return next(terms), next(terms), cbc.Cbc_getRowLB(*place), cbc.Cbc_getRowUB(*place)


def _is_cbc(solver: Any) -> bool:
    return type(solver).__name__ == "SolverCbc"


def _hidden_part(source: Any) -> str | None:
    solver = source.solver
    if _is_cbc(solver):
        return "special ordered sets" if _cbc().Cbc_numberSOS(solver._model) else None
    if type(solver).__name__ != "SolverGurobi":
        return None
    solver.update()
    for attribute, part in HIDDEN_IN_GUROBI.items():
        with suppress(mip.ParameterNotAvailable):  # an older Gurobi
            if solver.get_int_attr(attribute):
                return part
    return "lazy constraints" if solver.num_rows() > len(source.constrs) else None


@cache
def _cbc() -> Any:
    from mip.cbc import cbclib, ffi

    ffi.cdef(UNDECLARED, override=True)
    return cbclib


def _add_small_knapsack(pointer: Any) -> None:
    """With lazy rows and nothing to branch on, CBC would never end."""
    cbc = _cbc()
    first = cbc.Cbc_getNumCols(pointer)
    cbc.Cbc_setObjSense(pointer, -1.0)
    for name in (b"first", b"second"):
        cbc.Cbc_addCol(pointer, name, 0.0, 3.0, 1.0, b"\x01", 0, [], [])
    cbc.Cbc_addRow(pointer, b"knapsack", 2, [first, first + 1], [2.0, 3.0], b"L", 5.5)


@dataclass(eq=False)
class _LazyRows:
    """CBC shows nobody the rows from ``add_lazy_constr``, but it can judge a solution by them."""

    cbc_model: Any

    def __post_init__(self) -> None:
        weakref.finalize(self, _cbc().Cbc_deleteModel, self.cbc_model)

    def check(self, x: Floats) -> None:
        cbc, fixed = _cbc(), _cbc().Cbc_clone(self.cbc_model)
        try:
            cbc.Cbc_setLogLevel(fixed, 0)
            for column, value in enumerate(x.tolist()):
                cbc.Cbc_setColLower(fixed, column, value)
                cbc.Cbc_setColUpper(fixed, column, value)
                cbc.Cbc_setObjCoeff(fixed, column, 0.0)
            # Its tolerance is tighter than ours, so the rows that we have checked are freed.
            for row in range(cbc.Cbc_getNumRows(fixed)):
                cbc.Cbc_setRowLower(fixed, row, -FAR)
                cbc.Cbc_setRowUpper(fixed, row, FAR)
            _add_small_knapsack(fixed)
            cbc.Cbc_solve(fixed)
            if cbc.Cbc_isProvenInfeasible(fixed):
                raise InputError(
                    "the solution breaks a lazy constraint, which python-mip does not give back; "
                    "use add_constr in place of add_lazy_constr"
                )
        finally:
            cbc.Cbc_deleteModel(fixed)
