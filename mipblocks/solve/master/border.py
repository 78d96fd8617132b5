"""Says which rows of a large border are in the master LP: the others enter when violated."""

import numpy as np

from mipblocks.common.arrays import Bools, Floats, Ints, per_row, sum_in_rows
from mipblocks.reformulate import Reformulation
from mipblocks.solve.lp.program import BASIC
from mipblocks.solve.master.node import WarmStart
from mipblocks.solve.master.tuning import BORDER

MET = 1e-9  # absolute, and finer than the LP's own tolerance


class Border:
    """The ``lazy`` rows may be out of an LP, which is then a relaxation, and so are its bounds.

    The rows of an LP are given as their places in the border, or as None for all of them.
    """

    def __init__(self, problem: Reformulation) -> None:
        self.problem = problem
        self.lazy = _likely_slack(problem)
        self.lazy &= self.lazy.sum() >= max(BORDER.fewest_lazy, BORDER.lazy_share * len(self.lazy))
        self.has_lazy_rows = bool(self.lazy.any())
        self._rows = np.flatnonzero(self.lazy)
        self._matrix = matrix = problem.matrix[self._rows]
        squares = sum_in_rows(matrix, matrix.data**2)
        self._norms = np.sqrt(np.where(squares > 0, squares, 1.0))
        self.work = BORDER.entry_work * matrix.nnz  # of one look for violated rows

    def to_start(self, warm: WarmStart) -> Ints | None:
        """The rows of the warm start, less the slack ones if those have become many.

        A warm start for the whole border gives the rows that its duals price most.
        """
        if not self.has_lazy_rows:
            return None
        first = len(self.problem.blocks)
        if warm.border is None:
            pull = np.abs(warm.duals[first + self._rows]) * self._norms
            priced = self._greatest(pull, BORDER.first_share * len(pull))
            return np.append(np.flatnonzero(~self.lazy), priced)
        is_slack = self.lazy[warm.border] & (warm.row_status[first:][: len(warm.border)] == BASIC)
        is_crowded = is_slack.sum() > max(BORDER.least_batch, BORDER.slack_share * len(is_slack))
        return warm.border[~is_slack] if is_crowded else warm.border

    def lacks_rows(self, rows: Ints | None) -> bool:
        return rows is not None and len(rows) < len(self.lazy)

    def violations(self, rows: Ints, z: Floats) -> Floats:
        """How far ``z`` lies beyond each lazy row that is not among ``rows``, or 0."""
        problem, activity = self.problem, self._matrix @ z
        lower, upper = problem.row_lower[self._rows], problem.row_upper[self._rows]
        excess = np.maximum(lower - activity, activity - upper)
        excess[np.searchsorted(self._rows, rows[self.lazy[rows]])] = 0.0
        return np.where(excess > MET, excess / self._norms, 0.0)

    def entering(self, rows: Ints, z: Floats) -> Ints:
        """The most violated rows, as many as an LP of these ``rows`` should take at once."""
        return self._greatest(self.violations(rows, z), BORDER.batch_share * len(rows))

    def _greatest(self, claims: Floats, most: float) -> Ints:
        wanted = np.flatnonzero(claims > 0)
        limit = max(BORDER.least_batch, int(most))
        return self._rows[wanted[np.argsort(-claims[wanted], kind="stable")[:limit]]]


def _likely_slack(problem: Reformulation) -> Bools:
    """All inequalities but those that ask for something to be covered, and the customers'."""
    matrix, lower, upper = problem.matrix, problem.row_lower, problem.row_upper
    covers = per_row(matrix, np.logical_and, matrix.data > 0, True) & (lower > 0)
    covers |= per_row(matrix, np.logical_and, matrix.data < 0, True) & (upper < 0)
    is_slack: Bools = (lower < upper) & ~covers
    for fleet in problem.fleets:
        is_slack[fleet.customer[fleet.customer >= 0]] = False
    return is_slack
