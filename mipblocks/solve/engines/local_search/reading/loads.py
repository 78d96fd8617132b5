"""Reads the commodities that flow along paths as one load, which grows from visit to visit."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Floats, Ints, Sparse, indicator_of, per_row, totals
from mipblocks.model import Model
from mipblocks.model.values import NO_COLUMN
from mipblocks.structure.routes.network import DEPOT
from mipblocks.structure.skeleton import PathSet


class PathLoads(NamedTuple):
    """A guide for the search, and no proof: the LP has the last word on the flows.

    ``amount`` is by node, and ``capacity`` by column.
    """

    amount: Floats
    capacity: Floats

    @property
    def has_level(self) -> Bools:
        return self.amount > 0

    def rows_on(
        self, source: Ints, tail: Ints, head: Ints
    ) -> tuple[Sparse, Floats, Floats, Floats]:
        """Upper limits on these arcs and then the nodes' loads, with the bounds of the loads."""
        amount, count = self.amount, len(self.amount) if self.has_level.any() else 0
        most = np.zeros(len(amount) + 1)
        for end in (tail, head):
            np.maximum.at(most, end, self.capacity[source])
        most = np.maximum(most[:-1], amount)
        arcs = np.flatnonzero((tail != DEPOT) & (head != DEPOT) & (count > 0))
        tail, head = tail[arcs], head[arcs]
        big = most[tail] + amount[head]
        steps = indicator_of(tail, count) - indicator_of(head, count)
        guards = sparse.diags_array(big) @ indicator_of(arcs, len(source))
        return sparse.hstack([guards, steps], "csr"), most[tail], amount[:count], most[:count]


def loads_of(model: Model, paths: PathSet) -> PathLoads:
    """What a node's balances leave there counts as the mean over the commodities."""
    count = int(max(paths.tail.max(), paths.head.max())) + 1
    if not paths.commodities:
        return PathLoads(np.zeros(count), np.zeros(model.n_columns))
    arc_of = np.full(model.n_columns + 1, NO_COLUMN)
    arc_of[paths.flows] = np.arange(len(paths.column))[:, None]
    rows = model.matrix[paths.flow_rows]
    is_flow, is_arc = arc_of[rows.indices] >= 0, np.isin(rows.indices, paths.column)
    flows = per_row(rows, np.add, is_flow, 0)
    unit = per_row(rows, np.maximum, np.abs(rows.data) * is_flow, 1.0)
    others = per_row(rows, np.maximum, np.abs(rows.data) * is_arc, 0.0)
    ends = indicator_of(paths.tail, count) + indicator_of(paths.head, count)
    met = (abs(rows).sign() @ indicator_of(arc_of[:-1], len(paths.column)) @ ends).tocoo()
    is_balance = (met.data == flows[met.row]) & (met.data > paths.commodities)
    sides = np.abs(np.nan_to_num(model.row_upper[paths.flow_rows], posinf=0.0))
    left = (np.maximum(sides, others) / unit)[met.row[is_balance]]
    amount = totals(met.col[is_balance], left, count) / paths.commodities
    capacity, is_limit = np.zeros(model.n_columns), flows <= paths.commodities
    limits = ((others / unit) * is_limit).repeat(np.diff(rows.indptr))
    np.maximum.at(capacity, rows.indices[is_arc], limits[is_arc])
    return PathLoads(amount, capacity)
