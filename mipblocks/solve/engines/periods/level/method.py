"""The level method: each next point is the centre of those that, by the cuts, cost halfway between
the bounds (Pecci and Jenkins, 2024). Plain cutting planes would leap from corner to corner."""

import math
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Floats
from mipblocks.solve.engines.benders.master import WIDEST_RADIUS
from mipblocks.solve.engines.periods.crew import Crew, Solvers
from mipblocks.solve.engines.periods.lagrangian import Certificate, certified
from mipblocks.solve.engines.periods.level.bundle import Bundle
from mipblocks.solve.engines.periods.level.interior import InteriorMaster, Multipliers
from mipblocks.solve.engines.periods.level.period_lp import Reply, Trial
from mipblocks.solve.engines.periods.level.simplex import SimplexMaster
from mipblocks.solve.engines.periods.tuning import LEVEL
from mipblocks.solve.lp.dual_bound import Limits
from mipblocks.solve.run.clock import Clock, NumericalTrouble

TINY = 1e-300


class Evaluated(NamedTuple):
    """A point, its cost, and the slack that the periods need there."""

    x: Floats
    cost: float
    slack: float


class Round(NamedTuple):
    """``certificate`` is None if no point is feasible."""

    visit: Evaluated
    certificate: Certificate | None


class _Proposal(NamedTuple):
    """``lower`` is the least cost under the cuts within the box, and ``x`` the next point."""

    certificate: Certificate
    lower: float
    x: Floats


