"""Holds a unimodular basis of a set-partitioning problem, and makes pivots that keep it so."""

from dataclasses import dataclass

import numpy as np

from mipblocks.common.arrays import Floats, Ints
from mipblocks.common.stopping import check_limits
from mipblocks.solve.engines.branch_and_price.heuristics.tuning import PIVOTS

LARGEST_ENTRY = 10**6  # of the inverse; keeps its products exact


@dataclass(frozen=True, eq=False)
class BasisColumn:
    """``members`` holds one pool id, several for a surrogate column, none for an artificial one."""

    members: tuple[int, ...]
    entries: Ints
    cost: float


class Basis:
    """Starts artificial. ``inverse`` is exact, since a unimodular matrix has an integer one.

    No pivot may return to a basis met since the solution last changed, so none can cycle.
    """

    def __init__(self, size: int, artificial_cost: float) -> None:
        self.matrix = np.eye(size, dtype=np.int64)
        self.inverse = np.eye(size, dtype=np.int64)
        self.values = np.ones(size, dtype=np.int64)
        self.costs = np.full(size, artificial_cost)
        self.members: list[tuple[int, ...]] = [()] * size
        self._names: list[object] = list(range(size))
        self._visited = {hash(frozenset(self._names))}

    @property
    def objective(self) -> float:
        return float(self.costs @ self.values)

    @property
    def duals(self) -> Floats:
        duals: Floats = self.costs @ self.inverse
        return duals

    def solution(self) -> Ints | None:
        """The pool ids in use, with surrogate columns taken apart; None while artificials are."""
        used = [self.members[row] for row in np.flatnonzero(self.values)]
        return np.concatenate(used).astype(np.int64) if all(used) else None

    def step(self, column: BasisColumn) -> bool:
        """Make a non-degenerate pivot on a one, to a neighbouring solution, if there is one."""
        updated = self._updated(column)
        if not np.isin(self.values - updated, (0, 1)).all():
            return False
        rows = np.flatnonzero(updated == 1)
        if not any(self._pivot(column, updated, row) for row in rows.tolist()):
            return False
        self._visited = {hash(frozenset(self._names))}
        return True

    def exchange(self, column: BasisColumn, random: np.random.Generator) -> bool:
        """Make a degenerate pivot on a one or a minus one, if there is one to a new basis."""
        updated = self._updated(column)
        rows = random.permutation(np.flatnonzero((np.abs(updated) == 1) & (self.values == 0)))
        for row in sorted(rows.tolist(), key=lambda row: len(self.members[row]) == 1):
            check_limits()
            names = hash(frozenset([*self._names[:row], column.members, *self._names[row + 1 :]]))
            if names not in self._visited and self._pivot(column, updated, row):
                self._visited.add(names)
                return True
        return False

    def move_to(self, solution: list[BasisColumn]) -> bool:
        """Reach any other solution in one pivot, on the sum of its nonbasic columns."""
        outside = [column for column in solution if column.members not in self.members]
        if len(outside) < 2:
            return not outside or self.step(outside[0])
        surrogate = BasisColumn(
            members=tuple(member for column in outside for member in column.members),
            entries=np.sum([column.entries for column in outside], axis=0),
            cost=sum(column.cost + PIVOTS.surrogate_penalty for column in outside),
        )
        return self.step(surrogate)

    def _updated(self, column: BasisColumn) -> Ints:
        updated: Ints = self.inverse[:, column.entries > 0].sum(axis=1)
        return updated

    def _pivot(self, column: BasisColumn, updated: Ints, row: int) -> bool:
        pivot_row, touched = self.inverse[row] * updated[row], np.flatnonzero(updated)
        changed = self.inverse[touched] - np.outer(updated[touched], pivot_row)
        if np.abs(changed).max() > LARGEST_ENTRY:
            return False
        entering = self.values[row]
        self.inverse[touched] = changed
        self.values -= entering * updated
        self.inverse[row], self.values[row] = pivot_row, entering
        self.matrix[:, row], self.costs[row] = column.entries, column.cost
        self.members[row] = self._names[row] = column.members
        return True
