"""Prices a block whose exact diagram is too large, on a relaxed one and on restricted ones.

The relaxed diagram is built at the first request. It takes in the rows that its paths break most
often, as fast as the work of searching pays for the building, and may so become exact.
"""

import math

import numpy as np

from mipblocks.common.arrays import Bools, Floats, Ints
from mipblocks.solve.native.watch import SPENT, metered
from mipblocks.solve.pricing.compiled.counters import NO_SUBSETS, new_counters
from mipblocks.solve.pricing.compiled.kernel import Query
from mipblocks.solve.pricing.diagrams.build import Diagram, Slots, intersect, layers_of
from mipblocks.solve.pricing.diagrams.multipliers import RelaxedDiagram, RowPrices, ascend
from mipblocks.solve.pricing.diagrams.ordering import order_with_totals
from mipblocks.solve.pricing.diagrams.paths import laid_out
from mipblocks.solve.pricing.diagrams.restricted import MOST_STEPS, Beam, restrict, trace
from mipblocks.solve.pricing.oracles.tuning import RELAXED
from mipblocks.solve.pricing.request import PricingAttempt, Request
from mipblocks.solve.run.clock import Clock
from mipblocks.structure.integers import SLACK, BoundedIntegers


def suits(rows: BoundedIntegers) -> bool:
    """Whether its domains are so narrow that a layer can try every value."""
    widths = rows.upper - rows.lower + 1
    is_narrow = widths.mean() <= RELAXED.mean_width and widths.max() < MOST_STEPS
    return bool(is_narrow and len(rows.row) and rows.length.all() and (rows.room >= -SLACK).all())


