"""Lays out a master's rows: convexity rows, the border, then branching rows and cuts."""

from functools import cached_property

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Floats, Ints, IntTable, Sparse
from mipblocks.model.tolerances import LEEWAY
from mipblocks.reformulate import Reformulation
from mipblocks.solve.lp.dual_bound import FAR, OpenColumns, dual_range
from mipblocks.solve.lp.program import Entries
from mipblocks.solve.master.node import Row, WarmStart
from mipblocks.solve.native.kernels import allocating_entry
from mipblocks.solve.pricing.terms import Columns, Prices, Subsets


class MasterRows:
    """Turns columns into LP entries, and duals into prices.

    Of the border it has the rows ``border``, or all if that is None. ``kept`` indexes them.
    """

    def __init__(
        self, problem: Reformulation, extra: tuple[Row, ...], border: Ints | None = None
    ) -> None:
        self.problem, self.extra, self.border = problem, extra, border
        self.kept = kept = slice(None) if border is None else border
        self._matrix = matrix = problem.matrix if border is None else problem.matrix[border]
        copies = problem.copies
        self.first_extra = first = len(copies) + matrix.shape[0]
        self.lower = np.concatenate([copies, problem.row_lower[kept], [row.lower for row in extra]])
        self.upper = np.concatenate([copies, problem.row_upper[kept], [row.upper for row in extra]])
        self._boxes = [(i, row.box) for i, row in enumerate(extra, first) if row.box]
        subsets = {i: row for i, row in enumerate(extra, first) if row.divisor}
        self.subset_rows = np.fromiter(subsets, dtype=np.int64)
        self._subsets = _stacked(list(subsets.values())) if subsets else None
        self._divisor = np.append(np.zeros(first), [row.divisor for row in extra])
        self._linear = (self._divisor == 0).astype(float)

        lengths = [len(row.variables) for row in extra]
        start = np.concatenate([[0], 0 * copies, np.diff(matrix.indptr), lengths]).cumsum()
        variables = np.concatenate([matrix.indices, *(row.variables for row in extra)])
        values = np.concatenate([matrix.data, *(row.coefficients for row in extra)])
        self.by_row = Entries(start.astype(np.int64), variables.astype(np.int64), values)
        self.by_variable = self.by_row.transposed(len(problem.cost))
        conditions = [(i, box.block, *term) for i, box in self._boxes for term in box.conditions]
        self._conditions = np.array(conditions, dtype=np.int64).reshape(-1, 5)

    def __len__(self) -> int:
        return len(self.lower)

    @cached_property
    def scale(self) -> Floats:
        """A typical coefficient of each row, by which its dual is measured."""
        count = np.diff(self.by_row.start)
        total = np.bincount(self.by_variable.rows, np.abs(self.by_variable.values), len(self))
        return np.where(count * self._linear > 0, total / np.maximum(count, 1), 1.0)

    @cached_property
    def leeway(self) -> Floats:
        """By how much the final check lets each row be missed. Those over integers hold theirs."""
        problem = self.problem
        is_mixed = abs(self._matrix) @ ~problem.integer > 0
        return np.pad(LEEWAY * is_mixed, (len(problem.blocks), len(self.extra)))

    @cached_property
    def master_entries(self) -> Entries:
        problem = self.problem
        return self.by_variable.select(np.arange(problem.n_block_variables, len(problem.cost)))

    @cached_property
    def dual_range(self) -> tuple[Floats, Floats]:
        """The signs that the duals may take. Convexity rows are not relaxed, so theirs is 0."""
        least, most = dual_range(self.lower, self.upper)
        least[: len(self.problem.blocks)] = most[: len(self.problem.blocks)] = 0
        return least, most

    @cached_property
    def far_columns(self) -> OpenColumns | None:
        return self._far(0)

    @cached_property
    def far_master_columns(self) -> OpenColumns | None:
        """A block's own rows may bound its variables, but nothing bounds these."""
        return self._far(self.problem.n_block_variables)

    def _far(self, first: int) -> OpenColumns | None:
        lower, upper = self.problem.lower.copy(), self.problem.upper.copy()
        lower[:first] = upper[:first] = 0.0
        if max(-lower.min(initial=0), upper.max(initial=0)) <= FAR:
            return None
        start, rows, values = self.by_variable
        linear = Entries(start, rows, values * self._linear[rows])
        return OpenColumns(self.matrix(linear), lower, upper)

    def entries(self, columns: Columns, ids: Ints) -> Entries:
        return Entries(*_entries(columns, ids, self.by_variable, self._divisor, self._conditions))

    def matrix(self, entries: Entries) -> Sparse:
        """Entries in these rows as a CSC matrix."""
        start, rows, values = entries
        return sparse.csc_array((values, rows, start), shape=(len(self), len(start) - 1))

    def reduced_costs(self, cost: Floats, duals: Floats) -> Floats:
        """The variables' costs less the duals of the linear rows."""
        return cost - self.by_row.combined(duals * self._linear, len(cost))

    def prices(self, reduced_costs: Floats, duals: Floats) -> Prices:
        penalties = -duals[self.subset_rows]
        return Prices(
            reduced_costs[: self.problem.n_block_variables],
            self._subsets if penalties.any() else None,
            penalties if penalties.any() else None,
            tuple((box, -float(duals[i])) for i, box in self._boxes if duals[i]),
        )

    def positions_in(self, warm: WarmStart) -> Ints:
        """Where each row stands in the warm start's master; -1 where it is new."""
        n_blocks, first_extra = len(self.problem.blocks), len(warm.duals) - len(warm.rows)
        border = np.full(len(self.problem.row_lower), -1)
        border[slice(None) if warm.border is None else warm.border] = np.arange(
            n_blocks, first_extra
        )
        position = {row: i for i, row in enumerate(warm.rows, first_extra)}
        extra = np.array([position.get(row, -1) for row in self.extra], dtype=np.int64)
        return np.concatenate([np.arange(n_blocks), border[self.kept], extra])

    def in_whole_border(self, duals: Floats) -> Floats:
        """The same duals for a master with all of the border."""
        n_blocks, border = len(self.problem.blocks), np.zeros(len(self.problem.row_lower))
        border[self.kept] = duals[n_blocks : self.first_extra]
        return np.concatenate([duals[:n_blocks], border, duals[self.first_extra :]])


