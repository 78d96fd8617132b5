"""The blocks of one row over bounded integers."""

import numpy as np

from mipblocks.common.arrays import Floats, Ints
from mipblocks.model import Block
from mipblocks.solve.pricing.compiled.counters import Counters
from mipblocks.solve.pricing.compiled.kernel import Found, Query
from mipblocks.solve.pricing.contract import Fallback, Fit, OracleKind
from mipblocks.solve.pricing.oracles.knapsack.branch_and_bound import TABLE_CELLS, ItemStack, search
from mipblocks.solve.pricing.oracles.knapsack.forcing import force
from mipblocks.solve.pricing.oracles.knapsack.items import Items, Knapsacks
from mipblocks.structure import Description, Knapsack


class KnapsackOracle(OracleKind):
    name = "knapsack"
    enumerates = gives_forcing_costs = bears_subset_rows = True

    def fit(self, block: Block, description: Description, fallback: Fallback) -> Fit | None:
        if not isinstance(description, Knapsack):
            return None
        return Fit(compiled=description, bounds=(description.lower, description.upper))

    def kernel(self, members: dict[int, Knapsack], first: Ints) -> "KnapsackKernel":
        return KnapsackKernel(members, first)


class KnapsackKernel:
    def __init__(self, members: dict[int, Knapsack], first: Ints) -> None:
        size, depth = first[-1], np.diff(first).max() + 1
        self._rows = rows = Knapsacks(
            np.array(list(members), np.int64),
            np.zeros(size),
            np.zeros(len(first)),
            np.ones(len(first), np.bool_),
        )
        for b, knapsack in members.items():
            rows.weight[first[b] : first[b + 1]] = knapsack.weight
            rows.capacity[b], rows.is_whole[b] = knapsack.capacity, knapsack.is_whole
        self._items = Items(np.empty(depth, np.int64), np.empty(depth), *np.empty((5, size)))
        self._stack = ItemStack(*np.empty((3, depth)))
        self._table = np.empty(TABLE_CELLS + 4 * depth)
        self._point = np.empty(size)

    def search(self, query: Query, counters: Counters, found: Found) -> None:
        search(query, counters, found, self._rows, self._items, self._stack, self._table)

    def force(
        self, query: Query, counters: Counters, above: Floats, below: Floats, meter: Ints
    ) -> None:
        force(
            query, counters, self._rows, self._items, self._table, self._point, above, below, meter
        )
