"""Independent answers for small models: by HiGHS, by SCIP, and by trying every integer point."""

import math
from typing import NamedTuple

import highspy
import numpy as np
import pyscipopt

from mipblocks.model import Model

Status = highspy.HighsModelStatus
MOST_POINTS = 20_000
SECONDS = 5.0


class Answer(NamedTuple):
    """The status is optimal, infeasible, unbounded, or unknown when the referee gave up."""

    status: str
    objective: float | None = None


def cost_scale(model: Model) -> float:
    """A typical cost. Penalties do not count, or they would hide all the others."""
    costs = np.abs(model.cost[model.cost != 0])
    return float(np.median(costs[costs <= 1e4 * costs.min()])) if len(costs) else 1.0


def by_highs(model: Model, *, relaxed: bool = False, presolve: bool = True) -> Answer:
    integer = model.integer & (not relaxed)
    cost = model.cost * (-10 if model.maximize else 10) / cost_scale(model)
    # Solvers are unsure between infeasible and unbounded, so those are asked apart.
    endless = np.isinf(model.upper - model.lower).any()
    if endless and highs_solution(model, cost, integer & False, False)[0] != Status.kOptimal:
        status = highs_solution(model, 0 * cost, integer, presolve)[0]
        words = {Status.kOptimal: "unbounded", Status.kInfeasible: "infeasible"}
        return Answer(words.get(status, "unknown"))
    status, x = highs_solution(model, cost, integer, presolve)
    if status == Status.kOptimal:
        return Answer("optimal", model.objective(x))
    return Answer("infeasible" if status == Status.kInfeasible else "unknown")


def highs_solution(model: Model, cost: np.ndarray, integer: np.ndarray, presolve: bool):
    highs, matrix = highspy.Highs(), model.matrix
    options = {
        "output_flag": False,
        "presolve": "on" if presolve else "off",
        "mip_rel_gap": 0.0,
        "mip_feasibility_tolerance": 1e-7,
        "mip_heuristic_effort": 0.0,
        "mip_heuristic_run_feasibility_jump": False,
        "mip_heuristic_run_rins": False,
        "mip_heuristic_run_rens": False,
        "mip_heuristic_run_root_reduced_cost": False,
        "time_limit": SECONDS,
    }
    for name, value in options.items():
        highs.setOptionValue(name, value)
    lower = np.where(integer, np.ceil(model.lower), model.lower)
    upper = np.where(integer, np.floor(model.upper), model.upper)
    by_row, minimise = 2, 1
    highs.passModel(
        *(model.n_columns, model.n_rows, matrix.nnz, by_row, minimise, 0.0),
        *(cost, lower, upper, model.row_lower, model.row_upper),
        *(matrix.indptr[:-1], matrix.indices, matrix.data, integer.astype(np.int32)),
    )
    highs.run()
    return highs.getModelStatus(), np.array(highs.getSolution().col_value)


def by_scip(model: Model) -> Answer:
    scip = pyscipopt.Model()
    scip.hideOutput()
    scip.setPresolve(pyscipopt.SCIP_PARAMSETTING.OFF)
    scip.setParams({"limits/time": SECONDS, "numerics/feastol": 1e-8})
    cost = model.cost * (-10 if model.maximize else 10) / cost_scale(model)
    lower = np.where(model.integer, np.ceil(model.lower), model.lower)
    upper = np.where(model.integer, np.floor(model.upper), model.upper)
    if np.any(lower > upper):
        return Answer("infeasible")
    columns = zip(model.integer.tolist(), lower, upper, cost, strict=True)
    x = [scip.addVar("", "CI"[integer], *numbers) for integer, *numbers in columns]
    sides = np.clip([model.row_lower, model.row_upper], -1e20, 1e20).T
    for row, (lower, upper) in zip(model.matrix.toarray(), sides, strict=True):
        total = pyscipopt.quicksum(row[j] * x[j] for j in np.flatnonzero(row))
        scip.addCons(pyscipopt.scip.ExprCons(total, lower, upper))
    try:
        scip.optimize()
    except Exception:  # PySCIPOpt raises nothing narrower for numerical trouble
        return Answer("unknown")
    status = scip.getStatus()
    if status == "optimal":
        return Answer(status, model.objective(np.array([scip.getVal(v) for v in x])))
    return Answer(status if status in ("infeasible", "unbounded") else "unknown")


def by_enumeration(model: Model) -> Answer:
    """Unknown unless the model is all integer and tiny."""
    if not is_tiny(model):
        return Answer("unknown")
    lower, upper = np.ceil(model.lower), np.floor(model.upper)
    values = (
        integer_points(model.matrix, model.row_lower, model.row_upper, lower, upper) @ model.cost
    )
    if not len(values):
        return Answer("infeasible")
    return Answer("optimal", (values.max() if model.maximize else values.min()) + model.offset)


def is_tiny(model: Model, points: float = MOST_POINTS) -> bool:
    widths = np.maximum(np.floor(model.upper) - np.ceil(model.lower) + 1, 1)
    return bool(model.integer.all() and math.prod(widths) <= points)


def integer_points(matrix, row_lower, row_upper, lower, upper) -> np.ndarray:
    """Every integer point within whole, finite bounds that meets the rows, as an array's rows."""
    points = np.zeros((1, 0))
    for least, most in zip(lower, upper, strict=True):
        values = np.arange(least, most + 1)
        points = np.column_stack([points.repeat(len(values), axis=0), np.tile(values, len(points))])
    activity = (matrix @ points.T).T
    return points[((activity >= row_lower - 1e-9) & (activity <= row_upper + 1e-9)).all(axis=1)]
