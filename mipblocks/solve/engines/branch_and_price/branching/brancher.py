"""Picks a split: by pseudocosts, seeded by strong branching in phases of rising effort."""

import math
from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace
from functools import partial

from mipblocks.solve.engines.branch_and_price.branching.generic import component_bounds
from mipblocks.solve.engines.branch_and_price.branching.items import OptionalItems
from mipblocks.solve.engines.branch_and_price.branching.networks import OnNetworks
from mipblocks.solve.engines.branch_and_price.branching.ryan_foster import RyanFoster
from mipblocks.solve.engines.branch_and_price.branching.split import Split
from mipblocks.solve.engines.branch_and_price.branching.variables import (
    aggregated_variables,
    single_variables,
)
from mipblocks.solve.master.node import Node
from mipblocks.solve.master.relaxation import Pruned, Relaxation
from mipblocks.solve.search.state import Search

Rule = Callable[[Relaxation], list[Split]]

PROBED, PROBE_PIVOTS = 12, 20
PRICED, PRICED_ROUNDS, PRICED_DEPTH = 2, 3, 1
STRONG_SHARE = 0.5  # of all work


@dataclass(frozen=True)
class Child:
    """``node`` is closed when the split has already shown that; ``estimate`` guesses its value."""

    node: Node | Pruned
    estimate: float
    key: Hashable
    side: int
    distance: float
    parent_value: float


class Pseudocosts:
    """The mean gain per unit of distance, for each key and side."""

    def __init__(self) -> None:
        self._seen: dict[tuple[Hashable, int], tuple[float, int]] = {}

    def record(self, key: Hashable, side: int, gain: float) -> None:
        for name in ((key, side), (None, side)):
            total, count = self._seen.get(name, (0.0, 0))
            self._seen[name] = total + gain, count + 1

    def mean(self, key: Hashable, side: int) -> float:
        total, count = self._seen.get((key, side)) or self._seen.get((None, side)) or (1.0, 1)
        return total / count

    def knows(self, key: Hashable) -> bool:
        return (key, 0) in self._seen and (key, 1) in self._seen

    def gains(self, split: Split) -> tuple[float, float]:
        down, up = self.mean(split.key, 0), self.mean(split.key, 1)
        return max(down, 1e-6) * split.fraction, max(up, 1e-6) * (1 - split.fraction)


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
        splits.sort(key=lambda split: -math.prod(self.pseudocosts.gains(split)))
        if (
            self._strong
            and len(splits) > 1
            and self._strong_work <= STRONG_SHARE * self.search.work
        ):
            before = self.search.work
            children = self._strong_branch(relaxation, splits)
            self._strong_work += self.search.work - before
            return children
        return self._children(relaxation, splits[0])

    def learn(self, child: Child, value: float) -> None:
        """Record what a child's master came to."""
        gain = min(value, self.search.objective.cutoff) - child.parent_value
        if self._learns and math.isfinite(gain):
            self.pseudocosts.record(
                child.key, child.side, max(gain, 0.0) / max(child.distance, 0.01)
            )

    def _children(self, relaxation: Relaxation, split: Split) -> list[Child]:
        parent = replace(relaxation.node, depth=relaxation.node.depth + 1)
        distances, gains = (split.fraction, 1 - split.fraction), self.pseudocosts.gains(split)
        return [
            Child(
                self.search.propagator.restrict(parent, restriction) or Pruned(math.inf),
                relaxation.value + gains[side],
                split.key,
                side,
                distances[side],
                relaxation.value,
            )
            for side, restriction in enumerate(split.children())
        ]

    def _strong_branch(self, relaxation: Relaxation, splits: list[Split]) -> list[Child]:
        """A few dual pivots sort the likely splits; near the root, the best get some pricing."""
        likely = splits[:PROBED]
        if all(self.pseudocosts.knows(split.key) for split in likely):
            return self._children(relaxation, splits[0])
        likely.sort(key=lambda split: -self._probe(relaxation, split))
        if relaxation.node.depth > PRICED_DEPTH:
            return self._children(relaxation, likely[0])
        trials = []
        for split in likely[:PRICED]:
            trials.append([self._try(child) for child in self._children(relaxation, split)])
            if any(isinstance(child.node, Pruned) for child in trials[-1]):
                return trials[-1]
        return max(trials, key=self._score)

    def _probe(self, relaxation: Relaxation, split: Split) -> float:
        restrictions, gains = split.children(), list(self.pseudocosts.gains(split))
        for side, restriction in enumerate(restrictions):
            bars = split.barred if side else None
            if bars or not restriction.rows:
                domain = restriction.applied_to(relaxation.node.domain)
                barred = bars(relaxation.master.ids) if bars else False
                value = relaxation.master.estimate(domain, PROBE_PIVOTS, barred)
                gains[side] = max(min(value, self.search.objective.cutoff) - relaxation.value, 1e-6)
                self.search.other_work += 100
                distance = max(abs(side - split.fraction), 0.01)
                self.pseudocosts.record(split.key, side, gains[side] / distance)
        return math.prod(gains)

    def _try(self, child: Child) -> Child:
        if isinstance(child.node, Pruned):
            return child
        outcome = self.search.relax(child.node, rounds=PRICED_ROUNDS)
        if isinstance(outcome, Pruned):
            self.learn(child, outcome.bound)
            return replace(child, node=outcome, estimate=outcome.bound)
        self.learn(child, outcome.value)
        return replace(child, node=outcome.node, estimate=outcome.value)

    def _score(self, children: list[Child]) -> float:
        cutoff = self.search.objective.cutoff
        return math.prod(max(min(c.estimate, cutoff) - c.parent_value, 1e-6) for c in children)


def _rules(search: Search) -> list[Rule]:
    """The chosen rule first, then the others: together they are complete."""
    problem, name = search.problem, search.settings.branching
    single = partial(single_variables, problem, in_master=name.endswith("-master"))
    summed = partial(aggregated_variables, problem)
    generic = partial(component_bounds, search.pool)
    # Rounding within the tolerance can break a row with large coefficients.
    barely_fractional = partial(single_variables, problem, tolerance=1e-11)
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
        order = [
            *(order if name != "auto" else []),
            OnNetworks(problem, search.pool),
            single,
            summed,
        ]
    if name == "auto":
        order.insert(0, OptionalItems(search))
    if aggregated and name != "ryan-foster":
        order.append(RyanFoster(search.pool))
    return [*order, generic, barely_fractional]
