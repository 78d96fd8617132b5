"""Masters with the user's pricers, against a list of all their columns."""

import itertools
import os
import threading

import networkx as nx
import pytest

import mipblocks as mb
from benchmarks.own_pricers.check import Case, Listed, all_paths, fault, listing_pricer, optimum
from examples import own_pricer_cutting as cutting
from examples import own_pricer_graph as routing
from examples import own_pricer_pairings as crews

# Any two of three rows at a cost of 1, or one alone: the LP has 1.5, and the optimum is 2.
TRIANGLE = dict.fromkeys("abc", 1)
SUBSETS = [mb.Column(1, rows, rows) for n in (1, 2) for rows in itertools.combinations("abc", n)]


def test_the_cutting_example_agrees_with_enumeration():
    roll, demand = cutting.orders(count=6, roll=60)
    counts = itertools.product(*(range(roll // width + 1) for width in demand))
    patterns = [dict(zip(demand, count, strict=True)) for count in counts]
    columns = [mb.Column(1, p) for p in patterns if sum(w * n for w, n in p.items()) <= roll]
    rows = {width: (wanted, None) for width, wanted in demand.items()}
    best = optimum(rows, {"rolls": Listed(columns, 0, 1000)})
    for without in ([], ["heuristics"]):
        result = mb.optimize(cutting.cutting_stock(roll, demand), without=without)
        assert (result.status, result.objective) == ("optimal", pytest.approx(best))
        assert sum(column.weight for column in result.columns) == result["rolls"] == round(best)
        for width, wanted in demand.items():
            assert sum(c.weight * c.data.get(width, 0) for c in result.columns) >= wanted
    assert result.nodes > 1


def test_the_pairings_example_agrees_with_enumeration():
    flights = crews.schedule(trips=12, seed=2)
    every = crews.pairings(flights)
    columns = [mb.Column(crews.pay(legs), [leg.name for leg in legs]) for legs in every]
    best = optimum({flight.name: 1 for flight in flights}, {"crews": Listed(columns, 0, 100)})
    result = mb.optimize(crews.crew_pairing(flights))
    assert (result.status, result.objective) == ("optimal", pytest.approx(best))
    assert sorted(leg for column in result.columns for leg in column.data) == sorted(flights)
    assert sum(crews.pay(column.data) for column in result.columns) == pytest.approx(best)


def test_the_graph_example_agrees_with_enumeration():
    graph, rows = routing.town(customers=8), dict.fromkeys(range(1, 9), 1)
    limits = {"load": routing.CAPACITY, "time": routing.DAY}
    paths = list(all_paths(graph, "depot", "depot", limits, rows))
    result = mb.optimize(routing.routing(graph))
    best = optimum(rows, {"vans": Listed(paths, 0, 10)})
    assert (result.status, result.objective) == ("optimal", pytest.approx(best))
    assert result.oracles == {"labelling": 1}
    assert all(column.data in [path.data for path in paths] for column in result.columns)


@pytest.mark.parametrize("seed", [12, 17, 31, 271, *range(12)])
def test_random_masters_agree_with_enumeration(seed):
    case = Case(seed)
    assert fault(case, mb.optimize(case.master, without=["heuristics"] * (seed % 2))) is None


def test_a_fractional_node_with_no_branching_left_stays_in_the_bound():
    columns = [mb.Column(1 if len(c.data) == 2 else 0.9, c.coefficients) for c in SUBSETS]
    twice = {(row, copy): 1 for row in "abc" for copy in range(2)}
    listed = [
        mb.Column(column.cost, [(row, copy) for row in column.coefficients])
        for column in columns
        for copy in range(2)
    ]
    outcomes = {}
    for pairs in (False, True):
        master = mb.Master(twice)
        master.add_pricer("sets", listing_pricer(listed, "exact"), at_most=6, pairs=pairs)
        result = mb.optimize(master)
        outcomes[pairs] = result.status, round(result.objective, 6), round(result.bound, 5)
        assert any("No branching was left" in note for note in result.notes) != pairs
    assert outcomes == {False: ("feasible", 3.8, 3.0), True: ("optimal", 3.8, 3.8)}


def test_a_heuristic_pricer_gives_a_solution_and_no_bound():
    master = mb.Master(TRIANGLE)
    exact = listing_pricer(SUBSETS, "exact")
    master.add_pricer("sets", lambda request: exact(request).columns, at_most=3, pairs=True)
    result = mb.optimize(master)
    assert (result.status, result.objective, result.bound) == ("feasible", 2, None)
    assert "'sets' did not prove" in result.notes[-1]
    assert "came to 1.5, which is no bound" in result.notes[-1]


def test_a_bound_from_a_pricer_that_is_not_exact_can_be_proof_enough():
    def price(request):
        best = min(SUBSETS, key=request.reduced_cost)
        return mb.Offer([best], bound=request.reduced_cost(best) - 0.01)

    master = mb.Master(TRIANGLE, integer_costs=True)
    master.add_pricer("sets", price, at_most=3)
    result = mb.optimize(master)
    assert (result.status, result.objective) == ("optimal", 2)


@pytest.mark.parametrize(("exact", "status"), [(True, "infeasible"), (False, "no_solution")])
def test_only_an_exact_pricer_proves_that_there_is_no_solution(exact, status):
    weights = set()

    def price(request):
        weights.add(request.weight)
        return mb.Offer([min(SUBSETS, key=request.reduced_cost)], exact=exact)

    master = mb.Master(TRIANGLE)
    master.add_pricer("sets", price, at_most=1)
    result = mb.optimize(master)
    assert (result.status, result.objective, result.columns) == (status, None, ())
    assert weights <= {0, 1} and (exact or 0 in weights)


def test_a_generous_number_of_columns_does_not_weaken_the_bound():
    master = mb.Master(TRIANGLE)
    master.add_pricer("sets", listing_pricer(SUBSETS, "exact"), at_most=10**6, pairs=True)
    result = mb.optimize(master)
    assert (result.status, result.objective) == ("optimal", 2)
    assert min(step.bound for step in result.rounds) >= 0


def test_an_unbounded_master_is_told_from_an_infeasible_one():
    for at_most, status in ((2, "unbounded"), (1, "infeasible")):
        master = mb.Master(TRIANGLE)
        master.add_column("free", [], cost=-1)
        master.add_pricer("sets", listing_pricer(SUBSETS, "exact"), at_most=at_most, pairs=True)
        assert mb.optimize(master).status == status


def test_a_listener_and_the_result_show_rounds_and_columns_in_the_users_terms():
    master, events = mb.Master({1: 1, 2: 1, (3, "x"): (None, 1)}, maximize=True), []
    columns = [mb.Column(300, [1, 2], "both"), mb.Column(200, [1], "first"), mb.Column(0, [2])]
    master.add_pricer("sets", listing_pricer(columns, "exact"), at_most=2, at_least=1)
    result = mb.optimize(master, listener=events.append)
    last = result.rounds[-1]
    assert list(last.duals) == [1, 2, (3, "x")]
    assert last.value == pytest.approx(300) and last.bound == pytest.approx(300)
    (column,) = last.columns
    assert (column.block, column.data, column.cost) == ("sets", "both", 300)
    assert column.values == {1: 1, 2: 1}
    heard = [event.solution for event in events if getattr(event, "solution", None)]
    assert [column.data for column in heard[-1].columns] == ["both"]
    assert result.timings["pricing"] > 0


def test_a_mip_of_another_library_is_a_pricer():
    pyscipopt = pytest.importorskip("pyscipopt")
    model, widths = pyscipopt.Model(), {"a": 3, "b": 4, "c": 5}
    pieces = {row: model.addVar(f"n{row}", vtype="I") for row in widths}
    model.addCons(pyscipopt.quicksum(widths[row] * pieces[row] for row in widths) <= 10)
    model.addObjoffset(1)
    master = mb.Master({"a": (4, None), "b": (3, None), "c": (3, None)})
    master.add_mip("rolls", model, {row: [pieces[row]] for row in widths}, at_most=10)
    result = mb.optimize(master)
    assert (result.status, result.objective) == ("optimal", 4)
    assert sum(column.weight * column.data[pieces["a"]] for column in result.columns) >= 4


def test_the_continuous_parts_of_a_mip_are_mixed():
    plant = mb.Model(
        [[1, -10]],
        cost=[1, 5],
        row_upper=0,
        upper=[10, 1],
        integer=[0, 1],
        column_names=["p", "on"],
    )
    master = mb.Master({"p": 13.5})
    master.add_mip("plants", plant, at_most=4)
    result = mb.optimize(master)
    assert (result.status, result.objective) == ("optimal", pytest.approx(23.5))
    assert sum(c.weight * c.data["p"] for c in result.columns) == pytest.approx(13.5)


def test_paths_of_a_multigraph_are_edges_with_their_keys():
    graph = nx.MultiDiGraph()
    graph.add_edge("s", "a", "fast", cost=5, time=1)
    graph.add_edge("s", "a", "slow", cost=1, time=9)
    graph.add_edge("a", "t", "on", cost=1, time=2, rows={"tolls": 2})
    master = mb.Master({"a": 1, "tolls": (None, 2)})
    master.add_graph("trips", graph, "s", "t", at_most=1, resources={"time": 10})
    (column,) = mb.optimize(master).columns
    assert column.data == [("s", "a", "fast"), ("a", "t", "on")]
    assert (column.cost, column.values) == (6, {"a": 1, "tolls": 2})


def test_pricers_run_side_by_side_on_threads():
    meeting, exact = threading.Barrier(2, timeout=60), listing_pricer(SUBSETS, "exact")

    def price(request):
        if not any(request.duals.values()) and request.threshold == float("inf"):
            meeting.wait()
        return exact(request)

    master = mb.Master(TRIANGLE)
    for name in ("one", "other"):
        master.add_pricer(name, price, at_most=2, pairs=True)
    result = mb.optimize(master, threads=2)
    assert (result.status, result.objective) == ("optimal", 2)


def test_pricers_run_on_a_clusters_workers(cluster):
    def price(request):  # it travels by value, so it may use nothing of this module
        import os

        from mipblocks import Column, Offer

        return Offer([Column(1, ["a", "b"], data=os.getpid())] * any(request.duals.values()))

    master = mb.Master({"a": (1, None), "b": (1, None)})
    master.add_pricer("pairs", price, at_most=2)
    (column,) = mb.optimize(master, scheduler=cluster.address).columns
    assert column.data != os.getpid()


def test_a_dive_asks_for_no_more_of_an_item_than_is_left():
    result = mb.optimize(cutting.cutting_stock(*cutting.orders(50, 300, seed=2)), node_limit=1)
    assert (result.status, result.incumbents[-1].source) == ("optimal", "diving")
