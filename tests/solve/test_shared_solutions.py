import threading

import numpy as np
import pytest

import mipblocks as mb
from examples import generators
from mipblocks.common.settings import Settings
from mipblocks.solve.engines.branch_and_price.preparation import prepare
from mipblocks.solve.engines.compiled import native_code
from mipblocks.solve.run.context import Run

MODEL = generators.assignment(4, 16)


@pytest.fixture
def search():
    run = Run.of(MODEL, Settings())
    with native_code(run.clock):
        yield prepare(mb.decompose(MODEL)[0], run)


def test_the_root_starts_from_the_incumbents_columns(search):
    search.tracker.offer(mb.optimize(MODEL).x, "start")
    root = search.with_warm_duals(search.whole(), lambda _: None)
    assert np.isin(search.solutions.incumbent(), root.warm.columns).all()


def test_the_first_duals_share_out_the_incumbents_cost(search):
    search.tracker.offer(mb.optimize(MODEL).x, "start")
    cost = search.pool.values(search.solutions.incumbent(), search.problem.cost).sum()
    assert search.solutions.cost_shares() @ search.problem.row_lower == pytest.approx(cost)


def test_another_engines_solution_becomes_columns_during_the_search(search):
    engine = threading.Thread(target=search.tracker.offer, args=[mb.optimize(MODEL).x, "other"])
    engine.start()
    engine.join()
    search.relax(search.whole())
    assert np.isin(search.solutions.incumbent(), search.pool.resting).all()
