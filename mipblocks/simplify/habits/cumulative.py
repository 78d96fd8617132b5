"""Turns running totals, as in "all made so far covers all that is due", into stock balances."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Floats, Ints, Sparse
from mipblocks.model import Model
from mipblocks.model.colours import colour_of
from mipblocks.simplify.habits.nonzeros import Nonzeros
from mipblocks.simplify.steps import Extended, appended, derived
from mipblocks.simplify.tuning import STANDARD_FORM

NONE = -1


class Slacks(NamedTuple):
    """A new column for each of the ``rows``, with the coefficient ``sign``, from 0 to ``most``."""

    rows: Ints
    sign: float
    most: Floats
    is_integer: bool


@dataclass(frozen=True, eq=False)
class Differenced(Extended):
    """``before`` marks the row that was taken from each."""

    before: Sparse

    def restore_duals(self, duals: Floats, earlier: Model) -> Floats:
        return np.asarray(duals - duals @ self.before)


def cumulative_rows(nonzeros: Nonzeros) -> Extended | None:
    """Each total of continuous columns gives way to its difference from the one before.

    >>> totals = Model(np.tri(4), row_lower=[1, 3, 6, 10])
    >>> cumulative_rows(Nonzeros(totals)).model.row_upper.tolist()
    [1.0, 2.0, 3.0, 4.0]
    """
    model, previous = nonzeros.model, _previous_totals(nonzeros)
    if not len(later := np.flatnonzero(previous != NONE)):
        return None
    rows = np.union1d(later, previous[later])
    rows = rows[~nonzeros.is_equation[rows]]
    most_stock = (model.row_upper - model.row_lower)[rows]
    step = differenced(model, later, previous[later], Slacks(rows, -1.0, most_stock, False))
    return replace(step, undone={"cumulative row": len(later)})


def differenced(model: Model, later: Ints, earlier: Ints, slacks: Slacks) -> Extended:
    """The ``slacks`` make equations of their rows, and each later row loses its earlier one."""
    (rows, sign, most, is_integer), (m, n) = slacks, model.matrix.shape
    added, sides = len(rows), np.array([model.row_lower, model.row_upper])
    sides[:, rows] = side = (model.row_upper if sign > 0 else model.row_lower)[rows]
    columns = sparse.csr_array((np.full(added, sign), (rows, np.arange(added))), (m, added))
    before = sparse.csr_array((np.ones(len(later)), (later, earlier)), (m, m))
    wide, due = sparse.hstack([model.matrix, columns], format="csr"), before @ sides[0]
    places = np.arange(m), appended(n, n + added)
    plain = derived(
        model,
        wide - before @ wide,
        *places,
        row_lower=sides[0] - due,
        row_upper=sides[1] - due,
        upper=np.append(model.upper, most),
        integer=np.append(model.integer, np.full(added, is_integer)),
        column_names=[*model.column_names, *(model.row_names[i] for i in rows)],
    )
    return Differenced(plain, *places, -sign * model.matrix[rows], -sign * side, before)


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
    longest = terms[previous != NONE].max(initial=0)
    return previous if longest >= STANDARD_FORM.shortest_total else none
