"""Reads the tasks, the order of the stations and the precedences from a reformulation."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import shortest_path

from mipblocks.common.arrays import (
    Bools,
    Floats,
    FloatTable,
    Ints,
    IntTable,
    Sparse,
    per_row,
    row_of_entries,
)
from mipblocks.common.stopping import check_limits
from mipblocks.model.tolerances import FEASIBILITY
from mipblocks.reformulate import Reformulation
from mipblocks.solve.lp.dual_bound import best_values
from mipblocks.solve.master.tuning import STATIONS
from mipblocks.structure.skeleton.tasks import NONE, tasks_in


@dataclass(frozen=True, eq=False)
class Line:
    """Task j takes exactly one station s, by the 0-1 variable ``option[j, s]``.

    It then has the load ``weight[j, s]`` in that station's row, which reads
    ``loads + others[s] @ z <= side[s]``. It comes at least ``lag[j, i]`` stations after task i.
    `NONE` stands for no option and no lag. The model implies all this, and may have any other rows.
    """

    option: IntTable
    weight: FloatTable
    others: Sparse
    side: Floats
    lag: IntTable

    @cached_property
    def least_weight(self) -> Floats:
        least: Floats = np.where(self.option == NONE, np.inf, self.weight).min(axis=1)
        return least

    def allowed(self, upper: Floats) -> Bools:
        """For each task and station."""
        return np.asarray((self.option != NONE) & (upper[self.option] > 0.5))

    def room(self, lower: Floats, upper: Floats) -> Floats:
        """The most that each station can hold, with what the final check would forgive."""
        others, rows = self.others, row_of_entries(self.others)
        terms = others.data * best_values(others.data, lower[others.indices], upper[others.indices])
        size = np.abs(self.side) + np.bincount(rows, np.abs(terms), len(self.side)) + 1
        room = self.side - np.bincount(rows, terms, len(self.side)) + 2 * FEASIBILITY * size
        return np.asarray(room)


def line_in(problem: Reformulation) -> Line | None:
    """None unless some border rows order tasks. The master's variables count as one more block."""
    if problem.fleets or len(problem.blocks) < 2:
        return None
    task, ties, sides = _ties(problem)
    if not len(sides):
        return None
    block = np.append(problem.block_of, np.full(len(problem.master_columns), len(problem.blocks)))
    # Modellers write a task's place as the sum of its options, each times its station's number.
    # That is only a guess at the order: each precedence is proved under it.
    number = np.zeros(len(problem.blocks) + 1)
    np.maximum.at(number, block[ties.indices], np.abs(ties.data))
    options = np.flatnonzero(task != NONE)
    blocks = np.unique(block[options])
    blocks = blocks[np.argsort(number[blocks], kind="stable")]
    if max(task.max() + 1, len(blocks)) > STATIONS.most_tasks:
        return None
    station = np.zeros(len(number), np.int64)
    station[blocks] = np.arange(len(blocks))
    option = np.full((task.max() + 1, len(blocks)), NONE)
    option[task[options], station[block[options]]] = options
    if np.count_nonzero(option != NONE) < len(options):
        return None
    lag = _lags(ties, sides, task, option)
    if lag.max() == NONE:
        return None
    loads, side = _load_rows(problem, blocks, task != NONE)
    weight = np.where(option == NONE, 0.0, loads.sum(axis=0)[option])
    others = sparse.csr_array(loads * (task == NONE))
    others.eliminate_zeros()
    return Line(option, weight, others, side, lag)


def _ties(problem: Reformulation) -> tuple[Ints, Sparse, Floats]:
    """The task of each variable, and each side of the ties between tasks as ``row <= side``."""
    matrix, lower, upper = problem.matrix, problem.row_lower, problem.row_upper
    binary = problem.integer & problem.single & (problem.lower == 0) & (problem.upper == 1)
    task, is_tie = tasks_in(matrix, lower, upper, binary)
    above, below = is_tie & (upper < np.inf), is_tie & (lower > -np.inf)
    ties = sparse.vstack([matrix[above], -matrix[below]], format="csr")
    return task, ties, np.append(upper[above], -lower[below])


def _lags(ties: Sparse, sides: Floats, task: Ints, option: IntTable) -> IntTable:
    """From the pairs of stations that each tie allows. Longer chains get a lag of 0."""
    lag, values = np.full((len(option), len(option)), NONE), np.zeros(len(task))
    for row, side in enumerate(sides.tolist()):
        check_limits()
        entries = slice(*ties.indptr[row : row + 2])
        variables = ties.indices[entries]
        values[variables] = ties.data[entries]
        i, j = task[variables].min(), task[variables].max()
        at_i, at_j = np.flatnonzero(option[i] != NONE), np.flatnonzero(option[j] != NONE)
        of_i, of_j = values[option[i, at_i], None], values[option[j, at_j]]
        forgiven = 2 * FEASIBILITY * (1 + abs(side) + np.abs(of_i) + np.abs(of_j))
        distances = (at_j - at_i[:, None])[of_i + of_j <= side + forgiven]
        if len(distances):
            lag[j, i], lag[i, j] = max(lag[j, i], distances.min()), max(lag[i, j], -distances.max())
        values[variables] = 0.0
    follows = np.isfinite(shortest_path(sparse.csr_array(lag != NONE), unweighted=True))
    np.fill_diagonal(follows, False)
    return np.where(follows, np.maximum(lag, 0), NONE)


def _load_rows(problem: Reformulation, blocks: Ints, is_option: Bools) -> tuple[Sparse, Floats]:
    """Of each block's rows that no option relieves, the one whose options weigh most."""
    rows, side = [], np.full(len(blocks), np.inf)
    for s, b in enumerate(blocks.tolist()):
        check_limits()
        row = np.zeros(len(is_option))
        if b < len(problem.blocks):
            block, own = problem.blocks[b], problem.variables(b)
            matrix = sparse.vstack([block.matrix, -block.matrix], format="csr")
            sides = np.append(block.row_upper, -block.row_lower)
            loads = matrix[:, np.flatnonzero(is_option[own])]
            is_load = per_row(loads, np.logical_and, loads.data >= 0, False) & (sides < np.inf)
            if is_load.any():
                best = int(np.argmax(loads.sum(axis=1) * is_load))
                row[own], side[s] = matrix[[best]].toarray()[0], sides[best]
        rows.append(sparse.csr_array(row[None]))
    return sparse.vstack(rows, format="csr"), side
