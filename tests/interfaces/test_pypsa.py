import numpy as np
import pandas as pd
import pytest

import mipblocks as mb

linopy = pytest.importorskip("linopy")


def solve_linopy(model, **options):
    from mipblocks.interfaces.linopy import solve

    return solve(model, **options)


def diet(integer=False):
    model, foods = linopy.Model(), pd.Index(["rye", "oat"], name="food")
    x = model.add_variables(0, 10, coords=[foods], name="x")
    tins = model.add_variables(0, 10, name="tins", integer=integer)
    model.add_constraints(x.sum() + tins >= 4.5, name="enough")
    mask = pd.Series([True, False], foods)
    model.add_constraints(x <= 1, name="little", mask=mask)
    model.add_objective((x * pd.Series([1, 3], foods)).sum() + 2.5 * tins)
    return model


def test_values_and_duals_go_back_into_a_linopy_model():
    result = solve_linopy(model := diet())
    assert (model.status, model.termination_condition) == ("ok", "optimal")
    assert model.objective.value == result.objective == pytest.approx(9.75)
    assert model.variables["x"].solution.values.tolist() == [1, 0]
    assert model.constraints["enough"].dual.item() == result.duals["enough"] == 2.5
    np.testing.assert_equal(model.constraints["little"].dual.values, [-1.5, np.nan])


def test_a_mips_duals_are_those_with_its_integers_held():
    solve_linopy(model := diet(integer=True))
    assert model.variables["tins"].solution.item() == 3
    assert model.constraints["enough"].dual.item() == 3


def test_an_infeasible_linopy_model_says_so():
    model = diet()
    model.add_constraints(model.variables["x"].sum() >= 30)
    assert not solve_linopy(model).duals
    assert (model.status, model.termination_condition) == ("warning", "infeasible")


def test_names_are_spelt_out_only_when_asked_for():
    result = mb.optimize(model := diet(), method="compact")
    assert result.values[model.variables["tins"]] == 3.5
    fresh = mb.read(model)
    assert "row_names" not in vars(fresh)
    assert fresh.row_names == ("enough", "little[rye]")


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore")
def test_a_network_gets_its_plan_and_its_prices():
    pytest.importorskip("pypsa")
    from examples.power_grid import power_grid
    from mipblocks.interfaces.pypsa import solve

    ours = power_grid(buses=2, hours=120)
    theirs = ours.copy()
    theirs.optimize(include_objective_constant=False, log_to_console=False, progress=False)
    result = solve(ours)
    assert (result.status, result.method) == ("optimal", "benders")
    assert "row_names" not in vars(result.model)
    assert ours.objective == pytest.approx(theirs.objective, rel=1e-6)
    np.testing.assert_allclose(ours.generators.p_nom_opt, theirs.generators.p_nom_opt, atol=5)
    np.testing.assert_allclose(ours.global_constraints.mu, theirs.global_constraints.mu, rtol=1e-2)
    prices = [n.buses_t.marginal_price[["bus0", "bus1"]].mean() for n in (ours, theirs)]
    np.testing.assert_allclose(*prices, rtol=1e-2)
