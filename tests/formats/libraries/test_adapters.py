"""The adapters, and the files that each library writes, on the real libraries."""

import pickle
from math import inf

import highspy
import numpy as np
import pulp
import pyomo.environ as pyo
import pyscipopt
import pytest
from pyomo.dae import ContinuousSet, DerivativeVar
from pyomo.gdp import Disjunction
from scipy import optimize, sparse

from mipblocks.common.errors import InputError
from mipblocks.formats import as_model, as_start, from_scipy, read
from mipblocks.logic import linearize
from mipblocks.model.values import solution_values

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning")

# Each builds: max 3 x + 4 y + 1 over x + y <= 4.5 and x - y >= -1, with y integer.
OPTIMUM = 16.5


def scip_model():
    scip = pyscipopt.Model()
    scip.hideOutput()
    x, y = scip.addVar("x", ub=10), scip.addVar("y", "I", ub=10)
    scip.addCons(x + y <= 4.5)
    scip.addCons(x - y >= -1)
    scip.setObjective(3 * x + 4 * y + 1, "maximize")
    return scip, x, y


def highs_model():
    highs = highspy.Highs()
    highs.silent()
    x, y = highs.addVariable(ub=10, name="x"), highs.addIntegral(ub=10)
    highs.addConstr(x + y <= 4.5)
    highs.addConstr(x - y >= -1)
    highs.setObjective(3 * x + 4 * y + 1, highspy.ObjSense.kMaximize)
    return highs, x, y


def pulp_model():
    problem = pulp.LpProblem("p", pulp.LpMaximize)
    variable = getattr(problem, "add_variable", pulp.LpVariable)
    x, y = variable("x", 0, 10), variable("y", 0, 10, "Integer")
    problem += 3 * x + 4 * y + 1
    problem += x + y <= 4.5
    problem += x + 1 >= y
    return problem, x, y


def pyomo_model():
    m = pyo.ConcreteModel()
    m.x, m.y = pyo.Var(bounds=(0, 10)), pyo.Var([(1, 2)], domain=pyo.NonNegativeIntegers)
    m.one = pyo.Var(initialize=1)
    m.one.fix()
    m.part = pyo.Block()
    m.part.total = pyo.Constraint(expr=(0, m.x + m.y[1, 2] + m.one, 5.5))
    m.gap, m.unused = pyo.Constraint(expr=m.x + 1 >= m.y[1, 2]), pyo.Constraint(expr=m.x <= 0)
    m.unused.deactivate()
    m.goal = pyo.Objective(expr=3 * m.x + 4 * m.y[1, 2] + m.one, sense=pyo.maximize)
    return m, m.x, m.y[1, 2]


@pytest.mark.parametrize("make", [scip_model, highs_model, pulp_model, pyomo_model])
def test_a_model_converts_and_answers_to_its_own_variables(make, optimum):
    source, x, y = make()
    model = as_model(source)
    values = solution_values(model, np.arange(model.n_columns) + 7)
    assert optimum(pickle.loads(pickle.dumps(model))) == OPTIMUM
    assert (values[x], values["x"], values[y]) == (7, 7, 8)
    _other, foreign, _ = make()
    assert foreign not in values
    with pytest.raises(InputError, match=r"not a|must be a"):
        as_model(x)


def test_a_start_can_be_keyed_by_variable_objects():
    problem, _, y = pulp_model()
    assert as_start({y: 2}, as_model(problem)).x.tolist() == [0, 2]


@pytest.mark.parametrize("extension", ["lp", "mps"])
@pytest.mark.parametrize(
    ("make", "write"),
    [
        (scip_model, lambda scip, path: scip.writeProblem(path, verbose=False)),
        (highs_model, lambda highs, path: highs.writeModel(path)),
        (pulp_model, lambda p, path: (p.writeLP if path.endswith("lp") else p.writeMPS)(path)),
        (pyomo_model, lambda m, path: m.write(path, io_options={"symbolic_solver_labels": True})),
    ],
)
def test_the_files_that_each_library_writes(make, write, extension, tmp_path, optimum):
    write(make()[0], path := str(tmp_path / f"model.{extension}"))
    assert optimum(read(path)) == OPTIMUM - (make is pulp_model)  # PuLP leaves the constant out


def test_scip_variables_of_one_name_stay_apart_even_after_solving(optimum):
    scip, x, _ = scip_model()
    twin = scip.addVar("x", obj=1)
    scip.addCons(x + twin <= 3)
    scip.optimize()
    model = as_model(scip)
    assert optimum(model) == pytest.approx(scip.getObjVal())
    assert solution_values(model, np.arange(3))[twin] == 2


