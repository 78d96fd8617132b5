"""Holds a linear program by columns, with its basis."""

from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Bools, Floats, Ints, Sparse, ranges
from mipblocks.solve.native.kernels import allocating_entry, entry

BASIC, AT_LOWER, AT_UPPER = 0, 1, 2


class Entries(NamedTuple):
    """Sparse columns."""

    start: Ints
    rows: Ints
    values: Floats

    @staticmethod
    def of(matrix: Sparse) -> "Entries":
        columns = matrix.tocsc()
        return Entries(columns.indptr.astype(int), columns.indices.astype(int), columns.data)

    @staticmethod
    def units(rows: Ints, values: Floats) -> "Entries":
        return Entries(np.arange(len(rows) + 1), rows, values)

    def select(self, columns: Ints) -> "Entries":
        start, positions = ranges(self.start, columns)
        return Entries(start, self.rows[positions], self.values[positions])

    def times(self, duals: Floats, chosen: Ints | None = None) -> Floats:
        """The product of ``duals`` with each of the chosen columns, which are all by default."""
        return _products(self, np.arange(len(self.start) - 1) if chosen is None else chosen, duals)

    def combined(self, weights: Floats, n_rows: int, chosen: Ints | None = None) -> Floats:
        """Their weighted sum."""
        return _sum(self, np.arange(len(weights)) if chosen is None else chosen, weights, n_rows)

    def transposed(self, n_rows: int) -> "Entries":
        start = np.zeros(n_rows + 1, dtype=np.int64)
        other = Entries(start, np.empty_like(self.rows), np.empty_like(self.values))
        _transpose(self, other)
        return other


@allocating_entry
def _sum(entries: Entries, chosen: Ints, weights: Floats, n_rows: int) -> Floats:
    total = np.zeros(n_rows)
    for position in range(len(chosen)):
        j, weight = chosen[position], weights[position]
        if weight != 0:
            for k in range(np.uint64(entries.start[j]), np.uint64(entries.start[j + 1])):
                total[np.uint64(entries.rows[k])] += entries.values[k] * weight
    return total


@entry
def _transpose(entries: Entries, other: Entries) -> None:
    """A counting sort by row, into zeroed ``other``. Each row's entries keep their order."""
    for i in entries.rows:
        other.start[i] += 1
    for i in range(1, len(other.start)):
        other.start[i] += other.start[i - 1]
    for j in range(len(entries.start) - 2, -1, -1):
        for k in range(entries.start[j], entries.start[j + 1]):
            i = entries.rows[k]
            other.start[i] -= 1
            other.rows[other.start[i]], other.values[other.start[i]] = j, entries.values[k]


@allocating_entry
def _products(entries: Entries, chosen: Ints, duals: Floats) -> Floats:
    products = np.zeros(len(chosen))
    for position in range(len(chosen)):
        for k in range(entries.start[chosen[position]], entries.start[chosen[position] + 1]):
            products[position] += entries.values[k] * duals[entries.rows[k]]
    return products


class LpStatus(Enum):
    INFEASIBLE = auto()
    UNBOUNDED = auto()


@dataclass(frozen=True, eq=False)
class LpSolution:
    """An optimal solution. ``x`` and ``reduced`` are indexed like the program's columns."""

    objective: float
    x: Floats
    duals: Floats
    reduced: Floats


class LinearProgram:
    """Minimise ``cost @ x`` over bounds and ``A x = 0``.

    Column ``i < n_rows`` is the activity of row i, so a row's sides are that column's bounds.
    Costs, bounds and statuses may be changed in place. The statuses need not form a basis.
    """

    def __init__(self, row_lower: Floats, row_upper: Floats) -> None:
        self.n_rows = len(row_lower)
        self.cost = np.zeros(self.n_rows)
        self.lower = row_lower.copy()
        self.upper = row_upper.copy()
        self.status = np.full(self.n_rows, BASIC)
        self.entries = Entries.units(np.arange(self.n_rows), -np.ones(self.n_rows))

    def add_columns(self, cost: Floats, lower: Floats, upper: Floats, entries: Entries) -> None:
        start, rows, values = self.entries
        self.cost = np.concatenate([self.cost, cost])
        self.lower = np.concatenate([self.lower, lower])
        self.upper = np.concatenate([self.upper, upper])
        self.status = np.concatenate([self.status, np.full(len(cost), AT_LOWER)])
        self.entries = Entries(
            np.concatenate([start, start[-1] + entries.start[1:]]),
            np.concatenate([rows, entries.rows]),
            np.concatenate([values, entries.values]),
        )

    def keep_columns(self, keep: Bools) -> None:
        """Drop the other columns, none of which may be basic."""
        self.cost, self.status = self.cost[keep], self.status[keep]
        self.lower, self.upper = self.lower[keep], self.upper[keep]
        self.entries = self.entries.select(np.flatnonzero(keep))
