"""Uses the oracles as moves: a few blocks are priced again, with the others held.

The border's slack gives the prices, as in the penalty alternating direction method (Halbig, Göß
and Weninger, 2023).
"""

import math
from functools import cache

import numpy as np

from mipblocks.common.arrays import Floats, Ints, Sparse, row_of_entries, sum_in_rows
from mipblocks.model.tolerances import FEASIBILITY
from mipblocks.reformulate import Reformulation
from mipblocks.simplify.bounds import extreme_terms
from mipblocks.solve.engines.neighbourhoods.tuning import REPRICING as TUNING
from mipblocks.solve.search.state import Search

SOURCE = "repricing"


class SoftBorder:
    """What the border rows charge for an activity of the blocks. Arrays are by side, then by row.

    A side with a slack column charges its cost. Any other has a weight that grows while it is
    broken. The remaining master variables are held.
    """

    def __init__(self, problem: Reformulation) -> None:
        split = problem.n_block_variables
        self._problem, self._matrix = problem, problem.matrix[:, split:]
        matrix, cost, self._least = self._matrix, problem.cost[split:], problem.lower[split:]
        self._is_slack = np.bincount(matrix.indices, minlength=len(cost)) == 1
        self._is_slack &= (cost >= 0) & np.isfinite(self._least)
        self._is_slack &= problem.upper[split:] > self._least
        entries = np.flatnonzero(self._is_slack[matrix.indices])
        price = cost[matrix.indices[entries]] / np.abs(matrix.data[entries])
        entries, price = entries[np.argsort(-price)], -np.sort(-price)
        place = (matrix.data[entries] < 0) * 1, row_of_entries(matrix)[entries]
        self._slack = np.full((2, matrix.shape[0]), -1)
        self._slack[place] = entries
        self._first = TUNING.first_weight * (np.abs(problem.cost).max(initial=0) or 1.0)
        self.weights = np.full(self._slack.shape, self._first)
        self.weights[place] = price
        self.hold(np.clip(0.0, self._least, problem.upper[split:]))

    def hold(self, master: Floats) -> None:
        self._master = np.where(self._is_slack, self._least, master)
        held = self._matrix @ self._master
        self._lower, self._upper = self._problem.row_lower - held, self._problem.row_upper - held

    def charges(self, activity: Floats) -> Floats:
        return np.asarray((self.weights * self._missed(activity)).sum(axis=0))

    def is_met(self, activity: Floats) -> bool:
        return not np.any((self._missed(activity) > FEASIBILITY) & (self._slack < 0))

    def adapt(self, activity: Floats) -> None:
        is_hard = self._slack < 0
        is_broken = is_hard & (self._missed(activity) > FEASIBILITY)
        self.weights[is_broken] *= TUNING.heavier
        self.weights[is_hard] *= 1.0 if is_broken.any() else TUNING.lighter
        limits = self._first / TUNING.weight_range, self._first * TUNING.weight_range
        self.weights[is_hard] = np.clip(self.weights[is_hard], *limits)

    def master_values(self, activity: Floats) -> Floats:
        values, entries = self._master.copy(), self._slack[self._slack >= 0]
        missed = self._missed(activity)[self._slack >= 0]
        values[self._matrix.indices[entries]] += missed / np.abs(self._matrix.data[entries])
        return values

    def _missed(self, activity: Floats) -> Floats:
        return np.maximum([self._lower - activity, activity - self._upper], 0.0)


