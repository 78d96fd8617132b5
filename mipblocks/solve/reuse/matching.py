"""Finds a stock's blocks, variables and border rows in another reformulation.

A wrong match can only lose a column or a cut, as each is checked or derived afresh.
"""

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Floats, Ints, IntTable, Sparse, largest_in_rows, ranges
from mipblocks.common.stopping import check_limits
from mipblocks.reformulate import Reformulation
from mipblocks.simplify.steps import NEW
from mipblocks.solve.pricing.terms import Columns
from mipblocks.solve.reuse.tuning import REUSE
from mipblocks.solve.run.carryover import Inheritance

UNKNOWN = -2  # a column that the earlier model lacks, where `NEW` is one that a step has made


class Matching:
    """``block`` and ``variable`` give the stock's counterpart of each of the problem's, or -1.

    Several may have the same, as when blocks are no longer identical.
    """

    def __init__(self, inherited: Inheritance, problem: Reformulation, units: Floats) -> None:
        self.stock, self.problem = stock, _ = inherited.stock, problem
        known = np.where(inherited.earlier_column < 0, UNKNOWN, inherited.earlier_column)
        earlier = np.append(known, NEW)
        ours = [earlier[_distinct_copies(problem.sources(member))] for member in problem.members]
        theirs = [_distinct_copies(sources) for sources in stock.sources]
        start = np.cumsum([0, *(sources.shape[1] for sources in theirs)])
        self.block, self.variable = np.full(len(ours), -1), np.full(len(problem.cost), -1)
        for b, own, other, counterpart in _most_alike(ours, theirs):
            check_limits()
            places = _places(own, counterpart)
            self.block[b] = other
            self.variable[problem.variables(b)] = np.where(places < 0, -1, start[other] + places)
        places = _places(earlier[problem.sources(problem.master_columns)], stock.master_sources)
        self.variable[problem.n_block_variables :] = np.where(places < 0, -1, start[-1] + places)
        self._factor = np.append(stock.units, 0.0)[self.variable] / units

    def values(self, earlier: Floats) -> Floats:
        """A point in the stock's variables as one in the problem's."""
        return np.asarray(np.append(earlier, 0.0)[self.variable] * self._factor)

    def terms(self, variables: Ints, coefficients: Floats) -> Floats:
        """The coefficient of each of the problem's variables in one of the stock's rows."""
        dense = np.zeros(len(self.stock.units) + 1)
        dense[variables] = coefficients
        return np.asarray(dense[self.variable])

    def columns(self) -> Columns:
        """Each of the stock's for each counterpart of its block, less the variables now gone."""
        old, problem, width = self.stock.columns, self.problem, len(self.stock.units)
        order = np.argsort(self.block, kind="stable")
        first = np.searchsorted(self.block[order], np.arange(len(self.stock.sources) + 1))
        start, heirs = ranges(first, old.block)
        chosen, block = np.arange(len(old.block)).repeat(np.diff(start)), order[heirs]
        chosen, block = chosen[: REUSE.most_columns], block[: REUSE.most_columns]
        start, entries = ranges(old.start, chosen)
        column = np.arange(len(chosen)).repeat(np.diff(start))
        own = self.variable[: problem.n_block_variables]
        keys = np.where(own < 0, -1, problem.block_of * width + own)
        variables = _positions(block[column] * width + old.variables[entries], keys)
        column, entries, variables = (part[variables >= 0] for part in (column, entries, variables))
        values = old.values[entries] * self._factor[variables]
        order = np.lexsort([variables, column])
        start = np.searchsorted(column, np.arange(len(chosen) + 1))
        return Columns(start, variables[order], values[order], block, np.zeros(len(block), bool))

    def border_duals(self) -> Floats:
        """Two rows are taken for the same if they have the same of the variables that both know.

        That needs no names, which the rows of routes and of linking columns lack.
        """
        old, new, width = self.stock.border, self.problem.matrix, len(self.stock.units)
        shared = np.flatnonzero(self.variable >= 0)
        entries = np.ones(len(shared)), (shared, self.variable[shared])
        to_old = sparse.csr_array(entries, shape=(len(self.variable), width))
        codes = np.random.default_rng(0).integers(1, 2**40, width) * (to_old.sum(axis=0) > 0)
        ours, theirs = ((rows != 0) @ codes for rows in (abs(new) @ to_old, old))
        places = np.where(ours == 0, -1, _places(ours, theirs))
        old_size, new_size = (largest_in_rows(rows, np.abs(rows.data)) for rows in (old, new))
        worth = np.append(self.stock.duals[: len(old_size)] * old_size, 0.0)[places]
        return np.asarray(worth / np.where(new_size > 0, new_size, 1.0) / self.problem.unit)


def _distinct_copies(sources: IntTable) -> IntTable:
    """Routes without a vehicle index all have the same columns."""
    return sources[:1] if np.array_equal(sources[0], sources[-1]) else sources


def _most_alike(ours: list[IntTable], theirs: list[IntTable]) -> list[tuple[int, Ints, int, Ints]]:
    """Each of our blocks with one of its copies, and theirs with the copy that shares most."""
    if not ours or not theirs:
        return []
    width = 1 + max(int(table.max(initial=0)) for table in (*ours, *theirs))
    own, other = _incidence(ours, width), _incidence(theirs, width)
    is_telling = np.bincount(other.indices, minlength=width) <= REUSE.telling_copies
    shared = (own[:, is_telling] @ other[:, is_telling].T).tocoo()
    copies = [[(b, copy) for b, one in enumerate(side) for copy in one] for side in (ours, theirs)]
    rising = np.lexsort([-shared.row, shared.data])
    pairs = zip(shared.row[rising].tolist(), shared.col[rising].tolist(), strict=True)
    return list({copies[0][i][0]: (*copies[0][i], *copies[1][k]) for i, k in pairs}.values())


def _incidence(tables: list[IntTable], width: int) -> Sparse:
    """Of copies and columns."""
    lengths = np.concatenate([np.full(len(table), table.shape[1]) for table in tables])
    copy, column = np.arange(len(lengths)).repeat(lengths), np.concatenate(tables, axis=None)
    entries = np.ones(np.count_nonzero(column >= 0)), (copy[column >= 0], column[column >= 0])
    return sparse.csr_array(entries, shape=(len(lengths), width))


def _places(ours: Ints, theirs: Ints) -> Ints:
    """Of our labels among theirs, or -1. Those that repeat are paired in their order.

    >>> _places(np.array([7, 3, 7, 5]), np.array([3, 7, 7])).tolist()
    [1, 0, 2, -1]
    """
    own, other = np.argsort(ours, kind="stable"), np.argsort(theirs, kind="stable")
    rank = np.arange(len(ours)) - np.searchsorted(ours[own], ours[own])
    at = np.searchsorted(theirs[other], ours[own]) + rank
    is_there = at < np.searchsorted(theirs[other], ours[own], "right")
    places = np.full(len(ours), -1)
    places[own[is_there]] = other[at[is_there]]
    return places


def _positions(wanted: Ints, keys: Ints) -> Ints:
    """Of each among the keys, or -1."""
    order = np.append(np.argsort(keys), -1)
    found = order[np.searchsorted(keys[order[:-1]], wanted)]
    return np.where(np.append(keys, -1)[found] == wanted, found, -1)
