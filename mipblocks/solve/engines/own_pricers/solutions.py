"""Turns master solutions into the user's columns, and keeps those of the best one."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from mipblocks.common.arrays import Floats, Ints, totals
from mipblocks.common.events import MasterColumn
from mipblocks.common.solution import Solution
from mipblocks.model.tolerances import OPTIMALITY
from mipblocks.reformulate import disaggregate
from mipblocks.solve.engines.own_pricers.kind import Kind, Rows
from mipblocks.solve.engines.own_pricers.pricer import OpenPricer
from mipblocks.solve.engines.own_pricers.problem import OpenProblem
from mipblocks.solve.master.column_pool import ColumnPool
from mipblocks.solve.pricing.columns import to_dense
from mipblocks.solve.pricing.terms import Columns
from mipblocks.solve.run.tracker import Tracker
from mipblocks.solve.search.solutions import Solutions, fractional
from mipblocks.solve.search.users_terms import UsersTerms


class ColumnTracker(Tracker):
    """Its model has only sums over columns, so it keeps the incumbent's columns beside it."""

    _chosen: tuple[MasterColumn, ...] = ()

    def measure_by(self, cost: float) -> None:
        """Near an objective value of 0, a column's typical cost gives the tolerance."""
        self._least_tolerance = min(self._least_tolerance, OPTIMALITY * cost)

    def offer_columns(self, z: Floats, chosen: tuple[MasterColumn, ...], source: str) -> bool:
        before, kept, self._chosen = self.x, self._chosen, chosen
        try:
            return self.offer(z, source)
        finally:
            if self.x is before:
                self._chosen = kept

    def _solution(self, x: Floats) -> Solution:
        return replace(super()._solution(x), columns=self._chosen)


@dataclass(frozen=True, eq=False)
class PricersTerms(UsersTerms):
    problem: OpenProblem
    rows: Rows
    pricer: OpenPricer

    def by_row(self, of_border: Floats) -> dict[Any, float]:
        scale = (-1.0 if self.scaled.model.maximize else 1.0) * self.problem.unit
        return dict(zip(self.rows, (scale * of_border + 0.0).tolist(), strict=False))

    def is_shown(self, columns: Columns, k: int) -> bool:
        return bool(columns.start[k] < columns.start[k + 1])

    def column(self, columns: Columns, k: int, weight: float) -> MasterColumn:
        block, x = int(columns.block[k]), to_dense(columns, k, self.problem.start)
        kind = self.problem.kinds[block]
        read = partial(_cost_and_coefficients, kind, self.rows, x)
        return MasterColumn(kind.name, weight, read, self.pricer.data(block, x))


def _cost_and_coefficients(kind: Kind, rows: Rows, x: Floats) -> tuple[float, dict[Any, float]]:
    entries = zip(rows, (kind.space.matrix @ x).tolist(), strict=True)
    return float(kind.space.cost @ x), {row: value for row, value in entries if value}


class ColumnSolutions(Solutions):
    def __init__(self, terms: PricersTerms, pool: ColumnPool, tracker: Tracker) -> None:
        super().__init__(terms.problem, pool, tracker)
        self.terms, self._best = terms, np.zeros(0, dtype=np.int64)

    def offer(self, ids: Ints, weights: Floats, master_values: Floats, source: str) -> bool:
        if (whole := self._whole(ids, weights)) is None:
            return False
        (ids, counts), problem, pool, tracker = whole, self.terms.problem, self.pool, self.tracker
        blocks = pool.columns.block[ids]
        if np.any(totals(blocks, counts, len(problem.blocks)) > problem.copies):
            return False
        for k, block in zip(ids.tolist(), blocks.tolist(), strict=True):
            if not problem.kinds[block].accepts(to_dense(pool.columns, k, problem.start)):
                return False
        z, before = pool.total(ids, counts), tracker.best
        z[problem.n_block_variables :] = master_values
        if isinstance(tracker, ColumnTracker):
            taken = zip(ids.tolist(), counts.astype(np.int64).tolist(), strict=True)
            chosen = tuple(self.terms.column(pool.columns, k, count) for k, count in taken)
            is_feasible = tracker.offer_columns(z, chosen, source)
        else:
            is_feasible = tracker.offer(z, source)
        if tracker.best < before:
            self._best = ids
        return is_feasible

    def incumbent(self) -> Ints:
        """Each of its columns once."""
        return self._best

    def of_other_engines(self) -> list[Floats]:
        return []

    def _whole(self, ids: Ints, weights: Floats) -> tuple[Ints, Floats] | None:
        """The true columns and how often each is taken, if that can be made a whole number."""
        pool = self.pool
        is_true = pool.columns.start[ids] < pool.columns.start[ids + 1]
        ids, weights = _summed(ids[is_true], weights[is_true])
        for block in np.unique(pool.columns.block[ids[fractional(weights)]]).tolist():
            kind, own = self.terms.problem.kinds[block], pool.columns.block[ids] == block
            count, integer = weights[own].sum(), kind.space.integer
            if not kind.mixes or integer.all() or fractional(count):
                return None
            mixed = disaggregate(pool.dense(block, ids[own]), weights[own], integer, round(count))
            if fractional(mixed[:, integer]).any():
                return None
            new = pool.add_points(block, np.where(integer, np.rint(mixed), mixed))
            ids, weights = _summed(
                np.append(ids[~own], new), np.append(weights[~own], np.ones(len(new)))
            )
        counts = np.rint(weights)
        return ids[counts > 0], counts[counts > 0]


def _summed(ids: Ints, weights: Floats) -> tuple[Ints, Floats]:
    distinct, place = np.unique(ids, return_inverse=True)
    return distinct, totals(place, weights, len(distinct))
