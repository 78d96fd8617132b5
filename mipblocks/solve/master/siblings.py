"""Lets blocks that are nearly identical offer each other their columns.

Siblings have the same rows over the same columns, but other costs, sides, bounds or coefficients.
So they cannot be aggregated, and each point is checked for the block that gets it.
"""

from collections import defaultdict

import numpy as np

from mipblocks.common.arrays import Bools, FloatTable, Ints
from mipblocks.model import Block
from mipblocks.solve.master.column_pool import ColumnPool
from mipblocks.solve.master.tuning import SIBLINGS
from mipblocks.solve.pricing.request import POINT_TOLERANCE


class Siblings:
    """``work`` is the effort so far."""

    def __init__(self, pool: ColumnPool) -> None:
        self._pool, self.work = pool, 0.0
        alike = defaultdict(list)
        for b, block in enumerate(pool.problem.blocks):
            pattern = block.matrix.indptr, block.matrix.indices, block.integer
            alike[tuple(part.tobytes() for part in pattern)].append(b)
        self._families = [np.array(family) for family in alike.values() if len(family) > 1]
        self._seen = len(pool)

    def share(self) -> None:
        """The latest columns rest in the pool for each sibling that they fit, where they are
        priced before any oracle is called."""
        pool = self._pool
        new = np.arange(min(self._seen, len(pool)), len(pool))
        new = new[~pool.columns.is_ray[new]]
        for family in self._families:
            most = max(SIBLINGS.offers // len(family), 1)
            if len(ids := new[np.isin(pool.columns.block[new], family)][-most:]):
                self._offer(ids, family)
        self._seen = len(pool)

    def _offer(self, ids: Ints, family: Ints) -> None:
        pool, owners = self._pool, self._pool.columns.block[ids]
        points = np.vstack([pool.dense(b, ids[owners == b]) for b in np.unique(owners).tolist()])
        for b in family.tolist():
            block = pool.problem.blocks[b]
            self.work += SIBLINGS.block_work + SIBLINGS.entry_work * len(ids) * block.matrix.nnz
            if (fits := _are_points_of(block, points)).any():
                pool.rest(pool.add_points(b, points[fits]))


def _are_points_of(block: Block, points: FloatTable) -> Bools:
    activity = (block.matrix @ points.T).T
    excess = np.maximum(block.row_lower - activity, activity - block.row_upper)
    is_inside = ((block.lower <= points) & (points <= block.upper)).all(axis=1)
    return np.asarray(is_inside & (excess <= POINT_TOLERANCE).all(axis=1))
