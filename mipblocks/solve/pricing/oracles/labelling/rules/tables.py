"""Lays out side rules as the kernels read them, in either direction."""

from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Floats, FloatTable, Ints, IntTable
from mipblocks.common.stopping import checked
from mipblocks.solve.native.bits import as_words
from mipblocks.solve.native.records import Records, records
from mipblocks.solve.pricing.oracles.labelling.rules.curves import curve_size
from mipblocks.solve.pricing.oracles.tuning import LABELLING
from mipblocks.structure.routes import Network
from mipblocks.structure.routes.rest.rules import AT_HEAD, ON_STEP, SideRules, Span
from mipblocks.structure.routes.windows import lenient


class Way:
    """A variant of an arc, and what it costs beyond the cheapest of that arc."""

    tail: int
    head: int
    surcharge: float


class LevelMove:
    """What a variant does to a level. Its hinges end before the next move's ``first_hinge``."""

    step: float
    low_before: float
    high_before: float
    low_after: float
    high_after: float
    first_hinge: int


class Hinge:
    where: int
    kink: float
    direction: float
    slope: float


class SpanClock:
    """A `Span`. The level is at most ``top`` at its end, and ``shift`` is a column or -1."""

    level: int
    last: int
    limit: float
    kink: float
    slope: float
    top: float
    shift: int


class Floor:
    """A `Coupling`."""

    above: int
    below: int
    gap: float


class Stop:
    """Where the clocks that start at it begin, and its floors."""

    first_clock: int
    first_floor: int


class RuleTables(NamedTuple):
    """A label's state has level ``k`` from ``offset[k]`` on, as one number or as a curve, and then
    the running clocks. ``reach`` is the least rise from each stop to a clock's end.

    A row of ``sets`` has a stop's partners and then those that it bars. Beyond
    ``deadline[v, u]``, the main resource leaves no way from one stop to the other.
    """

    is_active: bool
    source: int
    sink: int
    ways: Records[Way]
    moves: Records[LevelMove]
    hinges: Records[Hinge]
    clocks: Records[SpanClock]
    floors: Records[Floor]
    stops: Records[Stop]
    offset: Ints
    drift: Floats
    shifts: FloatTable
    reach: FloatTable
    sets: IntTable
    deadline: FloatTable
    scratch: FloatTable


_NO_RECORDS = (records(kind, 0) for kind in (Way, LevelMove, Hinge, SpanClock, Floor, Stop))
_NO_TABLES = (np.zeros((0, 0), kind) for kind in (float, float, np.int64, float, float))
NO_RULES = RuleTables._make(
    [False, 0, 0, *_NO_RECORDS, np.zeros(1, np.int64), np.zeros(0), *_NO_TABLES]
)
RUNNING = 3  # numbers for a running clock: its place, the least rise, and minus the latest start


