"""Holds what a result needs to find its prices, and loads the solvers only when it is asked."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from mipblocks.common.arrays import Floats
from mipblocks.common.settings import Settings
from mipblocks.model import BORDER, Decomposition, Model, OracleFactory
from mipblocks.model.decomposition import in_model
from mipblocks.simplify.linear_form import linearize
from mipblocks.simplify.steps import changed
from mipblocks.strategy.task import Task


@dataclass(frozen=True, eq=False)
class LazyPrices:
    """``blocks`` are those of the solve, or else those given, and ``known`` the duals of an LP
    whose engine has left them."""

    model: Model
    x: Floats | None
    settings: Settings
    blocks: Decomposition | None
    by_benders: bool
    oracle: OracleFactory | None
    known: Floats | None

    @staticmethod
    def after(task: Task, x: Floats | None) -> "LazyPrices":
        tracker, known = task.run.tracker, None
        model, used = tracker.scaled.original, None if task.method == "compact" else task.used
        if tracker.duals is not None:
            known = tracker.scaled.restore_duals(tracker.sign * tracker.duals, model)
        blocks = used or task.given
        blocks = blocks and in_model(blocks, model)
        by_benders = task.method == "benders"
        return LazyPrices(model, x, task.run.settings, blocks, by_benders, task.run.oracle, known)

    def duals(self) -> Floats | None:
        return None if self._held is None else self._held[1][: self.model.n_rows]

    def reduced_costs(self) -> Floats | None:
        from mipblocks.strategy.answers.duals import reduced_costs

        return None if self._held is None else reduced_costs(*self._held)

    def border_duals(self) -> Mapping[Any, float]:
        from mipblocks.strategy.answers.border import BorderSearch

        search = BorderSearch(self.model, self.settings, self.oracle)
        return search.duals(self.blocks, self.x, self._of_relaxation)

    def _of_relaxation(self, blocks: Decomposition) -> Floats | None:
        """Where the blocks keep no integrality, the master has the duals of the LP relaxation."""
        from mipblocks.strategy.answers.duals import duals_of

        model, is_lp = self.model, not (self.model.integer.any() or self.model.logic)
        if not blocks.border_rows:
            return np.full(model.n_rows, np.nan) if is_lp or self.by_benders else None
        if is_lp and self._held:
            duals = self._held[1]
        elif self.by_benders:
            duals = duals_of(changed(linearize(model), integer=False), self.settings)
        else:
            return None
        return np.where(blocks.row_block == BORDER, duals[: model.n_rows], np.nan)

    @cached_property
    def _held(self) -> tuple[Model, Floats] | None:
        """The LP around the solution, and its duals."""
        from mipblocks.strategy.answers.duals import duals_of, held

        if self.known is not None:
            return self.model, self.known
        if self.x is None:
            return None
        return (lp := held(self.model, self.x)), duals_of(lp, self.settings, self.x)

    def __getstate__(self) -> dict[str, Any]:
        """A user's function may not be fit to pickle, and the built-in oracles do as well."""
        return vars(self) | {"oracle": None}
