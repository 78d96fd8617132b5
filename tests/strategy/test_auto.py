"""The default method. Budgets of work are shrunk, so that small models meet every turn."""

import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
from threadpoolctl import ThreadpoolController

import mipblocks as mb
from examples import generators
from mipblocks.common.settings import Settings
from mipblocks.logic import Sos
from mipblocks.solve.engines.branch_and_price.preparation import prepare
from mipblocks.solve.engines.branch_and_price.tree import MasterTree
from mipblocks.solve.engines.compact.highs import HighsEngine
from mipblocks.solve.engines.compact.scip import ScipEngine
from mipblocks.solve.pricing import Pricer
from mipblocks.solve.run.clock import Clock, NumericalTrouble
from mipblocks.solve.run.context import Run
from mipblocks.solve.run.tracker import Tracker
from mipblocks.strategy import choice, session
from mipblocks.strategy.task import Task
from mipblocks.strategy.tuning import CHOICE, PLAN, PORTFOLIO, Allowance, Start

MODELS = {
    "assignment": generators.assignment(5, 25),
    "coloring": generators.coloring(14, 0.5),
    "lot_sizing": generators.lot_sizing(5, 8),
    "p_median": generators.p_median(),
}


@pytest.fixture
def short_turns(retune):
    retune(PORTFOLIO, turn=2000, before_compiling=0)
    retune(CHOICE, opening=Allowance(0, 1))
    retune(PLAN, beside_favourite=Allowance(5000))
    for start in (one for one in vars(PLAN).values() if isinstance(one, Start)):
        retune(start, wait=Allowance(start.wait.fixed / 20), trial=Allowance(2000))


@pytest.fixture
def tree_alone(monkeypatch):
    """The compact solvers work without end."""

    def idle(engine):
        while True:
            engine.run.clock.check()
            engine._reach(engine.work + 1000, -np.inf)

    for engine in (ScipEngine, HighsEngine):
        monkeypatch.setattr(engine, "_solve", idle)


@pytest.fixture(autouse=True, scope="module")
def compiled():
    """A compilation gives SCIP an extra turn, which would change who wins."""
    for model in MODELS.values():
        mb.optimize(model, method="branch-and-price")


def test_convincing_structure_goes_straight_to_branch_and_price():
    result = mb.optimize(MODELS["assignment"])
    assert (result.method, result.decomposition.blocks) == ("branch-and-price", 5)
    assert "compact" not in result.timings
    (note,) = result.notes
    assert note.startswith("Chose branch-and-price, as its 5 blocks")


@pytest.mark.parametrize("method", ["auto", "compact"])
def test_staying_compact_loads_no_compiler(method):
    code = f"""
import sys, mipblocks as mb
model = mb.Model([[2, 3], [3, 1]], cost=-1, row_upper=7, integer=[1, 0])
result = mb.optimize(model, method="{method}")
print(result.status, result.method, "numba" in sys.modules)
"""
    child = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert child.stdout.split() == ["optimal", "compact", "False"], child.stderr


@pytest.mark.parametrize("name", MODELS)
@pytest.mark.parametrize("threads", [1, 2])
def test_turns_and_races_reach_the_optimum(name, threads, short_turns, optimum):
    result = mb.optimize(MODELS[name], threads=threads)
    assert (result.status, result.objective) == ("optimal", optimum(MODELS[name]))
    assert result.notes
    assert (result.decomposition is None) == (result.method == "compact")


def test_a_solve_keeps_blas_to_one_thread_and_then_gives_the_others_back():
    blas, seen = ThreadpoolController().select(user_api="blas"), set()

    def threads():
        return {library["num_threads"] for library in blas.info()}

    with blas.limit(limits=2):
        if threads() != {2}:
            pytest.skip("this BLAS has no threads to limit")
        mb.optimize(MODELS["assignment"], listener=lambda _: seen.update(threads()))
        assert (seen, threads()) == ({1}, {2})


