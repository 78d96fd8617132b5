"""Reads a model of OR-Tools' MathOpt."""

from typing import Any

import numpy as np
from ortools.math_opt.python import mathopt
from scipy import sparse

from mipblocks.common.arrays import Ints
from mipblocks.common.errors import InputError
from mipblocks.common.stopping import checked
from mipblocks.model import Model
from mipblocks.model.logic import Indicator
from mipblocks.model.names import filled
from mipblocks.model.values import Finder

LINEAR = {"name", "variables", "objective", "linear_constraints", "linear_constraint_matrix"}
KNOWN = LINEAR | {"indicator_constraints"}


def convert(source: Any) -> tuple[Model, Finder]:
    if not isinstance(source, mathopt.Model):
        raise InputError(f"a {type(source).__name__} of MathOpt is not a model")
    proto = source.export_model()
    variables, rows, objective = proto.variables, proto.linear_constraints, proto.objective
    for part in {field.name for field, _ in proto.ListFields()} - KNOWN:
        raise InputError(f"the MathOpt model has {part.replace('_', ' ')}, which no MILP has")
    if objective.quadratic_coefficients.coefficients:
        raise InputError("the MathOpt model has a quadratic objective, so it is no MILP")
    if not len(ids := np.array(variables.ids)):
        raise InputError("the model has no columns")
    entries, cost = proto.linear_constraint_matrix, np.zeros(len(ids))
    cost[_places(ids, objective.linear_coefficients.ids)] = objective.linear_coefficients.values
    where = _places(np.array(rows.ids), entries.row_ids), _places(ids, entries.column_ids)
    indicators = sorted(proto.indicator_constraints.items())
    model = Model(
        sparse.coo_array((np.array(entries.coefficients), where), (len(rows.ids), len(ids))),
        cost=cost,
        row_lower=list(rows.lower_bounds),
        row_upper=list(rows.upper_bounds),
        lower=list(variables.lower_bounds),
        upper=list(variables.upper_bounds),
        integer=list(variables.integers),
        offset=objective.offset,
        maximize=objective.maximize,
        row_names=filled(rows.names or [""] * len(rows.ids), "c", 1),
        column_names=filled(variables.names or [""] * len(ids), "x", 1),
        name=proto.name,
        # One whose switch was deleted asks for nothing.
        logic=tuple(
            _indicator(item.name or f"indicator{key}", item, ids)
            for key, item in checked(indicators)
            if item.HasField("indicator_id")
        ),
    )
    columns = {key: column for column, key in enumerate(ids.tolist())}

    def find(variable: Any) -> int | None:
        if isinstance(variable, mathopt.Variable) and source.has_variable(variable.id):
            is_own = source.get_variable(variable.id) == variable
            return columns.get(variable.id) if is_own else None
        return None

    return model, find


def _places(ids: Ints, chosen: Any) -> Ints:
    """Ids rise, and have gaps where something was deleted."""
    return np.searchsorted(ids, np.array(chosen, dtype=np.int64))


def _indicator(name: str, item: Any, ids: Ints) -> Indicator:
    switch, *columns = _places(ids, [item.indicator_id, *item.expression.ids]).tolist()
    row = tuple(columns), tuple(item.expression.values), item.lower_bound, item.upper_bound
    return Indicator(name, switch, not item.activate_on_zero, *row)
