"""The default method. Budgets of work are shrunk, so that small models meet every turn."""

import math
import subprocess
import sys
from types import SimpleNamespace

import numpy as np
import pytest
from scipy import optimize as scipy_optimize
from threadpoolctl import ThreadpoolController

import mipblocks as mb
from examples import generators
from mipblocks.common.settings import Settings
from mipblocks.logic import Sos
from mipblocks.model import Incumbent
from mipblocks.solve.engines.branch_and_price import engine
from mipblocks.solve.engines.branch_and_price.tree import MasterTree
from mipblocks.solve.run.clock import Clock, NumericalTrouble
from mipblocks.solve.run.context import Run
from mipblocks.solve.run.tracker import Tracker
from mipblocks.strategy import auto, choice, session, turns
from mipblocks.strategy.shares import Standing, standing
from mipblocks.strategy.task import Task

MODELS = {
    "assignment": generators.assignment(5, 25),
    "coloring": generators.coloring(14, 0.5),
    "lot_sizing": generators.lot_sizing(5, 8),
    "p_median": generators.p_median(),
}


def optimum(model):
    sign = -1 if model.maximize else 1
    answer = scipy_optimize.milp(
        sign * model.cost,
        integrality=model.integer,
        bounds=(model.lower, model.upper),
        constraints=(model.matrix, model.row_lower, model.row_upper),
        options={"mip_rel_gap": 0},
    )
    return pytest.approx(sign * answer.fun + model.offset, rel=1e-6)


@pytest.fixture
def short_turns(monkeypatch):
    for name in ("HEAD_START", "PROBE", "SLOW_TREE", "SCIP_HAS_TRIED"):
        monkeypatch.setattr(turns, name, 2000)
    monkeypatch.setattr(turns, "BEFORE_COMPILING", 0)
    monkeypatch.setattr(choice, "OPENING_WORK_PER_BLOCK", 1)
    for module in (choice, turns):
        monkeypatch.setattr(module, "opening_work", lambda model: model.matrix.nnz)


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
def test_turns_and_races_reach_the_optimum(name, threads, short_turns):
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
    assert (first.nodes, first.notes) == (second.nodes, second.notes)
    assert [(i.objective, i.source) for i in first.incumbents] == [
        (i.objective, i.source) for i in second.incumbents
    ]


@pytest.fixture
def by_job_and_by_agent(monkeypatch):
    """Both look promising, but a block that only picks a job's agent has an integral polytope."""
    model = MODELS["assignment"]
    is_job = model.row_lower == model.row_upper
    found = [
        mb.Decomposition(model, np.where(rows, np.arange(model.n_rows), -1))
        for rows in (is_job, ~is_job)
    ]
    monkeypatch.setattr(auto, "GRACE", 0)
    monkeypatch.setattr(turns, "SLICE", 1000)
    monkeypatch.setattr(choice.detect, "promise", lambda _: 0.9)
    return model, found


@pytest.mark.parametrize("threads", [1, 2])
def test_a_decomposition_that_gains_nothing_gives_way(by_job_and_by_agent, threads, monkeypatch):
    model, found = by_job_and_by_agent
    monkeypatch.setattr(Task, "candidates", lambda *_: found)
    monkeypatch.setattr(auto.CompactSolvers, "allow", lambda *_: None)  # or SCIP may win the race
    result = mb.optimize(model, threads=threads)
    assert (result.status, result.objective) == ("optimal", optimum(model))
    assert result.decomposition.blocks == 5
    assert "the 25 blocks gave no better bound" in result.notes[-1]


def test_a_decomposition_that_gains_or_that_was_given_stays(by_job_and_by_agent, monkeypatch):
    model, (by_job, by_agent) = by_job_and_by_agent
    monkeypatch.setattr(Task, "candidates", lambda *_: [by_job, by_agent])
    assert mb.optimize(model, by_job).decomposition.blocks == 25
    monkeypatch.setattr(Task, "candidates", lambda *_: [by_agent, by_job])
    assert mb.optimize(model).decomposition.blocks == 5


def turns_on(model, convincing=False):
    run, blocks = Run.of(model, Settings()), mb.decompose(model)[0]
    tree = engine.BranchAndPrice(run, blocks)
    tree.search = engine.prepare(blocks, run)
    return turns.Turns(Task(run), tree, auto.CompactSolvers(run), convincing)


def test_what_scip_overruns_comes_off_its_next_turn():
    shared = turns_on(MODELS["assignment"])
    shared.tree.is_about_to_compile = True
    first = shared.for_compact()
    shared.compact.work = first + 30
    assert (first, shared.for_compact()) == (turns.BEFORE_COMPILING, first - 30)


@pytest.mark.parametrize(("source", "favoured"), [("diving", True), ("compact", False)])
def test_many_identical_blocks_favour_the_tree_while_it_finds_the_solutions(source, favoured):
    shared = turns_on(generators.bin_packing(40))
    assert shared._favours_tree(SimpleNamespace(work=0))
    assert not turns_on(MODELS["assignment"])._favours_tree(SimpleNamespace(work=0))
    shared.task.run.tracker.incumbents.append(Incumbent(0.0, 20.0, source))
    assert shared._favours_tree(SimpleNamespace(work=turns.SEEKING)) == favoured


