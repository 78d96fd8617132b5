import pytest

import mipblocks as mb
from benchmarks.differential import judged_fault
from benchmarks.random_models import random_decomposition
from examples import generators
from mipblocks.common.settings import Settings
from mipblocks.solve.engines.compact import highs, takes_highs
from mipblocks.solve.engines.compact.highs import HighsEngine
from mipblocks.solve.run.context import Run
from mipblocks.strategy.tuning import PLAN, Allowance

MODEL = generators.assignment(5, 30)


@pytest.fixture
def highs_first(retune):
    """No other engine has a turn for as long as HiGHS runs, and then SCIP inherits them."""
    retune(PLAN.highs, wait=Allowance())
    for start in (PLAN.beside_highs, PLAN.convincing, PLAN.plausible, PLAN.symmetric):
        retune(start, weight=0)


def test_random_models_get_scips_answers_whoever_gives_them(highs_first, monkeypatch):
    proofs, solve = [], HighsEngine._solve
    monkeypatch.setattr(HighsEngine, "_solve", lambda e: proofs.append(solve(e)) or proofs[-1])
    results = [mb.optimize(random_decomposition(seed).model, time_limit=5) for seed in range(30)]
    assert [fault for result in results if (fault := judged_fault(result))] == []
    assert len(proofs) >= 10 and set(proofs) == {"optimal"}
    assert "infeasible" in {result.status for result in results}


def test_a_refused_solution_ends_highs_and_leaves_the_model_to_the_others(
    highs_first, monkeypatch, optimum
):
    monkeypatch.setattr(highs, "offer_polished", lambda *_: False)
    result = mb.optimize(MODEL)
    assert (result.status, result.objective) == ("optimal", optimum(MODEL))
    assert result.notes[0].startswith("Went on without HiGHS")


def test_highs_can_be_done_without_and_never_gets_logic():
    either = (mb.logic.Sos("s", 1, (0, 1)),)
    logical = mb.Model([[1, 1]], cost=-1, upper=3, integer=True, logic=either)
    assert takes_highs(Run.of(MODEL, Settings()))
    assert not takes_highs(Run.of(MODEL, Settings(without=("highs",))))
    assert not takes_highs(Run.of(logical, Settings()))


def test_highs_heeds_the_gap():
    run = Run.of(generators.assignment(8, 60), Settings(gap=0.2))
    with HighsEngine(run) as engine:
        assert engine.finish() == "gap_limit"
    assert 0 < run.tracker.gap <= 0.2
