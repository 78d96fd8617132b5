"""Recognises blocks whose rows only say that 0-1 variables exclude each other."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools
from mipblocks.model import Block
from mipblocks.structure.integers import SLACK, BoundedIntegers, bounded_integers
from mipblocks.structure.tuning import BLOCKS, STABLE_SET_WORK


@dataclass(frozen=True, eq=False)
class StableSet:
    """Each row is a clique, or else a set of variables that only the switch excludes.

    The ``switch``, like ``y`` in ``u + v <= y``, excludes when it is 0 instead of 1; -1 if none.
    """

    rows: BoundedIntegers
    is_clique: Bools
    switch: int

    noun = "stable set"
    is_combinatorial = is_surely_fast = True

    @property
    def work(self) -> float:
        return STABLE_SET_WORK.of(len(self.rows.lower))

    def adjacency(self) -> Bools:
        """A square matrix that marks the variables which exclude each other."""
        rows, free = self.rows, self.rows.reach > 0
        row, variable = rows.row[free], rows.variable[free]
        clique, shape = self.is_clique[row], (len(rows.side), len(rows.lower))
        entries = np.ones(clique.sum(), np.bool_), (row[clique], variable[clique])
        cliques = sparse.csr_array(entries, shape=shape)
        adjacent: Bools = (cliques.T @ cliques).toarray(order="C")
        adjacent[self.switch, variable[~clique]] = adjacent[variable[~clique], self.switch] = True
        np.fill_diagonal(adjacent, False)
        return adjacent


def stable_set(block: Block) -> StableSet | None:
    if (rows := bounded_integers(block)) is None:
        return None
    size = len(rows.lower)
    if size > BLOCKS.most_vertices or rows.lower.min() < 0 or rows.upper.max() > 1:
        return None
    if rows.length @ rows.length > BLOCKS.most_pairs:
        return None
    free = rows.reach > 0
    row, variable, reach = rows.row[free], rows.variable[free], rows.reach[free]
    falling = rows.coefficient[free] < 0
    switches = np.unique(variable[falling])
    room = rows.room + SLACK
    if len(switches) > 1 or np.isin(variable[~falling], switches).any():
        return None
    if (reach > room[row]).any():
        return None
    # Entries are sorted by row and then by reach, so the two smallest of a row come first.
    order = np.lexsort((reach, row))
    count = np.bincount(row, minlength=len(room))
    first = np.cumsum(count) - count
    padded = np.append(reach[order], [np.inf, np.inf])
    is_clique = (count < 2) | (padded[first] + padded[first + 1] > room)
    switched = np.bincount(row, reach * falling, len(room))
    is_star = switched + padded[first] > room
    is_star &= np.bincount(row, reach, len(room)) - switched <= room
    if not (is_clique | is_star).all():
        return None
    return StableSet(rows, is_clique, int(switches[0]) if len(switches) else -1)
