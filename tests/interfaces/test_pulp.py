from importlib import import_module
from typing import ClassVar

import pulp
import pytest

from mipblocks.interfaces.options import as_keywords
from mipblocks.interfaces.pulp import MIPBLOCKS

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning")
IS_PULP_4 = hasattr(pulp, "LpSolveStats")
PULPS_TESTS = import_module(f"pulp.tests.{'solver_common' if IS_PULP_4 else 'test_pulp'}")


class TestAsPulpTestsItsSolvers(PULPS_TESTS.BaseSolverTest.PuLPTest):
    solveInst = MIPBLOCKS
    if IS_PULP_4:
        pulp_test_overrides: ClassVar = {"test_repeated_name": PULPS_TESTS.ALLOW_REPEATED_VAR_NAMES}

    @pytest.fixture(autouse=True)
    def in_a_folder_of_its_own(self, tmp_path, monkeypatch):
        monkeypatch.chdir(tmp_path)


def status_of(answer):
    return answer.status.name if IS_PULP_4 else pulp.LpStatus[answer]


def knapsack():
    problem = pulp.LpProblem("knapsack", pulp.LpMaximize)
    x, y = (problem.add_variable(name, 0, 9, "Integer") for name in "xy")
    problem += 3 * x + 4 * y + 1
    problem += 2 * x + 3 * y <= 7.5, "room"
    return problem, x, y


def test_a_routing_model_is_solved_by_labelling(town):
    problem = pulp.LpProblem("routing")
    drive = {a: problem.add_variable(f"drive_{a[0]}_{a[1]}", cat="Binary") for a in town.arcs}
    load = {i: problem.add_variable(f"load_{i}", town.demand[i], 30) for i in range(1, town.n)}
    problem += pulp.lpSum(town.distance[a] * drive[a] for a in town.arcs)
    for k in load:
        problem += pulp.lpSum(drive[a] for a in town.arcs if a[0] == k) == 1
        problem += pulp.lpSum(drive[a] for a in town.arcs if a[1] == k) == 1
    for i, j in (a for a in town.arcs if all(a)):
        problem += load[j] >= load[i] + town.demand[j] - 100 * (1 - drive[i, j])
    assert status_of(problem.solve(MIPBLOCKS(msg=False))) == "Optimal"
    assert pulp.value(problem.objective) == town.best
    assert problem.solverModel.oracles == {"labelling": 1}


def test_values_slacks_and_the_log(capsys, tmp_path):
    problem, x, y = knapsack()
    problem.solve(MIPBLOCKS(logPath=tmp_path / "log"))
    assert (x.varValue, y.varValue, problem.get_constraint_by_name("room").slack) == (2, 1, 0.5)
    assert "Objective   11" in (out := capsys.readouterr().out)
    assert (tmp_path / "log").read_text() == out
    problem.solve(MIPBLOCKS(mip=False, msg=False))
    assert (x.varValue, capsys.readouterr()) == (3.75, ("", ""))


@pytest.mark.parametrize(("start", "kept"), [((1, 1), (1, 1)), ((9, 9), (None, None))])
def test_a_warm_start_is_the_answer_at_a_limit_unless_it_is_infeasible(start, kept):
    problem, x, y = knapsack()
    x.setInitialValue(start[0]), y.setInitialValue(start[1])
    answer = problem.solve(MIPBLOCKS(msg=False, warmStart=True, timeLimit=0))
    assert (x.varValue, y.varValue) == kept
    if IS_PULP_4:
        assert (answer.status.name, answer.has_solution) == ("TimeLimit", start == kept)
    elif start == kept:
        assert (answer, problem.sol_status) == (1, pulp.LpSolutionIntegerFeasible)
    else:
        assert (answer, problem.sol_status) == (0, pulp.LpSolutionNoSolutionFound)


def test_a_partial_warm_start_is_completed():
    problem, x, _ = knapsack()
    x.setInitialValue(0)
    problem.solve(MIPBLOCKS(msg=False, warmStart=True))
    first = problem.solverModel.incumbents[0]
    assert (first.source, first.objective) == ("start", 9)


def test_options_reach_the_solve_or_are_named():
    problem, *_ = knapsack()
    problem.solve(pulp.getSolver("MIPBLOCKS", msg=False, method="branch-and-price").copy())
    assert problem.solverModel.method == "branch-and-price"
    with pytest.raises(pulp.PulpSolverError, match="gap must be at least 0"):
        problem.solve(MIPBLOCKS(gapRel=-1))
    with pytest.raises(pulp.PulpSolverError, match="unknown option 'speed'"):
        problem.solve(MIPBLOCKS(speed=2))
    with pytest.warns(UserWarning, match="ignores gapAbs"):
        problem.solve(MIPBLOCKS(msg=False, gapAbs=1))


def test_the_usual_keywords_are_taken_also_as_text(keywords):
    problem, *_ = knapsack()
    limits = {"timeLimit": "60", "gapRel": "0", "gapAbs": "0", "maxNodes": "1e3", "threads": "1"}
    others = {"presolve": False, "cuts": False, "timeMode": "elapsed", "keepFiles": True}
    assert status_of(problem.solve(MIPBLOCKS(msg=False, **limits, **others))) == "Optimal"
    numbers = {"time_limit": 60, "gap": 0, "node_limit": 1000, "threads": 1}
    assert keywords == [{**numbers, "without": ("presolve",), "cuts": "off"}]
    with pytest.raises(pulp.PulpSolverError, match="timeLimit must be a number, not 'an hour'"):
        problem.solve(MIPBLOCKS(timeLimit="an hour"))


def test_the_memory_limit_is_a_limit(memory_runs_out):
    problem, x, _ = knapsack()
    answer = problem.solve(MIPBLOCKS(msg=False))
    assert x.varValue == (2 if memory_runs_out else None)
    if IS_PULP_4:
        assert (answer.status.name, answer.has_solution) == ("MemoryLimit", memory_runs_out)
    elif memory_runs_out:
        assert (answer, problem.sol_status) == (1, pulp.LpSolutionIntegerFeasible)
    else:
        assert (answer, problem.sol_status) == (0, pulp.LpSolutionNoSolutionFound)


def test_memory_is_in_megabytes_and_zero_threads_are_passed_on():
    options = MIPBLOCKS(maxMemory="1.5", threads=0)._options()
    assert as_keywords(options) == {"max_memory": 1536 * 1024, "threads": 0}
