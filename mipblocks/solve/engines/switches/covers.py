"""Derives knapsack rows from the border, which say that the open blocks must hold the demand."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Floats, Ints, least_in_rows
from mipblocks.reformulate import Reformulation

SAFETY = 1e-7  # of a demand, since solutions may miss its rows by a little


class Covers(NamedTuple):
    """The capacities of the open ``members[start[c]:start[c + 1]]`` add up to ``demand[c]``.

    Each block is in exactly one cover, if need be in one with no demand.
    """

    start: Ints
    members: Ints
    demand: Floats


def covers_of(problem: Reformulation, first: Ints, weight: Floats) -> Covers:
    """A demand row asks for so much of amounts that all have weight. Rows that draw on the same
    blocks add up, each at the least weight that a unit of it can take."""
    count = len(first) - 1
    block_of = np.repeat(np.arange(count), np.diff(first))
    groups: defaultdict[frozenset[int], list[tuple[Ints, Floats, float]]] = defaultdict(list)
    for sign, sides in ((1, problem.row_lower), (-1, -problem.row_upper)):
        supply = (sign * problem.matrix[sides > 0]).maximum(0).tocsr()
        supply.eliminate_zeros()
        has_weight = least_in_rows(supply, weight[supply.indices]) > 0
        for i in np.flatnonzero(has_weight & (np.diff(supply.indptr) > 0)).tolist():
            own = slice(*supply.indptr[i : i + 2])
            row = supply.indices[own], supply.data[own], float(sides[sides > 0][i])
            groups[frozenset(block_of[row[0]].tolist())].append(row)
    chosen: list[tuple[set[int], list[tuple[Ints, Floats, float]]]] = []
    for blocks in sorted(groups, key=lambda blocks: (-len(groups[blocks]), -len(blocks))):
        met = [cover for cover in chosen if cover[0] & blocks]
        if not met:
            chosen.append((set(blocks), groups[blocks]))
        elif len(met) == 1 and 2 * len(met[0][0] & blocks) > len(blocks):
            met[0][0].update(blocks)
            met[0][1].extend(groups[blocks])
    rest = set(range(count)).difference(*(blocks for blocks, _ in chosen))
    members = [sorted(blocks) for blocks in (*(blocks for blocks, _ in chosen), rest)]
    return Covers(
        np.cumsum([0, *map(len, members)]),
        np.concatenate(members).astype(np.int64),
        np.array([*(_demand(rows, weight) for _, rows in chosen), 0.0]),
    )


def _demand(rows: list[tuple[Ints, Floats, float]], weight: Floats) -> float:
    """An amount that serves several rows shares its weight out among them."""
    served = np.bincount(np.concatenate([columns for columns, _, _ in rows]))
    least = (side * (weight[columns] / served[columns] / a).min() for columns, a, side in rows)
    return (1 - SAFETY) * float(sum(least))
