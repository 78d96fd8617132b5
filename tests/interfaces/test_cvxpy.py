import cvxpy as cp
import numpy as np
import pytest
from cvxpy.tests.solver_test_helpers import StandardTestLPs

from mipblocks.interfaces.cvxpy import MIPBLOCKS


def knapsack():
    x = cp.Variable((2, 1), "x", integer=True, bounds=[0, 9])
    return cp.Problem(cp.Maximize(3 * x[0, 0] + 4 * x[1, 0] + 1), [[[2], [3]] @ x <= 7.5]), x


def test_a_routing_model_is_solved_by_labelling(town):
    drive, load = cp.Variable((town.n, town.n), boolean=True), cp.Variable(town.n)
    rows = [cp.sum(drive, axis=0)[1:] == 1, cp.sum(drive, axis=1)[1:] == 1, cp.diag(drive) == 0]
    rows += [load >= town.demand, load <= 30]
    rows += [load[None, 1:] >= load[1:, None] + town.demand[None, 1:] - 100 * (1 - drive[1:, 1:])]
    problem = cp.Problem(cp.Minimize(cp.sum(cp.multiply(town.distance, drive))), rows)
    assert problem.solve(solver=MIPBLOCKS()) == town.best
    assert problem.solver_stats.extra_stats.oracles == {"labelling": 1}


@pytest.mark.parametrize("number", range(7))
def test_cvxpys_own_mixed_integer_tests(number):
    getattr(StandardTestLPs, f"test_mi_lp_{number}")(MIPBLOCKS())


def test_values_names_and_the_log(capsys):
    problem, x = knapsack()
    options = {"method": "branch-and-price"}
    assert problem.solve(solver=MIPBLOCKS(), verbose=True, mipblocks_options=options) == 11
    assert x.value.tolist() == [[2], [1]]
    assert problem.solver_stats.extra_stats["x[1,0]"] == 1
    assert "branch-and-price" in capsys.readouterr().out


@pytest.mark.filterwarnings("ignore:Solution may be inaccurate")
def test_a_warm_start_is_the_answer_at_a_limit():
    problem, x = knapsack()
    x.value = np.ones((2, 1))
    assert (problem.solve(solver=MIPBLOCKS(), time_limit=0), problem.status) == (8, cp.USER_LIMIT)
    with pytest.raises(cp.SolverError):
        problem.solve(solver=MIPBLOCKS(), time_limit=0, warm_start=False)


def test_what_is_not_linear_or_not_known_is_refused():
    problem, x = knapsack()
    with pytest.raises(cp.SolverError, match="unknown option 'speed'"):
        problem.solve(solver=MIPBLOCKS(), speed=2)
    with pytest.raises(cp.SolverError):
        cp.Problem(cp.Minimize(cp.norm(x))).solve(solver=MIPBLOCKS())


def test_options_may_be_text_and_hold_for_one_solve(keywords):
    problem, _ = knapsack()
    ours = {"seed": "3"}
    assert problem.solve(solver=MIPBLOCKS(), time_limit="60", mipblocks_options=ours) == 11
    assert problem.solve(solver=MIPBLOCKS(), warm_start=False) == 11
    assert (keywords, ours) == ([{"time_limit": 60, "seed": 3}, {}], {"seed": "3"})


@pytest.mark.filterwarnings("ignore:Solution may be inaccurate")
def test_the_memory_limit_is_a_limit(memory_runs_out):
    problem, _ = knapsack()
    if memory_runs_out:
        assert (problem.solve(solver=MIPBLOCKS()), problem.status) == (11, cp.USER_LIMIT)
    else:
        with pytest.raises(cp.SolverError):
            problem.solve(solver=MIPBLOCKS())
