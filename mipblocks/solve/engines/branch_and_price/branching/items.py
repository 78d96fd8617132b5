"""Branches on whether an optional item is taken at all, by whichever block."""

from functools import partial

import numpy as np

from mipblocks.common.arrays import least_in_rows, per_row
from mipblocks.solve.engines.branch_and_price.branching.split import Split
from mipblocks.solve.engines.branch_and_price.branching.tuning import RULES
from mipblocks.solve.master.node import none_or_some
from mipblocks.solve.master.relaxation import Relaxation
from mipblocks.solve.search.solutions import fractional
from mipblocks.solve.search.state import Search


class OptionalItems:
    """On the packing rows whose variables earn the same. Barring one of those from its block would
    only move the item to another, where the blocks are so roomy that their hulls gain no bound."""

    def __init__(self, search: Search) -> None:
        self._search, problem = search, search.problem
        matrix, cost = problem.matrix, problem.cost[problem.matrix.indices]
        is_counted = (matrix.data == 1) & (problem.integer & (problem.lower == 0))[matrix.indices]
        is_item = per_row(matrix, np.logical_and, is_counted & (cost < 0), False)
        is_item &= least_in_rows(matrix, cost) == -least_in_rows(matrix, -cost)
        self._items = matrix[is_item & (problem.row_upper == 1) & (problem.row_lower < 1)]

    def __call__(self, relaxation: Relaxation) -> list[Split]:
        if not self._search.gains_nothing:
            return []
        taken, splits = self._items @ relaxation.z, []
        for k in np.flatnonzero(fractional(taken, RULES.least_share)).tolist():
            children = partial(none_or_some, self._items[[k]].indices.astype(np.int64))
            splits.append(Split(("taken", k), float(taken[k]), children))
        return splits
