"""Finds the duals of the border rows in the root's master, generating columns to the end.

A solve's own root will not do. It stops once more columns could not help the tree, and its presolve
and fixing put what the border implies into the blocks, where it has no price.
"""

import warnings
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from mipblocks.common.arrays import Floats
from mipblocks.common.errors import InputError
from mipblocks.common.settings import Settings
from mipblocks.common.stopping import Stopped, stopped_by
from mipblocks.model import BORDER, Decomposition, Model, OracleFactory
from mipblocks.model.decomposition import in_model
from mipblocks.model.prices import border_values
from mipblocks.model.tolerances import SOLVE_ERROR
from mipblocks.simplify.logic_blocks import linear_form_in_blocks
from mipblocks.simplify.routes import routes_in
from mipblocks.simplify.scaling.scaled import Scaled, scale
from mipblocks.simplify.steps import Chain, changed
from mipblocks.solve.engines.branch_and_price.preparation import Reading, prepare
from mipblocks.solve.engines.compiled import native_code
from mipblocks.solve.master.generation import UnboundedRelaxation
from mipblocks.solve.master.relaxation import Relaxation
from mipblocks.solve.run.clock import NumericalTrouble
from mipblocks.solve.run.context import Run
from mipblocks.solve.run.signals import interruptible
from mipblocks.solve.run.tracker import Tracker
from mipblocks.solve.search.state import Search, with_columns
from mipblocks.strategy.loading import tamed_libraries
from mipblocks.strategy.task import Task


class BorderSearch:
    """The time limit of the settings holds anew."""

    def __init__(self, model: Model, settings: Settings, oracle: OracleFactory | None) -> None:
        self._model, self.run = model, replace(Run.of(scale(model), settings), oracle=oracle)

    def duals(
        self,
        blocks: Decomposition | None,
        x: Floats | None,
        known: Callable[[Decomposition], Floats | None],
    ) -> Mapping[Any, float]:
        """Missing or partial ``blocks`` are detected. ``x`` is a solution to start from, and
        ``known`` gives the duals for some blocks, if there is a shorter way to them."""
        clock, memory, most = self.run.clock, self.run.memory, self.run.settings.max_memory
        try:
            if (blocks := self._completed(blocks)) is None:
                return {}
            if (duals := known(blocks)) is None:
                with interruptible(clock), memory.watching(most, clock), stopped_by(clock.check):
                    duals = self._of_master(blocks, x)
        except Stopped as stop:
            return self._so_far(stop)
        except (NumericalTrouble, UnboundedRelaxation) as trouble:
            why = str(trouble) or "the master is unbounded"
            raise InputError(f"there are no duals of the border, because {why}") from None
        return {} if duals is None else border_values(self._model, duals)

    def _completed(self, blocks: Decomposition | None) -> Decomposition | None:
        if blocks is not None and blocks.open_rows is None:
            return blocks
        found = Task(self.run, blocks).candidates()
        return in_model(found[0], self._model) if found else None

    def _of_master(self, blocks: Decomposition, x: Floats | None) -> Floats | None:
        """Routes are read as in the solve, since their blocks show only after its steps."""
        run = self.run
        routes = routes_in(in_model(blocks, run.tracker.model)) if run.reads_routes else None
        if not (routes or blocks.border_rows):
            return None
        scaled = run.tracker.scaled if routes else _with_border_as_written(blocks, run, x)
        plain = replace(run.settings, without=(*run.settings.without, "presolve", "merging"))
        self.run = run = replace(run, tracker=Tracker(scaled, run.clock), settings=plain)
        with tamed_libraries(), native_code(run.clock):
            search = prepare(blocks, run, reading=Reading(_linear, routes))
            return _converged(search, None if x is None else scaled.apply(x))

    def _so_far(self, stop: Stopped) -> Mapping[Any, float]:
        if stop.status == "interrupted":
            raise KeyboardInterrupt
        rounds, limit = self.run.tracker.root_rounds, stop.status.replace("_", " ")
        state = "are those of the last round, and not final" if rounds else "are missing"
        text = f"the {limit} has ended column generation, so the duals of the border {state}"
        warnings.warn(text, RuntimeWarning, stacklevel=6)
        return rounds[-1].duals if rounds else {}


def _with_border_as_written(blocks: Decomposition, run: Run, x: Floats | None) -> Scaled:
    """Scaling would round the border's sides, and shrink big Ms to what those imply.

    They only give way to ``x``, where that has needed their tolerance.
    """
    model, is_border = blocks.model, blocks.row_block == BORDER
    sides = np.array([model.row_lower, model.row_upper])
    free = np.where(is_border, [[-np.inf], [np.inf]], sides)
    scaled = scale(
        changed(model, row_lower=free[0], row_upper=free[1]), moves_origins=run.oracle is None
    )
    if x is not None:
        activity, error = model.matrix @ x, SOLVE_ERROR * (abs(model.matrix) @ np.abs(x))
        is_missed = [activity < sides[0] - error, activity > sides[1] + error]
        sides = np.where(is_missed, activity, sides)
    sides = (sides - model.matrix @ scaled.origins) / scaled.row_units
    lower, upper = np.where(is_border, sides, [scaled.model.row_lower, scaled.model.row_upper])
    whole = changed(scaled.model, row_lower=lower, row_upper=upper)
    return replace(scaled, model=whole, original=model)


def _linear(blocks: Decomposition) -> Chain:
    chain = Chain.at(blocks.model)
    return chain.then(linear_form_in_blocks(blocks.model)) if blocks.model.logic else chain


def _converged(search: Search, x: Floats | None) -> Floats | None:
    """None if the master is infeasible. The solution gives columns, but no cutoff."""
    root = search.with_warm_duals(search.whole(), lambda _: None)
    if x is not None:
        root = replace(root, warm=with_columns(root.warm, search.solutions.columns_of([x])))
    outcome = search.relax(root, slack=None, on_bound=lambda _: None)
    if not isinstance(outcome, Relaxation):
        return None
    # Where the LP has many duals, only those that pricing has tried are known to be feasible.
    centre, rows = outcome.centre, outcome.master.rows
    best = rows.in_whole_border(centre.duals) if centre else outcome.duals
    assert search.round_log is not None
    return search.round_log.terms.duals(best[len(search.problem.blocks) :])
