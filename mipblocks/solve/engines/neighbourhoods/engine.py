"""The engine of the large-neighbourhood search."""

import math
from typing import TYPE_CHECKING

import numpy as np

from mipblocks.common.arrays import Floats
from mipblocks.model import Decomposition
from mipblocks.model.decomposition import in_model
from mipblocks.model.tolerances import FEASIBILITY
from mipblocks.simplify.steps import changed
from mipblocks.solve.engines.compiled import CompiledEngine
from mipblocks.solve.engines.neighbourhoods.first_solution import (
    elastic_at,
    periods_of,
    relax_and_fix,
)
from mipblocks.solve.engines.neighbourhoods.pieces import piece_kinds
from mipblocks.solve.engines.neighbourhoods.search import PieceSearch
from mipblocks.solve.engines.neighbourhoods.solvers import PieceSolver, by_branch_and_price, by_scip
from mipblocks.solve.engines.neighbourhoods.tuning import NEIGHBOURHOODS as TUNING
from mipblocks.solve.external.conditioning import scip_cost_unit
from mipblocks.solve.run.context import Run
from mipblocks.solve.run.polish import offer_polished

if TYPE_CHECKING:
    from mipblocks.solve.engines.neighbourhoods.recombination import Recombination


class Neighbourhoods(CompiledEngine):
    """It proves nothing and never ends. It needs no blocks, and takes any as quick to price."""

    title = "the neighbourhood search"
    parting_seconds = TUNING.parting_seconds
    uses_threads = False

    @classmethod
    def suits(cls, run: Run) -> bool:
        model = run.tracker.model
        return run.settings.uses("heuristics") and not model.logic and bool(model.integer.any())

    def _decide(self, _: Decomposition, run: Run) -> str:
        tracker, self._unit = run.tracker, scip_cost_unit(run.tracker.model)
        cost = tracker.sign * tracker.model.cost / self._unit
        self._model = model = changed(tracker.model, cost=cost, offset=0.0, maximize=False)
        with run.clock.timing("heuristics"):
            blocks = self.blocks and in_model(self.blocks, tracker.model)
            self._kinds = list(piece_kinds(tracker.model, blocks))
            self._spend(TUNING.set_up_per_nonzero * model.matrix.nnz)
            self._master = self._recombination(blocks)
            self._find_a_solution()
            solvers: list[PieceSolver] = [by_scip, by_branch_and_price] if blocks else [by_scip]
            search = PieceSearch(self._kinds, solvers, model, run.settings.seed)
            if self._master and self._master.debt < math.inf:
                self._master.debt = 0.0
            while True:
                self._improve(search, blocks)

    def _recombination(self, blocks: Decomposition | None) -> "Recombination | None":
        """A user's oracle is left to branch-and-price, as it need not expect a second thread."""
        if blocks is None or self.run.oracle is not None:
            return None
        from mipblocks.solve.engines.neighbourhoods.recombination import Recombination

        return Recombination(blocks, self.run)

    def _improve(self, search: PieceSearch, blocks: Decomposition | None) -> None:
        while self._master and self._master.debt <= search.debt:
            self._spend(self._master.take_turn())
        tracker, model, began = self.run.tracker, self._model, search.work
        x, gain = tracker.x, tracker.tolerance(tracker.best) / self._unit
        assert x is not None
        is_used = model.integer & (x != 0)
        centre = search.random.choice(np.flatnonzero(is_used if is_used.any() else model.integer))
        labels = blocks.row_block if blocks else None
        self._offer(search.improve(model, x, gain, int(centre), self.run.clock, labels))
        self._spend(search.work - began)

    def _find_a_solution(self) -> None:
        tracker, model, seed = self.run.tracker, self._model, self.run.settings.seed
        search, point, near = PieceSearch(self._kinds, [by_scip], model, seed), None, None
        has_fixed = False
        while tracker.x is None:
            if (
                self._master
                and self._master.debt < math.inf
                and self._master.work <= TUNING.first_pricing + search.work
            ):
                self._spend(self._master.take_turn())
                continue
            if not has_fixed and (tracker.near_miss is None or search.work > TUNING.first_repairs):
                has_fixed = True
                self._relax_and_fix()
                continue
            if point is None or tracker.near_miss is not near:
                near = tracker.near_miss
                other = elastic_at(model, np.zeros(model.n_columns) if near is None else near)
                point = other if point is None or len(other.rows) < len(point.rows) else point
            columns = model.matrix[search.random.permutation(point.rows)[:1]].indices
            centre, began = search.random.choice(columns) if len(columns) else 0, search.work
            x = search.improve(*point[:2], 10 * FEASIBILITY, int(centre), self.run.clock, None)
            point = point if x is None else elastic_at(model, x[: model.n_columns])
            if not len(point.rows):
                self._offer(point.x)
            self._spend(search.work - began)

    def _relax_and_fix(self) -> None:
        if (period := periods_of(self.run.tracker.model)) is not None:
            for work, x in relax_and_fix(
                self._model, period, self.run.clock, self.run.settings.seed
            ):
                self._offer(x, "relax-and-fix")
                self._spend(work)

    def _offer(self, x: Floats | None, source: str = "neighbourhoods") -> None:
        if x is not None:
            offer_polished(self.run.tracker, x, source)

    def _spend(self, work: float) -> None:
        self.run.clock.check()
        self._reach(self.work + work, -math.inf)
