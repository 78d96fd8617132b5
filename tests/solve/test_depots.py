"""Vehicles with a choice of depots, and rows that tie their visits to shared columns."""

import numpy as np
import pytest

import mipblocks as mb
from benchmarks.random_models.routes.depots import DepotStyle, depot_model
from benchmarks.referees import by_highs
from mipblocks.simplify.routes import routes_of
from mipblocks.solve.engines.branch_and_price.branching import brancher


def solved(model, **options):
    vehicles = mb.Decomposition(model, routes_of(model).row_block)
    result = mb.optimize(model, vehicles, method="branch-and-price", **options)
    assert "labelling" in result.oracles
    assert not [note for note in result.notes if note.startswith("Starting again")]
    return result


@pytest.mark.parametrize("link", ["assign", "open", "open by arc", "none"])
def test_identical_vehicles_are_one_fleet_at_each_depot(link):
    routing = routes_of(depot_model(DepotStyle(link), 0, vehicles=2, depots=3)).routing
    assert [len(fleet.columns) for fleet in routing.fleets] == [2, 2, 2]
    assert not routing.is_own_row.any()


@pytest.mark.parametrize(
    "style",
    [
        DepotStyle("assign by entry", fleet="exact", twist="paid time"),
        DepotStyle("open", fleet="types", load="mtz"),
        DepotStyle(twist="one link missing", assignment="continuous"),
        DepotStyle(twist="loose link", assignment="continuous", fleet="idle loop"),
        DepotStyle("none", twist="between depots", load="flow"),
    ],
)
def test_copies_of_vehicles_keep_the_optimum(style):
    model = depot_model(style, 1)
    result = solved(model, without=["local-search"])
    assert (result.status, result.objective) == (
        "optimal",
        pytest.approx(by_highs(model).objective),
    )
    chain = routes_of(model).chain
    copied = chain.apply(result.x)
    assert chain.model.violation(copied) is None
    assert model.violation(chain.restore(copied)) is None
    assert chain.model.objective(copied) == pytest.approx(result.objective)


def test_a_vehicle_that_may_drive_twice_is_not_copied():
    model = depot_model(DepotStyle("none", twist="two trips"), 0)
    assert routes_of(model).chain.model.n_columns == model.n_columns


def test_a_cycle_that_the_rows_allow_needs_no_depot():
    model = depot_model(DepotStyle(twist="no order"), 0)
    routes = routes_of(model)
    assert routes is None or routes.chain.model.n_rows == model.n_rows


def test_the_depots_are_settled_before_the_routes(spy):
    decisions, on_routes = spy(brancher, "pending_decisions"), spy(brancher.OnNetworks, "__call__")
    solved(depot_model(DepotStyle(), 2, depots=3), without=["heuristics"], cuts="off", node_limit=1)
    assert decisions[0] and not on_routes


def test_cuts_on_the_depots_rows_raise_the_root_bound():
    model = depot_model(DepotStyle(), 2, depots=3)
    bounds = [
        solved(model, without=["heuristics", "enumeration"], cuts=cuts, node_limit=1).root_bound
        for cuts in ("off", "original")
    ]
    assert np.diff(bounds) > 1
