"""When Benders decomposition is tried, on which stages, and how it shares the time."""

import math
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from mipblocks.common.errors import InputError
from mipblocks.common.failures import optional
from mipblocks.model import BORDER, Decomposition
from mipblocks.model.decomposition import in_model
from mipblocks.solve.engines.engine import Engine
from mipblocks.strategy.loading import load_engine
from mipblocks.strategy.shares import COMPACT_RATIO, opening_work, standing
from mipblocks.strategy.task import Task
from mipblocks.strategy.turns import (
    BEFORE_COMPILING,
    PROBE,
    SLICE,
    TURN_SHARE,
    work_while_compiling,
)

if TYPE_CHECKING:
    from mipblocks.solve.engines.benders.engine import Benders

CONVINCING = 0.6
HEAD_START_PER_NONZERO = 200


def solve_by_benders(task: Task) -> str:
    """Raises `InputError` where it does not apply."""
    from mipblocks import detect
    from mipblocks.detect.stages import ease

    task.method, model = "benders", task.run.tracker.model
    if model.logic:
        raise _refusal("the model has logical constraints")
    blocks = task.candidates()[0] if task.given else _detected(task)
    if not task.given and not (
        (stages := blocks and detect.stages_in(blocks)) and ease(stages) >= CONVINCING
    ):
        blocks = _integers_first(task) or blocks
    if blocks is None or detect.stages_in(blocks) is None:
        if task.given:
            raise _refusal("the given blocks are not tied by linking columns alone")
        raise _refusal("no first stage was found whose values would part the model into blocks")
    try:
        with _start(task, blocks) as benders:
            return task.finish_with(benders)
    except InputError as error:
        raise _refusal(str(error)) from None


def promising_stages(task: Task) -> Decomposition | None:
    """Unless the user has chosen something that only branch-and-price can use."""
    from mipblocks import detect

    run = task.run
    if run.tracker.model.logic or task.insists_on_tree or not run.settings.uses("benders"):
        return None
    blocks = task.candidates()[0] if task.given else _detected(task)
    return blocks if blocks and detect.benders_promise(blocks) >= detect.PLAUSIBLE_STAGES else None


def try_benders(task: Task, blocks: Decomposition, compact: Engine) -> str | None:
    """The final status, or None if that is left to the compact engine."""
    from mipblocks import detect

    model, is_race = task.run.tracker.model, task.run.settings.threads > 1
    is_convincing = detect.benders_promise(blocks) >= CONVINCING and bool(model.integer.any())
    if is_race:
        compact.allow(math.inf)
    if not is_convincing:
        compact.advance(opening_work(model))
    if compact.is_done:
        task.note("Chose the compact solve, which ended before a probe was worthwhile.")
        return None
    task.note(f"Chose Benders decomposition, as the model has {detect.stages_in_words(blocks)}.")
    try:
        with _start(task, blocks, racing=is_race) as benders:
            if _take_turns(task, benders, compact, is_convincing):
                task.method = benders.name
                return benders.finish()
            why = benders.trouble or "that finished first"
    except InputError as error:
        why = str(error)
    task.note(f"Switched to the compact solve, because {why}.")
    return None


def _take_turns(task: Task, benders: "Benders", compact: Engine, is_convincing: bool) -> bool:
    """Whether Benders has the answer. The other's turns depend on how their bounds compare."""
    size, is_race = task.run.tracker.model.matrix.nnz, task.run.settings.threads > 1
    begin, granted = 0.0, compact.work
    end = PROBE + is_convincing * HEAD_START_PER_NONZERO * size

    def is_beaten() -> bool:
        return compact.is_done and not compact.trouble and task.run.clock.remaining > 0

    def needs_attention() -> bool:
        return is_beaten() or (benders.is_compiling and not compact.is_done)

    while not (benders.is_done or is_beaten()):
        benders.advance(SLICE, unless=needs_attention)
        work_while_compiling(benders, compact)
        if benders.is_about_to_compile:
            granted += BEFORE_COMPILING
        elif benders.work >= end and not is_race:
            trail = [*benders.trail, (benders.work, benders.trail[-1][1])]
            verdict = standing(trail, compact.trail, compact.work, task.run.tracker.best)
            ratio = COMPACT_RATIO[verdict][not is_convincing]
            task.method = (benders if ratio <= 1 else compact).name
            granted += ratio * (benders.work - begin)
            begin, end = benders.work, benders.work + max(TURN_SHARE * benders.work, PROBE)
        if granted > compact.work and not benders.is_done:
            compact.advance(granted - compact.work)
    return benders.is_done and not benders.trouble


def _start(task: Task, blocks: Decomposition, *, racing: bool = False) -> "Benders":
    run = task.run
    task.method, task.used = "benders", in_model(blocks, run.tracker.scaled.original)
    load_engine("mipblocks.solve.engines.benders.engine", run.clock, counted=racing)
    from mipblocks.solve.engines.benders.engine import Benders

    settings = replace(run.settings, threads=run.settings.threads - racing)
    return Benders(replace(run, settings=settings), blocks)


def _detected(task: Task) -> Decomposition | None:
    from mipblocks import detect

    with task.run.clock.timing("detection"), optional("the detector stages"):
        return detect.find_stages(task.run.tracker.model)
    return None


def _integers_first(task: Task) -> Decomposition | None:
    """Benders's own setting: all rows with a continuous column as one block."""
    model = task.run.tracker.model
    has_continuous = abs(model.matrix) @ ~model.integer > 0
    if not (model.integer.any() and has_continuous.any()):
        return None
    return Decomposition(model, np.where(has_continuous, 0, BORDER), "stages")


def _refusal(reason: str) -> InputError:
    return InputError(f"Benders decomposition does not apply: {reason}")
