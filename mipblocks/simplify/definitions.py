"""Free columns that one border equation defines, as modelling systems write the objective."""

from dataclasses import dataclass, replace

import numpy as np

from mipblocks.common.arrays import Floats, Ints, Sparse, row_of_entries
from mipblocks.model import BORDER, Decomposition, Model

WIDEST_RATIO = 1e6  # of a row's coefficients to the defined column's


@dataclass(frozen=True)
class Definitions:
    """``x[columns] == constants + terms @ x``, where ``terms`` is zero in those columns."""

    rows: Ints
    columns: Ints
    constants: Floats
    terms: Sparse

    def substituted(self, model: Model) -> Model:
        """The model with the defined columns' costs moved onto their terms.

        Their rows are left free and the columns themselves fixed at zero, for presolve to drop.
        """
        if not len(self.rows):
            return model
        own = model.cost[self.columns]
        cost, lower, upper = model.cost + own @ self.terms, model.lower.copy(), model.upper.copy()
        cost[self.columns] = lower[self.columns] = upper[self.columns] = 0.0
        row_lower, row_upper = model.row_lower.copy(), model.row_upper.copy()
        row_lower[self.rows], row_upper[self.rows] = -np.inf, np.inf
        return replace(
            model,
            cost=cost,
            offset=model.offset + float(own @ self.constants),
            lower=lower,
            upper=upper,
            row_lower=row_lower,
            row_upper=row_upper,
        )

    def fill_in(self, x: Floats) -> None:
        x[self.columns] = self.constants + self.terms @ x


def definitions(decomposition: Decomposition) -> Definitions:
    """Each free continuous column whose only row is a border equation; one for each such row."""
    model, matrix = decomposition.model, decomposition.model.matrix
    alone = np.bincount(matrix.indices, minlength=model.n_columns) == 1
    free = alone & ~model.integer & (model.lower == -np.inf) & (model.upper == np.inf)
    equation = (decomposition.row_block == BORDER) & (model.row_lower == model.row_upper)
    row_of = row_of_entries(matrix)
    entries = np.flatnonzero(free[matrix.indices] & equation[row_of])
    entries = entries[np.unique(row_of[entries], return_index=True)[1]]
    if len(entries):
        largest = abs(matrix[row_of[entries]]).max(axis=1).toarray().ravel()
        entries = entries[largest <= WIDEST_RATIO * np.abs(matrix.data[entries])]
    rows, columns, pivots = row_of[entries], matrix.indices[entries], matrix.data[entries]
    terms = matrix[rows]
    terms.data = -terms.data / pivots[row_of_entries(terms)] * ~np.isin(terms.indices, columns)
    return Definitions(rows, columns, model.row_upper[rows] / pivots, terms)
