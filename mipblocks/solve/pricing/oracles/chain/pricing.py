"""Prices one chain: by its dynamic program alone, or relaxed and then completed."""

import math
from functools import cached_property

import numpy as np

from mipblocks.common.arrays import Floats, FloatTable
from mipblocks.model import Block
from mipblocks.solve.lp.checked import WarmLp
from mipblocks.solve.lp.dual_bound import dual_range
from mipblocks.solve.pricing.oracles.chain.forcing import least_off_bounds
from mipblocks.solve.pricing.oracles.chain.program import Program
from mipblocks.solve.pricing.oracles.chain.recursion import Values, minimize
from mipblocks.solve.pricing.oracles.tuning import CHAIN
from mipblocks.solve.pricing.request import POINT_TOLERANCE, Answer, Request, violation
from mipblocks.solve.run.clock import Clock
from mipblocks.structure.chain import PeriodChain

NOISE = 1e-11  # absolute: an amount that is left over from mixing vertices
CLOSED = 1e-9  # relative: a gap between a bound and a point that rounding explains


class ChainPricing:
    """The program knows neither the rest nor a node's bounds on continuous columns.

    The rest enters its costs through multipliers, which keeps its value a bound. A point that
    breaks either is completed: its integers stay, and an LP sets the other columns. That LP's duals
    are the next multipliers. NaN as a bound leaves the request to a general solver.
    """

    def __init__(self, block: Block, chain: PeriodChain, program: Program, values: Values) -> None:
        self.block, self.chain, self.program, self.values = block, chain, program, values
        self._rest = block.matrix[chain.rest].toarray()
        self._sides = block.row_lower[chain.rest], block.row_upper[chain.rest]
        self._multipliers = np.zeros(len(chain.rest))
        self._has_state, self._work = program.has_state, 0.0

    def answer(self, request: Request, clock: Clock) -> Answer:
        self._work, bound, best = 0.0, -math.inf, request.threshold
        points: list[Floats] = []
        for _ in range(CHAIN.multiplier_steps if len(self._rest) and request.exact else 1):
            value, x = self._relaxed(request)
            if math.isnan(value):
                return Answer(math.nan, [], self._work)
            if (bound := max(bound, value)) < best:
                found, duals = self._completed(x, request, clock)
                if found is not None:
                    points.append(found)
                    best = min(best, float(request.cost @ found))
                self._step(x, value, best, duals)
            if bound == best or bound >= best - CLOSED * (1 + abs(best)):
                is_tie = best == request.threshold
                bound = max(bound, best) if is_tie else min(bound, best)
                return Answer(bound, request.best(points), self._work)
            if best < request.threshold and request.gap:
                break
        may_fail = not request.exact and request.threshold < math.inf
        may_stop = best < request.threshold and (request.gap or not request.exact)
        if may_fail or may_stop:
            return Answer(bound, request.best(points), self._work)
        return Answer(math.nan, [], self._work)

    def forcing(self, request: Request) -> tuple[FloatTable, float]:
        """Bounds on the value with each column off its lower or its upper bound, and the work."""
        least, self._work = np.full((2, len(request.cost)), -math.inf), 0.0
        if not self._has_state and math.isfinite(value := self._relaxed(request)[0]):
            values, least[:, self.block.integer] = self.values.value, math.inf
            outside = np.full(len(self.program.nodes), math.inf)
            least_off_bounds(self.program, values, outside, request.lower, request.upper, least)
            least += value - values[len(outside) - 1]  # the multipliers' part
        return least, 3 * self._work

    def _relaxed(self, request: Request) -> tuple[float, Floats]:
        cost, constant, x = request.cost, 0.0, np.empty(len(request.cost))
        if (multipliers := self._multipliers).any():
            cost = cost - multipliers @ self._rest
            constant = float(multipliers @ self._pressed(multipliers))
        value = minimize(self.program, self.values, cost, request.lower, request.upper, x)
        self._work += CHAIN.call_work + self.values.ticks[0] / 1000
        return value + constant, x

    def _pressed(self, multipliers: Floats) -> Floats:
        """The side that each one prices."""
        return np.select([multipliers > 0, multipliers < 0], self._sides)

    def _completed(
        self, x: Floats, request: Request, clock: Clock
    ) -> tuple[Floats | None, Floats | None]:
        """A point of the block with the same integers, and the rest's duals if an LP gave it."""
        block, lower, upper = self.block, request.lower, request.upper
        inside = np.clip(np.where(np.abs(x) < NOISE, 0.0, x), lower, upper)
        fits = max(np.abs(inside - x).max(), violation(block, inside)) <= POINT_TOLERANCE
        if block.integer.all() or (fits and not self._multipliers.any()):
            return (inside if fits else None), None
        lower, upper = (np.where(block.integer, inside, bound) for bound in (lower, upper))
        before = self._lp.work
        _, completed = self._lp.solve(request.cost, lower, upper, clock)
        self._work += self._lp.work - before
        if completed is None or violation(block, completed) > POINT_TOLERANCE:
            return (inside if fits else None), None
        return completed, self._lp.duals()[self.chain.rest]

    def _step(self, x: Floats, value: float, target: float, duals: Floats | None) -> None:
        """To the duals, if they are news; else along the subgradient, by Polyak's rule."""
        if not len(old := self._multipliers):
            return
        if duals is None or np.allclose(duals, old):
            activity = self._rest @ x
            wanted = np.where(old != 0, self._pressed(old), np.clip(activity, *self._sides))
            slope = wanted - activity
            rise = min(target - value, CHAIN.largest_rise * (1 + abs(value)))
            duals = old + slope * rise / max(slope @ slope, 1e-12)
        self._multipliers = np.clip(duals, *dual_range(*self._sides))

    @cached_property
    def _lp(self) -> WarmLp:
        block = self.block
        return WarmLp(block.matrix, block.row_lower, block.row_upper, 0.9 * POINT_TOLERANCE)
