"""Minimises the first stage's cost under the cuts by a primal-dual interior-point method.

A point of its central path is the analytic centre of a level set. So one method gives both the
multipliers of the lower bound and the next point to try.
"""

from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Floats
from mipblocks.common.stopping import check_limits
from mipblocks.model import Model
from mipblocks.model.tolerances import SOLVE_ERROR
from mipblocks.solve.engines.periods.first_stage import ROOM, FirstStage
from mipblocks.solve.engines.periods.level.bundle import Bundle
from mipblocks.solve.engines.periods.tuning import INTERIOR

MET = 1e-9  # of a row's terms, and of the costs


class Iterate(NamedTuple):
    """``v`` is the first stage and the periods' costs. Slacks and multipliers list the first
    stage's limits and then the cuts."""

    v: Floats
    slack: Floats
    dual: Floats
    of_equations: Floats


class Multipliers(NamedTuple):
    """``value`` is their bound within the box, nearly. ``x`` is the point that goes with them."""

    value: float
    x: Floats
    of_cuts: Floats
    of_rows: Floats


class InteriorMaster:
    def __init__(self, first: Model, bundle: Bundle) -> None:
        self.bundle, self.size, self.work = bundle, first.n_columns, 0.0
        self._cost = np.append(first.cost, np.ones(len(bundle.cuts)))
        self.first = FirstStage(first, list(bundle.support), len(bundle.cuts))
        self._path: list[Iterate] = []

    def minimise(self, x: Floats, best: float, room: float) -> Multipliers | None:
        """To a share of the gap to the ``best`` value known; None if that fails. It starts at
        ``x``, from where about so much ``room`` may be gained."""
        self._sides = np.append(self.first.sides, self.bundle.sides)
        point, self._path = self._start(x, room / len(self._cost)), []
        for _ in range(INTERIOR.iterations):
            self._path.append(point)
            gap, value = self._gap(point), float(self._cost @ point.v)
            allowed = max(INTERIOR.accuracy * (best - value + gap), MET * abs(value))
            if gap <= allowed and self._is_feasible(point) and self._is_dual_feasible(point):
                return self._multipliers(point, value - gap)
            self._factor(point)
            (direct,) = self._directions(point, -point.slack * point.dual)
            reached = self._moved(point, direct, 1.0)
            share = (float(reached.slack @ reached.dual) / float(point.slack @ point.dual)) ** 2
            target = max(share * gap, allowed / 4) / self._count
            trust = min(2 * min(self._lengths(point, direct)), 1.0)
            wanted = target - point.slack * point.dual - trust * direct.slack * direct.dual
            point = self._moved(point, self._directions(point, wanted)[0], INTERIOR.to_boundary)
            if not np.isfinite(point.v).all():
                break
        return None

    def centre(self, level: float) -> Floats:
        """Of the points that cost so much under the cuts. It follows `minimise`."""
        near = [point for point in self._path if self._cost @ point.v >= level]
        point = near[-1] if near else self._path[0]
        for step in range(INTERIOR.iterations):
            self._factor(point)
            products, mean = point.slack * point.dual, self._gap(point) / self._count
            direct, centring = self._directions(point, -products, mean - products)
            low, high = (float(self._cost @ (point.v + d.v)) for d in (direct, centring))
            share = min(max((level - low) / (high - low), 0.1), 4.0) if high > low else 1.0
            mixed = Iterate(*(a + share * (b - a) for a, b in zip(direct, centring, strict=True)))
            length = min(self._lengths(point, mixed))
            point = self._moved(point, mixed, INTERIOR.to_boundary)
            is_done = length >= INTERIOR.centred and 0.1 < share < 4.0
            if (is_done or step >= INTERIOR.centring_steps) and self._is_feasible(point):
                break
        return np.asarray(np.clip(point.v[: self.size], self.first.lower, self.first.upper))

    @property
    def _count(self) -> int:
        return len(self.first.sides) + sum(map(len, self.bundle.cuts))

    def _gap(self, point: Iterate) -> float:
        plain, cuts = self._split(point.slack * point.dual)
        return float(plain.sum() + cuts.sum(where=self.bundle.is_used))

    def _start(self, x: Floats, mean: float) -> Iterate:
        """Each period's cost lies just so far above its cuts that their multipliers add up to 1."""
        x, bundle = np.clip(x, self.first.lower, self.first.upper), self.bundle
        v = np.append(x, bundle.costs_at(x))
        room, lift = np.maximum(bundle.times(v) - bundle.sides, 0), np.full(len(bundle.cuts), mean)
        for _ in range(6):
            weights = bundle.weights * mean / (room + lift[:, None])
            lift += (
                mean * (weights.sum(axis=1) - 1) / (weights**2).sum(axis=1) * weights.sum(axis=1)
            )
        v[self.size :] += lift
        slack = self._times(v) - self._sides
        is_broken = slack <= ROOM * 2
        if is_broken.any():
            terms = np.append(abs(self.first.limits) @ np.abs(v), np.abs(bundle.sides))
            slack = np.where(is_broken, np.maximum(-slack, 1e-3 * (1 + terms)), slack)
        return Iterate(v, slack, mean / slack, np.zeros(len(self.first.equal_to)))

    def _times(self, v: Floats) -> Floats:
        return np.append(self.first.limits @ v, self.bundle.times(v))

    def _combined(self, dual: Floats, of_equations: Floats) -> Floats:
        plain, cuts = self._split(dual)
        return self.first.combined(plain, of_equations) + self.bundle.combined(cuts)

    def _split(self, values: Floats) -> tuple[Floats, Floats]:
        count = len(self.first.sides)
        return values[:count], values[count:].reshape(self.bundle.sides.shape)

    def _is_feasible(self, point: Iterate) -> bool:
        first, size = self.first, np.abs(point.v)
        missed = np.append(first.sides - first.limits @ point.v, np.abs(first.off(point.v)))
        terms = np.append(abs(first.limits) @ size, abs(first.equations) @ size)
        is_met = np.all(missed <= ROOM + SOLVE_ERROR * terms)
        return bool(is_met and np.all(self.bundle.times(point.v) >= self.bundle.sides))

    def _is_dual_feasible(self, point: Iterate) -> bool:
        """So nearly that the box's multipliers keep their signs."""
        left = np.abs(self._cost - self._combined(point.dual, point.of_equations))
        allowed = self.first.on_bounds(self._split(point.dual)[0]) / 10
        allowed[self.size :] = 100 * MET
        return bool(np.all((left <= allowed) | self.first.is_fixed))

    def _factor(self, point: Iterate) -> None:
        check_limits()
        table, (plain, cuts) = self.bundle.table, self._split(point.dual / point.slack)
        weighted = table * np.sqrt(cuts)[:, :, None]
        self.first.factor(list(weighted.transpose(0, 2, 1) @ weighted), plain)
        self.work += 600 + self.first.normal.work + table.size * (table.shape[2] / 25_000 + 0.01)

    def _directions(self, point: Iterate, *changes: Floats) -> list[Iterate]:
        """Newton's, for each wanted change in the products of slacks and multipliers."""
        short, off = self._sides + point.slack - self._times(point.v), self.first.off(point.v)
        pulls = [(change + point.dual * short) / point.slack for change in changes]
        pulled = point.of_equations + self.first.stiffness * off
        right = [self._combined(point.dual + pull, pulled) - self._cost for pull in pulls]
        found = []
        for pull, step in zip(pulls, self.first.solve(np.array(right)), strict=True):
            moved = self._times(step)
            dual = pull - point.dual / point.slack * moved
            found.append(
                Iterate(
                    step,
                    moved - short,
                    dual,
                    self.first.stiffness * (off - self.first.equations @ step),
                )
            )
        return found

    def _lengths(self, point: Iterate, direction: Iterate) -> tuple[float, float]:
        primal, dual = (-direction.slack / point.slack).max(), (-direction.dual / point.dual).max()
        return 1 / max(primal, 1e-9), 1 / max(dual, 1e-9)

    def _moved(self, point: Iterate, direction: Iterate, share: float) -> Iterate:
        primal, dual = (min(share * length, 1.0) for length in self._lengths(point, direction))
        steps = zip(point, direction, (primal, primal, dual, dual), strict=True)
        return Iterate(*(at + length * way for at, way, length in steps))

    def _multipliers(self, point: Iterate, value: float) -> Multipliers:
        plain, cuts = self._split(point.dual)
        of_rows, cuts = self.first.row_duals(plain, point.of_equations), cuts * self.bundle.is_used
        cuts /= (cuts * self.bundle.weights).sum(axis=1, keepdims=True)
        return Multipliers(value, point.v[: self.size], cuts, of_rows)
