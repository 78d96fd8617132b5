"""Keeps each period's solvers where they work: here, on threads, or on a cluster's workers."""

from collections.abc import Callable
from functools import cached_property, partial
from typing import Any, TypeVar

from mipblocks.common.arrays import Floats
from mipblocks.reformulate.periods import Period, Staircase
from mipblocks.solve.engines.periods.barrier.period import PeriodBarrier
from mipblocks.solve.engines.periods.lagrangian import PeriodLagrangian
from mipblocks.solve.engines.periods.level.period_lp import PeriodLp
from mipblocks.solve.pricing.cluster import ClusterDispatcher
from mipblocks.solve.pricing.dispatch import Dispatcher
from mipblocks.solve.run.clock import Clock
from mipblocks.solve.run.context import Run

T = TypeVar("T")


class Shared(dict[Any, Any]):
    """What periods of one matrix have in common. It is keyed by address, and so travels empty."""

    def __reduce__(self) -> tuple[Any, ...]:
        return Shared, ()


class Solvers:
    """Those of one period. Another process gets the period alone, and starts afresh."""

    def __init__(self, period: Period, shared: Shared) -> None:
        self.period, self.shared, self.clock = period, shared, Clock()
        self.barrier: PeriodBarrier | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        return Solvers, (self.period, self.shared)

    @cached_property
    def lagrangian(self) -> PeriodLagrangian:
        return PeriodLagrangian(self.period)

    @cached_property
    def lp(self) -> PeriodLp:
        return PeriodLp(self.lagrangian, self.shared)


class Crew:
    """``work`` is for its users to add to."""

    def __init__(self, problem: Staircase, run: Run) -> None:
        self.problem, self.work, self._clock, shared = problem, 0.0, run.clock, Shared()
        solvers = {b: Solvers(period, shared) for b, period in enumerate(problem.periods)}
        dispatcher = Dispatcher if run.cluster is None else partial(ClusterDispatcher, run.cluster)
        self._dispatcher = dispatcher(solvers, run.clock, run.settings.threads)

    def each(self, task: Callable[..., T], x: Floats, *arguments: object) -> list[T]:
        """``task(solvers, x, *arguments)`` for all periods, each with its own part of ``x``."""
        jobs = [
            (b, partial(_call, task, (x[period.support], *arguments)))
            for b, period in enumerate(self.problem.periods)
        ]
        with self._clock.timing("blocks"):
            return self._dispatcher.run(jobs)


def _call(task: Callable[..., T], arguments: tuple[Any, ...], solvers: Solvers, clock: Clock) -> T:
    clock.check()
    solvers.clock = clock
    return task(solvers, *arguments)
