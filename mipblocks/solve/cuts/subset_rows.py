"""Finds subset-row cuts: half the sum of a few packing rows, rounded down for each column."""

import numpy as np

from mipblocks.common.arrays import Ints, row_of_entries
from mipblocks.common.stopping import check_limits
from mipblocks.solve.cuts.tuning import CUTS
from mipblocks.solve.master.column_pool import ColumnPool
from mipblocks.solve.master.incidence import Incidence
from mipblocks.solve.master.node import Row
from mipblocks.solve.master.relaxation import Relaxation
from mipblocks.solve.search.solutions import fractional


class SubsetRows:
    """Works on the border rows with small positive integer terms and an upper side, which may be
    an implied one."""

    def __init__(self, pool: ColumnPool) -> None:
        problem = pool.problem
        matrix, side = problem.matrix, problem.implied_row_upper
        rows, variables, a = row_of_entries(matrix), matrix.indices, matrix.data
        whole = problem.integer[variables] & np.isfinite(problem.upper[variables])
        whole &= (a == np.round(a)) & (a <= CUTS.subset_coefficient)
        in_block = variables < problem.n_block_variables
        misfit = (a < 0) | (problem.lower[variables] < 0) | (in_block & ~whole)
        usable = (np.bincount(rows, misfit, len(side)) == 0) & np.isfinite(side)
        self.matrix = matrix[usable][:, : problem.n_block_variables]
        self.sides = np.floor(side[usable] + 1e-6)
        self._counts = Incidence(pool, self.matrix)
        self.work = 0.0

    def separate(self, relaxation: Relaxation, limit: int) -> list[Row]:
        """The most violated cuts on three rows, with no row in more than a few."""
        if len(self.sides) < 3:
            return []
        rows, incidence = self._counts.fullest(relaxation.z, self.sides)
        weights, counts = relaxation.weights, incidence(relaxation.columns)
        is_active = counts[:, fractional(weights)].any(axis=1)
        active, counts = rows[is_active], counts[is_active]
        odd, sides = counts % 2, self.sides[active]
        slack = np.maximum(sides - counts @ weights, 0)
        shared = np.triu((odd * weights) @ odd.T, 1)
        first, second = np.nonzero(fractional(shared))
        best = np.argsort(-shared[first, second], kind="stable")[: CUTS.subset_pairs]
        first, second = first[best], second[best]
        # With an odd sum of sides, a cut is violated by half of: 1, less the rows' slack, less
        # the weight of the columns whose sum is odd.
        pair_odd = np.abs(odd[first] - odd[second]) * weights
        odd_weight = pair_odd.sum(axis=1)[:, None] + odd @ weights - 2 * pair_odd @ odd.T
        odd_side = ((sides[first] + sides[second])[:, None] + sides) % 2
        violation = (odd_side - odd_weight - (slack[first] + slack[second])[:, None] - slack) / 2
        self.work += 300 + violation.size * (0.02 + len(weights) / 5000)
        violation[np.arange(len(first)), first] = violation[np.arange(len(first)), second] = 0
        flat = np.flatnonzero(violation > CUTS.subset_violation)
        flat = flat[np.argsort(-violation.ravel()[flat], kind="stable")[: 15 * limit]]
        pair, third = np.divmod(flat, max(len(active), 1))
        triples = np.sort(active[np.column_stack([first[pair], second[pair], third])], axis=1)
        return [self.cut(rows) for rows in self._spread(triples, limit)]

    def _spread(self, candidates: Ints, limit: int) -> list[tuple[int, ...]]:
        uses = [0] * len(self.sides)
        chosen: list[tuple[int, ...]] = []
        for rows in dict.fromkeys(map(tuple, candidates.tolist())):
            check_limits()
            if len(chosen) < limit and max(map(uses.__getitem__, rows)) < CUTS.subset_uses:
                chosen.append(rows)
                for row in rows:
                    uses[row] += 1
        return chosen

    def cut(self, rows: tuple[int, ...]) -> Row:
        start = self.matrix.indptr
        positions = np.concatenate([np.arange(start[row], start[row + 1]) for row in rows])
        total = np.bincount(self.matrix.indices[positions], self.matrix.data[positions])
        variables = np.flatnonzero(total)
        side = sum(self.sides[row] for row in rows) // 2
        return Row(variables, total[variables].astype(np.float64), -np.inf, side, divisor=2)
