"""Solves the whole LP by a primal-dual interior-point method, one Schur complement a period.

Each period eliminates its own rows and columns from the Newton system, and leaves a small dense
matrix over the first-stage columns that it sees. The work of a step thus grows with the hours and
no faster. It proves nothing by itself: its multipliers become cuts, and its points are checked.
"""

import math
from collections.abc import Callable, Generator, Iterator
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Floats, FloatTable, totals
from mipblocks.solve.engines.periods.barrier.newton import AS_THEY_ARE, Aim
from mipblocks.solve.engines.periods.barrier.period import (
    Complementary,
    PeriodBarrier,
    Reach,
    Standing,
    StartingSizes,
)
from mipblocks.solve.engines.periods.crew import Crew, Solvers
from mipblocks.solve.engines.periods.first_stage import FirstStage
from mipblocks.solve.engines.periods.lagrangian import Certificate, Cut, certified
from mipblocks.solve.engines.periods.tuning import BARRIER
from mipblocks.solve.lp.dual_bound import Limits
from mipblocks.solve.run.clock import NumericalTrouble


class LostIterate(NumericalTrouble):
    """A period has moved to another worker, without its part of the point."""


class Milestone(NamedTuple):
    """A nearly feasible point, with the periods' cuts there. It lies about ``gap`` above the
    optimum."""

    x: Floats
    value: float
    gap: float
    certificate: Certificate | None


class StepLengths(NamedTuple):
    """Along the last trial if it ``accepts`` that, and else along the direction before."""

    primal: float
    dual: float
    accepts: bool = True


