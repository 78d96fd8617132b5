"""The value of a small model's Dantzig-Wolfe master, by plain column generation with HiGHS."""

from dataclasses import replace

import numpy as np
from scipy.optimize import linprog

from benchmarks.referees import Status, cost_scale, highs_solution
from mipblocks.model import BORDER, Decomposition, Model
from mipblocks.model.propagation import rounded_inwards
from mipblocks.reformulate.dantzig_wolfe import copy_linking_columns
from mipblocks.simplify.logic_blocks import linear_form_in_blocks

BOX = 1e3  # around a solution, in place of rays
UNBOUNDED = 3  # a status of `linprog`


def priced_out(
    blocks: Decomposition, duals: np.ndarray, *, keeps_upper_sides: bool = False
) -> Decomposition | None:
    """With the rows whose duals are not NaN in the objective. None if a dual presses on a side
    that is not there."""
    model, is_border, duals = blocks.model, ~np.isnan(duals), np.nan_to_num(duals)
    sides = np.where((duals > 0) != model.maximize, model.row_lower, model.row_upper)
    if np.isinf(sides[duals != 0]).any():
        return None
    cost = model.cost - duals @ model.matrix
    sizes = np.abs(model.cost) + np.abs(duals) @ abs(model.matrix)
    priced = replace(
        model,
        cost=np.where(np.abs(cost) > 1e-8 * sizes, cost, 0.0),
        offset=model.offset + duals[duals != 0] @ sides[duals != 0],
        row_lower=np.where(is_border, -np.inf, model.row_lower),
        row_upper=np.where(is_border & (not keeps_upper_sides), np.inf, model.row_upper),
    )
    return Decomposition(priced, blocks.row_block)


class RefereeFailure(Exception):
    """SciPy has not solved a master."""


def master_value(blocks: Decomposition, x: np.ndarray, enough: float | None = None) -> float:
    """It starts from the solution ``x``, and may end at a value as good as ``enough``."""
    for make in (lambda b: linear_form_in_blocks(b.model), copy_linking_columns):
        step = make(blocks)
        blocks, x = Decomposition(step.model, step.relabel(blocks.row_block)), step.apply(x)
    model, is_border, owner = blocks.model, blocks.row_block == BORDER, blocks.column_block
    unit = cost_scale(model) * (-1.0 if model.maximize else 1.0)
    cost, is_master = model.cost / unit, owner == BORDER
    rows, sides = _as_upper_limits(model, is_border, x)
    inner, own = _without_border(blocks, x), rows[:, is_master]
    bounds = np.column_stack(rounded_inwards(model.integer, model.lower, model.upper))[is_master]
    members = owner == np.arange(blocks.blocks)[:, None]
    points, convexity = members * x, np.eye(blocks.blocks)
    while True:
        master = linprog(
            np.append(cost[is_master], points @ cost),
            *(np.hstack([own, rows @ points.T]), sides),
            *(np.pad(convexity, ((0, 0), (own.shape[1], 0))), np.ones(blocks.blocks)),
            np.vstack([bounds, np.tile([0, np.inf], (len(points), 1))]),
        )
        if master.status == UNBOUNDED:
            return -unit * np.inf
        if master.fun is None:
            raise RefereeFailure(master.message)
        value = unit * master.fun + model.offset
        if not blocks.blocks or (enough is not None and (value - enough) / unit <= 0):
            return value
        reduced = (cost - master.ineqlin.marginals @ rows) * ~is_master
        status, best = highs_solution(inner, reduced, model.integer, presolve=True)
        assert status == Status.kOptimal, status
        gains = master.eqlin.marginals - (members * best) @ reduced
        if gains.sum() <= 1e-7 * (1 + abs(master.fun)):
            return value
        points = np.vstack([points, (members * best)[gains > 0]])
        convexity = np.hstack([convexity, np.eye(blocks.blocks)[:, gains > 0]])


def _as_upper_limits(model: Model, chosen: np.ndarray, x: np.ndarray):
    """Dense rows and their sides, which give way to ``x``."""
    rows = model.matrix[chosen].toarray()
    rows, sides = np.vstack([rows, -rows]), np.append(model.row_upper, -model.row_lower)
    sides = np.maximum(sides[np.tile(chosen, 2)], rows @ x)
    return rows[np.isfinite(sides)], sides[np.isfinite(sides)]


def _without_border(blocks: Decomposition, x: np.ndarray) -> Model:
    model, is_border = blocks.model, blocks.row_block == BORDER
    return replace(
        model,
        row_lower=np.where(is_border, -np.inf, model.row_lower),
        row_upper=np.where(is_border, np.inf, model.row_upper),
        lower=np.where(np.isinf(model.lower), np.floor(x - BOX * (1 + np.abs(x))), model.lower),
        upper=np.where(np.isinf(model.upper), np.ceil(x + BOX * (1 + np.abs(x))), model.upper),
    )