class Repricing:
    """Its point has a pool column for each copy of each block, and need not meet the border."""

    def __init__(self, search: Search) -> None:
        self.search, problem = search, search.problem
        self._border, self._lagrangian = SoftBorder(problem), search.lagrangian(search.whole())
        self._blocks = np.arange(len(problem.blocks)).repeat(problem.copies)
        self._ids, self._adopted = np.full(len(self._blocks), -1), math.inf
        self._by_variable: Sparse = problem.matrix.T.tocsr()
        self._reach = cache(self._reach_of)

    def move(self, work: float) -> Ints:
        """For so much work. Returns the columns of all points that it has accepted."""
        search, border, end = self.search, self._border, self.search.work + work
        self._adopt_incumbent()
        visited = [self._ids]
        while search.work < end:
            search.check()
            ids = self._repriced(self._few_copies())
            is_new = not np.array_equal(ids, self._ids) and ids.min() >= 0
            if is_new and (self._ids.min() < 0 or self._score(ids) <= self._score(self._ids)):
                visited.append(ids[ids != self._ids])
                self._ids = ids
                self._offer()
            else:
                border.adapt(self._activity(self._ids))
        return np.setdiff1d(np.concatenate(visited), -1)

    def _adopt_incumbent(self) -> None:
        search = self.search
        if search.tracker.best < self._adopted and (x := search.tracker.x) is not None:
            self._adopted, self._ids = search.tracker.best, search.solutions.incumbent()
            self._blocks = search.pool.columns.block[self._ids]
            self._border.hold(search.problem.split(x)[1])

    def _few_copies(self) -> Ints:
        random = self.search.random
        if (self._ids < 0).any():
            return random.permutation(np.flatnonzero(self._ids < 0))
        return random.permutation(len(self._ids))[: 1 + random.integers(TUNING.blocks)]

    def _repriced(self, copies: Ints) -> Ints:
        """One after the other. A copy whose oracle has no point keeps its old one."""
        search, ids = self.search, self._ids.copy()
        ids[copies], no_duals = -1, np.zeros(len(self._lagrangian.rows))
        for copy in copies.tolist():
            block = int(self._blocks[copy])
            cost = search.problem.cost + self._by_variable @ self._prices(block, ids)
            only = np.where(np.arange(len(search.problem.blocks)) == block, np.inf, -np.inf)
            with np.errstate(invalid="ignore"):  # the bound of a partial round is not used
                point = self._lagrangian.evaluate(no_duals, only, cost=cost, exact=False)
            found = search.pool.add(point.priced.columns)
            ids[copy] = next(iter(found[~search.pool.columns.is_ray[found]]), self._ids[copy])
            search.other_work += TUNING.per_block + TUNING.per_variable * len(cost)
            search.check()
        return ids

    def _prices(self, block: int, ids: Ints) -> Floats:
        """Each row's charge is taken as linear over a random part of what the block can add.

        That is exact where it can add only 0 or 1.
        """
        activity, (step, reach) = self._activity(ids), self._reach(block)
        share = self.search.random.random()
        low, high = np.minimum(step[0], share * reach[0]), np.maximum(step[1], share * reach[1])
        rise = self._border.charges(activity + high) - self._border.charges(activity + low)
        return np.asarray(rise / np.maximum(high - low, FEASIBILITY))

    def _reach_of(self, block: int) -> tuple[Floats, Floats]:
        """The least and the most that one of a block's variables adds to each row, and all do."""
        problem, own = self.search.problem, self.search.problem.variables(block)
        matrix = problem.matrix[:, own]
        bounds = (
            np.nan_to_num(b[own], posinf=1, neginf=-1) for b in (problem.lower, problem.upper)
        )
        terms = extreme_terms(matrix, *bounds)
        step, rows = np.zeros((2, matrix.shape[0])), row_of_entries(matrix)
        is_whole = problem.integer[own][matrix.indices]
        np.minimum.at(step[0], rows, matrix.data * is_whole)
        np.maximum.at(step[1], rows, matrix.data * is_whole)
        return step, np.array([sum_in_rows(matrix, term) for term in terms])

    def _activity(self, ids: Ints) -> Floats:
        return np.asarray(self.search.problem.matrix @ self.search.pool.total(ids[ids >= 0]))

    def _score(self, ids: Ints) -> float:
        cost = self.search.pool.values(ids, self.search.problem.cost).sum()
        return float(cost + self._border.charges(self._activity(ids)).sum())

    def _offer(self) -> None:
        search, ids, activity = self.search, self._ids, self._activity(self._ids)
        master, cost = self._border.master_values(activity), search.problem.cost
        value = (
            search.pool.values(ids, cost).sum() + cost[search.problem.n_block_variables :] @ master
        )
        if value < search.objective.improving and self._border.is_met(activity):
            search.solutions.offer(ids, np.ones(len(ids)), master, SOURCE)
            self._adopted = search.tracker.best
