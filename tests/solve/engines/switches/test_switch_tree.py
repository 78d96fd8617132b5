from dataclasses import replace

import numpy as np
import pytest
from scipy import sparse

import mipblocks as mb
from benchmarks.differential import DECIDED, PLAIN, trial
from benchmarks.random_models import random_decomposition
from examples import generators
from mipblocks.common.settings import Settings
from mipblocks.solve.engines.branch_and_price.preparation import prepare
from mipblocks.solve.engines.switches import tree
from mipblocks.solve.engines.switches.blocks import switched_blocks
from mipblocks.solve.run.context import Run

UNLIMITED = PLAIN | {"node_limit": None, "time_limit": None}


def blocks_of(decomposition):
    return switched_blocks(prepare(decomposition, Run.of(decomposition.model, Settings())).problem)


@pytest.mark.parametrize("family", ["facilities", "arcs"])
def test_random_designs_agree_with_other_solvers(family, spy):
    runs = spy(tree.SwitchTree, "root")
    trials = [trial(seed, family, **UNLIMITED) for seed in range(30)]
    assert [t.fault or t.fallbacks for t in trials if t.fault or t.fallbacks] == []
    assert all(t.result.status in DECIDED for t in trials)
    assert len(runs) >= 8


def test_the_tree_alone_finds_the_optimum(monkeypatch):
    """With no guesses and hardly any work for a leaf, every bound and return is put to use."""
    monkeypatch.setattr(tree.SwitchTree, "_guess", lambda *_: None)
    monkeypatch.setattr(tree, "SWITCH_TREE", replace(tree.SWITCH_TREE, first_leaf_work=1))
    trials = [trial(seed, "facilities", **UNLIMITED) for seed in range(30, 50)]
    assert [t.fault for t in trials if t.fault] == []
    assert sum(t.result.nodes > 3 for t in trials) > 5


def test_the_cover_asks_for_the_whole_demand():
    demand, cost = np.array([3, 4, 5]), np.arange(1.0, 17)
    capacities = np.kron(np.eye(4), [*demand, -9])
    customers = np.tile(np.eye(3, 4), 4)
    model = mb.Model(
        np.vstack([capacities, customers]),
        cost=cost,
        row_lower=[-np.inf] * 4 + [1] * 3,
        row_upper=[0] * 4 + [1] * 3,
        upper=1,
        integer=[0, 0, 0, 1] * 4,
    )
    blocks = blocks_of(mb.Decomposition(model, [0, 1, 2, 3, -1, -1, -1]))
    assert blocks.covers.members[: blocks.covers.start[1]].tolist() == [0, 1, 2, 3]
    assert blocks.covers.demand[0] / blocks.capacity[0] == pytest.approx(12 / 9)


@pytest.mark.parametrize(
    "make", [generators.p_median, generators.bin_packing, generators.assignment]
)
def test_models_whose_switches_tie_keep_the_usual_tree(make):
    assert blocks_of(mb.decompose(make())[0]) is None


@pytest.mark.parametrize("choice", [{"without": ["switch-tree"]}, {"branching": "pseudocost"}])
def test_a_choice_for_the_usual_tree_is_honoured(choice, spy, optimum):
    given, runs = random_decomposition(1, "arcs", planted=True), spy(tree.SwitchTree, "root")
    usual = mb.optimize(given.model, given, method="branch-and-price", **choice)
    assert not runs
    default = mb.optimize(given.model, given, method="branch-and-price")
    assert runs
    assert [default.objective, usual.objective] == pytest.approx([optimum(given.model)] * 2)


def test_blocks_that_no_row_ties_are_still_filled(spy):
    rows = [[[2 + k, 3, 4.5, -6 - k]] for k in range(5)]
    cost = [cost for k in range(4) for cost in (-5 - k, -4.5, -7, 3 + k)] + [1, 2, 3, 7]
    columns = {"lower": np.arange(20) == 19, "upper": 1, "integer": np.arange(20) % 4 == 3}
    model = mb.Model(sparse.block_diag(rows), cost=cost, row_upper=0, **columns)
    runs = spy(tree.SwitchTree, "root")
    result = mb.optimize(model, mb.Decomposition(model, range(5)), method="branch-and-price")
    assert (result.status, result.objective) == ("optimal", pytest.approx(-233 / 9))
    assert runs
