"""Balances written as running totals: all that is made up to a period covers all that is due."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Floats, Ints, Sparse
from mipblocks.model import Model
from mipblocks.model.colours import colour_of
from mipblocks.simplify.habits.nonzeros import Nonzeros
from mipblocks.simplify.steps import Step, appended
from mipblocks.simplify.tuning import STANDARD_FORM

NONE = -1


@dataclass(frozen=True, eq=False)
class Differenced(Step):
    """The new columns are the stocks, ``totals @ x - due``, of rows that had none."""

    totals: Sparse
    due: Floats

    def apply(self, x: Floats) -> Floats:
        return np.append(x, self.totals @ x - self.due)

    def restore(self, x: Floats) -> Floats:
        return x[self.columns >= 0]


def cumulative_rows(nonzeros: Nonzeros) -> Differenced | None:
    """Each total of continuous columns gives way to its difference from the one before.

    >>> totals = Model(np.tri(4), row_lower=[1, 3, 6, 10])
    >>> cumulative_rows(Nonzeros(totals)).model.row_upper.tolist()
    [1.0, 2.0, 3.0, 4.0]
    """
    model, matrix = nonzeros.model, nonzeros.matrix
    previous = _previous_totals(nonzeros)
    if not len(later := np.flatnonzero(previous != NONE)):
        return None
    rows = np.union1d(later, previous[later])
    open_rows = rows[~nonzeros.is_equation[rows]]
    added, (m, n) = len(open_rows), matrix.shape
    stocks = sparse.csr_array((-np.ones(added), (open_rows, np.arange(added))), (m, added))
    row_upper = model.row_upper.copy()
    row_upper[open_rows] = model.row_lower[open_rows]
    earlier = sparse.csr_array((np.ones(len(later)), (later, previous[later])), (m, m))
    wide, due = sparse.hstack([matrix, stocks], format="csr"), earlier @ model.row_lower
    plain = Model(
        wide - earlier @ wide,
        cost=np.pad(model.cost, (0, added)),
        row_lower=model.row_lower - due,
        row_upper=row_upper - due,
        lower=np.pad(model.lower, (0, added)),
        upper=np.append(model.upper, (model.row_upper - model.row_lower)[open_rows]),
        integer=np.pad(model.integer, (0, added)),
        offset=model.offset,
        maximize=model.maximize,
        row_names=model.row_names,
        column_names=[*model.column_names, *(model.row_names[i] for i in open_rows)],
    )
    places = np.arange(m), appended(n, n + added)
    totals = matrix[open_rows], model.row_lower[open_rows]
    return Differenced(plain, *places, *totals, undone={"cumulative row": len(later)})


def _previous_totals(nonzeros: Nonzeros) -> Ints:
    """For each total, the one with a term less. Any choice is sound, so colours may decide."""
    model, row, none = nonzeros.model, nonzeros.row, np.full(nonzeros.model.n_rows, NONE)
    if model.integer.all():
        return none
    is_stock = (nonzeros.column_length[nonzeros.column] == 1) & (nonzeros.value == -1)
    is_total = nonzeros.in_whole_row(~nonzeros.is_integer & (is_stock | (nonzeros.value == 1)))
    is_total &= np.isfinite(model.row_lower)
    terms = nonzeros.per_row(~is_stock) * is_total
    if terms.max(initial=0) < STANDARD_FORM.shortest_total:
        return none
    entries = np.flatnonzero(is_total[row] & ~is_stock)
    own, colours = colour_of(nonzeros.column[entries]), np.zeros(model.n_rows, np.uint64)
    np.add.at(colours, row[entries], own)
    totals = np.flatnonzero(terms)
    totals = totals[np.argsort(colours[totals])]
    shorter = colours[row[entries]] - own
    match = totals[np.minimum(np.searchsorted(colours[totals], shorter), len(totals) - 1)]
    found = (colours[match] == shorter) & (terms[match] == terms[row[entries]] - 1)
    previous = none.copy()
    previous[row[entries[found]]] = match[found]
    return (
        previous if terms[previous != NONE].max(initial=0) >= STANDARD_FORM.shortest_total else none
    )
