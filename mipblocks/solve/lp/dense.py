"""Solves programs with few rows by a steepest-edge simplex method on a dense basis inverse.

Column generation solves thousands of nearly equal small programs, and a general solver spends most
of that time setting up. This one only ever reports a verified optimum or gives up. Its pricing is
that of Forrest and Goldfarb (1992), and its ratio tests are Harris's (1973).

``inverse[i]`` is column i of the basis inverse, and ``head[r]`` the column basic in position r.
"""

from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Floats, FloatTable, Ints
from mipblocks.solve.lp.program import AT_LOWER, AT_UPPER, BASIC, Entries
from mipblocks.solve.native.kernels import allocating_entry, inner, vectorised

PRIMAL_TOLERANCE = 2e-8  # absolute: by how much a solution may miss a bound, or all rows together
HARRIS_SLACK = 1e-9  # absolute: by how much a ratio test may overstep a bound
SMALLEST_PIVOT = 1e-7  # absolute, in the dual ratio test
GAVE_UP = -1  # in place of a number of pivots


class Tableau(NamedTuple):
    """A `LinearProgram`'s matrix ``a``, bounds and statuses, its basis, and that one's solution."""

    a: Entries
    lower: Floats
    upper: Floats
    status: Ints
    head: Ints
    inverse: FloatTable
    x: Floats
    reduced: Floats


@vectorised
def _transform(a: Entries, j: int, inverse: FloatTable, alpha: Floats) -> float:
    """Column j in terms of the basis; returns its steepest-edge weight."""
    m = len(alpha)
    for r in range(m):
        alpha[r] = 0.0
    for k in range(a.start[j], a.start[j + 1]):
        i, value = a.rows[k], a.values[k]
        for r in range(m):
            alpha[r] += value * inverse[i, r]
    weight = 1.0
    for r in range(m):
        weight += alpha[r] * alpha[r]
    return weight


@vectorised
def _pivot(inverse: FloatTable, alpha: Floats, leaving: int) -> None:
    for i in range(len(alpha)):
        factor = inverse[i, leaving] / alpha[leaving]
        if abs(factor) > 1e-14:
            for r in range(len(alpha)):
                inverse[i, r] -= factor * alpha[r]
            inverse[i, leaving] = factor
        else:
            inverse[i, leaving] = 0.0


@vectorised
def _multiply(inverse: FloatTable, vector: Floats, product: Floats) -> None:
    for i in range(len(vector)):
        total = 0.0
        for r in range(len(vector)):
            total += inverse[i, r] * vector[r]
        product[i] = total


@vectorised
def _row_norms(inverse: FloatTable, norms: Floats) -> None:
    for r in range(len(norms)):
        norms[r] = 0.0
    for i in range(len(norms)):
        for r in range(len(norms)):
            norms[r] += inverse[i, r] * inverse[i, r]


@inner
def _dot(a: Entries, j: int, vector: Floats) -> float:
    total = 0.0
    # Unsigned indices spare numba its check for negative ones.
    for k in range(np.uint64(a.start[j]), np.uint64(a.start[j + 1])):
        total += a.values[k] * vector[np.uint64(a.rows[k])]
    return total


@inner
def _factor(a: Entries, status: Ints, head: Ints, inverse: FloatTable, alpha: Floats) -> None:
    """Bring the basic columns into the slack basis; those that do not fit become nonbasic."""
    m = len(head)
    for i in range(m):
        head[i] = i
        for r in range(m):
            inverse[i, r] = -1.0 if i == r else 0.0
    for j in range(m, len(status)):
        if status[j] == BASIC:
            _transform(a, j, inverse, alpha)
            leaving, size = -1, 1e-6
            for r in range(m):
                if status[head[r]] != BASIC and abs(alpha[r]) > size:
                    leaving, size = r, abs(alpha[r])
            if leaving < 0:
                status[j] = AT_LOWER
            else:
                _pivot(inverse, alpha, leaving)
                head[leaving] = j
    for r in range(m):
        status[head[r]] = BASIC


