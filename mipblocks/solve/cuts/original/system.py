"""Gives the separators the model's rows over the summed variables, and the point to cut off."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from mipblocks.common.arrays import Bools, Floats, Ints, Sparse
from mipblocks.solve.cuts.original.inequalities import Inequalities

ZERO = 1e-6  # absolute: a smaller slack, level or distance from a bound counts as none
FRACTIONAL = 1e-4  # absolute: from this far off a whole number, a variable is worth a cut


class System:
    """Every finite side of a border or block row as an inequality, the border first.

    ``origin`` is the same for the two sides of one row.
    """

    def __init__(
        self, matrix: Sparse, lower: Floats, upper: Floats, integer: Bools, border: int
    ) -> None:
        sides = np.column_stack([upper, -lower])
        self.origin, negated = np.nonzero(np.isfinite(sides))
        rows = Inequalities(matrix[self.origin], sides[self.origin, negated])
        self.rows = rows.rewritten(rows.value * (1 - 2.0 * negated)[rows.row], rows.side)
        self.n_border = int(np.searchsorted(self.origin, border))
        self.border = self.rows[np.arange(self.n_border)]
        self.integer = integer

    @cached_property
    def n_continuous(self) -> Floats:
        return self.rows.total(~self.integer[self.rows.column])

    @cached_property
    def whole(self) -> Bools:
        """Rows with integer variables and integer coefficients only."""
        value = self.rows.value
        awkward = (value != np.round(value)) | (np.abs(value) > 1e6)
        return np.asarray(self.rows.total(awkward) + self.n_continuous == 0)

    @cached_property
    def unit(self) -> Bools:
        """Whole rows with coefficients ±1 and an integer side: alone they give no cut."""
        ones = self.rows.largest(np.abs(self.rows.value)) <= 1
        return np.asarray(self.whole & ones & (self.rows.side == np.round(self.rows.side)))

    @cached_property
    def is_variable_bound(self) -> Bools:
        return np.asarray((self.rows.lengths == 2) & (self.n_continuous == 1))

    @cached_property
    def variable_bounds(self) -> "VariableBounds":
        rows = self.rows[np.flatnonzero(self.is_variable_bound)]
        integer = self.integer[rows.column]
        pivot = rows.value[~integer]
        return VariableBounds(
            variable=rows.column[~integer],
            switch=rows.column[integer],
            sign=-np.sign(pivot),
            slope=-rows.value[integer] / pivot,
            base=rows.side / pivot,
        )

    @cached_property
    def by_column(self) -> Sparse:
        """For each variable, its coefficients in the rows that are not variable bounds."""
        rows = self.rows
        kept = rows.rewritten(rows.value * ~self.is_variable_bound[rows.row], rows.side)
        return kept.matrix.T.tocsr()


@dataclass(frozen=True, eq=False)
class VariableBounds:
    """``sign * (z[variable] - slope * z[switch] - base) >= 0``, with integer switches."""

    variable: Ints
    switch: Ints
    sign: Floats
    slope: Floats
    base: Floats


@dataclass(eq=False)
class Point:
    """``z`` within a node's bounds on the sums, which are whole for integer variables.

    The separators add their effort to ``work``, in rough microseconds.
    """

    system: System
    z: Floats
    lower: Floats
    upper: Floats
    work: float = 0.0

    @cached_property
    def fractional(self) -> Bools:
        return np.asarray(self.system.integer & (np.abs(self.z - np.round(self.z)) > FRACTIONAL))

    @cached_property
    def binary(self) -> Bools:
        return np.asarray(self.system.integer & (self.lower == 0) & (self.upper == 1))

    @cached_property
    def slack(self) -> Floats:
        rows = self.system.rows
        return np.asarray(np.maximum(rows.side - rows.matrix @ self.z, 0))

    def least_terms(self, rows: Inequalities) -> Floats:
        """The least that each entry can add to its row."""
        bound = np.where(rows.value > 0, self.lower[rows.column], self.upper[rows.column])
        return np.asarray(rows.value * bound)

    def room(self, rows: Inequalities) -> Floats:
        """How far each row can rise above its least activity, erring on the large side."""
        terms = self.least_terms(rows)
        margin = ZERO * np.maximum(np.abs(rows.side), 1) + 1e-12 * rows.total(np.abs(terms))
        return np.asarray(rows.side - rows.total(terms) + margin)
