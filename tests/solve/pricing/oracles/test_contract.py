"""Every oracle against brute force, on random small blocks."""

import itertools
import math
from dataclasses import replace

import numpy as np
import pytest
from scipy import sparse

from mipblocks.model import Block
from mipblocks.solve.pricing import Pricer
from mipblocks.solve.pricing.compiled.threads import ThreadedKernels
from mipblocks.solve.pricing.lone_block import LoneBlock
from mipblocks.solve.pricing.oracles.diagram import oracle as diagram
from mipblocks.solve.pricing.terms import Box, Domain, Pair, Prices, Subsets
from mipblocks.solve.pricing.tuning import PRICING
from mipblocks.solve.pricing.user_blocks import CheckedOracle
from mipblocks.solve.run.clock import Clock
from mipblocks.structure import recognisers
from mipblocks.structure.mixed_knapsack import mixed_knapsack
from mipblocks.structure.routes import NO_ITEM, Network, NetworkBlock
from mipblocks.structure.tuning import CHAINS

INF = math.inf
SEEDS = range(40)


def block_of(matrix, row_lower, row_upper, lower, upper):
    matrix = sparse.csr_array(np.array(matrix, float))
    rows, size = matrix.shape
    sides = (np.full(rows, side, float) for side in (row_lower, row_upper))
    bounds = (np.full(size, bound, float) for bound in (lower, upper))
    names = tuple(f"x{j}" for j in range(size))
    return Block(matrix, *sides, *bounds, np.ones(size, bool), np.arange(size), names)


def mixed_bounds(rng, size):
    lower, upper = np.zeros(size), np.ones(size)
    for j in rng.choice(size, rng.integers(3), replace=False):
        lower[j] = rng.integers(-2, 2)
        upper[j] = lower[j] + rng.choice([0, 2, 3, 20 if j == 0 else 1])
    return lower, upper


def random_rows(rng, rows, size):
    matrix = rng.integers(rng.choice([0, -6]), 12, (rows, size)) * rng.choice([1, 1, 0.1, 1e5])
    return matrix + (rng.random((rows, size)) if rng.random() < 0.25 else 0)


def knapsack(rng):
    size = rng.integers(3, 11)
    lower, upper = mixed_bounds(rng, size)
    row = random_rows(rng, 1, size)
    side = row[0] @ rng.integers(lower, upper + 1)
    if rng.random() < 0.3:
        row[0, -1], side = -abs(side), 0
    sides = (side, INF) if rng.random() < 0.3 else (-INF, side)
    return block_of(row, *sides, lower, upper)


def switched(rng):
    """A knapsack whose last variable also sets the others' bounds."""
    row = knapsack(rng)
    size = len(row.lower)
    links = np.hstack([np.eye(size), -rng.integers(-1, 3, (size, 1))])
    matrix = np.vstack([np.append(row.matrix.toarray(), rng.integers(-9, 3)), links])
    row_lower = np.append(row.row_lower, rng.choice([-INF, -INF, -1], size))
    row_upper = np.append(row.row_upper, rng.choice([0, 0, 1.5], size))
    return block_of(matrix, row_lower, row_upper, [*row.lower, 0], [*row.upper, 1])


def general(rng):
    size, rows = rng.integers(3, 10), rng.integers(2, 5)
    lower, upper = mixed_bounds(rng, size)
    matrix = random_rows(rng, rows, size).clip(-500, 500) * (rng.random((rows, size)) < 0.6)
    activity = matrix @ rng.integers(lower, upper + 1)
    below, above = rng.choice([0, 3, INF, INF], rows), rng.choice([0, 2, 7, INF], rows)
    return block_of(matrix, activity - below, activity + above, lower, upper)


