"""gurobipy, python-mip, OR-Tools and linopy, on the real libraries."""

import subprocess
import sys
from math import inf
from pathlib import Path

import gurobipy as gp
import linopy
import numpy as np
import pandas as pd
import pytest
from ortools.linear_solver import linear_solver_pb2, pywraplp
from ortools.math_opt.python import mathopt
from ortools.sat.python import cp_model

import mipblocks as mb

# Each builds: max 3 x + 4 y over x + y <= 4.5 and x - y >= -1, with y integer, and 1 if it can.


def gurobi_model():
    m = gp.Model(env=gp.Env(params={"OutputFlag": 0}))
    x, y = m.addVar(ub=10, name="x"), m.addVar(ub=10, vtype="I")
    m.addConstr(x + y <= 4.5)
    m.addConstr(x + 1 >= y)
    m.setObjective(3 * x + 4 * y + 1, gp.GRB.MAXIMIZE)
    return m, x, y


def pywraplp_model():
    m = pywraplp.Solver.CreateSolver("SCIP")
    x, y = m.NumVar(0, 10, "x"), m.IntVar(0, 10, "")
    m.Add(x + y <= 4.5)
    m.Add(x + 1 >= y)
    m.Maximize(3 * x + 4 * y + 1)
    return m, x, y


def mathopt_model():
    m = mathopt.Model()
    m.delete_variable(m.add_variable())
    m.delete_linear_constraint(m.add_linear_constraint())
    x, y = m.add_variable(lb=0, ub=10, name="x"), m.add_integer_variable(lb=0, ub=10)
    m.add_linear_constraint(x + y <= 4.5)
    m.add_linear_constraint(x + 1 >= y)
    m.maximize(3 * x + 4 * y + 1)
    return m, x, y


def linopy_model():
    m = linopy.Model()
    x, y = m.add_variables(0, 10, name="x"), m.add_variables(0, 10, integer=True)
    m.add_constraints(x + y <= 4.5)
    m.add_constraints(x - y >= -1)
    m.add_objective(3 * x + 4 * y + m.add_variables(1, 1), sense="max")
    return m, x, y


@pytest.mark.parametrize("make", [gurobi_model, pywraplp_model, mathopt_model, linopy_model])
def test_a_model_is_read_and_solved_and_answers_to_its_own_variables(make):
    source, x, y = make()
    assert mb.read(source).matrix.toarray()[0, :2].tolist() == [1, 1]
    assert mb.decompose(source, detectors="components") == []
    result = mb.optimize(source, start={"x": 1})
    assert (result.status, result.objective) == ("optimal", 16.5)
    assert (result[x], result["x"], result[y]) == (2.5, 2.5, 2)
    _other, foreign, _ = make()
    assert foreign not in result.values
    with pytest.raises(mb.InputError, match="is not a"):
        mb.read(x)


def test_gurobis_arrays_logic_and_semi_continuous_columns():
    m, x, y = gurobi_model()
    z, semi = m.addMVar((2, 2), vtype="B", ub=5, obj=[[1, 2], [3, -1]]), m.addVar(2, 3, -1, "S")
    m.addSOS(1, z[0].tolist())
    m.addConstr((z[1, 0].item() == 1) >> (x + y + 1 <= 5))
    m.addConstr(semi >= x - 1.9)
    m.addRange(x, 1, 9)
    result = mb.optimize(m)
    m.optimize()
    assert result.objective == pytest.approx(m.ObjVal)
    assert result[z].tolist() == z.X.round().tolist()
    assert {type(item).__name__ for item in result.model.logic} == {
        "Sos",
        "Indicator",
        "SemiContinuous",
    }


def test_the_indicators_of_or_tools():
    m, x, y = mathopt_model()
    off = m.add_binary_variable()
    m.add_indicator_constraint(indicator=off, activate_on_zero=True, implied_constraint=x + y <= 3)
    m.objective.set_linear_coefficient(off, -5)
    assert mb.optimize(m).objective == 12

    solver, proto = pywraplp_model()[0], linear_solver_pb2.MPModelProto()
    solver.ExportModelToProto(proto)
    proto.variable.add(lower_bound=0, upper_bound=1, is_integer=True, objective_coefficient=-5)
    row = {"var_index": [0, 1], "coefficient": [1, 1], "lower_bound": -inf, "upper_bound": 3}
    switch = {"var_index": 2, "var_value": 0, "constraint": row}
    proto.general_constraint.add(indicator_constraint=switch)
    assert not solver.LoadModelFromProto(proto)
    assert mb.optimize(solver).objective == 12


@pytest.mark.parametrize("frozen", [False, True])
def test_linopys_labels_masks_and_logic(frozen):
    m = linopy.Model(freeze_constraints=frozen)
    sites, days = pd.Index(["a", "b"], name="site"), pd.Index([0, 1, 2], name="day")
    exists = pd.DataFrame([[True, True, False], [True] * 3], sites, days)
    make = m.add_variables(0, 4, coords=[sites, days], name="make", mask=exists)
    is_open = m.add_variables(coords=[sites], name="open", binary=True)
    extra = m.add_variables(2, 3, name="extra", semi_continuous=True)
    m.add_sos_constraints(make, 2, "day")
    needs = pd.Series([True, True, False], days)
    m.add_constraints(make.sum("site") + extra <= 5, name="sales", mask=needs)
    m.add_indicator_constraints(is_open, 0, make.sum("day"), "<=", 1, name="closed")
    m.add_objective(make.sum() - 4 * is_open.sum() + 0.5 * extra, sense="max")
    result = mb.optimize(m)
    assert result.model.row_names == ("sales[0]", "sales[1]")
    assert result.model.column_names[1:3] == ("make[a,1]", "make[b,0]")
    m.solve("gurobi", io_api="lp", OutputFlag=0)
    assert result.objective == pytest.approx(m.objective.value)
    assert result[make].dims == ("site", "day")
    assert np.isnan(result[make].loc["a", 2])
    assert result[make.at["b", 1]] == result[make].loc["b", 1]
    assert result[is_open.loc["b"]] == result["open[b]"]


