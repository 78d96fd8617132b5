"""Finds the duals of the border rows in the root's master, generating columns to the end.

A solve's own root will not do. It stops once more columns could not help the tree, and its presolve
and fixing put what the border implies into the blocks, where it has no price.
"""

import warnings
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import replace
from typing import Any

from mipblocks.common.arrays import Floats
from mipblocks.common.errors import InputError
from mipblocks.common.settings import Settings
from mipblocks.common.stopping import Stopped, stopped_by
from mipblocks.model import Decomposition, Model, OracleFactory
from mipblocks.model.decomposition import in_model
from mipblocks.model.prices import border_values
from mipblocks.simplify.labels import simplified
from mipblocks.simplify.routes import routes_in
from mipblocks.simplify.scaling.scaled import scale
from mipblocks.solve.engines.branch_and_price.preparation import Reading, prepare
from mipblocks.solve.engines.compiled import native_code
from mipblocks.solve.master.generation import UnboundedRelaxation
from mipblocks.solve.master.node import Node
from mipblocks.solve.master.relaxation import Relaxation
from mipblocks.solve.run.clock import NumericalTrouble
from mipblocks.solve.run.context import Run
from mipblocks.solve.run.signals import interruptible
from mipblocks.solve.run.tracker import Tracker
from mipblocks.solve.search.state import Search, with_columns
from mipblocks.strategy.answers.written_master import (
    only_linear,
    started_from,
    with_border_as_written,
)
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
        try:
            if (blocks := self._completed(blocks)) is None:
                return {}
            if (duals := known(blocks)) is None:
                with _as_in_a_solve(self.run):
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
        usual = self.run = replace(self.run, settings=_without(self.run.settings, "merging"))
        scaled_blocks = in_model(blocks, usual.tracker.model)
        if usual.reads_routes and (routes := routes_in(scaled_blocks)):
            return _converged(prepare(blocks, usual, reading=Reading(only_linear, routes)), x)
        if not blocks.border_rows:
            return None
        scaled = with_border_as_written(blocks, x, moves_origins=usual.oracle is None)
        plain = _without(usual.settings, "presolve")
        written = replace(usual, tracker=Tracker(scaled, usual.clock), settings=plain)
        search, root = prepare(blocks, written, reading=Reading(only_linear)), None
        # A modeller's habits, such as slack columns, may hide the blocks' quickest oracle.
        if usual.simplifies and not search.pricer.is_cheap and simplified(scaled_blocks).steps:
            with suppress(NumericalTrouble, UnboundedRelaxation):
                quick = prepare(scaled_blocks, usual, reading=Reading(simplified))
                is_quicker = set(quick.pricer.kinds) != set(search.pricer.kinds)
                if is_quicker and (duals := _converged(quick, x)) is not None:
                    root = started_from(
                        search, blocks, duals, usual.tracker.root_rounds[-1].columns
                    )
        self.run = written
        return _converged(search, x, root)

    def _so_far(self, stop: Stopped) -> Mapping[Any, float]:
        if stop.status == "interrupted":
            raise KeyboardInterrupt
        rounds, limit = self.run.tracker.root_rounds, stop.status.replace("_", " ")
        state = "are those of the last round, and not final" if rounds else "are missing"
        text = f"the {limit} has ended column generation, so the duals of the border {state}"
        warnings.warn(text, RuntimeWarning, stacklevel=6)
        return rounds[-1].duals if rounds else {}


@contextmanager
def _as_in_a_solve(run: Run) -> Iterator[None]:
    clock, memory = run.clock, run.memory.watching(run.settings.max_memory, run.clock)
    with (
        interruptible(clock),
        memory,
        stopped_by(clock.check),
        tamed_libraries(),
        native_code(clock),
    ):
        yield


def _without(settings: Settings, technique: str) -> Settings:
    return replace(settings, without=(*settings.without, technique))


def _converged(search: Search, x: Floats | None, root: Node | None = None) -> Floats | None:
    """None if the master is infeasible. The user's solution gives columns, but no cutoff."""
    root = search.with_warm_duals(root or search.whole(), lambda _: None)
    if x is not None:
        ids = search.solutions.columns_of([search.tracker.scaled.apply(x)])
        root = replace(
            root, warm=with_columns(root.warm, ids[search.pool.allowed(ids, root.domain)])
        )
    outcome = search.relax(root, slack=None, on_bound=lambda _: None)
    if not isinstance(outcome, Relaxation):
        return None
    # Where the LP has many duals, only those that pricing has tried are known to be feasible.
    centre, rows = outcome.centre, outcome.master.rows
    best = rows.in_whole_border(centre.duals) if centre else outcome.duals
    assert search.round_log is not None
    return search.round_log.terms.duals(best[len(search.problem.blocks) :])
