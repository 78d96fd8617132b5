from dataclasses import replace

import numpy as np
import pytest

import mipblocks as mb
from examples import generators
from mipblocks.common.settings import Settings
from mipblocks.solve.engines.compact.scip import ScipEngine
from mipblocks.solve.engines.engine import BlockCut
from mipblocks.solve.run.clock import Clock
from mipblocks.solve.run.context import Run
from mipblocks.solve.run.polish import offer_polished
from mipblocks.solve.run.tracker import Tracker

MODEL = generators.assignment(5, 25)


def solved(model, take_turn=None, cuts=()):
    with ScipEngine(Run.of(model, Settings(method="compact"))) as compact:
        compact.cuts += cuts
        while take_turn and not compact.is_done:
            take_turn(compact, 1)
        assert compact.finish() == "optimal"
    return compact.run.tracker, compact


def test_pauses_do_not_change_the_search(advance):
    (_, straight), (_, paused) = solved(MODEL), solved(MODEL, advance)
    assert len(straight.bounds) > 3
    assert (straight.bounds, straight.work) == (paused.bounds, paused.work)


def test_a_solution_from_outside_reaches_scip_during_a_pause(advance):
    optimal = solved(MODEL)[0]
    with ScipEngine(Run.of(MODEL, Settings(method="compact"))) as compact:
        advance(compact, 1)
        assert compact.run.tracker.offer(optimal.x, "outside")
        advance(compact, 1)
        assert compact._relays[-1].scip.getPrimalbound() == optimal.best


def test_a_cut_lifts_the_bound_of_a_running_scip():
    tracker, plain = solved(MODEL)
    cut = solved(MODEL, cuts=[BlockCut(np.arange(MODEL.n_columns), MODEL.cost, tracker.best)])
    assert cut[0].best == tracker.best
    assert len(cut[1].bounds) < len(plain.bounds)


@pytest.mark.parametrize("factor", [1e-12, -1e-12])
def test_tiny_costs_are_not_taken_for_zero(factor, optimum):
    tiny = replace(MODEL, cost=factor * MODEL.cost, maximize=factor < 0)
    result = mb.optimize(tiny, method="compact")
    assert result.objective / factor == pytest.approx(optimum(MODEL))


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


def test_deep_in_its_tree_scip_calls_back_at_few_nodes(monkeypatch):
    nodes, visit = [], ScipEngine._visit
    monkeypatch.setattr(
        ScipEngine, "_visit", lambda *a, **k: nodes.append(a[2].nodes) or visit(*a, **k)
    )
    weights = np.random.default_rng(0).integers(0, 100, (4, 30))
    half = weights.sum(axis=1) // 2
    market_split = mb.Model(weights, row_lower=half, row_upper=half, upper=1, integer=True)
    assert mb.optimize(market_split, method="compact", node_limit=2200).status == "node_limit"
    assert 0 < sum(count > 200 for count in nodes) < 2000 / 10
