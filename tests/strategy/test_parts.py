from dataclasses import replace

import numpy as np
import pytest
from scipy import sparse

import mipblocks as mb
from benchmarks.differential import judged_fault, own_fault
from benchmarks.random_models import random_decomposition
from examples import generators
from mipblocks.common.settings import Settings
from mipblocks.common.stopping import Stopped
from mipblocks.simplify.tuning import PARTS
from mipblocks.solve.run.context import Run
from mipblocks.strategy import auto
from mipblocks.strategy.parts import worthwhile_parts
from mipblocks.strategy.plan import SCIP, Plan
from mipblocks.strategy.portfolio import Portfolio
from mipblocks.strategy.task import Task

VECTORS = ("row_lower", "row_upper", "lower", "upper", "integer")
PACKING, LOTS = generators.bin_packing(30), generators.lot_sizing(4, 6)


@pytest.fixture(autouse=True)
def without_the_opening(monkeypatch):
    monkeypatch.setattr(auto, "_if_easy", lambda task: None)


def side_by_side(*models, offset=0.0):
    sign = [-1 if model.maximize != models[0].maximize else 1 for model in models]
    joined = mb.Model(
        sparse.block_diag([model.matrix for model in models]),
        cost=np.concatenate([s * model.cost for s, model in zip(sign, models, strict=True)]),
        **{name: np.concatenate([getattr(model, name) for model in models]) for name in VECTORS},
        maximize=models[0].maximize,
        offset=offset,
    )
    return generators.shuffled(joined)


def solve_compact(task):
    return Portfolio(task, Plan(task, [SCIP])).solve()


def was_split(result):
    return any("independent parts" in note for note in result.notes)


def test_the_parts_add_up(optimum):
    result = mb.optimize(side_by_side(PACKING, LOTS, PACKING, offset=-7))
    assert "3 independent parts" in result.notes[0]
    assert result.status == "optimal"
    assert result.objective == pytest.approx(2 * optimum(PACKING) + optimum(LOTS) - 7)
    assert own_fault(result) is None
    assert not any("as a whole" in note for note in result.notes)


def test_the_result_shows_the_blocks_of_all_parts():
    result = mb.optimize(side_by_side(*[generators.bin_packing(60, seed=s) for s in (1, 2)]))
    assert (result.method, result.oracles) == ("branch-and-price", {"knapsack": 2})
    assert (result.decomposition.border_rows, result.decomposition.linking_columns) == (120, 0)


def test_an_infeasible_part_settles_it():
    tight = replace(LOTS, row_upper=np.where(np.isinf(LOTS.row_lower), 0.0, LOTS.row_upper))
    result = mb.optimize(side_by_side(PACKING, tight))
    assert result.status == "infeasible"


def test_a_part_that_outlasts_its_share_starts_again_after_the_others(optimum):
    task, limits = Task(Run.of(side_by_side(PACKING, LOTS), Settings(time_limit=1000))), []

    def slow_at_first(part):
        limits.append((part.run.tracker.model.n_rows, round(part.run.clock.limit, -1)))
        if len(limits) == 1:
            raise Stopped("time_limit")
        return solve_compact(part)

    assert worthwhile_parts(task).solve(slow_at_first) == "optimal"
    assert task.run.tracker.best == pytest.approx(optimum(PACKING) + optimum(LOTS))
    (first, share), (second, _), (third, limit) = limits
    assert (first == third != second) and share < limit == 1000


def test_the_gap_that_counts_is_the_wholes():
    """Alone, each part would go on until its own gap is that small."""
    hard = generators.bin_packing(50, seed=1)
    run = Run.of(side_by_side(hard, hard, offset=1e4), Settings(gap=0.001, time_limit=60))
    assert worthwhile_parts(Task(run)).solve(solve_compact) == "gap_limit"
    assert 0 < run.tracker.gap <= 0.001


def test_it_can_be_done_without():
    assert not was_split(mb.optimize(side_by_side(PACKING, LOTS), without=["parts"]))


def test_presolve_uncovers_parts(optimum):
    """Two columns stand in every row, and it takes a row of their own to show that both are 1."""
    both = side_by_side(PACKING, PACKING)
    ties = np.random.default_rng(0).integers(2, 9, (both.n_rows, 2))
    model = mb.Model(
        sparse.bmat([[both.matrix, ties], [None, np.array([[2, 3]])]]),
        cost=np.append(both.cost, [1, 1]),
        row_lower=np.append(both.row_lower + ties.sum(axis=1), 4),
        row_upper=np.append(both.row_upper + ties.sum(axis=1), np.inf),
        upper=1,
        integer=True,
    )
    result = mb.optimize(model)
    assert was_split(result)
    assert (result.status, result.objective) == ("optimal", 2 * optimum(PACKING) + 2)


def test_random_models_side_by_side_get_the_referees_answers(retune):
    retune(PARTS, least_nonzeros=1)
    models = [random_decomposition(seed).model for seed in range(40)]
    models = [model for model in models if not model.logic]
    pairs = zip(models[::2], models[1::2], strict=False)
    results = [mb.optimize(side_by_side(*pair), time_limit=5) for pair in pairs]
    assert [fault for r in results if (fault := own_fault(r) or judged_fault(r))] == []
    assert sum(map(was_split, results)) >= 8
