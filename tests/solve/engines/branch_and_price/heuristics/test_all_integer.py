from dataclasses import replace

import numpy as np
import pytest
from scipy import sparse

import mipblocks as mb
from examples import generators
from mipblocks.solve.engines.branch_and_price.heuristics.all_integer.basis import Basis, BasisColumn
from mipblocks.solve.engines.branch_and_price.heuristics.all_integer.method import over_generate
from mipblocks.solve.engines.branch_and_price.heuristics.all_integer.partitioning import (
    Partitioning,
)
from mipblocks.solve.engines.branch_and_price.heuristics.all_integer.walk import Walk
from mipblocks.solve.engines.branch_and_price.heuristics.columns import incumbent_columns

NO_COLUMNS = np.zeros(0, dtype=np.int64)


def column(name, entries, cost=1.0):
    return BasisColumn((name,), np.array(entries), cost)


def assert_integral(basis):
    """Judged from the matrix alone, not from the inverse that the pivots maintain."""
    assert abs(np.linalg.det(basis.matrix)) == pytest.approx(1, abs=1e-4)
    values = np.linalg.solve(basis.matrix, np.ones(len(basis.values)))
    assert values == pytest.approx(basis.values, abs=1e-5)
    assert set(basis.values.tolist()) <= {0, 1}
    assert (basis.matrix @ basis.inverse == np.eye(len(values))).all()


@pytest.mark.parametrize(("seed", "known"), [(0, True), (1, True), (2, True), (3, False)])
def test_every_iterate_is_integral(root, seed, known):
    start = root(generators.assignment(10, 30, seed=seed))
    walk = Walk(
        Partitioning(start.search), start.relaxation.node.warm.columns if known else NO_COLUMNS
    )
    objectives = [walk.basis.objective]
    while len(objectives) < (150 if known else 40) and walk.pivot():
        assert_integral(walk.basis)
        objectives.append(walk.basis.objective)
    changes = np.diff(objectives)
    assert changes.max() == 0, "there are degenerate pivots, and none makes things worse"
    assert np.count_nonzero(changes < 0) >= 5


def test_a_surrogate_column_reaches_a_solution_found_elsewhere(root):
    start = root(generators.assignment(10, 30, seed=1), heuristic="lds-diving")
    objective, search = start.alone().objective, start.search
    walk = Walk(Partitioning(search), start.relaxation.node.warm.columns)
    for _ in range(30):
        walk.pivot()
    basis, ids = walk.basis, incumbent_columns(search)
    assert basis.move_to(walk.master.columns(ids))
    assert_integral(basis)
    assert max(map(len, basis.members)) > 1
    assert sorted(basis.solution()) == sorted(ids)
    assert search.objective.outer(basis.objective) == pytest.approx(objective, abs=0.1)


def test_a_column_that_leads_to_a_fractional_point_is_refused():
    basis = Basis(3, 10.0)
    assert basis.step(column(0, [1, 1, 0]))
    assert basis.exchange(column(1, [0, 1, 1]), np.random.default_rng(0))
    odd_cycle = column(2, [1, 0, 1])
    assert not basis.step(odd_cycle)
    assert_integral(basis)


def test_degenerate_pivots_never_return_to_a_basis():
    basis, random = Basis(3, 10.0), np.random.default_rng(0)
    basis.step(column(9, [1, 1, 1]))
    columns = [column(k, entries) for k, entries in enumerate(np.ndindex(2, 2, 2)) if 0 < k < 7]
    seen = []
    while any(basis.exchange(c, random) for c in columns if c.members not in basis.members):
        seen.append(frozenset(basis.members))
        assert len(seen) == len(set(seen))
    assert len(seen) > 3


def test_side_constrained_pricing_yields_the_pivot_asked_for(root):
    start = root(generators.assignment(10, 30, seed=1))
    master = Partitioning(start.search)
    basis = master.artificial_basis()
    for block in range(5):
        before = basis.objective
        assert basis.step(master.price_step(basis, block))
        assert basis.objective < before
    for known in master.columns(start.relaxation.columns):
        basis.exchange(known, start.search.random)
    for sign in (1, -1):
        rows = np.flatnonzero((basis.values == 0) & (basis.inverse[:, 10:] == sign).any(axis=1))
        priced = ((row, master.price_exchange(basis, 7, row, sign)) for row in rows.tolist())
        row, found = next((row, found) for row, found in priced if found)
        assert (basis.inverse @ found.entries)[row] == sign
        assert found.cost < basis.duals @ found.entries


def test_over_generation_that_passes_the_test_holds_an_optimal_solution(root, optimum):
    model = generators.assignment(5, 20, seed=2)
    start = root(model, heuristic="diving")
    best = mb.optimize(model, method="compact")
    assert best.objective == optimum(model)
    search = start.search
    limit = replace(
        model,
        matrix=sparse.vstack([model.matrix, model.cost[None]]),
        row_names=None,
        row_lower=[*model.row_lower, best.objective + 10],
        row_upper=[*model.row_upper, np.inf],
    )
    assert search.tracker.offer(mb.optimize(limit, method="compact").x, "start")
    ids, sufficient = over_generate(search, start.relaxation.node, start.relaxation)
    search.tracker.offer(best.x, "start")
    assert sufficient
    assert np.isin(incumbent_columns(search), ids).all()


@pytest.mark.parametrize("model", [generators.assignment(5, 20, seed=2), generators.coloring(25)])
def test_the_method_ends_at_the_optimum_of_a_small_model(root, model, optimum):
    assert root(model, heuristic="all-integer").alone().objective == optimum(model)
