"""Carries out one call of `optimize`, from reading to result."""

from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import replace
from functools import cache

import numpy as np

from mipblocks import formats
from mipblocks.common.caching import without_collecting
from mipblocks.common.cluster import connected
from mipblocks.common.events import Listener
from mipblocks.common.failures import in_words, is_survivable, noting_failures
from mipblocks.common.settings import Settings
from mipblocks.common.stopping import Stopped, stopped_by
from mipblocks.formats.solutions import StartPoint
from mipblocks.model import Decomposition, Model, OracleFactory, Result
from mipblocks.simplify.scaling.scaled import scale
from mipblocks.solve.run.clock import Clock
from mipblocks.solve.run.context import Run
from mipblocks.solve.run.listening import listening
from mipblocks.solve.run.signals import interruptible
from mipblocks.solve.run.tracker import Tracker
from mipblocks.strategy.answers.prices import LazyPrices
from mipblocks.strategy.loading import tamed_libraries
from mipblocks.strategy.starts.checkpoint import Checkpoint
from mipblocks.strategy.starts.legacy import inherit, legacies_of
from mipblocks.strategy.starts.point import offer_as_it_is, offer_repaired
from mipblocks.strategy.task import Task

READING_GRACE_SECONDS = 1.0


def solve(
    read: Callable[[], Model],
    decomposition: object,
    by: object,
    start: object,
    checkpoint: object,
    oracle: OracleFactory | None,
    listener: Listener | None,
    settings: Settings,
) -> Result:
    clock = Clock(settings.time_limit)
    clock.count_earlier_wait()
    with interruptible(clock), ExitStack() as stack:
        with clock.timing("loading"), without_collecting():
            from mipblocks.strategy import auto  # only now that signals are heard

            stack.enter_context(tamed_libraries())
        unread = Tracker(
            Model(np.empty((0, 0))), clock, stack.enter_context(listening(listener, clock))
        )
        task = Task(Run(unread, clock, settings, oracle))
        if settings.method != "auto":
            task.method = settings.method
        stack.enter_context(noting_failures(cache(task.note)))
        stack.enter_context(task.run.memory.watching(settings.max_memory, clock))
        with clock.timing("reading"):
            kept = None if checkpoint is None else stack.enter_context(Checkpoint(checkpoint))
        try:
            with clock.timing("reading"), stopped_by(_after_grace(clock)):
                faulty = _read_into(task, read, decomposition, start)
            if by is not None:
                with clock.timing("detection"), stopped_by(_after_grace(clock)):
                    task.given = _blocks_by(task.run.tracker.scaled.original, by)
            with clock.timing("reading"):
                if kept is not None:
                    kept.resume(task)
                if isinstance(start, Result) and start._legacy is not None:
                    inherit(task, start._legacy)
            status = (kept and kept.answer()) or _searched(task, faulty, auto.solve)
        except Stopped as stop:
            status = stop.status
            if task.run.tracker is unread:
                task.note("Stopped before the model was read.")
        except Exception as error:
            if task.run.tracker is unread or not is_survivable(error):
                raise
            status = "memory_limit" if isinstance(error, MemoryError) else "numerical_trouble"
            task.note(f"Stopped without a proof, because the solve {in_words(error)}.")
        used = None if task.method == "compact" else task.used
        if kept is not None:
            kept.close(status)
        result = task.run.tracker.result(status, task.method, used)
    result = replace(result, _legacy=legacies_of(task))
    if task.run.tracker is unread or result.status in ("infeasible", "unbounded"):
        return result
    return replace(result, _prices=LazyPrices.after(task, result.x))


def _searched(task: Task, faulty: StartPoint | None, search: Callable[[Task], str]) -> str:
    clock, settings = task.run.clock, task.run.settings
    with stopped_by(clock.check), ExitStack() as cluster:
        if faulty is not None and task.run.tracker.x is None:  # else a checkpoint has had one
            offer_repaired(task.run, faulty)
        if settings.scheduler is not None and settings.method != "compact":
            with clock.timing("loading"):
                client = cluster.enter_context(connected(settings.scheduler))
            task.run = replace(task.run, cluster=client)
        return search(task)


def _blocks_by(model: Model, by: object) -> Decomposition:
    from mipblocks.detect import blocks_by

    return blocks_by(model, by)[0]


def _after_grace(clock: Clock) -> Callable[[], None]:
    """Small inputs are read whatever the limit, so that faults are named and a start is kept."""
    end_of_grace = clock.elapsed + READING_GRACE_SECONDS

    def check() -> None:
        if clock.remaining or clock.interrupted.is_set() or clock.elapsed >= end_of_grace:
            clock.check()

    return check


def _read_into(
    task: Task, read: Callable[[], Model], decomposition: object, start: object
) -> StartPoint | None:
    """Part by part, so that a stop keeps what has been read. Returns a start that needs repair."""
    model, clock, listener = read(), task.run.clock, task.run.tracker.listener
    task.run = replace(task.run, tracker=Tracker(model, clock, listener))
    scaled = scale(model, moves_origins=task.run.oracle is None)  # it knows the sides as written
    task.run = replace(task.run, tracker=Tracker(scaled, clock, listener))
    task.run.tracker.alternatives.count = task.run.settings.solutions
    is_empty = start is None or (isinstance(start, Result) and start.x is None)
    point = None if is_empty else formats.as_start(start, model)
    is_settled = point is None or offer_as_it_is(task.run.tracker, point)
    task.given = formats.stated_blocks(model)
    if decomposition is not None:
        task.given = formats.as_decomposition(decomposition, model)
    return None if is_settled else point
