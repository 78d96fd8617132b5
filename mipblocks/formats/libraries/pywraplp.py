"""Reads the model that a solver of OR-Tools' ``pywraplp`` holds."""

from typing import Any

from ortools.linear_solver import linear_solver_pb2, pywraplp

from mipblocks.common.errors import InputError
from mipblocks.common.stopping import checked
from mipblocks.formats.draft import Draft, DraftColumn
from mipblocks.model import Model
from mipblocks.model.logic import Indicator
from mipblocks.model.values import Finder


def convert(solver: Any) -> tuple[Model, Finder]:
    if not isinstance(solver, pywraplp.Solver):
        raise InputError(f"a {type(solver).__name__} of OR-Tools is not a pywraplp.Solver")
    solver.ExportModelToProto(proto := linear_solver_pb2.MPModelProto())
    draft = Draft(proto.name, proto.maximize, proto.objective_offset)
    for x in checked(proto.variable):
        bounds = x.lower_bound, x.upper_bound
        draft.columns.append(DraftColumn(x.name, *bounds, x.is_integer, x.objective_coefficient))
    for row in checked(proto.constraint):
        draft.add_row(row.name, row.var_index, row.coefficient, row.lower_bound, row.upper_bound)
    for item in checked(proto.general_constraint):
        if (kind := item.WhichOneof("general_constraint")) != "indicator_constraint":
            raise InputError(f"{item.name!r} is of type {kind}; write it as rows")
        switch, row = item.indicator_constraint, item.indicator_constraint.constraint
        terms = tuple(row.var_index), tuple(row.coefficient), row.lower_bound, row.upper_bound
        draft.logic.append(Indicator(item.name, switch.var_index, bool(switch.var_value), *terms))
    count = len(draft.columns)

    def find(variable: Any) -> int | None:
        if not isinstance(variable, pywraplp.Variable):
            return None
        column = variable.index()
        is_own = 0 <= column < min(count, solver.NumVariables())
        return column if is_own and solver.variable(column).this == variable.this else None

    return draft.finish(), find
