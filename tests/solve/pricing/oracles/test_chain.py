"""Blocks that run over time, and those that no oracle knows, against SCIP."""

import numpy as np
import pytest
from scipy import sparse

import mipblocks
from benchmarks.oracle_check import faults, hard_block, random_chain
from benchmarks.random_models import over_time
from benchmarks.random_models.draft import Draft
from benchmarks.random_models.hard_blocks import plants, rosters
from benchmarks.referees import by_highs
from mipblocks import detect
from mipblocks.solve.pricing import Pricer
from mipblocks.solve.pricing.diagrams.lazy import LazyDiagram
from mipblocks.solve.pricing.oracles.chain import oracle
from mipblocks.solve.pricing.oracles.general.ladder import Ladder
from mipblocks.solve.pricing.oracles.general.local_search import RecentColumns
from mipblocks.solve.pricing.oracles.general.scip import ScipBlock
from mipblocks.solve.pricing.request import Request, violation
from mipblocks.solve.run.clock import Clock
from mipblocks.structure import block_of
from mipblocks.structure.chain import chain, order
from mipblocks.structure.integers import bounded_integers


def one_block(kind, seed, periods=16):
    kind(draft := Draft(), np.random.default_rng(seed), periods)
    return block_of(draft.planted(), 0)


@pytest.mark.parametrize("first", [0, 10, 110, 140])
def test_random_chains_in_any_order_agree_with_scip(first):
    blocks = {seed: random_chain(seed) for seed in range(first, first + 7)}
    pricers = {seed: Pricer([block], Clock()) for seed, block in blocks.items()}
    assert sum(pricer.kinds == ["chain"] for pricer in pricers.values()) >= 3
    assert [fault for k in blocks for fault in faults(blocks[k], pricers[k], k)] == []


@pytest.mark.parametrize("kind", over_time.KINDS)
def test_each_kind_of_block_over_time_is_read_as_a_chain(kind):
    assert sum(chain(one_block(kind, seed)) is not None for seed in range(8)) >= 6


def test_a_total_beside_a_continuous_state_is_the_rest():
    blocks = [one_block(over_time.battery, seed) for seed in range(6)]
    totals = [block.row_upper[-1] in (8, 14) and block.row_lower[-1] < -2 for block in blocks]
    assert 0 < sum(totals) < len(blocks)
    assert [len(chain(block).rest) for block in blocks] == totals


@pytest.mark.parametrize("pairs", [300, 3000])
def test_long_rows_over_unconnected_pairs_make_no_dense_graph(pairs, monkeypatch):
    def fiedler(rows, *others):
        assert np.diff(rows.indptr).max() == 2
        return usual(rows, *others)

    usual = order._fiedler
    monkeypatch.setattr(order, "_fiedler", fiedler)
    matrix = sparse.vstack([sparse.kron(sparse.eye(pairs), [[1, 1]]), np.ones((2, 2 * pairs))])
    model = mipblocks.Model(matrix, row_upper=1, upper=1, integer=True)
    found = chain(block_of(mipblocks.Decomposition(model, np.zeros(pairs + 2, int)), 0))
    assert (found is None) == (pairs == 3000)


def test_continuous_flags_need_no_value_function():
    found = chain(one_block(over_time.worker, 0))
    assert found.whole.all()
    assert not found.cells


def test_a_model_without_time_stops_being_read_after_a_few_blocks(monkeypatch):
    tried = []
    monkeypatch.setattr(oracle, "chain", tried.append)
    Pricer([one_block(over_time.generator, seed, 17) for seed in range(9)], Clock())
    assert len(tried) == 3


@pytest.mark.parametrize("seed", range(3))
def test_chains_under_a_shared_capacity_reach_the_optimum(seed):
    planted = over_time.over_time(np.random.default_rng(seed + 2), 3, 16).planted()
    result = mipblocks.optimize(planted.model, planted, method="branch-and-price")
    assert result.oracles["chain"] >= 1
    assert result.status == "optimal"
    assert result.objective == pytest.approx(by_highs(planted.model).objective, rel=1e-6)


def test_detection_tells_blocks_over_time_from_others():
    draft, random = Draft(), np.random.default_rng(0)
    outputs = [over_time.generator(draft, np.random.default_rng(3), 24) for _ in range(6)]
    for terms in zip(*outputs, strict=True):
        draft.row({j: a for own in terms for j, a in own.items()}, upper=random.integers(9, 30))
    assert detect.runs_over_time(draft.planted())
    assert not detect.runs_over_time(plants(random))


@pytest.mark.parametrize("seed", range(4))
def test_blocks_of_no_special_form_agree_with_scip(seed):
    block = hard_block(seed)
    assert list(faults(block, Pricer([block], Clock()), seed)) == []


def requests(block, count):
    random = np.random.default_rng(1)
    costs = random.normal(size=len(block.lower)) + 0.3 * random.normal(
        size=(count, len(block.lower))
    )
    return [Request(np.where(np.isinf(block.upper), 1, c), block.lower, block.upper) for c in costs]


@pytest.mark.parametrize("allowance", [300, 1e9])
def test_a_lazy_diagram_gives_true_points_and_bounds_within_any_budget(allowance):
    block = block_of(rosters(np.random.default_rng(0), 0.5), 0)
    diagram, scip = LazyDiagram(bounded_integers(block)), ScipBlock(block, 0)
    for request in requests(block, 4):
        least, attempt = (
            scip.answer(request, Clock()).bound,
            diagram.attempt(request, allowance, Clock()),
        )
        assert -np.inf < attempt.bound <= least + 1e-7
        assert all(violation(block, x) == 0 for _, x in attempt.points)
        if allowance > 1e6:
            assert [attempt.bound, attempt.points[0][0]] == pytest.approx([least] * 2)


def test_local_search_improves_a_recent_column_under_new_prices():
    block = block_of(plants(np.random.default_rng(0)), 0)
    old, new = requests(block, 2)
    new = Request(np.where(block.integer, -old.cost, new.cost), new.lower, new.upper)
    recent, start = RecentColumns(block, 0), ScipBlock(block, 0).answer(old, Clock()).points
    recent.remember(start)
    value, x = recent.improve(new, 1e5, Clock()).points[0]
    assert value < new.value(start[0][1]) - 1
    assert violation(block, x) < 1e-6


def test_a_mip_that_stops_early_gives_its_dual_bound_and_not_its_column():
    block = hard_block(1)
    ladder, scip, short = Ladder(block, 0), ScipBlock(block, 0), 0
    for plain in requests(block, 6):
        answer = ladder.answer(
            Request(plain.cost, plain.lower, plain.upper, 0.0, gap=np.inf), Clock()
        )
        assert (
            answer.bound <= scip.answer(plain, Clock()).bound + 1e-7 <= answer.points[0][0] + 2e-7
        )
        short += answer.bound < answer.points[0][0] - 1e-6
    assert short
