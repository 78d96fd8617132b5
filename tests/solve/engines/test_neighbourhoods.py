import math
from dataclasses import replace

import pytest

import mipblocks as mb
from examples import generators
from mipblocks.common.settings import Settings
from mipblocks.solve.engines import neighbourhoods
from mipblocks.solve.engines.neighbourhoods import Neighbourhoods
from mipblocks.solve.engines.tuning import NEIGHBOURHOODS
from mipblocks.solve.run.context import Run

MODEL = generators.assignment(5, 30)


@pytest.mark.parametrize("maximize", [False, True])
def test_neighbourhoods_of_blocks_lead_from_a_poor_solution_to_the_best(maximize, optimum, advance):
    model = generators.shuffled(generators.lot_sizing(6, 6))
    poor = mb.optimize(replace(model, cost=-model.cost * model.integer), method="compact").x
    model = replace(model, cost=-model.cost, maximize=True) if maximize else model
    run, best = Run.of(model, Settings()), pytest.approx(optimum(model))
    assert run.tracker.offer(poor, "start")
    with Neighbourhoods(run, mb.decompose(model)[0]) as search:
        while search.work < 1e7 and run.tracker.shown(run.tracker.best) != best:
            advance(search, 1)
    assert run.tracker.shown(run.tracker.best) == best
    assert {found.source for found in run.tracker.incumbents[1:]} == {"neighbourhoods"}
    assert search.gains and run.tracker.bound == -math.inf


def test_a_slow_neighbourhood_is_given_up_and_the_search_goes_on(monkeypatch, retune, advance):
    def deaf_to_work(model, clock, *_):
        while True:
            clock.check()

    monkeypatch.setattr(neighbourhoods, "solve_limited", deaf_to_work)
    retune(NEIGHBOURHOODS, patience_seconds=0.01)
    run = Run.of(MODEL, Settings(time_limit=20))
    run.tracker.offer(mb.optimize(MODEL).x, "start")
    with Neighbourhoods(run, mb.decompose(MODEL)[0]) as search:
        advance(search, 1e5)
        assert not search.is_done
