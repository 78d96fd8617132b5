"""Sets symmetry breaking aside, and meets it again by permuting a solution's blocks.

Leaving it out is a relaxation, so every bound holds. A solution that cannot be permuted shows that
the rows meant more than they seemed to.
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Floats, Ints, Sparse, indicator_of
from mipblocks.model import BORDER, Decomposition
from mipblocks.model.mip import only_rows
from mipblocks.model.symmetry import identical_blocks
from mipblocks.model.tolerances import FEASIBILITY
from mipblocks.simplify.implied import implied_row_upper
from mipblocks.simplify.steps import Appended, Step, appended
from mipblocks.simplify.symmetry.orderings import Orderings, orderings
from mipblocks.simplify.symmetry.templates import completed, families
from mipblocks.simplify.tuning import SYMMETRY


class NotSymmetric(Exception):
    """No permutation of a solution's blocks was found that meets the rows as written."""


@dataclass(frozen=True, eq=False)
class Copies:
    """Identical blocks in the order of their places, each with a row of ``columns``.

    A copy that scores higher in ``precedence`` should come earlier; and of two that tie, the one
    that would ask more of its predecessor, by its scores in ``succession``.
    """

    columns: Ints
    is_missing: Bools
    precedence: Sparse
    succession: Sparse

    def dealt(self, points: Floats) -> Floats:
        """First those with a column that few places have, as in earliest-deadline-first."""
        used = np.abs(points) > FEASIBILITY
        deadline = np.where(used, np.sum(~self.is_missing, axis=0), len(points))
        scores = self.precedence @ points.T
        keys = -scores.sum(axis=0), -np.sum(scores > FEASIBILITY, axis=0), deadline.min(axis=1)
        order = np.lexsort((-(self.succession @ points.T).sum(axis=0), *keys))
        if (used[order] & self.is_missing).any():
            from scipy.optimize import linear_sum_assignment

            count = len(order)
            clashes = 1.0 * self.is_missing @ used[order].T
            distance = np.abs(np.arange(count) - np.arange(count)[:, None])
            order = order[linear_sum_assignment(distance + count**2 * clashes)[1]]
        return np.asarray(points[order])


@dataclass(frozen=True, eq=False)
class Relaxed(Step):
    """``ordering @ x >= least`` are the rows that were set aside. The border rows ``covering`` may
    lose their surplus over ``demand``, which would put an item in a place that lacks it."""

    classes: list[Copies]
    ordering: Sparse
    least: Floats
    covering: Sparse
    demand: Floats

    def apply(self, x: Floats) -> Floats:
        return np.pad(x, (0, self.model.n_columns - len(x)))

    def restore(self, x: Floats) -> Floats:
        """Raises `NotSymmetric`."""
        x = self._without_surplus(np.where(self.model.integer, np.rint(x), x))
        for copies in self.classes:
            x[copies.columns] = copies.dealt(x[copies.columns])
        x, added = x[self.columns >= 0], x[self.columns < 0]
        slack = FEASIBILITY * np.maximum(np.abs(self.least), 1.0)
        if np.any(np.abs(added) > FEASIBILITY) or np.any(self.ordering @ x < self.least - slack):
            raise NotSymmetric
        return x

    def keeping_order(self) -> Step:
        return Appended(self.model, self.rows, self.columns)

    def _without_surplus(self, x: Floats) -> Floats:
        surplus = self.covering @ x - self.demand
        for row in np.flatnonzero(surplus > 0).tolist():
            members = self.covering.indices[slice(*self.covering.indptr[row : row + 2])]
            x[members] -= np.diff(np.minimum(x[members].cumsum(), surplus[row]), prepend=0)
        return x


def without_symmetry_breaking(decomposition: Decomposition) -> Relaxed | None:
    """None unless that makes a good part of the blocks identical.

    >>> from mipblocks import Model
    >>> rows = [[2, 3, 0, 0], [0, 0, 2, 3], [1, 0, 1, 0], [-1, -1, 1, 1]]
    >>> ordered = Model(rows, row_upper=[5, 5, 1, 0], upper=1, integer=True)
    >>> step = without_symmetry_breaking(Decomposition(ordered, [0, 1, -1, -1]))
    >>> step.model.n_rows, step.restore(np.array([0, 1, 1, 1.0])).tolist()
    (3, [1.0, 1.0, 0.0, 1.0])
    """
    model, order = decomposition.model, orderings(decomposition)
    is_kept = ~np.isin(np.arange(model.n_rows), order.rows)
    found = families(decomposition, is_kept & (decomposition.row_block == BORDER))
    if not (found or len(order.rows)) or (rank := order.ranks(decomposition.blocks)) is None:
        return None
    relaxed, rows = only_rows(model, is_kept), np.flatnonzero(is_kept)
    if found:
        relaxed, origins = completed(Decomposition(relaxed, decomposition.row_block[rows]), found)
        rows = rows[origins]
    split = Decomposition(relaxed, decomposition.row_block[rows])
    members = identical_blocks(split)
    if len(members) > SYMMETRY.most_left * decomposition.distinct_blocks:
        return None
    sign = np.where(np.isinf(model.row_upper[order.rows]), 1.0, -1.0)
    ordering = sparse.diags_array(sign) @ model.matrix[order.rows]
    least = np.where(sign > 0, model.row_lower[order.rows], -model.row_upper[order.rows])
    classes = [_copies(split, c, model.n_columns, order, ordering, rank) for c in members]
    demand = implied_row_upper(relaxed)
    trimmable = (demand < relaxed.row_upper) & (split.row_block == BORDER)
    undone = {
        "ordering row": len(order.rows),
        "missing column": relaxed.n_columns - model.n_columns,
    }
    return Relaxed(
        relaxed,
        rows,
        appended(model.n_columns, relaxed.n_columns),
        [copies for copies in classes if len(copies.columns) > 1],
        ordering,
        least,
        relaxed.matrix[trimmable],
        demand[trimmable],
        undone=undone,
    )


def _copies(
    split: Decomposition,
    columns: Ints,
    written: int,
    order: Orderings,
    ordering: Sparse,
    rank: Ints,
) -> Copies:
    """The columns from ``written`` on are the missing ones."""
    blocks = split.column_block[columns[:, 0]]
    columns = columns[np.lexsort((rank[blocks], np.sum(columns >= written, axis=1)))]
    role = np.zeros(split.model.n_columns, dtype=np.int64)
    role[columns] = np.arange(columns.shape[1])
    roles = indicator_of(role[:written], columns.shape[1])
    precedence, succession = (
        (sign * ordering[np.isin(ends, blocks)]).maximum(0) @ roles
        for sign, ends in ((1, order.earlier), (-1, order.later))
    )
    return Copies(columns, columns >= written, precedence, succession)