@pytest.mark.parametrize("kind", ["sos1", "sos2", "indicator", "negated indicator", "semi"])
def test_scip_logic_is_kept_in_models_and_files(kind, tmp_path, saved, optimum):
    scip, x, y = scip_model()
    if kind == "sos1":
        scip.addConsSOS1([x, y], [1, 2], name="s")
    elif kind == "sos2":
        scip.addConsSOS2([x, y, scip.addVar("between", ub=1)], [1, 3, 2], name="s")
    elif kind == "semi":
        scip.writeProblem(str(path := tmp_path / "semi.lp"), verbose=False)
        text = path.read_text().replace("0 <= x", "3 <= x").replace("End", "Semis\n x\nEnd")
        scip.readProblem(str(saved(text, "semi.lp")))
    else:
        active = kind == "indicator"
        switch = scip.addVar("b", "B", obj=5 if active else -5)
        scip.addConsIndicator(x - y >= 2, switch, activeone=active)
    model = as_model(scip)
    assert model.logic
    found = [optimum(model), optimum(linearize(model))]
    for name in ("m.lp", "m.mps") if kind != "semi" else ():
        scip.writeProblem(str(tmp_path / name), verbose=False)
        found.append(optimum(read(tmp_path / name)))
    scip.optimize()
    assert found == pytest.approx([scip.getObjVal()] * len(found))
    assert found[0] != OPTIMUM


def test_negated_variables_in_scip_rows(saved, optimum):
    scip = pyscipopt.Model()
    scip.hideOutput()
    scip.readProblem(str(saved("min: +1 x1 +2 x2;\n+1 ~x1 +1 x2 >= 2;\n", "m.opb")))
    assert optimum(as_model(scip)) == 2


def test_sets_of_pulp_and_pyomo_are_kept_in_models_and_files(tmp_path, optimum):
    problem, x, y = pulp_model()
    if hasattr(problem, "add_sos_group"):
        problem.add_sos_group(pulp._rustcore.SosKind.Sos1, "s", {x: 1, y: 2})
    else:
        problem.sos1["s"] = {x: 1, y: 2}
    problem.writeLP(str(tmp_path / "pulp.lp"))
    assert (optimum(as_model(problem)), optimum(read(tmp_path / "pulp.lp"))) == (14.5, 13.5)
    m = pyo.ConcreteModel()
    m.x = pyo.Var([0, 1, 2], bounds=(0, 1))
    m.s = pyo.SOSConstraint(var=m.x, sos=2, weights={0: 1, 1: 3, 2: 2})
    m.row = pyo.Constraint(expr=m.x[0] + m.x[1] <= 2)
    m.goal = pyo.Objective(expr=-4 * m.x[0] - 2 * m.x[1] - m.x[2])
    assert optimum(as_model(m)) == -5
    for name in ("m.lp", "m.mps"):
        m.write(str(tmp_path / name))
        assert optimum(read(tmp_path / name)) == -5


def test_highs_semi_continuous_columns_are_kept(optimum):
    highs, x, _ = highs_model()
    highs.changeColBounds(x.index, 3, 10)
    highs.changeColIntegrality(x.index, highspy.HighsVarType.kSemiContinuous)
    for source in (highs, highs.getLp(), highs.getModel()):
        assert (optimum(as_model(source)), as_model(source).lower[0]) == (15.5, 0)


def test_scips_implied_integers_and_its_own_infinity_are_kept():
    scip, x, _ = scip_model()
    scip.setParam("numerics/infinity", 1e10)
    scip.addCons(scip.addVar("implied", "M") - x <= 2.5)
    model = as_model(scip)
    assert (model.integer[2], model.upper[2], model.row_lower[2]) == (True, inf, -inf)


def test_a_bare_variable_can_be_pulps_objective():
    problem, _, y = pulp_model()
    problem.objective = y
    assert as_model(problem).cost.tolist() == [0, 1]


@pytest.mark.parametrize(
    ("make", "cut_off"),
    [
        (scip_model, lambda scip: scip.setObjlimit(99)),
        (highs_model, lambda highs: highs.setOptionValue("objective_bound", 99.0)),
    ],
)
def test_a_cutoff_is_reported(make, cut_off, recwarn):
    as_model(source := make()[0])
    assert not recwarn
    cut_off(source)
    with pytest.warns(UserWarning, match="of 99 is ignored"):
        as_model(source)


def with_subproblem(scip, *_):
    scip.setParam("constraints/benders/active", True)  # as initBendersDefault does


def reoptimised(scip, x, _):
    scip.enableReoptimization()
    scip.optimize()
    scip.freeReoptSolve()
    scip.addCons(x <= 1)


