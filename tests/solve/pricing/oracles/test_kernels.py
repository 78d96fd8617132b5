"""Blocks too large for brute force, which reach the searches' later stages, against HiGHS."""

import itertools
import math
from dataclasses import replace

import numpy as np
import pytest
from scipy import optimize, sparse

import mipblocks as mb
from benchmarks.referees import by_highs
from mipblocks.model import Block
from mipblocks.solve.pricing import Pricer
from mipblocks.solve.pricing.columns import to_dense
from mipblocks.solve.pricing.diagrams.build import build
from mipblocks.solve.pricing.request import Request, local_cuts, violation
from mipblocks.solve.pricing.terms import Domain, Pair, Prices, Subsets
from mipblocks.solve.run.clock import Clock
from mipblocks.structure import block_of, recognise
from mipblocks.structure.integers import bounded_integers

ANY = np.array([math.inf])


def packing(matrix, side, upper=1):
    matrix = sparse.csr_array(np.array(matrix, float))
    rows, size = matrix.shape
    sides = np.full(rows, -math.inf), np.full(rows, side, float)
    bounds = np.zeros(size), np.full(size, upper, float)
    return Block(matrix, *sides, *bounds, np.ones(size, bool), np.arange(size), ("x",) * size)


def graph(size, edges):
    return packing(np.eye(size)[np.array(edges)].sum(axis=1), 1)


def with_sides(rng, block, cost, pairs, cuts, penalty):
    size = len(cost)
    ends = rng.permutation(size)[: 2 * pairs].reshape(-1, 2).tolist()
    chosen = tuple(Pair(0, a, b, i % 3 == 0) for i, (a, b) in enumerate(ends))
    members = np.array([rng.choice(size, 3, replace=False) for _ in range(cuts)], int).ravel()
    subsets = Subsets(3 * np.arange(cuts + 1), members, np.ones(3 * cuts, int), np.full(cuts, 2))
    return Prices(cost, subsets, penalty * rng.random(cuts)), Domain(
        block.lower, block.upper, chosen
    )


def highs_minimum(block, prices, domain):
    size, cuts = len(block.lower), len(prices.penalties)
    unit = np.eye(size + cuts)
    rows = [(np.pad(block.matrix.toarray(), ((0, 0), (0, cuts))), -np.inf, block.row_upper)]
    for pair in domain.pairs:
        a, b = unit[pair.first], unit[pair.second]
        rows.append((a - b, 0, 0) if pair.together else (a + b, 0, 1))
    for s, members in enumerate(prices.subsets.variables.reshape(-1, 3)):
        rows.append((unit[members].sum(axis=0) - 2 * unit[size + s], -np.inf, 1))
    return optimize.milp(
        np.append(prices.linear, prices.penalties),
        constraints=[optimize.LinearConstraint(*row) for row in rows],
        bounds=(0, np.append(block.upper, np.full(cuts, np.inf))),
        integrality=1,
        options={"mip_rel_gap": 0},
    ).fun


def check(block, kind, prices, domain):
    pricer, first = Pricer([block], Clock()), np.array([0, len(block.lower)])
    assert pricer.kinds == [kind]
    least = pytest.approx(highs_minimum(block, prices, domain), abs=1e-4)
    judge = Request(
        prices.linear, block.lower, block.upper, pairs=domain.pairs, cuts=local_cuts(prices, *first)
    )
    for most, threshold in itertools.product((1, 5), (ANY, np.array([least.expected + 0.5]))):
        priced = pricer.price(prices, domain, threshold, max_columns=most)
        points = [to_dense(priced.columns, i, first) for i in range(len(priced.columns.block))]
        assert priced.bounds[0] == priced.values[0] == least
        assert [judge.value(x) for x in points] == pytest.approx(priced.values)
        assert max(violation(block, x) for x in points) <= 1e-7
        assert len({x.tobytes() for x in points}) == len(points)
    rough = pricer.price(prices, domain, np.zeros(1), exact=False)
    assert rough.bounds[0] <= priced.bounds[0] + 1e-9 <= rough.values[0] + 2e-9
    best, above, below = pricer.forcing(prices.linear, domain)
    x = to_dense(
        pricer.price(Prices(prices.linear), Domain(block.lower, block.upper), ANY).columns, 0, first
    )
    assert above[x > 0] == pytest.approx(best[0])
    assert below[x < block.upper] == pytest.approx(best[0])


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(
    ("unit", "upper", "pairs", "cuts"),
    [(1, 1, 0, 0), (1, 1, 8, 20), (1, 3, 0, 0), (1, 40, 0, 0), (1e4, 1, 0, 0), (math.pi, 1, 4, 0)],
)
def test_knapsacks_with_profits_close_to_their_weights(seed, unit, upper, pairs, cuts):
    rng = np.random.default_rng(seed)
    weight = rng.integers(10 * unit, 60 * unit, 36) * (1 if unit % 1 == 0 else 1 / unit)
    weight[:2] *= -1
    block = packing([weight], 7 * weight.mean(), upper)
    cost = -weight / weight.mean() * rng.normal(10, 0.2, 36)
    check(block, "knapsack", *with_sides(rng, block, cost, pairs, cuts, 1))