class RuleLayout:
    """``hinges`` and ``spans`` are in the tables' order, the latter forwards and backwards."""

    def __init__(self, network: Network, rules: SideRules) -> None:
        self._network, self._rules = network, rules
        self.hinges = rules.hinges.at(np.lexsort((rules.hinges.level, rules.hinges.variant)))
        self.is_priced = np.bincount(rules.hinges.level, minlength=len(rules.levels)) > 0
        self.spans = [
            sorted(rules.spans, key=lambda span: span.first),
            sorted(rules.spans, key=lambda span: span.last),
        ]
        self._distances: dict[int, FloatTable] = {}

    def tables(self, *, is_backward: bool) -> RuleTables:
        rules, hinges, size = self._rules, self.hinges, self._rules.n_stops
        variants, count = rules.variants, len(rules.levels)
        turn = slice(None, None, -1 if is_backward else 1)
        tail, head = (variants.tail, variants.head)[turn]
        data = np.array([[one.step, *one.before, *one.after] for one in rules.levels])
        data = data.reshape(count, 5, len(tail)).transpose(1, 2, 0).reshape(5, -1)
        data = np.pad(np.vstack([data[0], -data[:0:-1]]) if is_backward else data, ((0, 0), (0, 1)))
        first_hinge = np.searchsorted(
            hinges.variant * count + hinges.level, np.arange(data.shape[1])
        )
        names = "step", "low_before", "high_before", "low_after", "high_after"
        mirror = np.where(is_backward & (hinges.where != ON_STEP), -1.0, 1.0)
        spans = self.spans[is_backward]
        ends = np.array([(span.first, span.last)[turn] for span in spans], np.int64).reshape(-1, 2)
        shifted = [span.shift for span in spans if span.shift is not None]
        couplings = sorted(rules.couplings)
        pairs = np.array([(one.above, one.below)[turn] for one in couplings]).reshape(-1, 2)
        widths = np.where(self.is_priced, curve_size(LABELLING.pieces), 1)
        sets = np.zeros((size, 0), np.int64)
        if visits := rules.visits:
            bars = visits.bars.T if is_backward else visits.bars
            sets = np.hstack([as_words(visits.together), as_words(bars)])
        most_hinges = int(np.diff(first_hinge).max(initial=0))
        return RuleTables(
            True,
            (size - 1) * is_backward,
            (size - 1) * (not is_backward),
            records(Way, len(tail), tail=tail, head=head),
            records(
                LevelMove,
                data.shape[1],
                first_hinge=first_hinge,
                **dict(zip(names, data, strict=True)),
            ),
            records(
                Hinge,
                len(mirror),
                where=AT_HEAD - hinges.where if is_backward else hinges.where,
                kink=mirror * hinges.kink,
                direction=mirror * hinges.direction,
            ),
            records(
                SpanClock,
                len(spans),
                level=[span.level for span in spans],
                last=ends[:, 1],
                limit=[span.limit for span in spans],
                kink=[span.kink for span in spans],
                top=[self._top(span, is_backward) for span in spans],
                shift=np.where(
                    [s.shift is not None for s in spans],
                    np.cumsum([s.shift is not None for s in spans]) - 1,
                    -1,
                ),
            ),
            records(
                Floor,
                len(pairs),
                above=pairs[:, 0],
                below=pairs[:, 1],
                gap=[one.gap for one in couplings],
            ),
            records(
                Stop,
                size + 1,
                first_clock=np.searchsorted(ends[:, 0], np.arange(size + 1)),
                first_floor=np.searchsorted([one.stop for one in couplings], np.arange(size + 1)),
            ),
            np.append(0, widths.cumsum()).astype(np.int64),
            np.zeros(count),
            np.array(shifted).reshape(len(shifted), len(tail)),
            np.array([self._reach(span, is_backward) for span in spans]).reshape(len(spans), size),
            sets,
            self._deadlines(is_backward) if visits else np.zeros((0, 0)),
            np.zeros((2, curve_size(LABELLING.pieces + most_hinges + 2))),
        )

    def _top(self, span: Span, is_backward: bool) -> float:
        level, variants = self._rules.levels[span.level], self._rules.variants
        if span.shift is not None and span.shift.max() > 0:
            return np.inf
        if is_backward:
            return float((-level.before[0, variants.tail == span.first]).max(initial=-np.inf))
        return float(level.after[1, variants.head == span.last].max(initial=-np.inf))

    def _reach(self, span: Span, is_backward: bool) -> Floats:
        if span.shift is not None and span.shift.min() < 0:
            return np.full(self._rules.n_stops, -np.inf)
        if span.level not in self._distances:
            self._distances[span.level] = self._shortest(self._rules.levels[span.level].step)
        distance = self._distances[span.level]
        return distance[span.first] if is_backward else distance[:, span.last]

    def _deadlines(self, is_backward: bool) -> FloatTable:
        network, variants, size = self._network, self._rules.variants, self._rules.n_stops
        if network.is_acyclic:
            return np.full((size, size), np.inf)
        distance, last = self._shortest(network.step[variants.arc, 0]), np.full(size, -np.inf)
        if is_backward:
            np.maximum.at(last, variants.head, -network.ready[variants.arc, 0])
        else:
            np.maximum.at(last, variants.tail, network.latest[variants.arc, 0])
        deadline = last.clip(-1e300, 1e300) - (distance.T if is_backward else distance)
        return np.ascontiguousarray(lenient(deadline.clip(-1e300)))

    def _shortest(self, step: Floats) -> FloatTable:
        """Between stops, by Floyd and Warshall's method. No inner step is negative."""
        variants, size = self._rules.variants, self._rules.n_stops
        distance = np.full((size, size), np.inf)
        np.minimum.at(distance, (variants.tail, variants.head), step)
        for stop in checked(range(1, size - 1)):
            np.minimum(distance, distance[:, [stop]] + distance[stop], out=distance)
        return distance