def test_the_same_seed_gives_the_same_turns(short_turns):
    first, second = (mb.optimize(MODELS["lot_sizing"], seed=3) for _ in range(2))
    assert {"compact", "pricing"} <= set(first.timings)
    assert (first.nodes, first.method) == (second.nodes, second.method)
    assert [(i.objective, i.source) for i in first.incumbents] == [
        (i.objective, i.source) for i in second.incumbents
    ]


@pytest.fixture
def by_job_and_by_agent(monkeypatch, retune, short_turns, tree_alone):
    """Both look promising, but a block that only picks a job's agent has an integral polytope."""
    model = MODELS["assignment"]
    is_job = model.row_lower == model.row_upper
    found = [
        mb.Decomposition(model, np.where(rows, np.arange(model.n_rows), -1))
        for rows in (is_job, ~is_job)
    ]
    retune(PORTFOLIO, grace=0)
    retune(PLAN.cp_sat, weight=0)
    retune(PLAN.neighbourhoods, weight=0)
    monkeypatch.setattr(choice.detect, "promise", lambda _: 0.9)
    return model, found


def test_a_decomposition_that_gains_nothing_gives_way(by_job_and_by_agent, monkeypatch, optimum):
    model, found = by_job_and_by_agent
    monkeypatch.setattr(Task, "candidates", lambda *_: found)
    result = mb.optimize(model)
    assert (result.status, result.objective) == ("optimal", optimum(model))
    assert result.decomposition.blocks == 5
    assert "the 25 blocks gave no better bound" in result.notes[-1]


def test_a_short_root_decides_between_close_candidates(by_job_and_by_agent, monkeypatch, optimum):
    model, found = by_job_and_by_agent
    close = [replace(one, score=0.5) for one in found]
    monkeypatch.setattr(Task, "candidates", lambda *_: close)
    result = mb.optimize(model, method="branch-and-price")
    assert (result.status, result.objective) == ("optimal", optimum(model))
    assert result.decomposition.blocks == 5
    assert sum("did better in a short root: 5 blocks" in note for note in result.notes) == 1


def test_a_decomposition_that_gains_or_that_was_given_stays(by_job_and_by_agent, monkeypatch):
    model, (by_job, by_agent) = by_job_and_by_agent
    monkeypatch.setattr(Task, "candidates", lambda *_: [by_job, by_agent])
    assert mb.optimize(model, by_job).decomposition.blocks == 25
    monkeypatch.setattr(Task, "candidates", lambda *_: [by_agent, by_job])
    assert mb.optimize(model).decomposition.blocks == 5


@pytest.mark.parametrize(("name", "excused"), [("assignment", False), ("coloring", True)])
def test_aggregation_excuses_a_root_that_is_no_better_than_the_lp(name, excused):
    search = prepare(mb.decompose(MODELS[name])[0], Run.of(MODELS[name], Settings()))
    assert not search.gains_nothing
    search.lp_bound = search.root_value = 3.0
    assert search.gains_nothing != excused


def test_a_pricing_call_without_end_leaves_the_model_to_scip(monkeypatch, retune, optimum):
    def endless(pricer, *_, **__):
        while True:
            pricer._clock.check()

    monkeypatch.setattr(Pricer, "price", endless)
    retune(PORTFOLIO, patience_seconds=(0, 0))
    result = mb.optimize(MODELS["assignment"])
    assert (result.method, result.objective) == ("compact", optimum(MODELS["assignment"]))
    assert "Went on without branch-and-price, because pricing is too slow." in result.notes


def stall(monkeypatch, bound):
    """Put in a tree that finds a bound, and then works without end."""

    def idle(tree, _):
        tree.search.tracker.root_bound = bound
        tree.search.raise_bound(bound)
        while True:
            tree.search.other_work += 1000
            tree.search.check()

    monkeypatch.setattr(MasterTree, "root", idle)


def test_a_stalled_tree_leaves_its_bound_and_the_lead_to_scip(monkeypatch, short_turns, optimum):
    stall(monkeypatch, 7.0)
    result = mb.optimize(MODELS["assignment"])
    assert (result.method, result.objective) == ("compact", optimum(MODELS["assignment"]))
    assert result.notes[-1].startswith("Decomposition did not win")
    assert all(state.bound is None or state.bound >= 7 for state in result.history)


