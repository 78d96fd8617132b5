"""The compiled oracles for mixed blocks against SCIP, round after round on one pricer."""

import math

import numpy as np
import pytest
from scipy import sparse

from mipblocks.model import Block
from mipblocks.solve.pricing import Pricer
from mipblocks.solve.pricing.columns import to_dense
from mipblocks.solve.pricing.oracles.general import oracle
from mipblocks.solve.pricing.oracles.general.ladder import Ladder
from mipblocks.solve.pricing.request import violation
from mipblocks.solve.pricing.terms import Domain, Prices
from mipblocks.solve.run.clock import Clock
from mipblocks.solve.small_mip import programs

INF = math.inf


def block_of(rng, matrix, row_lower, row_upper, lower, upper, integer):
    """With rows scaled and turned at random."""
    rows, size = matrix.shape
    scale = rng.choice([1, -1, 0.01, 300], rows)
    sides = np.sort([np.full(rows, side, float) * scale for side in (row_lower, row_upper)], axis=0)
    bounds = (np.full(size, bound, float) for bound in (lower, upper))
    matrix = sparse.csr_array(matrix * scale[:, None])
    return Block(matrix, *sides, *bounds, np.array(integer, bool), np.arange(size), ("x",) * size)


def facility(rng):
    size = rng.integers(3, 25)
    demand, most = rng.uniform(1, 30, size), rng.choice([1, 7.5], size)
    matrix = np.block([[demand, -demand @ most / 3], [np.eye(size), -most[:, None]]])
    integer = [*(rng.random(size) < rng.choice([0, 0.4])), True]
    integer[0] = False
    return block_of(rng, matrix, -INF, 0, 0, [INF] * size + [1], integer)


def overtime(rng):
    size = rng.integers(3, 20)
    row = np.append(rng.integers(1, 40, size), [-1, -2.5])
    upper = [*rng.choice([1, 1, 3], size), 15, rng.choice([INF, 1e15])]
    return block_of(rng, row[None], -INF, row.sum() / 3, 0, upper, [True] * size + [False] * 2)


def anything(rng):
    rows, size = rng.integers(2, 16), rng.integers(4, 24)
    matrix = rng.integers(-9, 10, (rows, size)) * (rng.random((rows, size)) < 0.4)
    matrix[:2, :3] = rng.integers(1, 5, (2, 3))
    lower, upper = rng.choice([0, 0, -3], size), rng.choice([1, 1, 4, 50], size)
    integer = rng.random(size) < rng.choice([0, 0.5, 0.8])
    integer[0] = False
    activity = matrix @ rng.integers(lower, upper + 1)
    below, above = rng.choice([0, 3, INF, INF], rows), rng.choice([0.5, 2, 7, INF], rows)
    upper = np.where(~integer & (rng.random(size) < 0.2), INF, upper)
    return block_of(rng, matrix, activity - below, activity + above, lower, upper, integer)


def questions(rng, block, count):
    cost, size = rng.normal(size=len(block.lower)), len(block.lower)
    for _ in range(count):
        cost = np.round(cost + rng.normal(size=size) * rng.choice([0.1, 1]), rng.choice([0, 5]))
        cost = np.where(block.upper > (1e9 if rng.random() < 0.8 else INF), np.abs(cost), cost)
        cost = np.where(block.upper == 1e15, np.abs(cost), cost)
        lower = block.lower + (rng.random(size) < 0.05)
        upper = np.where(rng.random(size) < 0.05, lower, block.upper)
        yield Prices(cost), Domain(lower, upper), np.array([rng.choice([INF, INF, -3.0])])


@pytest.fixture
def handovers(monkeypatch):
    calls, answer = [], Ladder.answer
    monkeypatch.setattr(Ladder, "answer", lambda *a: calls.append(1) or answer(*a))
    return calls


@pytest.mark.parametrize(
    ("make", "kind"),
    [(facility, "mixed-knapsack"), (overtime, "mixed-knapsack"), (anything, "small-mip")],
)
def test_the_minimum_is_scips_and_scip_is_seldom_needed_for_it(make, kind, handovers):
    handed_over = 0
    for seed in range(25):
        block = make(rng := np.random.default_rng(seed))
        ours, scip = Pricer([block], Clock()), Pricer([block], Clock(), compiled=False)
        assert ours.kinds == [kind]
        for prices, domain, threshold in questions(rng, block, 6):
            truth = scip.price(prices, domain, threshold)
            handovers.clear()
            priced = ours.price(prices, domain, threshold, max_columns=3)
            if truth.bounds[0] == -INF:
                assert priced.bounds[0] == -INF
                continue
            handed_over += len(handovers)
            least = pytest.approx(min(truth.bounds[0], threshold[0]), abs=1e-5)
            assert min(priced.bounds[0], threshold[0]) == least
            assert min([*priced.values, *threshold]) == least
            for i, value in enumerate(priced.values):
                x = to_dense(priced.columns, i, np.array([0, len(block.lower)]))
                assert violation(block, x) <= 1e-7
                assert ((domain.lower <= x) & (x <= domain.upper)).all()
                assert (x[block.integer] % 1 == 0).all()
                assert prices.linear @ x == pytest.approx(value)
    assert handed_over <= 2


def test_a_search_that_is_cut_short_still_gives_a_valid_bound(monkeypatch):
    open_gaps = 0
    for seed in range(40):
        block = anything(rng := np.random.default_rng(seed))
        for prices, domain, _ in questions(rng, block, 2):
            least = Pricer([block], Clock()).price(prices, domain, np.array([INF])).bounds[0]
            if math.isfinite(least):
                short = Pricer([block], Clock())._compiled
                query = short.query(prices.linear, domain, np.array([INF]), 1, True)
                short._search(query, short.plain, limit=20_000)
                assert short._found.bounds[0] <= least + 1e-9
                open_gaps += -INF < short._found.bounds[0] < least - 1e-3
    assert open_gaps > 10


def test_a_block_that_outgrows_its_patience_is_handed_over(monkeypatch, handovers):
    rng = np.random.default_rng(1)
    matrix = rng.integers(20, 99, (3, 20))
    block = block_of(rng, matrix, -INF, 500, 0, 1, [False] + [True] * 19)
    question = Prices(-matrix.sum(axis=0) * 1.0), Domain(block.lower, block.upper), np.array([INF])
    monkeypatch.setattr(oracle, "QUICK", oracle.QUICK._replace(patience=10**10))
    patient = Pricer([block], Clock()).price(*question)
    assert not handovers
    monkeypatch.setattr(oracle, "QUICK", oracle.QUICK._replace(patience=1000))
    assert Pricer([block], Clock()).price(*question).bounds == pytest.approx(patient.bounds)
    assert handovers


def test_blocks_that_share_a_basis_keep_their_own_sides(monkeypatch):
    rng = np.random.default_rng(2)
    first = anything(rng)
    blocks = [
        Block(**vars(first) | {"row_upper": first.row_upper + more}) for more in (0, 40, 0, 900)
    ]
    bounds = np.tile(first.lower, 4), np.tile(np.minimum(first.upper, 60), 4)
    question = Prices(rng.normal(size=len(bounds[0]))), Domain(*bounds), np.full(4, INF)
    apart = Pricer(blocks, Clock()).price(*question)
    monkeypatch.setattr(programs, "SMALL_MIP", programs.SMALL_MIP._replace(own_inverses=0))
    assert len(programs.pack(blocks).bases.age) == 1
    assert Pricer(blocks, Clock()).price(*question).bounds == pytest.approx(apart.bounds)
