"""Finds rounded capacity cuts, which make routes enter a set as often as its load needs."""

import math

import numpy as np

from mipblocks.common.arrays import Bools, Floats, FloatTable, Ints, IntTable, row_of_entries
from mipblocks.reformulate import Reformulation
from mipblocks.solve.cuts.tuning import CUTS
from mipblocks.solve.master.node import Row
from mipblocks.solve.native.kernels import entry


class CapacityCuts:
    """On the customers that must be served. A column that stands in for a visit counts as an entry,
    since leaving a customer out saves at most one vehicle."""

    def __init__(self, problem: Reformulation) -> None:
        load = np.full(len(problem.row_lower) + 1, np.inf)
        for fleet in problem.fleets:
            np.minimum.at(load, fleet.customer, fleet.load)
        rows = np.flatnonzero(
            np.isfinite(load[:-1]) & (problem.row_lower == 1) & _is_whole(problem)
        )
        rows = rows[: len(rows) * (len(rows) <= CUTS.most_customers and load[rows].sum() > 1)]
        number = np.full(len(load), len(rows))
        number[rows] = np.arange(len(rows))
        self._load, (self._tail, self._head) = load[rows], (number[end] for end in problem.ends)
        self._stand_ins = problem.matrix[rows][:, problem.n_block_variables :]
        self.work = 100 + len(rows) ** 3 / 500 if len(rows) else 0.0

    def separate(self, z: Floats, limit: int) -> list[Row]:
        count, arcs = len(self._load), len(self._tail)
        if not count:
            return []
        sums = np.bincount(self._tail * (count + 1) + self._head, z[:arcs], (count + 1) ** 2)
        flow = np.asarray(sums, dtype=np.float64).reshape(count + 1, count + 1)[:-1, :-1]
        order, violation = np.empty((count, count), np.int64), np.empty((count, count))
        _grow(flow + flow.T, self._load, order, violation, np.empty(count))
        violated = np.flatnonzero(violation > CUTS.capacity_violation)
        sets = np.zeros((0, count + 1), dtype=bool)
        for k in violated[np.argsort(-violation.ravel()[violated], kind="stable")][: 10 * limit]:
            inside = np.bincount(order[k // count, : k % count + 1], minlength=count + 1) > 0
            overlap = (sets & inside).sum(axis=1) / (sets | inside).sum(axis=1)
            if len(sets) < limit and overlap.max(initial=0) < CUTS.most_overlap:
                sets = np.vstack([sets, inside])
        return [self._cut(inside) for inside in sets]

    def entered_by(self, variables: Ints) -> Row:
        """The cut on the customers that the arcs among these variables lead to."""
        heads = self._head[variables[variables < len(self._head)]]
        return self._cut(np.isin(np.arange(len(self._load) + 1), heads[heads < len(self._load)]))

    def _cut(self, inside: Bools) -> Row:
        terms = np.append(inside[self._head] & ~inside[self._tail], inside[:-1] @ self._stand_ins)
        variables = np.flatnonzero(terms)
        vehicles = math.ceil(self._load @ inside[:-1] - 1e-9)
        return Row(variables, terms[variables].astype(np.float64), vehicles, math.inf)


def _is_whole(problem: Reformulation) -> Bools:
    """The rows that are the customer of all their nodes. A node in several rows has only one."""
    matrix, (tail, head) = problem.matrix[:, : problem.n_block_variables], problem.ends
    row, arc = row_of_entries(matrix), matrix.indices
    return ~np.isin(np.arange(matrix.shape[0]), row[(tail[arc] != row) & (head[arc] != row)])


@entry
def _grow(
    flow: FloatTable, load: Floats, order: IntTable, violation: FloatTable, pull: Floats
) -> None:
    """From each customer, add the one with most flow to the set (Augerat and others, 1998).

    ``pull`` is each other customer's flow to the set, and a set is entered as often as it has
    customers, less the flow within it.
    """
    for seed in range(len(load)):
        for other in range(len(load)):
            pull[other] = 0.0
        chosen, entries, total = seed, 0.0, 0.0
        for size in range(len(load)):
            entries, total = entries + 1 - pull[chosen], total + load[chosen]
            order[seed, size], violation[seed, size] = chosen, math.ceil(total - 1e-9) - entries
            pull[chosen], last, best = -math.inf, chosen, -math.inf
            for other in range(len(load)):
                pull[other] += flow[last, other]
                if pull[other] + 0.1 * load[other] > best:
                    chosen, best = other, pull[other] + 0.1 * load[other]
