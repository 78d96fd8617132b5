"""Moves a binary that switches columns on into their capacity row, and drops its other links."""

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Floats, Ints
from mipblocks.simplify.habits.nonzeros import Nonzeros
from mipblocks.simplify.steps import Step, changed, places
from mipblocks.structure.products import has_entries

NONE = -1


def switched_capacities(nonzeros: Nonzeros) -> Step | None:
    """``w x <= C`` becomes ``w x <= C y`` when ``y`` switches all of its columns.

    >>> from mipblocks import Model
    >>> beside = Model([[2, 3, 4, 0], [1, 1, 1, -9]], row_upper=[6, 0], upper=1, integer=True)
    >>> switched_capacities(Nonzeros(beside)).model.matrix.toarray()[0].tolist()
    [2.0, 3.0, 4.0, -6.0]
    """
    model, row, column = nonzeros.model, nonzeros.row, nonzeros.column
    rising = nonzeros.row_length - _falling(nonzeros)
    chosen = nonzeros.is_one_sided & (nonzeros.side > 0) & (rising > 2)
    if not chosen.any() or not _look_like_links(nonzeros).any():
        return None
    switch_of_row, is_switched = _links(nonzeros)
    # Of a column's switches only the one that switches most counts, which keeps the work linear.
    switches, owner = switch_of_row[row[is_switched]], np.full(model.n_columns, NONE)
    by_reach = np.argsort(np.bincount(switches)[switches], kind="stable")
    owner[column[is_switched][by_reach]] = switches[by_reach]
    owner = owner[column]
    switch = _commonest_owner(nonzeros, owner)
    value, is_switch = nonzeros.value * nonzeros.sign[row], column == switch[row]
    chosen &= nonzeros.in_whole_row(is_switch | ((owner == switch[row]) & (value > 0)))
    chosen &= (switch != NONE) & (nonzeros.per_row(~is_switch) > 2)
    if not len(rows := np.flatnonzero(chosen)):
        return None
    sides = (nonzeros.sign * nonzeros.side)[rows]
    moved = sparse.csr_array((sides, (rows, switch[rows])), model.matrix.shape)
    row_lower, row_upper = model.row_lower.copy(), model.row_upper.copy()
    row_lower[rows] -= sides
    row_upper[rows] -= sides
    plain = changed(model, matrix=model.matrix - moved, row_lower=row_lower, row_upper=row_upper)
    return Step(plain, *places(model))


def needless_links(nonzeros: Nonzeros) -> Step | None:
    """A link that is idle when its switch is on goes, if a capacity row has that switch too.

    The small links of continuous columns stay, since their blocks are priced by LPs.
    """
    model, row, column = nonzeros.model, nonzeros.row, nonzeros.column
    is_link = _look_like_links(nonzeros)
    is_idle = nonzeros.sign * (model.matrix @ model.upper) <= 0
    if not (is_link & is_idle).any() or not (is_link & ~is_idle).any():
        return None
    switch, is_switched = _links(nonzeros)
    is_held = is_switched & ~is_idle[row]
    holds = sparse.csr_array(
        (is_held[is_held], (switch[row[is_held]], column[is_held])), (model.n_columns,) * 2
    )
    held = has_entries(holds, switch[row], column)
    needless = (switch != NONE) & is_idle & nonzeros.in_whole_row(held | ~is_switched)
    needless &= nonzeros.has_only_integers | (nonzeros.row_length > 2)
    if not needless.any():
        return None
    row_lower = np.where(needless, -np.inf, model.row_lower)
    row_upper = np.where(needless, np.inf, model.row_upper)
    freed = changed(model, row_lower=row_lower, row_upper=row_upper)
    return Step(freed, *places(model), undone={"linking row": int(needless.sum())})


def _look_like_links(nonzeros: Nonzeros) -> Bools:
    """As upper limits, these rows have a side of zero and one negative term."""
    return np.asarray(nonzeros.is_one_sided & (nonzeros.side == 0) & (_falling(nonzeros) == 1))


def _falling(nonzeros: Nonzeros) -> Floats:
    """The number of each row's negative terms, when it is written as an upper limit."""
    return np.where(nonzeros.sign > 0, nonzeros.negatives, nonzeros.row_length - nonzeros.negatives)


def _links(nonzeros: Nonzeros) -> tuple[Ints, Bools]:
    """Each row's switch, and the entries that must be zero when it is off."""
    row, column = nonzeros.row, nonzeros.column
    falls = nonzeros.value * nonzeros.sign[row] < 0
    fits = np.where(falls, nonzeros.is_binary[column], nonzeros.model.lower[column] == 0)
    is_link = _look_like_links(nonzeros) & nonzeros.in_whole_row(fits)
    switch = np.where(is_link, nonzeros.per_row(falls * column), NONE).astype(np.int64)
    return switch, is_link[row] & ~falls


def _commonest_owner(nonzeros: Nonzeros, owner: Ints) -> Ints:
    """The owner of a row's entries, if all but one have the same: that one may be the switch."""
    low = nonzeros.least(np.where(owner == NONE, np.inf, owner))
    high = nonzeros.greatest(owner.astype(np.float64))
    is_high = 2 * nonzeros.per_row(owner == high[nonzeros.row]) > nonzeros.row_length
    commonest = np.where(is_high, high, low)
    return np.where(np.isfinite(commonest), commonest, NONE).astype(np.int64)