def test_a_row_without_terms_is_left_out_as_in_linopy():
    m = linopy.Model()
    x = m.add_variables(0, 5, coords=[pd.RangeIndex(3, name="i")], name="x", integer=True)
    m.add_constraints(x * np.array([1, 0, 1]) >= 1, name="least")
    m.add_objective(x.sum())
    with pytest.warns(UserWarning, match=r"least\[1\] has no terms"):
        assert mb.optimize(m).objective == 2


def test_an_indicator_without_terms_that_cannot_hold_forbids_its_switch():
    m = linopy.Model()
    x = m.add_variables(0, 5, coords=[pd.RangeIndex(2, name="i")], name="x")
    on = m.add_variables(coords=x.coords, name="on", binary=True)
    m.add_indicator_constraints(on, 1, x * np.array([1, 0]), ">=", 1)
    m.add_objective(on.sum(), sense="max")
    assert mb.optimize(m)[on].values.tolist() == [1, 0]


@pytest.mark.parametrize("name", ["m.lp", "m.mps"])
def test_gurobis_files_keep_a_fixed_binary(name, tmp_path):
    m, _, _ = gurobi_model()
    m.addVar(0, 0, 1, "B", "shut"), m.addVar(1, 1, -1, "B", "open")
    m.write(str(tmp_path / name))
    model = mb.read(tmp_path / name)
    places = [model.column_names.index(column) for column in ("shut", "open")]
    assert model.lower[places].tolist() == model.upper[places].tolist() == [0, 1]


@pytest.mark.skipif(not hasattr(gp.Model, "setNLObj"), reason="needs Gurobi 14")
@pytest.mark.parametrize("name", [None, "m.lp", "m.mps"])
@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda m, x, y: m.setObjective(gp.nlfunc.sqrt(y) + x), "a nonlinear objective"),
        (lambda m, x, y: m.addConstr(gp.nlfunc.sqrt(y) + x <= 4), "nonlinear constraint"),
    ],
)
def test_gurobis_nonlinear_parts_are_refused_in_models_and_files(change, message, name, tmp_path):
    source, x, y = gurobi_model()
    change(source, x, y)
    if name:
        source.write(str(tmp_path / name))
    with pytest.raises(mb.InputError, match=message):
        mb.read(tmp_path / name if name else source)


def test_gurobis_cutoff_is_reported():
    m, _, _ = gurobi_model()
    m.Params.Cutoff = 99
    with pytest.warns(UserWarning, match="Cutoff of 99 is ignored"):
        mb.read(m)


@pytest.mark.slow
def test_python_mip_in_a_process_without_or_tools():
    """Each brings a CBC of its own, and the two cannot be loaded together."""
    checks = Path(__file__).with_name("python_mip_checks.py")
    done = subprocess.run([sys.executable, "-m", "pytest", "-q", checks], capture_output=True)
    assert done.returncode == 0, done.stdout.decode()


@pytest.mark.parametrize(
    ("make", "change", "message"),
    [
        (gurobi_model, lambda m, x, y: m.setObjective(x * y), "quadratic objective"),
        (gurobi_model, lambda m, x, y: m.addConstr(x * y <= 1), "quadratic constraints"),
        (gurobi_model, lambda m, x, y: m.addConstr(x == gp.abs_(y), "a"), "'a' is of type ABS"),
        (gurobi_model, lambda m, x, y: m.addConstr(x == gp.nlfunc.exp(y)), "NL|nonlinear"),
        (gurobi_model, lambda m, x, y: m.setPWLObj(x, [0, 1, 2], [0, 2, 3]), "piecewise-linear"),
        (gurobi_model, lambda m, x, y: m.setObjectiveN(x, 1), "list of objectives"),
        (gurobi_model, lambda m, x, y: setattr(m, "NumScenarios", 2), "scenarios"),
        (gurobi_model, lambda m, x, y: m.setParam("LazyConstraints", 1), "lazy constraints"),
        (mathopt_model, lambda m, x, y: m.maximize(x * y), "quadratic objective"),
        (mathopt_model, lambda m, x, y: m.add_quadratic_constraint(x * y <= 1), "quadratic con"),
        (mathopt_model, lambda m, x, y: m.add_auxiliary_objective(priority=1), "auxiliary obj"),
        (linopy_model, lambda m, x, y: m.add_objective(x * y, overwrite=True), "quadratic"),
    ],
)
def test_what_cannot_be_represented_is_refused_by_name(make, change, message):
    source, x, y = make()
    change(source, x, y)
    with pytest.raises(mb.InputError, match=message):
        mb.read(source)


def test_a_model_of_cp_sat_is_refused():
    with pytest.raises(mb.InputError, match="CpModel of OR-Tools"):
        mb.read(cp_model.CpModel())
