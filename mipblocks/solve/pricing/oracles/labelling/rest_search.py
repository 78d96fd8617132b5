"""Searches a network whose paths count only once they are completed under its rest.

Labelling solves a relaxation, and mostly its best path can be completed at no further cost. Where
it cannot, the search goes down the list of paths until the bound meets the best completed one.
"""

import math
from collections.abc import Iterator

import numpy as np

from mipblocks.common.arrays import Floats, FloatTable, Ints, IntTable
from mipblocks.solve.native.watch import ALLOWED, SPENT
from mipblocks.solve.pricing.oracles.labelling.completion.completer import Completer
from mipblocks.solve.pricing.oracles.labelling.completion.propagation import RestQuery
from mipblocks.solve.pricing.oracles.labelling.descent import (
    Batch,
    Descent,
    descend,
    new_batch,
    new_descent,
)
from mipblocks.solve.pricing.oracles.labelling.labels import Pass, PassResult, Terms
from mipblocks.solve.pricing.oracles.labelling.moves import improve, new_sketch
from mipblocks.solve.pricing.oracles.labelling.paths import true_values
from mipblocks.solve.pricing.oracles.labelling.rules.prices import PricedRules
from mipblocks.solve.pricing.oracles.labelling.search import (
    BACKWARD,
    FORWARD,
    CutShort,
    PathList,
    PathSearch,
    is_reached,
    least_value,
)
from mipblocks.solve.pricing.oracles.tuning import LABELLING
from mipblocks.solve.run.clock import Clock
from mipblocks.structure.routes import Network
from mipblocks.structure.routes.rest.rules import SideRules

AS_RELAXED = 1e-8  # relative: a completion that costs so little more is what the resources foretold


