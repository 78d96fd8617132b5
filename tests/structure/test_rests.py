"""Routes with side rules: which become resources, which are completed, and what ties routes."""

from itertools import permutations, product
from types import SimpleNamespace

import numpy as np
import pytest

import mipblocks as mb
from benchmarks.random_models.routes.rests import model_with_rests
from benchmarks.referees import by_highs
from benchmarks.rest_check import faults
from benchmarks.twists import twisted_model
from benchmarks.twists.algebra import Program, total
from mipblocks.detect import promise, routes_in_words
from mipblocks.model import Decomposition
from mipblocks.reformulate.paths import in_paths
from mipblocks.simplify.routes import routes_of
from mipblocks.solve.engines.branch_and_price.branching.networks import OnNetworks
from mipblocks.solve.master.column_pool import ColumnPool
from mipblocks.solve.pricing.oracles.labelling import rest_search
from mipblocks.solve.pricing.oracles.tuning import LABELLING

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


def vehicles_of(model):
    return Decomposition(model, routes_of(model).row_block)


def solved(model, *, restarts=0, **options):
    """By routes, to the answer that HiGHS gives."""
    options = {"method": "branch-and-price", "without": ["local-search"]} | options
    result, expected = mb.optimize(model, vehicles_of(model), **options), by_highs(model)
    assert (result.status, result.objective) == (expected.status, pytest.approx(expected.objective))
    if restarts is not None:
        assert sum(note.startswith("Starting again") for note in result.notes) == restarts
    return result


@pytest.mark.parametrize(
    ("rule", "indexed", "resource"),
    [
        ("duration", True, "limits on a route's duration"),
        ("soft-windows", True, "prices on a time or load"),
        ("soft-windows", False, "prices on a time or load"),
        ("overtime", True, "prices on a time or load"),
        ("waiting", False, "prices on a time or load"),
        ("lunch", True, "choices at a visit"),
        ("battery", False, "choices at a visit"),
        ("amounts", True, "chosen amounts"),
        ("simultaneous", False, "loads that share a limit"),
        ("vehicle-types", True, "choices for a whole route"),
        ("fuel", True, "prices on a time or load"),
        ("fuel", False, "prices on a time or load"),
        ("two-windows", True, "choices at a visit"),
    ],
)
def test_a_rule_is_a_resource_that_foretells_every_completion(rule, indexed, resource):
    model = twisted_model([rule], seed=1, customers=5, indexed=indexed)
    assert resource in routes_in_words(vehicles_of(model))
    result = solved(model)
    assert (dict(result.oracles), "completion" in result.timings) == ({"labelling": 1}, False)


def test_many_rows_on_two_visits_are_sets_of_stops():
    model = twisted_model(["conflicts", "pairs"], seed=1, customers=6)
    assert "paired visits and exclusive or ordered visits" in routes_in_words(vehicles_of(model))
    assert "completion" not in solved(model).timings


def test_an_unserved_customer_still_has_one_window():
    solved(twisted_model(["two-windows", "carrier"], seed=2, customers=5))


@pytest.mark.parametrize("seed", range(14))
def test_the_oracle_agrees_with_a_list_of_all_paths(seed):
    assert list(faults(seed)) == []


@pytest.mark.parametrize("seed", range(100, 112))
def test_no_mixture_of_rests_gives_a_wrong_answer(seed):
    if routes_of(model := model_with_rests(seed)):
        solved(model, restarts=None)


def test_moves_find_columns_where_labelling_is_slow(retune, monkeypatch):
    retune(LABELLING, slow_ticks=0, fewest_moved=1)
    found, by_moves = [], rest_search.RestSearch._by_moves
    spy = lambda *arguments: found.append(by_moves(*arguments)) or found[-1]  # noqa: E731
    monkeypatch.setattr(rest_search.RestSearch, "_by_moves", spy)
    solved(twisted_model(["lunch", "soft-windows"], seed=1, customers=5))
    assert any(paths is not None for paths in found)


class Vans(Program):
    """Two vans on a line of stops, with times that nothing bounds. The depot is 0, and also 5."""

    def __init__(self):
        super().__init__("vans")
        self.stops, self.fleet = range(1, 5), range(2)
        self.time = {key: self.continuous(("t", *key)) for key in product(self.fleet, range(6))}
        self.x = {}

    def drive(self, pairs, cost=lambda i, j: 1 + abs(i % 5 - j % 5)):
        for k, (i, j) in product(self.fleet, pairs):
            x = self.x[k, i, j] = self.binary(("x", k, i, j), cost(i, j))
            later = self.time[k, i] + abs(i % 5 - j % 5) - 500 * (1 - x)
            self.row(("clock", k, i, j), self.time[k, j] >= later)
        for k in self.fleet:
            self.row(("leave", k), self.arcs(k, tail=0).equals(1))
            self.row(("return", k), self.arcs(k, head=5).equals(1))
            for i in self.stops:
                self.row(("flow", k, i), self.arcs(k, tail=i).equals(self.arcs(k, head=i)))
        for i in self.stops:
            self.row(("serve", i), (self.arcs(0, head=i) + self.arcs(1, head=i)).equals(1))

    def arcs(self, k, tail=None, head=None):
        arcs = self.x.items()
        return total(
            x for (v, i, j), x in arcs if v == k and tail in (None, i) and head in (None, j)
        )


