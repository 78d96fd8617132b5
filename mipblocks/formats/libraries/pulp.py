"""Reads a problem of PuLP 3 or PuLP 4."""

import warnings
from collections.abc import Hashable, Iterator, Mapping, Sequence
from math import inf
from typing import Any

import pulp

from mipblocks.common.errors import InputError
from mipblocks.common.stopping import checked
from mipblocks.formats.draft import Draft, DraftColumn
from mipblocks.formats.libraries.variables import Variables, matched, or_else
from mipblocks.model import Model
from mipblocks.model.logic import Sos
from mipblocks.model.values import ROW_FINDERS, Finder


def convert(problem: Any) -> tuple[Model, Finder]:
    _check_problem(problem)
    draft = Draft(problem.name, maximize=problem.sense == pulp.LpMaximize)
    # PuLP 4 keeps the problem in a compiled core, and makes new objects whenever it is asked.
    core = getattr(problem, "_model", None)

    def identity(variable: Any) -> Hashable:
        if core is None or not isinstance(variable, pulp.LpVariable):
            return id(variable)
        try:  # the core's address is its own for as long as this function holds on to it
            return variable._var.model_identity(), variable.id
        except ValueError:  # the variable has outlived its problem
            return None

    variables = Variables(draft, _describe, identity)
    variables.columns(listed := problem.variables())
    if (objective := problem.objective) is not None:
        objective = pulp.lpSum([objective])  # a variable or a number may have been assigned
        terms = list(objective.items())
        variables.add_costs((x for x, _ in terms), (cost for _, cost in terms))
        draft.offset = objective.constant
    for name, row in checked(rows := _rows(problem, core)):
        terms = list(row.items())
        sides = or_else(row.getLb(), -inf), or_else(row.getUb(), inf)
        draft.add_row(name, variables.columns(x for x, _ in terms), [a for _, a in terms], *sides)
    for width, label, weights in _sets(problem, core, listed):
        members = zip(
            variables.columns(x for x, _ in weights), (w for _, w in weights), strict=True
        )
        draft.logic.append(Sos.by_weight(label or f"sos{len(draft.logic) + 1}", width, members))
    model, places = draft.finish(), {id(row): i for i, (_, row) in enumerate(rows)}
    named = {name: i for i, (name, _) in enumerate(rows)}

    def find_row(row: Any) -> int | None:
        return (
            named.get(row.name, places.get(id(row))) if isinstance(row, pulp.LpConstraint) else None
        )

    ROW_FINDERS[model] = find_row
    return model, variables.find


def load(values: Mapping[Any, float], objective: float, problem: Any) -> None:
    _check_problem(problem)
    for variable, value in matched(values, problem.variables()):
        variable.varValue = value


def _check_problem(problem: Any) -> None:
    if not isinstance(problem, pulp.LpProblem):
        raise InputError(f"a {type(problem).__name__} of PuLP is not a problem")


def _rows(problem: Any, core: Any) -> list[tuple[str, Any]]:
    if core is not None:
        return [(row.name, row) for row in checked(problem.constraints())]
    with warnings.catch_warnings():  # only this deprecated view has the names that PuLP made up
        warnings.simplefilter("ignore", DeprecationWarning)
        return list(problem.constraints.items())


def _sets(
    problem: Any, core: Any, variables: Sequence[Any]
) -> Iterator[tuple[int, str | None, list[tuple[Any, float]]]]:
    """Each ordered set's width, name, and variables with their weights."""
    if core is not None:
        for width, name, weights in core.sos_export():
            yield width, name, [(variables[index], weight) for index, weight in weights]
        return
    for width, sets in ((1, problem.sos1), (2, problem.sos2)):
        for name, weights in sets.items():
            yield width, str(name), list(weights.items())


def _describe(variable: Any) -> DraftColumn:
    if variable.cat not in (pulp.LpContinuous, pulp.LpInteger):
        raise InputError(f"variable {variable.name} has the unknown category {variable.cat!r}")
    bounds = or_else(variable.lowBound, -inf), or_else(variable.upBound, inf)
    return DraftColumn(variable.name, *bounds, integer=variable.cat == pulp.LpInteger)
