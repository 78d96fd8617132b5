import math
from dataclasses import replace
from itertools import permutations

import numpy as np
import pytest

import mipblocks as mb
from benchmarks.mutation import mutant
from benchmarks.random_models.routes.routing import Style, random_style, routing_model
from examples import generators
from examples.generators import Builder
from mipblocks.common.settings import Settings
from mipblocks.solve.engines.local_search.engine import LocalSearch
from mipblocks.solve.engines.local_search.moves.layout import NONE
from mipblocks.solve.engines.local_search.reading.form import search_form
from mipblocks.solve.engines.local_search.rounds import Rounds
from mipblocks.solve.run.context import Run


def pickup_and_delivery(requests=3, vans=2):
    """Request i is picked up at i and delivered later, by the same van, at i + requests."""
    stops = range(1, 2 * requests + 1)
    place = np.random.default_rng(0).integers(0, 40, (len(stops) + 1, 2))
    build, visits = Builder("pickup_and_delivery"), {i: [] for i in stops}
    clock = {i: build.column(f"t_{i}", upper=110, integer=False) for i in stops}
    for van in range(vans):
        time = {a: round(math.dist(*place[list(a)])) + 1 for a in permutations([0, *stops], 2)}
        arc = {(i, j): build.column(f"x_{van}_{i}_{j}", t) for (i, j), t in time.items()}
        out = {i: [(1, x) for (tail, _), x in arc.items() if tail == i] for i in [0, *stops]}
        build.row(f"start_{van}", out[0], upper=1)
        for i in stops:
            entering = [(-1, x) for (_, head), x in arc.items() if head == i]
            build.row(f"flow_{van}_{i}", out[i] + entering, lower=0, upper=0)
            visits[i] += out[i]
        for i in range(1, requests + 1):
            delivery = [(-1, x) for _, x in out[i + requests]]
            build.row(f"pair_{van}_{i}", out[i] + delivery, lower=0, upper=0)
        for i, j in permutations(stops, 2):
            terms = [(1, clock[i]), (-1, clock[j]), (200, arc[i, j])]
            build.row(f"time_{van}_{i}_{j}", terms, upper=200 - time[i, j])
    for i in stops:
        build.row(f"serve_{i}", visits[i], lower=1, upper=1)
    for i in range(1, requests + 1):
        build.row(f"order_{i}", [(1, clock[i]), (-1, clock[i + requests])], upper=-1)
    return build.model()


def split_deliveries(sites=5, customers=8):
    """No rule sets the amounts, so they take an LP."""
    random, build = np.random.default_rng(1), Builder("split_deliveries")
    sent = [
        [build.column(f"x_{i}_{j}", cost, upper=9, integer=False) for j, cost in enumerate(costs)]
        for i, costs in enumerate(random.integers(1, 20, (sites, customers)).tolist())
    ]
    for i, amounts in enumerate(sent):
        is_open = build.column(f"y_{i}", int(random.integers(40, 80)))
        build.row(f"supply_{i}", [(-17, is_open), *((1, x) for x in amounts)], upper=0)
    for j, need in enumerate(random.integers(3, 9, customers).tolist()):
        build.row(f"demand_{j}", [(1, amounts[j]) for amounts in sent], lower=need, upper=need)
    return build.model()


def no_skeleton():
    random = np.random.default_rng(2)
    matrix, cost = random.integers(1, 30, (4, 12)), random.integers(5, 40, 12)
    return mb.Model(matrix, cost=cost, row_upper=150, upper=3, integer=True, maximize=True)


MODELS = {
    "choices": lambda: generators.assignment(4, 12),
    "switches": lambda: generators.p_median(10, 3),
    "bins": lambda: generators.bin_packing(12),
    "stocks": lambda: generators.lot_sizing(2, 4),
    "routes": lambda: generators.vehicle_routing(7),
    "routes with breaks": lambda: generators.weekly_routes(2, 1, 5),
    "flows on routes": lambda: routing_model(Style(load="flow", time="bounds"), 0),
    "pairs of visits": pickup_and_delivery,
    "amounts": split_deliveries,
    "no skeleton": no_skeleton,
}


@pytest.mark.parametrize("kind", MODELS)
def test_it_reaches_the_optimum_of_a_small_model_and_claims_no_bound(kind, optimum, advance):
    model = generators.shuffled(MODELS[kind]())
    run, best = Run.of(model, Settings()), pytest.approx(optimum(model))
    with LocalSearch(run) as search:
        while search.work < 5e6 and not search.is_done:
            advance(search, 1e4)
            if run.tracker.shown(run.tracker.best) == best:
                break
    assert run.tracker.shown(run.tracker.best) == best
    assert run.tracker.bound == -math.inf


def test_a_pickup_and_its_delivery_move_together():
    columns = Rounds(search_form(pickup_and_delivery()), 0)._tables.point.columns
    twins = np.flatnonzero((columns["twin"] != np.arange(len(columns))) & (columns["twin"] != NONE))
    assert len(twins) == 12


@pytest.mark.parametrize("seed", range(12))
def test_what_the_moves_keep_up_to_date_equals_what_the_point_gives(seed):
    model = routing_model(random_style(seed), seed) if seed % 2 else mutant(seed // 2).plain
    rounds = Rounds(search_form(model), seed)
    for _ in rounds.cool():
        point = rounds._tables.point
        values, broken = point.columns["value"], 0
        for row in point.rows[point.rows["is_awake"]]:
            terms = point.terms[row["begin"] : row["end"]]
            excess = terms["value"] @ values[terms["index"]] - row["side"]
            assert row["excess"] == pytest.approx(excess, abs=1e-6 * (1 + abs(row["side"])))
            broken += row["excess"] > row["tolerance"]
        assert point.totals["broken"][0] == broken
        assert point.totals["cost"][0] == pytest.approx(point.columns["cost"] @ values, abs=1e-6)


def test_alone_it_stops_once_it_has_stalled_and_repeats(optimum):
    model = generators.assignment(3, 8)
    first, second = (mb.optimize(model, heuristic="local-search") for _ in range(2))
    assert (first.status, first.bound) == ("node_limit", None)
    assert first.objective == optimum(model)
    assert {found.source for found in first.incumbents} == {"local-search"}
    assert [f.objective for f in first.incumbents] == [f.objective for f in second.incumbents]


def test_alone_it_does_not_call_a_model_infeasible():
    model = mb.Model([[2, 2, 2], [1, 1, 0]], row_lower=[3, 0], row_upper=3, upper=1, integer=True)
    result = mb.optimize(model, heuristic="local-search")
    assert (result.status, result.objective) == ("node_limit", None)


def test_it_goes_on_from_a_start():
    model = generators.assignment(4, 12)
    poor = mb.optimize(replace(model, cost=-model.cost), method="compact").x
    result = mb.optimize(model, heuristic="local-search", start=poor)
    assert [result.incumbents[k].source for k in (0, -1)] == ["start", "local-search"]


def test_it_offers_no_point_from_far_out_on_a_ray():
    rows = [[1, -2, 0], [-1, 1, 1]]
    model = mb.Model(rows, cost=[-1, 0, 0], row_upper=[0, 1], integer=[False, False, True])
    result = mb.optimize(model, heuristic="local-search")
    assert result.x is None or np.abs(result.x).max() <= 1e10
    assert mb.optimize(model).status == "unbounded"
