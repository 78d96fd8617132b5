"""A concrete Pyomo model, or one of its blocks."""

from math import inf
from typing import Any

import pyomo.core as pyo
from pyomo.core.base.block import BlockData
from pyomo.core.base.component import ActiveComponent
from pyomo.repn import generate_standard_repn

from mipblocks.common.errors import InputError
from mipblocks.common.stopping import checkpoint
from mipblocks.formats.draft import Column, Draft
from mipblocks.formats.libraries.variables import Variables, or_else
from mipblocks.model import Model
from mipblocks.model.logic import Sos
from mipblocks.model.values import Finder

UNDERSTOOD = (pyo.Block, pyo.Constraint, pyo.Objective, pyo.SOSConstraint, pyo.Suffix)


def convert(block: Any) -> tuple[Model, Finder]:
    model, variables = convert_with_variables(block)
    return model, variables.find


def convert_with_variables(block: Any) -> tuple[Model, Variables]:
    if not isinstance(block, BlockData) or not block.is_constructed():
        raise InputError("a Pyomo model must be a ConcreteModel, or come from create_instance")
    for component in block.component_objects(active=True):
        checkpoint()
        if isinstance(component, ActiveComponent) and component.ctype not in UNDERSTOOD:
            kind = component.ctype.__name__
            raise InputError(f"{component.name} is a {kind}; transform it to linear rows first")
    draft = Draft(block.name)
    variables = Variables(draft, _describe)
    variables.columns(block.component_data_objects(pyo.Var, active=True))
    objectives = list(block.component_data_objects(pyo.Objective, active=True))
    if len(objectives) > 1:
        raise InputError(f"the Pyomo model has {len(objectives)} active objectives, not one")
    for objective in objectives:
        terms = _linear(objective, objective.expr)
        variables.add_costs(terms.linear_vars, terms.linear_coefs)
        draft.offset, draft.maximize = terms.constant, not objective.is_minimizing()
    for row in block.component_data_objects(pyo.Constraint, active=True):
        terms = _linear(row, row.body)
        sides = or_else(row.lb, -inf) - terms.constant, or_else(row.ub, inf) - terms.constant
        draft.add_row(row.name, variables.columns(terms.linear_vars), terms.linear_coefs, *sides)
    for item in block.component_data_objects(pyo.SOSConstraint, active=True):
        members = [(variables.columns([x])[0], weight) for x, weight in item.get_items()]
        draft.logic.append(Sos.by_weight(item.name, item.level, members))
    return draft.finish(), variables


def _linear(owner: Any, expression: Any) -> Any:
    checkpoint()
    try:
        terms = generate_standard_repn(expression)
    except (ValueError, TypeError, ArithmeticError) as error:
        cause = " ".join(str(error).split())
        raise InputError(f"{owner.name} cannot be evaluated: {cause}") from None
    if not terms.is_linear():
        kind = "quadratic" if terms.is_quadratic() else "nonlinear"
        raise InputError(f"{owner.name} is {kind}, so the model is no MILP")
    return terms


def _describe(variable: Any) -> Column:
    if variable.fixed:
        if variable.value is None:
            raise InputError(f"variable {variable.name} is fixed but has no value")
        return Column(variable.name, variable.value, variable.value)
    if not variable.is_integer() and not variable.is_continuous():
        raise InputError(f"the domain of {variable.name} is no interval of reals or integers")
    bounds = or_else(variable.lb, -inf), or_else(variable.ub, inf)
    return Column(variable.name, *bounds, integer=variable.is_integer())
