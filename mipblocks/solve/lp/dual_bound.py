"""Proves bounds from multipliers in floating point (Neumaier and Shcherbina, 2004).

A column whose reduced cost favours an infinite bound makes the Lagrangian bound infinite, however
small that cost is. An LP's duals leave such costs within its tolerance, so they are moved until
nothing but the rounding error of the sum is left.
"""

import numpy as np

from mipblocks.common.arrays import Bools, Floats, Sparse
from mipblocks.model.tolerances import ROUNDING, SOLVE_ERROR
from mipblocks.solve.lp.tuning import SIMPLEX

Limits = tuple[Floats, Floats]  # lower and upper
FAR = 1e6  # at such a bound an LP's tolerance costs more than a proof can bear
NEARLY_FEASIBLE = 1e-5  # multipliers that are further off were never meant to give a bound
LEAST_GIVEN = 0.01  # of a row's leeway, so that it need not give way too often


class OpenColumns:
    """The columns with a far or infinite bound, of a matrix with a row for each multiplier."""

    def __init__(self, matrix: Sparse, lower: Floats, upper: Floats) -> None:
        self.indices = np.flatnonzero((lower < -FAR) | (upper > FAR))
        self._rises, self._falls = upper[self.indices] > FAR, lower[self.indices] < -FAR
        self._transposed = matrix[:, self.indices].T.tocsr()
        self._sizes = abs(self._transposed)

    def noise(self, cost: Floats, duals: Floats) -> Floats:
        """What these columns' reduced costs may be off by. It equals a change in the last digits
        of their data, and so never hides a cost that the model holds."""
        return np.asarray(SOLVE_ERROR * (np.abs(cost[self.indices]) + self._sizes @ np.abs(duals)))

    def silence_noise(self, reduced: Floats, cost: Floats, duals: Floats) -> None:
        reduced[self.indices] *= np.abs(reduced[self.indices]) > self.noise(cost, duals)

    def repaired(self, cost: Floats, duals: Floats, least: Floats, most: Floats) -> Floats:
        """Nearby multipliers between ``least`` and ``most`` that favour no far bound, if found."""
        own, moved, held = cost[self.indices], duals, np.zeros(len(self.indices), dtype=bool)
        for _ in range(SIMPLEX.repairs + 1):
            reduced = own - self._transposed @ moved
            wrong = np.where(reduced < 0, self._rises, self._falls)
            wrong &= np.abs(reduced) > self.noise(cost, moved)
            if not wrong.any():
                return moved
            if np.abs(reduced[wrong]).max() > NEARLY_FEASIBLE * np.abs(duals).max(initial=1):
                break
            # A multiplier that is itself noise may be all that a column sees.
            is_noise = (moved != 0) & (np.abs(moved) < SOLVE_ERROR * np.abs(moved).max(initial=0))
            if is_noise.any():
                moved = np.where(is_noise, 0.0, moved)
                continue
            # An error that is taken off one column would else move on to the next in a chain.
            held |= wrong | (held.any() & (np.abs(reduced) <= np.abs(reduced[wrong]).max()))
            moved = np.clip(self._zeroing(held, reduced, moved, least, most), least, most)
        return duals

    def _zeroing(
        self, held: Bools, reduced: Floats, duals: Floats, least: Floats, most: Floats
    ) -> Floats:
        """The least change of the multipliers that brings the ``held`` reduced costs to zero."""
        from scipy.sparse.linalg import lsqr

        part = self._transposed[held]
        pull = part.T @ reduced[held]
        may_move = np.where(pull > 0, duals < most, duals > least) & (least < most)
        size = np.abs(reduced[held]).max()
        # Multipliers at zero stay there if they can, since a new tiny one is noise in its turn.
        for movable in map(np.flatnonzero, (duals != 0, may_move)):
            change, _, _, miss = lsqr(part[:, movable], reduced[held] / size, atol=0, btol=1e-12)[
                :4
            ]
            step = np.bincount(movable, size * change, len(duals))
            if miss < 1e-2 and np.all((least <= duals + step) & (duals + step <= most)):
                break
        return np.where(np.abs(duals + step) > 1e-9 * np.abs(step), duals + step, 0.0)


def dual_range(row_lower: Floats, row_upper: Floats) -> tuple[Floats, Floats]:
    """The signs that the rows' multipliers may take."""
    least = np.where(np.isfinite(row_upper), -np.inf, 0.0)
    return least, np.where(np.isfinite(row_lower), np.inf, 0.0)


def pressed_sides(duals: Floats, row_lower: Floats, row_upper: Floats) -> Floats:
    """The side of each row that its multiplier presses on; 0 where that is 0."""
    return np.where(duals > 0, row_lower, np.where(duals < 0, row_upper, 0.0))


def best_values(reduced: Floats, lower: Floats, upper: Floats) -> Floats:
    """The bound that each reduced cost favours; for a cost of 0, the value nearest to 0."""
    nearest_zero = np.minimum(np.maximum(0.0, lower), upper)
    return np.where(reduced > 0, lower, np.where(reduced < 0, upper, nearest_zero))


def safe_sum(terms: Floats) -> float:
    """The sum, less what rounding may have added to it."""
    total = float(terms.sum())
    return total - ROUNDING * float(np.abs(terms).sum()) if total < np.inf else total


def lagrangian_value(duals: Floats, sides: Limits, reduced: Floats, x: Floats) -> float:
    return safe_sum(np.append(duals * pressed_sides(duals, *sides), reduced * x))


def giving_way(missed: float, ray: Floats, leeway: Floats) -> Floats:
    """How far to move each row's sides where the ray's sum of them is ``missed``: twice as far as
    it takes, if their leeway allows.

    >>> giving_way(1.0, np.array([2.0, 0.0]), np.full(2, 4.0)).tolist()
    [1.0, 0.0]
    """
    share = min(max(2 * missed / float(np.abs(ray) @ leeway), LEAST_GIVEN), 1.0)
    return np.where(ray != 0, share * leeway, 0.0)


def lp_bound(matrix: Sparse, sides: Limits, cost: Floats, bounds: Limits, duals: Floats) -> float:
    """A lower bound on ``cost @ x`` over the rows and bounds, whatever the multipliers are.

    >>> from scipy import sparse
    >>> row, sides = sparse.csr_array([[3.0]]), (np.array([6.0]), np.array([np.inf]))
    >>> bounds = np.zeros(1), np.full(1, np.inf)
    >>> [round(lp_bound(row, sides, np.ones(1), bounds, np.array([y])), 9) for y in (0.3333334, 1)]
    [2.0, -inf]
    """
    return lp_proof(matrix, sides, cost, bounds, duals)[0]


def lp_proof(
    matrix: Sparse, sides: Limits, cost: Floats, bounds: Limits, duals: Floats
) -> tuple[float, Floats]:
    """Also the reduced costs: the bound rises by them as columns leave their favoured bounds."""
    least, most = dual_range(*sides)
    duals = np.clip(duals, least, most)
    reduced = cost - duals @ matrix
    if np.abs(best_values(reduced, *bounds)).max(initial=0) > FAR:
        far = OpenColumns(matrix, *bounds)
        duals = far.repaired(cost, duals, least, most)
        reduced = cost - duals @ matrix
        far.silence_noise(reduced, cost, duals)
    return lagrangian_value(duals, sides, reduced, best_values(reduced, *bounds)), reduced
