"""The first stage's own rows and bounds, as both interior-point methods see them."""

import math
from collections.abc import Sequence

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Floats, Ints, totals
from mipblocks.model import Model
from mipblocks.solve.engines.periods.normal_equations import NormalEquations

ROOM = 1e-8  # by which each inequality gives way, so that there is an interior
STIFFNESS = 1e8  # an equation's weight, beside that of its columns
PINNED = 1e40  # on the diagonal, for a fixed column


class FirstStage:
    """``limits @ v >= sides`` lists its inequalities and then its finite bounds, and ``equations @
    v = equal_to``. The vector ``v`` may have ``further`` columns, which are free."""

    def __init__(self, first: Model, supports: Sequence[Ints], further: int = 0) -> None:
        self._rows = sparse.hstack([first.matrix, sparse.csr_array((first.n_rows, further))], "csr")
        self._supports, self.normal = supports, NormalEquations(supports, self._rows)
        is_equation = first.row_lower == first.row_upper
        self._equal, self.equal_to = np.flatnonzero(is_equation), first.row_lower[is_equation]
        self.equations, self.stiffness = self._rows[self._equal], np.zeros(len(self._equal))
        ends = np.array([first.row_lower, -first.row_upper])
        end, self._row = np.nonzero(np.isfinite(ends) & ~is_equation)
        self._sign, self._row_sides = 1.0 - 2 * end, ends[end, self._row]

    def confine(self, lower: Floats, upper: Floats) -> None:
        size, ends = self._rows.shape[1], np.array([lower, -upper])
        self.lower, self.upper = lower, upper
        self.is_fixed = np.pad(lower >= upper, (0, size - len(lower)))
        end, self._column = np.nonzero(np.isfinite(ends) & (lower < upper))
        entries = 1.0 - 2 * end, self._column, np.arange(len(end) + 1)
        rows = sparse.diags_array(self._sign) @ self._rows[self._row]
        self.limits = sparse.vstack([rows, sparse.csr_array(entries, (len(end), size))], "csr")
        self.sides = np.append(self._row_sides, ends[end, self._column]) - ROOM
        self._transposed = sparse.vstack([self.limits, self.equations]).T.tocsr()

    def combined(self, of_limits: Floats, of_equations: Floats) -> Floats:
        return np.asarray(self._transposed @ np.append(of_limits, of_equations))

    def off(self, v: Floats) -> Floats:
        return np.asarray(self.equal_to - self.equations @ v)

    def on_bounds(self, of_limits: Floats) -> Floats:
        """Summed by column."""
        return totals(self._column, of_limits[len(self._row) :], self._rows.shape[1])

    def row_duals(self, of_limits: Floats, of_equations: Floats) -> Floats:
        duals = totals(self._row, self._sign * of_limits[: len(self._row)], self._rows.shape[0])
        duals[self._equal] = of_equations
        return duals

    def factor(self, matrices: Sequence[Floats], weights: Floats, damping: float = 0.0) -> None:
        """With these ``weights`` on its limits. An equation is a stiff spring."""
        diagonal = PINNED * self.is_fixed + self.on_bounds(weights) + damping
        on_rows = totals(self._row, weights[: len(self._row)], self._rows.shape[0]) + 1e-300
        if len(self._equal):
            squares = np.concatenate([matrix.diagonal() for matrix in matrices])
            own = totals(np.concatenate(self._supports), squares, len(diagonal)) + diagonal
            give = self.equations.power(2) @ (
                ~self.is_fixed / (own + on_rows @ self._rows.power(2))
            )
            self.stiffness = STIFFNESS / np.where(give > 0, give, math.inf)
            on_rows[self._equal] += self.stiffness
        self.normal.factor(matrices, on_rows, diagonal)

    def solve(self, right: Floats) -> Floats:
        """For each row of ``right``."""
        return self.normal.solve(right.T).T * ~self.is_fixed
