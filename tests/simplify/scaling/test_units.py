"""Models kept in cents, bytes or billions. Each value is worked out in its docstring."""

from dataclasses import replace
from functools import cache
from itertools import product

import numpy as np
import pytest
from scipy import sparse

import mipblocks as mb
from benchmarks import rescaling
from benchmarks.differential import DECIDED
from benchmarks.rescaling import METHODS
from examples import generators
from mipblocks.logic import Sos

INF = np.inf
UNFINISHED = {(68, "branch-and-price"), (88, "branch-and-price")}  # at the usual time limit too


def two_knapsacks(weights, capacity, profits):
    """Each item goes into one of two equal knapsacks at most."""
    n = len(weights)
    matrix = np.vstack([np.kron(np.eye(2), weights), np.tile(np.eye(n), 2)])
    sides = [capacity, capacity, *np.ones(n)]
    model = mb.Model(
        matrix, cost=np.tile(profits, 2), row_upper=sides, upper=1, integer=True, maximize=True
    )
    return model, [0, 1, *[-1] * n]


def beside_knapsacks(rows, **column):
    """Knapsacks worth 16, with one more column and some border rows over items and that column."""
    model, row_block = two_knapsacks([3, 4, 5, 6], 7, [4, 5, 6, 7])
    below = np.reshape([row[0] for row in rows], (len(rows), 9))
    matrix = sparse.vstack([sparse.hstack([model.matrix, np.zeros((6, 1))]), below])
    wider = mb.Model(
        matrix,
        cost=[*model.cost, column["cost"]],
        row_lower=[*model.row_lower, *(row[1] for row in rows)],
        row_upper=[*model.row_upper, *(row[2] for row in rows)],
        upper=[*model.upper, column.get("upper", INF)],
        integer=[*model.integer, False],
        maximize=True,
    )
    return wider, row_block + [-1] * len(rows)


def a_tiny_profit_on_a_column_that_goes_far():
    """Leaving out the heaviest item loses 1, and lets 5e9 units earn 1e-8 each."""
    return *beside_knapsacks([([0, 0, 0, 5e9, 0, 0, 0, 5e9, 1], -INF, 5e9)], cost=1e-8), 15 + 50


def a_tiny_profit_without_end():
    return *beside_knapsacks([([1, 0, 0, 0, 0, 0, 0, 0, 1], 0, INF)], cost=1e-9), "unbounded"


def a_tiny_coefficient_on_a_free_column():
    """The column costs nothing, and lifts the limit of one item."""
    return *beside_knapsacks([([*np.ones(8), -1e-10], -INF, 1)], cost=0), 16


def a_slack_in_large_units():
    """The slack is paid 2 for each item left out of three, which never makes up for an item."""
    return *beside_knapsacks([([*np.full(8, 1e9), 1], 3e9, 3e9)], cost=2e-9), 16


def weights_in_cents_that_fill_the_knapsack():
    """The first two items fit exactly, though their sum in floating point is a little more."""
    weights = np.array([700_000_001, 900_000_002, 1_500_000_000]) * 0.01
    return *two_knapsacks(weights * 1e3, 16_000_000.03 * 1e3, [5, 6, 7]), 18


def thirds_to_seven_digits():
    """Three items of 0.3333334 miss a capacity of 1 by less than the tolerance."""
    return *two_knapsacks(np.full(6, 0.3333334), 1, np.ones(6)), 6


def an_equation_in_cents():
    """Only the first two sum to the side, and the fixed column has shifted it by far more."""
    row = [1234.56, 2345.67, 3000.01, 1e9]
    side = 1e9 + 3580.23
    bounds = {"lower": [0, 0, 0, 1], "upper": 1, "integer": True}
    return mb.Model([row], cost=[1, 2, 1, 0], row_lower=side, row_upper=side, **bounds), [0], 3


def costs_of_very_different_sizes():
    """The heaviest item is never worth its cost, and the others fit."""
    return *two_knapsacks([3, 4, 5, 6], 7, [0.04, 0.05, 0.06, -1e9]), 0.15


def a_large_constant():
    model, row_block = two_knapsacks([3, 4, 5, 6], 7, [4, 5, 6, 7])
    return replace(model, offset=1e12), row_block, 1e12 + 16


