"""Tells the tracker of each round of column generation, at the cost of a few short copies."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from mipblocks.common.arrays import Floats, Ints
from mipblocks.common.events import MasterColumn, MasterRound
from mipblocks.solve.lp.program import LpSolution
from mipblocks.solve.master.restricted import UNUSED, RestrictedMaster
from mipblocks.solve.pricing.terms import Columns
from mipblocks.solve.search.users_terms import UsersTerms
from mipblocks.solve.tree import Monitor

KEPT_NUMBERS = 4_000_000  # the duals and weights of the root's latest rounds that a result holds


class _Source(NamedTuple):
    """``prices`` are those of the rows ``kept`` of the border. A pool only adds to its arrays, or
    moves to new ones, so the ``ids`` stay those of ``pooled``."""

    terms: UsersTerms
    kept: Ints | slice
    prices: Floats
    pooled: Columns | None = None
    ids: Ints = np.zeros(0, dtype=np.int64)
    weights: Floats = np.zeros(0)

    @property
    def size(self) -> int:
        return len(self.prices) + 2 * len(self.ids)

    def duals(self) -> Mapping[Any, float]:
        whole = np.zeros(len(self.terms.problem.row_lower))
        whole[self.kept] = self.prices
        return self.terms.by_row(whole)

    def columns(self) -> tuple[MasterColumn, ...]:
        if self.pooled is None:
            return ()
        used = zip(self.ids.tolist(), self.weights.tolist(), strict=True)
        shown = ((k, weight) for k, weight in used if self.terms.is_shown(self.pooled, k))
        return tuple(self.terms.column(self.pooled, k, weight) for k, weight in shown)


class _Forgotten:
    def duals(self) -> Mapping[Any, float]:
        return {}

    def columns(self) -> tuple[MasterColumn, ...]:
        return ()


class RoundLog:
    """A round is an LP and the pricing after it, so it is told when the next begins or all end."""

    def __init__(self, monitor: Monitor, terms: UsersTerms) -> None:
        self.terms, self._tracker, self._objective = terms, monitor.tracker, monitor.objective
        self._first = len(terms.problem.blocks)
        self._node = self._number = self._held = 0
        self._open: tuple[float, bool, _Source] | None = None
        self._with_source: list[tuple[int, int]] = []  # places among the root's rounds, and sizes

    def at_node(self, node: int) -> "RoundLog | None":
        """None where nobody would hear of its rounds."""
        if node != self._node:
            self._node, self._number = node, 0
        return self if node == 0 or self._tracker.listener else None

    def step(self, duals: Floats, bound: float) -> None:
        """A subgradient step, which has these duals for the whole border."""
        self._tell(bound, None, False, _Source(self.terms, slice(None), duals.copy()))

    def solved(
        self, master: RestrictedMaster, solution: LpSolution, feasible: bool, bound: float
    ) -> None:
        self.end(bound)
        rows, weights = master.rows, master.weights(solution)
        used = (weights > UNUSED).nonzero()[0]
        prices = solution.duals[self._first : rows.first_extra].copy()
        columns = master.pool.columns, master.ids[used], weights[used]
        source = _Source(self.terms, rows.kept, prices, *columns)
        self._open = master.objective(solution), feasible, source

    def end(self, bound: float) -> None:
        if (opened := self._open) is not None:
            self._open = None
            self._tell(bound, *opened)

    def _tell(self, bound: float, value: float | None, feasible: bool, source: _Source) -> None:
        tracker, outer = self._tracker, self._objective.outer
        # Fixing keeps only the better solutions, so a node's bound may pass the incumbent.
        bound = min(outer(bound), tracker.best, self.terms.problem.ceiling)
        proved = tracker.shown(bound) if abs(bound) < np.inf else None
        value = None if value is None else tracker.shown(outer(value))
        self._number += 1
        place = self._node, self._number, tracker.clock.elapsed
        tracker.add_round(MasterRound(*place, proved, value, feasible, source))
        if self._node == 0:
            self._keep_within_limit(source.size)

    def _keep_within_limit(self, size: int) -> None:
        rounds = self._tracker.root_rounds
        self._with_source.append((len(rounds) - 1, size))
        self._held += size
        while self._held > KEPT_NUMBERS and len(self._with_source) > 1:
            place, freed = self._with_source.pop(0)
            rounds[place] = replace(rounds[place], _source=_Forgotten())
            self._held -= freed
