"""Reads a gurobipy model."""

from collections.abc import Iterator
from dataclasses import replace
from math import inf
from typing import Any

import gurobipy as gp
import numpy as np
from gurobipy import GRB

from mipblocks.common.errors import InputError
from mipblocks.common.stopping import checked
from mipblocks.formats.draft import warn_of_cutoff, with_semi_continuous
from mipblocks.model import Model
from mipblocks.model.logic import Condition, Indicator, Sos
from mipblocks.model.values import Finder

REFUSED = {
    "NumQNZs": "a quadratic objective",
    "NumQConstrs": "quadratic constraints",
    "NumNLConstrs": "nonlinear constraints",
    "NumPWLObjVars": "a piecewise-linear objective",
    "IsMultiObj": "a list of objectives",
    "NumScenarios": "multiple scenarios",
    "IsNLP": "a nonlinear objective",  # last, as all quadratic and nonlinear parts set it
}
GENERAL = {getattr(GRB, name): name[10:] for name in dir(GRB) if name.startswith("GENCONSTR_")}


def convert(source: Any) -> tuple[Model, Finder]:
    if not isinstance(source, gp.Model):
        raise InputError(f"a {type(source).__name__} of gurobipy is not a model")
    source.update()
    if source.Params.LazyConstraints:
        raise InputError("the Gurobi model depends on lazy constraints from a callback")
    conditions = tuple(_logic(source))  # first, as a general constraint may set IsNLP too
    for attribute, what in REFUSED.items():
        if getattr(source, attribute, 0):
            raise InputError(f"the Gurobi model has {what}, which mipblocks cannot solve")
    warn_of_cutoff("Gurobi's Cutoff", source.Params.Cutoff)
    if not (variables := source.getVars()):
        raise InputError("the model has no columns")
    rows = source.getConstrs()
    kind, lower, upper = (np.array(source.getAttr(a, variables)) for a in ("VType", "LB", "UB"))
    sense, side = (np.array(source.getAttr(a, rows) if rows else []) for a in ("Sense", "RHS"))
    model = Model(
        source.getA() if rows else np.empty((0, len(variables))),
        cost=source.getAttr("Obj", variables),
        row_lower=np.where(sense == GRB.LESS_EQUAL, -inf, side),
        row_upper=np.where(sense == GRB.GREATER_EQUAL, inf, side),
        lower=np.where(kind == GRB.BINARY, np.maximum(lower, 0), lower),
        upper=np.where(kind == GRB.BINARY, np.minimum(upper, 1), upper),
        integer=np.isin(kind, (GRB.BINARY, GRB.INTEGER, GRB.SEMIINT)),
        offset=source.ObjCon,
        maximize=source.ModelSense == GRB.MAXIMIZE,
        row_names=source.getAttr("ConstrName", rows) if rows else [],
        column_names=source.getAttr("VarName", variables),
        name=source.ModelName,
    )
    model = with_semi_continuous(model, np.isin(kind, (GRB.SEMICONT, GRB.SEMIINT)))
    columns = {id(variable): column for column, variable in enumerate(variables)}

    def find(variable: Any) -> Any:
        if isinstance(variable, gp.MVar):
            found = [find(one) for one in variable.reshape(-1).tolist()]
            return None if None in found else np.reshape(found, variable.shape)
        if not isinstance(variable, gp.Var):
            return None
        column = columns.get(id(variable), variable.index)
        is_own = 0 <= column < len(variables) and variables[column].sameAs(variable)
        return column if is_own else None

    return replace(model, logic=(*model.logic, *conditions)), find


def _logic(source: Any) -> Iterator[Condition]:
    for number, item in enumerate(checked(source.getSOSs()), 1):
        width, members, weights = source.getSOS(item)
        pairs = zip((x.index for x in members), weights, strict=True)
        yield Sos.by_weight(f"sos{number}", width, pairs)
    for item in checked(source.getGenConstrs()):
        name = item.GenConstrName
        if item.GenConstrType != GRB.GENCONSTR_INDICATOR:
            kind = GENERAL[item.GenConstrType]
            raise InputError(f"general constraint {name!r} is of type {kind}; write it as rows")
        switch, active, row, sense, side = source.getGenConstrIndicator(item)
        columns = tuple(row.getVar(k).index for k in range(row.size()))
        values = tuple(row.getCoeff(k) for k in range(row.size()))
        side -= row.getConstant()
        lower = -inf if sense == GRB.LESS_EQUAL else side
        upper = inf if sense == GRB.GREATER_EQUAL else side
        yield Indicator(name, switch.index, bool(active), columns, values, lower, upper)
