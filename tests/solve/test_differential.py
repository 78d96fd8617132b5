"""A sample of `python -m benchmarks.differential`, and runs aimed at one part of the engine."""

from dataclasses import replace

import pytest

from benchmarks.differential import DECIDED, judged_fault, trial
from mipblocks.solve.engines.branch_and_price import tree
from mipblocks.solve.engines.branch_and_price.enumeration import enumerator
from mipblocks.solve.external import limited
from mipblocks.solve.search.fixing import Fixing


def agreeing(seeds, family=None, **settings):
    """The results of trials that must all agree with the referees, and never start again."""
    trials = {seed: trial(seed, family, **settings) for seed in seeds}
    assert {
        seed: t.fault or t.fallbacks for seed, t in trials.items() if t.fault or t.fallbacks
    } == {}
    return [t.result for t in trials.values()]


@pytest.mark.parametrize("first", range(0, 200, 40))
@pytest.mark.slow
def test_random_models_agree_with_other_solvers(first):
    results = agreeing(range(first, first + 40), node_limit=50)
    assert sum(result.status in DECIDED for result in results) >= 30


@pytest.mark.parametrize("shift", [-1, 1])
def test_the_referees_notice_a_wrong_answer(shift):
    for result in agreeing(range(1, 6), "chain"):
        step = shift * abs(result.model.cost).max() / 100
        assert judged_fault(replace(result, objective=result.objective + step))
        assert judged_fault(replace(result, status="infeasible"))


def test_fixing_keeps_the_optimum_of_blocks_that_share_columns(spy):
    restrictions = spy(Fixing, "restriction")
    agreeing(range(10), "chain", cuts="off", without=("enumeration",))
    assert any(restrictions)


@pytest.mark.slow
def test_enumeration_misses_no_optimum(spy):
    covers, mips = spy(enumerator, "by_exact_cover"), spy(enumerator, "by_mip")
    agreeing(range(50, 70), "items", cuts="off", without=("heuristics",))
    agreeing(range(10, 16), "chain", cuts="off", without=("heuristics",))
    assert any(covers) and any(mips)


def test_a_residual_mip_misses_no_optimum(spy, monkeypatch):
    monkeypatch.setattr(
        enumerator, "ENUMERATION", replace(enumerator.ENUMERATION, residual_share=1.0)
    )
    for method in ("_deepen", "_close"):
        monkeypatch.setattr(enumerator.Enumerator, method, lambda *_: -float("inf"))
    finished = spy(enumerator, "by_residual_mip")
    agreeing(range(16), "chain", cuts="off", without=())
    assert any(finished)


def test_open_nodes_survive_a_pool_that_forgets_columns(spy, monkeypatch):
    monkeypatch.setattr(tree, "MASTER_TREE", replace(tree.MASTER_TREE, pool_nonzeros=0))
    compactions = spy(tree.MasterTree, "_shrink_pool")
    agreeing(range(12), "patterns", cuts="off", without=("enumeration",))
    assert compactions


def test_an_error_inside_a_sub_mip_neither_escapes_nor_prunes(monkeypatch):
    failures = []

    def fail(*_):
        failures.append(Exception("SCIP: error in LP solver!"))
        raise failures[-1]

    monkeypatch.setattr(limited, "watched", fail)
    agreeing(range(10, 16), "chain", cuts="off", without=("heuristics",))
    assert failures
