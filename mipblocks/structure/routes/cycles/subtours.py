"""Proves that no solution has a cycle which avoids the depot."""

from collections.abc import Sequence

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from mipblocks.common.arrays import Bools, Ints, Sparse, indicator_of, row_of_entries
from mipblocks.model import Model
from mipblocks.structure.routes.arcs import Arcs
from mipblocks.structure.routes.implications import Resource
from mipblocks.structure.routes.network import DEPOT
from mipblocks.structure.routes.rows import counting_rows
from mipblocks.structure.routes.visits import Visits
from mipblocks.structure.tuning import PRODUCTS, ROUTES

LEAST_STEP = 1e-4  # less could be lost in the rows' tolerance
MOST_NODES = 20  # of a vehicle whose subsets are all written down


def strong_components(tail: Ints, head: Ints, size: int) -> Ints:
    graph = sparse.csr_array((np.ones(len(tail)), (tail, head)), shape=(size, size))
    return np.asarray(connected_components(graph, connection="strong")[1], dtype=np.int64)


def on_possible_cycles(arcs: Arcs, resources: Sequence[Resource]) -> Bools:
    """No cycle can hold an arc that uses a resource, if none of its other arcs gives any back."""
    suspect: Bools = arcs.is_inner & ~np.any([resource.is_dead for resource in resources], axis=0)
    while True:
        part = strong_components(arcs.tail[suspect], arcs.head[suspect], arcs.n_nodes + 1)
        suspect &= part[arcs.tail] == part[arcs.head]
        before = suspect.copy()
        for resource in resources:
            gives_back = np.bincount(part[arcs.tail], suspect & (resource.step < -1e-9)) > 0
            suspect &= gives_back[part[arcs.tail]] | (resource.step < LEAST_STEP)
        if not suspect.any() or np.array_equal(before, suspect):
            return suspect


class SubtourRows:
    """The rows of Dantzig, Fulkerson and Johnson (1954), on the arcs in a set or across its cut.

    Those that say no more than that the set is no cycle are ``needless`` beside paths.
    """

    def __init__(self, model: Model, arcs: Arcs, visits: Visits) -> None:
        self._arcs, self.needless = arcs, np.zeros(model.n_rows, dtype=bool)
        self._sets: list[list[Sparse]] = []
        is_small = arcs.n_nodes <= MOST_NODES * arcs.n_vehicles
        rows = np.flatnonzero(counting_rows(model) & (is_small | ~visits.counts) & ~arcs.conserving)
        part = model.matrix[rows][:, arcs.column]
        is_plain = np.diff(part.indptr) == np.diff(model.matrix.indptr)[rows]
        rows, part = rows[is_plain], part[is_plain]
        lower, upper = model.row_lower[rows], model.row_upper[rows]
        says_more = np.zeros(len(rows), dtype=bool)
        room = PRODUCTS.free_entries + ROUTES.arcs_per_term * part.nnz
        for vehicle in range(arcs.n_vehicles if len(rows) else 0):
            own = arcs.vehicle == vehicle
            mine = part[:, own]
            length, is_met = np.diff(mine.indptr), np.diff(mine.indptr) == 0
            tails, heads = (indicator_of(end[own], arcs.n_nodes) for end in (arcs.tail, arcs.head))
            nodes = 1.0 * (mine @ (tails + heads) > 0)
            size = np.diff(nodes.indptr)
            if (nodes @ (tails + heads).sum(axis=0)).sum() > room:
                self._sets, says_more[:] = [], True
                break
            inside = (nodes @ tails.T).multiply(nodes @ heads.T)
            is_inside = (abs(inside - mine).sum(axis=1) == 0) & (length > 0)
            self._sets.append([nodes[is_inside & (upper < size)]])
            is_met |= is_inside & (upper >= size - 1) & (lower <= 0)
            for near, far in ((tails, heads), (heads, tails)):
                nodes = 1.0 * (mine @ near > 0)
                across = nodes @ near.T - (nodes @ near.T).multiply(nodes @ far.T)
                is_cut = (abs(across - mine).sum(axis=1) == 0) & (length == np.diff(part.indptr))
                is_cut &= (lower >= 1) & (nodes @ (visits.most[: arcs.n_nodes] > 1) == 0)
                self._sets[-1].append(nodes[is_cut])
                is_met |= is_cut & (lower == 1) & np.isinf(upper)
            says_more |= ~is_met
        self.needless[rows[~says_more & ~visits.counts[rows]]] = True

    def forbid_all(self, suspect: Bools) -> bool:
        """Whether each set in which these arcs could form a cycle has its row."""
        arcs = self._arcs
        for vehicle in np.unique(arcs.vehicle[suspect]).tolist():
            own = suspect & (arcs.vehicle == vehicle)
            nodes = np.unique(arcs.tail[own])
            if len(nodes) > MOST_NODES or not self._sets:
                return False
            bit = np.full(arcs.n_nodes + 1, 1 << MOST_NODES)
            bit[nodes], bit[DEPOT] = 1 << np.arange(len(nodes)), 0
            subsets = np.arange(1, 1 << len(nodes))
            for near, far in ((arcs.tail[own], arcs.head[own]), (arcs.head[own], arcs.tail[own])):
                for node in nodes.tolist():
                    neighbours = np.bitwise_or.reduce(bit[far[near == node]])
                    subsets = subsets[(subsets & bit[node] == 0) | (subsets & neighbours > 0)]
            sets = sparse.vstack(self._sets[vehicle], format="csr")
            if not np.isin(subsets, np.bincount(row_of_entries(sets), bit[sets.indices])).all():
                return False
        return True
