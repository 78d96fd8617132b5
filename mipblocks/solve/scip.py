"""A model as SCIP holds it."""

from math import inf

import pyscipopt
from pyscipopt import Variable
from pyscipopt.scip import Expr, ExprCons, Term

from mipblocks.logic import Condition, SemiContinuous, Sos
from mipblocks.model import Model


def build(model: Model) -> tuple[pyscipopt.Model, list[Variable]]:
    """A quiet SCIP that holds ``model``, logic included, and the variable of each column."""
    scip = pyscipopt.Model()
    scip.hideOutput()
    scip.setBoolParam("misc/catchctrlc", False)
    columns = (model.integer, model.lower, model.upper, model.cost)
    variables = [
        scip.addVar(
            "", "C" if not integer else "B" if low >= 0 and high <= 1 else "I", low, high, c
        )
        for integer, low, high, c in zip(*(vector.tolist() for vector in columns), strict=True)
    ]
    if model.maximize:
        scip.setMaximize()
    scip.addObjoffset(model.offset)
    terms = [Term(variable) for variable in variables]
    entries = [terms[column] for column in model.matrix.indices.tolist()]
    values, start = model.matrix.data.tolist(), model.matrix.indptr.tolist()
    sides = model.row_lower.tolist(), model.row_upper.tolist()
    for begin, end, low, high in zip(start[:-1], start[1:], *sides, strict=True):
        row = Expr(dict(zip(entries[begin:end], values[begin:end], strict=True)))
        scip.addCons(ExprCons(row, low, high), dynamic=True)  # as SCIP's own readers do
    for condition in model.logic:
        _add_condition(scip, variables, condition)
    return scip, variables


def _add_condition(scip: pyscipopt.Model, variables: list[Variable], item: Condition) -> None:
    if isinstance(item, Sos):
        add = scip.addConsSOS1 if item.width == 1 else scip.addConsSOS2
        add([variables[j] for j in item.columns], list(range(len(item.columns))))
    elif isinstance(item, SemiContinuous):
        x, on, off = variables[item.column], scip.addVar(vtype="B"), scip.addVar(vtype="B")
        scip.addCons(on + off == 1)
        scip.addConsSOS1([x, off])
        if item.lower > 0:
            scip.addCons(x >= item.lower * on)
        if item.upper < 0:
            scip.addCons(x <= item.upper * on)
    else:
        pairs = zip(item.columns, item.coefficients, strict=True)
        row = pyscipopt.quicksum(value * variables[j] for j, value in pairs)
        for sign, side in ((1, item.upper), (-1, -item.lower)):
            if side < inf:
                switch = variables[item.switch]
                scip.addConsIndicator(sign * row <= side, switch, activeone=item.active)
