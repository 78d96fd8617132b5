"""Values and prices in each library's own shapes and places."""

import numpy as np
import pytest

import mipblocks as mb


def in_pyomo():
    pyo = pytest.importorskip("pyomo.environ")
    m = pyo.ConcreteModel()
    m.x = pyo.Var(["a", "b", "c"], domain=pyo.NonNegativeReals)
    m.cap = pyo.Constraint(
        [1, 2], rule=lambda m, k: m.x["a"] + (2 * k - 1) * m.x["b"] + m.x["c"] <= 2 + 2 * k
    )
    m.goal = pyo.Objective(expr=3 * m.x["a"] + 5 * m.x["b"] + m.x["c"], sense=pyo.maximize)
    return pyo, m


def in_pulp():
    pulp = pytest.importorskip("pulp")
    problem = pulp.LpProblem("p", pulp.LpMaximize)
    x = [problem.add_variable(name, 0) for name in "abc"]
    problem += 3 * x[0] + 5 * x[1] + x[2]
    problem += x[0] + x[1] + x[2] <= 4, "wood"
    problem += x[0] + 3 * x[1] + x[2] <= 6, "time"
    return problem, x


def test_an_indexed_pyomo_component_gives_a_dict():
    _, m = in_pyomo()
    result = mb.optimize(m)
    assert result[m.x] == pytest.approx({"a": 3, "b": 1, "c": 0})
    assert result.duals[m.cap] == pytest.approx({1: 2, 2: 1})
    assert result.reduced_costs[m.x["c"]] == pytest.approx(-2)
    assert in_pyomo()[1].x not in result.values


def test_containers_of_variables_keep_their_shape():
    problem, (a, b, c) = in_pulp()
    result, unused = mb.optimize(problem), in_pulp()[1][0]
    assert result[{"first": [a, b], "last": c}] == {"first": pytest.approx([3, 1]), "last": 0}
    np.testing.assert_allclose(result[np.array([[a, b], [c, unused]])], [[3, 1], [0, np.nan]])
    assert result.duals[problem.get_constraint_by_name("wood")] == pytest.approx(2)


def test_values_load_into_the_model_or_an_equal_one():
    models = in_pyomo()[1], in_pyomo()[1]
    result = mb.optimize(models[0])
    for m in models:
        mb.load(result, m)
        assert m.goal() == pytest.approx(14)
    problem, x = in_pulp()
    mb.load(mb.optimize(problem).solutions[0], problem)
    assert [one.value() for one in x] == pytest.approx([3, 1, 0])
    with pytest.raises(mb.InputError, match="none of this model's"):
        mb.load(result, problem)
    with pytest.raises(mb.InputError, match="not Model"):
        mb.load(result, result.model)


def test_values_load_into_linopy():
    linopy = pytest.importorskip("linopy")
    model = linopy.Model()
    x = model.add_variables(lower=1, upper=3, coords={"k": ["a", "b"]}, name="x")
    model.add_constraints(x.sum() >= 3)
    model.add_objective(x.loc["a"] + 2 * x.loc["b"])
    mb.load(result := mb.optimize(model), model)
    assert (x.solution.values.tolist(), model.objective.value) == ([2, 1], 4)
    with pytest.raises(mb.InputError, match="that very model"):
        mb.load(result, model.copy())


@pytest.mark.parametrize("loads", [True, False])
def test_pyomos_suffixes_get_prices(loads):
    pyo, m = in_pyomo()
    import mipblocks.interfaces.pyomo  # noqa: F401

    m.dual, m.rc = (pyo.Suffix(direction=pyo.Suffix.IMPORT) for _ in range(2))
    results = pyo.SolverFactory("mipblocks").solve(m, load_solutions=loads)
    if not loads:
        m.solutions.load_from(results)
    assert [m.dual[m.cap[1]], m.dual[m.cap[2]], m.rc[m.x["c"]]] == pytest.approx([2, 1, -2])


def test_pulp_gets_pi_and_dj():
    problem, x = in_pulp()
    from mipblocks.interfaces.pulp import MIPBLOCKS

    problem.solve(MIPBLOCKS(msg=False))
    prices = [problem.get_constraint_by_name(name).pi for name in ("wood", "time")]
    assert [*prices, x[2].dj] == pytest.approx([2, 1, -2])


@pytest.mark.parametrize("sign", [1, -1])
def test_cvxpy_gets_the_duals_that_highs_gives_it(sign):
    cp = pytest.importorskip("cvxpy")
    from mipblocks.interfaces.cvxpy import MIPBLOCKS

    x = cp.Variable(3)
    rows = [x[0] + 3 * x[1] + x[2] <= 6, cp.sum(x) == 4, x >= 0]
    goal = cp.Maximize if sign > 0 else cp.Minimize
    problem, found = cp.Problem(goal(sign * (x @ [3, 5, 1])), rows), []
    for solver in (MIPBLOCKS(), cp.SCIPY):
        problem.solve(solver=solver)
        found.append(np.hstack([row.dual_value for row in rows]))
    assert found[0] == pytest.approx(found[1])
    assert found[0].any()
