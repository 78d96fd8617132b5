"""Puts columns together, and takes them apart."""

from collections.abc import Sequence

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Floats, Ints, ranges
from mipblocks.solve.pricing.terms import Box, Columns

Valued = tuple[Columns, Floats]


def box_prices(columns: Columns, boxes: Sequence[tuple[Box, float]], size: int) -> Floats:
    """For each point over ``size`` variables, the summed prices of the boxes that hold it."""
    arrays, total = (columns.values, columns.variables, columns.start), np.zeros(len(columns.block))
    points = sparse.csr_array(arrays, shape=(len(total), size)).tocsc()
    for box, price in boxes:
        inside = columns.block == box.block
        for j, at_least, value in box.conditions:
            inside &= (points[:, [j]].toarray().ravel() >= value) == at_least
        total += price * inside
    return total


def from_dense(vectors: Sequence[tuple[int, bool, float, Floats]], first: Ints) -> Valued:
    """Columns from ``(block, is_ray, value, vector)``; ``first`` numbers the blocks' variables."""
    supports = [np.flatnonzero(x) for *_, x in vectors]
    both = list(zip(vectors, supports, strict=True))
    columns = Columns(
        np.cumsum([0, *map(len, supports)]),
        np.concatenate([np.empty(0, np.int64), *(first[v[0]] + j for v, j in both)]),
        np.concatenate([np.empty(0), *(v[3][j] for v, j in both)]),
        np.array([v[0] for v in vectors], np.int64),
        np.array([v[1] for v in vectors], np.bool_),
    )
    return columns, np.array([v[2] for v in vectors], np.float64)


def to_dense(columns: Columns, index: int, first: Ints) -> Floats:
    """One column, with its block's variables numbered from zero."""
    block, entries = columns.block[index], slice(columns.start[index], columns.start[index + 1])
    x = np.zeros(first[block + 1] - first[block])
    x[columns.variables[entries] - first[block]] = columns.values[entries]
    return x


def take(columns: Columns, chosen: Ints) -> Columns:
    start, entries = ranges(columns.start, chosen)
    terms = columns.variables[entries], columns.values[entries]
    return Columns(start, *terms, columns.block[chosen], columns.is_ray[chosen])


def merge(parts: Sequence[Valued]) -> Valued:
    """All the columns, grouped by block and otherwise in their order."""
    starts, *fields = zip(*(columns for columns, _ in parts), strict=True)
    start = np.append(0, np.cumsum(np.concatenate([np.diff(own) for own in starts])))
    joined = Columns(start, *map(np.concatenate, fields))
    order = np.argsort(joined.block, kind="stable")
    return take(joined, order), np.concatenate([values for _, values in parts])[order]
