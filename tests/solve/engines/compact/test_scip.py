import math
from dataclasses import replace

import numpy as np
import pytest

import mipblocks as mb
from examples import generators
from mipblocks.common.settings import Settings
from mipblocks.solve.engines.compact.relay import BlockCut
from mipblocks.solve.engines.compact.scip import Compact
from mipblocks.solve.run.clock import Clock
from mipblocks.solve.run.context import Run
from mipblocks.solve.run.polish import offer_polished
from mipblocks.solve.run.tracker import Tracker

MODEL = generators.assignment(5, 25)


def solved(model, turn=math.inf, cuts=()):
    with Compact(Run.of(model, Settings())) as compact:
        compact.cuts += cuts
        while not compact.is_done:
            compact.advance(turn)
        assert compact.finish() == "optimal"
    return compact.run.tracker, compact


def test_pauses_do_not_change_the_search():
    (_, straight), (_, paused) = solved(MODEL), solved(MODEL, turn=1)
    assert len(straight.trail) > 3
    assert (straight.trail, straight.work) == (paused.trail, paused.work)


def test_a_solution_from_outside_reaches_scip_during_a_pause():
    optimal = solved(MODEL)[0]
    with Compact(Run.of(MODEL, Settings())) as compact:
        compact.advance(1)
        assert compact.run.tracker.offer(optimal.x, "outside")
        compact.advance(1)
        assert compact._relays[-1].scip.getPrimalbound() == optimal.best


def test_a_cut_lifts_the_bound_of_a_running_scip():
    tracker, plain = solved(MODEL)
    cut = solved(MODEL, cuts=[BlockCut(np.arange(MODEL.n_columns), MODEL.cost, tracker.best)])
    assert cut[0].best == tracker.best
    assert len(cut[1].trail) < len(plain.trail)


@pytest.mark.parametrize("factor", [1e-12, -1e-12])
def test_tiny_costs_are_not_taken_for_zero(factor):
    tiny = replace(MODEL, cost=factor * MODEL.cost, maximize=factor < 0)
    result = mb.optimize(tiny, method="compact")
    assert result.objective / factor == pytest.approx(solved(MODEL)[0].best)


@pytest.mark.parametrize(("side", "status"), [(1, "infeasible"), (2, "unbounded")])
def test_an_unbounded_relaxation_is_told_from_an_infeasible_model(side, status):
    model = mb.Model([[2, -2, 0]], cost=[0, 0, -1], row_lower=side, row_upper=side, integer=True)
    assert mb.optimize(model, method="compact").status == status


def test_an_exception_of_the_listener_reaches_the_caller():
    def listener(event):
        if getattr(event, "objective", None) is not None:
            raise KeyError("from the listener")

    with pytest.raises(KeyError, match="from the listener"):
        mb.optimize(MODEL, method="compact", listener=listener)


def test_polishing_keeps_the_integers_and_mends_the_rest():
    model = mb.Model([[1, -1e4]], cost=[1, 1], row_upper=0, integer=[0, 1], upper=[1e4, 1])
    tracker = Tracker(model, Clock())
    assert offer_polished(tracker, np.array([0.005, 5e-7]), "test")
    assert tracker.x.tolist() == [0, 0]
