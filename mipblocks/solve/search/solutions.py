"""Turns master solutions into the user's variables, and back."""

import numpy as np

from mipblocks.common.arrays import Bools, Floats, Ints
from mipblocks.common.stopping import check_limits
from mipblocks.model.tolerances import INTEGRALITY
from mipblocks.reformulate import Reformulation, disaggregate
from mipblocks.solve.master.column_pool import ColumnPool
from mipblocks.solve.master.relaxation import Relaxation
from mipblocks.solve.run.polish import offer_polished
from mipblocks.solve.run.tracker import Tracker


def fractional(values: Floats, tolerance: float = INTEGRALITY) -> Bools:
    return np.abs(values - np.round(values)) > tolerance


class Solutions:
    def __init__(self, problem: Reformulation, pool: ColumnPool, tracker: Tracker) -> None:
        self.problem, self.pool, self.tracker = problem, pool, tracker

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
        accepted = offer_polished(self.tracker, problem.restore(z, shares), source)
        if not accepted:
            problem.refuse(z)
        return accepted

    def incumbent(self) -> Ints:
        """The best solution, if there is one, as a pool column for each copy of each block."""
        points = [] if self.tracker.x is None else self.problem.split(self.tracker.x)[0]
        ids = [self.pool.add_points(block, rows) for block, rows in enumerate(points)]
        return np.concatenate([np.zeros(0, dtype=np.int64), *ids])