ONWARD = [(i, j) for i, j in permutations(range(6), 2) if i != 5 and j != 0]


def test_a_rule_that_is_no_resource_is_met_by_going_down_the_list():
    vans = Vans()
    vans.drive(ONWARD)
    for k in vans.fleet:
        vans.row(("mean time", k), total(vans.time[k, i] for i in vans.stops) <= 7)
    result = solved(vans.model())
    assert "side rules that are only completed" in routes_in_words(result.decomposition)
    assert (dict(result.oracles), "completion" in result.timings) == ({"labelling": 1}, True)


def test_a_rest_without_a_time_or_load_promises_little():
    promises = []
    for is_timed in (True, False):
        vans = Vans()
        vans.drive(ONWARD)
        for k in vans.fleet:
            counted = [vans.time[k, 5]] if is_timed else [vans.time[k, i] for i in vans.stops]
            vans.row(("limit", k), total(counted) - vans.continuous(("over", k), cost=1) <= 7)
        promises.append(promise(vehicles_of(vans.model())))
    assert promises[0] > 3 * promises[1]


def test_a_longest_wait_is_completed_once_the_times_that_follow_have_failed():
    vans = Vans()
    vans.drive(ONWARD)
    for (k, i, j), x in vans.x.items():
        vans.row(("wait", k, i, j), vans.time[k, j] - vans.time[k, i] <= 5 + 500 * (1 - x))
    for k in vans.fleet:
        vans.limit(("early", k), vans.time[k, 1] <= 1)
        vans.limit(("late", k), vans.time[k, 4] >= 30)
    assert dict(solved(vans.model(), restarts=1).oracles) == {"labelling": 1}


def test_an_optional_customer_is_branched_on_before_the_edges():
    problem = in_paths(routes_of(twisted_model(["carrier"], seed=1, customers=5)))
    z = np.zeros(len(problem.cost))
    z[np.argmax(np.minimum(*problem.ends) >= 0)] = 0.5
    splits = OnNetworks(problem, ColumnPool(problem))(SimpleNamespace(z=z))
    assert [split.key[0] for split in splits] == ["visit"]


def with_all_arcs(shift):
    vans, loops = Vans(), [(0, 0), (5, 5)]
    pairs = [*permutations(range(6), 2), *loops]
    vans.drive(pairs, lambda i, j: 900 if i == j else abs(i % 5 - j % 5))
    for k in vans.fleet:
        vans.row(("shift", k), vans.time[k, 5] - vans.time[k, 0] <= shift)
    return vans.model()


def test_arcs_back_to_the_start_are_ruled_out_up_to_the_price_of_a_loop():
    assert routes_of(model := with_all_arcs(shift=8)).routing.ceiling == 900
    assert solved(model).objective == 8


def test_a_loop_that_seemed_priced_out_may_be_needed():
    model = with_all_arcs(shift=7)
    options = {"node_limit": 2, "cuts": "off", "without": ["heuristics", "strong-branching"]}
    result = mb.optimize(model, vehicles_of(model), method="branch-and-price", **options)
    assert any("seemed priced out" in note for note in result.notes)
    assert result.status == "node_limit" and result.bound <= 1808 == by_highs(model).objective


def test_synchronised_times_without_a_bound_are_priced_through_a_copy():
    vans = Vans()
    vans.drive(ONWARD)
    for k, i in product(vans.fleet, vans.stops):
        vans.row(("due", k, i), vans.time[k, i] - vans.continuous(("late", k, i), cost=2) <= 1)
    for k, other in product(vans.fleet, repeat=2):
        both = vans.arcs(k, head=1) + vans.arcs(other, head=4)
        vans.row(("meet", k, other), vans.time[k, 1] >= vans.time[other, 4] - 500 * (2 - both))
    assert routes_of(model := vans.model()).routing.is_copy.any()
    assert "prices on a time or load" in routes_in_words(solved(model).decomposition)


def deliveries(reward):
    """Only the amounts forbid subtours, so stops that get nothing may form one."""
    build, nodes = Program("deliveries"), range(5)
    x = {(i, j): build.binary(("x", i, j), 3 + abs(i - j)) for i, j in permutations(nodes, 2)}
    drop = {i: build.continuous(("drop", i), 9) for i in nodes[1:]}
    load = {i: build.continuous(("load", i), 12) for i in nodes[1:]}
    visits = {i: total(x[i, j] for j in nodes if j != i) for i in nodes}
    for i in nodes:
        build.row(("flow", i), visits[i].equals(total(x[j, i] for j in nodes if j != i)))
        build.row(("once", i), visits[i] <= 1)
    for i in nodes[1:]:
        build.row(("there", i), drop[i] <= 9 * visits[i])
        build.row(("on board", i), load[i] >= drop[i])
        build.row(("need", i), drop[i] + build.continuous(("short", i), cost=i) >= 2 + i)
    for i, j in permutations(nodes[1:], 2):
        build.row(("next", i, j), load[j] >= load[i] + drop[j] - 21 * (1 - x[i, j]))
    if reward:
        build.row(
            ("seen",), build.binary(("bonus",), -reward) * 4 <= total(visits[i] for i in nodes[1:])
        )
    return build.model()


