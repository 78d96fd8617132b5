"""Finds the columns whose best values follow from those of the others."""

import heapq
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from mipblocks.common.arrays import Bools, Ints, is_whole, per_row, row_of_entries
from mipblocks.common.stopping import check_limits
from mipblocks.model import Model
from mipblocks.structure.graph import degrees
from mipblocks.structure.row_kinds import binary_columns
from mipblocks.structure.tuning import SKELETON


class Rule(IntEnum):
    """How a column gets its value. The last five take the cheapest one that their rows allow."""

    DECISION = 0
    FLOW = 1  # of a commodity along the paths
    DEFINITION = 2  # by an equation, as a stock is by the one before it
    SLACK = 3  # in one row only
    SWITCH = 4  # a binary that others need, such as a set-up
    PRODUCT = 5  # of binaries
    EARLIEST = 6  # a time or load, which follows from an earlier one
    EXTREME = 7  # the largest or least of several terms, such as a makespan


@dataclass(frozen=True, eq=False)
class Dependents:
    """``rule`` is by column, and ``sets`` marks the nonzeros whose row sets their column.

    The equations in ``order`` are solved for their columns, in turn, and an equation's slacks take
    up what is left of it. The other columns start at their cheap bound, and move only as far as
    their rows push them. A side of a row pushes one of them, and any other in it only pushes harder
    as it moves. So that ends at the cheapest values, and if these break a bound, then all do.
    """

    rule: Ints
    sets: Bools
    order: Ints


def dependents_of(model: Model, decisions: Bools) -> Dependents:
    """The ``decisions`` are columns that are known not to depend on others."""
    matrix, row = model.matrix, row_of_entries(model.matrix)
    column, in_equation = matrix.indices, (model.row_lower == model.row_upper)[row]
    is_whole_term = is_whole(matrix.data) & model.integer[column]
    stays_whole = per_row(matrix, np.logical_and, is_whole_term, False) & is_whole(model.row_lower)
    may_set = ~model.integer[column] | (stays_whole[row] & (np.abs(matrix.data) == 1))
    may_set &= in_equation & ~decisions[column]
    is_slack = may_set & ((degrees(model)[1] == 1) & ~binary_columns(model))[column]
    may_set &= ~per_row(matrix, np.logical_or, is_slack, False)[row]
    order, defined = _definitions(model, may_set)
    column_of = np.full(model.n_rows, -1)
    column_of[order] = defined
    is_tied = np.bincount(column[in_equation], minlength=model.n_columns) > 0
    pushes = _pushed_entries(model, ~decisions & ~is_tied)
    rule = _kinds(model, pushes)
    rule[defined], rule[column[is_slack]] = Rule.DEFINITION, Rule.SLACK
    return Dependents(rule, is_slack | pushes | (column_of[row] == column), order)


def _definitions(model: Model, may_set: Bools) -> tuple[Ints, Ints]:
    """Rows and their columns. A column in only one of the equations that are left is set last."""
    matrix, row = model.matrix, row_of_entries(model.matrix)
    rows = np.unique(row[may_set])
    if (part := matrix[rows]).nnz > SKELETON.most_defining_terms:
        return rows[:0], rows[:0]
    allowed = set(zip(row[may_set].tolist(), matrix.indices[may_set].tolist(), strict=True))
    left = np.bincount(part.indices, minlength=model.n_columns)
    # The sum of a column's rows is its row, once there is only one.
    total = np.bincount(part.indices, rows[row_of_entries(part)], len(left)).astype(int).tolist()
    ranks = (degrees(model)[1] - left + matrix.nnz * model.integer).tolist()
    heap = [(ranks[j], j) for j in np.flatnonzero(left == 1).tolist()]
    heapq.heapify(heap)
    count, found = left.tolist(), list[tuple[int, int]]()
    while heap:
        column = heapq.heappop(heap)[1]
        if count[column] == 1 and (i := total[column], column) in allowed:
            check_limits()
            found.append((i, column))
            for j in matrix.indices[matrix.indptr[i] : matrix.indptr[i + 1]].tolist():
                count[j], total[j] = count[j] - 1, total[j] - i
                if count[j] == 1:
                    heapq.heappush(heap, (ranks[j], j))
    order, defined = np.array(found[::-1], np.int64).reshape(-1, 2).T
    return order, defined


def _pushed_entries(model: Model, candidates: Bools) -> Bools:
    """The entries by which a row pushes a column away from its cheap bound.

    A row must leave no choice of which column gives way. Between a continuous column and binaries,
    it is the continuous one.
    """
    matrix, row = model.matrix, row_of_entries(model.matrix)
    is_cheap_low = (-model.cost if model.maximize else model.cost) >= 0
    rises = (matrix.data > 0) == is_cheap_low[matrix.indices]
    side = 2 * row + rises
    relieves = np.isfinite(np.column_stack([model.row_upper, model.row_lower])).ravel()[side]
    candidates = candidates & (model.lower < model.upper)
    for yielding in (model.integer, ~model.integer):
        pushes = relieves & candidates[matrix.indices]
        is_open = np.bincount(side, pushes)[side] > 1
        candidates[matrix.indices[pushes & is_open & yielding[matrix.indices]]] = False
    return np.asarray(relieves & candidates[matrix.indices])


def _kinds(model: Model, pushes: Bools) -> Ints:
    matrix, row = model.matrix, row_of_entries(model.matrix)
    column, length = matrix.indices, np.diff(matrix.indptr)

    def pushed_by(rows: Bools) -> Ints:
        return np.bincount(column[pushes & rows[row]], minlength=model.n_columns)

    rows, is_binary = pushed_by(length > 1), binary_columns(model)
    own = np.zeros(model.n_rows)
    own[row[pushes]] = matrix.data[pushes]
    is_level = (~is_binary & (rows > 0))[column] | ~model.integer[column]
    follows = per_row(matrix, np.logical_or, is_level & (matrix.data == -own[row]), False)
    is_logical = per_row(matrix, np.logical_and, np.abs(matrix.data) == 1, False)
    is_logical &= per_row(matrix, np.logical_and, is_binary[column] | pushes, False)
    side = np.where(np.isfinite(model.row_upper), model.row_upper, -model.row_lower)
    is_dear_low = (-model.cost if model.maximize else model.cost) < 0
    is_product = pushed_by(is_logical & (length > 2) & (side == length - 2)) == rows
    is_product |= is_dear_low & (rows > 1) & (pushed_by(is_logical & (length == 2)) == rows)
    tests = rows == 0, is_product, is_binary, degrees(model)[1] == 1, pushed_by(follows) > 0
    kinds = Rule.DECISION, Rule.PRODUCT, Rule.SWITCH, Rule.SLACK, Rule.EARLIEST
    return np.select(tests, kinds, Rule.EXTREME)