def test_a_slow_tree_hands_a_strong_bound_over_as_cuts(monkeypatch, short_turns, retune, optimum):
    stall(monkeypatch, optimum(MODELS["assignment"]) - 0.01)
    retune(PORTFOLIO, cuts_after=1)
    retune(PLAN.convincing, trial=Allowance(1e6))
    retune(PLAN.highs, weight=0)
    monkeypatch.setattr(Tracker, "is_closed", False)
    result = mb.optimize(MODELS["assignment"])
    assert any("one cut for each block" in note for note in result.notes)
    assert (result.status, result.objective) == ("optimal", optimum(MODELS["assignment"]))


def test_numerical_trouble_moves_auto_on_and_stops_branch_and_price(monkeypatch, optimum):
    def fail(*_):
        raise NumericalTrouble("the test says so")

    monkeypatch.setattr(MasterTree, "root", fail)
    model = MODELS["assignment"]
    moved_on = mb.optimize(model)
    assert (moved_on.method, moved_on.objective) == ("compact", optimum(model))
    stopped = mb.optimize(model, method="branch-and-price")
    assert (stopped.status, stopped.method) == ("numerical_trouble", "branch-and-price")
    assert all("the test says so" in result.notes[-1] for result in (moved_on, stopped))


def test_numerical_trouble_in_scip_moves_auto_on(monkeypatch):
    offer = Tracker.offer
    monkeypatch.setattr(Tracker, "offer", lambda t, x, by: by != "compact" and offer(t, x, by))
    knapsack = mb.Model([[2, 3]], cost=[3, 4], row_upper=7, integer=True, maximize=True)
    assert mb.optimize(knapsack, method="compact").status == "numerical_trouble"
    result = mb.optimize(knapsack, without=["local-search", "neighbourhoods"])
    assert (result.status, result.method, result.objective) == ("optimal", "branch-and-price", 10)


def test_logic_without_a_big_m_is_left_to_scip():
    either = (Sos("either", 1, (0, 1)),)
    model = mb.Model([[1, 1], [1, -1]], cost=[1, 2], row_lower=[3, -9], integer=True, logic=either)
    result = mb.optimize(model, [["r0"]], branching="generic")
    assert (result.method, result.objective) == ("compact", 3)
    assert "either" in result.notes[-1]
    with pytest.raises(mb.InputError, match="either"):
        mb.optimize(model, method="branch-and-price")


def test_branch_and_price_never_hands_over():
    knapsack = mb.Model([[2, 3]], cost=[3, 4], row_upper=7, integer=True, maximize=True)
    result = mb.optimize(knapsack, method="branch-and-price")
    assert (result.method, result.objective, result.decomposition) == ("branch-and-price", 10, None)


def test_a_time_limit_is_not_taken_for_a_finish(monkeypatch):
    def listener(event):
        clocks[0].limit = 0

    clocks = []
    monkeypatch.setattr(session, "Clock", lambda _: clocks.append(Clock()) or clocks[0])
    result = mb.optimize(generators.lot_sizing(25, 20), listener=listener)  # too big to end at once
    assert result.status == "time_limit"


def test_the_node_limit_covers_both_engines(short_turns):
    result = mb.optimize(generators.assignment(8, 60), node_limit=2, without=["heuristics"])
    assert result.nodes <= 2


def test_weak_stages_do_not_keep_branch_and_price_from_its_trial(monkeypatch, tree_alone, retune):
    retune(CHOICE, opening=Allowance(0, 1))
    monkeypatch.setattr(choice.detect, "benders_promise", lambda _: 0.45)
    monkeypatch.setattr(choice.detect, "find_stages", lambda model: mb.decompose(model)[0])
    result = mb.optimize(MODELS["assignment"])
    assert (result.status, result.method) == ("optimal", "branch-and-price")