def a_constant_in_every_choice():
    """Each item must go somewhere, for 1e9 and a little. One each in the cheaper knapsack."""
    model, row_block = two_knapsacks([2, 2], 3, [0, 0])
    cost = 1e9 + np.array([1, 5, 2, 9])
    forced = replace(model, cost=cost, row_lower=[-INF, -INF, 1, 1], maximize=False)
    return forced, row_block, 2e9 + 7


def a_constant_in_a_sum_of_equations():
    """Three units are made in any case. One setup and a stock of 2 cost 6, two setups 8."""
    matrix = [[1, 0, -1, 0, 0], [0, 1, 1, 0, 0], [1, 0, 0, -3, 0], [0, 1, 0, 0, -3]]
    sides = {"row_lower": [1, 2, -INF, -INF], "row_upper": [1, 2, 0, 0]}
    cost = [1e9, 1e9, 1, 4, 4]
    model = mb.Model(matrix, cost=cost, upper=[3, 3, 3, 1, 1], integer=True, **sides)
    return model, [-1, -1, 0, 1], 3e9 + 6


def tiny_costs_beside_usual_ones():
    """The first column is of no use, and the other two are told apart by 1e-8 alone."""
    model = mb.Model([[1, 1, 1]], cost=[1, 2e-8, 1e-8], row_lower=5, upper=5, integer=True)
    return model, [0], 5e-8


def bytes_and_gigabytes():
    """Seven and a half gigabytes need two disks of five."""
    matrix = [[1, 0], [1e-9, -5]]
    sides = {"row_lower": [7.5e9, -INF], "row_upper": [INF, 0]}
    return mb.Model(matrix, cost=[0, 3], integer=[0, 1], **sides), [-1, 0], 6


def a_big_m_on_columns_without_bounds():
    """A demand of 3 from the first site costs 10 + 3, and from the second 4 + 12."""
    matrix = [[1, 0, -1e10, 0], [0, 1, 0, -1e10], [1, 1, 0, 0]]
    sides = {"row_lower": [-INF, -INF, 3], "row_upper": [0, 0, INF]}
    columns = {"upper": [INF, INF, 1, 1], "integer": [0, 0, 1, 1]}
    return mb.Model(matrix, cost=[1, 4, 10, 4], **sides, **columns), [0, 1, -1], 13


def a_big_m_that_orders_two_jobs():
    """Jobs of 5 and 2 with weights 1 and 3: the short one first makes the other wait for 2."""
    matrix = [[1, -1, 1e9], [-1, 1, -1e9]]
    columns = {"upper": [INF, INF, 1], "integer": [0, 0, 1]}
    return mb.Model(matrix, cost=[1, 3, 0], row_upper=[1e9 - 5, -2], **columns), [0, 0], 2


def three_big_ms_in_each_row():
    """On two machines the urgent job has one to itself, and one of the others waits for 5."""
    rows, lengths, big = [], [5, 5, 9], 1e6
    for k, (i, j) in enumerate([(0, 1), (0, 2), (1, 2)]):
        for machine, way in product((1, -1), repeat=2):
            row = np.zeros(10)
            row[[i, j, 3 + i, 3 + j, 6 + k]] = way, -way, machine * big, machine * big, way * big
            row[9] = row[3:9].clip(0).sum() - lengths[i if way > 0 else j]
            rows.append(row)
    matrix, sides = np.hsplit(np.array(rows), [9])
    columns = {"cost": np.pad([1e-3, 1e-3, 5e-3], (0, 6)), "upper": [INF] * 3 + [1] * 6}
    model = mb.Model(matrix, row_upper=sides.ravel(), integer=np.arange(9) > 2, **columns)
    return model, np.arange(12) // 4, 5e-3


def ordered_sets_across_blocks():
    """With one of the first two items in either knapsack, 5 + 7 or 6 + 7 is the best."""
    model, row_block = two_knapsacks([3, 4, 5, 6], 7, [4, 5, 6, 7])
    logic = Sos("first", 1, (0, 1, 4, 5)), Sos("neighbours", 2, (2, 3, 6, 7))
    return replace(model, logic=logic), row_block, 13


