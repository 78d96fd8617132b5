"""Finds the border rows that count integer variables, or let at most one of them be set."""

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Sparse, per_row, row_of_entries
from mipblocks.reformulate import Reformulation


def choice_rows(problem: Reformulation) -> Sparse:
    """One row for each such set of block variables, with at most one variable from each block.

    Covering rows count when they need never be over-covered.
    """
    matrix, n_rows = problem.matrix, problem.matrix.shape[0]
    rows, variables, side = row_of_entries(matrix), matrix.indices, problem.implied_row_upper
    can_lower = np.bincount(rows, (matrix.data < 0) | (problem.lower[variables] < 0), n_rows) > 0
    binary = problem.integer & (problem.lower == 0) & (problem.upper == 1)
    member = binary[variables] & (variables < problem.n_block_variables) & ~can_lower[rows]
    member &= 2 * matrix.data > side[rows] + 1e-4 * np.maximum(matrix.data, 1)
    entries = np.flatnonzero(member)
    blocks = problem.block_of[variables[entries]]
    keys = rows[entries] * len(problem.blocks) + blocks
    entries = entries[np.unique(keys, return_index=True)[1]]
    choice = np.unique(rows[entries], return_inverse=True)[1]
    shape = int(choice.max(initial=-1)) + 1, problem.n_block_variables
    return sparse.csr_array((np.ones(len(entries)), (choice, variables[entries])), shape=shape)


def set_rows(problem: Reformulation) -> Bools:
    """The border rows that count integer variables: covering, packing or partitioning rows."""
    matrix = problem.matrix
    counts = problem.integer & (problem.lower >= 0)
    return per_row(matrix, np.logical_and, (matrix.data == 1) & counts[matrix.indices], False)
