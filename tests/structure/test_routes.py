"""Models in many styles, shuffled and nameless, against a compact solver."""

from dataclasses import replace

import pytest

import mipblocks as mb
from benchmarks.random_models.routes.routing import (
    CHOICES,
    Style,
    random_style,
    routing_model,
    schedule_model,
)
from benchmarks.referees import by_highs
from benchmarks.routing_styles import trial
from examples import generators
from examples.builder import Builder
from mipblocks.detect import routes_in_words
from mipblocks.simplify.scaling.scaled import scale

BY_VEHICLE = Style(index="vehicle", load="knapsack", time="bounds")
ONE_CHANGE = [
    replace(base, **{trait: choice})
    for base in (Style(), BY_VEHICLE)
    for trait in ("index", "depot", "fleet", "load", "time", "loops", "big_m")
    for choice in dict.fromkeys(CHOICES[trait])
    if not (trait == "index" and base is BY_VEHICLE)
    and not ("knapsack" in str(choice) and base is not BY_VEHICLE)
]
ORDERS = [
    Style(index, load="none", order=order)
    for index in ("none", "pooled")
    for order in CHOICES["order"]
]


def restarts(result):
    return [note for note in result.notes if note.startswith("Starting again")]


@pytest.mark.parametrize(
    "style",
    dict.fromkeys([*ONE_CHANGE, *ORDERS]),
    ids=lambda s: "-".join(map(str, vars(s).values())),
)
def test_each_style_is_one_fleet_whose_paths_replace_its_rows(style):
    result, fault = trial(style, seed=3)
    assert (fault, dict(result.oracles), restarts(result)) == (None, {"labelling": 1}, [])


@pytest.mark.parametrize(
    ("twist", "fleets"), [("prizes", 1), ("types", 3), ("depots", 3), ("side row", 1)]
)
def test_prizes_types_depots_and_side_rows(twist, fleets):
    result, fault = trial(replace(BY_VEHICLE, twist=twist), seed=1)
    assert (fault, dict(result.oracles), restarts(result)) == (None, {"labelling": fleets}, [])


@pytest.mark.parametrize("seed", range(60))
def test_no_mixture_of_styles_gives_a_wrong_answer(seed):
    assert trial(random_style(seed), seed)[1] is None


def test_an_m_that_is_too_small_is_a_real_constraint():
    result, fault = trial(Style(twist="small M"), seed=3)
    assert fault is None
    assert "only seemed to imply" in restarts(result)[0]


def test_a_time_that_costs_something_goes_with_its_path():
    model = routing_model(Style(load="none", time="bounds", twist="paid time"), seed=2)
    result = mb.optimize(
        model, mb.decompose(model, detectors=["routes"])[0], method="branch-and-price"
    )
    assert result.objective == pytest.approx(by_highs(model).objective)
    assert (dict(result.oracles), restarts(result)) == ({"labelling": 1}, [])


def test_a_huge_m_on_a_sum_of_arcs_excuses_no_late_arrival():
    style = Style("pooled", load="knapsack", time="waiting", big_m=1e10)
    scaled = scale(routing_model(style, 167, 6))
    assert scaled.units.max() == 1
    assert trial(style, 167, 6)[1] is None


def test_a_cycle_of_customers_without_demand_is_legal_and_may_be_optimal():
    build, stops = Builder("far pair"), range(6)
    far = {4, 5}
    x = {
        (i, j): build.column(f"x{i}{j}", 1 + 50 * ((i in far) != (j in far)))
        for i in stops
        for j in stops
        if i != j
    }
    load = {i: build.column(f"u{i}", upper=10, integer=False) for i in stops[1:]}
    for i in stops[1:]:
        build.row(f"in{i}", [(1, x[j, i]) for j in stops if j != i], 1, 1)
        build.row(f"out{i}", [(1, x[i, j]) for j in stops if j != i], 1, 1)
        for j in set(stops[1:]) - {i}:
            build.row(
                f"load{i}{j}",
                [(1, load[i]), (-1, load[j]), (20, x[i, j])],
                upper=20 - 2 * (j not in far),
            )
    result = mb.optimize(build.model(), method="branch-and-price", without=["local-search"])
    assert (result.objective, dict(result.oracles), restarts(result)) == (6, {"labelling": 1}, [])


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("by_machine", [False, True])
def test_rows_for_periods_are_read_as_flow_through_time(by_machine, seed):
    model = generators.shuffled(schedule_model(seed, by_machine=by_machine), seed)
    result = mb.optimize(model, method="branch-and-price")
    assert (result.objective, dict(result.oracles)) == (
        pytest.approx(by_highs(model).objective),
        {"labelling": 1},
    )
    assert routes_in_words(result.decomposition).startswith("2 identical machines, 6 jobs and")


def test_the_default_says_what_it_read_and_agrees_with_the_listed_decomposition():
    model = generators.shuffled(generators.vehicle_routing())
    words = "10 identical vehicles, 20 customers, time windows and one capacity"
    best = mb.decompose(model)[0]
    assert (best.detector, routes_in_words(best)) == ("routes", words)
    chosen, given = mb.optimize(model), mb.optimize(model, best, method="branch-and-price")
    assert words in chosen.notes[0]
    assert (chosen.status, dict(given.oracles)) == ("optimal", {"labelling": 1})
    assert chosen.objective == given.objective == 677  # by SCIP, which takes some seconds


@pytest.fixture(scope="module")
def twelve_customers(optimum):
    model = generators.vehicle_routing(12, seed=5)
    return model, optimum(model)


@pytest.mark.parametrize(
    "option",
    [
        {"heuristic": "ruin-and-recreate"},
        {"heuristic": "ipcolgen"},
        {"branching": "generic"},
        {"branching": "ryan-foster"},
        {"branching": "aggregated"},
        {"cuts": "off"},
        {"threads": 2},
    ],
    ids=str,
)
def test_the_engines_options_work_on_routes(option, twelve_customers):
    model, optimum = twelve_customers
    result = mb.optimize(model, method="branch-and-price", without=["enumeration"], **option)
    assert result.bound - 1e-6 <= optimum <= result.objective <= 1.1 * optimum
    assert result.status == "optimal" or "heuristic" in option
