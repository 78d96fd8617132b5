"""The engine that seeks better solutions in a few blocks at a time, with the others fixed."""

import math
from dataclasses import replace

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Floats
from mipblocks.common.stopping import Stopped
from mipblocks.model import BORDER, Decomposition
from mipblocks.simplify.presolve import presolve
from mipblocks.solve.engines.engine import Engine
from mipblocks.solve.engines.tuning import NEIGHBOURHOODS as TUNING
from mipblocks.solve.external.conditioning import scip_cost_unit
from mipblocks.solve.external.limited import solve_limited
from mipblocks.solve.run.context import Run
from mipblocks.solve.run.polish import offer_polished


class Neighbourhoods(Engine):
    """A large-neighbourhood search. It needs an incumbent, proves nothing and never ends."""

    title = "the neighbourhood search"
    parting_seconds = TUNING.patience_seconds

    def __init__(self, run: Run, blocks: Decomposition) -> None:
        super().__init__(run, blocks)
        tracker = run.tracker
        unit = scip_cost_unit(tracker.model)
        cost = tracker.sign * tracker.model.cost / unit
        self._model = replace(tracker.model, cost=cost, offset=0.0, maximize=False)
        self._unit, self._blocks = unit, blocks
        self._random = np.random.default_rng(run.settings.seed)

    @classmethod
    def suits(cls, run: Run) -> bool:
        return run.settings.uses("heuristics") and not run.tracker.model.logic

    def _solve(self) -> str:
        share, work = TUNING.first_share, 0.0
        with self.run.clock.timing("heuristics"):
            ties = self._ties()
            while True:
                best, count = self.run.tracker.best, max(round(share * self._blocks.blocks), 2)
                has_ended, spent = self._search(self._related(ties, count))
                work += (
                    TUNING.overhead + TUNING.overhead_per_nonzero * self._model.matrix.nnz + spent
                )
                if self.run.tracker.best >= best or spent < TUNING.easy:
                    share *= TUNING.growth if has_ended else 1 / TUNING.growth**2
                    share = min(max(share, 2 / self._blocks.blocks), 1.0)
                self._reach(work, -math.inf)

    def _ties(self) -> sparse.csr_array:
        """The border rows and linking columns that each block meets. Rare ones weigh more."""
        blocks, matrix = self._blocks, self._model.matrix.tocoo()
        of_row, of_column = blocks.row_block[matrix.row], blocks.column_block[matrix.col]
        block = np.maximum(of_row, of_column)
        tie = np.where(of_row == BORDER, matrix.row, matrix.shape[0] + matrix.col)
        kept = (block >= 0) & (of_row != of_column)
        shape = blocks.blocks, sum(matrix.shape)
        meets = sparse.csr_array((np.ones(kept.sum()), (block[kept], tie[kept])), shape).sign()
        return sparse.csr_array(meets / np.maximum(meets.sum(axis=0), 1))

    def _related(self, ties: sparse.csr_array, count: int) -> Bools:
        """Blocks drawn at random, in batches that double, so that related ones come together."""
        chosen = np.zeros(ties.shape[0], dtype=bool)
        while (taken := int(chosen.sum())) < count:
            pull: Floats = ties @ (chosen @ ties) * ~chosen
            chance = (pull + TUNING.straying * pull.mean() + 1e-12) * ~chosen
            draw = -chance / self._random.exponential(size=len(chosen))
            chosen[np.argsort(draw)[: min(max(taken, 1), count - taken)]] = True
        return chosen

    def _search(self, chosen: Bools) -> tuple[bool, float]:
        """Whether these blocks hold no better solution than the one found, and the work spent."""
        model, tracker, block = self._model, self.run.tracker, self._blocks.column_block
        x, best = tracker.x, tracker.best
        assert x is not None
        kept = model.integer & (block >= 0) & ~chosen[np.maximum(block, 0)]
        lower, upper = np.where(kept, x, model.lower), np.where(kept, x, model.upper)
        step = presolve(replace(model, lower=lower, upper=upper))
        if not step.model.n_columns:
            return True, 0.0
        cutoff = model.objective(x) - tracker.tolerance(best) / self._unit
        seed = int(self._random.integers(2**30))
        clock = self.run.clock.for_engine()
        clock.limit = min(clock.elapsed + TUNING.patience_seconds, clock.limit)
        try:
            found, has_ended, _, work = solve_limited(
                step.model, clock, seed, cutoff, TUNING.nodes, TUNING.work
            )
        except Stopped:
            self.run.clock.check()
            return False, TUNING.patience_seconds * 1e6
        if found is not None:
            offer_polished(tracker, step.restore(found), "neighbourhoods")
        return has_ended, 3 * work
