"""Takes the blocks of one row over bounded integers, and lays them out for the kernels."""

from functools import partial

import numpy as np

from mipblocks.common.arrays import Ints
from mipblocks.model import Block
from mipblocks.solve.pricing.contract import Fallback, Fit, Kernel, OracleKind
from mipblocks.solve.pricing.oracles.knapsack.branch_and_bound import ItemStack, search
from mipblocks.solve.pricing.oracles.knapsack.forcing import force
from mipblocks.solve.pricing.oracles.knapsack.items import Items, Knapsacks
from mipblocks.solve.pricing.oracles.tuning import KNAPSACK
from mipblocks.structure import Description, Knapsack


class KnapsackOracle(OracleKind):
    name = "knapsack"
    enumerates = gives_forcing_costs = bears_subset_rows = True

    def fit(self, block: Block, description: Description, fallback: Fallback) -> Fit | None:
        if not isinstance(description, Knapsack):
            return None
        return Fit(compiled=description, bounds=(description.lower, description.upper))

    def kernel(self, members: dict[int, Knapsack], first: Ints) -> Kernel:
        size, depth = first[-1], np.diff(first).max() + 1
        rows = Knapsacks(
            np.array(list(members), np.int64),
            np.zeros(size),
            np.zeros(len(first)),
            np.ones(len(first), np.bool_),
        )
        for b, knapsack in members.items():
            rows.weight[first[b] : first[b + 1]] = knapsack.weight
            rows.capacity[b], rows.is_whole[b] = knapsack.capacity, knapsack.is_whole
        items = Items(np.empty(depth, np.int64), np.empty(depth), *np.empty((5, size)))
        stack, table = ItemStack(*np.empty((3, depth))), np.empty(KNAPSACK.table_cells + 4 * depth)
        return Kernel(
            partial(search, rows, items, stack, table),
            partial(force, rows, items, table, np.empty(size)),
        )
