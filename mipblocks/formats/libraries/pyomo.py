"""Reads a concrete Pyomo model, or one of its blocks."""

from collections.abc import Mapping
from math import ceil, inf, isfinite
from typing import Any

import pyomo.core as pyo
from pyomo.common.errors import PyomoException
from pyomo.core.base.block import BlockData
from pyomo.core.base.component import ActiveComponent
from pyomo.core.expr import identify_variables
from pyomo.repn import generate_standard_repn

from mipblocks.common.errors import InputError
from mipblocks.common.stopping import check_limits, checked
from mipblocks.formats.draft import Draft, DraftColumn
from mipblocks.formats.libraries.pyomo_indices import Spelling
from mipblocks.formats.libraries.variables import Variables, matched, or_else
from mipblocks.model import Model
from mipblocks.model.indices.declared import DECLARED
from mipblocks.model.logic import Sos
from mipblocks.model.names import Deferred
from mipblocks.model.values import ROW_FINDERS, Finder

UNDERSTOOD = (pyo.Block, pyo.Constraint, pyo.Objective, pyo.SOSConstraint, pyo.Suffix)
FAULTS = (ValueError, TypeError, ArithmeticError, PyomoException)


def convert(block: Any) -> tuple[Model, Finder]:
    model, variables, _ = convert_with_parts(block)
    return model, variables.find


def load(values: Mapping[Any, float], objective: float, block: Any) -> None:
    """A variable that is fixed keeps its value."""
    _check_concrete(block)
    variables = list(block.component_data_objects(pyo.Var, active=True))
    for variable, value in matched(values, variables):
        if not variable.fixed:
            variable.set_value(value, skip_validation=True)


def _check_concrete(block: Any) -> None:
    if not isinstance(block, BlockData) or not block.is_constructed():
        raise InputError("a Pyomo model must be a ConcreteModel, or come from create_instance")


def convert_with_parts(block: Any) -> tuple[Model, Variables, list[Any]]:
    """Also its variables by column, and its constraints by row."""
    _check_concrete(block)
    for component in block.component_objects(active=True):
        check_limits()
        _refuse_unless_understood(component)
    draft = Draft(block.name)
    variables = Variables(draft, _describe)
    # As with Pyomo's solvers, a faulty variable counts only once a row or the objective uses it.
    declared = checked(block.component_data_objects(pyo.Var, active=True))
    variables.columns(filter(_can_take_a_value, declared))
    objectives = list(block.component_data_objects(pyo.Objective, active=True))
    if len(objectives) > 1:
        raise InputError(f"the Pyomo model has {len(objectives)} active objectives, not one")
    for objective in objectives:
        terms = _linear(objective, objective.expr)
        variables.add_costs(terms.linear_vars, terms.linear_coefs)
        draft.offset, draft.maximize = terms.constant, not objective.is_minimizing()
    rows = list(checked(block.component_data_objects(pyo.Constraint, active=True)))
    for row in rows:
        lower, upper = _bounds(row)
        terms = _linear(row, row.body)
        sides = lower - terms.constant, upper - terms.constant
        draft.add_row(row.name, variables.columns(terms.linear_vars), terms.linear_coefs, *sides)
    for item in block.component_data_objects(pyo.SOSConstraint, active=True):
        members = [(variables.columns([x])[0], weight) for x, weight in item.get_items()]
        draft.logic.append(Sos.by_weight(item.name, item.level, members))
    model, spelt = draft.finish(), Spelling(block).of
    spellings = [list(map(spelt, checked(part))) for part in (rows, variables.listed)]
    DECLARED[model] = Deferred(lambda: spellings)
    places = {id(row): (i, row) for i, row in enumerate(rows)}  # which keeps the ids unique
    ROW_FINDERS[model] = lambda row: places.get(id(row), [None])[0]
    return model, variables, rows


def _refuse_unless_understood(component: Any) -> None:
    kind = component.ctype.__name__
    is_foreign = isinstance(component, ActiveComponent) and component.ctype not in UNDERSTOOD
    is_foreign = is_foreign and any(part.active for part in component.values())
    if is_foreign or kind == "DerivativeVar":  # which discretising turns into a Var
        raise InputError(f"{component.name} is a {kind}; transform it to linear rows first")
    is_sets = component.ctype is pyo.Suffix and component.local_name == "sosno"
    if is_sets and component.export_enabled() and any(component.values()):
        raise InputError(f"the suffix {component.name} declares ordered sets; use SOSConstraint")


def _bounds(owner: Any) -> tuple[float, float]:
    """Those of a variable, or the sides of a row."""
    try:
        return or_else(owner.lb, -inf), or_else(owner.ub, inf)
    except FAULTS as error:
        raise _unusable(owner, error) from None


def _unusable(owner: Any, error: Exception) -> InputError:
    return InputError(f"{owner.name} cannot be evaluated: {' '.join(str(error).split())}")


def _linear(owner: Any, expression: Any) -> Any:
    check_limits()
    try:
        terms = generate_standard_repn(expression)
        if None in (terms.constant, *terms.linear_coefs):
            raise ValueError("a term has no value")
    except FAULTS as error:
        for variable in identify_variables(expression):
            _describe(variable)  # which names the cause better, if it lies there
        raise _unusable(owner, error) from None
    if not terms.is_linear():
        kind = "quadratic" if terms.is_quadratic() else "nonlinear"
        raise InputError(f"{owner.name} is {kind}, so the model is no MILP")
    return terms


def _can_take_a_value(variable: Any) -> bool:
    try:
        column = _describe(variable)
    except InputError:
        return False
    is_whole = column.integer and isfinite(column.lower)
    least = ceil(column.lower) if is_whole else column.lower
    return least <= column.upper and least < inf and column.upper > -inf


def _describe(variable: Any) -> DraftColumn:
    if variable.fixed:
        if variable.value is None:
            raise InputError(f"variable {variable.name} is fixed but has no value")
        return DraftColumn(variable.name, variable.value, variable.value)
    if not variable.is_integer() and not variable.is_continuous():
        raise InputError(f"the domain of {variable.name} is no interval of reals or integers")
    return DraftColumn(variable.name, *_bounds(variable), integer=variable.is_integer())