class Barrier:
    """``on_step`` is called often, and may wait or stop it."""

    def __init__(self, crew: Crew, on_step: Callable[[], None]) -> None:
        self.problem, self._crew, self._on_step = crew.problem, crew, on_step
        supports = [period.support for period in self.problem.periods]
        self._first, self._seen = FirstStage(self.problem.first, supports), np.concatenate(supports)
        costs = np.abs(np.concatenate([period.cost for period in self.problem.periods]))
        price = (costs.sum() + np.abs(self.problem.first.cost).sum()) / len(costs)
        self._start = StartingSizes(self.problem.typical_amount, float(price) or 1.0)
        self.steps, self._solve_work, self._factor_work = 0, 0.0, 0.0

    def milestones(self, bounds: Limits, wanted: Callable[[float], float]) -> Iterator[Milestone]:
        """Ever nearer to the optimum within these bounds, and one as soon as the gap is what is
        ``wanted`` at that value. They end when it makes no more headway."""
        for _ in range(BARRIER.restarts + 1):
            try:
                self._begin(bounds)
                return (yield from self._milestones(bounds, wanted))
            except LostIterate:
                continue
            except NumericalTrouble:
                return

    def solutions(self) -> list[Floats]:
        """The periods' own columns at the last milestone."""
        return self._crew.each(_solution, self._own.at.y)

    def _begin(self, bounds: Limits) -> None:
        first = self._first
        first.confine(*bounds)
        self._own = Complementary(
            len(bounds[0]), len(first.sides), len(first.equal_to), self._start
        )
        self._own.at.y[first.is_fixed] = bounds[0][first.is_fixed]
        works = self._crew.each(_begin, self._own.at.y, self._start)
        self._solve_work, self._factor_work = np.sum(works, axis=0)
        self._crew.work += BARRIER.set_up * self._solve_work

    def _milestones(
        self, bounds: Limits, wanted: Callable[[float], float]
    ) -> Generator[Milestone, None, None]:
        """It aims no lower than it must, since the end of the path is hard to follow exactly."""
        move, due, least, idle, aim = StepLengths(0.0, 0.0), math.inf, math.inf, 0, BARRIER.aim
        for _ in range(BARRIER.iterations):
            now = self._factor(move)
            sizes = now.limits * np.array(self._start)
            missed, unpaid = now.missed / sizes[0], now.unpaid / sizes[1]
            distance = now.products / sizes[0] / self._start.dual + missed + unpaid
            least, idle = (distance, 0) if distance < BARRIER.headway * least else (least, idle + 1)
            if idle > BARRIER.idle_steps or not math.isfinite(distance):
                return
            enough = BARRIER.of_wanted_gap * wanted(now.cost)
            is_near = max(missed, unpaid) <= BARRIER.nearly_met
            if is_near and now.products <= max(due, enough):
                yield self._milestone(now := self._mended(now), bounds)
                due = min(now.products, abs(now.cost) * BARRIER.first_gap) / BARRIER.milestones
                aim *= BARRIER.aim if now.products <= enough else 1.0
            move = self._predict_and_correct(now, aim * enough, is_near)

    def _milestone(self, now: Standing, bounds: Limits) -> Milestone:
        at = self._own.at
        x, certificate = np.clip(at.y, *bounds), None
        cuts = [[(1.0, cut)] for cut in self._crew.each(_cut, x) if cut is not None]
        if len(cuts) == len(self.problem.periods):
            of_rows = self._first.row_duals(at.dual, at.price)
            certificate = certified(self.problem, cuts, of_rows, bounds, now.cost)
        self._crew.work += BARRIER.milestone * self._solve_work
        return Milestone(x, now.cost, now.products, certificate)

    def _predict_and_correct(self, now: Standing, least_gap: float, is_near: bool) -> StepLengths:
        lengths, gains = self._direction(Aim(0.0))
        primal, dual = np.minimum(lengths, 1.0)
        left = 1 + np.dot([primal, dual, primal * dual], gains) / now.products
        mean = max(min(left**2, BARRIER.most_kept) * now.products, least_gap) / now.limits
        # Far from feasible, the second-order term of a short step can throw the point far out.
        trust = 1.0 if is_near else min(BARRIER.trust * min(primal, dual), 1.0)
        lengths, accepts = self._direction(Aim(mean, trust))[0], True
        is_dear = self._factor_work > BARRIER.dear_factor * self._solve_work
        for _ in range(BARRIER.correctors[int(is_dear)]):
            if lengths.min() > BARRIER.long_step:
                break
            tried = self._direction(Aim(mean, 0.0, *np.minimum(1.5 * lengths + 0.1, 1.0)))[0]
            if not (accepts := np.minimum(tried, 1).sum() > 1.01 * np.minimum(lengths, 1).sum()):
                break
            lengths = tried
        self.steps += 1
        primal, dual = np.minimum(BARRIER.to_boundary * lengths, 1.0)
        return StepLengths(primal, dual, bool(accepts))

    def _mended(self, now: Standing) -> Standing:
        """A long step leaves rounding errors in the rows, which short ones take out."""
        for _ in range(BARRIER.mending_steps):
            lengths, before = self._direction(AS_THEY_ARE)[0], now
            now = self._factor(StepLengths(*np.minimum(lengths / 2, 1.0)))
            if 2 * now.missed > before.missed and 2 * now.unpaid > before.unpaid:
                break
        return now

    def _factor(self, move: StepLengths) -> Standing:
        self._on_step()
        at, first = self._own.at, self._first
        self._own.move(move.primal, move.dual, accepts=move.accepts)
        standings, matrices = zip(*self._crew.each(_factor, at.y, move), strict=True)
        first.factor(matrices, at.dual / at.slack, self._start.damping)
        self._crew.work += self._factor_work + first.normal.work
        missed = np.abs(self._short).sum() + np.abs(first.off(at.y)).sum()
        own = Standing(
            float(self.problem.first.cost @ at.y), self._own.products, len(at.slack), missed, 0
        )
        return Standing(*np.array([own, *standings]).sum(axis=0).tolist())

    @property
    def _short(self) -> Floats:
        return np.asarray(
            self._first.sides + self._own.at.slack - self._first.limits @ self._own.at.y
        )

    def _direction(self, aim: Aim) -> tuple[Floats, Floats]:
        """The longest primal and dual steps along it, and its `Reach.gains`."""
        own, first, at = self._own, self._first, self._own.at
        own.aim(aim)
        forces = self._crew.each(_force, np.zeros(len(at.y)), aim)
        short, off, way = self._short, first.off(at.y), own.trial
        duals = at.dual + (own.wanted + at.dual * short) / at.slack
        right = first.combined(duals, at.price + first.stiffness * off) - self.problem.first.cost
        right += totals(self._seen, np.concatenate(forces), len(right))
        way.y[:] = first.solve(right[None])[0]
        way.slack[:] = first.limits @ way.y - short
        way.dual[:] = (own.wanted - at.dual * way.slack) / at.slack
        way.price[:] = first.stiffness * (off - first.equations @ way.y)
        reaches = self._crew.each(_reach, way.y)
        own_shares = (-way.slack / at.slack).max(initial=0), (-way.dual / at.dual).max(initial=0)
        shares = np.max([own_shares, *(reach.shares for reach in reaches)], axis=0)
        self._crew.work += 2 * self._solve_work + first.normal.work / 4
        return 1 / np.maximum(shares, 1e-9), np.sum([own.gains(), *(r.gains for r in reaches)], 0)


def _begin(solvers: Solvers, _: Floats, start: StartingSizes) -> tuple[float, float]:
    barrier = solvers.barrier = PeriodBarrier(solvers.period, solvers.shared, start)
    return barrier.solve_work, barrier.factor_work


def _barrier(solvers: Solvers) -> PeriodBarrier:
    if solvers.barrier is None:
        raise LostIterate("a worker was lost")
    return solvers.barrier


def _factor(solvers: Solvers, x: Floats, move: StepLengths) -> tuple[Standing, FloatTable]:
    barrier = _barrier(solvers)
    barrier.move(move.primal, move.dual, accepts=move.accepts)
    return barrier.measure(x), barrier.eliminate()


def _force(solvers: Solvers, no_step: Floats, aim: Aim) -> Floats:
    _barrier(solvers).aim(aim)
    return _barrier(solvers).direction(no_step).force


def _reach(solvers: Solvers, step: Floats) -> Reach:
    return _barrier(solvers).direction(step)


def _cut(solvers: Solvers, x: Floats) -> Cut | None:
    barrier = _barrier(solvers)
    return solvers.lagrangian.optimality_cut(barrier.row_duals, x, paid=barrier.paid)


def _solution(solvers: Solvers, _: Floats) -> Floats:
    return _barrier(solvers).y
