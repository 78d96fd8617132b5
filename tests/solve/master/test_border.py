"""Rows of a large border enter the master LP only when they are violated."""

from itertools import combinations

import numpy as np
import pytest

from benchmarks.differential import trial
from benchmarks.random_models.draft import INF, Column, Draft
from mipblocks.solve.engines.branch_and_price.root import solve_root
from mipblocks.solve.master.border import Border
from mipblocks.solve.master.tuning import BORDER


@pytest.fixture
def all_lazy(retune):
    retune(BORDER, fewest_lazy=1, lazy_share=0, least_batch=1, slack_share=0, table_rows=4)


def knapsacks_in_conflict(count):
    """Each holds two of its four items, and items of two knapsacks often exclude each other."""
    random, draft = np.random.default_rng(0), Draft()
    for _ in range(count):
        items = draft.add([Column(cost=-value) for value in random.integers(1, 50, 4)])
        draft.row(dict.fromkeys(items, 2), upper=5, block=draft.new_block())
    for first, second in combinations(range(4 * count), 2):
        if first // 4 != second // 4 and random.random() < 0.15:
            draft.row({first: 1, second: 1}, upper=1)
    return draft.planted()


def test_a_small_border_is_all_in_the_lp(search_of):
    assert solve_root(search_of(knapsacks_in_conflict(5))).master.rows.border is None


def test_a_part_of_a_large_border_gives_the_bound_of_all(search_of, retune):
    blocks = knapsacks_in_conflict(20)
    root = solve_root(search := search_of(blocks))
    assert len(root.master.rows.border) < 0.7 * blocks.border_rows
    assert np.all(search.problem.matrix @ root.z <= search.problem.row_upper + 1e-6)
    retune(BORDER, fewest_lazy=INF)
    assert root.value == pytest.approx(solve_root(search_of(blocks)).value)


def test_a_row_that_is_out_may_be_all_that_bounds_the_lp(search_of, all_lazy):
    draft = Draft()
    on, other = draft.add([Column(cost=1), Column(cost=1)])
    (gain,) = draft.add([Column(upper=INF, integer=False, cost=-1)])
    draft.row({on: 1, other: 1}, upper=1, block=draft.new_block())
    draft.row({gain: 1, on: -3, other: -2}, upper=0)
    search = search_of(draft.planted(), without=("warm-duals", "presolve"))
    assert search.problem.unit * solve_root(search).value == pytest.approx(-2)


@pytest.mark.parametrize("family", ["items", "mixed"])
def test_random_models_keep_their_optimum(family, all_lazy, spy):
    entered = spy(Border, "entering")
    trials = [trial(seed, family) for seed in range(3)]
    assert not [one.fault or one.fallbacks for one in trials if one.fault or one.fallbacks]
    assert any(map(len, entered))
