"""Pricers that misbehave, and masters that are stated wrongly."""

import itertools
import math
import pickle
import signal
import threading

import networkx as nx
import pytest

import mipblocks as mb
from benchmarks.own_pricers.check import listing_pricer

# Two triangles, so that the count of columns is whole where their weights are not.
ROWS = dict.fromkeys("abcxyz", 1)
COLUMNS = [
    mb.Column(0.8 + 0.1 * n, rows, rows)
    for triangle in ("abc", "xyz")
    for n in (1, 2)
    for rows in itertools.combinations(triangle, n)
]
SINGLES = [column for column in COLUMNS if len(column.data) == 1]
EXACT, OPTIMUM = listing_pricer(COLUMNS, "exact"), pytest.approx(3.8)


def master_of(price, **declared):
    master = mb.Master(ROWS, integer_costs=declared.pop("integer_costs", False))
    master.add_pricer("sets", price, at_most=6, **(declared or {"pairs": True}))
    return master


def error_of(master, match, **options):
    with pytest.raises(mb.PricerError, match=f"pricer 'sets' .*{match}") as caught:
        mb.optimize(master, **options)
    return caught.value


def test_columns_that_never_improve_end_the_search_without_a_proof():
    result = mb.optimize(master_of(lambda _: SINGLES))
    assert (result.status, result.objective, result.bound) == ("feasible", pytest.approx(5.4), None)


def test_duplicates_and_columns_that_do_not_improve_do_no_harm_beside_the_best():
    result = mb.optimize(master_of(listing_pricer(COLUMNS, "several")))
    assert (result.status, result.objective) == ("optimal", OPTIMUM)
    assert result.history[-1].columns <= len(COLUMNS) + 1


@pytest.mark.parametrize(
    ("declared", "decision"),
    [
        ({"pairs": True}, "'.' and '.' are (together|apart)"),
        ({"features": dict.fromkeys(ROWS, (0, 1))}, "the feature '.' is from"),
    ],
)
def test_an_ignored_decision_is_named_and_the_solution_kept(declared, decision):
    master = master_of(lambda _: mb.Offer(COLUMNS, exact=True), columns=SINGLES, **declared)
    result = error_of(master, f"ignored the decision that {decision}").result
    assert (result.status, result.bound) == ("feasible", None)
    assert sorted(row for column in result.columns for row in column.data) == sorted(ROWS)


def test_an_exception_names_the_pricer_and_keeps_the_solution_and_bound():
    def price(request):
        if request.together or request.apart:
            raise KeyError("crew base")
        return EXACT(request)

    error = error_of(master_of(price), r"raised KeyError\('crew base'\)")
    assert isinstance(error.__cause__, KeyError)
    assert (error.pricer, error.result.status, error.result.objective) == (
        "sets",
        "feasible",
        OPTIMUM,
    )
    assert error.result.bound == pytest.approx(3)
    assert str(pickle.loads(pickle.dumps(mb.PricerError("p", "failed")))) == "pricer 'p' failed"


@pytest.mark.parametrize("calls", [0, 9])
def test_the_columns_before_an_early_failure_are_made_into_a_solution(calls):
    counter = itertools.count()

    def price(request):
        return EXACT(request) if next(counter) < calls else 1 / 0

    result = error_of(master_of(price, columns=SINGLES), "ZeroDivisionError").result
    assert result.status == "feasible"
    assert (result.objective < 5.39) == (calls > 0)


def test_a_heuristic_that_calls_itself_exact_is_found_out():
    def price(request):
        return mb.Offer([max(COLUMNS, key=request.reduced_cost)], exact=True)

    error = error_of(master_of(price, columns=COLUMNS), "is not as exact as it says")
    assert (error.result.status, error.result.bound) == ("feasible", None)


def test_a_pricer_that_returns_only_negative_reduced_costs_is_not_taken_for_empty():
    result = mb.optimize(master_of(listing_pricer(COLUMNS, "negative")))
    assert (result.status, result.objective) == ("optimal", OPTIMUM)