CASES = [
    a_tiny_profit_on_a_column_that_goes_far,
    a_tiny_profit_without_end,
    a_tiny_coefficient_on_a_free_column,
    a_slack_in_large_units,
    weights_in_cents_that_fill_the_knapsack,
    thirds_to_seven_digits,
    an_equation_in_cents,
    costs_of_very_different_sizes,
    a_large_constant,
    a_constant_in_every_choice,
    a_constant_in_a_sum_of_equations,
    tiny_costs_beside_usual_ones,
    bytes_and_gigabytes,
    a_big_m_on_columns_without_bounds,
    a_big_m_that_orders_two_jobs,
    three_big_ms_in_each_row,
    ordered_sets_across_blocks,
]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("case", CASES)
def test_the_answer_does_not_depend_on_the_units(case, method):
    model, row_block, right = case()
    result = mb.optimize(model, mb.Decomposition(model, row_block), method=method, node_limit=500)
    if isinstance(right, str):
        assert result.status == right
    else:
        assert result.status == "optimal"
        assert result.objective == pytest.approx(right, rel=0, abs=1e-6 * min(abs(right), 100))


def test_the_incumbent_bounds_a_makespan():
    """The jobs sum to 59, so three machines need 20, and 9+7+4, 8+6+5 and 9+8+3 reach it."""
    times, machines = [9, 9, 8, 8, 7, 6, 5, 4, 3], 3
    loads = np.hstack([np.kron(np.eye(machines), times), -np.ones((machines, 1))])
    jobs = np.hstack([np.tile(np.eye(9), machines), np.zeros((9, 1))])
    is_job = np.arange(28) < 27
    model = mb.Model(
        np.vstack([loads, jobs]),
        cost=~is_job,
        row_lower=[-INF] * machines + [1] * 9,
        row_upper=[0] * machines + [1] * 9,
        upper=np.where(is_job, 1, INF),
        integer=is_job,
    )
    given = mb.Decomposition(model, [0, 1, 2] + [-1] * 9)
    result = mb.optimize(model, given, method="branch-and-price", node_limit=30)
    assert (result.status, result.objective) == ("optimal", pytest.approx(20))


def test_a_bound_that_a_solution_contradicts_is_numerical_trouble(monkeypatch, optimum):
    from mipblocks.solve.master import warm_duals

    model = generators.assignment(3, 8)
    best, start = optimum(model), mb.optimize(model, method="compact").x
    monkeypatch.setattr(warm_duals, "lp_bound", lambda *_: 2 * best)
    result = mb.optimize(model, method="branch-and-price", start=start)
    assert (result.status, result.bound) == ("numerical_trouble", None)
    assert result.objective == best


@pytest.mark.slow
@pytest.mark.parametrize("first", [0, 60])
def test_random_models_in_random_units_get_no_false_claim(first, monkeypatch):
    def tried(seed, method):
        with monkeypatch.context() as patch:
            if (seed, method) in UNFINISHED:
                patch.setitem(rescaling.LIMITS, "time_limit", 1)
            return rescaling.trial(seed, method)

    for name in ("case", "by_enumeration", "by_highs"):  # one answer judges all methods
        monkeypatch.setattr(rescaling, name, cache(getattr(rescaling, name)))
    for method in METHODS:
        trials = {seed: tried(seed, method) for seed in range(first, first + 60)}
        assert {seed: trial.fault for seed, trial in trials.items() if trial.fault} == {}, method
        assert sum(trial.status in DECIDED for trial in trials.values()) >= 55, method


def test_the_referee_notices_a_false_claim():
    problem = rescaling.case(3)
    result = rescaling.solved(problem, 3, "compact")
    assert (result.status, rescaling.judged(problem, result)) == ("optimal", None)
    beyond = result.bound + (-1 if problem.plain.maximize else 1) * abs(result.bound) / 100
    assert rescaling.judged(problem, replace(result, bound=beyond))
    assert rescaling.judged(problem, replace(result, status="infeasible"))


@pytest.mark.parametrize(
    ("seed", "method"),
    [
        pytest.param(2131, "branch-and-price", id="two equations make all costs huge"),
        pytest.param(5559, "compact", id="an M among the terms earns no tolerance"),
        pytest.param(10898, "compact", id="cuts from rows with a ratio of 3e5"),
        pytest.param(11230, "branch-and-price", id="an M beside fixed columns only"),
    ],
)
def test_rare_corners_of_the_random_models(seed, method):
    assert rescaling.trial(seed, method).fault is None