def graph(rng):
    size, switched = rng.integers(5, 11), rng.random() < 0.6
    matrix = np.zeros((rng.integers(4, 14), size))
    for row in matrix:
        row[rng.choice(size - 1, rng.choice([1, 2, 2, 2, 3]), replace=False)] = 1
        row[-1] = -1 if switched and rng.random() < 0.8 else 0
    return block_of(matrix, -INF, 1 + matrix[:, -1], 0, 1)


def periods(rng):
    """Rows over a few columns in succession, and perhaps a total."""
    size, width = 12, rng.integers(2, 4)
    matrix = np.zeros((size - width + 2, size))
    for t, row in enumerate(matrix[:-1]):
        row[t : t + width] = rng.choice([-2, -1, 1, 1, 3], width)
    matrix[-1] = rng.integers(1, 6, size) * (rng.random() < 0.5)
    activity = matrix @ rng.integers(2, size=size)
    below, above = rng.choice([1, INF], len(matrix)), rng.choice([1, 2], len(matrix))
    return block_of(matrix, activity - below, activity + above, 0, 1)


def network(rng):
    """With cycles or without, and with up to two resources besides a count of the stops."""
    nodes, is_acyclic, extra = rng.integers(5, 8), rng.random() < 0.4, rng.integers(3)
    pairs = [(i, j) for i in range(nodes - 1) for j in range(1, nodes) if i != j]
    tail, head = np.array([(i, j) for i, j in pairs if i < j or not is_acyclic]).T
    kept = rng.random(len(tail)) < 0.8
    tail, head, size = tail[kept], head[kept], kept.sum()
    item = np.where(head == nodes - 1, NO_ITEM, head - 1)
    step, ready = rng.integers(-1, 6, (2, size, extra)) * 1.0
    latest = ready + rng.integers(0, 12, (size, extra))
    if is_acyclic:
        item = rng.integers(NO_ITEM, 5, size)
    else:
        step, ready = (np.column_stack([rng.integers(1, 4, size), part]) for part in (step, ready))
        latest = np.column_stack([rng.integers(4, 12, size), latest])
    step[(tail == 0) | (head == nodes - 1)], ready[head == nodes - 1], latest[tail == 0] = (
        0,
        -99,
        99,
    )
    tables = (np.ascontiguousarray(part, float) for part in (step, ready, latest))
    flags = bool(is_acyclic), bool(rng.random() < 0.5)
    paths = Network(int(nodes), tail, head, item, rng.random(size), *tables, *flags)
    return NetworkBlock.of(paths, np.arange(size))


def all_paths(paths, arcs=(), node=0, level=-INF):
    if node == paths.sink or (node == 0 and paths.may_be_empty):
        yield np.bincount(arcs, minlength=len(paths.tail)) if arcs else 0 * paths.tail
    for arc in np.flatnonzero(paths.tail == node).tolist():
        is_new = paths.item[arc] == NO_ITEM or paths.item[arc] not in paths.item[list(arcs)]
        if is_new and (level <= paths.latest[arc]).all():
            after = np.maximum(level + paths.step[arc], paths.ready[arc])
            yield from all_paths(paths, (*arcs, arc), paths.head[arc], after)


def all_points(block):
    if isinstance(block, NetworkBlock):
        return np.array(list(all_paths(block.network)), float).reshape(-1, len(block.lower))
    ranges = (np.arange(a, b + 1) for a, b in zip(block.lower, block.upper, strict=True))
    points = np.array(list(itertools.product(*ranges)))
    activity = points @ block.matrix.T
    fits = (activity >= block.row_lower - 1e-8) & (activity <= block.row_upper + 1e-8)
    return points[fits.all(axis=1)]


class Listing:
    def __init__(self, block):
        self.points = all_points(block)

    def minimize(self, cost, lower, upper):
        points = self.points[((self.points >= lower) & (self.points <= upper)).all(axis=1)]
        return points[(points @ cost).argmin()] if len(points) else None


def listed(block):
    return CheckedOracle(Listing(block), block, np.ones(len(block.lower)), LoneBlock(block))


