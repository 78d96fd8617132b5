"""A failure of our own code, or its hunger, costs one engine and not the answer."""

import time

import numpy as np
import pytest

import mipblocks as mb
from benchmarks.random_models.special_paths import benders, knapsacks
from benchmarks.referees import by_highs
from mipblocks.common.failures import STRICT
from mipblocks.common.host.resources import MemorySizes
from mipblocks.detect import pipeline
from mipblocks.simplify import standard_form
from mipblocks.solve.engines.benders.engine import Benders
from mipblocks.solve.engines.branch_and_price.engine import BranchAndPrice
from mipblocks.solve.engines.compact.scip import ScipEngine
from mipblocks.solve.run import memory

ERRORS = [ZeroDivisionError("oops"), MemoryError()]


@pytest.fixture(autouse=True)
def as_users_run_it(monkeypatch):
    monkeypatch.delenv(STRICT)


@pytest.fixture
def bins():
    return knapsacks(np.random.default_rng(3)).model


def failing(error):
    def fail(*_, **__):
        raise error

    return fail


def assert_survived(result, error):
    assert (result.status, result.objective) == pytest.approx(tuple(by_highs(result.model)))
    words = "out of memory" if isinstance(error, MemoryError) else "oops"
    assert any(words in note for note in result.notes), result.notes


@pytest.mark.parametrize("error", ERRORS)
def test_the_compact_solvers_go_on_without_branch_and_price(bins, monkeypatch, error):
    monkeypatch.setattr(BranchAndPrice, "_decide", failing(error))
    assert_survived(mb.optimize(bins, branching="pseudocost"), error)


@pytest.mark.parametrize("error", ERRORS)
def test_the_others_go_on_without_scip(bins, monkeypatch, error):
    monkeypatch.setattr(ScipEngine, "_decide", failing(error))
    assert_survived(mb.optimize(mb.Model([[3, 5]], cost=[4, 7], row_lower=11, integer=True)), error)


@pytest.mark.parametrize("error", ERRORS)
def test_a_detector_may_fail(bins, monkeypatch, error):
    monkeypatch.setitem(pipeline.DETECTORS, "components", failing(error))
    assert_survived(mb.optimize(bins), error)
    with pytest.warns(UserWarning, match="Went on without the detector"):
        assert mb.decompose(bins)[0].blocks > 1


@pytest.mark.parametrize("error", ERRORS)
def test_a_step_may_fail(bins, monkeypatch, error):
    monkeypatch.setattr(standard_form, "HABITS", (failing(error), *standard_form.HABITS))
    result = mb.optimize(bins, method="branch-and-price")
    assert_survived(result, error)
    assert len(set(result.notes)) == len(result.notes)


def test_whatever_else_fails_leaves_the_model_to_the_compact_solvers(bins, monkeypatch):
    monkeypatch.setattr(mb.detect, "decompose", failing(ERRORS[0]))
    assert_survived(mb.optimize(bins), ERRORS[0])


@pytest.mark.parametrize(
    ("error", "status"), list(zip(ERRORS, ["numerical_trouble", "memory_limit"], strict=True))
)
@pytest.mark.parametrize(
    ("engine", "method"),
    [(Benders, "benders"), (BranchAndPrice, "branch-and-price"), (ScipEngine, "compact")],
)
def test_a_named_method_gets_no_other_engine(monkeypatch, engine, method, error, status):
    model = benders(np.random.default_rng(1)).model
    start = mb.optimize(model)
    monkeypatch.setattr(engine, "_decide", failing(error))
    result = mb.optimize(model, method=method, start=start.x)
    assert (result.status, result.method) == (status, method)
    assert result.objective == pytest.approx(start.objective)


def test_the_strict_switch_raises(bins, monkeypatch):
    monkeypatch.setenv(STRICT, "1")
    monkeypatch.setattr(BranchAndPrice, "_decide", failing(ERRORS[0]))
    with pytest.raises(ZeroDivisionError):
        mb.optimize(bins, branching="pseudocost")


def test_bad_input_and_errors_of_the_users_code_reach_the_caller(bins, monkeypatch):
    class Oracle:
        minimize = failing(KeyError("mine"))

    for options in (
        {"oracle": failing(KeyError("mine"))},
        {"oracle": lambda _: Oracle()},
        {"oracle": lambda _: Oracle(), "threads": 3, "method": "branch-and-price"},
        {"listener": failing(KeyError("mine"))},
    ):
        with pytest.raises(KeyError, match="mine"):
            mb.optimize(bins, **options)
    with pytest.raises(KeyError, match="mine"):
        mb.decompose(bins, detectors=[failing(KeyError("mine"))])
    monkeypatch.setattr(BranchAndPrice, "_decide", failing(mb.InputError("bad")))
    with pytest.raises(mb.InputError, match="bad"):
        mb.optimize(bins, branching="pseudocost")


def test_a_process_at_its_limit_stops_with_the_best_answer(bins):
    best = mb.optimize(bins)
    result = mb.optimize(bins, start=best.x, max_memory=1000)
    assert (result.status, result.objective) == ("memory_limit", best.objective)
    assert mb.milp([1], options={"max_memory": 1000}).status == 1


@pytest.fixture
def glutton(monkeypatch):
    """Branch-and-price takes so much of the 1000 bytes that are left, and then waits."""
    used = [0.0]
    monkeypatch.setattr(memory, "memory_in_use", lambda: MemorySizes(used[0], 0, 0))
    monkeypatch.setattr(memory, "memory_allowed", lambda: MemorySizes(1000, np.inf, np.inf))

    def install(amount):
        def eat(self, *_):
            for work in range(1, 10**5):
                self._reach(work * 1e4, -np.inf)
                self.run.clock.check()
                used[0] = min(used[0] + 10, amount)
                time.sleep(0.01)

        monkeypatch.setattr(BranchAndPrice, "_decide", eat)

    return install


def market_split():
    rows = np.random.default_rng(0).integers(0, 100, (5, 40))
    half = rows.sum(axis=1) // 2
    return mb.Model(rows, row_lower=half, row_upper=half, upper=1, integer=True)


def test_near_the_limit_the_hungriest_engine_is_dropped(glutton):
    glutton(850)

    def stop_when_dropped(event):
        if "branch-and-price needed too much memory" in getattr(event, "text", ""):
            raise KeyError("dropped")

    model = market_split()
    with pytest.raises(KeyError, match="dropped"):
        mb.optimize(
            model,
            mb.Decomposition(model, [0, -1, -1, -1, -1]),
            branching="pseudocost",
            threads=2,
            listener=stop_when_dropped,
            time_limit=100,
        )


def test_the_default_limit_is_a_share_of_what_is_allowed(glutton):
    glutton(990)
    result = mb.optimize(market_split(), method="branch-and-price", time_limit=100)
    assert result.status == "memory_limit"


@pytest.mark.parametrize("step", ["simplifications", "promise"])
def test_a_fault_in_planning_costs_only_the_engine_planned(bins, monkeypatch, step):
    monkeypatch.setattr(mb.detect, step, failing(ERRORS[0]))
    assert_survived(mb.optimize(bins, branching="pseudocost"), ERRORS[0])


def test_an_engine_may_fail_to_start(bins, monkeypatch):
    monkeypatch.setattr(BranchAndPrice, "__init__", failing(ERRORS[0]))
    assert_survived(mb.optimize(bins, branching="pseudocost"), ERRORS[0])
