"""Keeps the cells as columns of the master, which takes a convex combination of each group's.

That gives the convex envelope of the step function: the bound of dual decomposition, with each
group as one block. Only the cells that the master uses are ever split.
"""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Floats, FloatTable, Ints
from mipblocks.reformulate.two_stage import TwoStage
from mipblocks.solve.engines.benders.cells import Cell, CellTree
from mipblocks.solve.engines.benders.master import BendersMaster, MasterPoint
from mipblocks.solve.engines.benders.tuning import CELLS
from mipblocks.solve.lp.dual_bound import safe_sum
from mipblocks.solve.run.context import Run
from mipblocks.structure.stages import IN_CELLS

LEAST_WEIGHT = 1e-9  # from which the master counts as using a cell
NO_CELL = 1e300  # finite, as it may be added to a bound of -inf

Region = tuple[Cell | None, ...]  # for each group, the cell within which a node keeps it


class UsedCell(NamedTuple):
    group: int
    column: int
    cell: Cell


class SavedCell(NamedTuple):
    """The ``cell`` has no relatives. Its ``parent`` comes before it in the list, or is -1."""

    group: int
    parent: int
    cell: Cell


class Envelope:
    def __init__(self, problem: TwoStage, master: BendersMaster, run: Run) -> None:
        groups = problem.group[problem.regime == IN_CELLS]
        ends = np.searchsorted(groups, np.arange(groups.max(initial=-1) + 2)).tolist()
        self.trees = [CellTree(problem, blocks, run) for blocks in map(slice, ends[:-1], ends[1:])]
        self.whole: Region = (None,) * len(self.trees)
        self._master = master
        self._region: Region = self.whole
        self._cells: list[Cell] = []
        self._group = np.empty(0, np.int64)
        self._is_leaf = np.empty(0, bool)
        self._depth = max((len(tree.columns) for tree in self.trees), default=0)
        self._boxes: FloatTable = np.empty((0, 2 * self._depth))
        self._rows = [self._add_rows(group, tree.columns) for group, tree in enumerate(self.trees)]
        self._roots = [(g, cell) for g, tree in enumerate(self.trees) if (cell := tree.root())]
        self._add(self._roots)

    @property
    def work(self) -> float:
        return sum(tree.work for tree in self.trees)

    def restrict(self, region: Region) -> None:
        if not self.trees:
            return
        self._region = region
        outer = np.array([self._box(cell) for cell in region])[self._group]
        allowed = self._is_leaf & (self._boxes <= outer).all(axis=1)
        self._master.set_bounds(
            self._master.width, np.zeros(len(allowed)), allowed.astype(np.float64)
        )

    def used(self, point: MasterPoint) -> list[UsedCell]:
        columns = np.flatnonzero(point.values[self._master.width :] > LEAST_WEIGHT).tolist()
        return [UsedCell(int(self._group[k]), k, self._cells[k]) for k in columns]

    def refine(self, point: MasterPoint) -> bool:
        """Split the used cells that are not exact, and say whether there were any."""
        if not (coarse := [used for used in self.used(point) if used.cell.split is not None]):
            return False
        halves = [(g, half) for g, _, cell in coarse for half in self.trees[g].divide(cell)]
        keep = self._is_leaf | (point.values[self._master.width :] > 0)
        self._is_leaf[[used.column for used in coarse]] = False
        if np.count_nonzero(~keep) > CELLS.spare_columns:
            self._master.keep_columns(np.append(np.ones(self._master.width, bool), keep))
            self._cells = [self._cells[k] for k in np.flatnonzero(keep).tolist()]
            self._group, self._is_leaf = self._group[keep], self._is_leaf[keep]
            self._boxes = self._boxes[keep]
        self._add(halves)
        self.restrict(self._region)
        return True

    def branch(self, point: MasterPoint) -> list[tuple[Region, float]]:
        """Regions that part some group's used cells and make up the present one, with bounds.

        They are the halves of the cell at which those part, and all that the way down to it leaves
        aside. There are none if each group uses one cell.
        """
        used, forks = self.used(point), []
        for group in range(len(self.trees)):
            lineages = [cell.lineage() for own, _, cell in used if own == group]
            if len(lineages) > 1:
                shared = [
                    level[0] for level in zip(*lineages, strict=False) if len(set(level)) == 1
                ]
                forks.append((len(shared), group, shared))
        if not forks:
            return []
        _, group, shared = min(forks, key=lambda fork: fork[:2])
        top = self._region[group]
        way = shared[0 if top is None else shared.index(top) :]
        parts = [half for cell in reversed(way) for half in cell.halves if half not in way]
        is_own = self._is_leaf & (self._group == group)
        boxes, rises = self._boxes[is_own], point.reduced[self._master.width :][is_own].clip(min=0)
        return [
            (
                (*self._region[:group], part, *self._region[group + 1 :]),
                point.bound + rises[(boxes <= self._box(part)).all(axis=1)].min(initial=NO_CELL),
            )
            for part in parts
        ]

    def saved(self) -> tuple[list[SavedCell], dict[Cell | None, int]]:
        """All cells as plain data, and the place of each among them; -1 for none."""
        cells, places = list(self._roots), dict[Cell | None, int]({None: -1})
        for place, (group, cell) in enumerate(cells):
            places[cell] = place
            cells.extend((group, half) for half in cell.halves)
        plain = (replace(cell, parent=None, halves=()) for _, cell in cells)
        pairs = zip(cells, plain, strict=True)
        return [SavedCell(g, places[cell.parent], one) for (g, cell), one in pairs], places

    def resume(self, saved: list[SavedCell]) -> None:
        """Take these cells in place of its own, and give them their relatives back."""
        if not saved:
            return
        for _, parent, cell in saved:
            if parent >= 0:
                cell.parent = saved[parent].cell
                cell.parent.halves += (cell,)
        self._master.keep_columns(np.arange(len(self._master.cost)) < self._master.width)
        self._cells, self._boxes = [], self._boxes[:0]
        self._group, self._is_leaf = self._group[:0], self._is_leaf[:0]
        self._roots = [(group, cell) for group, parent, cell in saved if parent < 0]
        self._add([(group, cell) for group, _, cell in saved if len(cell.costs)])

    def _add_rows(self, group: int, columns: Ints) -> Ints:
        """The weights add up to 1, the group costs as much as its cells, and x lies among them."""
        master, count = self._master, len(columns)
        entries = np.ones(2 * count + 1), [master.size + group, *columns, *columns]
        matrix = sparse.csr_array(
            (*entries, [0, *range(2 * count + 2)]), (2 * count + 2, master.width)
        )
        lower = np.array([1, 0, *[0] * count, *[-math.inf] * count], np.float64)
        upper = np.array([1, math.inf, *[math.inf] * count, *[0] * count])
        master.add_rows(matrix, lower, upper)
        return np.arange(master.n_rows - len(lower), master.n_rows)

    def _add(self, cells: list[tuple[int, Cell]]) -> None:
        if not cells:
            return
        entries = [
            (self._rows[group], -np.concatenate([[-1, safe_sum(cell.costs)], cell.low, cell.high]))
            for group, cell in cells
        ]
        self._master.add_columns(
            np.zeros(len(cells)), np.zeros(len(cells)), np.ones(len(cells)), entries
        )
        self._cells += [cell for _, cell in cells]
        self._group = np.append(self._group, [group for group, _ in cells])
        self._is_leaf = np.append(self._is_leaf, np.ones(len(cells), bool))
        self._boxes = np.vstack([self._boxes, *(self._box(cell) for _, cell in cells)])

    def _box(self, cell: Cell | None) -> Floats:
        """In a form in which one box holds another if no number of it is smaller."""
        box = np.full(2 * self._depth, math.inf if cell is None else 0.0)
        if cell is not None:
            box[: 2 * len(cell.low)] = np.append(-cell.low, cell.high)
        return box