ORACLES = {
    "knapsack": ([knapsack], {}),
    "diagram": ([general, graph], {}),
    "stable-set": ([graph], {}),
    "labelling": ([network], {}),
    "mixed-knapsack": ([knapsack, switched], {}),
    "chain": ([periods], {}),
    "small-mip": ([general, graph, knapsack, switched], {}),
    "scip": ([knapsack, general], {"compiled": False, "threads": 2}),
    "user": ([knapsack, general], {"oracle": listed}),
    "mixed": ([general, knapsack, graph], {}),
}


class Case:
    """Three blocks, and random bounds, pairs, cuts and boxes on them."""

    def __init__(self, name, seed):
        self.rng = rng = np.random.default_rng(seed)
        makers, options = ORACLES[name]
        self.blocks = [makers[(seed + b) % len(makers)](rng) for b in range(3)]
        if seed % 5 == 0:
            self.blocks[2] = self.blocks[0]
        self.pricer = Pricer(self.blocks, Clock(), **options)
        self.first = np.cumsum([0] + [len(block.lower) for block in self.blocks])
        self.lower = np.concatenate([block.lower for block in self.blocks])
        self.upper = np.concatenate([block.upper for block in self.blocks])
        self.points = []
        for b, block in enumerate(self.blocks):
            own = all_points(block)
            self.points.append(np.zeros((len(own), self.first[-1])))
            self.points[b][:, self.first[b] : self.first[b + 1]] = own

    def draw(self, plain=False):
        rng, size = self.rng, self.first[-1]
        cut = rng.integers(self.lower, self.upper + 1)
        # Few paths have several given arcs.
        lower = np.where(rng.random(size) < min(0.1, 2.5 / size), cut, self.lower)
        upper = np.where(rng.random(size) < 0.1, cut, self.upper)
        linear = rng.integers(-6, 4, size) + rng.choice([0, 1]) * rng.normal(size=size)
        on = (rng.random(3) < 0.5) & (not plain)
        self.domain = Domain(lower, upper, self.pairs() if on[0] else ())
        cuts = self.cuts() if on[1] else (None, None)
        self.prices = Prices(linear, *cuts, self.boxes() if on[2] else ())
        return [self.values(b, points) for b, points in enumerate(self.points)]

    def pairs(self):
        pairs = []
        for b in self.rng.integers(3, size=7):
            own = np.arange(self.first[b], self.first[b + 1])
            own = own[(self.lower[own] == 0) & (self.upper[own] == 1)]
            if len(own) > 1:
                ends = self.rng.choice(own, 2, replace=False).tolist()
                pairs.append(Pair(int(b), *ends, bool(self.rng.random() < 0.4)))
        return tuple(pairs)

    def cuts(self):
        count, allowed = self.rng.choice([3, 6, 70], p=[0.5, 0.45, 0.05]), self.lower >= 0
        chosen = (self.rng.random((count, len(allowed))) < 0.4) & allowed
        start, variables = np.append(0, chosen.sum(axis=1).cumsum()), chosen.nonzero()[1]
        weights, divisor = self.rng.choice([1, 1, 2], start[-1]), self.rng.choice([2, 2, 3], count)
        if self.rng.random() < 0.5:
            divisor[:] = 2
        penalties = self.rng.choice([0, 3, 4.5, 9], count) / count
        return Subsets(start, variables, weights, divisor), penalties

    def boxes(self):
        boxes = []
        for b in self.rng.integers(3, size=5).tolist():
            variables = self.rng.integers(self.first[b], self.first[b + 1], self.rng.integers(4))
            conditions = tuple(
                (j, self.rng.random() < 0.5, float(self.lower[j] + self.rng.integers(1, 3)))
                for j in variables.tolist()
            )
            boxes.append((Box(b, conditions), self.rng.normal() * 4))
        return tuple(boxes)

    def values(self, b, points):
        prices, domain, own = self.prices, self.domain, slice(self.first[b], self.first[b + 1])
        values = points @ prices.linear
        if prices.subsets is not None:
            values += self.cut_coefficients(points) @ prices.penalties
        for box, price in prices.boxes:
            inside = np.full(len(points), box.block == b)
            for j, at_least, value in box.conditions:
                inside &= (points[:, j] >= value) == at_least
            values += price * inside
        allowed = ((points >= domain.lower) & (points <= domain.upper))[:, own].all(axis=1)
        for pair in domain.pairs:
            x, y = points[:, pair.first], points[:, pair.second]
            allowed &= x == y if pair.together else x + y <= 1
        return np.where(allowed, values, INF)

    def cut_coefficients(self, points):
        cuts = self.prices.subsets
        shape = (len(cuts.divisor), self.first[-1])
        weights = sparse.csr_array((cuts.weights, cuts.variables, cuts.start), shape)
        return (points @ weights.T) // cuts.divisor

    def dense(self, columns):
        arrays = (columns.values, columns.variables, columns.start)
        matrix = sparse.csr_array(arrays, (len(columns.block), self.first[-1]))
        assert matrix.has_canonical_format
        assert (np.diff(columns.block) >= 0).all()
        assert not columns.is_ray.any()
        return matrix.toarray()


