"""Shows many members to be needed from one point, without a solver.

A point that breaks only one member of an infeasible set shows that the set needs it. If a change
of one column mends that member and breaks only one other, that is needed too, and so on. This is
recursive model rotation (Belov and Marques-Silva, 2011), for rows and bounds in place of clauses.
"""

import math
from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from mipblocks.common.arrays import Bools, Floats
from mipblocks.common.stopping import check_limits
from mipblocks.strategy.conflicts.members import Members, columns_in
from mipblocks.strategy.conflicts.tuning import CONFLICTS


class Rotation:
    """``x`` has passed the final check on the ``kept`` members, but for the ``broken`` one.

    A row is met where it is missed by no more than at ``x``, or than rounding explains.
    """

    def __init__(self, members: Members, kept: Bools, x: Floats, broken: int) -> None:
        self.members, self.kept, self.x, self.first = members, kept, x.copy(), broken
        model, self._rows = members.model, np.flatnonzero(kept[members.rows])
        self._by_column = model.matrix[self._rows].tocsc()
        activity, noise = model.matrix @ x, members.noise(x)
        self._activity = activity
        is_met = np.arange(model.n_rows) != broken
        self._least = np.minimum(model.row_lower, np.where(is_met, activity, np.inf)) - noise
        self._most = np.maximum(model.row_upper, np.where(is_met, activity, -np.inf)) + noise
        self._logic: defaultdict[int, list[int]] = defaultdict(list)
        for k in np.flatnonzero(kept[members.logic]).tolist():
            for j in set(columns_in(model.logic[k])):
                self._logic[j].append(k)

    def mark(self, needed: Bools) -> None:
        """A search in depth. Each level holds its change of the point until it is resumed."""
        seen, levels, revisits = {self.first}, [self._next_broken(self.first)], 0
        while levels:
            if (member := next(levels[-1], None)) is None:
                levels.pop()
            elif member not in seen and (not needed[member] or revisits < CONFLICTS.revisits):
                check_limits()
                revisits += int(needed[member])
                seen.add(member)
                needed[member] = True
                levels.append(self._next_broken(member))

    def _next_broken(self, member: int) -> Iterator[int]:
        matrix, x, activity = self._by_column, self.x, self._activity
        for j, value in self._repairs(member):
            entries = slice(*matrix.indptr[j : j + 2])
            rows, change = (
                self._rows[matrix.indices[entries]],
                matrix.data[entries] * (value - x[j]),
            )
            before = x[j], activity[rows]
            x[j], activity[rows] = value, before[1] + change
            noise = self.members.precision[j] * np.abs(change)
            is_off = activity[rows] < self._least[rows] - noise
            is_off |= activity[rows] > self._most[rows] + noise
            broken = rows[is_off].tolist()
            if len(broken) <= 1 and len(broken := [*broken, *self._others_broken(j)]) == 1:
                yield broken[0]
            x[j], activity[rows] = before

    def _others_broken(self, j: int) -> Iterator[int]:
        members, model, value = self.members, self.members.model, self.x[j]
        if value < model.lower[j] and self.kept[members.lower][j]:
            yield members.lower.start + j
        if value > model.upper[j] and self.kept[members.upper][j]:
            yield members.upper.start + j
        for k in self._logic.get(j, ()):
            if model.logic[k].violation(self.x):
                yield members.logic.start + k

    def _repairs(self, member: int) -> Iterator[tuple[int, float]]:
        """A column and its new value. Logic is mended by none."""
        members, model = self.members, self.members.model
        if member < model.n_rows:
            activity, entries = self._activity[member], slice(*model.matrix.indptr[member:][:2])
            gap = np.clip(activity, model.row_lower[member], model.row_upper[member]) - activity
            columns, steps = model.matrix.indices[entries], gap / model.matrix.data[entries]
            aims = list(zip(columns.tolist(), (self.x[columns] + steps).tolist(), strict=True))
        elif members.is_bound[member]:
            is_upper, j = divmod(member - members.lower.start, model.n_columns)
            aims = [(j, float((model.upper if is_upper else model.lower)[j]))]
        else:
            aims = []
        for j, aim in aims:
            if model.integer[j]:
                aim = float(math.ceil(aim) if aim > self.x[j] else math.floor(aim))
            if members.floor[j] <= aim <= members.ceiling[j] and aim != self.x[j]:
                yield j, aim
