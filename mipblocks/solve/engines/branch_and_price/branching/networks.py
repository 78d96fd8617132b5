"""Branches on paths: how many there are, who serves a customer, and what comes next to it."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from mipblocks.common.arrays import Bools, Floats, Ints, indicator_of
from mipblocks.reformulate import Reformulation
from mipblocks.solve.engines.branch_and_price.branching.split import Split
from mipblocks.solve.engines.branch_and_price.branching.tuning import RULES
from mipblocks.solve.master.column_pool import ColumnPool
from mipblocks.solve.master.node import Restriction, none_or_some, rows_around
from mipblocks.solve.master.relaxation import Relaxation
from mipblocks.solve.search.solutions import fractional


class OnNetworks:
    """An edge is taken in either direction, since a route and its reverse often cost the same."""

    def __init__(self, problem: Reformulation, pool: ColumnPool) -> None:
        self.problem, self.pool, (tail, head) = problem, pool, problem.ends
        is_edge = (tail >= 0) & (head >= 0)
        pairs = np.sort([tail[is_edge], head[is_edge]], axis=0)
        self._ends, number = np.unique(pairs, axis=1, return_inverse=True)
        edge = np.full(len(tail), -1)
        edge[is_edge] = number.ravel()
        self._edges = indicator_of(edge, self._ends.shape[1]).T.tocsr()
        departs = problem.by_arc(lambda fleet: fleet.network.departs, False)
        self._departures = [np.flatnonzero(departs)]
        if 1 < len(problem.fleets) <= RULES.counted_fleets:
            own = (departs & (problem.block_of == b) for b in range(len(problem.fleets)))
            self._departures += map(np.flatnonzero, own)
        self._visits = indicator_of(head, len(problem.row_lower)).T.tocsr()
        matrix = problem.matrix[:, : problem.n_block_variables]
        is_item = abs(problem.matrix - (problem.matrix > 0)).sum(axis=1) == 0
        is_item &= (problem.row_upper == 1) & ((problem.matrix != 0) @ (problem.lower < 0) == 0)
        is_item &= abs(matrix) @ ~problem.integer[: matrix.shape[1]] == 0  # shares may be split
        self._items = matrix[is_item]
        # Arcs come fleet by fleet, and in a schedule by their time.
        is_timed = bool(np.all(head < 0))
        self._place = np.arange(len(tail)) if is_timed else problem.block_of
        self._is_divisible = is_timed or len(problem.fleets) > 1

    def __call__(self, relaxation: Relaxation) -> list[Split]:
        z = relaxation.z[: self.problem.n_block_variables]
        finer = [*self._on_visits(z)] or [*self._divisions(z), *self._on_edges(z)]
        return [*self._fleet_sizes(z), *finer]

    def _fleet_sizes(self, z: Floats) -> Iterator[Split]:
        """Of all paths, and then of each fleet's."""
        for k, departures in enumerate(self._departures):
            if fractional(count := z[departures].sum(), RULES.least_fleet_share):
                below = math.floor(count)
                yield Split(("paths", k), count - below, partial(rows_around, departures, below))

    def _on_visits(self, z: Floats) -> Iterator[Split]:
        """Whether a customer who may be left out is visited at all."""
        visits = self._visits @ z
        for row in np.flatnonzero(
            fractional(visits, RULES.least_fleet_share) & (visits < 1)
        ).tolist():
            arcs = self._visits.indices[slice(*self._visits.indptr[row : row + 2])].astype(np.int64)
            yield Split(("visit", row), float(visits[row]), partial(none_or_some, arcs))

    def _divisions(self, z: Floats) -> Iterator[Split]:
        """An item goes to the earlier arcs of its row, or to the later ones."""
        items = self._items
        for item in np.flatnonzero(items @ fractional(z)).tolist() if self._is_divisible else ():
            arcs = items.indices[slice(*items.indptr[item : item + 2])].astype(np.int64)
            used = arcs[z[arcs] > RULES.least_share]
            places, before = self._place[used], z[used].cumsum() / z[used].sum()
            if len(steps := np.flatnonzero(np.diff(places))):
                k = steps[np.argmin(np.abs(before[steps] - 0.5))]
                is_early = self._place[arcs] <= (places[k] + places[k + 1]) // 2
                halves = partial(_either_without, arcs[is_early], arcs[~is_early])
                yield Split(("item", item), float(before[k]), halves)

    def _on_edges(self, z: Floats) -> Iterator[Split]:
        flow = self._edges @ z
        edges = np.flatnonzero(fractional(flow, RULES.least_share) & (flow < 1))
        edges = edges[np.argsort(np.abs(flow[edges] - 0.5), kind="stable")]
        for edge in edges[: RULES.edges].tolist():
            arcs = self._edges.indices[slice(*self._edges.indptr[edge : edge + 2])].astype(np.int64)
            barred = partial(self._parts_ends, edge, arcs)
            yield Split(("edge", edge), float(flow[edge]), partial(none_or_some, arcs), barred)

    def _parts_ends(self, edge: int, arcs: Ints, ids: Ints) -> Bools:
        """The columns that visit an end of the edge without it."""
        head, weight = self.problem.ends[1], np.zeros(len(self.problem.cost))
        weight[: len(head)] = (head == self._ends[0, edge]) | (head == self._ends[1, edge])
        weight[arcs] -= 2
        return self.pool.values(ids, weight) > 0


def _either_without(first: Ints, second: Ints) -> tuple[Restriction, Restriction]:
    return Restriction(at_most=(first, 0.0)), Restriction(at_most=(second, 0.0))
