"""Recognising blocks whose rows only say that 0-1 variables exclude each other."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools
from mipblocks.structure.integers import SLACK, BoundedIntegers

MOST_VERTICES = 2000
MOST_PAIRS = 100_000_000


class ConflictGraph(NamedTuple):
    """A square matrix that marks the variables which cannot both be 1.

    The ``switch``, like ``y`` in ``u + v <= y``, conflicts when it is 0 instead; -1 if none.
    """

    adjacent: Bools
    switch: int


def conflicts(rows: BoundedIntegers) -> ConflictGraph | None:
    """None unless each row is a clique, or a set of variables that only the switch excludes."""
    size = len(rows.lower)
    if size > MOST_VERTICES or rows.lower.min() < 0 or rows.upper.max() > 1:
        return None
    if rows.length @ rows.length > MOST_PAIRS:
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
    is_star = (switched + padded[first] > room) & (
        np.bincount(row, reach, len(room)) - switched <= room
    )
    if not (is_clique | is_star).all():
        return None
    clique = is_clique[row]
    cliques = sparse.csr_array(
        (np.ones(clique.sum(), np.bool_), (row[clique], variable[clique])), shape=(len(room), size)
    )
    adjacent = (cliques.T @ cliques).toarray(order="C")
    switch = int(switches[0]) if len(switches) else -1
    adjacent[switch, variable[~clique]] = adjacent[variable[~clique], switch] = True
    np.fill_diagonal(adjacent, False)
    return ConflictGraph(adjacent, switch)
