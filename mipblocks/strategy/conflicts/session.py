"""Carries out one call of `conflict`, from reading to result."""

import numpy as np

from mipblocks import detect
from mipblocks.common.arrays import Bools
from mipblocks.common.events import Listener, Note
from mipblocks.common.failures import optional
from mipblocks.common.settings import Settings
from mipblocks.common.stopping import Stopped, stopped_by
from mipblocks.model import Decomposition, Model
from mipblocks.solve.run.clock import Clock
from mipblocks.solve.run.signals import interruptible
from mipblocks.strategy.answers.given import stated_or_given
from mipblocks.strategy.conflicts.conflict import Conflict
from mipblocks.strategy.conflicts.members import Members
from mipblocks.strategy.conflicts.relaxation import ElasticModel, LeastRelaxation
from mipblocks.strategy.conflicts.search import ConflictSearch
from mipblocks.strategy.conflicts.trials import Optimize, Trials
from mipblocks.strategy.conflicts.tuning import CONFLICTS
from mipblocks.strategy.loading import tamed_libraries
from mipblocks.view.words import count


def find_conflict(
    model: Model,
    decomposition: object,
    by: object,
    optimize: Optimize,
    listener: Listener | None,
    settings: Settings,
) -> Conflict:
    """Given blocks are read whatever the limit, so that their faults are named."""
    clock = Clock(settings.time_limit)
    clock.count_earlier_wait()
    members, stopped = Members(model), "numerical_trouble"
    blocks = stated_or_given(model, decomposition, by)
    trials = Trials(members, optimize, clock, settings.seed)
    search = ConflictSearch(trials, _Teller(members, clock, listener))
    with interruptible(clock), tamed_libraries(), stopped_by(clock.check):
        try:
            blocks = blocks or _detected(model, clock, settings.seed)
            search.run(blocks)
        except Stopped as stop:
            stopped = stop.status
    kept, is_feasible = search.kept, search.point is not None
    is_minimal = kept is not None and not np.any(kept & ~search.needed)
    open_members = members.everything if kept is None else kept & ~search.needed
    return Conflict(
        status="feasible" if is_feasible else "unknown" if kept is None else "infeasible",
        is_minimal=is_minimal,
        stopped_by=None if is_minimal or is_feasible else stopped,
        seconds=clock.elapsed,
        x=search.point,
        decomposition=blocks,
        _needs_all_rows=not np.any(open_members & ~members.is_integer_bound),
        _members=members,
        _kept=members.flags() if kept is None else kept,
    )


def _detected(model: Model, clock: Clock, seed: int) -> Decomposition | None:
    with optional("the blocks"):
        seconds = CONFLICTS.detection_share * clock.remaining
        found = detect.decompose(model, effort="quick", seed=seed, time_limit=seconds)
        return next((blocks for blocks in found if blocks.blocks > 1), None)
    return None


class _Teller:
    """Notes the size of the set, when it has changed and some time has passed."""

    def __init__(self, members: Members, clock: Clock, listener: Listener | None) -> None:
        self._members, self._clock, self._listener = members, clock, listener
        self._seconds, self._told = clock.elapsed, ""

    def __call__(self, kept: Bools, needed: Bools) -> None:
        if self._listener and self._clock.elapsed >= self._seconds + CONFLICTS.note_seconds:
            bounds = int(np.sum(kept & self._members.is_bound))
            left = f"{count(int(kept.sum()) - bounds, 'row')} and {count(bounds, 'bound')}"
            text = f"Down to {left}, of which {np.sum(kept & needed):,} are known to be needed."
            if text != self._told:
                self._seconds, self._told = self._clock.elapsed, text
                self._listener(Note(text))


def least_relaxation(
    model: Model, families: object, decomposition: object, by: object, optimize: Optimize
) -> LeastRelaxation:
    elastic, blocks = ElasticModel(model, families), stated_or_given(model, decomposition, by)
    if blocks is not None:
        blocks = Decomposition(
            elastic.model, elastic.row_block(blocks.row_block, blocks.column_block)
        )
    return elastic.answer(optimize(elastic.model, blocks))
