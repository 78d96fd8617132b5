"""A model as SCIP holds it."""

import pyscipopt
from pyscipopt import Variable
from pyscipopt.scip import Expr, ExprCons

from mipblocks.common.caching import without_collecting
from mipblocks.common.stopping import check_limits
from mipblocks.model import INFINITY, Model
from mipblocks.model.logic import Condition, SemiContinuous, Sos
from mipblocks.solve.external.conditioning import safe_parameters


def build(model: Model) -> tuple[pyscipopt.Model, list[Variable]]:
    """A quiet SCIP that holds ``model``, logic included, and the variable of each column."""
    scip = pyscipopt.Model()
    scip.hideOutput()
    scip.setBoolParam("misc/catchctrlc", False)
    return scip, fill(scip, model)


def fill(scip: pyscipopt.Model, model: Model, *, dynamic: bool = True) -> list[Variable]:
    """Fill an empty SCIP. ``dynamic`` rows may leave its LP, as those of its own readers do."""
    scip.setParams(safe_parameters(model))
    if any(isinstance(item, Sos) and item.width == 2 for item in model.logic):
        # SCIP 10 draws false conflicts from such a set, and cannot fix its aggregated members.
        scip.setParams({"conflict/enable": False, "presolving/donotmultaggr": True})
    if model.maximize:
        scip.setMaximize()
    with without_collecting():
        variables = _add_columns(scip, model)
        _add_rows(scip, model, variables, dynamic)
    for condition in model.logic:
        check_limits()
        _add_condition(scip, variables, condition)
    scip.addObjoffset(model.offset)
    return variables


def _add_columns(scip: pyscipopt.Model, model: Model) -> list[Variable]:
    binary = model.integer & (model.lower >= 0) & (model.upper <= 1) & (model.lower <= model.upper)
    kinds = model.integer.astype(int) + binary
    vectors = (vector.tolist() for vector in (kinds, model.lower, model.upper, model.cost))
    variables: list[Variable] = []
    for kind, lower, upper, cost in zip(*vectors, strict=True):
        if len(variables) % 256 == 0:
            check_limits()
        variables.append(scip.addVar("", "CIB"[kind], lower, upper, cost))
    return variables


def _add_rows(
    scip: pyscipopt.Model, model: Model, variables: list[Variable], dynamic: bool
) -> None:
    terms = [next(iter(variable.terms)) for variable in variables]
    entries = [terms[column] for column in model.matrix.indices.tolist()]
    values, start = model.matrix.data.tolist(), model.matrix.indptr.tolist()
    sides = (side.clip(-INFINITY, INFINITY).tolist() for side in (model.row_lower, model.row_upper))
    for begin, end, lower, upper in zip(start[:-1], start[1:], *sides, strict=True):
        check_limits()
        row = ExprCons(Expr(), lower, upper)  # filled afterwards, which skips two needless copies
        if begin < end:
            row.expr = Expr(dict(zip(entries[begin:end], values[begin:end], strict=True)))
        scip.addCons(row, dynamic=dynamic)


def _add_condition(scip: pyscipopt.Model, variables: list[Variable], item: Condition) -> None:
    if isinstance(item, Sos):
        if len(item.columns) > item.width:
            add = scip.addConsSOS1 if item.width == 1 else scip.addConsSOS2
            add([variables[j] for j in item.columns], list(range(len(item.columns))))
    elif isinstance(item, SemiContinuous):
        x, off = variables[item.column], scip.addVar(vtype="B")
        scip.addConsSOS1([x, off])
        for sign, side in ((1, item.upper), (-1, -item.lower)):
            if side < INFINITY:
                scip.addCons(sign * x + side * off <= side)
    else:
        pairs = zip(item.columns, item.coefficients, strict=True)
        row = pyscipopt.quicksum(value * variables[j] for j, value in pairs)
        for sign, side in ((1, item.upper), (-1, -item.lower)):
            if side < INFINITY:
                switch = variables[item.switch]
                scip.addConsIndicator(sign * row <= side, switch, activeone=item.active)
