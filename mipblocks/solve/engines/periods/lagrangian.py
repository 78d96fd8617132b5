"""Turns multipliers of a period's rows into a cut on the first stage, and cuts into prices."""

import math
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Bools, Floats
from mipblocks.model.tolerances import SOLVE_ERROR
from mipblocks.reformulate.periods import NO_ROW, Period, Staircase
from mipblocks.solve.lp.dual_bound import Limits, OpenColumns, dual_range, lp_proof, pressed_sides

NO_COLUMN = -1


class Cut(NamedTuple):
    """``weight`` times the period's cost is at least ``constant + slopes @ x``.

    The weight is 0 in a feasibility cut. It follows from the rows' ``duals`` with the bounds that
    were tighter at ``point``, or from the two bounds of the column that is ``crossed`` there.
    """

    weight: float
    constant: float
    slopes: Floats
    duals: Floats
    point: Floats
    crossed: int = NO_COLUMN


class Lagrangian:
    """A period's bound as a function of the first stage, for any multipliers."""

    def __init__(self, period: Period) -> None:
        self.period = period
        self._range = dual_range(period.row_lower, period.row_upper)
        self._transposed = period.matrix.T
        moves = np.isfinite([period.floor.constant, period.ceiling.constant])
        self._open = OpenColumns(period.matrix, *np.where(moves, 0.0, [period.lower, period.upper]))

    def moving_bounds(self, x: Floats) -> Limits:
        floor, ceiling = self.period.floor, self.period.ceiling
        return floor.constant + floor.slopes @ x, ceiling.constant + ceiling.slopes @ x

    def optimality_cut(self, duals: Floats, x: Floats, weight: float = 1.0) -> Cut | None:
        cost, duals = weight * self.period.cost, np.clip(duals, *self._range)
        if len(self._open.indices):
            duals = self._open.repaired(cost, duals, *self._range)
        return self._completed(Cut(weight, 0.0, x, duals, x))

    def crossing_cut(self, column: int, x: Floats) -> Cut | None:
        return self._completed(Cut(0.0, 0.0, x, np.zeros(len(self.period.row_lower)), x, column))

    def bound_duals(self, cut: Cut) -> tuple[Limits, tuple[Bools, Bools]]:
        """The multipliers of the lower and the upper bounds, and which of those are moving ones."""
        period, (floor, ceiling) = self.period, self.moving_bounds(cut.point)
        cost = cut.weight * period.cost
        reduced = cost - self._transposed @ cut.duals
        self._open.silence_noise(reduced, cost, cut.duals)
        below, above = np.maximum(reduced, 0.0), np.minimum(reduced, 0.0)
        if cut.crossed != NO_COLUMN:
            below[cut.crossed], above[cut.crossed] = 1.0, -1.0
        return (below, above), (floor > period.lower, ceiling < period.upper)

    def _completed(self, cut: Cut) -> Cut | None:
        period, duals = self.period, cut.duals
        terms = [duals * pressed_sides(duals, period.row_lower, period.row_upper)]
        slopes = [-(duals @ period.links)]
        ends = (period.floor, period.lower), (period.ceiling, period.upper)
        for (moving, fixed), reduced, moves in zip(ends, *self.bound_duals(cut), strict=True):
            terms.append(
                reduced * np.where(reduced != 0, np.where(moves, moving.constant, fixed), 0)
            )
            slopes.append((reduced * moves) @ moving.slopes)
        size = (
            sum(np.abs(part).sum() for part in terms) + (np.abs(slopes) @ np.abs(cut.point)).sum()
        )
        constant = float(sum(part.sum() for part in terms) - SOLVE_ERROR * size)
        return cut._replace(constant=constant, slopes=np.sum(slopes, axis=0)) if size < math.inf else None


class Certificate(NamedTuple):
    """A ``bound``, with the weighted cuts of each period and the first stage's multipliers that
    prove it."""

    bound: float
    cuts: list[list[tuple[float, Cut]]]
    of_rows: Floats

    def duals(self, problem: Staircase) -> Floats:
        """Of all the model's rows, for the objective as it is minimised. No single round's would
        do, as each is optimal only with its own first stage held."""
        duals = np.zeros(problem.model.n_rows + 1)  # the last is for `NO_ROW`
        for period, origins, cuts in zip(problem.periods, problem.origins, self.cuts, strict=True):
            lagrangian = Lagrangian(period)
            for weight, cut in cuts:
                duals[origins.rows] += weight * cut.duals
                ends = origins.bound_rows, origins.factors, *lagrangian.bound_duals(cut)
                for rows, factors, reduced, moves in zip(*ends, strict=True):
                    duals[rows[moves]] += weight * (reduced / factors)[moves]
        duals[problem.first_rows] = self.of_rows
        model, sign = problem.model, -1.0 if problem.model.maximize else 1.0
        return problem.single_terms.restore_duals(problem.unit * duals[:NO_ROW], sign * model.cost)


def certified(
    problem: Staircase,
    cuts: list[list[tuple[float, Cut]]],
    of_rows: Floats,
    bounds: Limits,
    value: float,
) -> Certificate:
    """The weights of each period's optimality cuts must add up to 1.

    The least error in a reduced cost spoils the proof if its column has no bound. So it holds for
    the points that cost no more than about twice the ``value``, and the others cost more anyway.
    """
    first, constants, cost = problem.first, [], problem.first.cost.copy()
    for period, own in zip(problem.periods, cuts, strict=True):
        weights = np.array([weight for weight, _ in own])
        cost[period.support] += weights @ np.array([cut.slopes for _, cut in own])
        constants.append(weights @ np.array([cut.constant for _, cut in own]))
    sides, ceiling = (first.row_lower, first.row_upper), value + abs(value)
    of_rows, bounds = np.clip(of_rows, *dual_range(*sides)), problem.bounds_below(ceiling, bounds)
    of_rows = OpenColumns(first.matrix, *bounds).repaired(cost, of_rows, *dual_range(*sides))
    bound = lp_proof(first.matrix, sides, cost, bounds, of_rows)[0] + math.fsum(constants)
    bound -= SOLVE_ERROR * float(np.abs(constants).sum())
    return Certificate(min(bound, ceiling), cuts, of_rows)
