"""Dives for a solution: it rounds, propagates and prices again, with limited backtracking."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import islice

import numpy as np

from mipblocks.common.arrays import Ints
from mipblocks.solve.engines.branch_and_price.heuristics.moves import Move, Rounding, Tabu
from mipblocks.solve.engines.branch_and_price.heuristics.tuning import DIVES
from mipblocks.solve.master.node import Node
from mipblocks.solve.master.relaxation import Relaxation
from mipblocks.solve.search.fixing import Fixing
from mipblocks.solve.search.state import Search


@dataclass(frozen=True, kw_only=True)
class DivePlan:
    """A path may pass over the best move ``discrepancy`` times, in its first ``depth`` steps.

    With several ``candidates``, each is solved and the least master value is best. ``retries``
    moves may fail at once at each step without counting as discrepancies.
    """

    discrepancy: int = 0
    depth: float = math.inf
    candidates: int = 1
    retries: int = 0
    until_improved: bool = False


PURE = DivePlan()
LIMITED_DISCREPANCY = DivePlan(discrepancy=2, depth=3)
FOR_FEASIBILITY = DivePlan(discrepancy=1, until_improved=True)
STRONG = DivePlan(discrepancy=2, depth=3, candidates=10)


@dataclass(eq=False)
class _Step:
    """A place on the current path, with the moves that are no longer open there."""

    relaxation: Relaxation
    tabu: Tabu
    discrepancies: float
    depth: int
    retries: int = 0
    retrying: bool = False
    ranked: list[tuple[Move, Relaxation | None]] = field(default_factory=list)


class Diver:
    """Dives from one relaxation. The first path is kept, so that later plans need not repeat it."""

    def __init__(
        self, search: Search, fixing: Fixing, start: Relaxation, rounding: Rounding
    ) -> None:
        self.search, self.fixing, self.start, self.rounding = search, fixing, start, rounding
        self._seen = [start.node.warm.columns]
        self._first_path: dict[tuple[Relaxation, object], Relaxation | None] = {}

    @property
    def columns(self) -> Ints:
        """Those of every master LP on the way."""
        return np.unique(np.concatenate(self._seen))

    def dive(self, plan: DivePlan, source: str, work_limit: float = math.inf) -> None:
        """No new path begins after ``work_limit``, and the one in hand gets only so much longer."""
        search, best = self.search, self.search.objective.best
        if search.solutions.offer_relaxation(self.start, source):
            return
        overrun = DIVES.first_overrun if math.isinf(best) else DIVES.overrun
        last_chance = work_limit + max(overrun * search.work, DIVES.least_overrun)
        path, backtracking = [_Step(self.start, frozenset(), 0, 1)], False
        while path and not (plan.until_improved and search.objective.best < best):
            search.check()
            if search.work > (work_limit if backtracking else last_chance):
                return
            step, child = path[-1], None
            if step.discrepancies <= plan.discrepancy and self._hopeful(step):
                child = self._advance(step, plan, source)
            else:
                path.pop()
            backtracking = child is None and not (step.retrying and step in path[-1:])
            if child is not None:
                path.append(child)
                del path[DIVES.kept_steps // 2 : -DIVES.kept_steps // 2]

    def _advance(self, step: _Step, plan: DivePlan, source: str) -> _Step | None:
        """Make the best move that is open, and charge the step for any later one."""
        if not step.ranked:
            step.ranked = sorted(
                islice(self._children(step, source), plan.candidates),
                key=lambda pair: pair[1].value if pair[1] else math.inf,
            )
        step.retrying = False
        if not step.ranked:
            step.discrepancies = math.inf
            return None
        move, outcome = step.ranked.pop(0)
        child = _Step(outcome, step.tabu, step.discrepancies, step.depth + 1) if outcome else None
        step.tabu |= {move.key}
        if child is None and step.retries < plan.retries:
            step.retries, step.retrying = step.retries + 1, True
        else:
            step.discrepancies += 1 if step.depth <= plan.depth else math.inf
        return child

    def _hopeful(self, step: _Step) -> bool:
        """Unbounded integer variables could be rounded up for ever, hence the limit on depth."""
        problem = self.search.problem
        deepest = DIVES.kept_steps + problem.chain.model.n_columns
        return step.relaxation.node.bound < self.search.objective.cutoff and step.depth <= deepest

    def _children(self, step: _Step, source: str) -> Iterator[tuple[Move, Relaxation | None]]:
        search, parent = self.search, step.relaxation
        node = self.fixing.tightened(search, parent)
        if node is None:
            return
        for move in self.rounding(search, replace(parent, node=node), step.tabu):
            key = parent, move.key
            if key in self._first_path:
                yield move, self._first_path[key]
                continue
            child = solve_residual(search, search.propagator.restrict(node, move.restriction))
            if child is not None:
                self._seen.append(child.node.warm.columns)
                if search.solutions.offer_relaxation(child, source):
                    child = None
            if not step.tabu and step.depth <= DIVES.kept_steps:
                self._first_path[key] = child
            yield move, child


def solve_residual(search: Search, node: Node | None) -> Relaxation | None:
    """Price the master that remains after propagation; None if it holds nothing better."""
    search.other_work += DIVES.move_work
    if node is None:
        return None
    rounds = math.inf if search.pricer.is_compiled.all() else DIVES.rounds
    outcome = search.relax(replace(node, depth=node.depth + 1), rounds=rounds)
    if isinstance(outcome, Relaxation) and not outcome.feasible:
        outcome = search.relax(outcome.node, slack=1.0)
    return outcome if isinstance(outcome, Relaxation) else None
