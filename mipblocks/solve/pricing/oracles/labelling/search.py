"""Answers a question about one network by passes of labelling."""

import math
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Floats, FloatTable, Ints, IntTable, ranges
from mipblocks.solve.native.watch import SPENT
from mipblocks.solve.pricing.oracles.labelling.graph import Digraph, both_ways
from mipblocks.solve.pricing.oracles.labelling.labels import (
    FULL,
    Labels,
    Pass,
    PassResult,
    Terms,
    Waiting,
    label,
    least_costs,
)
from mipblocks.solve.pricing.oracles.labelling.listing import Listing, list_paths
from mipblocks.solve.pricing.oracles.labelling.memory import Memory
from mipblocks.solve.pricing.oracles.labelling.paths import remember, traced, true_values
from mipblocks.solve.pricing.oracles.labelling.rules.tables import NO_RULES
from mipblocks.solve.pricing.oracles.tuning import LABELLING
from mipblocks.structure.routes import NO_ITEM, Network

FORWARD, BACKWARD = 0, 1


class PathList(NamedTuple):
    """Path ``k`` has ``arcs[start[k] : start[k + 1]]``, and row ``k`` of ``own`` has the
    values of its rest, if there is one."""

    start: Ints
    arcs: Ints
    values: Floats
    own: FloatTable | None = None

    def part(self, chosen: Ints) -> "PathList":
        start, entries = ranges(self.start, chosen)
        own = None if self.own is None else self.own[chosen]
        return PathList(start, self.arcs[entries], self.values[chosen], own)

    @staticmethod
    def joined(parts: list["PathList"]) -> "PathList":
        if len(parts) == 1:
            return parts[0]
        starts, arcs, values, own = zip(*parts, strict=True)
        start = np.cumsum(np.concatenate([[0], *map(np.diff, starts)]))
        rests = None if own[0] is None else np.vstack(own)
        return PathList(start, np.concatenate(arcs), np.concatenate(values), rests)


class CutShort(Exception):
    """The meter or the memory has run out."""


def is_reached(bound: float, value: float) -> bool:
    return value <= bound + 1e-9 * max(abs(bound), 1.0)