def _stacked(rows: list[Row]) -> Subsets:
    return Subsets(
        start=np.cumsum([0] + [len(row.variables) for row in rows]),
        variables=np.concatenate([row.variables for row in rows]),
        weights=np.concatenate([row.coefficients for row in rows]).astype(np.int64),
        divisor=np.array([row.divisor for row in rows]),
    )


@allocating_entry
def _entries(
    columns: Columns, ids: Ints, by_variable: Entries, divisor: Floats, conditions: IntTable
) -> tuple[Ints, Ints, Floats]:
    """Each line of ``conditions`` is a box's row, block, variable, at_least and value."""
    m = len(divisor)
    room = 0
    for c in ids:
        touching = 1 + len(conditions)
        for k in range(columns.start[c], columns.start[c + 1]):
            j = columns.variables[k]
            touching += by_variable.start[j + 1] - by_variable.start[j]
        room += min(touching, m)
    start = np.zeros(len(ids) + 1, dtype=np.int64)
    rows, values = np.zeros(room, dtype=np.int64), np.zeros(room)
    activity, seen = np.zeros(m), np.zeros(m, dtype=np.int64)
    for position in range(len(ids)):
        c, end = ids[position], start[position]
        if not columns.is_ray[c]:
            rows[end], activity[columns.block[c]] = columns.block[c], 1.0
            end += 1
        for k in range(columns.start[c], columns.start[c + 1]):
            j = columns.variables[k]
            for e in range(by_variable.start[j], by_variable.start[j + 1]):
                i = by_variable.rows[e]
                if seen[i] != position + 1:
                    rows[end], activity[i], seen[i] = i, 0.0, position + 1
                    end += 1
                activity[i] += by_variable.values[e] * columns.values[k]
        for line in range(len(conditions)):
            i = conditions[line, 0]
            if conditions[line, 1] == columns.block[c] and not columns.is_ray[c]:
                if seen[i] != position + 1:
                    rows[end], activity[i], seen[i] = i, 1.0, position + 1
                    end += 1
                value = 0.0
                for k in range(columns.start[c], columns.start[c + 1]):
                    if columns.variables[k] == conditions[line, 2]:
                        value = columns.values[k]
                if (value >= conditions[line, 4]) != (conditions[line, 3] == 1):
                    activity[i] = 0.0
        kept = start[position]
        for e in range(kept, end):
            i = rows[e]
            value = np.floor(activity[i] / divisor[i] + 1e-9) if divisor[i] else activity[i]
            if abs(value) > 1e-11:
                rows[kept], values[kept] = i, value
                kept += 1
        start[position + 1] = kept
    return start, rows[: start[-1]], values[: start[-1]]
