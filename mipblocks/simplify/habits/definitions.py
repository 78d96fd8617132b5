"""Free columns that one border equation defines, as modelling systems write the objective."""

from dataclasses import dataclass, replace

import numpy as np

from mipblocks.common.arrays import Floats, Ints, Sparse, row_of_entries
from mipblocks.model import BORDER, Decomposition
from mipblocks.simplify.steps import Step, places

WIDEST_RATIO = 1e6  # of a row's coefficients to the defined column's


@dataclass(frozen=True, eq=False)
class Substituted(Step):
    """``x[defined] == constants + terms @ x``, where ``terms`` is zero in those columns."""

    defined: Ints
    constants: Floats
    terms: Sparse

    def apply(self, x: Floats) -> Floats:
        x = x.copy()
        x[self.defined] = 0.0
        return x

    def restore(self, x: Floats) -> Floats:
        x = x.copy()
        x[self.defined] = self.constants + self.terms @ x
        return x


def substitute_definitions(decomposition: Decomposition) -> Substituted:
    """A free continuous column whose only row is a border equation gives its cost to that row's
    other columns. The row is left free and the column fixed at zero, for presolve to drop."""
    model = decomposition.model
    rows, columns, constants, terms = _definitions(decomposition)
    if len(rows):
        own = model.cost[columns]
        cost, lower, upper = model.cost + own @ terms, model.lower.copy(), model.upper.copy()
        cost[columns] = lower[columns] = upper[columns] = 0.0
        row_lower, row_upper = model.row_lower.copy(), model.row_upper.copy()
        row_lower[rows], row_upper[rows] = -np.inf, np.inf
        model = replace(
            model,
            cost=cost,
            offset=model.offset + float(own @ constants),
            lower=lower,
            upper=upper,
            row_lower=row_lower,
            row_upper=row_upper,
        )
    return Substituted(model, *places(model), columns, constants, terms)


def _definitions(decomposition: Decomposition) -> tuple[Ints, Ints, Floats, Sparse]:
    """The rows, one column that each defines, and its constant and terms."""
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
    return rows, columns, model.row_upper[rows] / pivots, terms