class PathSearch:
    """It is bidirectional in that each pass is pruned by the bounds of the one before, which ran
    the other way. The first is a relaxation, and the second stops half way."""

    beams = LABELLING.beams

    def __init__(self, network: Network, variables: slice) -> None:
        self.network, self.variables = network, variables
        self.arcs = slice(variables.start, variables.start + len(network.tail))
        self.memory = Memory(network, variables)
        self._bounds = np.full(2 * len(network.tail), np.nan)
        self._rules, self._state_width = [NO_RULES, NO_RULES], 0
        self._arc_of = np.arange(len(network.tail))
        self._label_ticks, self._last_ticks = 0, math.inf
        self._easy_below = 0.0 if network.is_acyclic else LABELLING.easy_ticks
        self._patience = LABELLING.patience
        self._size, self._shape = LABELLING.first_labels, (0, 0, 0, 0)

    def prepare(
        self, linear: Floats, lower: Floats, upper: Floats, terms: Terms, meter: Ints
    ) -> None:
        """The first three are by variable, and the terms by arc."""
        lower, upper = lower[: len(terms.cost)], upper[: len(terms.cost)]
        if not np.array_equal(bounds := np.concatenate([lower, upper]), self._bounds):
            self._bounds, self._graphs = (
                bounds,
                both_ways(self.network, upper > 0.5, lower > 0.5, self._arc_of),
            )
            meter[SPENT] += 100 * len(lower)
        self._terms, self._meter = terms, meter
        self._whole = terms._replace(
            neighbours=np.full_like(terms.neighbours, -1), kept=np.full_like(terms.kept, -1)
        )

    def without_arcs(self) -> PathList:
        """The path of a vehicle that stays at home."""
        return PathList(np.zeros(2, np.int64), np.empty(0, np.int64), np.zeros(1))

    def cheapest(self, threshold: float, exact: bool) -> tuple[list[PathList], float]:
        """True paths under the threshold, if there are any, and a bound on all paths."""
        before, was_easy = self._label_ticks, self._easy_below > self._last_ticks
        answer = self._by_passes(threshold, exact, was_easy)
        self._last_ticks = self._label_ticks - before
        if was_easy and self._last_ticks > 2 * LABELLING.easy_ticks:
            self._easy_below /= 2
        return answer

    def _by_passes(
        self, threshold: float, exact: bool, is_easy: bool
    ) -> tuple[list[PathList], float]:
        """If a search ``is_easy``, the passes before the exact one cost more than they save."""
        found: list[PathList] = []
        bound = -math.inf
        try:
            bounds, is_rough = self._rough_bounds(BACKWARD), True
            for beam in () if is_easy else self.beams:
                if beam > 1 and is_rough:
                    bounds, is_rough = self._relaxed_bounds(BACKWARD, threshold), False
                if (bound := min(float(bounds[-1, -1]), threshold)) == threshold:
                    return found, bound
                outcome = self._pass(FORWARD, bounds, threshold, beam=beam)
                paths = self._paths(outcome, threshold, self.network.item)
                if (best := least_value(paths)) < threshold:
                    found.append(paths)
                    threshold = best
                    if not exact:
                        return found, bound
            self.memory.forget_items()
            way, patience = FORWARD, self._meter[SPENT] + self._patience
            if not (self.network.is_acyclic or is_easy):
                bounds, way = self._half_pass(FORWARD, bounds, threshold), BACKWARD
            while True:
                outcome = self._pass(way, bounds, threshold)
                # Without cycles, a path that repeats an item is still a column for the master.
                is_lax = self.network.is_plain_flow and self._meter[SPENT] > patience
                if is_lax:
                    self.memory.forget_items()
                    self._patience *= LABELLING.patience_loss
                item = np.full_like(self.network.item, NO_ITEM) if is_lax else self.network.item
                bound = min(outcome.value[0], threshold)
                paths = self._paths(outcome, math.inf, item)
                if (best := least_value(paths)) < threshold:
                    found.append(paths)
                if is_reached(bound, min(best, threshold)) or (best < threshold and not exact):
                    return found, bound
                if not self._learn(outcome, paths, way, item):
                    threshold = min(best, threshold)
                    return found, self._go_down(outcome, way, bound, threshold, found, exact)
                bounds, way, threshold = outcome.least, 1 - way, min(best, threshold)
        except CutShort:
            return found, bound

    def through_arcs(self, threshold: float) -> Floats:
        """A bound on the paths through each arc. Raises `CutShort`."""
        forward = self._pass(FORWARD, self._first_bounds(threshold), threshold)
        backward = self._pass(BACKWARD, forward.least, threshold)
        return np.minimum(np.maximum(forward.through, backward.through), threshold)

    def all_under(self, threshold: float, most_labels: int) -> PathList:
        """Raises `CutShort`."""
        prices = self.network.cost[: None if self.network.is_priced_by_items else 0]
        return self._listed(self._listing_plan(threshold), prices, most_labels)[0]

    def _listing_plan(self, threshold: float) -> Pass:
        forward = self._pass(FORWARD, self._first_bounds(threshold), threshold)
        bounds = self._pass(BACKWARD, forward.least, threshold).least
        return Pass(
            self._graphs[FORWARD], self._whole, self._rules[FORWARD], bounds, float(threshold), 0
        )

    def _listed(self, plan: Pass, prices: Floats, most_labels: int) -> tuple[PathList, IntTable]:
        """Also each path's items."""
        size = min(most_labels, LABELLING.most_labels)
        labels = self._new_labels(size)
        node, ties, alike = np.empty((3, size), np.int64)
        listing = Listing(node, np.empty(size), ties, alike, np.empty(size // 2 + 1, np.int64))
        if (count := list_paths(plan, prices, labels, listing, self._meter)) < 0:
            raise CutShort
        last = np.flatnonzero(node[:count] == self.network.sink)
        paths = traced(labels, labels.parent[last], labels.arc[last])
        return PathList(*paths, labels.cost[last]), labels.items[last]

    def _rough_bounds(self, way: int) -> FloatTable:
        graph = self._graphs[way]
        bounds = np.full((self.network.n_nodes, graph.buckets), -math.inf)
        if self.network.is_acyclic:
            least_costs(graph, self._terms.cost, bounds)
            self._meter[SPENT] += 2 * len(graph.arc)
        return bounds

    def _relaxed_bounds(self, way: int, threshold: float) -> FloatTable:
        """With no memory and no cuts (q-routes; Christofides, Mingozzi and Toth, 1981)."""
        if self.network.is_acyclic:
            return self._rough_bounds(way)
        plain = self._terms._replace(odd=0 * self._terms.odd, neighbours=0 * self._terms.neighbours)
        outcome = self._pass(way, self._rough_bounds(1 - way), threshold, terms=plain)
        outcome.least[-1] = outcome.value[0]
        return outcome.least

    def _half_pass(self, way: int, bounds: FloatTable, threshold: float) -> FloatTable:
        return self._pass(way, bounds, threshold, self._graphs[way].buckets // 2).least

    def _first_bounds(self, threshold: float) -> FloatTable:
        if self.network.is_acyclic:
            return self._rough_bounds(BACKWARD)
        return self._half_pass(BACKWARD, self._relaxed_bounds(FORWARD, threshold), threshold)

    def _pass(
        self,
        way: int,
        bounds: FloatTable,
        threshold: float,
        buckets: int = 0,
        beam: int = 0,
        terms: Terms | None = None,
    ) -> PassResult:
        rules = NO_RULES if terms else self._rules[way]
        graph, terms = self._graphs[way], terms or (self._whole if beam else self._terms)
        if way == BACKWARD:
            terms = terms._replace(kept=terms.kept[::-1].copy())
        parent, arc = np.empty((2, LABELLING.kept_paths), np.int64)
        value = np.empty(LABELLING.kept_paths)
        outcome = PassResult(value, parent, arc, np.empty_like(bounds), np.empty(len(terms.cost)))
        self._meter[SPENT] += LABELLING.pass_ticks
        plan, buckets = (
            Pass(graph, terms, rules, bounds, float(threshold), beam),
            buckets or graph.buckets,
        )
        while True:
            self._make_room(graph)
            before = int(self._meter[SPENT])
            count = label(plan, buckets, self._labels, self._waiting, outcome, self._meter)
            self._label_ticks += int(self._meter[SPENT]) - before
            if count >= 0:
                return outcome
            if count != FULL or self._size >= LABELLING.most_labels:
                raise CutShort
            self._size *= 4

    def _paths(self, outcome: PassResult, threshold: float, item: Ints) -> PathList:
        count = np.count_nonzero(outcome.value < threshold)
        start, arcs = traced(self._labels, outcome.parent[:count], outcome.arc[:count])
        return self._valued(start, arcs, item)

    def _valued(self, start: Ints, arcs: Ints, item: Ints) -> PathList:
        return PathList(start, arcs, true_values(start, arcs, item, self._terms))

    def _learn(self, outcome: PassResult, paths: PathList, way: int, item: Ints) -> bool:
        """From the best paths that were valued too low. Says whether another pass is of use."""
        misled = np.flatnonzero(paths.values > outcome.value[: len(paths.values)] + 1e-10)
        for k in misled[: LABELLING.learnt_paths].tolist():
            self._remember(paths, k, way, item)
        return True

    def _remember(self, paths: PathList, k: int, way: int, item: Ints) -> None:
        """A path is traced against the pass's way."""
        between = self.network.tail if way == FORWARD else self.network.head
        path = paths.arcs[paths.start[k] : paths.start[k + 1]]
        remember(path, item, between[path], self._terms, self.memory.kept)

    def _go_down(
        self,
        last: PassResult,
        way: int,
        bound: float,
        threshold: float,
        found: list[PathList],
        exact: bool,
    ) -> float:
        """Where passes are of no more use, adds to the paths ``found``. Returns the bound."""
        return bound

    def _make_room(self, graph: Digraph) -> None:
        shape = self._size, graph.step.shape[1], self._terms.odd.shape[1], graph.buckets
        if shape != self._shape:
            self._shape, self._labels = shape, self._new_labels(self._size)
            size = LABELLING.waiting * self._size
            following, parent, place, order = np.empty((4, size), np.int64)
            first = np.empty((self.network.n_nodes, graph.buckets), np.int64)
            self._waiting = Waiting(
                first, following, parent, place, np.empty(size), order, np.empty(size)
            )

    def _new_labels(self, size: int) -> Labels:
        parent, arc, run_end, earlier_run = np.empty((4, size), np.int64)
        level = np.empty((size, self._graphs[FORWARD].step.shape[1]))
        items, cuts = (np.empty((size, t.shape[1]), np.int64) for t in self._terms[3:])
        last_run = np.empty(self.network.n_nodes, np.int64)
        words = self._rules[FORWARD].sets.shape[1]
        ruled = np.empty((size, self._state_width)), np.empty((size, words), np.int64)
        return Labels(
            np.empty(size), parent, arc, level, items, cuts, *ruled, run_end, earlier_run, last_run
        )


def least_value(paths: PathList) -> float:
    return float(np.fmin.reduce(paths.values, initial=math.inf))
