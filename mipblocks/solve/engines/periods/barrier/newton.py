"""The kernels of one period's Newton step.

The period is ``matrix @ y + links @ x = sides``, with limits ``sign * y[j] + moves @ x - slack =
constant`` and no negative slack. Its multipliers are ``price`` for the rows, ``dual`` for limits.
"""

from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Floats, FloatTable
from mipblocks.solve.engines.periods.barrier.cholesky import (
    Compressed,
    Pattern,
    Places,
    Solved,
    factor,
    solve,
    solve_row,
)
from mipblocks.solve.native.kernels import entry, inlined


class Equations(NamedTuple):
    """``matrix`` is by columns. Limits are sorted by column, from each one's ``first_limit``."""

    matrix: Compressed
    by_rows: Compressed
    links: Compressed
    sides: Floats
    cost: Floats
    first_limit: Places
    sign: Floats
    constant: Floats
    moves: Compressed


class PrimalDual(NamedTuple):
    """Or a direction."""

    y: Floats
    slack: Floats
    price: Floats
    dual: Floats


class Linearised(NamedTuple):
    """At one point: the factor, Θ, and by how much rows, limits and costs are missed."""

    entries: Floats
    theta: Floats
    rows_off: Floats
    limits_off: Floats
    costs_off: Floats
    inverse_slack: Floats


@inlined
def _dot(matrix: Compressed, i: int, v: Floats) -> float:
    total = 0.0
    for k in range(matrix.start[i], matrix.start[i + 1]):
        total += matrix.value[k] * v[matrix.place[k]]
    return total


@inlined
def _add(matrix: Compressed, i: int, weight: float, v: Floats) -> None:
    for k in range(matrix.start[i], matrix.start[i + 1]):
        v[matrix.place[k]] += weight * matrix.value[k]


@entry
def measure(lp: Equations, at: PrimalDual, x: Floats, state: Linearised) -> None:
    for i in range(len(lp.sides)):
        state.rows_off[i] = lp.sides[i] - _dot(lp.links, i, x)
    for j in range(len(lp.cost)):
        _add(lp.matrix, j, -at.y[j], state.rows_off)
        left = lp.cost[j] - _dot(lp.matrix, j, at.price)
        for k in range(lp.first_limit[j], lp.first_limit[j + 1]):
            left -= lp.sign[k] * at.dual[k]
            value = lp.sign[k] * at.y[j] + _dot(lp.moves, k, x)
            state.limits_off[k] = lp.constant[k] + at.slack[k] - value
            state.inverse_slack[k] = 1 / at.slack[k]
        state.costs_off[j] = left


@entry
def linearise(
    lp: Equations, at: PrimalDual, state: Linearised, damping: float, schur: FloatTable
) -> None:
    """Find Θ, and add the limits' part of the matrix over the first stage.

    That is summed over pairs of limits, since the plain formula cancels.
    """
    moves = lp.moves
    for j in range(len(lp.cost)):
        first, last, total = lp.first_limit[j], lp.first_limit[j + 1], damping
        for k in range(first, last):
            total += at.dual[k] * state.inverse_slack[k]
        state.theta[j] = 1 / total
        for k in range(first, last):
            share = lp.sign[k] * at.dual[k] * state.inverse_slack[k] * state.theta[j]
            for e in range(moves.start[k], moves.start[k + 1]):
                row, pull, others = schur[moves.place[e]], share * moves.value[e], damping
                for other in range(first, last):
                    if other != k:
                        weight = at.dual[other] * state.inverse_slack[other]
                        others += weight
                        _add(moves, other, -pull * weight * lp.sign[other], row)
                _add(moves, k, pull * others * lp.sign[k], row)


@entry
def eliminate(
    lp: Equations,
    pattern: Pattern,
    at: PrimalDual,
    state: Linearised,
    work: Floats,
    solved: Solved,
    schur: FloatTable,
) -> int:
    """Factor, and add the rows' part to the lower triangle. The number of dense rows in
    ``solved``, whose products are still to be added."""
    factor(pattern, state.theta, state.entries, work)
    dense, is_clear, matrix = 0, False, lp.by_rows
    for i in range(len(lp.sides)):
        row = solved.table[dense]
        for c in range(0 if is_clear else len(row)):
            row[c] = 0.0
        _add(lp.links, i, 1.0, row)
        for e in range(matrix.start[i], matrix.start[i + 1]):
            j = matrix.place[e]
            for k in range(lp.first_limit[j], lp.first_limit[j + 1]):
                share = lp.sign[k] * at.dual[k] * state.inverse_slack[k] * state.theta[j]
                _add(lp.moves, k, -share * matrix.value[e], row)
        is_clear = not solve_row(pattern, state.entries, i, dense, solved, schur)
        dense += not is_clear
    return dense


