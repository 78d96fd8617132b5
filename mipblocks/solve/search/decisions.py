"""Finds the variables that are settled before the rest: a depot to open, a job to drop.

While one of them is fractional, most of the gap is its doing. Splitting the routes, listing them or
cutting them off one by one would then be done again below each of its values.
"""

import numpy as np

from mipblocks.common.arrays import Floats, Ints
from mipblocks.reformulate import Reformulation
from mipblocks.solve.master.tuning import DECISIONS
from mipblocks.solve.search.solutions import fractional


def costly_fractions(problem: Reformulation, z: Floats) -> Ints:
    """The fractional variables that cost far more than most such. The others only trade places."""
    variables = np.flatnonzero(problem.integer & fractional(z, DECISIONS.least_share))
    if problem.fleets or not len(variables):
        return variables[:0]
    cost = np.abs(problem.cost[variables])
    return variables.compress(cost > DECISIONS.costly * np.median(cost))


class FirstDecisions:
    """Beside routes: the integer master columns with a cost, unless they stand in for a visit."""

    def __init__(self, problem: Reformulation) -> None:
        self._split, self._sizes = problem.n_block_variables, np.abs(problem.cost)
        self.columns = np.zeros(0, dtype=np.int64)
        if problem.fleets:
            customers = np.setdiff1d(np.concatenate([f.customer for f in problem.fleets]), -1)
            is_decision = problem.integer & (problem.cost != 0)
            is_decision[: self._split] = is_decision[problem.matrix[customers].indices] = False
            self.columns = np.flatnonzero(is_decision)

    def pending(self, z: Floats) -> Ints:
        """Those that are fractional and cost more than a usual arc of the master's solution."""
        columns = self.columns[fractional(z[self.columns], DECISIONS.least_share)]
        if not len(columns):
            return columns
        flow = z[: self._split]
        usual = float(self._sizes[: self._split] @ flow) / max(float(flow.sum()), 1.0)
        return columns[self._sizes[columns] >= DECISIONS.arcs * usual]
