"""Blocks with continuous variables: chains, linear programs, rays and big-M rows."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy import optimize, sparse

from mipblocks.model import Block
from mipblocks.solve.pricing import Pricer
from mipblocks.solve.pricing.columns import to_dense
from mipblocks.solve.pricing.request import violation
from mipblocks.solve.pricing.terms import Box, Domain, Pair, Prices
from mipblocks.solve.run.clock import Clock

INF = math.inf


def block_of(matrix, row_lower, row_upper, lower, upper, integer):
    matrix = sparse.csr_array(np.array(matrix, float))
    rows, size = matrix.shape
    sides = (np.full(rows, side, float) for side in (row_lower, row_upper))
    bounds = (np.full(size, bound, float) for bound in (lower, upper))
    return Block(
        matrix, *sides, *bounds, np.full(size, integer, bool), np.arange(size), ("x",) * size
    )


def price(pricer, cost, domain, threshold=INF, boxes=()):
    prices = Prices(np.array(cost, float), boxes=boxes)
    priced, first = pricer.price(prices, domain, np.array([threshold])), np.array([0, len(cost)])
    return priced, [to_dense(priced.columns, i, first) for i in range(len(priced.columns.block))]


def highs_minimum(block, cost, lower, upper):
    rows = optimize.LinearConstraint(block.matrix, block.row_lower, block.row_upper)
    result = optimize.milp(
        cost,
        constraints=rows,
        bounds=(lower, upper),
        integrality=block.integer,
        options={"mip_rel_gap": 0, "presolve": False},
    )
    assert result.status in (0, 2)
    return result.fun if result.status == 0 else INF


def lot_sizing(rng, caps=(8, 40, 40, 40), periods=5):
    """Make, set up, stock and backlog; rows and columns are shuffled, and rows scaled."""
    one, back, zero = np.eye(periods), np.eye(periods, k=-1), np.zeros((periods, periods))
    demand = rng.choice([0, 0, 2, 3.5, 7], periods)
    backlog = (one - back)[:, : (periods - 1) * rng.integers(2)]
    if not backlog.size and rng.random() < 0.3:
        demand[0] = -2
    demand[-1] += 3
    cap = rng.choice(caps, periods)
    matrix = np.block([[one, zero, back - one, backlog], [one, -cap * one, zero, 0 * backlog]])
    scale = rng.choice([1, -1, 2], 2 * periods)
    sides = np.sort([np.append(demand, [-INF] * periods), np.append(demand, 0 * demand)] * scale, 0)
    if rng.random() < 0.5:  # no closing stock
        matrix = np.delete(matrix, 3 * periods - 1, axis=1)
    integer = np.arange(matrix.shape[1]) // periods == 1
    rows, columns = map(rng.permutation, matrix.shape)
    matrix, integer = (matrix * scale[:, None])[rows][:, columns], integer[columns]
    return block_of(matrix, *sides[:, rows], 0, np.where(integer, 1, 60), integer)


@pytest.mark.parametrize("seed", range(25))
def test_chains_are_priced_exactly_whether_or_not_their_capacities_bind(seed):
    rng = np.random.default_rng(seed)
    block = lot_sizing(rng, (8, 40, 40) if seed % 2 else (4, 5.5, 8))
    pricer, size = Pricer([block], Clock()), len(block.lower)
    assert pricer.kinds == ["path"]
    for _ in range(3):
        cost = rng.uniform(rng.choice([0, -0.3]), 2, size) * np.where(block.integer, 6, 1)
        upper = np.where(
            rng.random(size) < 0.1, rng.choice([0, 3], size) * ~block.integer, block.upper
        )
        lower = np.minimum(rng.random(size) < np.where(block.integer, 0.1, 0.02), upper)
        least = highs_minimum(block, cost, lower, upper)
        priced, points = price(pricer, cost, Domain(lower, upper))
        assert priced.bounds[0] == pytest.approx(least, abs=1e-4)
        assert [cost @ x for x in points] == pytest.approx([least] * (least < INF), abs=1e-4)
        for x in points:
            assert violation(block, x) <= 1e-7
            assert ((lower <= x) & (x <= upper)).all()
        _, above, below = pricer.forcing(cost, Domain(lower, upper))
        for y in np.flatnonzero(block.integer & (lower < upper))[:1]:
            unit = np.arange(size) == y
            assert above[y] <= highs_minimum(block, cost, lower + unit, upper) + 1e-4
            assert below[y] <= highs_minimum(block, cost, lower, upper - unit) + 1e-4


@pytest.mark.parametrize("seed", range(5))
def test_chains_honour_pairs_and_boxes_as_scip_does(seed):
    rng = np.random.default_rng(seed)
    block = lot_sizing(rng)
    a, b, c, d, e = np.flatnonzero(block.integer).tolist()
    domain = Domain(block.lower, block.upper, (Pair(0, a, b, True), Pair(0, c, d, False)))
    boxes = ((Box(0, ((e, True, 1.0), (a, False, 1.0))), -4.0),)
    cost = rng.uniform(0, 2, len(block.lower))
    ours, scip = (
        price(Pricer([block], Clock(), compiled=compiled), cost, domain, boxes=boxes)[0]
        for compiled in (True, False)
    )
    assert ours.bounds == pytest.approx(scip.bounds)
    assert ours.values == pytest.approx(scip.values)


@pytest.mark.parametrize("seed", range(30))
def test_unbounded_blocks_give_a_ray_and_a_point_and_others_their_minimum(seed):
    rng = np.random.default_rng(seed)
    matrix, cost = rng.integers(-3, 4, (3, 4)), rng.integers(-3, 4, 4)
    bounds = rng.choice([0, -2, -INF], 4), rng.choice([3, INF], 4)
    block = block_of(matrix, rng.choice([-4, -INF], 3), 5, *bounds, rng.random(4) < seed % 2 * 0.7)
    pricer = Pricer([block], Clock())
    priced, vectors = price(pricer, cost, Domain(*bounds))
    near, far = (highs_minimum(block, cost, *np.clip(bounds, -r, r)) for r in (1000, 2000))
    assert violation(block, vectors[-1]) <= 1e-7
    if far < near - 1:
        assert priced.bounds[0] == -INF
        assert priced.columns.is_ray.tolist() == [True, False]
        assert priced.values[0] == pytest.approx(cost @ vectors[0])
        assert priced.values[0] < 0
        assert (vectors[0] % 1 == 0)[block.integer].all()
        distant = vectors[1] + 1e4 * vectors[0]
        assert violation(block, distant) <= 1e-6
        assert ((bounds[0] <= distant) & (distant <= bounds[1])).all()
    else:
        assert [*priced.bounds, *priced.values] == pytest.approx([near] * 2, abs=1e-5)


def test_an_empty_block_is_empty_even_with_an_improving_direction():
    block = block_of([[2, -2, 0]], 1, 1, 0, [5, 5, INF], True)
    priced, vectors = price(Pricer([block], Clock()), [0, 0, -1], Domain(block.lower, block.upper))
    assert (priced.bounds[0], vectors) == (INF, [])


def test_a_huge_big_m_does_not_let_flow_through_a_closed_setup():
    matrix = [[1, 0, -1e9, 0], [0, 1, 0, -1e9], [1, 1, 0, 0]]
    block = block_of(matrix, [-INF, -INF, 3], [0, 0, INF], 0, [INF, INF, 1, 1], [0, 0, 1, 1])
    priced, points = price(
        Pricer([block], Clock()), [1, 2, 50, 40], Domain(block.lower, block.upper)
    )
    assert points[0] == pytest.approx([0, 3, 0, 1])
    assert priced.bounds[0] == pytest.approx(46)


def test_a_setup_shared_by_two_sources_is_no_chain():
    block = lot_sizing(np.random.default_rng(0))
    first, second = np.flatnonzero(block.integer)[:2]
    matrix = block.matrix.toarray()
    matrix[:, first], matrix[:, second] = matrix[:, first] + matrix[:, second], 0
    assert Pricer([replace(block, matrix=sparse.csr_array(matrix))], Clock()).kinds != ["path"]


@pytest.mark.parametrize("seed", range(10))
def test_a_chain_with_a_sink_at_each_node_sees_every_sale_that_pays(seed):
    """Make, set up, stock, backlog and sell."""
    rng, one, back = np.random.default_rng(seed), np.eye(6), np.eye(6, k=-1)
    stock = (back - one)[:, :5]
    flow = np.hstack([one, 0 * one, stock, -stock, -one])
    setups = np.hstack([one, -40 * one, np.zeros((6, 16))])
    integer = np.arange(28) // 6 == 1
    sides = [3] * 6 + [-INF] * 6, [3] * 6 + [0] * 6
    block = block_of(np.vstack([flow, setups]), *sides, 0, np.where(integer, 1, 60), integer)
    cost = np.concatenate([np.full(6, 9.0), rng.uniform(0, 1, 16), np.ones(6)])
    cost[rng.integers(6)], cost[22 + rng.integers(6)] = 1.0, -rng.uniform(1, 4)
    pricer = Pricer([block], Clock())
    priced, _ = price(pricer, cost, Domain(block.lower, block.upper))
    assert pricer.kinds == ["path"]
    assert priced.bounds[0] == pytest.approx(highs_minimum(block, cost, block.lower, block.upper))