@entry
def direction(
    lp: Equations,
    pattern: Pattern,
    at: PrimalDual,
    state: Linearised,
    wanted: Floats,
    step: Floats,
    damping: float,
    way: PrimalDual,
    force: Floats,
) -> tuple[float, float]:
    """The ``way`` that goes with this ``step`` of the first stage, and changes the products of
    slacks and duals as ``wanted``. ``force`` gets the worth of each first-stage column at its end.

    Returns the largest shares of a slack and of a dual that it takes away.
    """
    for i in range(len(lp.sides)):
        way.price[i] = state.rows_off[i] - _dot(lp.links, i, step)
    for j in range(len(lp.cost)):
        pull = -state.costs_off[j]
        for k in range(lp.first_limit[j], lp.first_limit[j + 1]):
            way.slack[k] = _dot(lp.moves, k, step) - state.limits_off[k]
            pull += lp.sign[k] * (wanted[k] - at.dual[k] * way.slack[k]) * state.inverse_slack[k]
        way.y[j] = state.theta[j] * pull
        _add(lp.matrix, j, -way.y[j], way.price)
    solve(pattern, state.entries, way.price)
    of_slack = of_dual = 0.0
    for j in range(len(lp.cost)):
        worth, tightest, most = _dot(lp.matrix, j, way.price), np.int64(-1), damping
        way.y[j] += state.theta[j] * worth
        left = state.costs_off[j] + damping * way.y[j] - worth
        for k in range(lp.first_limit[j], lp.first_limit[j + 1]):
            way.slack[k] += lp.sign[k] * way.y[j]
            way.dual[k] = (wanted[k] - at.dual[k] * way.slack[k]) * state.inverse_slack[k]
            left -= lp.sign[k] * way.dual[k]
            if at.dual[k] * state.inverse_slack[k] > most:
                tightest, most = np.int64(k), at.dual[k] * state.inverse_slack[k]
        if tightest >= 0:  # a tiny slack magnifies rounding errors, and the costs say it exactly
            way.dual[tightest] += lp.sign[tightest] * left
        for k in range(lp.first_limit[j], lp.first_limit[j + 1]):
            _add(lp.moves, k, at.dual[k] + way.dual[k], force)
            of_slack = max(of_slack, -way.slack[k] * state.inverse_slack[k])
            if -way.dual[k] > of_dual * at.dual[k]:
                of_dual = -way.dual[k] / at.dual[k]
    for i in range(len(lp.sides)):
        _add(lp.links, i, at.price[i] + way.price[i], force)
    return of_slack, of_dual


class Aim(NamedTuple):
    """What the products of slacks and duals are to be.

    Without lengths, it is ``mean`` less so much of the last direction's ``second_order`` term
    (Mehrotra). Otherwise the last wish is amended where steps of these lengths would leave a
    product far from ``mean`` (Gondzio). With a negative mean, they are to stay as they are.
    """

    mean: float
    second_order: float = 0.0
    primal_length: float = 0.0
    dual_length: float = 0.0


AS_THEY_ARE = Aim(-1.0)
FAR_FROM_MEAN = 10.0


@entry
def wish(at: PrimalDual, way: PrimalDual, aim: Aim, wanted: Floats) -> None:
    low, high = aim.mean / FAR_FROM_MEAN, aim.mean * FAR_FROM_MEAN
    for k in range(len(wanted)):
        if aim.mean < 0:
            wanted[k] = 0.0
        elif aim.primal_length:
            product = at.slack[k] + aim.primal_length * way.slack[k]
            product *= at.dual[k] + aim.dual_length * way.dual[k]
            wanted[k] += max(min(max(product, low), high) - product, -high)
        else:
            wanted[k] = (
                aim.mean - at.slack[k] * at.dual[k] - aim.second_order * way.slack[k] * way.dual[k]
            )


@entry
def move(at: PrimalDual, way: PrimalDual, primal: float, dual: float) -> None:
    for j in range(len(at.y)):
        at.y[j] += primal * way.y[j]
    for i in range(len(at.price)):
        at.price[i] += dual * way.price[i]
    for k in range(len(at.slack)):
        at.slack[k] += primal * way.slack[k]
        at.dual[k] += dual * way.dual[k]
