"""Turns multipliers of a period's rows into a cut on the first stage, and cuts into prices."""

import math
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Floats
from mipblocks.model.tolerances import SOLVE_ERROR
from mipblocks.reformulate.periods import NO_ROW, Period, Staircase
from mipblocks.solve.lp.dual_bound import (
    Limits,
    OpenColumns,
    best_values,
    dual_range,
    lp_proof,
    pressed_sides,
)

NO_COLUMN = -1
DUAL_ERROR = 5e-7  # of its terms, by which a reduced cost of the duals may have the wrong sign


class Cut(NamedTuple):
    """``weight`` times the period's cost is at least ``constant + slopes @ x``.

    The weight is 0 in a feasibility cut. It follows from the rows' ``duals`` with the bounds that
    were tighter at ``point``, or from the two bounds of the column that is ``crossed`` there.
    An interior point also says what is ``paid`` on each column's moving floor and ceiling.
    """

    weight: float
    constant: float
    slopes: Floats
    duals: Floats
    point: Floats
    crossed: int = NO_COLUMN
    paid: Floats | None = None


class PeriodLagrangian:
    """A period's bound as a function of the first stage, for any multipliers."""

    def __init__(self, period: Period) -> None:
        self.period = period
        self._range = dual_range(period.row_lower, period.row_upper)
        self._transposed = period.matrix.T
        self._slopes = period.links.T, period.floor.slopes.T, period.ceiling.slopes.T
        constants = np.array([period.floor.constant, period.ceiling.constant])
        self._fixed, self._moves = np.array([period.lower, period.upper]), np.isfinite(constants)
        self._constants = constants[self._moves]
        self._open = OpenColumns(period.matrix, *np.where(self._moves, 0.0, self._fixed))

    def moving_bounds(self, x: Floats) -> Limits:
        floor, ceiling = self.period.floor, self.period.ceiling
        return floor.constant + floor.slopes @ x, ceiling.constant + ceiling.slopes @ x

    def optimality_cut(
        self, duals: Floats, x: Floats, weight: float = 1.0, paid: Floats | None = None
    ) -> Cut | None:
        cost, duals = weight * self.period.cost, np.clip(duals, *self._range)
        if len(self._open.indices):
            duals = self._open.repaired(cost, duals, *self._range)
        return self._completed(Cut(weight, 0.0, x, duals, x, paid=paid))

    def crossing_cut(self, column: int, x: Floats) -> Cut | None:
        return self._completed(Cut(0.0, 0.0, x, np.zeros(len(self.period.row_lower)), x, column))

    def bound_duals(self, cut: Cut) -> tuple[Floats, Floats]:
        """The multipliers of the fixed bounds and of the moving ones, lower and then upper."""
        period, cost = self.period, cut.weight * self.period.cost
        reduced = cost - self._transposed @ cut.duals
        self._open.silence_noise(reduced, cost, cut.duals)
        reduced -= 0.0 if cut.paid is None else cut.paid.sum(axis=0)
        ends = np.array([np.maximum(reduced, 0.0), np.minimum(reduced, 0.0)])
        if cut.crossed != NO_COLUMN:
            ends[:, cut.crossed] = 1.0, -1.0
        if cut.paid is None:
            floor, ceiling = self.moving_bounds(cut.point)
            moves = np.array([floor > period.lower, ceiling < period.upper])
            return ends * ~moves, ends * moves
        # What is left for a bound that the column lacks comes off the opposite one's payment.
        lacks, moves = np.isinf(self._fixed) & ~self._moves, np.isinf(self._fixed) & self._moves
        refund = np.where(lacks & (np.abs(ends) <= np.abs(cut.paid[::-1])), ends, 0.0)
        return ends * ~moves - refund, ends * moves + cut.paid + refund[::-1]

    def _completed(self, cut: Cut) -> Cut | None:
        period, duals, (fixed, moving) = self.period, cut.duals, self.bound_duals(cut)
        terms = [duals * pressed_sides(duals, period.row_lower, period.row_upper)]
        terms += [
            fixed[fixed != 0] * self._fixed[fixed != 0],
            moving[self._moves] * self._constants,
        ]
        matrices = zip(self._slopes, (-duals, *moving), strict=True)
        slopes = [matrix @ multipliers for matrix, multipliers in matrices]
        size = sum(np.abs(part).sum() for part in (*terms, slopes * cut.point))
        if not size < math.inf:
            return None
        constant = float(sum(part.sum() for part in terms) - SOLVE_ERROR * size)
        return cut._replace(constant=constant, slopes=np.sum(slopes, axis=0))


class Certificate(NamedTuple):
    """A ``bound``, with the weighted cuts of each period and the first stage's multipliers that
    prove it. It ``is_dual`` if they are a dual solution, and so lean on no implied bound."""

    bound: float
    cuts: list[list[tuple[float, Cut]]]
    of_rows: Floats
    is_dual: bool

    def duals(self, problem: Staircase) -> Floats:
        """Of all the model's rows, for the objective as it is minimised. No single round's would
        do, as each is optimal only with its own first stage held."""
        duals = np.zeros(problem.model.n_rows + 1)  # the last is for `NO_ROW`
        for period, origins, cuts in zip(problem.periods, problem.origins, self.cuts, strict=True):
            lagrangian = PeriodLagrangian(period)
            for weight, cut in cuts:
                duals[origins.rows] += weight * cut.duals
                moving = lagrangian.bound_duals(cut)[1]
                for rows, factors, paid in zip(
                    origins.bound_rows, origins.factors, moving, strict=True
                ):
                    duals[rows] += weight * paid / factors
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

    The least error in a reduced cost would spoil the proof if its column has no bound. So it is
    made for the points that cost less than about twice the ``value``, which bounds most columns.
    """
    first, constants, cost = problem.first, [], problem.first.cost.copy()
    sizes = 1 + np.abs(cost)
    for period, own in zip(problem.periods, cuts, strict=True):
        weights = np.array([weight for weight, _ in own])
        slopes = weights @ np.array([cut.slopes for _, cut in own])
        cost[period.support] += slopes
        sizes[period.support] += np.abs(slopes)
        constants.append(weights @ np.array([cut.constant for _, cut in own]))
    sides, ceiling = (first.row_lower, first.row_upper), value + abs(value)
    of_rows = np.clip(of_rows, *dual_range(*sides))
    of_rows = OpenColumns(first.matrix, *bounds).repaired(cost, of_rows, *dual_range(*sides))
    reduced = cost - of_rows @ first.matrix
    is_wrong = np.isinf(best_values(reduced, *bounds)) & (np.abs(reduced) > DUAL_ERROR * sizes)
    bound = lp_proof(first.matrix, sides, cost, problem.bounds_below(ceiling, bounds), of_rows)[0]
    bound += math.fsum(constants)
    bound -= SOLVE_ERROR * float(np.abs(constants).sum())
    return Certificate(min(bound, ceiling), cuts, of_rows, not is_wrong.any())
