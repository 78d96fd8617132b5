import signal

import pytest

import mipblocks
from benchmarks.differential import contradiction, own_fault
from benchmarks.referees import by_highs
from examples.generators import assignment
from mipblocks.model import BORDER, Decomposition
from mipblocks.solve.lp.highs_simplex import HighsSimplex, Status
from mipblocks.solve.lp.solver import Simplex
from mipblocks.solve.run.clock import Clock, NumericalTrouble
from mipblocks.solve.run.tracker import Tracker

BRANCHING = {"method": "branch-and-price", "cuts": "off", "without": ("enumeration", "fixing")}


@pytest.fixture(scope="module")
def blocks():
    model = assignment(agents=4, jobs=20, seed=9)
    knapsack = model.row_lower != model.row_upper
    return Decomposition(model, (knapsack.cumsum() - 1) * knapsack + BORDER * ~knapsack)


@pytest.fixture(scope="module")
def solve(blocks):
    """Solve the assignment problem, and check every bound and solution of the run."""
    answer = by_highs(blocks.model)

    def run(**settings):
        result = mipblocks.optimize(blocks.model, blocks, **BRANCHING | settings)
        assert own_fault(result) is None and contradiction(result, answer) is None
        return result

    return run


def test_the_node_limit_holds(solve):
    assert solve().nodes > 2
    for limit in (0, 1, 2):
        result = solve(node_limit=limit)
        assert (result.status, result.nodes) == ("node_limit", limit)


def test_the_gap_limit_stops_early_within_its_gap(solve):
    result = solve(gap=0.2)
    assert result.status == "gap_limit" and 0 < result.gap <= 0.2


def test_the_time_limit_leaves_a_valid_bound_wherever_it_strikes(solve, monkeypatch):
    looks, allowed = 0, float("inf")

    def remaining(_):
        nonlocal looks
        looks += 1
        return 1e6 * (looks < allowed)

    monkeypatch.setattr(Clock, "remaining", property(remaining))
    solve()
    total, results = looks, []
    for strike in range(1, total, total // 10):
        looks, allowed = 0, strike
        results.append(solve(time_limit=1e6))
    assert {"time_limit"} <= {result.status for result in results} <= {"time_limit", "optimal"}
    assert any(result.status == "time_limit" and result.gap for result in results)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_returns_the_solution_and_a_valid_bound(solve, monkeypatch, number):
    offer, handler, sent = Tracker.offer, signal.getsignal(number), []

    def offer_and_signal(tracker, *arguments):
        feasible = offer(tracker, *arguments)
        if feasible and not sent:
            sent.append(signal.raise_signal(number))
        return feasible

    monkeypatch.setattr(Tracker, "offer", offer_and_signal)
    result = solve()
    assert result.status == "interrupted" and result.bound < result.objective
    assert signal.getsignal(number) is handler


@pytest.mark.parametrize("settings", [{}, {"cuts": "auto", "without": ()}])
def test_the_same_seed_gives_the_same_run(solve, spy, settings):
    solved, runs = spy(Simplex, "solve"), []
    for _ in range(2):
        solved.clear()
        result = solve(seed=5, **settings)
        objectives = [getattr(outcome, "objective", outcome) for outcome in solved]
        incumbents = [(found.objective, found.source) for found in result.incumbents]
        runs.append((objectives, incumbents, result.nodes, result.x.tolist()))
    assert runs[0] == runs[1]


@pytest.mark.parametrize("failing", [8, 20])
def test_a_failed_lp_prunes_nothing(solve, monkeypatch, failing):
    real, calls = Simplex.solve, []

    def unreliable(*arguments, **options):
        calls.append(None)
        if len(calls) == failing:
            raise NumericalTrouble("the test says so")
        return real(*arguments, **options)

    monkeypatch.setattr(Simplex, "solve", unreliable)
    assert solve().status == "optimal"
    assert len(calls) >= failing


def test_nothing_is_claimed_when_no_master_lp_can_be_solved(solve, monkeypatch):
    monkeypatch.setattr(HighsSimplex, "_run", lambda *_: Status.kSolveError)
    result = solve(without=("dense-simplex",))
    assert result.status == "numerical_trouble"
    assert any(note.startswith("Starting again") for note in result.notes)