def test_a_cycle_that_delivers_nothing_is_useless_unless_a_row_counts_its_visits():
    solved(deliveries(reward=0))
    assert routes_of(deliveries(reward=50)) is None


def test_a_demand_that_may_be_refused_is_a_path_from_its_origin():
    build, random = Program("links"), np.random.default_rng(0)
    links = [(i, (i + step) % 6) for i in range(6) for step in (1, 5, 2)]
    x = {(k, a): build.binary(("x", k, *a), 1) for k in range(5) for a in links}
    for k in range(5):
        accept = build.binary(("accept", k), -int(random.integers(4, 12)))
        for i in range(6):
            net = total(x[k, a] * ((a[0] == i) - (a[1] == i)) for a in links)
            build.row(("flow", k, i), net.equals(accept * ((i == k) - (i == (k + 3) % 6))))
    for a in links:
        build.row(("capacity", *a), total((3 + k) * x[k, a] for k in range(5)) <= 6)
    assert dict(solved(build.model()).oracles) == {"labelling": 5}


def test_a_cover_that_costs_more_once_repaired_closes_no_node():
    """Under an M that is too small, the rows of arcs that are not taken make customers late."""
    build, nodes, random = Program("soft"), range(7), np.random.default_rng(19)
    distance, demand = random.integers(2, 20, (7, 7)), random.integers(3, 9, 7).tolist()
    x = {
        (i, j): build.binary(("x", i, j), distance[i, j] + 10 * (i == 0))
        for i, j in permutations(nodes, 2)
    }
    time = {i: build.continuous(("t", i), 200) for i in nodes[1:]}
    load = {i: build.continuous(("u", i), 15) for i in nodes[1:]}
    for i in nodes[1:]:
        into = total(x[j, i] for j in nodes if j != i)
        build.row(("flow", i), into.equals(total(x[i, j] for j in nodes if j != i)))
        build.row(("serve", i), into.equals(1))
        late = build.continuous(("late", i), cost=1)
        build.row(("due", i), time[i] - late <= int(random.integers(3, 30)))
        build.limit(("first", i), time[i] >= int(distance[0, i]))
        build.limit(("own", i), load[i] >= demand[i])
    for i, j in permutations(nodes[1:], 2):
        off = 1 - x[i, j]
        build.row(("clock", i, j), time[j] >= time[i] + int(distance[i, j]) - 22 * off)
        build.row(("load", i, j), load[j] >= load[i] + demand[j] - 30 * off)
    assert solved(build.model(), restarts=None).objective == pytest.approx(126)


def test_shares_of_a_delivery_are_not_branched_on_as_items():
    build, nodes, random = Program("split"), range(5), np.random.default_rng(2)
    distance, demand = random.integers(2, 20, (2, 5, 5)), random.integers(4, 30, 5).tolist()
    legs, stops = (
        list(product(range(2), permutations(nodes, 2))),
        list(product(range(2), nodes[1:])),
    )
    x = {(k, i, j): build.binary(("x", k, i, j), distance[k, i, j]) for k, (i, j) in legs}
    share = {stop: build.continuous(("share", *stop), 1) for stop in stops}
    place = {stop: build.continuous(("place", *stop), 4) for stop in stops}
    for k, i in product(range(2), nodes):
        into = total(x[k, j, i] for j in nodes if j != i)
        build.row(("flow", k, i), into.equals(total(x[k, i, j] for j in nodes if j != i)))
        build.row(("once", k, i), into <= 1)
        if i:
            build.row(("there", k, i), share[k, i] <= into)
    for k, (i, j) in legs:
        if i and j:
            build.row(("next", k, i, j), place[k, j] >= place[k, i] + 1 - 5 * (1 - x[k, i, j]))
    for k in range(2):
        carried = total(demand[i] * share[k, i] for i in nodes[1:])
        build.row(("capacity", k), carried <= sum(demand[1:]) // 2 + 1)
    for i in nodes[1:]:
        build.row(("serve", i), (share[0, i] + share[1, i]).equals(1))
    assert solved(build.model()).objective == pytest.approx(47)


def test_a_level_without_a_bound_rises_as_far_as_another_pushes_it():
    vans = Vans()
    vans.drive(ONWARD)
    other = {key: vans.continuous(("u", *key)) for key in vans.time}
    for (k, i, j), x in vans.x.items():
        vans.row(("second", k, i, j), other[k, j] >= other[k, i] + 60 - 500 * (1 - x))
    for k, i in product(vans.fleet, vans.stops):
        vans.row(("above", k, i), vans.time[k, i] >= other[k, i])
    assert solved(vans.model()).objective == 14
