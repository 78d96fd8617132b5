"""Picks the split of a node, by pseudocosts that strong branching seeds."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from mipblocks.common.arrays import FloatTable
from mipblocks.solve.engines.branch_and_price.branching.generic import component_bounds
from mipblocks.solve.engines.branch_and_price.branching.networks import OnNetworks
from mipblocks.solve.engines.branch_and_price.branching.ryan_foster import RyanFoster
from mipblocks.solve.engines.branch_and_price.branching.split import Split
from mipblocks.solve.engines.branch_and_price.branching.stations import early_or_late
from mipblocks.solve.engines.branch_and_price.branching.tuning import STRONG_BRANCHING
from mipblocks.solve.engines.branch_and_price.branching.twins import any_twin
from mipblocks.solve.engines.branch_and_price.branching.variables import (
    OptionalItems,
    aggregated_variables,
    costly_variables,
    pending_decisions,
    single_variables,
)
from mipblocks.solve.master.node import Node
from mipblocks.solve.master.relaxation import Pruned, Relaxation
from mipblocks.solve.search.state import Search
from mipblocks.solve.tree import UP, Branch, Pseudocosts
from mipblocks.solve.tree.pseudocosts import LEAST_GAIN

Rule = Callable[[Relaxation], list[Split]]

# Rounding within the usual tolerance can break a row with large coefficients.
BARELY_FRACTIONAL = 1e-11


@dataclass(frozen=True)
class Child:
    """``node`` is closed when the split has already shown that; ``estimate`` guesses its value."""

    node: Node | Pruned
    estimate: float
    branch: Branch


class Brancher:
    def __init__(self, search: Search) -> None:
        self.search = search
        self.pseudocosts = Pseudocosts()
        self.rules = _rules(search)
        self._learns = not search.settings.branching.startswith("most-fractional")
        self._strong = self._learns and search.settings.uses("strong-branching")
        self._strong_work = 0.0

    def branch(self, relaxation: Relaxation) -> list[Child] | None:
        """None when no rule finds anything fractional."""
        splits = next(filter(None, (rule(relaxation) for rule in self.rules)), None)
        if splits is None:
            return None
        scores = self._gains(splits).prod(axis=0)
        splits = [splits[k] for k in np.argsort(-scores, kind="stable").tolist()]
        before = self.search.work
        is_affordable = self._strong_work <= STRONG_BRANCHING.work_share * before
        if not (self._strong and is_affordable and len(splits) > 1):
            return self._children(relaxation, splits[0])
        children = self._strong_branch(relaxation, splits)
        self._strong_work += self.search.work - before
        return children

    def learn(self, branch: Branch, value: float) -> None:
        """Record what a child's master came to."""
        if self._learns:
            self.pseudocosts.record(branch, min(value, self.search.objective.cutoff))

    def _gains(self, splits: list[Split]) -> FloatTable:
        fractions = np.array([split.fraction for split in splits])
        return self.pseudocosts.gains((split.key for split in splits), fractions)

    def _children(self, relaxation: Relaxation, split: Split) -> list[Child]:
        parent = replace(relaxation.node, depth=relaxation.node.depth + 1)
        gains = self._gains([split]).ravel().tolist()
        return [
            Child(
                self.search.propagator.restrict(parent, restriction) or Pruned(math.inf),
                relaxation.value + gains[side],
                split.branch(side, relaxation.value),
            )
            for side, restriction in enumerate(split.children())
        ]

    def _strong_branch(self, relaxation: Relaxation, splits: list[Split]) -> list[Child]:
        """A few dual pivots sort the likely splits; near the root, the best get some pricing."""
        likely = splits[: STRONG_BRANCHING.pivoted_splits]
        if all(self.pseudocosts.knows(split.key) for split in likely):
            return self._children(relaxation, splits[0])
        likely.sort(key=lambda split: -self._score_by_pivots(relaxation, split))
        if relaxation.node.depth > STRONG_BRANCHING.priced_depth:
            return self._children(relaxation, likely[0])
        trials = []
        for split in likely[: STRONG_BRANCHING.priced_splits]:
            trials.append([self._priced(child) for child in self._children(relaxation, split)])
            if any(isinstance(child.node, Pruned) for child in trials[-1]):
                return trials[-1]
        return max(trials, key=lambda trial: self._score(relaxation, [c.estimate for c in trial]))

    def _score_by_pivots(self, relaxation: Relaxation, split: Split) -> float:
        values = (relaxation.value + self._gains([split]).ravel()).tolist()
        for side, restriction in enumerate(split.children()):
            bars = split.barred if side == UP else None
            if bars or not restriction.rows:
                domain = restriction.applied_to(relaxation.node.domain)
                barred = bars(relaxation.master.ids) if bars else False
                values[side] = relaxation.master.estimate(domain, STRONG_BRANCHING.pivots, barred)
                self.search.other_work += STRONG_BRANCHING.pivoting_work
                self.learn(split.branch(side, relaxation.value), values[side])
        return self._score(relaxation, values)

    def _priced(self, child: Child) -> Child:
        if isinstance(child.node, Pruned):
            return child
        outcome = self.search.relax(child.node, rounds=STRONG_BRANCHING.priced_rounds)
        if isinstance(outcome, Pruned):
            child = replace(child, node=outcome, estimate=outcome.bound)
        else:
            child = replace(child, node=outcome.node, estimate=outcome.value)
        self.learn(child.branch, child.estimate)
        return child

    def _score(self, parent: Relaxation, values: list[float]) -> float:
        cutoff = self.search.objective.cutoff
        return math.prod(max(min(value, cutoff) - parent.value, LEAST_GAIN) for value in values)


def _rules(search: Search) -> list[Rule]:
    """The chosen rule first, then the others: together they are complete."""
    problem, name = search.problem, search.settings.branching
    single = partial(single_variables, problem, in_master=name.endswith("-master"))
    summed = partial(aggregated_variables, problem)
    generic = partial(component_bounds, search.pool)
    barely_fractional = partial(single_variables, problem, tolerance=BARELY_FRACTIONAL)
    aggregated = bool((problem.copies > 1).any())
    order: list[Rule] = [single]
    if name == "ryan-foster":
        order = [RyanFoster(search.pool), single]
    elif name == "generic":
        order = [generic, single]
    elif name == "aggregated":
        order = [summed, single]
    elif name != "auto":
        order.append(summed)
    if problem.fleets:
        chosen = [] if name == "auto" else order
        decisions = partial(pending_decisions, search)
        order = [*chosen, decisions, OnNetworks(problem, search.pool), single, summed]
    elif name == "auto":
        if search.twins:
            order.insert(0, partial(any_twin, search.twins))
        if windows := search.propagator.windows:
            order.insert(0, partial(early_or_late, windows.line))
        order.insert(0, partial(costly_variables, problem))
    if name == "auto":
        order.insert(0, OptionalItems(search))
    if aggregated and name != "ryan-foster":
        order.append(RyanFoster(search.pool))
    return [*order, generic, barely_fractional]