@inner
def _place(tableau: Tableau, residual: Floats) -> bool:
    """Compute the basic solution; False when the inverse has lost its accuracy."""
    a, lower, upper, status, head, inverse, x, _ = tableau
    for j in range(len(x)):
        if status[j] == BASIC or (lower[j] == -np.inf and upper[j] == np.inf):
            x[j] = 0.0
        elif lower[j] == -np.inf or (status[j] == AT_UPPER and upper[j] < np.inf):
            x[j], status[j] = upper[j], AT_UPPER
        else:
            x[j], status[j] = lower[j], AT_LOWER
    error = 0.0
    for refinement in range(3):
        for j in range(len(x)):
            if x[j] != 0.0:
                for k in range(a.start[j], a.start[j + 1]):
                    residual[a.rows[k]] += a.values[k] * x[j]
        error = 0.0
        for i in range(len(head)):
            error += abs(residual[i])
            if abs(residual[i]) > 1e-13 and refinement < 2:
                for r in range(len(head)):
                    x[head[r]] -= residual[i] * inverse[i, r]
            residual[i] = 0.0
        if error < 1e-10:
            break
    return error < PRIMAL_TOLERANCE


@inner
def _direction(j: int, slope: float, lower: Floats, upper: Floats, x: Floats) -> float:
    """The way in which nonbasic j can move so that ``slope * x[j]`` falls: 1, -1, or 0 for none."""
    if slope < 0.0:
        return 1.0 if x[j] < upper[j] else 0.0
    return -1.0 if x[j] > lower[j] else 0.0


@inner
def _dual(tableau: Tableau, scratch: FloatTable, row: Floats, noise: float, limit: int) -> int:
    """Regain primal feasibility, under costs shifted to be strictly dual feasible."""
    a, lower, upper, status, head, inverse, x, reduced = tableau
    m, n = len(head), len(x)
    alpha, rho, norms = scratch[0], scratch[1], scratch[2]
    for j in range(n):
        if status[j] != BASIC and (x[j] == lower[j] or x[j] == upper[j]):
            sign = 1.0 if x[j] == lower[j] else -1.0
            reduced[j] = sign * (max(sign * reduced[j], 0.0) + noise * (1 + j * 0.618034 % 1))
        else:
            reduced[j] = 0.0
    for iteration in range(limit):
        _row_norms(inverse, norms)
        leaving, merit = -1, 0.0
        for r in range(m):
            excess = max(lower[head[r]] - x[head[r]], x[head[r]] - upper[head[r]])
            if excess > PRIMAL_TOLERANCE / 4 and excess * excess > merit * norms[r]:
                leaving, merit = r, excess * excess / norms[r]
        if leaving < 0:
            return iteration
        out = head[leaving]
        rises = x[out] < lower[out]
        for i in range(m):
            rho[i] = inverse[i, leaving] if rises else -inverse[i, leaving]
        longest = np.inf
        for j in range(n):
            row[j] = _dot(a, j, rho) if status[j] != BASIC and lower[j] < upper[j] else 0.0
            way = _direction(j, row[j], lower, upper, x)
            if abs(row[j]) > SMALLEST_PIVOT and way != 0:
                longest = min(longest, (max(way * reduced[j], 0.0) + noise / 10) / abs(row[j]))
        entering, size, step = -1, SMALLEST_PIVOT, 0.0
        for j in range(n):
            if abs(row[j]) > size:
                way = _direction(j, row[j], lower, upper, x)
                ratio = max(way * reduced[j], 0.0) / abs(row[j])
                if ratio <= longest and way != 0:
                    entering, size, step = j, abs(row[j]), ratio
        if entering < 0:
            break
        for j in range(n):
            reduced[j] += step * row[j]
        reduced[entering], reduced[out] = 0.0, step if rises else -step
        _transform(a, entering, inverse, alpha)
        target = lower[out] if rises else upper[out]
        move = (x[out] - target) / alpha[leaving]
        for r in range(m):
            x[head[r]] -= move * alpha[r]
        x[entering] += move
        x[out], status[out] = target, AT_LOWER if rises else AT_UPPER
        head[leaving], status[entering] = entering, BASIC
        _pivot(inverse, alpha, leaving)
    return GAVE_UP


