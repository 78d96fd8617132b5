"""Diving: round, propagate, price the residual master, and repeat, with limited backtracking."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import islice

import numpy as np

from mipblocks.arrays import Ints
from mipblocks.solve.fixing import Fixing
from mipblocks.solve.heuristics.moves import Move, Rounding, Tabu
from mipblocks.solve.master.relaxation import Relaxation
from mipblocks.solve.node import Node, Restriction
from mipblocks.solve.search import Search
from mipblocks.solve.tune import T

EXPENSIVE_ROUNDS = 5
MOVE_WORK = 150


@dataclass(frozen=True, kw_only=True)
class Plan:
    """A path may pass over the best move ``discrepancy`` times, in its first ``depth`` steps.

    With several ``candidates``, each is solved and the least master value is best. ``retries``
    moves may fail at once at each step without counting as discrepancies.
    """

    discrepancy: int = 0
    depth: float = math.inf
    candidates: int = 1
    retries: int = 0
    until_improved: bool = False


PURE = Plan()
LIMITED_DISCREPANCY = Plan(discrepancy=2, depth=3)
FOR_FEASIBILITY = Plan(discrepancy=1, until_improved=True)
STRONG = Plan(discrepancy=2, depth=3, candidates=10)


@dataclass
class _Step:
    """A place on the current path, with the moves that are no longer open there."""

    relaxation: Relaxation
    tabu: Tabu
    discrepancies: int
    retries: int = 0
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

    def dive(self, plan: Plan, source: str, work_limit: float = math.inf) -> bool:
        """Whether the plan was carried out in full. No new path begins after ``work_limit``."""
        search, best = self.search, self.search.goal.best
        if search.solutions.offer_relaxation(self.start, source):
            return True
        path, backtracking = [_Step(self.start, frozenset(), 0)], False
        while path:
            search.clock.check()
            if plan.until_improved and search.goal.best < best:
                break
            step = path[-1]
            if step.discrepancies > plan.discrepancy or not self._hopeful(step.relaxation):
                path.pop()
                backtracking = True
                continue
            if backtracking and search.work > work_limit:
                return False
            tabu, discrepancies = step.tabu, step.discrepancies
            move, child = self._best_move(step, plan.candidates, source)
            backtracking = child is None
            if move is None:
                path.pop()
                continue
            step.tabu |= {move.key}
            if child is None and step.retries < plan.retries:
                step.retries, backtracking = step.retries + 1, False
            else:
                step.discrepancies += 1 if len(path) <= plan.depth else plan.discrepancy + 1
            if child is not None:
                path.append(_Step(child, tabu, discrepancies))
        return True

    def _hopeful(self, relaxation: Relaxation) -> bool:
        return relaxation.node.bound < self.search.goal.cutoff

    def _best_move(
        self, step: _Step, candidates: int, source: str
    ) -> tuple[Move | None, Relaxation | None]:
        """The move, if there is one, and where it leads, unless that is the end of the path."""
        if not step.ranked:
            step.ranked = sorted(
                islice(self._children(step, source), candidates),
                key=lambda pair: pair[1].value if pair[1] else math.inf,
            )
        return step.ranked.pop(0) if step.ranked else (None, None)

    def _children(self, step: _Step, source: str) -> Iterator[tuple[Move, Relaxation | None]]:
        search, parent = self.search, step.relaxation
        node = self._without_costly_values(parent)
        if node is None:
            return
        for move in self.rounding(search, replace(parent, node=node), step.tabu):
            key = parent, move.key
            if key in self._first_path:
                yield move, self._first_path[key]
                continue
            child = residual(search, node, move.restriction)
            if child is not None:
                self._seen.append(child.node.warm.columns)
                if search.solutions.offer_relaxation(child, source):
                    child = None
            if not step.tabu:
                self._first_path[key] = child
            yield move, child

    def _without_costly_values(self, relaxation: Relaxation) -> Node | None:
        search, node, point = self.search, relaxation.node, relaxation.centre
        improving = search.goal.improving
        if (
            point is None
            or math.isinf(improving)
            or not search.settings.uses("fixing")
            or not T("divefix", 1)
        ):
            return node
        restriction = self.fixing.restriction(node, relaxation.lagrangian, point, improving)
        return node if restriction is None else search.propagator.restrict(node, restriction)


def residual(search: Search, node: Node, restriction: Restriction) -> Relaxation | None:
    """Propagate and price the master that remains; None if it holds nothing better."""
    search.other_work += MOVE_WORK
    child = search.propagator.restrict(node, restriction)
    if child is None:
        return None
    child = replace(child, depth=child.depth + 1)
    cheap = search.pricer.is_compiled.all()
    outcome = search.relax(
        child, rounds=T("drounds", math.inf) if cheap else EXPENSIVE_ROUNDS, slack=T("dslack", 0.05)
    )
    if isinstance(outcome, Relaxation) and not outcome.feasible:
        outcome = search.relax(outcome.node, slack=1.0)
    return outcome if isinstance(outcome, Relaxation) else None
