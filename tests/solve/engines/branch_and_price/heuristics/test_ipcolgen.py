import math
from dataclasses import replace

import numpy as np
import pytest

import mipblocks as mb
from examples import generators
from mipblocks.solve.engines.branch_and_price.heuristics.destroy import destroy
from mipblocks.solve.engines.branch_and_price.heuristics.diving import LIMITED_DISCREPANCY
from mipblocks.solve.engines.branch_and_price.heuristics.ipcolgen import IpColGen, Penalties

INF = math.inf
# Appendix A of Maher and Rönnberg: six covering and three packing rows, three columns to find.
NEEDED = np.array([1, 1, 1, 0, 0, 0, -INF, -INF, -INF])
ROOM = np.array([INF, INF, INF, INF, INF, INF, 1, 1, 0])
GENERATED = np.array(
    [
        [1, 1, 0, 0, 1, 0, 0, 0, 0],
        [0, 0, 1, 0, 0, 1, 0, 1, 0],
        [0, 0, 0, 1, 0, 0, 1, 0, 1],
        [0, 0, 0, 0, 0, 1, 1, 0, 0],
        [0, 0, 0, 0, 0, 1, 0, 0, 1],
        [0, 1, 0, 1, 1, 0, 0, 1, 0],
        [0, 0, 0, 0, 1, 1, 1, 0, 0],
        [1, 0, 1, 1, 0, 0, 0, 0, 0],
        [0, 0, 0, 0, 0, 0, 0, 0, 0],
    ]
).T
RISES = [[0, 0, 1, 0, 1], [0, 0, 1, 0, 1], [0, 0, 0, 0, 0]]  # its tables 3 to 5


def test_penalties_move_as_in_the_papers_appendix():
    penalties = Penalties(NEEDED, ROOM, slots=3, static=1000)
    expected = np.full(5, 0.1)
    for columns, rises in zip(np.split(GENERATED, 3), RISES, strict=True):
        for column in columns:
            penalties.record(column)
        assert penalties.update()
        expected *= np.where(rises, 3, 1 / 3)
        prices = [*-expected[:3], 0, 0, 0, *expected[3:], 1000]
        assert penalties.prices == pytest.approx(prices)


def test_a_partitioning_row_is_pulled_from_both_sides():
    penalties = Penalties(np.ones(3), np.ones(3), slots=2, static=1000)
    penalties.record(np.array([0, 1, 1]))
    penalties.record(np.array([0, 1, 0]))
    penalties.update()
    assert np.sign(penalties.prices).tolist() == [-1, 1, 0]


@pytest.fixture
def poor(root):
    """The root of an assignment problem, with a costly solution as the incumbent."""
    model = generators.assignment(10, 30, seed=1)
    sides = {"row_lower": model.row_lower, "row_upper": model.row_upper}
    reverse = mb.Model(model.matrix, cost=-model.cost, upper=1, integer=True, **sides)
    start = root(model, heuristic="ipcolgen")
    assert start.search.tracker.offer(root(reverse, heuristic="lds-diving").alone().x, "start")
    return start


def test_repairs_improve_a_poor_solution(poor):
    first, *later = poor.alone().incumbents
    assert {found.source for found in later} == {"ipcolgen"}
    assert later[-1].objective < 0.8 * first.objective


def test_repair_columns_fit_beside_the_partial_solution(poor):
    search, partial = poor.search, destroy(poor.visit, 0.4)
    ids = IpColGen(search)._price(partial, poor.relaxation.duals)
    kept, new = (search.problem.matrix @ search.pool.total(part) for part in (partial.kept, ids))
    assert set(search.pool.columns.block[ids]) == set(search.pool.columns.block[partial.freed])
    assert new.any()
    assert not (kept * new).any()


def test_it_is_due_at_every_fifth_depth_while_the_gap_is_large(poor):
    def due(depth):
        here = replace(poor.relaxation, node=replace(poor.relaxation.node, depth=depth))
        return IpColGen(poor.search).is_due(replace(poor.visit, here=here))

    assert [depth for depth in range(11) if due(depth)] == [0, 5, 10]
    poor.visit.diver.dive(LIMITED_DISCREPANCY, "diving")
    assert not due(0)


def test_it_backs_off_after_each_failure(poor, monkeypatch):
    heuristic, search = IpColGen(poor.search), poor.search
    monkeypatch.setattr(heuristic, "_repair", lambda *arguments: None)
    pauses = []
    for _ in range(3):
        heuristic.run(poor.visit, INF)
        begin = search.nodes
        while search.nodes < begin + 2000 and not heuristic.is_due(poor.visit):
            search.nodes += 1
        pauses.append(search.nodes - begin)
    assert pauses == [10, 110, 1110]


def test_it_waits_for_column_generation_to_tail_off(poor, unsolved):
    search = unsolved(poor.search.tracker.model, without=("warm-duals", "stabilisation"))
    early = search.relax(search.root(), rounds=3)
    assert early.value > 1.01 * poor.relaxation.value
    assert IpColGen(search)._tailed_off(early).value == pytest.approx(poor.relaxation.value, 5e-3)