@inner
def _primal(
    tableau: Tableau, weights: Floats, scratch: FloatTable, tolerance: float, limit: int
) -> int:
    """Reach optimality. A weight of 0 is unknown, and is computed when its column is of use."""
    a, lower, upper, status, head, inverse, x, reduced = tableau
    m, n = len(head), len(x)
    alpha, rho, overlap = scratch[0], scratch[1], scratch[2]
    for iteration in range(limit):
        entering, merit = -1, 0.0
        for j in range(n):
            d = reduced[j]
            if abs(d) > tolerance and status[j] != BASIC and _direction(j, d, lower, upper, x) != 0:
                if weights[j] == 0.0:
                    weights[j] = _transform(a, j, inverse, alpha)
                if d * d > merit * weights[j]:
                    entering, merit = j, d * d / weights[j]
        if entering < 0:
            return iteration
        weight = _transform(a, entering, inverse, alpha)
        way = _direction(entering, reduced[entering], lower, upper, x)
        longest = span = upper[entering] - lower[entering]
        for r in range(m):
            if abs(alpha[r]) > 1e-9:
                j = head[r]
                rho[r] = max(x[j] - lower[j] if way * alpha[r] > 0 else upper[j] - x[j], 0.0)
                longest = min(longest, (rho[r] + HARRIS_SLACK) / abs(alpha[r]))
        leaving, size, step = -1, 1e-9, span
        for r in range(m):
            if abs(alpha[r]) > size and rho[r] <= longest * abs(alpha[r]) and longest < span:
                leaving, size, step = r, abs(alpha[r]), rho[r] / abs(alpha[r])
        if step == np.inf:
            break
        for r in range(m):
            x[head[r]] -= way * step * alpha[r]
        x[entering] += way * step
        out = entering if leaving < 0 else head[leaving]
        rises = way > 0 if leaving < 0 else way * alpha[leaving] < 0
        x[out], status[out] = (upper[out], AT_UPPER) if rises else (lower[out], AT_LOWER)
        if leaving < 0:
            continue
        for i in range(m):
            rho[i] = inverse[i, leaving] / alpha[leaving]
        _multiply(inverse, alpha, overlap)
        head[leaving], status[entering] = entering, BASIC
        d = reduced[entering]
        for j in range(n):
            if status[j] != BASIC and lower[j] < upper[j]:
                ratio = _dot(a, j, rho)
                reduced[j] -= d * ratio
                if weights[j] > 0.0 and abs(ratio) > 1e-9:
                    change = ratio * (ratio * weight - 2 * _dot(a, j, overlap))
                    weights[j] = max(weights[j] + change, 1 + ratio * ratio)
        reduced[entering], reduced[out] = 0.0, -d / alpha[leaving]
        weights[out] = max(weight / alpha[leaving] ** 2, 1.0)
        _pivot(inverse, alpha, leaving)
    return GAVE_UP


@allocating_entry
def simplex(
    tableau: Tableau, cost: Floats, weights: Floats, factor: bool, limit: int, dual_only: bool
) -> int:
    """Fill ``x`` and ``reduced`` with an optimum and return the pivots made, or GAVE_UP.

    With ``dual_only``, stop at whatever basic solution the dual simplex reaches.
    """
    a, lower, upper, status, head, inverse, x, reduced = tableau
    m, n = len(head), len(x)
    scratch, row, residual = np.zeros((3, m)), np.zeros(n), np.zeros(m)
    basic_cost, duals = scratch[0], scratch[1]
    pivots = 0
    for _ in range(8):
        if factor:
            _factor(a, status, head, inverse, duals)
        accurate = _place(tableau, residual)
        scale, excess = 1.0, 0.0
        for r in range(m):
            j = head[r]
            basic_cost[r] = cost[j]
            scale = max(scale, abs(cost[j]) / 10)
            excess = max(excess, lower[j] - x[j], x[j] - upper[j])
        tolerance = 1e-9 * scale
        _multiply(inverse, basic_cost, duals)
        optimal = True
        for j in range(n):
            reduced[j] = d = cost[j] - _dot(a, j, duals)
            if status[j] == BASIC:
                accurate &= abs(d) <= tolerance
            elif abs(d) > 2 * tolerance and _direction(j, d, lower, upper, x) != 0:
                optimal = False
        if factor or excess > PRIMAL_TOLERANCE:
            for j in range(n):
                weights[j] = 0.0
        if not accurate:
            made = GAVE_UP if factor else 0
        elif excess > PRIMAL_TOLERANCE:
            made = _dual(tableau, scratch, row, 1e-6 * scale, limit)
            if dual_only:
                return made
        elif not optimal:
            made = _primal(tableau, weights, scratch, tolerance, limit)
        else:
            return pivots
        if made == GAVE_UP:
            break
        pivots += made
        factor = not accurate
    return GAVE_UP