@pytest.mark.parametrize("gains_nothing", [False, True])
def test_structure_convinces_only_until_the_root_shows_no_gain(gains_nothing):
    shared = turns_on(MODELS["assignment"], convincing=True)
    assert shared._favours_tree(SimpleNamespace(gains_nothing=gains_nothing)) != gains_nothing


@pytest.mark.parametrize(("name", "excused"), [("assignment", False), ("coloring", True)])
def test_aggregation_excuses_a_root_that_is_no_better_than_the_lp(name, excused):
    search = turns_on(MODELS[name]).tree.search
    assert not search.gains_nothing
    search.lp_bound = search.root_value = 3.0
    assert search.gains_nothing != excused


def test_a_bound_that_is_ahead_only_by_rounding_is_no_advantage():
    shared = turns_on(MODELS["assignment"])
    shared.compact.trail, shared.compact.work = [(0, -math.inf), (1, 99.5)], 1e6
    shared.tree.trail, shared.tree.work = [(0, -math.inf), (1, 100.0)], 1e6
    assert shared.for_compact() > 0
    assert shared.task.method == "compact"


def test_a_pricing_call_without_end_leaves_the_model_to_scip(monkeypatch):
    def endless(pricer, *_, **__):
        while True:
            pricer._clock.check()

    monkeypatch.setattr(engine.Pricer, "price", endless)
    monkeypatch.setattr(auto, "PRICING_PATIENCE", (0, 0))
    result = mb.optimize(MODELS["assignment"])
    assert (result.method, result.objective) == ("compact", optimum(MODELS["assignment"]))
    assert "pricing is too slow" in result.notes[-1]


def stall(monkeypatch, bound):
    """Put in a tree that finds a bound, and then works without end."""

    def idle(tree, _):
        tree.search.tracker.root_bound = bound
        tree.search.raise_bound(bound)
        while True:
            tree.search.other_work += 1000
            tree.search.check()

    monkeypatch.setattr(MasterTree, "root", idle)


def test_a_stalled_tree_leaves_its_bound_and_the_lead_to_scip(monkeypatch, short_turns):
    stall(monkeypatch, 7.0)
    result = mb.optimize(MODELS["assignment"])
    assert (result.method, result.objective) == ("compact", optimum(MODELS["assignment"]))
    assert any(note.startswith("Switched") for note in result.notes)
    assert all(state.bound is None or state.bound >= 7 for state in result.history)


def test_a_slow_tree_hands_a_strong_bound_over_as_cuts(monkeypatch, short_turns):
    stall(monkeypatch, 7.0)
    monkeypatch.setattr(turns, "standing", lambda *_: Standing.AHEAD)
    monkeypatch.setattr(turns, "cuts_would_pay", lambda *_: True)
    monkeypatch.setattr(turns, "SLOW_TREE", 1e6)
    monkeypatch.setattr(turns, "COMPACT_RATIO", dict.fromkeys(Standing, (0.01, 0.01)))
    result = mb.optimize(MODELS["assignment"])
    assert any("one cut for each block" in note for note in result.notes)
    assert (result.status, result.objective) == ("optimal", optimum(MODELS["assignment"]))


def test_numerical_trouble_moves_auto_on_and_stops_branch_and_price(monkeypatch):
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
    result = mb.optimize(knapsack)
    assert (result.status, result.method, result.objective) == ("optimal", "branch-and-price", 10)


def test_logic_without_a_big_m_is_left_to_scip():
    either = (Sos("either", 1, (0, 1)),)
    model = mb.Model([[1, 1], [1, -1]], cost=[1, 2], row_lower=[3, -9], integer=True, logic=either)
    result = mb.optimize(model, [["r0"]], branching="generic")
    assert (result.method, result.objective) == ("compact", 3)
    assert "either" in result.notes[0]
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
    assert (result.status, result.notes) == ("time_limit", ())


def test_the_node_limit_covers_both_engines(short_turns):
    result = mb.optimize(generators.assignment(8, 60), node_limit=2, without=["heuristics"])
    assert result.nodes <= 2


@pytest.mark.parametrize(
    ("compact_bound", "best", "expected"),
    [(4, 20, "AHEAD"), (5, 20, "LEVEL"), (6, 20, "BEHIND"), (4, 8, "CLOSING"), (8, 8, "BEHIND")],
)
def test_engines_are_compared_after_equal_work(compact_bound, best, expected):
    tree = [(0, -math.inf), (10, 5), (40, 7)]
    assert standing(tree, [(0, -math.inf), (9, compact_bound)], 12, best).name == expected


def test_a_tree_whose_bound_stands_still_is_not_closing_however_small_the_gap():
    level = [(0, -math.inf), (10, 5), (40, 5)]
    assert standing(level, level, 40, best=5.001) is Standing.LEVEL
