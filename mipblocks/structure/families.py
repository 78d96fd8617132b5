"""Sorts rows and columns into a few families, by their surroundings."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from mipblocks.common.arrays import Ints, per_row
from mipblocks.common.caching import remembered
from mipblocks.common.stopping import check_limits
from mipblocks.model import Model
from mipblocks.model.colours import colour_of
from mipblocks.structure.row_kinds import binary_columns, unit_rows
from mipblocks.structure.tuning import FAMILIES

MOST_COLOURS = 31  # a set of signed colours then fits one word


def by_frequency(labels: NDArray[Any], most: int) -> Ints:
    """Number the classes from the largest, and let the rarest share the last of ``most`` numbers.

    >>> by_frequency(np.array([7, 5, 7, 9, 5, 7, 8]), 3).tolist()
    [0, 1, 0, 2, 1, 0, 2]
    """
    _, classes, sizes = np.unique(labels, return_inverse=True, return_counts=True)
    rank = np.argsort(np.argsort(-sizes, kind="stable"))
    return np.asarray(np.minimum(rank, most - 1)[classes])


@remembered
def refined(model: Model) -> list[tuple[Ints, Ints]]:
    """The classes of rows and of columns after each round of a coarse colour refinement.

    A row's next colour is the set of its columns' colours, each with its coefficient's sign, and
    likewise for columns. Counts and magnitudes are left out: they vary within a family such as
    "capacity of each period", and would soon give every row a colour of its own.
    """
    by_row, by_column = model.matrix, model.matrix.T.tocsr()
    lower, upper = model.row_lower, model.row_upper
    homogeneous = (lower == 0) | (upper == 0)
    kinds = colour_of(lower == upper, np.isinf(lower), unit_rows(model) & ~homogeneous)
    rows = by_frequency(kinds, MOST_COLOURS)
    columns: Ints = model.integer.astype(np.int64) + binary_columns(model)
    rounds: list[tuple[Ints, Ints]] = []
    for _ in range(FAMILIES.refinements):
        rows = _refine(rows, by_row, columns)
        columns = _refine(columns, by_column, rows)
        if rounds and np.array_equal(rows, rounds[-1][0]):
            break
        rounds.append((rows, columns))
    return rounds


@remembered
def coarse_families(model: Model) -> Ints:
    """Of the rows, after one round, which does not yet tell a first period from the others. A
    family is parted where its rows' lengths leap."""
    family, length = refined(model)[0][0], np.diff(model.matrix.indptr)
    base = length.max(initial=0) + 1
    pairs, place = np.unique(family * base + length, return_inverse=True)
    own, length = np.divmod(pairs, base)
    is_new = (own[1:] != own[:-1]) | (length[1:] > FAMILIES.leap * length[:-1])
    return np.asarray(np.append(0, is_new.cumsum())[place])


@remembered
def fine_families(model: Model) -> tuple[Ints, Ints]:
    """Of the rows and of the columns. One of the modeller's may be several of these, but seldom
    does one of these hold two of the modeller's."""
    columns = refined(model)[0][1]
    return _refine(coarse_families(model), model.matrix, columns, model.n_rows), columns


def _refine(own: Ints, matrix: Any, neighbours: Ints, most: int = MOST_COLOURS) -> Ints:
    check_limits()
    bits = (1 << 2 * neighbours)[matrix.indices] << (matrix.data < 0)
    sets = per_row(matrix, np.bitwise_or, bits, 0)
    return by_frequency(colour_of(own, sets >> 32, sets & 0xFFFFFFFF), most)
