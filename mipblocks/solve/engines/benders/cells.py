"""Bounds the cost of integer blocks, as a step function of a few non-binary linking columns.

No cut follows such a function. So the columns' range is split into boxes, as by Ahmed, Tawarmalani
and Sahinidis (2004), and each is given the least cost that the blocks can have in it.
"""

import math
from dataclasses import dataclass

import numpy as np

from mipblocks.common.arrays import Floats, Ints
from mipblocks.reformulate.two_stage import NOT_LINKED, TwoStage
from mipblocks.solve.engines.benders.integer_blocks import IntegerBlocks
from mipblocks.solve.engines.benders.tuning import CELLS
from mipblocks.solve.run.context import Run

# By how much a row is missed where a solution counts as lost, where a box is split, and at most.
LOST, SPLIT, TOLERATED = 1e-7, 2e-7, 3e-7
LARGEST_ENTRY = 4  # the oracles' tolerance on a linking column must not swallow that on its rows


@dataclass(eq=False)
class Cell:
    """The box from ``low`` to ``high``, in which the blocks' ``costs`` are the least possible.

    Their solutions differ from the parent's in the ``changed`` variables. ``activity`` is theirs
    in the linked rows. ``split`` is a column and the ends of the two halves; there is none if the
    solutions hold in the whole box, whose cost is then exact.
    """

    low: Floats
    high: Floats
    parent: "Cell | None"
    changed: Ints
    amounts: Floats
    costs: Floats
    activity: Floats
    split: tuple[int, float, float] | None = None
    is_at_edge: bool = False
    halves: tuple["Cell", ...] = ()

    def lineage(self) -> list["Cell"]:
        """From the root down to this one."""
        cells = [self]
        while (parent := cells[-1].parent) is not None:
            cells.append(parent)
        return cells[::-1]


class CellTree:
    """The cells of one group, whose blocks all have the linking ``columns``."""

    def __init__(self, problem: TwoStage, blocks: slice, run: Run) -> None:
        self.own, self._first = IntegerBlocks(problem, blocks, run), problem.first
        rows = np.arange(*problem.row_start[[blocks.start, blocks.stop]])
        part = problem.matrix[rows][:, self.own.variables]
        linked = problem.linked[self.own.variables]
        self.columns = np.unique(linked[linked != NOT_LINKED])
        technology = part @ (linked[:, None] == self.columns).astype(np.float64)
        is_linked = technology.any(axis=1)
        scale = 1 / np.maximum(np.abs(technology[is_linked]).max(axis=1) / LARGEST_ENTRY, 1.0)
        self._technology, rows = scale[:, None] * technology[is_linked], rows[is_linked]
        self._rising, self._falling = self._technology.clip(min=0), self._technology.clip(max=0)
        self._recourse = (
            part[is_linked].multiply(linked == NOT_LINKED).multiply(scale[:, None]).tocsr()
        )
        self._sides = scale * problem.row_lower[rows], scale * problem.row_upper[rows]
        self._block = np.searchsorted(problem.row_start, rows, "right") - 1 - blocks.start
        self._is_simple = np.count_nonzero(self._technology, axis=1) == 1
        self._cell_work = 0.0

    @property
    def work(self) -> float:
        return self.own.pricer.work + self._cell_work

    def root(self) -> Cell | None:
        """None, as for any cell, if a block has no solution in it."""
        return self._cell(self._first.lower[self.columns], self._first.upper[self.columns], None)

    def divide(self, cell: Cell) -> tuple[Cell, ...]:
        assert cell.split is not None
        j, below, above = cell.split
        low, high = cell.low.copy(), cell.high.copy()
        high[j], low[j] = below, above
        found = [self._cell(cell.low, high, cell), self._cell(low, cell.high, cell)]
        cell.costs = cell.activity = np.empty(0)  # only leaves need them
        cell.halves = tuple(half for half in found if half is not None)
        return cell.halves

    def solution(self, cell: Cell) -> Floats:
        y = np.zeros(len(self.own.block_of))
        for ancestor in cell.lineage():
            y[ancestor.changed] = ancestor.amounts
        return y

    def _cell(self, low: Floats, high: Floats, parent: Cell | None) -> Cell | None:
        """Only the blocks whose solution is lost are solved again."""
        self._cell_work += CELLS.work
        count, (row_lower, row_upper) = self.own.blocks.stop - self.own.blocks.start, self._sides
        least = self._rising @ low + self._falling @ high
        most = self._rising @ high + self._falling @ low
        costs, activity, is_lost = np.full(count, -math.inf), least, np.ones(count, bool)
        if parent is not None:
            costs, activity = parent.costs, parent.activity
            excess = np.maximum(activity + least - row_upper, row_lower - activity - most)
            is_lost = np.bincount(self._block, excess > LOST, count) > 0
        changed, y = np.flatnonzero(is_lost[self.own.block_of]), np.zeros(len(self.own.block_of))
        if len(changed):
            lower, upper = self._first.lower.copy(), self._first.upper.copy()
            lower[self.columns], upper[self.columns] = low, high
            costs = np.maximum(
                costs, self.own.solve(lower, upper, np.where(is_lost, np.inf, -np.inf), y)
            )
            activity = np.where(is_lost[self._block], self._recourse @ y, activity)
        if np.isinf(costs).any():
            return None
        cell = Cell(low, high, parent, changed, y[changed], costs, activity)
        over, under = activity + most - row_upper, row_lower - activity - least
        if len(rows := np.flatnonzero(np.maximum(over, under) > TOLERATED)):
            sides = np.where(over > under, row_upper + SPLIT, row_lower - SPLIT)
            self._plan_split(cell, rows, (sides - activity)[rows])
        return cell

    def _plan_split(self, cell: Cell, rows: Ints, rooms: Floats) -> None:
        """In the column that most of these rows hang on, where half of them start to fail."""
        width = cell.high - cell.low
        leading = np.abs(self._technology[rows] * width).argmax(axis=1)
        j = int(np.bincount(leading).argmax())
        low, high, is_simple = cell.low[j], cell.high[j], (leading == j) & self._is_simple[rows]
        steps = np.sort(rooms[is_simple] / self._technology[rows[is_simple], j])
        at = steps[len(steps) // 2] if len(steps) else low
        cell.is_at_edge = min(at - low, high - at) < CELLS.edge * width[j]
        if not low < at < high or (cell.is_at_edge and cell.parent and cell.parent.is_at_edge):
            at, cell.is_at_edge = (low + high) / 2, False
        if self._first.integer[self.columns[j]] and width[j]:
            cell.split = j, math.floor(at), math.floor(at) + 1
        elif low < at < high:
            cell.split = j, at, at
