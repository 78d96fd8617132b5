"""One call of `optimize`, from reading to result."""

from collections.abc import Callable
from contextlib import ExitStack
from importlib import import_module

import numpy as np

from mipblocks import formats
from mipblocks.common.errors import InputError
from mipblocks.common.events import Listener
from mipblocks.common.settings import Settings
from mipblocks.common.stopping import stopped_by
from mipblocks.model import Model, Result
from mipblocks.simplify.scaling.scaled import scale
from mipblocks.solve.run.clock import NumericalTrouble, Stopped
from mipblocks.solve.run.listening import GuardedListener
from mipblocks.solve.run.polish import offer_polished
from mipblocks.solve.run.signals import interruptible
from mipblocks.strategy.loading import linear_form, loaded, without_blas_threads
from mipblocks.strategy.pacing import PacedClock, SharedTracker
from mipblocks.strategy.task import OracleFactory, Task

READING_GRACE_SECONDS = 1.0


def run(
    read: Callable[[], Model],
    decomposition: object,
    start: object,
    oracle: OracleFactory | None,
    listener: Listener | None,
    settings: Settings,
) -> Result:
    clock = PacedClock(settings.time_limit)
    clock.count_earlier_wait()
    guarded = None if listener is None else GuardedListener(listener, clock)
    clock.heartbeat = None if guarded is None else guarded.break_silence
    with interruptible(clock), ExitStack() as stack, ExitStack() as cluster:
        with clock.timing("loading"):
            import_module("mipblocks.solve.compact.engine")
            if settings.method != "compact":
                import_module("mipblocks.detect")
            stack.enter_context(without_blas_threads())
        unread = Model(np.empty((0, 0)))
        task = Task(unread, None, oracle, settings, clock, SharedTracker(unread, clock, guarded))
        if settings.method == "branch-and-price":
            task.method = settings.method
        try:
            with clock.timing("reading"), stopped_by(_after_grace(clock)):
                _read_into(task, read, decomposition, start)
            with stopped_by(clock.check_limits):
                if settings.scheduler is not None and settings.method != "compact":
                    from mipblocks.solve.pricing.cluster import pricing_on

                    with clock.timing("loading"):
                        cluster.enter_context(pricing_on(settings.scheduler))
                status = METHODS[settings.method](task)
        except Stopped as stop:
            status = stop.status
            if task.model is unread:
                task.tracker.note("Stopped before the model was read.")
        except NumericalTrouble as trouble:
            status = "numerical_trouble"
            task.tracker.note(f"Stopped without a proof, because {trouble}.")
        cluster.close()  # parting from it is part of the wait
        if guarded is not None:
            guarded.raise_error()
        used = None if task.method == "compact" else task.used
        return task.tracker.result(status, task.method, used)


def _after_grace(clock: PacedClock) -> Callable[[], None]:
    """Small inputs are read whatever the limit, so that faults are named and a start is kept."""
    end_of_grace = clock.elapsed + READING_GRACE_SECONDS

    def check() -> None:
        if clock.remaining or clock.interrupted.is_set() or clock.elapsed >= end_of_grace:
            clock.check_limits()

    return check


def _read_into(task: Task, read: Callable[[], Model], decomposition: object, start: object) -> None:
    """Part by part, so that a stop keeps what has been read."""
    task.model = model = read()
    task.tracker = SharedTracker(model, task.clock, task.tracker.listener)
    task.tracker = tracker = SharedTracker(scale(model), task.clock, task.tracker.listener)
    if start is not None:
        x = formats.as_solution(start, model)
        if fault := model.violation(x):
            raise InputError(f"the start solution is infeasible: {fault}")
        if not offer_polished(tracker, tracker.scaled.apply(x), "start"):
            if model.violation(np.where(model.integer, np.round(x), x)):
                raise InputError("the start solution is infeasible: once rounded")
            tracker.note("Left out the start solution, which misses a row by a whole term of it.")
    if decomposition is not None:
        task.given = formats.as_decomposition(decomposition, model)


def _compact(task: Task) -> str:
    from mipblocks.solve.compact.engine import solve_compact

    return solve_compact(task.tracker.model, task.tracker, task.settings)


def _branch_and_price(task: Task) -> str:
    task.method = "branch-and-price"
    task.used = next(iter(task.candidates()), None)
    form = linear_form(task.tracker.model, task.used)
    if task.used is None:
        task.tracker.note("No blocks were found, so every row is in the master.")
    with loaded(task.clock, task.tracker.note):
        from mipblocks.solve.branch_and_price import branch_and_price

        return branch_and_price(form, task.tracker, task.settings, task.oracle)


def _auto(task: Task) -> str:
    from mipblocks.strategy.auto import solve_auto

    if task.settings.heuristic is not None:
        task.tracker.note("Chose branch-and-price, as one of its heuristics is to run alone.")
        return _branch_and_price(task)
    try:
        return solve_auto(task)
    except NumericalTrouble as trouble:
        try:
            linear_form(task.tracker.model, None)
        except InputError:
            raise trouble from None
        task.tracker.note(f"Switched to branch-and-price, because {trouble}.")
    return _branch_and_price(task)


METHODS = {"auto": _auto, "branch-and-price": _branch_and_price, "compact": _compact}
