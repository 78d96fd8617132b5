"""Keeps the penalties with which pricing steers columns to complete a partial solution."""

import numpy as np

from mipblocks.common.arrays import Bools, Floats, per_row
from mipblocks.reformulate import Reformulation
from mipblocks.solve.engines.branch_and_price.heuristics.tuning import REPAIR


class Penalties:
    """``slots`` columns must together bring each row at least ``needed`` and at most ``room``.

    A partitioning row has both a covering and a packing penalty. A row with no room gets the
    ``static`` one.
    """

    def __init__(
        self, needed: Floats, room: Floats, slots: int, static: float, unit: float = 1.0
    ) -> None:
        self._needed, self._room, self._slots = needed, room, slots
        self._static = np.where(room <= 0, static, 0.0)
        self._first = REPAIR.first_penalty / unit
        self.covering = np.where(needed > 0, self._first, 0.0)
        self.packing = np.where((room > 0) & np.isfinite(room), self._first, 0.0)
        self._activity = np.zeros(len(needed))
        self._count = 0

    @property
    def prices(self) -> Floats:
        """What a column pays for each unit in each row."""
        prices: Floats = self._static + self.packing - self.covering
        return prices

    def record(self, column: Floats) -> None:
        self._activity += column
        self._count += 1

    def update(self) -> bool:
        """Raise the penalties of the rows that the average column violates, and lower the others.

        Returns whether any has changed.
        """
        average = self._activity * self._slots / self._count
        before = self.covering, self.packing
        self.covering = self._scaled(self.covering, average < self._needed - 1e-9)
        self.packing = self._scaled(self.packing, average > self._room + 1e-9)
        return not np.array_equal(before, (self.covering, self.packing))

    def _scaled(self, penalties: Floats, violated: Bools) -> Floats:
        factor, most = REPAIR.penalty_factor, REPAIR.penalty_range
        scaled = np.where(violated, penalties * factor, penalties / factor)
        limited = np.clip(scaled, self._first / most, self._first * most)
        return np.where(penalties > 0, limited, 0.0)


def set_rows(problem: Reformulation) -> Bools:
    """The border rows that count integer variables: covering, packing or partitioning rows."""
    matrix = problem.matrix
    counts = problem.integer & (problem.lower >= 0)
    return per_row(matrix, np.logical_and, (matrix.data == 1) & counts[matrix.indices], False)
