"""A PuLP problem."""

import warnings
from math import inf
from typing import Any

import pulp

from mipblocks.errors import InputError
from mipblocks.formats.draft import Column, Draft
from mipblocks.formats.libraries import Finder
from mipblocks.formats.libraries.variables import Variables, or_else
from mipblocks.logic import Sos
from mipblocks.model import Model


def convert(problem: Any) -> tuple[Model, Finder]:
    if not isinstance(problem, pulp.LpProblem):
        raise InputError(f"a {type(problem).__name__} of PuLP is not a problem")
    draft = Draft(problem.name, maximize=problem.sense == pulp.LpMaximize)
    variables = Variables(draft, _describe)
    variables.columns(problem.variables())
    if (objective := problem.objective) is not None:
        variables.add_costs(objective.keys(), objective.values())
        draft.offset = objective.constant
    with warnings.catch_warnings():  # only this deprecated view has the names that PuLP made up
        warnings.simplefilter("ignore", DeprecationWarning)
        rows = list(problem.constraints.items())
    for name, row in rows:
        sides = or_else(row.getLb(), -inf), or_else(row.getUb(), inf)
        draft.add_row(name, variables.columns(row.keys()), list(row.values()), *sides)
    for width, sets in ((1, problem.sos1), (2, problem.sos2)):
        for name, weights in sets.items():
            members = zip(variables.columns(weights), weights.values(), strict=True)
            draft.logic.append(Sos.by_weight(str(name), width, members))
    return draft.finish(), variables.find


def _describe(variable: Any) -> Column:
    if variable.cat not in (pulp.LpContinuous, pulp.LpInteger):
        raise InputError(f"variable {variable.name} has the unknown category {variable.cat!r}")
    bounds = or_else(variable.lowBound, -inf), or_else(variable.upBound, inf)
    return Column(variable.name, *bounds, integer=variable.cat == pulp.LpInteger)