@pytest.mark.parametrize(
    ("make", "declared", "complaint"),
    [
        (lambda: 7, {}, "a list of columns, not a int"),
        (lambda: [{"a": 1}], {}, "a dict in place of a Column"),
        (lambda: mb.Column(math.nan, ["a"]), {}, "cost must be a finite number, not nan"),
        (lambda: mb.Column(1, {"a": "1"}), {}, "must be a finite number, not '1'"),
        (lambda: mb.Column(1, "ab"), {}, "must be a mapping or a list of names"),
        (lambda: mb.Column(1, ["q"]), {}, "the row 'q', which the master lacks"),
        (lambda: mb.Column(1, ["a", "a"]), {}, "2 for 'a', where pairs need 0 or 1"),
        (lambda: mb.Column(1, ["a"], features=["f"]), {}, "undeclared feature 'f'"),
        (lambda: mb.Column(1, [], None, {"f": 0.5}), {"features": {"f": (0, 3)}}, "0.5 for 'f'"),
        (lambda: mb.Column(1.5, ["a"]), {"integer_costs": True}, "despite integer_costs"),
        (lambda: mb.Offer([mb.Column(1, ["a"])], bound=2), {}, "gave the bound 2"),
        (lambda: mb.Offer([], bound=math.nan), {}, "must be a number, not nan"),
    ],
)
def test_a_malformed_offer_is_an_error_that_names_the_pricer(make, declared, complaint):
    error = error_of(master_of(lambda _: make(), **declared), complaint)
    assert error.result.status == "no_solution"


def test_a_pricer_that_outlasts_the_time_limit_is_left_behind():
    released, left = threading.Event(), []

    def price(request):
        if request.together or request.apart:
            left.append(request.seconds)
            released.wait(60)
        return EXACT(request)

    mb.optimize(master_of(EXACT))  # so that no kernel is left to compile
    try:
        result = mb.optimize(master_of(price), time_limit=1.5)
        assert not released.is_set() and len(left) == 1 and left[0] < 2
    finally:
        released.set()
    assert (result.status, result.objective) == ("time_limit", OPTIMUM)
    assert result.bound == pytest.approx(3)
    assert "Left a call of a pricer" in result.notes[0]


def test_a_signal_ends_the_search_with_what_it_has():
    heard = threading.Event()

    def price(request):
        if request.together or request.apart:
            signal.raise_signal(signal.SIGINT)
            heard.wait(60)
        return EXACT(request)

    before = signal.signal(signal.SIGINT, lambda *_: heard.set())
    try:
        result = mb.optimize(master_of(price))
    finally:
        signal.signal(signal.SIGINT, before)
    assert (result.status, result.objective) == ("interrupted", OPTIMUM)


def test_the_limits_on_nodes_and_the_gap_hold():
    assert mb.optimize(master_of(EXACT), node_limit=1).status == "node_limit"
    assert mb.optimize(master_of(EXACT), gap=0.3).status == "gap_limit"


def line(**attributes):
    graph = nx.DiGraph([("s", "a"), ("a", "t")])
    graph.nodes["a"].update(attributes)
    return graph


@pytest.mark.parametrize(
    ("state", "complaint"),
    [
        (lambda m: mb.Master(["a"]), "rows must map names to sides"),
        (lambda m: mb.Master({"a": (2, 1)}), "row 'a' has a lower limit of 2"),
        (lambda m: m.add_column("s", ["q"]), "the row 'q', which the master lacks"),
        (lambda m: [m.add_column("s", []), m.add_pricer("s", EXACT, at_most=1)], "already has"),
        (lambda m: m.add_pricer("p", 3, at_most=1), "must be a function"),
        (lambda m: m.add_pricer("p", EXACT, at_most=math.inf), "needs whole numbers"),
        (lambda m: m.add_pricer("p", EXACT, at_most=1, features=["a"]), "must map names"),
        (lambda m: m.add_pricer("p", EXACT, at_most=1, columns=[mb.Column(1, [0])]), "starts from"),
        (lambda m: mb.Master({0: (1, None)}).add_pricer("p", EXACT, at_most=1, pairs=True), "side"),
        (lambda m: m.add_mip("p", mb.Model([[1]]), at_most=1), "'p': no variable has the name"),
        (lambda m: m.add_mip("p", mb.Model([[1]]), {"a": ["y"]}, at_most=1), "no variable 'y'"),
        (lambda m: m.add_mip("p", mb.Model([[1]], cost=-1), {"a": ["c0"]}, at_most=1), "bound its"),
        (lambda m: m.add_graph("p", line(), "s", "z", at_most=1), "no node 'z'"),
        (lambda m: m.add_graph("p", line(), "s", "t", at_most=1, resources={"kg": 1}), "'kg'"),
        (
            lambda m: m.add_graph("p", line(kg=-1), "s", "t", at_most=1, resources={"kg": 1}),
            "negat",
        ),
        (lambda m: m.add_graph("p", line(windows={"h": (0, 1)}), "s", "t", at_most=1), "windows"),
        (lambda m: mb.optimize(m, start=[1]), "start is for a compact model"),
        (lambda m: mb.optimize(m, method="benders"), "method is for a compact model"),
    ],
)
def test_a_master_that_is_stated_wrongly_is_refused(state, complaint):
    master = mb.Master(ROWS)
    with pytest.raises(mb.InputError, match=complaint):
        state(master)
        mb.optimize(master)