class RestSearch(PathSearch):
    beams = LABELLING.ruled_beams

    def __init__(self, network: Network, variables: slice, rules: SideRules, clock: Clock) -> None:
        super().__init__(network, variables)
        assert network.rest is not None
        self._rest, self._prices = network.rest, PricedRules(network, rules)
        self._rules, self._state_width = self._prices.tables, self._prices.width
        self._arc_of, self._within = rules.variants.arc, rules.bounds
        self._asked: FloatTable = np.zeros((0, 0))
        self._idle: PathList | None = None
        self._clock = clock
        self._seeds, self._pause = list[PathList](), 0
        self._completer = Completer(network.rest, rules.customer_of_arcs(len(network.tail)))

    def prepare(
        self, linear: Floats, lower: Floats, upper: Floats, terms: Terms, meter: Ints
    ) -> None:
        size, self._as_priced = len(self.network.tail), terms
        asked = np.array([linear[size:], lower[size:], upper[size:]])
        if not np.array_equal(asked, self._asked):
            self._take_on(asked)
            meter[SPENT] += LABELLING.rest_ticks
        upper = upper if np.all(self._query.lower <= self._query.upper) else np.zeros(len(upper))
        super().prepare(linear, lower, upper, terms._replace(cost=terms.cost + self._added), meter)

    def _take_on(self, asked: FloatTable) -> None:
        """New prices and bounds of the rest, whose columns count from their resting values."""
        rest, (price, lower, upper), self._asked = self._rest, asked, asked
        least = np.maximum(lower + rest.resting, self._within[0])
        self._query = RestQuery(price, least, np.minimum(upper + rest.resting, self._within[1]))
        given = rest.cost, rest.lower - rest.resting, rest.upper - rest.resting
        added, self._is_as_given = self._prices.arc_costs(price), np.array_equal(asked, given)
        self._is_bounded, self._idle = added is not None, None
        self._added = (self.network.tail == 0) * -(price @ rest.resting)
        if added is not None:
            self._added += added

    def without_arcs(self) -> PathList:
        if self._idle is None or np.isnan(self._idle.values[0]):
            self._idle = self._completed(super().without_arcs())
        return self._idle

    def cheapest(self, threshold: float, exact: bool) -> tuple[list[PathList], float]:
        if not self._is_bounded:
            return [], -math.inf
        if not exact and (paths := self._by_moves(threshold)) is not None:
            return [paths], -math.inf
        before = self._meter[SPENT]
        found, bound = super().cheapest(threshold, exact)
        if self._meter[SPENT] - before > LABELLING.slow_ticks and not self.network.is_acyclic:
            self._seeds = [*found, *self._seeds][: LABELLING.seed_rounds]
        else:
            self._seeds = []
        return found, bound

    def _by_moves(self, threshold: float) -> PathList | None:
        """From the best of the latest paths, if labelling is slow. A failure earns a pause."""
        self._pause = max(self._pause - 1, 0)
        if not self._seeds or self._pause or math.isinf(threshold):
            return None
        network, size = self.network, self.network.n_nodes
        seeds = PathList.joined(
            [
                one.part(np.flatnonzero(np.isfinite(one.values))[: LABELLING.seeds])
                for one in self._seeds
            ]
        )
        count, following = len(seeds.values), np.zeros((len(seeds.values), size), np.int64)
        owner = np.arange(count).repeat(np.diff(seeds.start))
        following[owner, network.tail[seeds.arcs]] = network.head[seeds.arcs]
        plan = Pass(
            self._graphs[FORWARD],
            self._whole,
            self._rules[FORWARD],
            self._rough_bounds(BACKWARD),
            threshold,
            0,
        )
        self._make_room(plan.graph)
        batch, tools = new_batch(count, size), (self._labels, new_descent(size), new_sketch(size))
        count = improve(plan, following, LABELLING.moves, *tools, batch, self._meter)
        paths = self._valued(*_listed_in(batch, count)[:2], network.item)
        gains = np.unique(paths.values[paths.values < threshold])
        if len(gains) < LABELLING.fewest_moved:
            self._pause = LABELLING.pause
            return None
        self._seeds = [paths, *self._seeds][: LABELLING.seed_rounds]
        return paths

    def through_arcs(self, threshold: float) -> Floats:
        if not self._is_bounded:
            raise CutShort
        return super().through_arcs(threshold)

    def all_under(self, threshold: float, most_labels: int) -> PathList:
        """Each with its cheapest completion, which is enough only if the master is blind to it."""
        if self._rest.in_master.nnz or not (self._is_as_given and self._is_bounded):
            raise CutShort
        plan, parts = self._listing_plan(threshold), []
        wanted = np.full((1, plan.terms.neighbours.shape[1]), -1)
        if self.network.is_priced_by_items:
            relaxed, items = self._listed(plan, self.network.cost + self._added, most_labels)
            paths = self._valued(relaxed.start, relaxed.arcs, self.network.item)
            holds = paths.values <= relaxed.values + AS_RELAXED * (1 + np.abs(relaxed.values))
            parts, wanted = [paths.part(np.flatnonzero(holds))], np.unique(items[~holds], axis=0)
        descent, count = new_descent(self.network.n_nodes), 0
        entries = LABELLING.completed_entries / max(len(self._rest.cost), 1)
        most = min(most_labels / LABELLING.path_labels, entries)
        for relaxed in self._batches(plan, wanted, descent, LABELLING.largest_batch):
            paths = self._valued(relaxed.start, relaxed.arcs, self.network.item)
            parts.append(paths.part(np.flatnonzero(paths.values < threshold)))
            count += len(parts[-1].values)
            if np.isnan(paths.values).any() or count > most:
                raise CutShort
        return PathList.joined(parts)

    def _valued(self, start: Ints, arcs: Ints, item: Ints) -> PathList:
        values = true_values(start, arcs, item, self._as_priced)
        return self._completed(PathList(start, arcs, values))

    def _completed(self, paths: PathList) -> PathList:
        """A path that could be neither completed nor ruled out has the value NaN."""
        start, arcs, values, _ = paths
        if len(values) * len(self._rest.cost) > LABELLING.completed_entries:
            raise CutShort
        self._meter[SPENT] += LABELLING.pass_ticks
        own = self._completer.complete(start, arcs, values, self._query, self._meter)
        return paths._replace(own=own)

    def _learn(self, outcome: PassResult, paths: PathList, way: int, item: Ints) -> bool:
        """False if the rest has misled the pass, and no memory would have helped."""
        before = self.memory.neighbours.copy(), self.memory.kept.copy()
        self._remember(paths, 0, way, item)
        if all(map(np.array_equal, before, (self.memory.neighbours, self.memory.kept))):
            return False
        return super()._learn(outcome, paths, way, item)

    def _go_down(
        self,
        last: PassResult,
        way: int,
        bound: float,
        threshold: float,
        found: list[PathList],
        exact: bool,
    ) -> float:
        with self._clock.noting("completion"):
            if way == FORWARD:
                last = self._pass(BACKWARD, last.least, threshold)
            return self._under_rising_targets(last.least, bound, threshold, found, exact)

    def _under_rising_targets(
        self, bounds: FloatTable, bound: float, threshold: float, found: list[PathList], exact: bool
    ) -> float:
        """A descent takes its paths in no order, so each gets a narrow band of values."""
        anything = np.full((1, self._terms.neighbours.shape[1]), -1)
        width = min(threshold - bound, abs(bound) + 1) * LABELLING.first_target
        unsettled, start = math.inf, len(found)
        while not is_reached(bound, threshold):
            target, descent = min(bound + width, threshold), new_descent(self.network.n_nodes)
            plan = Pass(self._graphs[FORWARD], self._whole, self._rules[FORWARD], bounds, target, 0)
            seen = bound - AS_RELAXED * (1 + abs(bound))
            for batch in self._batches(plan, anything, descent, LABELLING.first_batch):
                new = batch.part(
                    np.flatnonzero((batch.values >= seen) & (batch.values < threshold))
                )
                paths = self._valued(new.start, new.arcs, self.network.item)
                unsettled = new.values[np.isnan(paths.values)].min(initial=unsettled)
                if (best := least_value(paths)) < threshold:
                    found.append(paths.part(np.flatnonzero(paths.values < threshold)))
                    threshold = best
                if len(found) > start and (not exact or is_reached(bound, threshold)):
                    return min(bound, unsettled)
            bound = min(max(target, descent.beyond[0]), threshold)
            width *= LABELLING.widening
        return min(bound, unsettled)

    def _batches(
        self, plan: Pass, wanted: IntTable, descent: Descent, size: int
    ) -> Iterator[PathList]:
        """The paths with their relaxed values. Raises `CutShort`."""
        self._make_room(plan.graph)
        while True:
            batch = new_batch(size, self.network.n_nodes)
            if (count := descend(plan, wanted, self._labels, descent, batch, self._meter)) < 0:
                raise CutShort
            yield _listed_in(batch, count)
            if self._meter[SPENT] > self._meter[ALLOWED]:
                raise CutShort
            if count < size:
                return
            size = min(2 * size, LABELLING.largest_batch)


def _listed_in(batch: Batch, count: int) -> PathList:
    return PathList(
        batch.start[: count + 1], batch.arcs[: batch.start[count]], batch.values[:count]
    )
