"""Holds what the tree and the heuristics share, where the blocks are the user's pricers."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from mipblocks.common.arrays import Bools, Ints
from mipblocks.model.tolerances import FEASIBILITY
from mipblocks.solve.engines.own_pricers.generation import OpenGeneration, ScaledLagrangian
from mipblocks.solve.engines.own_pricers.pricer import OpenPricer
from mipblocks.solve.engines.own_pricers.problem import MasterLayout, OpenProblem
from mipblocks.solve.engines.own_pricers.solutions import (
    ColumnSolutions,
    ColumnTracker,
    PricersTerms,
)
from mipblocks.solve.engines.own_pricers.tuning import OWN_PRICERS
from mipblocks.solve.master.lagrangian import Lagrangian
from mipblocks.solve.master.node import Node
from mipblocks.solve.master.relaxation import Pruned, Relaxation
from mipblocks.solve.master.rows import MasterRows
from mipblocks.solve.run.clock import NumericalTrouble
from mipblocks.solve.run.context import Run
from mipblocks.solve.search.propagation import Propagator
from mipblocks.solve.search.rounds import RoundLog
from mipblocks.solve.search.state import Search, with_columns


class OpenSearch(Search):
    """``trouble`` says why a master LP was last given up."""

    generation = OpenGeneration
    problem: OpenProblem
    pricer: OpenPricer

    def __init__(self, layout: MasterLayout, pricer: OpenPricer, run: Run) -> None:
        tracker, first = run.tracker, pricer.begin()
        model = tracker.model
        costs = np.abs(first.entries.times(np.array(model.cost)))
        costs = costs if costs.any() else np.abs(model.cost)
        typical = float(np.median(costs[costs > 0])) if costs.any() else 1.0
        problem = layout.problem(model, unit=2.0 ** math.floor(math.log2(typical)))
        self.between_rounds: Callable[[], None] = lambda: None
        super().__init__(problem, pricer, run, lambda *_: self.between_rounds())
        if isinstance(tracker, ColumnTracker):
            tracker.measure_by(typical)
        terms = PricersTerms(problem, problem.decomposition, tracker.scaled, layout.rows, pricer)
        self.round_log = RoundLog(self, terms)
        self.solutions = ColumnSolutions(terms, self.pool, tracker)
        self.propagator = _OpenPropagator(problem, self.pool)
        self.has_starting_columns = layout.has_starting_columns
        self.trouble: str | None = None
        idle = [self.pool.add_points(b, 0 * k.space.cost[None]) for b, k in enumerate(layout.kinds)]
        self.starting = np.unique(np.concatenate([self.pool.add(first), *idle]))
        self._floors = pricer.floors / problem.unit if model.cost.any() else np.zeros(len(idle))
        self._dual_movement = OWN_PRICERS.first_box

    def whole(self) -> Node:
        node = super().whole()
        return replace(node, warm=with_columns(node.warm, self.starting))

    def lagrangian(self, node: Node, border: Ints | None = None) -> Lagrangian:
        extra = node.rows + node.cuts
        rows = self.rows(extra) if border is None else MasterRows(self.problem, extra, border)
        lagrangian = ScaledLagrangian(node, rows, self.pool, self.pricer, self.clock)
        lagrangian.floors = self._floors
        return lagrangian

    def is_spent(self, relaxation: Relaxation) -> bool:
        """Whether the pricers have nothing better to offer here, whether or not they prove it."""
        least = self.objective.rounded(relaxation.value) if relaxation.converged else -math.inf
        return max(least, relaxation.node.bound) >= self.objective.cutoff

    def relax(
        self, node: Node, *, on_bound: Callable[[float], None] | None = None, **how: Any
    ) -> Relaxation | Pruned:
        """A node that is neither solved nor proved empty is `Pruned` with the bound that it has,
        which may lie below the cutoff. So it goes when a heuristic cannot make it feasible."""
        bound = node.bound

        def hear(risen: float) -> None:
            nonlocal bound
            bound = max(bound, risen)
            if on_bound:
                on_bound(risen)

        try:
            return super().relax(node, on_bound=on_bound and hear, **how)
        except NumericalTrouble as trouble:
            self.trouble = str(trouble) if on_bound else self.trouble
            return Pruned(bound)


class _OpenPropagator(Propagator):
    """Keeps only the bounds that a pricer honours, and in a dive closes the rows that are full."""

    problem: OpenProblem

    def _propagate(self, node: Node, changed: Bools) -> bool:
        problem, domain, loose = self.problem, node.domain, ~self.problem.bounded
        lower, upper = domain.lower[loose], domain.upper[loose]
        if not super()._propagate(node, changed):
            return False
        domain.lower[loose], domain.upper[loose] = lower, upper
        if len(node.fixed):
            is_full = (
                problem.matrix @ self.pool.total(node.fixed) >= problem.row_upper - FEASIBILITY
            )
            is_full &= problem.row_upper > 0
            is_full &= problem.matrix.minimum(0) @ (domain.upper > 0) == 0
            domain.upper[loose & (is_full @ problem.matrix > 0)] = 0.0
        return True
