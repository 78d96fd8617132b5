"""One call of `optimize`, from reading to result."""

from collections.abc import Callable
from contextlib import ExitStack
from importlib import import_module

from mipblocks import formats
from mipblocks.errors import InputError
from mipblocks.events import Listener
from mipblocks.model import Model
from mipblocks.result import Result
from mipblocks.settings import Settings
from mipblocks.solve.clock import NumericalTrouble, Stopped
from mipblocks.solve.signals import interruptible
from mipblocks.strategy.loading import linear_form, loaded, uncounted, without_blas_threads
from mipblocks.strategy.pacing import PacedClock, SharedTracker
from mipblocks.strategy.task import OracleFactory, Task


def run(
    read: Callable[[], Model],
    decomposition: object,
    start: object,
    oracle: OracleFactory | None,
    listener: Listener | None,
    settings: Settings,
) -> Result:
    clock = PacedClock(settings.time_limit)
    with interruptible(clock), ExitStack() as stack:
        with uncounted(clock):
            import_module("mipblocks.solve.compact")
            if settings.method != "compact":
                import_module("mipblocks.detect")
            stack.enter_context(without_blas_threads())
            if settings.scheduler is not None and settings.method != "compact":
                from mipblocks.solve.pricing.remote import pricing_on

                stack.enter_context(pricing_on(settings.scheduler))
        with clock.timing("reading"):
            model = read()
        tracker = SharedTracker(model, clock, listener)
        if start is not None:
            x = formats.as_solution(start, model)
            if (fault := model.violation(x)) or not tracker.offer(x, "start"):
                raise InputError(f"the start solution is infeasible: {fault or 'once rounded'}")
        given = None if decomposition is None else formats.as_decomposition(decomposition, model)
        task = Task(model, given, oracle, settings, clock, tracker)
        try:
            status = METHODS[settings.method](task)
        except Stopped as stop:
            status = stop.status
        except NumericalTrouble as trouble:
            status = "numerical_trouble"
            tracker.note(f"Stopped without a proof, because {trouble}.")
        return tracker.result(status, task.method, None if task.method == "compact" else task.used)


def _compact(task: Task) -> str:
    from mipblocks.solve.compact import solve_compact

    return solve_compact(task.model, task.tracker, task.settings)


def _branch_and_price(task: Task) -> str:
    task.method = "branch-and-price"
    task.used = next(iter(task.candidates()), None)
    form = linear_form(task.model, task.used)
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
            linear_form(task.model, None)
        except InputError:
            raise trouble from None
        task.tracker.note(f"Switched to branch-and-price, because {trouble}.")
    return _branch_and_price(task)


METHODS = {"auto": _auto, "branch-and-price": _branch_and_price, "compact": _compact}
