"""Routing models off the usual styles, each of which was once answered wrongly."""

from dataclasses import replace
from itertools import combinations, permutations

import numpy as np
import pytest

import mipblocks as mb
from benchmarks.random_models.routes.routing import Style, routing_model
from benchmarks.referees import by_highs
from examples.builder import Builder
from mipblocks.model import Decomposition
from mipblocks.reformulate.paths import in_paths
from mipblocks.simplify.routes import routes_of
from mipblocks.solve.cuts.capacity import CapacityCuts

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


def by_routes(model, seconds=50, **options):
    """With no restart, which would hide a fault in the first reading."""
    vehicles = Decomposition(model, routes_of(model).row_block)
    result = mb.optimize(model, vehicles, method="branch-and-price", time_limit=seconds, **options)
    assert "labelling" in result.oracles
    assert not [note for note in result.notes if note.startswith("Starting again")]
    return result


def test_enumeration_tells_tiny_costs_apart():
    model = routing_model(Style(), 7, customers=7)
    result = by_routes(replace(model, cost=1e-12 * model.cost), without=["heuristics"], cuts="off")
    assert 1e12 * result.objective == pytest.approx(191)


def test_capacity_cuts_hold_where_a_visit_counts_in_two_rows():
    build, stops, fleet = Builder("together"), range(5), range(2)
    x = {
        (i, j, k): build.column(f"x{i}{j}{k}", 1 + abs(i - j))
        for i, j in permutations(stops, 2)
        for k in fleet
    }

    def visit(j, k):
        return [(1, x[i, j, k]) for i in stops if i != j]

    for j in stops[1:]:
        build.row(f"serve{j}", visit(j, 0) + visit(j, 1), 1, 1)
    build.row("1 rides with 2", visit(1, 0) + visit(2, 1), 1, 1)
    for k in fleet:
        for j in stops:
            leaving = [(-1, x[j, i, k]) for i in stops if i != j]
            build.row(f"flow{j}{k}", visit(j, k) + leaving, 0, 0)
        build.row(f"return{k}", visit(0, k), upper=1)
        build.row(f"load{k}", [term for j in stops[1:] for term in visit(j, k)], upper=2)
        for inside in (s for size in (2, 3, 4) for s in combinations(stops[1:], size)):
            within = [(1, x[i, j, k]) for i, j in permutations(inside, 2)]
            build.row(f"tour{inside}{k}", within, upper=len(inside) - 1)
    problem = in_paths(routes_of(model := build.model()))
    result = by_routes(model)
    assert result.objective == 18
    z = np.concatenate([paths.sum(axis=0) for paths in problem.split(result.x)[0]])
    cuts = CapacityCuts(problem).separate(np.ones(len(z)), 100)
    assert all(cut.coefficients @ z[cut.variables] >= cut.lower for cut in cuts)


@pytest.mark.parametrize("style", [Style(load="flow"), Style(load="none", time="by visit")])
def test_arcs_that_only_their_rows_bound(style):
    model = routing_model(style, 0, customers=4, vehicles=2)
    result = by_routes(replace(model, upper=np.where(model.integer, np.inf, model.upper)))
    assert result.objective == pytest.approx(by_highs(model).objective)


def test_an_arc_back_that_nothing_bounds_does_not_forbid_the_arc():
    build, stops = Builder("covering"), range(5)
    x = {
        (i, j): build.column(f"x{i}{j}", 1 if j == (i + 1) % 5 else 9, upper=np.inf)
        for i, j in permutations(stops, 2)
    }
    time = {i: build.column(f"t{i}", upper=20, integer=False) for i in stops[1:]}
    build.row("fleet", [(1, x[0, j]) for j in stops[1:]], upper=4)
    for j in stops[1:]:
        entering = [(1, x[i, j]) for i in stops if i != j]
        build.row(f"cover{j}", entering, lower=1)
        build.row(f"flow{j}", entering + [(-1, x[j, i]) for i in stops if i != j], 0, 0)
    for i, j in permutations(stops[1:], 2):
        build.row(f"link{i}{j}", [(1, time[i]), (-1, time[j]), (30, x[i, j])], upper=25)
    build.row("lifted", [(1, time[1]), (5, x[1, 2]), (-1, x[2, 1])], upper=20)
    assert by_routes(build.model()).objective == 5


def test_a_master_value_outside_its_bounds_is_no_fault_of_the_routes():
    model = routing_model(Style(), 0, customers=4, vehicles=2)
    matrix = np.pad(model.matrix.toarray(), ((0, 1), (0, 1)))
    matrix[-1, [model.cost.argmax(), -1]] = 1
    wide = mb.Model(
        matrix,
        cost=np.append(model.cost, -1),
        row_lower=np.append(model.row_lower, 0),
        row_upper=np.append(model.row_upper, np.inf),
        lower=np.append(model.lower, -3),
        upper=np.append(model.upper, -1),
        integer=np.append(model.integer, True),
    )
    assert by_routes(wide).objective == pytest.approx(by_highs(wide).objective)


@pytest.mark.parametrize(("horizon", "near"), [(900_000, 10), (300, 0.001)])
def test_pricing_does_not_circle_until_a_far_deadline(horizon, near):
    build, stops = Builder("one deadline"), range(7)
    travel = {(i, j): 10 * abs(i - j) for i, j in permutations(stops, 2)}
    travel[5, 6] = travel[6, 5] = near
    x = {(i, j): build.column(f"x{i}{j}", length) for (i, j), length in travel.items()}
    due = {i: 15 if i == 2 else horizon for i in stops[1:]}
    time = {i: build.column(f"t{i}", upper=due[i], integer=False) for i in due}
    for j in stops:
        build.row(f"in{j}", [(1, x[i, j]) for i in stops if i != j], 1, 1)
        build.row(f"out{j}", [(1, x[j, i]) for i in stops if i != j], 1, 1)
    for i, j in permutations(due, 2):
        terms = [(1, time[i]), (-1, time[j]), (due[i] + travel[i, j], x[i, j])]
        build.row(f"link{i}{j}", terms, upper=due[i])
    result = by_routes(build.model(), seconds=10)
    assert (result.status, result.objective) == ("optimal", pytest.approx(110 + near))
