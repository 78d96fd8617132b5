from dataclasses import replace
from functools import cache

import numpy as np
import pytest

import mipblocks as mb
from benchmarks.planning_check import dual_fault
from benchmarks.random_models.planning import planning
from examples.generators import shuffled
from mipblocks.common.settings import Settings
from mipblocks.detect import find_periods
from mipblocks.formats.mps.writer import write_model
from mipblocks.reformulate.periods import staircase
from mipblocks.solve.engines.periods.barrier.method import Barrier
from mipblocks.solve.engines.periods.engine import PeriodsEngine
from mipblocks.solve.engines.periods.level.method import Level
from mipblocks.solve.engines.periods.tuning import INTEGER_PHASE, LEVEL
from mipblocks.solve.external.peers import by_highs
from mipblocks.solve.pricing.cluster import ClusterDispatcher
from mipblocks.solve.run.context import Run
from mipblocks.strategy.answers import duals

STORAGE = "storage", "cyclic", "carbon-cap"


@cache
def small(*features):
    return shuffled(planning(features, hours=160))


@cache
def modular():
    return planning(("modules", "shedding", "storage"), buses=2, hours=240)


@cache
def best_value(model):
    answer = by_highs(model, 600)
    assert answer.status == "optimal"
    return model.objective(answer.x)


def duals_of(result):
    return np.array(list(result.duals.values()))


@pytest.mark.parametrize("without", [(), ("barrier",)])
@pytest.mark.parametrize(
    "features",
    [
        STORAGE,
        ("storage", "angles", "exports", "share", "maximised"),
        ("ramps", "must-run", "hydro", "fuel-contract", "vintages"),
    ],
)
def test_an_lp_is_proved_and_its_duals_solve_the_whole_dual(features, without, spy):
    model, solved_afresh = small(*features), spy(duals, "duals_of")
    result = mb.optimize(model, without=without)
    assert (result.status, result.method) == ("optimal", "benders")
    assert result.objective == pytest.approx(best_value(model), rel=1e-6)
    assert dual_fault(model, result.x, duals_of(result), 0.0) is None
    assert not solved_afresh
    assert ("barrier steps" in result.notes[-1]) == (not without)


def test_the_check_of_duals_notices_those_of_another_model():
    model = small(*STORAGE)
    result = mb.optimize(replace(model, cost=1.01 * model.cost), gap=1e-4)
    assert dual_fault(model, result.x, duals_of(result), 1e-4)


def test_rows_in_other_units_get_duals_in_those():
    model = small(*STORAGE)
    factors = 10.0 ** np.random.default_rng(0).integers(-3, 5, model.n_rows)
    sides = {name: getattr(model, name) * factors for name in ("row_lower", "row_upper")}
    model = replace(model, matrix=model.matrix * factors[:, None], **sides)
    result = mb.optimize(model, gap=1e-5)
    assert result.method == "benders"
    assert dual_fault(model, result.x, duals_of(result), 1e-5) is None


@pytest.mark.parametrize("large_first_stage", [120, 0])
def test_integer_investments_are_proved_in_a_second_phase(large_first_stage, retune):
    retune(INTEGER_PHASE, large_first_stage=large_first_stage)
    model = modular()
    result = mb.optimize(model, method="benders")
    assert result.status == "optimal"
    assert result.objective == pytest.approx(best_value(model), rel=1e-6)
    assert result.root_bound < result.bound
    assert dual_fault(model, result.x, duals_of(result), 0.0) is None


def test_integer_periods_get_a_solution_and_a_bound_but_no_false_proof(retune):
    model = planning(("commitment", "shedding", "storage"), hours=144)
    retune(INTEGER_PHASE, sweeps=1, block_nodes=1, block_gap=0.05)
    with PeriodsEngine(run := Run.of(model, Settings()), find_periods(model)) as engine:
        result = run.tracker.result(engine.finish(), "benders", None)
    assert result.status == "numerical_trouble"
    assert model.violation(result.x) is None
    assert result.bound == pytest.approx(best_value(replace(model, integer=False)), rel=1e-6)
    assert 0 < result.gap < 0.1


@pytest.mark.parametrize("features", [STORAGE, (*STORAGE, "modules")])
def test_too_little_room_to_build_is_proved_infeasible(features):
    model = planning(features, hours=160)
    demand = model.row_lower[model.row_names.index("balance_0_0_0_6")]
    is_built = np.char.startswith(model.column_names, "build_")
    model = replace(model, upper=np.where(is_built, 0.6 * demand, model.upper))
    assert by_highs(model, 600).status == "infeasible"
    result = mb.optimize(model, method="benders")
    assert (result.status, result.method) == ("infeasible", "benders")
    assert "periods took" in result.notes[-1]


def test_slack_that_is_too_cheap_gives_no_solution_until_its_price_has_risen(retune, spy):
    retune(LEVEL, price=1e-4)
    model, rises = small(*STORAGE), spy(Level, "_raise_price")
    result = mb.optimize(model, without="barrier", gap=1e-4)
    assert len(rises) >= 2
    assert min(found.objective for found in result.incumbents) >= best_value(model) * (1 - 1e-7)
    assert result.gap <= 1e-4


def test_an_unbounded_model_is_left_to_others():
    model = small(*STORAGE)
    model = replace(model, cost=np.where(model.cost == model.cost.max(), -1.0, model.cost))
    assert mb.optimize(model).status == "unbounded"


def test_threads_change_nothing():
    one, two = (mb.optimize(small(*STORAGE), threads=n, gap=1e-4) for n in (1, 2))
    assert (one.objective, one.bound) == (two.objective, two.bound)


def test_the_bounds_close_in_round_by_round():
    result = mb.optimize(small(*STORAGE), without="barrier", gap=1e-4)
    bounds = [step.bound for step in result.history if step.bound is not None]
    assert len(set(bounds)) > 5
    assert bounds == sorted(bounds)


def test_the_first_stage_is_shown_in_the_users_names(command, tmp_path):
    write_model(planning(STORAGE, hours=160), path := tmp_path / "plan.mps")
    first_stage = command("solve", path, "--gap", 1e-4, "--json").json["first_stage"]
    assert {name.split("_")[0] for name in list(first_stage)[:12]} == {"build"}
    assert {name.split("_")[0] for name in list(first_stage)[12:]} == {"level"}
    assert "First stage build_" in command("solve", path, "--gap", 1e-4).out


def test_periods_of_one_pattern_share_their_matrix():
    periods = staircase(find_periods(planning(STORAGE, hours=480))).periods
    assert len({id(period.matrix) for period in periods}) <= len(periods) / 2


@pytest.mark.slow
def test_a_lost_worker_costs_no_correctness(cluster, monkeypatch, spy):
    model, gathered = small(*STORAGE), spy(ClusterDispatcher, "_collect")
    step, starts = Barrier._predict_and_correct, spy(Barrier, "_begin")

    def losing(self, *arguments):
        if self.steps == 3:
            cluster.workers[0].kill()
        return step(self, *arguments)

    monkeypatch.setattr(Barrier, "_predict_and_correct", losing)
    result = mb.optimize(model, scheduler=cluster.address, gap=1e-2)
    assert len(starts) >= 2
    assert gathered[-1]
    assert result.bound <= best_value(model) <= result.objective <= 1.011 * result.bound
