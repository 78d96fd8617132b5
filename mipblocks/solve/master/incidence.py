"""Gives the activities of pool columns in a fixed set of rows, as a dense table."""

import numpy as np

from mipblocks.common.arrays import Floats, Ints, Sparse, ranges
from mipblocks.solve.lp.program import Entries
from mipblocks.solve.master.column_pool import ColumnPool
from mipblocks.solve.master.tuning import BORDER


class Incidence:
    """``matrix`` has a column for each block variable."""

    def __init__(self, pool: ColumnPool, matrix: Sparse) -> None:
        self.pool, self.n_rows, self._matrix = pool, matrix.shape[0], matrix
        self._by_variable = Entries.of(matrix)

    def fullest(self, z: Floats, sides: Floats | float) -> tuple[Ints, "Incidence"]:
        """Of more rows than a dense table bears, those that ``z`` brings nearest their sides."""
        if self.n_rows <= BORDER.table_rows:
            return np.arange(self.n_rows), self
        slack = sides - self._matrix @ z[: self._matrix.shape[1]]
        rows = np.sort(np.argsort(slack, kind="stable")[: BORDER.table_rows])
        return rows, Incidence(self.pool, self._matrix[rows])

    def __call__(self, ids: Ints) -> Floats:
        """A row for each row of the matrix, and a column for each id."""
        columns = self.pool.columns
        start, terms = ranges(columns.start, ids)
        entries = self._by_variable.select(columns.variables[terms])
        lengths = np.diff(entries.start)
        owner = np.arange(len(ids)).repeat(np.diff(start)).repeat(lengths)
        values = entries.values * columns.values[terms].repeat(lengths)
        table = np.bincount(entries.rows * len(ids) + owner, values, self.n_rows * len(ids))
        return table.astype(float).reshape(self.n_rows, len(ids))
