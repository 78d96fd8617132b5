import pyomo.environ as pyo
import pytest
from pyomo.contrib.solver.common import util
from pyomo.contrib.solver.common.factory import SolverFactory

import mipblocks.interfaces.pyomo


def knapsack():
    m = pyo.ConcreteModel()
    m.x, m.unused = pyo.Var([0, 1], domain=pyo.NonNegativeIntegers), pyo.Var()
    m.goal = pyo.Objective(expr=3 * m.x[0] + 4 * m.x[1] + 1, sense=pyo.maximize)
    m.room = pyo.Constraint(expr=2 * m.x[0] + 3 * m.x[1] <= 7.5)
    return m


def test_a_routing_model_is_solved_by_labelling(town):
    m, customers = pyo.ConcreteModel(), range(1, town.n)
    m.drive = pyo.Var(town.arcs, domain=pyo.Binary)
    m.load_ = pyo.Var(customers, bounds=lambda _, i: (town.demand[i], 30))
    m.length = pyo.Objective(expr=sum(town.distance[a] * m.drive[a] for a in town.arcs))
    m.leave = pyo.Constraint(customers, rule=lambda m, k: sum(m.drive[k, :]) == 1)
    m.enter = pyo.Constraint(customers, rule=lambda m, k: sum(m.drive[:, k]) == 1)
    m.order = pyo.Constraint(
        [a for a in town.arcs if all(a)],
        rule=lambda m, i, j: m.load_[j] >= m.load_[i] + town.demand[j] - 100 * (1 - m.drive[i, j]),
    )
    results = SolverFactory("mipblocks").solve(m)
    assert results.incumbent_objective == pyo.value(m.length) == town.best
    assert results.extra_info.result.oracles == {"labelling": 1}


def test_the_classic_interface(capsys):
    m, solver = knapsack(), pyo.SolverFactory("mipblocks")
    m.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT)
    results = solver.solve(m, tee=True, options={"method": "branch-and-price"})
    pyo.assert_optimal_termination(results)
    assert (m.x[0].value, m.x[1].value, m.unused.value) == (2, 1, None)
    assert results.problem.lower_bound == results.problem.upper_bound == 11
    assert "branch-and-price" in capsys.readouterr().out
    m.more = pyo.Constraint(expr=m.x[1] >= 3)
    assert solver.solve(m).solver.termination_condition == pyo.TerminationCondition.infeasible


def test_a_warm_start_is_the_answer_at_a_limit():
    m = knapsack()
    m.x.set_values({0: 1, 1: 1})
    results = pyo.SolverFactory("mipblocks").solve(m, warmstart=True, timelimit=0)
    assert results.solver.termination_condition == pyo.TerminationCondition.maxTimeLimit
    assert results.problem.lower_bound == 8


def test_the_new_interface_raises_what_its_other_solvers_raise():
    m, solver = knapsack(), SolverFactory("mipblocks")
    with pytest.raises(util.NoOptimalSolutionError):
        solver.solve(m, time_limit=0)
    with pytest.raises(util.NoFeasibleSolutionError):
        solver.solve(m, time_limit=0, raise_exception_on_nonoptimal_result=False)
    m.room.set_value(m.x[0] * m.x[1] <= 1)
    with pytest.raises(util.IncompatibleModelError, match="room is quadratic"):
        solver.solve(m)


def test_without_the_import_pyomo_runs_the_command_which_says_what_is_missing(command):
    assert "import mipblocks.interfaces.pyomo" in command("model.nl", "-AMPL").refusal


def test_a_classic_solves_arguments_add_to_the_solvers_and_then_end(keywords):
    m, solver = knapsack(), pyo.SolverFactory("mipblocks", options={"seed": 3})
    solver.options["gap"] = 0.25
    solver.set_options("node_limit=50")
    solver.solve(m, options={"gap": "0.5"}, options_string="cuts=off", timelimit="60")
    with pytest.raises(ValueError, match="unknown option 'speed'"):
        solver.solve(m, options={"speed": 2}, timelimit=0, warmstart=True)
    solver.solve(m)
    lasting = {"seed": 3, "gap": 0.25, "node_limit": 50}
    assert keywords == [lasting | {"gap": 0.5, "cuts": "off", "time_limit": 60}, lasting]
    assert set(solver.options) == set(lasting)


