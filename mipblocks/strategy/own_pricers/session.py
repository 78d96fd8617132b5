"""Carries out one call of `optimize` on a `Master`."""

from collections.abc import Mapping
from contextlib import ExitStack
from dataclasses import replace

from mipblocks.common.cluster import connected
from mipblocks.common.errors import InputError, PricerError
from mipblocks.common.events import Listener
from mipblocks.common.failures import in_words, is_survivable
from mipblocks.common.settings import Settings
from mipblocks.common.stopping import Stopped, stopped_by
from mipblocks.model import Result
from mipblocks.model.master import Master
from mipblocks.solve.engines.own_pricers.problem import MasterLayout
from mipblocks.solve.engines.own_pricers.solutions import ColumnTracker
from mipblocks.solve.run.clock import Clock
from mipblocks.solve.run.context import Run
from mipblocks.solve.run.listening import listening
from mipblocks.solve.run.signals import interruptible
from mipblocks.strategy.loading import tamed_libraries
from mipblocks.strategy.own_pricers.task import MasterTask

HEEDED = (
    "time_limit",
    "node_limit",
    "gap",
    "threads",
    "seed",
    "without",
    "scheduler",
    "max_memory",
)


def solve_master(
    master: Master, of_models: Mapping[str, object], listener: Listener | None, settings: Settings
) -> Result:
    """``of_models`` are the arguments that must be None. A `PricerError` has the result so far."""
    plain = Settings(method=settings.method.replace("branch-and-price", "auto"))
    given = [name for name, value in of_models.items() if value is not None]
    given += ["method"] * (plain.method != "auto")
    given += [
        name
        for name, value in vars(settings).items()
        if name not in (*HEEDED, "method") and value != getattr(plain, name)
    ]
    if given:
        raise InputError(f"{given[0]} is for a compact model, and does not apply to a Master")
    clock, fault = Clock(settings.time_limit), None
    clock.count_earlier_wait()
    with interruptible(clock), tamed_libraries(), ExitStack() as stack:
        with clock.timing("reading"):
            layout = MasterLayout(master, settings.seed)
        tracker = ColumnTracker(
            layout.model, clock, stack.enter_context(listening(listener, clock))
        )
        run, task = Run(tracker, clock, settings), MasterTask(layout)
        stack.enter_context(run.memory.watching(settings.max_memory, clock))
        try:
            with stopped_by(clock.check):
                if settings.scheduler is not None:
                    with clock.timing("loading"):
                        client = stack.enter_context(connected(settings.scheduler))
                    run = replace(run, cluster=client)
                status = task.awaited(run)
        except Stopped as stop:
            status = stop.status
        except PricerError as error:
            status, fault = "no_solution" if tracker.x is None else "feasible", error
            if not error.keeps_bound:
                tracker.withdraw_bounds()
            tracker.note(f"Stopped because {error}.")
        except Exception as error:
            if not is_survivable(error):
                raise
            status = "memory_limit" if isinstance(error, MemoryError) else "numerical_trouble"
            tracker.note(f"Stopped without a proof, because the solve {in_words(error)}.")
        if status not in ("optimal", "infeasible", "unbounded") and not tracker.is_proved:
            task.explain_bound(run)
        result = tracker.result(status, "branch-and-price", None)
    if fault is not None:
        fault.result = result
        raise fault
    return result
