"""The blocks of one row over bounded integers."""

import math

import numpy as np

from mipblocks.common.arrays import Floats, Ints
from mipblocks.common.stopping import checkpoint
from mipblocks.solve.pricing.counters import Counters
from mipblocks.solve.pricing.kernel import Found, Query
from mipblocks.solve.pricing.oracles.knapsack.branch_and_bound import TABLE_CELLS, Stack, search
from mipblocks.solve.pricing.oracles.knapsack.forcing import force
from mipblocks.solve.pricing.oracles.knapsack.items import Items, Knapsacks
from mipblocks.structure.integers import SLACK, BoundedIntegers, decimal_scale


class KnapsackKernel:
    def __init__(self, members: dict[int, BoundedIntegers], first: Ints) -> None:
        self.blocks = np.array(list(members), np.int64)
        size, depth = first[-1], np.diff(first).max() + 1
        self._rows = rows = Knapsacks(
            self.blocks, np.zeros(size), np.zeros(len(first)), np.ones(len(first), np.bool_)
        )
        for b, member in members.items():
            checkpoint()
            if len(member.side):
                weight, rows.capacity[b], rows.is_whole[b] = _normal_form(member)
                rows.weight[first[b] + member.variable] = weight
        self._items = Items(np.empty(depth, np.int64), np.empty(depth), *np.empty((5, size)))
        self._stack = Stack(*np.empty((3, depth)))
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


def _normal_form(rows: BoundedIntegers) -> tuple[Floats, float, bool]:
    """Weights and capacity in the smallest whole numbers, if there are any."""
    scale, side = decimal_scale(rows.coefficient), float(rows.side[0]) + SLACK
    if scale is None or np.abs(rows.coefficient).max(initial=0) * scale > 1e12:
        return rows.coefficient, side, False
    weight = np.rint(rows.coefficient * scale)
    unit = max(int(np.gcd.reduce(weight.astype(np.int64))), 1)
    return weight / unit, math.floor(side * scale / unit), True
