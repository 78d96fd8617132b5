import numpy as np
import pytest
from scipy import optimize, sparse

from mipblocks.common.stopping import Stopped
from mipblocks.solve.lp.highs_simplex import HighsSimplex, Status
from mipblocks.solve.lp.program import Entries, LinearProgram, LpSolution, LpStatus
from mipblocks.solve.lp.solver import Simplex
from mipblocks.solve.run.clock import Clock, NumericalTrouble

RANGES = np.array([(0, np.inf), (0, 1), (-2, 3), (-np.inf, 0), (0, 0), (-np.inf, np.inf)])


def add_random_columns(random, program, n):
    """Few distinct numbers make the program degenerate."""
    shape = program.n_rows, n
    matrix = random.integers(-2, 4, shape) * (random.random(shape) < 0.4) * 1.0
    lower, upper = RANGES[random.choice(6, n, p=[0.3, 0.35, 0.2, 0.05, 0.05, 0.05])].T
    cost = random.integers(-3, 9, n) * 1.0
    program.add_columns(cost, lower, upper, Entries.of(sparse.csr_array(matrix)))


def random_program(random):
    m = random.integers(1, 25)
    lower, upper = RANGES[random.integers(5, size=m)].T + random.choice([0, 0, 0, 1], m)
    program = LinearProgram(lower, upper)
    add_random_columns(random, program, random.integers(m, 3 * m))
    return program


def check(program, outcome):
    start, rows, values = program.entries
    matrix = sparse.csc_array((values, rows, start), shape=(program.n_rows, len(program.cost)))
    arrays = {
        "constraints": (matrix, 0, 0),
        "bounds": (program.lower, program.upper),
        "options": {"presolve": False},
    }
    expected = optimize.milp(program.cost, **arrays)
    if not expected.success:
        feasible = optimize.milp(0 * program.cost, **arrays).success
        assert outcome is (LpStatus.UNBOUNDED if feasible else LpStatus.INFEASIBLE)
        return
    x, reduced = outcome.x, outcome.reduced
    assert outcome.objective == pytest.approx(expected.fun, abs=1e-6)
    assert np.abs(matrix @ x).max() < 1e-6
    assert np.all((program.lower - 1e-6 <= x) & (x <= program.upper + 1e-6))
    assert reduced == pytest.approx(program.cost - matrix.T @ outcome.duals, abs=1e-6)
    assert np.all((reduced < 1e-6) | (x < program.lower + 1e-6))
    assert np.all((reduced > -1e-6) | (x > program.upper - 1e-6))


@pytest.mark.parametrize("dense", [True, False])
def test_changing_programs_are_solved_as_a_fresh_solver_would(spy, dense):
    handed_over, optima = spy(HighsSimplex, "solve"), 0
    for seed in range(40):
        random = np.random.default_rng(seed)
        program, simplex = random_program(random), Simplex(Clock(), allow_dense=dense)
        for change in range(5):
            outcome = simplex.solve(program, primal=change % 2 == 1)
            check(program, outcome)
            optima += isinstance(outcome, LpSolution)
            own = np.arange(len(program.cost)) >= program.n_rows
            some = own & (random.random(len(own)) < 0.2)
            if change == 0:
                add_random_columns(random, program, 5)
            elif change == 1:
                program.lower[some] = program.upper[some] = 0
            elif change == 2 and isinstance(outcome, LpSolution):
                simplex.keep_columns(program, ~some | (program.status == 0))
            else:
                program.cost[some] += 2
    optima_of_highs = sum(isinstance(outcome, LpSolution) for outcome in handed_over)
    assert optima > 80
    assert optima_of_highs == (0 if dense else optima)


@pytest.mark.parametrize("dense", [True, False])
def test_any_statuses_will_do_as_a_start(dense):
    for seed in range(30):
        random = np.random.default_rng(seed)
        program = random_program(random)
        program.status = random.integers(3, size=len(program.cost))
        check(program, Simplex(Clock(), allow_dense=dense).solve(program, primal=False))


def one_row():
    program = LinearProgram(np.array([1.0]), np.array([2.0]))
    program.add_columns(*np.array([[3.0], [0], [5]]), Entries.units(np.array([0]), np.ones(1)))
    return program


@pytest.mark.parametrize("stumble", [Status.kSolveError, Status.kInfeasible, Status.kUnbounded])
def test_highs_is_asked_again_before_a_failure_or_a_verdict_counts(monkeypatch, stumble):
    run, stumbles = HighsSimplex._run, [stumble]
    monkeypatch.setattr(HighsSimplex, "_run", lambda *a: stumbles.pop() if stumbles else run(*a))
    assert HighsSimplex(Clock()).solve(one_row(), primal=True).objective == 3


def test_a_lasting_failure_is_no_verdict(monkeypatch):
    monkeypatch.setattr(HighsSimplex, "_run", lambda *_: Status.kSolveError)
    with pytest.raises(NumericalTrouble):
        HighsSimplex(Clock()).solve(one_row(), primal=True)


def test_no_program_is_solved_after_the_time_limit():
    with pytest.raises(Stopped):
        Simplex(Clock(0)).solve(one_row(), primal=True)
