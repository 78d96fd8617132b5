"""Prices one chain: by its dynamic program alone, or relaxed and then completed."""

import math
from functools import cached_property

import numpy as np

from mipblocks.common.arrays import Floats
from mipblocks.model import Block
from mipblocks.solve.lp.checked import WarmLp
from mipblocks.solve.lp.dual_bound import dual_range
from mipblocks.solve.pricing.oracles.chain.program import Program
from mipblocks.solve.pricing.oracles.chain.recursion import Values, minimize
from mipblocks.solve.pricing.oracles.tuning import CHAIN
from mipblocks.solve.pricing.request import POINT_TOLERANCE, Answer, Request, violation
from mipblocks.solve.run.clock import Clock
from mipblocks.structure.chain import Chain

NOISE = 1e-11  # absolute: an amount that is left over from mixing vertices
CLOSED = 1e-9  # relative: a gap between a bound and a point that rounding explains


class ChainPricing:
    """The program knows neither the rest nor a node's bounds on continuous columns.

    The rest enters its costs through multipliers, which keeps its value a bound. A point that
    breaks either is completed: its integers stay, and an LP sets the other columns. That LP's duals
    are the next multipliers. NaN as a bound leaves the request to a general solver.
    """

    def __init__(self, block: Block, chain: Chain, program: Program, values: Values) -> None:
        self.block, self.chain, self.program, self.values = block, chain, program, values
        self._rest = block.matrix[chain.rest].toarray() if len(chain.rest) else None
        self._sides = block.row_lower[chain.rest], block.row_upper[chain.rest]
        self._multipliers = np.zeros(len(chain.rest))
        self._work = 0.0

    def answer(self, request: Request, clock: Clock) -> Answer:
        self._work, bound, best = 0.0, -math.inf, request.threshold
        points: list[Floats] = []
        needs_optimum = request.exact or best == math.inf
        for _ in range(1 if self._rest is None else CHAIN.multiplier_steps):
            value, x = self._relaxed(request)
            if math.isnan(value):
                break
            if (bound := max(bound, value)) < best:
                found, duals = self._completed(x, request, clock)
                if found is not None:
                    points.append(found)
                    best = min(best, float(request.cost @ found))
                self._step(x, value, best, duals)
            is_closed = (
                bound >= best - CLOSED * (1 + abs(best)) if best < math.inf else bound == best
            )
            if is_closed or best < request.threshold < math.inf:
                is_tie = is_closed and best == request.threshold
                bound = max(bound, best) if is_tie else min(bound, best)
                return Answer(bound, request.best(points), self._work)
        if (points and not request.exact) or not (needs_optimum or bound == -math.inf):
            return Answer(min(bound, best), request.best(points), self._work)
        return Answer(math.nan, [], self._work)

    def _relaxed(self, request: Request) -> tuple[float, Floats]:
        cost, constant, x = request.cost, 0.0, np.empty(len(request.cost))
        if self._rest is not None:
            multipliers = self._multipliers
            cost, constant = (
                cost - multipliers @ self._rest,
                multipliers @ self._pressed(multipliers),
            )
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
        fits = np.abs(inside - x).max() <= POINT_TOLERANCE >= violation(block, inside)
        if block.integer.all() or (fits and not self._multipliers.any()):
            return (inside if fits else None), None
        before, fixed = self._lp.work, [np.where(block.integer, inside, b) for b in (lower, upper)]
        _, completed = self._lp.solve(request.cost, *fixed, clock)
        self._work += self._lp.work - before
        if completed is None or violation(block, completed) > POINT_TOLERANCE:
            return (inside if fits else None), None
        return completed, self._lp.duals()[self.chain.rest]

    def _step(self, x: Floats, value: float, target: float, duals: Floats | None) -> None:
        """To the duals, if they are news; else along the subgradient, by Polyak's rule."""
        if self._rest is None:
            return
        old, limits = self._multipliers, dual_range(*self._sides)
        if duals is None or np.allclose(duals, old):
            activity = self._rest @ x
            slope = (
                np.where(old != 0, self._pressed(old), np.clip(activity, *self._sides)) - activity
            )
            rise = min(target - value, CHAIN.largest_rise * (1 + abs(value)))
            duals = old + slope * rise / max(slope @ slope, 1e-12)
        self._multipliers = np.clip(duals, *limits)

    @cached_property
    def _lp(self) -> WarmLp:
        block = self.block
        return WarmLp(block.matrix, block.row_lower, block.row_upper, 0.9 * POINT_TOLERANCE)
