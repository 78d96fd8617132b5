"""Gives the duals and the columns of a master in the user's own sense, units and names."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any

import numpy as np

from mipblocks.common.arrays import Bools, Floats, Ints, totals
from mipblocks.common.events import MasterColumn
from mipblocks.model import BORDER, LINKING, Decomposition
from mipblocks.model.names import distinct
from mipblocks.model.prices import border_values
from mipblocks.model.tolerances import SOLVE_ERROR
from mipblocks.reformulate import Reformulation
from mipblocks.simplify.scaling.scaled import Scaled
from mipblocks.solve.pricing.terms import Columns

NOISE = 1e-11  # relative: what undoing the steps may leave of a zero


@dataclass(frozen=True, eq=False)
class UsersTerms:
    """``problem`` was made from these ``blocks`` of the scaled model."""

    problem: Reformulation
    blocks: Decomposition
    scaled: Scaled

    def duals(self, of_border: Floats) -> Floats:
        """For each of the user's rows, given those of the master's border. NaN is for a block's."""
        is_noise = np.abs(of_border) <= SOLVE_ERROR * np.abs(of_border).max(initial=0)
        return np.where(self._is_priced, self._of_all_rows(of_border * ~is_noise), np.nan)

    def by_row(self, of_border: Floats) -> Mapping[Any, float]:
        return border_values(self.scaled.original, self.duals(of_border))

    def is_shown(self, columns: Columns, k: int) -> bool:
        return True

    def column(self, columns: Columns, k: int, weight: float) -> MasterColumn:
        block, entries = int(columns.block[k]), slice(*columns.start[k : k + 2])
        is_ray = bool(columns.is_ray[k])
        nonzeros = columns.variables[entries], columns.values[entries]
        read = partial(self._cost_and_values, block, *nonzeros, is_ray=is_ray)
        first = min(self._owners(block).tolist(), default=BORDER)
        return MasterColumn(first, weight, read, is_ray=is_ray)

    def _of_all_rows(self, of_border: Floats) -> Floats:
        problem, scaled = self.problem, self.scaled
        duals, rows = np.zeros(problem.chain.model.n_rows + 1), problem.border_rows
        duals[rows] = (-1.0 if scaled.model.maximize else 1.0) * problem.unit * of_border
        duals = problem.chain.restore_duals(duals[:-1], scaled.model)
        return scaled.restore_duals(duals, scaled.original)

    def _cost_and_values(
        self, block: int, variables: Ints, values: Floats, *, is_ray: bool
    ) -> tuple[float, Mapping[str, float]]:
        """A linking column is a value of each of its blocks, and a cost of the first."""
        problem, z = self.problem, np.zeros(len(self.problem.cost))
        z[variables] = values
        change = paid = self._restored(z, block) - self._at_rest
        if problem.has_linking_columns:
            shared = totals(problem.copy_of, z)[problem.copy_of]
            change = self._restored(shared, block) - self._at_rest
        # One block may hold all the routes of a fleet, and with them every customer's time.
        is_own = change != 0 if problem.fleets else self._columns_of(block)
        start = self._at_rest * (not is_ray)
        if not problem.fleets:  # whose cost is what they add to that of a day without routes
            paid = (paid + start * ~self._is_linking) * is_own
        x = (start + change) * is_own
        shown = np.flatnonzero(np.abs(x) > NOISE * np.abs(start)).tolist()
        return float(self.scaled.original.cost @ paid), {self._names[j]: float(x[j]) for j in shown}

    def _restored(self, z: Floats, block: int | None) -> Floats:
        """With ``z`` in the block's first copy, and nothing in any other."""
        problem, shares = self._in_order, {}
        for b in np.flatnonzero(problem.copies > 1).tolist():
            shares[b] = np.zeros(problem.members[b].shape)
            shares[b][0] = z[problem.variables(b)] if b == block else 0.0
        return self.scaled.restore(problem.restore(z, shares))

    def _owners(self, block: int) -> Ints:
        """The user's blocks that the first copy of one stands for: several, after a merger."""
        problem, split = self.problem, self.problem.decomposition
        if problem.merged_blocks[0] > problem.merged_blocks[1] or problem.has_linking_columns:
            is_own = split.row_block == split.column_block[problem.members[block][0, 0]]
            labels = np.append(self.blocks.row_block, BORDER)[problem.chain.rows[is_own]]
        else:
            columns = problem.blocks[block].columns
            labels = self.blocks.column_block[columns[columns >= 0]]
        return np.unique(labels[labels >= 0])

    def _columns_of(self, block: int) -> Bools:
        is_own, kept = np.zeros(len(self._names), dtype=bool), self.problem.blocks[block].columns
        rows = np.isin(self.blocks.row_block, self._owners(block))
        is_own[self.blocks.model.matrix[rows].indices] = is_own[kept[kept >= 0]] = True
        return is_own

    @cached_property
    def _is_priced(self) -> Bools:
        """Routes meet some rows of the border by themselves, as those of shared times and loads,
        and leave some of their blocks' to the master, as the degrees of undirected edges."""
        if (problem := self.problem).fleets:
            unlike = np.sqrt(2.0 + np.arange(len(problem.border_rows)))
            low, idle, high = (self._of_all_rows(sign * unlike) for sign in (-1, 0, 1))
            return np.asarray((low != idle) | (high != idle))
        return np.asarray(self.blocks.row_block == BORDER)

    @cached_property
    def _in_order(self) -> Reformulation:
        return replace(self.problem, chain=self.problem.chain.keeping_order())

    @cached_property
    def _at_rest(self) -> Floats:
        return self._restored(np.zeros(len(self.problem.cost)), None)

    @cached_property
    def _is_linking(self) -> Bools:
        return np.asarray(self.blocks.column_block == LINKING)

    @cached_property
    def _names(self) -> list[str]:
        return list(distinct(self.scaled.original.column_names))
