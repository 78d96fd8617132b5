"""Says which columns are options or twins, and which column each row pushes or is guarded by."""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from mipblocks.common.arrays import (
    Bools,
    Floats,
    Ints,
    Sparse,
    per_row,
    row_of_entries,
    sum_in_rows,
)
from mipblocks.model import Model
from mipblocks.model.tolerances import FEASIBILITY
from mipblocks.simplify.bounds import extreme_terms
from mipblocks.solve.engines.local_search.moves.layout import NONE
from mipblocks.solve.engines.local_search.reading.visits import VisitGraph
from mipblocks.solve.engines.local_search.tuning import READING
from mipblocks.structure.row_kinds import binary_columns
from mipblocks.structure.skeleton.parts import choice_rows


def choices_of(model: Model, graph: VisitGraph) -> Ints:
    """Each column's, or `NONE`. A visit that is in none is one by itself."""
    matrix, place = model.matrix, np.arange(model.n_columns)
    may_be_option = binary_columns(model) & (place >= graph.first_visit)
    rows = choice_rows(model, per_row(matrix, np.logical_and, may_be_option[matrix.indices], False))
    choice, options = np.full(model.n_columns, NONE), matrix[rows]
    choice[options.indices] = row_of_entries(options)
    alone = np.flatnonzero(may_be_option & (choice == NONE) & (place < graph.end))
    choice[alone] = options.shape[0] + np.arange(len(alone))
    return choice


def twins_of(model: Model, graph: VisitGraph, choice: Ints) -> Ints:
    """Each column's successor in a circle of visits that equations make equal."""
    matrix, twin = model.matrix, np.arange(model.n_columns)
    is_visit = (twin >= graph.first_visit) & (twin < graph.end)
    is_pair = (np.diff(matrix.indptr) == 2) & (model.row_lower == 0) & (model.row_upper == 0)
    is_pair &= per_row(matrix, np.logical_and, is_visit[matrix.indices], False)
    pairs = matrix[is_pair & (sum_in_rows(matrix, matrix.data) == 0)].indices.reshape(-1, 2)
    if len(pairs):
        joined = sparse.csr_array((np.ones(len(pairs)), pairs.T), (len(twin),) * 2)
        label = connected_components(joined, directed=False)[1]
        order = np.lexsort((choice, label))
        is_repeated = (np.diff(label[order]) == 0) & (np.diff(choice[order]) == 0)
        order = order[~np.isin(label[order], label[order[1:][is_repeated]])]
        starts = np.flatnonzero(np.diff(label[order], prepend=-1))
        following = np.roll(order, -1)
        following[np.append(starts[1:], len(order)) - 1] = order[starts]
        twin[order] = following
    return twin


def pushing_entries(rows: Sparse, model: Model, is_skeleton: Bools) -> Ints:
    """In each upper limit, that of the column which gives way, or `NONE`.

    It is the only one that could, or else the only slack, or else the only one of its type.
    """
    column, degree = rows.indices, np.bincount(rows.indices, minlength=model.n_columns)
    rank = 1.0 + 3 * (degree == 1) + ~model.integer + (model.upper - model.lower > 1)
    rank = np.where((rows.data < 0) & ~is_skeleton[column], rank[column], 0.0)
    entries = _sole_best(rows, rank)
    # A binary that is also decided would go on holding itself up.
    pushes = np.append(column, NONE)[entries]
    is_decided = (
        np.bincount(
            column[(rank > 0) & (pushes[row_of_entries(rows)] != column)], minlength=len(degree)
        )
        > 0
    )
    is_stuck = is_decided & binary_columns(model) & columns_on_cycles(rows, pushes)
    return np.where(is_stuck[pushes], NONE, entries)


def guarding_entries(
    rows: Sparse, side: Floats, model: Model, graph: VisitGraph, is_option: Bools
) -> Ints:
    """In each upper limit, that of a binary without which it cannot bind, or `NONE`.

    A difference of two levels is taken to bind only along its arc, whatever their bounds are.
    """
    row, column, length = row_of_entries(rows), rows.indices, np.diff(rows.indptr)
    is_level = ~binary_columns(model)[column]
    rises, falls = (
        per_row(rows, np.logical_or, is_level & (sign * rows.data > 0), False) for sign in (1, -1)
    )
    is_arc, degree = column < len(graph.tail), np.bincount(column, minlength=model.n_columns)
    most = sum_in_rows(rows, extreme_terms(rows, model.lower, model.upper)[1])
    is_idle = (most - side)[row] - rows.data <= FEASIBILITY
    is_idle &= 2 * degree[column] < per_row(rows, np.maximum, degree[column], 0)[row]
    may_guard = (is_idle & (is_arc | is_option[column])) | (is_arc & (rises & falls)[row])
    may_guard &= (rows.data > 0) & (length <= READING.guarded_terms)[row]
    return _sole_best(rows, np.where(may_guard, rows.data * (1 + 1e-9 / (1 + column)), 0.0))


def columns_on_cycles(rows: Sparse, pushes: Ints) -> Bools:
    """Those that could hold themselves up, by way of the rows that they burden."""
    pushed = pushes[row_of_entries(rows)]
    burdens, count = (pushed != NONE) & (rows.data > 0), rows.shape[1]
    arcs = np.ones(burdens.sum()), (rows.indices[burdens], pushed[burdens])
    label = connected_components(sparse.csr_array(arcs, (count, count)), connection="strong")[1]
    return np.asarray(np.bincount(label)[label] > 1)


def _sole_best(rows: Sparse, rank: Floats) -> Ints:
    row = row_of_entries(rows)
    is_best = (rank > 0) & (rank == per_row(rows, np.maximum, rank, 0.0)[row])
    best = np.full(rows.shape[0], NONE)
    best[row[is_best]] = np.flatnonzero(is_best)
    return np.where(per_row(rows, np.add, is_best, 0) == 1, best, NONE)
