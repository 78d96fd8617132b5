"""The loop, with engines that only count."""

import math
import threading
from types import SimpleNamespace

import numpy as np
import pytest

import mipblocks as mb
from mipblocks.common.settings import Settings
from mipblocks.solve.engines.engine import Engine, Unsuited
from mipblocks.solve.run.clock import NumericalTrouble
from mipblocks.solve.run.context import Run
from mipblocks.strategy import plan, portfolio
from mipblocks.strategy.plan import EngineListing, Plan
from mipblocks.strategy.portfolio import Portfolio
from mipblocks.strategy.task import Proposal, Task
from mipblocks.strategy.tuning import PLAN, PORTFOLIO, Allowance, Start

MODEL = mb.Model([[1]], cost=1, row_lower=5, upper=9, integer=True)
STEP = 1e4


def counter(ends_at=math.inf, each_step=lambda engine: None):
    class Counter(Engine):
        def _solve(self):
            while self.work < ends_at:
                each_step(self)
                self.run.clock.check()
                self._reach(self.work + STEP, -math.inf)
            return "infeasible"

    return Counter


def raising(error):
    def step(_):
        raise error

    return counter(each_step=step)


@pytest.fixture
def solve(monkeypatch):
    """Engines that are given the same `Start` share their place."""

    def run(*engines, **settings):
        kinds = {f"e{k}": kind for k, (kind, _) in enumerate(engines)}
        monkeypatch.setattr(plan, "load_engine", lambda *_, **__: SimpleNamespace(**kinds))
        proposes = {id(start): lambda _, start=start: Proposal(start) for _, start in engines}
        listings = [
            EngineListing(f"counters.{name}", name, None, proposes[id(start)])
            for name, (_, start) in zip(kinds, engines, strict=True)
        ]
        task = Task(Run.of(MODEL, Settings(**settings)))
        loop = Portfolio(task, Plan(task, listings))
        result = task.run.tracker.result(loop.solve(), task.method, None)
        return result, [member.engine.work if member.engine else 0 for member in loop.members]

    return run


def test_work_is_shared_by_weight_and_the_first_to_end_answers(solve):
    result, (first, second) = solve((counter(), Start(3)), (counter(1e6), Start(1)))
    assert (result.status, result.method) == ("infeasible", "e1")
    assert first == pytest.approx(3 * second, rel=0.1)


def test_an_engine_waits_until_it_is_owed_its_start(solve):
    assert solve((counter(1e6), Start(1)), (counter(), Start(1, Allowance(0.6e6))))[1][1] == 0
    assert solve((counter(2e6), Start(1)), (counter(), Start(1, Allowance(0.6e6))))[1][1] > 0


def test_an_unsuited_engine_leaves_its_place_without_a_word(solve):
    place = Start(1)
    result, _ = solve((raising(Unsuited), place), (counter(1e5), place))
    assert (result.method, result.notes) == ("e1", ())


def test_trouble_costs_one_engine_and_ends_the_last(solve):
    lost = raising(NumericalTrouble("it is lost"))
    result, _ = solve((lost, Start(1)), (counter(1e5), Start(1)))
    assert result.notes == ("Went on without an engine, because it is lost.",)
    result, _ = solve((lost, Start(1)), (counter(), Start(1, least_gap=0.1)))
    assert result.status == "numerical_trouble"
    assert result.notes == ("Stopped without a proof, because it is lost.",)


def test_one_engines_bound_proves_anothers_solution(solve):
    finds = counter(each_step=lambda engine: engine.run.tracker.offer(np.array([5.0]), "test"))
    bounds = counter(each_step=lambda engine: engine.run.tracker.raise_bound(5.0))
    result, _ = solve((finds, Start(1)), (bounds, Start(1)))
    assert (result.status, result.objective) == ("optimal", 5)


def test_on_one_thread_no_two_engines_work_at_once(solve):
    busy, clashes = threading.Lock(), []

    def step(_):
        if busy.acquire(blocking=False):
            threading.Event().wait(0.001)
            busy.release()
        else:
            clashes.append(1)

    solve((counter(5e5, step), Start(1)), (counter(5e5, step), Start(1)))
    assert not clashes


def test_with_threads_every_engine_gets_a_core_however_long_its_wait(solve):
    meeting = threading.Barrier(3, timeout=60)
    meets = counter(STEP, lambda _: meeting.wait())
    engines = [(type("Own", (meets,), {}), Start(1, Allowance(1e12))) for _ in range(3)]
    assert solve(*engines, threads=3)[0].status == "infeasible"


@pytest.mark.parametrize(("cores", "is_told"), [(1, False), (4, True)])
def test_a_long_solve_says_that_it_leaves_cores_idle(solve, retune, monkeypatch, cores, is_told):
    retune(PORTFOLIO, idle_cores_seconds=0)
    monkeypatch.setattr(portfolio, "cores", lambda: cores)
    result, _ = solve((counter(1e6), Start(1)), (counter(), Start(1)))
    assert any("one of 4 cores" in note for note in result.notes) == is_told


def test_slow_pricing_never_costs_the_last_engine(solve, retune):
    retune(PORTFOLIO, patience_seconds=(0, 0))
    slow = counter(STEP, lambda _: threading.Event().wait(0.2))
    slow.uncounted_seconds = 1.0
    lost = raising(NumericalTrouble("it is lost"))
    assert solve((slow, Start(2)), (lost, Start(1)))[0].status == "infeasible"


def test_engines_with_threads_of_their_own_stay_within_those_given(solve):
    at_work, most = {}, [0]

    def step(engine):
        at_work[engine] = engine.threads
        most[0] = max(most[0], sum(at_work.values()))
        threading.Event().wait(0.01)
        del at_work[engine]

    kinds = [counter(20 * STEP, step) for _ in range(4)]
    kinds[0].uses_threads = kinds[1].uses_threads = True
    solve(*zip(kinds, [PLAN.convincing, Start(1), Start(1), Start(1)], strict=True), threads=8)
    assert 5 < most[0] <= 8