class Level:
    """Its cuts hold for all bounds on the first stage, and so serve one search after another."""

    def __init__(self, crew: Crew, clock: Clock) -> None:
        self.problem, self._crew, self._clock = crew.problem, crew, clock
        first, periods = self.problem.first, self.problem.periods
        self.bundle = Bundle([period.support for period in periods], first.n_columns)
        costs = [np.abs(c).max(initial=0) for c in (first.cost, *(p.cost for p in periods))]
        self.price, self._rises, self._is_strict = LEVEL.price * (max(costs) or 1.0), 0, False
        self._radius = np.full(first.n_columns, LEVEL.first_radius * self.problem.typical_amount)
        self._simplex: SimplexMaster | None = None
        self.rounds = 0

    @property
    def work(self) -> float:
        masters = vars(self).get("_interior"), self._simplex
        return sum(master.work for master in masters if master)

    @cached_property
    def _interior(self) -> InteriorMaster:
        return InteriorMaster(self.problem.first, self.bundle)

    def simplex(self, value: float) -> SimplexMaster:
        """``value`` is about that of a solution."""
        self._simplex = self._simplex or SimplexMaster(
            self.problem, self.bundle, value, self._clock
        )
        return self._simplex

    def learn(self, certificate: Certificate) -> None:
        for block, cuts in enumerate(certificate.cuts):
            for _, cut in cuts:
                self.bundle.add(block, cut)

    def solutions(self, x: Floats) -> list[Floats]:
        return [reply.y for reply in self._ask(x, wants_solution=True) if reply.y is not None]

    def search(
        self, bounds: Limits, start: Floats | None, ceiling: float, enough: float
    ) -> Iterator[Round]:
        """Within these bounds, for points that cost less than the ``ceiling``. It ends when it
        makes no more headway. The caller stops at a bound above ``enough``."""
        x = np.mean(self._box(bounds), axis=0) if start is None else np.clip(start, *bounds)
        visits, gap, least, idle = list[Evaluated](), math.inf, math.inf, 0
        while idle <= LEVEL.idle_rounds:
            visit = self.visit(x)
            if self.problem.first_is_met(x):
                visits.append(visit)
            best = min(visits or [visit], key=self._penalised)
            upper = min(self._penalised(best), ceiling)
            room = self._penalised(best) - upper + min(gap, abs(upper) + self.price)
            with self._clock.timing("master"):
                proposal = self._by_simplex(bounds, upper) if enough < math.inf else None
                if proposal is None or proposal.certificate.bound <= enough:
                    proposal = self._propose(bounds, best.x, upper, room)
            yield Round(visit, proposal and proposal.certificate)
            if proposal is None:
                return
            x, gap = proposal.x, max(upper - proposal.lower, LEVEL.shut * abs(upper), TINY)
            least, idle = (gap, 0) if gap < LEVEL.headway * least else (least, idle + 1)
            self._is_strict |= gap <= LEVEL.strict_gap * abs(upper)
            if visits and self.price * best.slack > LEVEL.price_rise * gap and upper < ceiling:
                self._raise_price()
                least, gap = math.inf, gap + self.price * best.slack

    def _propose(self, bounds: Limits, x: Floats, upper: float, room: float) -> _Proposal | None:
        """The simplex method steps in where interior points fail, or leave no gap to halve."""
        found = self._minimise(bounds, x, upper, room)
        if found is None or (gap := upper - found.value) <= LEVEL.shut * abs(upper):
            return self._by_simplex(bounds, upper)
        self.bundle.record_use(found.of_cuts)
        proof = certified(
            self.problem, self.bundle.weighted(found.of_cuts), found.of_rows, bounds, upper
        )
        is_unproved = not proof.is_dual or found.value - proof.bound > gap
        is_unproved &= gap <= LEVEL.strict_gap * abs(upper)
        if is_unproved and not self._widen(found.x):
            if (exact := self._by_simplex(bounds, upper)) is None:
                return None
            proof = exact.certificate
        return _Proposal(proof, found.value, self._centre(found.value + LEVEL.level * gap, found))

    def _by_simplex(self, bounds: Limits, upper: float) -> _Proposal | None:
        master = self.simplex(upper)
        while (point := master.minimise(self._box(bounds))) is None:
            if master.is_infeasible(bounds):
                return None
            self._grow(LEVEL.widening * self._radius)
        return _Proposal(master.certificate(bounds), point.value, point.x)

    def _penalised(self, visit: Evaluated) -> float:
        return visit.cost + self.price * visit.slack

    def visit(self, x: Floats) -> Evaluated:
        replies, self.rounds = self._ask(x), self.rounds + 1
        for block, reply in enumerate(replies):
            for cut in reply.cuts:
                self.bundle.add(block, cut)
        self._widen(x)
        cost = float(self.problem.first.cost @ x) + sum(reply.cost for reply in replies)
        return Evaluated(x, cost, sum(reply.slack for reply in replies))

    def _ask(self, x: Floats, *, wants_solution: bool = False) -> list[Reply]:
        replies = self._crew.each(_answer, x, self.price, self._is_strict, wants_solution)
        self._crew.work += sum(reply.work for reply in replies)
        return replies

    def _raise_price(self) -> None:
        """Slack that is worth more than the gap would stay in use to the end."""
        self.price, self._rises, self._is_strict = (
            LEVEL.price_rise * self.price,
            self._rises + 1,
            True,
        )
        if self._rises > LEVEL.price_rises:
            raise NumericalTrouble("the periods use slack at any price")

    def _box(self, bounds: Limits) -> Limits:
        nearest = np.clip(0.0, *bounds)
        return np.maximum(bounds[0], nearest - self._radius), np.minimum(
            bounds[1], nearest + self._radius
        )

    def _widen(self, x: Floats) -> bool:
        first = self.problem.first
        out = np.abs(x - np.clip(0.0, first.lower, first.upper))
        is_near = (out > LEVEL.near_edge * self._radius) & (
            first.upper - first.lower > self._radius
        )
        self._grow(np.where(is_near, LEVEL.widening * np.maximum(out, self._radius), self._radius))
        return bool(is_near.any())

    def _grow(self, radius: Floats) -> None:
        if radius.max(initial=0) > WIDEST_RADIUS:
            raise NumericalTrouble("the first stage seems to have no bound")
        self._radius = radius

    def _minimise(self, bounds: Limits, x: Floats, best: float, room: float) -> Multipliers | None:
        if not self.bundle.weights.any(axis=1).all():
            return None
        self._interior.first.confine(*self._box(bounds))
        with suppress(NumericalTrouble), np.errstate(all="ignore"):
            return self._interior.minimise(x, best, room)
        return None

    def _centre(self, level: float, found: Multipliers) -> Floats:
        with suppress(NumericalTrouble), np.errstate(all="ignore"):
            if np.isfinite(x := self._interior.centre(level)).all():
                return x
        return found.x


def _answer(solvers: Solvers, x: Floats, price: float, strict: bool, wants_solution: bool) -> Reply:
    return solvers.lp.answer(Trial(x, price, strict, wants_solution), solvers.clock)
