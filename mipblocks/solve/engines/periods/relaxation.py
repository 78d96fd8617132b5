"""Solves the LP of a staircase within bounds on its first stage, and offers what it finds."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial

import numpy as np

from mipblocks.common.arrays import Floats
from mipblocks.reformulate.periods import Staircase
from mipblocks.solve.engines.periods.barrier.method import Barrier, LostIterate
from mipblocks.solve.engines.periods.crew import Crew
from mipblocks.solve.engines.periods.lagrangian import Certificate
from mipblocks.solve.engines.periods.level.method import Level
from mipblocks.solve.engines.periods.tuning import INTEGER_PHASE, LEVEL
from mipblocks.solve.lp.dual_bound import Limits
from mipblocks.solve.run.context import Run
from mipblocks.solve.run.objective import CONFIRMING
from mipblocks.solve.tree import Monitor

SOURCE = "benders"


@dataclass
class LpProgress:
    """What is known of one such LP. Its best point ``x`` has ``value``, and counts only once it
    has passed the check, if it is ``checked``. The bound is infinite if there is none."""

    bounds: Limits
    gap: float
    checked: bool
    wants_duals: bool = False
    x: Floats | None = None
    near: Floats | None = None  # the last good point, which may have failed the check
    value: float = math.inf
    bound: float = -math.inf
    certificate: Certificate | None = None
    on_bound: Callable[["LpProgress"], None] = lambda _: None


class StaircaseLp:
    def __init__(self, problem: Staircase, run: Run, monitor: Monitor) -> None:
        self.problem, self.crew, self._monitor = problem, Crew(problem, run), monitor
        self._objective, self._tracker, self._counted = monitor.objective, run.tracker, 0.0
        self.gap, self.level = run.settings.gap, Level(self.crew, run.clock)
        # A tree needs the cuts of the level method, which gathers them quickly if it is small.
        first = problem.first
        is_small = first.n_columns < INTEGER_PHASE.large_first_stage
        wants_cuts = is_small and np.any(first.integer & (first.lower < first.upper))
        has_barrier = run.settings.uses("barrier") and not wants_cuts
        self.barrier = Barrier(self.crew, self.check) if has_barrier else None

    def check(self) -> None:
        work = self.crew.work + self.level.work
        self._monitor.other_work, self._counted = (
            self._monitor.other_work + work - self._counted,
            work,
        )
        self._monitor.check()

    def allowed(self, value: float, gap: float) -> float:
        """How far below a value its bound may lie."""
        objective = self._objective
        size = abs(self._tracker.shown(objective.outer(value))) / self.problem.unit
        return CONFIRMING * max(objective.tolerance(value), gap * size / (1 + gap))

    def is_beaten(self, bound: float) -> bool:
        """Whether the incumbent is good enough beside all that have this bound."""
        best, gap = self._objective.best, self.gap
        return bound == math.inf or (best < math.inf and bound >= best - self.allowed(best, gap))

    def is_settled(self, lp: LpProgress) -> bool:
        is_near = lp.value < math.inf and lp.value - lp.bound <= self.allowed(lp.value, lp.gap)
        return is_near or self.is_beaten(lp.bound)

    def by_barrier(self, lp: LpProgress) -> bool:
        """Whether that has settled it."""
        if (barrier := self.barrier) is None:
            return False
        with np.errstate(all="ignore"), suppress(LostIterate):
            for found in barrier.milestones(lp.bounds, lambda value: self.allowed(value, lp.gap)):
                self._take_point(lp, found.x, found.value, barrier.solutions)
                if found.certificate:
                    self._take_bound(lp, found.certificate)
                if self.is_settled(lp):
                    break
        if lp.certificate:
            self.level.learn(lp.certificate)
        return self.is_settled(lp)

    def by_levels(self, lp: LpProgress, start: Floats | None, enough: float = math.inf) -> bool:
        """Whether that has settled it, or brought its bound above ``enough``."""
        for visit, certificate in self.level.search(lp.bounds, start, self._objective.best, enough):
            if certificate is None:
                lp.bound = math.inf
                return True
            best = min(lp.value, self._objective.best)
            gain = LEVEL.offer_gain * (best - certificate.bound)
            is_due = not math.isfinite(gain) or best - visit.cost >= gain or not lp.checked
            is_due |= visit.cost - max(certificate.bound, lp.bound) <= self.allowed(
                visit.cost, lp.gap
            )
            if (
                not visit.slack
                and visit.cost < best
                and is_due
                and self.problem.first_is_met(visit.x)
            ):
                self._take_point(lp, visit.x, visit.cost, partial(self.level.solutions, visit.x))
            self._take_bound(lp, certificate)
            if self.is_settled(lp) or lp.bound > enough:
                return True
            self.check()
        return False

    def _take_point(
        self, lp: LpProgress, x: Floats, value: float, solutions: Callable[[], list[Floats]]
    ) -> None:
        if not lp.checked or self._tracker.offer(self.problem.restore(x, solutions()), SOURCE):
            lp.x, lp.value = x, value
        lp.near = x

    def _take_bound(self, lp: LpProgress, certificate: Certificate) -> None:
        """The bound that ends an LP's solve must come with its duals."""
        is_last = lp.wants_duals and self.is_beaten(certificate.bound)
        if certificate.bound > lp.bound and (certificate.is_dual or not is_last):
            lp.bound, lp.certificate = certificate.bound, certificate
        lp.on_bound(lp)