def with_derivative(m, *_):
    m.time = ContinuousSet(bounds=(0, 1))
    m.level = pyo.Var(m.time)
    m.rate = DerivativeVar(m.level)


def with_sets_as_suffix(m, x, y):
    m.sosno = pyo.Suffix(direction=pyo.Suffix.EXPORT)
    m.sosno[x] = m.sosno[y] = 1


def with_unknown_bound(m, x, _):
    m.most = pyo.Param(mutable=True)
    x.setub(m.most)


def second_goal():
    goal = highspy.HighsLinearObjective()
    goal.coefficients = [1, 1]
    return goal


@pytest.mark.parametrize(
    ("make", "change", "message"),
    [
        (scip_model, lambda m, x, y: m.addCons(x * y <= 1, name="q"), "'q' is of type quadratic"),
        (scip_model, lambda m, x, y: m.addConsCardinality([x, y], 1), "cardinality"),
        (scip_model, lambda m, x, y: m.includePricer(pyscipopt.Pricer(), "mine", ""), "mine"),
        (
            scip_model,
            lambda m, x, y: m.includeConshdlr(pyscipopt.Conshdlr(), "lazy", "", needscons=False),
            "plugin lazy",
        ),
        (scip_model, with_subproblem, "Benders master"),
        (scip_model, reoptimised, "reoptimised"),
        (highs_model, lambda m, x, y: m.cbMipDefineLazyConstraints.subscribe(print), "lazy"),
        (highs_model, lambda m, x, y: m.passHessian(2, 1, 1, [0, 1, 1], [0], [-1]), "quadratic"),
        (highs_model, lambda m, x, y: m.addLinearObjective(second_goal()), "list of objectives"),
        (
            pyomo_model,
            lambda m, x, y: setattr(m, "rule", pyo.LogicalConstraint(expr=pyo.lor(x <= 1, y <= 1))),
            "rule is a LogicalConstraint",
        ),
        (pyomo_model, lambda m, x, y: m.gap.set_value(x * y <= 1), "gap is quadratic"),
        (pyomo_model, lambda m, x, y: m.goal.set_value(pyo.exp(x)), "goal is nonlinear"),
        (pyomo_model, lambda m, x, y: setattr(m, "more", pyo.Objective(expr=x)), "2 active"),
        (pyomo_model, lambda m, x, y: setattr(x, "domain", pyo.RangeSet(0, 8, 2)), "domain of x"),
        (
            pyomo_model,
            lambda m, x, y: setattr(m, "d", Disjunction(expr=[[x <= 0], [y <= 0]])),
            "Disjunct",
        ),
        (pyomo_model, lambda m, x, y: m.one.fix(None), "no value"),
        (pyomo_model, with_derivative, "rate is a DerivativeVar"),
        (pyomo_model, with_sets_as_suffix, "suffix sosno"),
        (pyomo_model, with_unknown_bound, "x cannot be evaluated"),
        (pyomo_model, lambda m, x, y: m.gap.set_value((x, y, 9)), "gap .* variable lower bound"),
    ],
)
def test_what_is_no_milp_is_refused_by_name(make, change, message):
    source, x, y = make()
    change(source, x, y)
    with pytest.raises(InputError, match=message):
        as_model(source)


ROW = optimize.LinearConstraint([[1, 1]], 1, 4.5)


@pytest.mark.parametrize(
    "arguments",
    [
        {"bounds": (-1, [2, 3])},
        {"constraints": ROW, "integrality": 1},
        {"constraints": (sparse.csr_array([[1, 1], [0, 2]]), -inf, [4, 3]), "integrality": [0, 1]},
        {"constraints": [ROW, ([0, 1], 0, 2.5), ROW], "bounds": optimize.Bounds(0, 4)},
        {"constraints": [ROW], "bounds": ([2.5, 2.5], 3.5), "integrality": [2, 3]},
    ],
)
def test_the_arguments_of_scipy_mean_what_they_mean_there(arguments, optimum):
    expected = optimize.milp([-1, -1.1], **arguments).fun
    assert optimum(from_scipy([-1, -1.1], **arguments)) == pytest.approx(expected)


@pytest.mark.parametrize(
    "arguments",
    [
        {"c": [[1, 2]]},
        {"c": [1, np.nan]},
        {"integrality": 4},
        {"integrality": [1, 1, 1]},
        {"bounds": 3},
        {"bounds": (0, [1, 2, 3])},
        {"constraints": ([[1, 1, 1]], 0, 1)},
        {"constraints": "rows"},
    ],
)
def test_unusable_scipy_arguments_are_refused(arguments):
    with pytest.raises(InputError):
        from_scipy(**{"c": [1, 2], **arguments})