def as_set(points):
    return set(map(tuple, points.tolist()))


@pytest.fixture
def cases(name, monkeypatch, retune):
    if name == "chain":
        retune(CHAINS, waiting_share=1.0, short_row=3)
    if name in ("stable-set", "chain"):
        monkeypatch.setattr(diagram, "build", lambda *_: None)
    if name in ("mixed-knapsack", "small-mip"):  # integers alone would go to an earlier oracle
        monkeypatch.setattr(recognisers, "RECOGNISERS", [mixed_knapsack] * (name != "small-mip"))
    cases = [Case(name, seed) for seed in (SEEDS[::5] if name in ("scip", "chain") else SEEDS)]
    assert name == "mixed" or sum(c.pricer.kinds.count(name) for c in cases) > 2 * len(cases)
    return cases


@pytest.mark.parametrize("name", ORACLES)
def test_price_finds_the_minimum_and_only_true_columns(cases):
    for case, _ in itertools.product(cases, range(6)):
        least = np.array([values.min(initial=INF) for values in case.draw()])
        thresholds = np.where(least < INF, least, 0) + case.rng.choice([-1, 0.3, 5, INF, INF], 3)
        thresholds[case.rng.random(3) < 0.1] = -INF
        most, exact = case.rng.choice([1, 4]), case.rng.random() < 0.8
        priced = case.pricer.price(
            case.prices, case.domain, thresholds, max_columns=most, exact=exact
        )
        points = case.dense(priced.columns)
        assert (priced.bounds <= least + 1e-7).all()
        for b in range(3):
            own, values = (a[priced.columns.block == b] for a in (points, priced.values))
            assert len(as_set(own)) == len(own) <= most
            assert as_set(own) <= as_set(case.points[b])
            assert values == pytest.approx(case.values(b, own))
            assert (values < thresholds[b]).all()
            assert (np.diff(values) >= 0).all()
            if exact and least[b] < thresholds[b]:
                assert [values[0], priced.bounds[b]] == pytest.approx([least[b]] * 2, abs=1e-7)
            elif exact:
                assert priced.bounds[b] >= thresholds[b]


