"""Makes optimality and feasibility cuts from the blocks' LPs, and integer L-shaped cuts."""

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Floats, Ints, ranges, totals
from mipblocks.model.tolerances import ROUNDING, SOLVE_ERROR
from mipblocks.reformulate.two_stage import TwoStage
from mipblocks.solve.engines.benders.block_lps import LpAnswers
from mipblocks.solve.engines.benders.master import BendersCuts, MasterPoint
from mipblocks.solve.engines.benders.tuning import RECOURSE
from mipblocks.solve.lp.dual_bound import FAR
from mipblocks.solve.run.clock import NumericalTrouble

TINY = 1e-300  # stands in for 0 in a divisor
LEAST_VIOLATION, MOST_LIFT = 1e-5, 1e4  # a feasibility cut is scaled up until the LP cannot miss it


class CutMaker:
    """A group's cuts are over the linking columns of its blocks, and its own cost variable."""

    def __init__(self, problem: TwoStage) -> None:
        self.problem, first = problem, problem.first
        self.groups, self._size = int(problem.group[-1]) + 1, first.n_columns
        self._block, self._column = problem.block_of[problem.copies], problem.linked[problem.copies]
        self._block_start = np.searchsorted(self._block, np.arange(len(problem.group) + 1))
        width, own = self._size + 1, np.arange(self.groups)
        keys = np.append(
            problem.group[self._block] * width + self._column, own * width + self._size
        )
        keys, self._entry = np.unique(keys, return_inverse=True)
        self._group, column = np.divmod(keys, width)
        self._is_cost = column == self._size
        self._indices = np.where(self._is_cost, self._size + self._group, column)
        self._start = np.searchsorted(self._group, np.arange(self.groups + 1))
        ends = np.abs([first.lower, first.upper])
        self._reach = np.where(ends < FAR, ends, 0.0).max(axis=0)

    def by_group(self, of_blocks: Floats | Bools) -> Floats:
        return totals(self.problem.group, of_blocks, self.groups)

    def from_lps(self, x: Floats, answers: LpAnswers) -> tuple[BendersCuts, BendersCuts]:
        """The optimality cuts and the feasibility cuts, where the LPs were solved at ``x``."""
        slopes, count = answers.slopes[self.problem.copies], len(answers.bounds)
        size = np.abs(slopes) * (np.abs(x) + self._reach * (ROUNDING / SOLVE_ERROR))[self._column]
        error = SOLVE_ERROR * (np.abs(answers.bounds) + totals(self._block, size, count))
        sides = answers.bounds - totals(self._block, slopes * x[self._column], count) - error
        is_known = np.isfinite(sides)
        entry, entries = self._entry[: len(slopes)], len(self._indices)
        values, terms = (totals(entry, part, entries) for part in (-slopes, np.abs(slopes)))
        values = np.where(self._is_cost, 1.0, values * (np.abs(values) > SOLVE_ERROR * terms))
        whole = np.flatnonzero(self.by_group(answers.is_empty | ~is_known) == 0)
        optimality = self._cuts(whole, values, self.by_group(np.where(is_known, sides, 0.0)))
        empty = np.flatnonzero(answers.is_empty & is_known)
        return optimality, self._feasibility(empty, slopes, sides, answers)

    def l_shaped(self, x: Floats, groups: Ints, costs: Floats, floors: Floats) -> BendersCuts:
        """Each group costs so much at the binary point ``x``, and its floor anywhere else (Laporte
        and Louveaux, 1993). An infinite cost forbids the point."""
        costs, floors = (totals(groups, part[groups], self.groups) for part in (costs, floors))
        if np.isinf(floors).any():
            raise NumericalTrouble("an integer block has no bound")
        is_empty = np.isinf(costs)
        drop = np.where(is_empty, 1.0, np.maximum(costs - floors, 0.0))
        at = np.append(x, np.zeros(self.groups))[self._indices]
        values = np.where(self._is_cost, ~is_empty[self._group], drop[self._group] * (1 - 2 * at))
        given_up = drop * totals(self._group, at, self.groups)
        sides = np.where(is_empty, 1.0, costs) - given_up
        sides -= ~is_empty * SOLVE_ERROR * (np.abs(sides) + given_up)
        return self._cuts(groups, values, sides)

    def _cuts(self, groups: Ints, values: Floats, sides: Floats) -> BendersCuts:
        start, entries = ranges(self._start, groups)
        return self._rows(values[entries], self._indices[entries], start, sides[groups])

    def _feasibility(
        self, blocks: Ints, slopes: Floats, sides: Floats, answers: LpAnswers
    ) -> BendersCuts:
        """Of the deepest few, with their largest coefficient at 1 if that shows the violation."""
        largest, excess = np.zeros(len(sides)), answers.bounds
        if len(blocks):
            np.maximum.at(largest, self._block, np.abs(slopes))
        scale = 1 / np.where(largest > 0, largest, np.maximum(excess, TINY))[blocks]
        deepest = np.argsort(-excess[blocks] * scale, kind="stable")[: RECOURSE.feasibility_cuts]
        blocks, scale = blocks[deepest], scale[deepest]
        scale *= np.clip(LEAST_VIOLATION / np.maximum(excess[blocks] * scale, TINY), 1, MOST_LIFT)
        scale = np.exp2(np.round(np.log2(scale)))
        start, entries = ranges(self._block_start, blocks)
        values = -slopes[entries] * scale.repeat(np.diff(start))
        cuts = self._rows(values, self._column[entries], start, sides[blocks] * scale)
        return cuts._replace(leeway=answers.leeway[blocks] * scale)

    def _rows(self, values: Floats, columns: Ints, start: Ints, sides: Floats) -> BendersCuts:
        matrix = sparse.csr_array((values, columns, start), (len(sides), self._size + self.groups))
        matrix.eliminate_zeros()
        return BendersCuts(matrix, sides, np.zeros(len(sides)))


def violated(cuts: BendersCuts, point: MasterPoint, tolerance: float) -> BendersCuts | None:
    if not len(cuts.side):
        return None
    chosen = cuts.side - cuts.matrix @ point.values[: cuts.matrix.shape[1]] > tolerance
    if chosen.all():
        return cuts
    return BendersCuts(*(part[chosen] for part in cuts)) if chosen.any() else None
