import math
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest

import mipblocks as mb
from benchmarks.differential import judged_fault
from benchmarks.random_models import random_decomposition
from examples import generators
from mipblocks.common.settings import Settings
from mipblocks.simplify.scaling.scaled import scale
from mipblocks.solve.engines.compact import cp_sat
from mipblocks.solve.engines.compact.cp_sat import CpSatEngine
from mipblocks.solve.external.trust import exactly_for_cp_sat
from mipblocks.solve.run.context import Run

MODEL = generators.assignment(3, 9)


def solved(model):
    run = Run.of(scale(model), Settings(time_limit=60))
    with CpSatEngine(run) as engine:
        return run.tracker.result(engine.finish(), "compact", None)


@pytest.mark.parametrize("maximize", [False, True])
def test_it_proves_a_pure_integer_model(maximize, optimum):
    model = replace(MODEL, cost=MODEL.cost / 10, offset=2.5, maximize=maximize)
    result = solved(model)
    assert (result.status, result.objective) == ("optimal", optimum(model))


def test_on_continuous_columns_only_its_solution_counts():
    """The grid has no room for the optimum, a third."""
    result = solved(mb.Model([[3, 1]], cost=[1, 9], row_lower=1, upper=1, integer=[False, True]))
    assert result.objective >= 1 / 3 - 1e-6
    assert (result.status, result.bound) == ("unsuited", None)


@pytest.mark.parametrize(
    "change",
    [{"cost": [math.pi, 1]}, {"matrix": [[1 / 3, 1]]}, {"upper": [1e8, 1]}, {"cost": [1e15, 1]}],
)
def test_numbers_that_it_would_round_or_cut_are_not_exact(change):
    model = mb.Model([[1, 1]], cost=1, row_lower=1, upper=1, integer=True)
    assert exactly_for_cp_sat(model) and exactly_for_cp_sat(replace(model, **change)) is None


@pytest.mark.slow
def test_random_integer_models_get_the_referees_answers():
    models = [random_decomposition(seed).model for seed in range(40)]
    models = [m for m in models if not m.logic and np.all(m.integer) and exactly_for_cp_sat(m)]
    results = [solved(model) for model in models[:10]]
    assert [fault for result in results if (fault := judged_fault(result))] == []
    assert len(results) >= 5 and {r.status for r in results} <= {"optimal", "infeasible"}


def test_it_is_left_out_where_or_tools_is_missing(monkeypatch):
    assert CpSatEngine.suits(Run.of(MODEL, Settings()))
    monkeypatch.setattr(cp_sat, "find_spec", lambda _: None)
    assert not CpSatEngine.suits(Run.of(MODEL, Settings()))


def test_or_tools_never_enters_the_users_process():
    script = """
import sys, mipblocks as mb
from examples import generators
from mipblocks.strategy.tuning import PLAN, Allowance
vars(PLAN.cp_sat)["wait"] = Allowance()
for start in (PLAN.beside_highs, PLAN.convincing):
    vars(start)["weight"] = 0
result = mb.optimize(generators.assignment(3, 9))
print(result.status, result.nodes, "ortools" in sys.modules)
"""
    out = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert out.split() == ["optimal", "0", "False"]