def test_a_new_solves_arguments_end_with_it(keywords):
    m, solver = knapsack(), SolverFactory("mipblocks")
    solver.config.solver_options["seed"] = 3
    solver.solve(m, rel_gap=0.5, time_limit=60, solver_options={"node_limit": "50"})
    solver.solve(m)
    assert keywords == [{"seed": 3, "gap": 0.5, "time_limit": 60, "node_limit": 50}, {"seed": 3}]


def test_a_logfile_gets_the_log_of_its_solve(tmp_path, capsys):
    m, solver = knapsack(), pyo.SolverFactory("mipblocks")
    solver.solve(m, logfile=tmp_path / "log", tee=True)
    solver.solve(m)
    assert "Objective   11" in (tmp_path / "log").read_text() == capsys.readouterr().out


def test_keywords_about_files_and_duals_do_no_harm():
    m, solver = knapsack(), pyo.SolverFactory("mipblocks", solver_io="lp")
    files = {"keepfiles": True, "symbolic_solver_labels": True, "file_determinism": 1}
    results = solver.solve(m, suffixes=["dual"], **files)
    assert (pyo.value(m.goal), results.problem.number_of_variables) == (11, 2)
    assert results.solver.time == results.timing_info["wall_time"]


@pytest.mark.parametrize("has_objective", [True, False])
def test_a_solution_is_loaded_later_whatever_suffixes_ask_for(has_objective):
    m = knapsack()
    m.dual, m.rc = (pyo.Suffix(direction=pyo.Suffix.IMPORT) for _ in range(2))
    if not has_objective:
        m.goal.deactivate()
        m.room.set_value(m.room.body == 2)
    results = pyo.SolverFactory("mipblocks").solve(m, load_solutions=False)
    assert m.x[0].value is None
    m.solutions.load_from(results)
    assert (m.x[0].value, len(m.dual), len(m.rc)) == (2 if has_objective else 1, 1, 2)


@pytest.mark.parametrize("load", [True, False])
def test_the_memory_limit_is_a_limit(memory_runs_out, load):
    m = knapsack()
    results = pyo.SolverFactory("mipblocks").solve(m, load_solutions=load)
    assert results.solver.termination_condition == pyo.TerminationCondition.resourceInterrupt
    assert results.solver.termination_message == "memory limit"
    if memory_runs_out and not load:
        m.solutions.load_from(results)
    assert m.x[0].value == (2 if memory_runs_out else None)


def test_a_faulty_variable_matters_only_once_it_is_used():
    m = knapsack()
    m.crossed, m.between = pyo.Var(bounds=(5, 3)), pyo.Var(bounds=(0.2, 0.8), domain=pyo.Integers)
    m.unset, m.blank = pyo.Param(mutable=True), pyo.Var()
    m.open, m.odd = pyo.Var(bounds=(0, m.unset)), pyo.Var(domain=pyo.Set(initialize=[1, 3, 7]))
    m.blank.fix()
    m.rules = pyo.LogicalConstraintList()
    assert SolverFactory("mipblocks").solve(m).incumbent_objective == 11
    assert mipblocks.read(m).column_names == ("x[0]", "x[1]", "unused")
    m.use = pyo.Constraint(expr=m.crossed <= 9)
    assert mipblocks.optimize(m).status == "infeasible"
    for row in (m.blank <= 9, m.blank * m.x[0] <= 9, m.blank + m.x[0] <= 9, m.x[0] <= m.blank):
        m.use.set_value(row)
        with pytest.raises(mipblocks.InputError, match="blank is fixed but has no value"):
            mipblocks.read(m)
    m.use.set_value(m.odd <= 9)
    with pytest.raises(mipblocks.InputError, match="domain of odd"):
        mipblocks.read(m)