@pytest.mark.parametrize("name", ["knapsack", "diagram", "stable-set", "mixed"])
@pytest.mark.parametrize("threads", [2, 5])
def test_compiled_blocks_on_threads_give_the_same_columns(cases, threads, monkeypatch):
    monkeypatch.setattr(
        "mipblocks.solve.pricing.compiled.threads.PRICING", PRICING._replace(least_shared_work=0)
    )
    shared, share = [], ThreadedKernels._share
    monkeypatch.setattr(ThreadedKernels, "_share", lambda *a: shared.append(1) or share(*a))
    for case in cases:
        pricers = case.pricer, Pricer(case.blocks, Clock(), threads=threads)
        for _ in range(4):
            case.draw()
            thresholds = case.rng.choice([-INF, 0, INF, INF], 3)
            one, many = (
                pricer.price(case.prices, case.domain, thresholds, max_columns=3)
                for pricer in pricers
            )
            assert many.bounds.tolist() == one.bounds.tolist()
            assert case.dense(many.columns).tolist() == case.dense(one.columns).tolist()
    assert len(shared) == 3 * len(cases)


@pytest.mark.parametrize("name", ORACLES)
def test_forcing_bounds_are_valid_and_exact_on_diagrams(cases):
    for case, _ in itertools.product(cases, range(4)):
        everything, domain = case.draw(plain=True), case.domain
        best, above, below = case.pricer.forcing(case.prices.linear, domain)
        for b, (values, points) in enumerate(zip(everything, case.points, strict=True)):
            least = values.min(initial=INF) if case.pricer.is_compiled[b] else -INF
            assert best[b] == pytest.approx(least, abs=1e-9)
            for j in range(case.first[b], case.first[b + 1]):
                moved = points[:, j] > domain.lower[j], points[:, j] < domain.upper[j]
                truth = np.array([values[side].min(initial=INF) for side in moved])
                assert ([above[j], below[j]] <= truth + 1e-7).all()
                if case.pricer.kinds[b] in ("diagram", "chain"):
                    assert [above[j], below[j]] == pytest.approx(truth)


@pytest.mark.parametrize("name", ["labelling"])
def test_forcing_under_a_threshold_is_valid_with_cuts_and_rules_out_arcs(cases):
    ruled_out = 0
    for case, _ in itertools.product(cases, range(4)):
        case.draw()
        case.prices = replace(case.prices, boxes=())
        everything = [case.values(b, points) for b, points in enumerate(case.points)]
        thresholds = np.array([min(values.min(initial=0), 0) + 3 for values in everything])
        above = case.pricer.forcing_below(case.prices, case.domain, thresholds)
        for b, (values, points) in enumerate(zip(everything, case.points, strict=True)):
            for j in range(case.first[b], case.first[b + 1]):
                assert (
                    above[j] <= values[points[:, j] > case.domain.lower[j]].min(initial=INF) + 1e-7
                )
                ruled_out += above[j] >= thresholds[b]
    assert ruled_out > 1000


@pytest.mark.parametrize("name", ORACLES)
def test_enumerate_lists_exactly_the_points_up_to_the_threshold(cases, name):
    for case, _ in itertools.product(cases, range(4)):
        everything = case.draw()
        thresholds = np.array([min(values.min(initial=0), 0) for values in everything])
        thresholds += case.rng.choice([0, 2, 6], 3)
        wanted = [
            p[v <= t + 1e-9] for p, v, t in zip(case.points, everything, thresholds, strict=True)
        ]
        columns = case.pricer.enumerate(case.prices, case.domain, thresholds, 20_000)
        lists = case.pricer.is_compiled.all() and name not in (
            "mixed-knapsack",
            "small-mip",
            "chain",
        )
        assert case.pricer.can_enumerate == lists
        cuts = case.prices.subsets
        needs_splitting = case.domain.pairs or (cuts is not None and cuts.divisor.max() > 2)
        if not (case.pricer.exact_is_costly and needs_splitting):
            assert case.pricer.can_enumerate == (columns is not None)
        if columns is not None:
            points = case.dense(columns)
            assert len(points) == sum(map(len, wanted))
            assert [as_set(points[columns.block == b]) for b in range(3)] == [*map(as_set, wanted)]
            if len(points):
                limit = len(points) - 1
                assert case.pricer.enumerate(case.prices, case.domain, thresholds, limit) is None
