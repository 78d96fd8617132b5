"""Penalties, large integers, fractional bounds and noise, in every engine."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy import sparse

import mipblocks as mb
from benchmarks.mutation import mutant, trial
from benchmarks.random_models.routes.routing import Style, routing_model
from benchmarks.random_models.special_paths import PATHS
from benchmarks.referees import Answer, by_highs
from mipblocks.simplify.scaling import scaled
from mipblocks.solve.lp import checked, highs
from mipblocks.solve.run.clock import Clock

METHODS = ("auto", "compact", "branch-and-price")
INF = math.inf


def solved(model, blocks=None, **options):
    result = mb.optimize(model, blocks, node_limit=2000, **options)
    assert result.status == "optimal", result.notes
    return result.objective


@pytest.mark.parametrize("first", range(0, 120, 30))
@pytest.mark.slow
def test_mutants_of_every_special_path_get_no_false_claim(first):
    trials = {seed: trial(mutant(seed)) for seed in range(first, first + 30)}
    assert {seed: outcome.fault for seed, (outcome, _) in trials.items() if outcome.fault} == {}
    assert sum(expected.status == "optimal" for _, expected in trials.values()) >= 15


def recorded_mutant(seed):
    return mutant(seed, list(PATHS)[seed % 6])  # the mechanisms among which these seeds chose


@pytest.mark.parametrize(("seed", "value"), [(6206, 57), (6363, -1696 / 7), (6610, 464.05)])
def test_values_may_lie_at_a_far_bound_of_a_range_that_holds_zero(seed, value):
    result = trial(recorded_mutant(seed))[0].result
    assert (result.status, result.objective) == ("optimal", pytest.approx(value, rel=1e-7))


@pytest.mark.parametrize(
    ("seed", "value"), [(14275, 57), (19175, 85), (19257, 498.9773756), (19396, 11 / 15)]
)
def test_a_row_keeps_its_tolerance_when_it_loses_a_slack_or_a_shift(seed, value):
    result = trial(recorded_mutant(seed))[0].result
    assert (result.status, result.objective) == ("optimal", pytest.approx(value, rel=1e-6))


def test_scip_alone_does_not_call_large_integers_infeasible(monkeypatch):
    monkeypatch.setattr(scaled, "_with_bounds_that_rows_hug", lambda _, origins: origins)
    assert trial(recorded_mutant(6206))[0].result.status != "infeasible"


def test_the_mutation_tester_notices_a_wrong_optimum():
    case = mutant(1)
    shifted = case._replace(plain=replace(case.plain, offset=case.plain.offset - 1), rounded=None)
    assert "optimum" in trial(shifted)[0].fault


@pytest.mark.parametrize("seed", range(6))
def test_fractional_bounds_on_arcs_are_rounded_before_routes_are_read(seed):
    model = routing_model(Style(), seed, 4, 2)
    arcs = np.random.default_rng(seed).choice(np.flatnonzero(model.integer), 3, replace=False)
    lower, upper = model.lower.copy(), model.upper.copy()
    lower[arcs[0]], upper[arcs[1]], upper[arcs[2]] = 0.5, 0.5, 1.5
    model = replace(model, lower=lower, upper=upper)
    result, expected = mb.optimize(model, method="branch-and-price"), by_highs(model)
    assert Answer(result.status, result.objective) == pytest.approx(expected)


def bins_with_a_way_out(seed, penalty, *, integer, room=11):
    """Three bins take five items. Only the first bin takes item 0, and any may be left out."""
    random, items = np.random.default_rng(seed), np.eye(5)
    takes = np.ones(15)
    takes[[5, 10]] = 0
    loads = sparse.block_diag(list(random.integers(3, 7, (3, 1, 5)))).toarray()
    return mb.Model(
        np.block([[loads, np.zeros((3, 5))], [np.tile(items, 3) * takes, items]]),
        cost=np.append(random.integers(0, 9, 15), np.full(5, penalty)),
        row_lower=[-INF] * 3 + [1] * 5,
        row_upper=[room] * 3 + [INF] * 5,
        upper=[1] * 15 + [INF] * 5,
        integer=[True] * 15 + [integer] * 5,
    )


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("integer", [True, False])
@pytest.mark.parametrize("penalty", [1e8, 1e10, 1e13])
def test_a_penalty_that_is_not_paid_changes_nothing(penalty, integer, method):
    for seed in range(3):
        expected = by_highs(bins_with_a_way_out(seed, 1000, integer=integer)).objective
        assert expected < 1000
        model = bins_with_a_way_out(seed, penalty, integer=integer)
        assert solved(model, method=method) == pytest.approx(expected)


@pytest.mark.parametrize("method", METHODS)
def test_a_continuous_penalty_that_must_be_paid_is_paid_in_its_own_unit(method):
    modest = by_highs(bins_with_a_way_out(0, 1000, integer=False, room=6)).objective
    assert modest > 1000
    model = bins_with_a_way_out(0, 1e9, integer=False, room=6)
    assert solved(model, method=method) == pytest.approx(modest // 1000 * 1e9, rel=2e-6)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("size", [1e6, 1e8])
def test_integers_far_from_zero_keep_their_last_digit(size, method):
    model = mb.Model(
        [[1, 1, 1]],
        cost=[-2, -5, 70],
        row_lower=2 * size + 1,
        row_upper=2 * size + 1,
        lower=[size, size, 0],
        upper=[size + 2, size + 4, 1],
        integer=[1, 1, 0],
    )
    assert solved(model, method=method) == -7 * size - 5


@pytest.mark.parametrize("method", METHODS)
def test_integers_that_only_rows_make_large_keep_it_too(method):
    model = mb.Model(
        [[1, 1, 1], [1, 0, 0], [0, 1, 0]],
        cost=[-2, -5, 70],
        row_lower=[2e6 + 1, 1e6, 1e6],
        row_upper=[2e6 + 1, 1e6 + 2, 1e6 + 4],
        upper=[INF, INF, 1],
        integer=[1, 1, 0],
        offset=7e6,
    )
    assert solved(model, method=method) == -5


def test_integers_beyond_scips_tolerance_are_left_to_another_solver():
    model = mb.Model([[3, 5]], cost=[4, 7], row_lower=3e10 + 2, row_upper=3e10 + 2, integer=True)
    alone = mb.optimize(model, method="compact")
    assert (alone.status, alone.bound) == ("numerical_trouble", None)
    assert solved(model) == pytest.approx(4 * (1e10 - 1) + 7, rel=1e-6)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("noise", [3e-17, 4e-11, 2e-8])
@pytest.mark.parametrize("where", ["side", "bound", "empty row", "fixed columns", "crossed sides"])
def test_noise_makes_no_model_infeasible(where, noise, method):
    """Two amounts, and vans that carry four each."""
    rows, lower, upper, sides = [[1, 1, 0], [0, 0, 4]], [0, 0, 0], [INF] * 3, (0, 0)
    if where == "side":
        sides = -noise, -noise
    elif where == "bound":
        upper[0] = -noise
    elif where == "empty row":
        rows[0], sides = [0, 0, 0], (noise, noise)
    elif where == "fixed columns":
        rows[0], lower[:2], upper[:2] = [1, -1, 0], [0.25, 0.25 + noise], [0.25, 0.25 + noise]
    else:
        sides = 0.5 + noise / 4, 0.5
    model = mb.Model(
        rows,
        cost=[0, 0, 7],
        row_lower=[sides[0], 9],
        row_upper=[sides[1], INF],
        lower=lower,
        upper=upper,
        integer=[0, 0, 1],
    )
    assert solved(model, method=method) == 21


def near_miss(miss):
    """Building gains 9, and misses each scenario's row by so little."""
    rows = [[0.3 + miss, 1, 0], [0.3 + miss, 0, 1]]
    return mb.Model(rows, cost=[-9, 2, 2], row_upper=0.3, upper=[1, 4, 4], integer=[1, 0, 0])


