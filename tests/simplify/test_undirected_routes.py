"""Undirected edges and two-commodity flows become arcs with loads, and lose no solution."""

import numpy as np
import pytest

import mipblocks as mb
from benchmarks.random_models.routes.undirected import EdgeStyle, edge_model
from benchmarks.referees import by_highs
from examples.generators import shuffled
from mipblocks.simplify.routes import routes_of
from mipblocks.simplify.routes.undirected.directions import directed_form

STYLES = [
    EdgeStyle(load="two lifted"),
    EdgeStyle(depot="twice"),
    EdgeStyle(fleet="exact", load="one", twist="side row"),
    EdgeStyle(depot="once", fleet="limited", load="subsets"),
    EdgeStyle(fleet="limited", load="cuts"),
    EdgeStyle(index="vehicle", fleet="exact", twist="bounded load"),
    EdgeStyle(index="optional", depot="twice", fleet="limited", load="one each way"),
    EdgeStyle("arcs", fleet="exact", load="two apart"),
    EdgeStyle("arcs", depot="twice", fleet="exact"),
]


def name(style):
    return "-".join(vars(style).values())


def misses(model, x):
    rows = model.matrix @ x
    gaps = model.row_lower - rows, rows - model.row_upper, model.lower - x, x - model.upper
    return max(gap.max() for gap in gaps)


@pytest.mark.parametrize("style", STYLES, ids=name)
def test_each_style_is_one_fleet_and_solutions_go_both_ways(style):
    model = shuffled(edge_model(style, seed=1), 1)
    result = mb.optimize(model, method="branch-and-price")
    assert (result.status, dict(result.oracles)) == ("optimal", {"labelling": 1})
    assert result.objective == pytest.approx(by_highs(model).objective)
    assert not any(note.startswith("Starting again") for note in result.notes)
    chain = directed_form(model)
    on_arcs = chain.apply(np.asarray(result.x))
    assert misses(chain.model, on_arcs) < 1e-6
    assert misses(model, chain.restore(on_arcs)) < 1e-6


def test_the_totals_at_the_depot_give_the_fleet_its_size_and_the_routes_their_direction():
    fleet = routes_of(edge_model(EdgeStyle(), seed=1, vehicles=3, customers=7)).routing.fleets[0]
    assert len(fleet.columns) == 3
    assert np.count_nonzero(fleet.network.tail == 0) == 7


def test_a_route_may_return_to_where_it_started_if_the_copy_is_elsewhere():
    style = EdgeStyle(fleet="limited", twist="far copy")
    network = routes_of(edge_model(style, seed=1)).routing.fleets[0].network
    assert np.count_nonzero(network.tail == 0) == 2 * 5


def test_a_wrong_total_leaves_no_solution():
    model = edge_model(EdgeStyle(twist="wrong total"), seed=1, customers=4)
    assert mb.optimize(model, method="branch-and-price").status == "infeasible"


def test_customers_without_demand_may_form_a_tour_of_their_own():
    model = edge_model(EdgeStyle(twist="no demand"), seed=0)
    is_balance = (np.diff(model.matrix.indptr) > 4) & (model.row_upper == 0)
    assert np.count_nonzero(is_balance) >= 3
    routing = routes_of(model).routing
    assert len(routing.origin) > len(set(routing.origin))
    result = mb.optimize(model, method="branch-and-price")
    assert result.objective == pytest.approx(by_highs(model).objective)
