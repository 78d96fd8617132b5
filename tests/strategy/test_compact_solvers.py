import math
from dataclasses import replace

import numpy as np
import pytest

import mipblocks as mb
from benchmarks.differential import judged_fault
from benchmarks.random_models import random_decomposition
from examples import generators
from mipblocks.common.settings import Settings
from mipblocks.solve.engines import neighbourhoods
from mipblocks.solve.engines.compact import highs as highs_engine
from mipblocks.solve.engines.compact.highs import HighsEngine
from mipblocks.solve.engines.compact.scip import Compact
from mipblocks.solve.engines.neighbourhoods import Neighbourhoods
from mipblocks.solve.run.context import Run
from mipblocks.strategy import compact_solvers
from mipblocks.strategy.compact_solvers import CompactSolvers

MODEL = generators.assignment(5, 30)


def solved(model, kind=CompactSolvers, races=False, **settings):
    run = Run.of(model, Settings(**settings))
    with kind(run) as engine:
        engine.has_two_cores = races
        status = engine.finish()
    return run.tracker.result(status, engine.name, None)


@pytest.fixture
def highs_first(monkeypatch):
    """SCIP has no opening, and then stands still for as long as HiGHS runs."""
    monkeypatch.setattr(compact_solvers, "SCIP_OPENING", 0)
    monkeypatch.setattr(CompactSolvers, "_next", lambda _, running: running[-1])


def test_random_models_get_scips_answers_whoever_gives_them(highs_first):
    results = [solved(random_decomposition(seed).model, time_limit=5) for seed in range(30)]
    assert [fault for result in results if (fault := judged_fault(result))] == []
    by_highs = [result for result in results if any("HiGHS finished" in n for n in result.notes)]
    assert len(by_highs) >= 10
    assert {result.status for result in by_highs} == {"optimal"}
    assert "infeasible" in {result.status for result in results}


@pytest.mark.parametrize("races", [False, True])
def test_turns_and_races_reach_the_optimum(races, monkeypatch, optimum):
    monkeypatch.setattr(compact_solvers, "SCIP_OPENING", 1e4)
    monkeypatch.setattr(compact_solvers, "TURN", 1e4)
    result = solved(MODEL, races=races)
    assert (result.status, result.objective) == ("optimal", optimum(MODEL))


def test_a_refused_solution_ends_highs_and_leaves_the_model_to_scip(
    highs_first, monkeypatch, optimum
):
    monkeypatch.setattr(highs_engine, "offer_polished", lambda *_: False)
    result = solved(MODEL)
    assert (result.status, result.objective) == ("optimal", optimum(MODEL))
    assert result.notes[-1].startswith("Went on without HiGHS")


def test_highs_can_be_done_without_and_never_gets_logic(highs_first):
    either = mb.Model(
        [[1, 1]], cost=-1, upper=3, integer=True, logic=(mb.logic.Sos("s", 1, (0, 1)),)
    )
    assert solved(MODEL).notes
    assert not solved(MODEL, without=("highs",)).notes
    assert (solved(either).objective, solved(either).notes) == (-3, ())


def test_highs_heeds_the_gap():
    result = solved(generators.assignment(8, 60), HighsEngine, gap=0.2)
    assert result.status == "gap_limit"
    assert 0 < result.gap <= 0.2


@pytest.mark.parametrize(("scip_bound", "next_one"), [(101, HighsEngine), (108, Compact)])
def test_scip_gets_more_turns_only_with_a_clearly_better_bound(scip_bound, next_one):
    run = Run.of(MODEL, Settings())
    run.tracker.best, engines = 110, [Compact(run), HighsEngine(run)]
    for engine, work, bound in zip(engines, (5e6, 1e7), (scip_bound, 100), strict=True):
        engine.work, engine.trail = work, [(0, -math.inf), (1, bound)]
    assert isinstance(CompactSolvers(run)._next(engines), next_one)


@pytest.mark.parametrize("maximize", [False, True])
def test_neighbourhoods_of_blocks_lead_from_a_poor_solution_to_the_best(maximize, optimum):
    model = generators.shuffled(generators.lot_sizing(6, 6))
    poor = mb.optimize(replace(model, cost=-model.cost * model.integer), method="compact").x
    model = replace(model, cost=-model.cost, maximize=True) if maximize else model
    run, best = Run.of(model, Settings()), pytest.approx(optimum(model))
    assert run.tracker.offer(poor, "start")
    with Neighbourhoods(run, mb.decompose(model)[0]) as search:
        while search.work < 1e7 and run.tracker.shown(run.tracker.best) != best:
            search.advance(1)
    assert run.tracker.shown(run.tracker.best) == best
    assert {found.source for found in run.tracker.incumbents[1:]} == {"neighbourhoods"}
    assert run.tracker.bound == -math.inf


@pytest.mark.parametrize(("without", "has_turns"), [((), True), (("neighbourhoods",), False)])
def test_neighbourhoods_have_turns_beside_the_solvers(without, has_turns, monkeypatch):
    monkeypatch.setattr(compact_solvers, "BEFORE_NEIGHBOURHOODS", 0)
    monkeypatch.setattr(compact_solvers, "NEARLY_SOLVED", 0)
    model = generators.assignment(10, 80)
    run = Run.of(model, Settings(without=without))
    run.tracker.offer(mb.optimize(model, gap=1).x, "start")
    with CompactSolvers(run) as compact:
        compact.blocks = mb.decompose(model)[0]
        compact.advance(2e5)
    assert bool(compact._search and compact._search.work) == has_turns


def test_a_slow_neighbourhood_is_given_up_and_the_search_goes_on(monkeypatch):
    def deaf_to_work(model, clock, *_):
        while True:
            clock.check()

    monkeypatch.setattr(neighbourhoods, "solve_limited", deaf_to_work)
    monkeypatch.setattr(neighbourhoods, "PATIENCE_SECONDS", 0.01)
    run = Run.of(MODEL, Settings(time_limit=20))
    run.tracker.offer(mb.optimize(MODEL).x, "start")
    with Neighbourhoods(run, mb.decompose(MODEL)[0]) as search:
        search.advance(1e5)
        assert not search.is_done


def test_deep_in_its_tree_scip_calls_back_at_few_nodes(monkeypatch):
    nodes, visit = [], Compact._visit
    monkeypatch.setattr(
        Compact, "_visit", lambda *a, **k: nodes.append(a[2].nodes) or visit(*a, **k)
    )
    weights = np.random.default_rng(0).integers(0, 100, (4, 30))
    half = weights.sum(axis=1) // 2
    market_split = mb.Model(weights, row_lower=half, row_upper=half, upper=1, integer=True)
    assert solved(market_split, Compact, node_limit=2200).status == "node_limit"
    assert 0 < sum(count > 200 for count in nodes) < 2000 / 10
