import math
from dataclasses import replace

import numpy as np
import pytest

import mipblocks as mb
from examples import generators
from mipblocks.common.settings import Settings
from mipblocks.solve.engines.branch_and_price.preparation import prepare
from mipblocks.solve.engines.compiled import native_code
from mipblocks.solve.engines.neighbourhoods import solvers
from mipblocks.solve.engines.neighbourhoods.engine import Neighbourhoods
from mipblocks.solve.engines.neighbourhoods.first_solution import periods_of, relax_and_fix
from mipblocks.solve.engines.neighbourhoods.pieces import Draw, piece_kinds
from mipblocks.solve.engines.neighbourhoods.recombination import Recombination
from mipblocks.solve.engines.neighbourhoods.repricing import Repricing
from mipblocks.solve.engines.neighbourhoods.tuning import NEIGHBOURHOODS
from mipblocks.solve.run.clock import Clock
from mipblocks.solve.run.context import Run

MODEL = generators.assignment(5, 30)


def worst_of(model):
    return mb.optimize(replace(model, cost=-model.cost * model.integer), method="compact").x


def sources(run):
    return {found.source for found in run.tracker.incumbents}


@pytest.mark.parametrize("maximize", [False, True])
def test_pieces_lead_from_a_poor_solution_to_the_best(maximize, optimum, advance):
    model = generators.shuffled(generators.lot_sizing(6, 6))
    poor = worst_of(model)
    model = replace(model, cost=-model.cost, maximize=True) if maximize else model
    run, best = Run.of(model, Settings()), pytest.approx(optimum(model))
    assert run.tracker.offer(poor, "start")
    with Neighbourhoods(run, mb.decompose(model)[0]) as search:
        while search.work < 1e7 and run.tracker.shown(run.tracker.best) != best:
            advance(search, 1)
    assert run.tracker.shown(run.tracker.best) == best
    assert "neighbourhoods" in sources(run)
    assert search.gains and run.tracker.bound == -math.inf


def test_some_pieces_are_whole_products_and_some_are_successive_periods():
    model, random = generators.lot_sizing(8, 8), np.random.default_rng(0)
    draw = Draw(np.zeros(model.n_columns), 0.25, int(np.argmax(model.integer)), random)
    pieces = [kind(draw)[model.integer].reshape(8, 8) for kind in piece_kinds(model, None)]
    assert any(piece.all(axis=1).sum() == 2 == piece.sum() / 8 for piece in pieces)
    assert any(piece[:, :2].all() and piece.sum() == 16 for piece in pieces)


def test_a_point_that_breaks_rows_is_repaired(advance):
    run = Run.of(MODEL, Settings())
    run.tracker.near_miss = mb.optimize(MODEL).x * (np.arange(MODEL.n_columns) % 7 > 0)
    assert not run.tracker.offer(run.tracker.near_miss, "start")
    with Neighbourhoods(run) as search:
        while search.work < 1e7 and run.tracker.x is None:
            advance(search, 1)
    assert sources(run) == {"neighbourhoods"}


def test_relax_and_fix_walks_along_the_periods_to_a_good_solution(optimum, retune):
    retune(NEIGHBOURHOODS, stage_columns=8)
    model = generators.lot_sizing(4, 8)
    *early, last = (x for _, x in relax_and_fix(model, periods_of(model), Clock(None), 0))
    assert len(early) >= 3 and all(x is None for x in early)
    assert Run.of(model, Settings()).tracker.offer(last, "relax-and-fix")
    assert model.objective(last) <= 1.1 * optimum(model)


@pytest.mark.parametrize("has_start", [False, True])
def test_oracles_as_moves_find_and_improve_solutions(has_start, optimum):
    run = Run.of(MODEL, Settings())
    if has_start:
        run.tracker.offer(worst_of(MODEL), "start")
    with native_code(run.clock):
        Repricing(prepare(mb.decompose(MODEL)[0], run)).move(6e5)
    assert run.tracker.best <= 1.1 * optimum(MODEL)
    assert run.tracker.incumbents[-1].source == "repricing"


def test_the_master_takes_the_best_blocks_of_two_solutions(monkeypatch):
    rows = np.vstack([np.kron(np.eye(4), [1, 1]), np.ones(8)])
    model = mb.Model(rows, cost=[1, 5] * 4, row_lower=[1] * 4 + [4], upper=1, integer=True)
    run = Run.of(model, Settings(without=("presolve", "simplify")))
    for x in ([1, 0, 1, 0, 0, 1, 0, 1], [0, 1, 0, 1, 1, 0, 1, 0]):
        run.tracker.offer(np.array(x, dtype=float), "start")
    arm = Recombination(mb.Decomposition(model, np.array([0, 1, 2, 3, -1])), run)
    monkeypatch.setattr(Repricing, "move", lambda *_: np.zeros(0, dtype=np.int64))
    arm.take_turn()
    assert (run.tracker.best, run.tracker.incumbents[-1].source) == (4, "restricted-master")


def test_a_slow_piece_is_given_up_and_the_search_goes_on(monkeypatch, retune, advance):
    def deaf_to_work(model, clock, *_, **__):
        while True:
            clock.check()

    monkeypatch.setattr(solvers, "solve_limited", deaf_to_work)
    retune(NEIGHBOURHOODS, patience=0.1)
    run = Run.of(MODEL, Settings(time_limit=20))
    run.tracker.offer(mb.optimize(MODEL).x, "start")
    with Neighbourhoods(run) as search:
        advance(search, 1e5)
        assert not search.is_done