class LazyDiagram:
    """Knows only costs and bounds. Its budgets are in microseconds of work."""

    def __init__(self, rows: BoundedIntegers) -> None:
        self._rows, self._meter = rows, np.zeros(2, np.int64)
        self._is_held = np.zeros(len(rows.side), np.bool_)
        self._refused_at = np.zeros(len(rows.side))  # the nodes that a row did not fit in
        self._diagram: Diagram | None = None
        self._relaxed: RelaxedDiagram | None = None
        self._order: Ints = np.empty(0, np.int64)
        self._slots, self._batch = 0, 1
        self._usual_work = self._credit = 0.0

    def attempt(self, request: Request, allowance: float, clock: Clock) -> PricingAttempt:
        building = self._start(clock) if self._diagram is None else self._refine(clock)
        if (relaxed := self._relaxed) is None:
            return PricingAttempt(-math.inf, [], building, has_ended=False)
        np.maximum(np.ceil(request.lower - SLACK), self._rows.lower, out=relaxed.query.lower)
        np.minimum(np.floor(request.upper + SLACK), self._rows.upper, out=relaxed.query.upper)
        attempt = self._search(relaxed, request, allowance, clock)
        self._usual_work += RELAXED.learning * (attempt.work - self._usual_work)
        self._credit += RELAXED.building_share * attempt.work - building
        return attempt._replace(building=building)

    def _search(
        self, relaxed: RelaxedDiagram, request: Request, allowance: float, clock: Clock
    ) -> PricingAttempt:
        """Ever wider restricted diagrams, each after more steps on the multipliers."""
        cost, meter, work = np.array(request.cost), self._meter, float(RELAXED.call_work)
        points: list[tuple[float, Floats]] = []
        width, steps, bound = RELAXED.first_width, RELAXED.first_steps, -math.inf
        ascent = [0]
        widest = max(RELAXED.entries // (len(cost) + 4 * self._slots), 1)
        while True:
            cutoff = points[0][0] if points else request.threshold
            # As in the other searches, a tie with the cutoff is not worth following.
            wanted = cutoff - 1e-10 - 1e-12 * abs(cutoff) if cutoff < math.inf else cutoff
            beam = self._beam(min(width, widest))

            def run(
                wanted: float = wanted, beam: Beam = beam, steps: int = steps
            ) -> tuple[int, float]:
                origin = ascend(relaxed, cost, wanted, steps, meter)
                ascent[0] = meter[SPENT]
                if origin == math.inf:
                    return -1, math.inf
                asked = *relaxed[:3], relaxed.prices.best, beam, wanted - origin, meter
                terminal, dropped = restrict(*asked)
                return terminal, origin + dropped

            terminal, dropped = metered(run, meter, clock, 1000 * (allowance - work), is_slow=True)
            work += RELAXED.call_work + meter[SPENT] / 1000
            if terminal >= 0:
                found = self._points(relaxed, beam, terminal, request.max_columns)
                points = request.best([*found, *(x for _, x in points)])
            best = points[0][0] if points else request.threshold
            bound = max(bound, min(dropped, best))
            has_ended = bound >= best - 1e-10 - 1e-12 * abs(best) or bound == math.inf
            if has_ended or (request.gap and points and width > RELAXED.first_width):
                return PricingAttempt(best if has_ended else bound, points, work, has_ended)
            # One that is cut short has no path, so the last must fit into what is left.
            factor = 1000 * (allowance - work) / (meter[SPENT] - ascent[0] + 1) / RELAXED.margin
            if factor < 2 or width >= widest:
                return PricingAttempt(bound, points, work, has_ended=False)
            factor = factor if factor < 2 * RELAXED.widening else RELAXED.widening
            width, steps = int(width * factor), RELAXED.later_steps

    def _beam(self, width: int) -> Beam:
        rows, size = self._rows, self._slots + 1  # the last holds the relaxed diagram's node
        made = width * int(min((rows.upper - rows.lower).max() + 1, RELAXED.children))
        nodes = width * len(rows.lower) + made + 1
        return Beam(
            Slots(np.empty(len(rows.side), np.int64), np.empty(size, np.int64)),
            np.empty((made + 1) * size, np.int64),
            np.empty((made + 1) * size, np.int64),
            np.empty(4 * made, np.int64),
            np.empty(2 * made, np.int64),
            np.empty(2 * made),
            np.empty(made),
            np.empty(width, np.int64),
            np.empty(width),
            np.empty(2 * nodes, np.int64),
            np.empty(nodes),
        )

    def _points(
        self, relaxed: RelaxedDiagram, beam: Beam, terminal: int, most: int
    ) -> list[Floats]:
        """The shortest path, and the best of those that join it by a node's second way."""
        steps, nodes = np.empty((2, len(self._order)), np.int64)

        def point(turn: int) -> Floats:
            trace(beam.history, terminal, turn, steps, nodes)
            return np.asarray((relaxed.diagram.least + steps)[relaxed.diagram.level])

        best, detours = point(-1), beam.detour[nodes]
        turns = np.argsort(detours, kind="stable")[: most - 1]
        return [best, *map(point, turns[detours[turns] < math.inf].tolist())]

    def _start(self, clock: Clock) -> float:
        """With all rows but the long totals, or else with none. Returns the work."""
        work, (self._order, is_total) = 0.0, order_with_totals(self._rows)
        for chosen in (~is_total, self._is_held):
            if self._diagram is None:
                work += self._take_in(chosen, max(RELAXED.first_nodes, 2 * len(self._order)), clock)
        return work

    def _refine(self, clock: Clock) -> float:
        """Try a batch of the most blamed rows, within a size whose passes the search outweighs."""
        if self._relaxed is None or self._diagram is None or self._credit <= 0:
            return 0.0
        nodes = min(RELAXED.nodes_per_work * self._usual_work, RELAXED.most_nodes)
        rest, blame = np.flatnonzero(~self._is_held), self._relaxed.prices.blame
        blame = blame * (2 * self._refused_at[rest] < nodes)
        batch = rest[np.argsort(-blame, kind="stable")[: min(self._batch, np.count_nonzero(blame))]]
        if not len(batch) or nodes <= self._diagram.size:
            return 0.0
        work = self._take_in(np.isin(np.arange(len(self._is_held)), batch), int(nodes), clock)
        if self._is_held[batch[0]]:
            self._batch = 2 * len(batch)
        elif len(batch) > 1:
            self._batch = len(batch) // 2
        else:
            self._refused_at[batch] = nodes
        return work

    def _take_in(self, chosen: Bools, nodes: int, clock: Clock) -> float:
        rows, is_held, meter = self._rows, self._is_held | chosen, self._meter
        meter[SPENT] = 0
        diagram = intersect(rows.subset(chosen), self._order, self._diagram, nodes, clock, meter)
        work = float(RELAXED.building_work + meter[SPENT] / 1000)
        rest = rows.subset(~is_held)
        if diagram is None or (described := layers_of(rest, self._order)) is None:
            return work
        (layers, self._slots), size = described, len(self._order)
        prices = RowPrices(*np.zeros((6, len(rest.side))))
        reach = np.bincount(layers.row, layers.coefficient.astype(float) ** 2, len(rest.side))
        prices.weight[:] = 1 / reach.clip(1)
        cost, lower, upper = np.zeros((3, size))
        query = Query(np.array([0, size]), cost, lower, upper, np.zeros(1), 1, True)
        counters = new_counters(size, (), NO_SUBSETS)
        self._relaxed = RelaxedDiagram(
            *laid_out({0: (diagram, rows.lower)}), layers, prices, query, counters
        )
        self._diagram, self._is_held = diagram, is_held
        return work
