"""Improves a block's recent columns under new prices, by solving small neighbourhoods of them.

A neighbourhood frees the integer columns near a few seeds, and the continuous ones with them. The
seeds are columns that the prices tempt to move, or in which the recent columns differ, as in the
crossover of Rothberg (2007).
"""

import math
from collections import deque

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Floats, Ints
from mipblocks.model import Block
from mipblocks.solve.lp.dual_bound import FAR
from mipblocks.solve.native.watch import ALLOWED, SPENT
from mipblocks.solve.pricing.oracles.tuning import NEARBY
from mipblocks.solve.pricing.request import POINT_TOLERANCE, PricingAttempt, Request, violation
from mipblocks.solve.run.clock import Clock
from mipblocks.solve.small_mip.neighbourhood import solve_within, with_room


class RecentColumns:
    """Keeps a block's latest points, and the size of neighbourhood that it can afford."""

    def __init__(self, block: Block, seed: int) -> None:
        self._block, self._random = block, np.random.default_rng(seed)
        self._points: deque[Floats] = deque(maxlen=NEARBY.recent_columns)
        self._program = with_room(block)
        self._integers = np.flatnonzero(block.integer)
        self._continuous = np.flatnonzero(~block.integer)
        self._largest = max(NEARBY.largest_share * len(self._integers), NEARBY.least_size)
        self._size = min(NEARBY.first_size, self._largest)
        self._rows = sparse.csr_array(block.matrix != 0, dtype=np.float64)
        self._columns = self._rows.T.tocsr()
        self._length = np.diff(self._rows.indptr).clip(1)
        self._degree = np.diff(self._columns.indptr).clip(1)

    def __bool__(self) -> bool:
        return bool(self._points)

    def remember(self, points: list[tuple[float, Floats]]) -> None:
        for _, x in reversed(points[: NEARBY.kept_columns]):
            if not any(np.array_equal(x, other) for other in self._points):
                self._points.append(x)

    def improve(self, request: Request, allowance: float, clock: Clock) -> PricingAttempt:
        """Descend from the best of them, until it stalls or has spent so much work."""
        recent, meter, work = np.array(self._points), np.zeros(2, np.int64), 0.0
        clipped = recent.clip(request.lower, request.upper)
        moved = (clipped != recent).sum(axis=1)
        values = np.array([request.value(x) for x in clipped])
        found, start = list(recent[moved == 0]), np.lexsort((values, moved))[0]
        x, value = clipped[start], math.inf if moved[start] else float(values[start])
        forced, failures = x != recent[start], 0
        while work < allowance and failures < NEARBY.failures:
            is_crossover = bool(self._random.random() < NEARBY.crossover_share)
            appeal = (clipped != x).mean(axis=0) if is_crossover else _temptation(request, x)
            is_free = self._neighbourhood(appeal, is_crossover, forced)
            point = self._solve(request, x, is_free, value, meter, allowance, clock)
            work += NEARBY.step_work + NEARBY.entry_work * self._rows.nnz + meter[SPENT] / 1000
            failures += 1
            if point is not None and (lower := request.value(point)) < value:
                x, value, failures, forced = point, lower, 0, np.zeros_like(forced)
                found.append(x)
        if value < math.inf:  # even if it is no column now, it is the best start for the next round
            self.remember([(value, x)])
        return PricingAttempt(-math.inf, request.best(found), work, has_ended=False)

    def _neighbourhood(self, appeal: Floats, is_crossover: bool, forced: Bools) -> Bools:
        """The columns that a short random walk along the rows most likely reaches from the seeds.

        Those that new bounds have ``forced`` to move are seeds in any case.
        """
        size, noise = int(self._size), self._random.exponential(size=len(appeal))
        chance = (appeal + appeal.mean() * NEARBY.whim + 1e-300) / noise
        count = size // 2 if is_crossover else self._random.integers(1, NEARBY.most_seeds + 1)
        mass = forced.astype(np.float64)
        mass[_greatest(chance, self._integers, int(count))] = 1.0
        nearness = mass
        for _ in range(NEARBY.walk):
            mass = self._columns @ (self._rows @ (mass / self._degree) / self._length)
            nearness = nearness + mass
        nearness = (nearness + 1e-300) * chance**NEARBY.appeal_power
        is_free = np.zeros(len(appeal), np.bool_)
        is_free[_greatest(nearness, self._integers, size)] = True
        is_free[_greatest(nearness, self._continuous, NEARBY.continuous_ratio * size)] = True
        return is_free

    def _solve(
        self,
        request: Request,
        x: Floats,
        is_free: Bools,
        value: float,
        meter: Ints,
        allowance: float,
        clock: Clock,
    ) -> Floats | None:
        """A better point in the neighbourhood. The next one's size follows this one's effort."""
        for pair in request.pairs if value < math.inf else ():  # so that no move can break it
            for j in (pair.first, pair.second):
                is_free[j] &= not pair.together and x[j] > 0
        lower, upper = (
            np.where(is_free, bound.clip(-FAR, FAR), x) for bound in (request.lower, request.upper)
        )
        cost, linear = np.array(request.cost), float(request.cost @ x)
        wanted = linear - 1e-9 * (1 + abs(linear)) if value < math.inf else value
        ticks = 1000 * min(
            max(allowance / NEARBY.fewest_steps, NEARBY.least_work), NEARBY.most_work
        )
        clock.check()
        meter[SPENT], meter[ALLOWED] = 0, ticks
        reached = solve_within(*self._program, cost, lower, upper, wanted, meter)
        if math.isnan(reached) or meter[SPENT] > ticks:
            self._size = max(self._size / NEARBY.shrinking, NEARBY.least_size)
        elif reached == math.inf and meter[SPENT] < ticks / 2:
            self._size = min(self._size * NEARBY.growth, self._largest)
        is_point = reached < math.inf and np.abs(lower).max() < FAR
        return lower if is_point and violation(self._block, lower) <= POINT_TOLERANCE else None


def _temptation(request: Request, x: Floats) -> Floats:
    """What a step of each column would gain, if no row were in the way."""
    can_gain = np.where(request.cost > 0, x > request.lower, x < request.upper)
    return np.abs(request.cost) * can_gain


def _greatest(scores: Floats, among: Ints, count: int) -> Ints:
    if count >= len(among):
        return among
    return among[np.argpartition(-scores[among], count)[:count]]
