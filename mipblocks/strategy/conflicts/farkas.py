"""Finds a sum of rows that no point within the bounds can meet, and checks it.

The LP lets all rows give way by one common amount, and minimises that. Its multipliers are a
vertex of the polyhedron of such sums, and so belong to an irreducible set (Gleeson and Ryan, 1990).
Their total is the least for what they prove, which favours few rows.
"""

from contextlib import suppress
from typing import NamedTuple

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Floats, Sparse, largest_in_rows, sum_in_rows
from mipblocks.model import Model
from mipblocks.model.propagation import rounded_inwards
from mipblocks.model.tolerances import FEASIBILITY, SOLVE_ERROR
from mipblocks.solve.lp.dual_bound import Limits, best_values, lp_proof, pressed_sides
from mipblocks.solve.lp.highs import BY_ROW, HighsSession, Status
from mipblocks.solve.run.clock import Clock, NumericalTrouble
from mipblocks.strategy.conflicts.tuning import CONFLICTS

RESIDUAL = 1e-6  # up to which equations with sides of about 1 count as solved


class FarkasProof(NamedTuple):
    """The multipliers of the rows and of the bounds. Positive ones belong to lower limits."""

    rows: Floats
    bounds: Floats


def by_one_row(model: Model) -> FarkasProof | None:
    """From the shortest row that its columns' bounds keep from its sides."""
    matrix, (lower, upper) = model.matrix, _bounds(model)
    for sign, side in ((1.0, model.row_lower), (-1.0, -model.row_upper)):
        entries = sign * matrix.data
        terms = entries * np.where(entries > 0, upper[matrix.indices], lower[matrix.indices])
        rows = np.flatnonzero(sum_in_rows(matrix, terms) < side - _leeway(side))
        if len(rows):
            ray = np.zeros(model.n_rows)
            ray[rows[np.diff(matrix.indptr)[rows].argmin()]] = sign
            if certificate := _checked(model, ray):
                return certificate
    return None


def by_lp(model: Model, clock: Clock) -> tuple[FarkasProof | None, Floats | None]:
    """A certificate, or else the LP's point if it has one. Logic is left out."""
    (lower, upper), unit = _bounds(model), _row_units(model.matrix)
    sides = np.append(model.row_lower, -model.row_upper)
    is_upper, row = np.divmod(finite := np.flatnonzero(sides > -np.inf), max(model.n_rows, 1))
    factor = (1.0 - 2 * is_upper) / unit[row]
    rows = sparse.diags_array(factor) @ model.matrix[row]
    elastic = sparse.hstack([rows, sparse.csr_array(np.ones((len(row), 1)))], format="csr")
    cost = np.append(np.zeros(model.n_columns), 1.0)
    bounds = np.append(lower, 0.0), np.append(upper, np.inf)
    limits = sides[finite] / unit[row], np.full(len(row), np.inf)
    if (solution := _solved(elastic, limits, cost, bounds, clock)) is None:
        return None, None
    x, duals = solution
    ray = np.bincount(row, duals * factor, model.n_rows).astype(np.float64)
    if x[-1] > 0 and (certificate := _checked(model, ray)):
        return certificate, None
    return None, np.clip(x[:-1], lower, upper)


def needed_by_rank(model: Model, certificate: FarkasProof, clock: Clock) -> tuple[Bools, Bools]:
    """The rows and the bounds without which the rest of a certificate can be met, integers apart.

    If all but one of its rows and bounds are independent, so is the rest without any that has a
    multiplier, and can be met with equality. They are if they can be met for random sides.
    """
    rows, held = np.flatnonzero(certificate.rows), np.flatnonzero(certificate.bounds)
    identity = sparse.eye_array(model.n_columns, format="csr")
    system = sparse.vstack([model.matrix[rows], identity[held]], format="csr")
    unit = _row_units(system)
    weight = np.abs(np.append(certificate.rows[rows], certificate.bounds[held])) * unit
    system = (sparse.diags_array(1 / unit) @ system)[np.arange(len(unit)) != weight.argmax()]
    sides = np.random.default_rng(0).uniform(1, 2, system.shape[0])
    free = np.full(model.n_columns, np.inf)
    solution = _solved(system, (sides, sides), np.zeros(len(free)), (-free, free), clock)
    is_needed = weight > CONFLICTS.faint_multiplier * weight.max()
    is_needed &= solution is not None and np.all(np.abs(system @ solution[0] - sides) < RESIDUAL)
    of_rows, of_bounds = np.zeros(model.n_rows, bool), np.zeros(model.n_columns, bool)
    of_rows[rows], of_bounds[held] = np.split(is_needed, [len(rows)])
    return of_rows, of_bounds


def _checked(model: Model, ray: Floats) -> FarkasProof | None:
    """It must hold in the model's own numbers, with all the tolerance of the final check."""
    (lower, upper), sides = _bounds(model), (model.row_lower, model.row_upper)
    size = np.abs(ray) * _row_units(model.matrix)
    ray = ray * (size > SOLVE_ERROR * size.max(initial=0)) * np.isfinite(pressed_sides(ray, *sides))
    rows = np.flatnonzero(ray)
    matrix, sides = model.matrix[rows], (sides[0][rows], sides[1][rows])
    # A bound that only rounding error presses on is left out, unless the proof then fails.
    pressure = -(ray[rows] @ matrix)
    is_felt = np.abs(pressure) > SOLVE_ERROR * (np.abs(ray[rows]) @ abs(matrix))
    for holds in (is_felt, True):
        least = np.where(holds & (pressure > 0), lower, -np.inf)
        most = np.where(holds & (pressure < 0), upper, np.inf)
        missed, reduced = lp_proof(matrix, sides, 0 * pressure, (least, most), ray[rows])
        if not missed > 0:
            continue
        allowed = np.abs(ray[rows]) @ _leeway(pressed_sides(ray[rows], *sides))
        allowed += np.abs(reduced) @ (_leeway(best_values(reduced, least, most)) * ~model.integer)
        return FarkasProof(ray, reduced) if missed > allowed else None
    return None


def _solved(
    matrix: Sparse, sides: Limits, cost: Floats, bounds: Limits, clock: Clock
) -> tuple[Floats, Floats] | None:
    """An optimal point and its duals."""
    highs = HighsSession(solver="simplex")
    with suppress(NumericalTrouble):
        highs.load(cost, bounds, sides, (BY_ROW, matrix.indptr, matrix.indices, matrix.data))
        if highs.run(clock, apart=True) == Status.kOptimal:
            solution = highs.api.getSolution()
            return np.array(solution.col_value), np.array(solution.row_dual)
    return None


def _bounds(model: Model) -> Limits:
    return rounded_inwards(model.integer, model.lower, model.upper)


def _row_units(matrix: Sparse) -> Floats:
    largest = largest_in_rows(matrix, np.abs(matrix.data))
    return np.where(largest > 0, largest, 1.0)


def _leeway(limits: Floats) -> Floats:
    return FEASIBILITY * np.maximum(np.abs(np.nan_to_num(limits, posinf=0, neginf=0)), 1.0)
