"""Turns master solutions into the user's variables, and back."""

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Floats, Ints, ranges
from mipblocks.common.stopping import check_limits
from mipblocks.model.tolerances import INTEGRALITY
from mipblocks.reformulate import Reformulation, disaggregate
from mipblocks.solve.master.column_pool import ColumnPool
from mipblocks.solve.master.relaxation import Relaxation
from mipblocks.solve.master.tuning import GENERATION
from mipblocks.solve.run.polish import offer_polished
from mipblocks.solve.run.tracker import Tracker


def fractional(values: Floats, tolerance: float = INTEGRALITY) -> Bools:
    return np.abs(values - np.round(values)) > tolerance


class Solutions:
    def __init__(self, problem: Reformulation, pool: ColumnPool, tracker: Tracker) -> None:
        self.problem, self.pool, self.tracker = problem, pool, tracker
        self._reader = object()

    def offer_relaxation(self, relaxation: Relaxation, source: str) -> bool:
        """Whether the master solution is an integral and feasible one."""
        z, fixed = relaxation.z, relaxation.node.fixed
        if fractional(z[self.problem.integer]).any():
            return False
        ids = np.concatenate([fixed, relaxation.columns])
        weights = np.concatenate([np.ones(len(fixed)), relaxation.weights])
        return self.offer(ids, weights, z[self.problem.n_block_variables :], source)

    def offer(self, ids: Ints, weights: Floats, master_values: Floats, source: str) -> bool:
        """The same for pool columns with weights that sum to each block's number of copies."""
        problem, columns = self.problem, self.pool.columns
        z = self.pool.total(ids, weights)
        z[problem.n_block_variables :] = master_values
        if fractional(z[problem.integer]).any():
            return False
        shares = {}
        for block in np.flatnonzero(problem.copies > 1).tolist():
            check_limits()
            own, integer = columns.block[ids] == block, problem.blocks[block].integer
            points, rays = own & ~columns.is_ray[ids], own & columns.is_ray[ids]
            if not points.any():
                return False
            dense = self.pool.dense(block, ids[points])
            shares[block] = disaggregate(dense, weights[points], integer, problem.copies[block])
            shares[block][0] += weights[rays] @ self.pool.dense(block, ids[rays])
            if fractional(shares[block][:, integer]).any():
                if (dealt := problem.dealt(block, z)) is None:
                    return False
                shares[block] = dealt
        tracker, value = self.tracker, problem.unit * float(problem.cost @ z) + problem.offset
        accepted = offer_polished(tracker, problem.restore(z, shares), source)
        # A repair that costs more gives a solution, but not the one that the master has promised.
        accepted &= tracker.best <= value + tracker.tolerance(value)
        if not accepted:
            problem.refuse(z)
        return accepted

    def incumbent(self) -> Ints:
        """The best solution, if there is one, as a pool column for each copy of each block."""
        return self.columns_of([] if self.tracker.x is None else [self.tracker.x])

    def of_other_engines(self) -> list[Floats]:
        """The latest of those that they have found since the last call."""
        return self.tracker.recent.unread_by(self._reader, with_own=False)[-GENERATION.adopted :]

    def columns_of(self, solutions: list[Floats]) -> Ints:
        model = self.tracker.model
        sign, ceiling = -1.0 if model.maximize else 1.0, self.problem.ceiling
        solutions = [x for x in solutions if sign * model.objective(x) < ceiling]
        by_block = zip(*(self.problem.split(x)[0] for x in solutions), strict=True)
        ids = [self.pool.add_points(b, np.vstack(points)) for b, points in enumerate(by_block)]
        return np.concatenate([np.zeros(0, dtype=np.int64), *ids])

    def cost_shares(self) -> Floats:
        """Duals of the border rows, by which each of the incumbent's columns pays for itself.

        Its cost is shared out to the rows that it helps to cover.
        """
        problem, ids = self.problem, self.incumbent()
        points = self.pool.columns
        start, places = ranges(points.start, ids)
        shape = len(ids), len(problem.cost)
        z = sparse.csr_array((points.values[places], points.variables[places], start), shape)
        covers = (z @ problem.matrix.T).maximum(0) * (problem.row_lower > 0)
        per_unit = z @ problem.cost / np.maximum(covers.sum(axis=1), 1e-9)
        return np.asarray(per_unit @ covers / np.maximum(covers.sum(axis=0), 1e-9))