@pytest.mark.parametrize("seed", range(6))
def test_a_long_diagram_with_many_far_reaching_sides(seed):
    rng = np.random.default_rng(seed)
    edges = [(u, u + k) for u in range(67) for k in (1, 2, 3) if k == 1 or rng.random() < 0.3]
    block, cost = graph(70, edges), -rng.integers(0, 5, 70).astype(float)
    check(block, "diagram", *with_sides(rng, block, cost, 24 * (seed > 1), 40 * (seed < 4), 3))


@pytest.mark.parametrize("seed", range(2))
def test_stable_sets_over_more_than_one_machine_word(seed):
    rng = np.random.default_rng(seed)
    cliques = rng.random((70, 80)) < 0.11
    block = packing(cliques, 1)
    check(block, "stable-set", *with_sides(rng, block, -rng.random(80), 6 * seed, 9 * seed, 1))


def test_a_diagram_stays_small_when_its_variables_are_shuffled():
    rng = np.random.default_rng(0)
    start, time = np.sort(rng.integers(0, 40, 60)), np.arange(40)[:, None]
    matrix = ((start <= time) & (time < start + rng.integers(3, 9, 60))) * rng.integers(10, 60, 60)
    shuffled = packing(matrix[rng.permutation(40)][:, rng.permutation(60)], 100)
    size = build(bounded_integers(shuffled), 10**5, Clock()).size
    assert size < 2 * build(bounded_integers(packing(matrix, 100)), 10**5, Clock()).size < 10**4
    assert build(bounded_integers(shuffled), size - 1, Clock()) is None


def test_links_that_the_knapsack_implies_leave_it_a_knapsack():
    links = [[1, 0, 0, -1], [0, 1, 0, -1], [0, 0, 1, -1]]
    assert Pricer([packing([[3, 4, 5, -8], *links], 0)], Clock()).kinds == ["knapsack"]
    assert Pricer([packing([[3, 4, 5, -8], *links], [3, 0, 0, 0])], Clock()).kinds == ["diagram"]


def test_bounds_that_only_the_row_gives_are_enough_for_a_knapsack():
    block = packing([[3, 5]], 10**6 + 1, math.inf)
    pricer, domain = Pricer([block], Clock()), Domain(block.lower, block.upper)
    assert pricer.kinds == ["knapsack"]
    assert pricer.price(Prices(np.array([-3.0, -5.5])), domain, ANY).columns.values.tolist() == [
        2,
        199_999,
    ]


def test_a_roster_with_long_totals_gets_an_exact_diagram():
    """Two shifts a day, at most three days on in four, and limits on the shifts in all."""
    days = 20
    day = np.kron(np.eye(days), [1, 1])
    spells = [day[d : d + 4].sum(axis=0) for d in range(days - 3)]
    matrix = np.vstack([day, *spells, np.tile([1, 0], days), np.tile([8, 10], days)])
    upper = [*[1] * days, *[3] * len(spells), 4, 100]
    model = mb.Model(
        matrix,
        row_lower=[*[-np.inf] * (len(upper) - 1), 80],
        row_upper=upper,
        upper=1,
        integer=True,
    )
    block = block_of(mb.Decomposition(model, [0] * len(upper)), 0)
    assert recognise(block).is_total.sum() == 3
    pricer = Pricer([block], Clock())
    for seed in range(5):
        cost = np.random.default_rng(seed).normal(size=2 * days)
        priced = pricer.price(Prices(cost), Domain(block.lower, block.upper), np.array([np.inf]))
        assert priced.bounds[0] == pytest.approx(by_highs(replace(model, cost=cost)).objective)
    assert pricer.kinds == ["diagram"]
