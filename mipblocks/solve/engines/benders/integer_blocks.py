"""Solves consecutive blocks with integer variables exactly, by the pricing oracles."""

import math

import numpy as np

from mipblocks.common.arrays import Floats, totals
from mipblocks.reformulate.two_stage import NOT_LINKED, TwoStage
from mipblocks.solve.pricing import Pricer
from mipblocks.solve.pricing.terms import Domain, Prices
from mipblocks.solve.run.clock import NumericalTrouble
from mipblocks.solve.run.context import Run

NEAR_THRESHOLD = 1e-6  # a bound this little under its threshold needs no solution to show for it


class IntegerBlocks:
    """``blocks`` and ``variables`` are its parts of the problem's."""

    def __init__(self, problem: TwoStage, blocks: slice, run: Run) -> None:
        self.blocks, self._clock, settings = blocks, run.clock, run.settings
        self.variables = own = slice(*problem.start[[blocks.start, blocks.stop]].tolist())
        self.pricer = Pricer(
            problem.blocks[blocks],
            run.clock,
            compiled=settings.uses("compiled-pricing"),
            threads=settings.threads,
            seed=settings.seed,
            cluster=run.cluster,
        )
        self.block_of = problem.block_of[own] - blocks.start
        self._prices = Prices(problem.cost[own])
        self._bounds = (problem.lower[own], problem.upper[own])
        self._copies = np.flatnonzero(problem.linked[own] != NOT_LINKED)
        self._linked = problem.linked[own][self._copies]

    def solve(
        self, lower: Floats, upper: Floats, thresholds: Floats, y: Floats, *, exact: bool = True
    ) -> Floats:
        """Their bounds with the first stage between these, as `Pricer.price` gives them.

        The solutions of those that stay under their thresholds replace their parts of ``y``.
        """
        least, most = (bound.copy() for bound in self._bounds)
        least[self._copies], most[self._copies] = lower[self._linked], upper[self._linked]
        with self._clock.timing("blocks"):
            priced = self.pricer.price(self._prices, Domain(least, most), thresholds, exact=exact)
        is_solved = np.zeros(len(thresholds), bool)
        is_solved[priced.columns.block[~priced.columns.is_ray]] = True
        is_unknown = (priced.bounds == -math.inf) | (
            ~is_solved & (priced.bounds < thresholds - NEAR_THRESHOLD)
        )
        if exact and np.any(is_unknown & (thresholds > -math.inf)):
            raise NumericalTrouble("an integer block has no answer")
        y[is_solved[self.block_of]] = 0.0
        y[priced.columns.variables] = priced.columns.values
        return priced.bounds

    def costs(self, y: Floats) -> Floats:
        return totals(self.block_of, self._prices.linear * y)