@pytest.mark.parametrize("without", [(), ("compiled-pricing",)])
@pytest.mark.parametrize("miss", [4e-9, 4e-8, 6e-7, 3e-6])
def test_benders_accepts_what_the_final_check_accepts(miss, without):
    model = near_miss(miss)
    expected = 0 if model.violation(np.array([1.0, 0, 0])) else -9
    assert solved(model, method="benders", without=without) == expected


def test_benders_bears_coefficients_that_are_noise():
    model = near_miss(-0.1)
    specks = sparse.csr_array(([2e-15, -1e-16], ([0, 1], [2, 1])), model.matrix.shape)
    assert solved(replace(model, matrix=model.matrix + specks), method="benders") == -9


@pytest.mark.parametrize("seed", range(8))
def test_benders_proves_its_bound_with_a_free_first_stage(seed):
    """The first stage is a point in the plane, and each block pays its distance to a line."""
    random = np.random.default_rng(seed)
    lines, gaps = random.integers(-3, 4, (4, 2)) + np.eye(4, 2) * 7, np.eye(4)
    sides = random.integers(-9, 9, 4)
    model = mb.Model(
        np.hstack([lines, gaps, -gaps]),
        cost=[1, -1] + [3] * 8,
        row_lower=sides,
        row_upper=sides,
        lower=[-INF] * 2 + [0] * 8,
    )
    blocks = mb.Decomposition(model, np.arange(4))
    assert solved(model, blocks, method="benders") == pytest.approx(by_highs(model).objective)


def test_an_lp_is_infeasible_only_by_a_ray_that_holds(monkeypatch):
    question = np.ones(2), np.zeros(2), np.ones(2), Clock()
    program = checked.WarmLp(sparse.csr_array([[1.0, 1.0]]), np.array([3.0]), np.array([INF]))
    assert program.solve(*question) == (INF, None)
    feasible = checked.WarmLp(sparse.csr_array([[1.0, 1.0]]), np.array([1.0]), np.array([INF]))
    monkeypatch.setattr(highs.HighsSession, "run", lambda *_: highs.Status.kInfeasible)
    assert feasible.solve(*question) == (-INF, None)


def test_scip_writes_nothing_to_stderr(capfd):
    from mipblocks.solve.external.scip_model import build
    from mipblocks.strategy.loading import tamed_libraries

    def provoke():
        scip, _ = build(near_miss(-0.1))
        scip.setParams({"numerics/feastol": 1e-12, "presolving/maxrounds": 0})
        scip.optimize()
        with pytest.raises(Exception, match="SCIP"):
            scip.addVar()
        return capfd.readouterr().err

    with tamed_libraries():
        assert provoke() == ""
    assert "tolerance" in (written := provoke()) and "ERROR" in written
