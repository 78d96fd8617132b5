from dataclasses import replace

import numpy as np
import pytest
from scipy import sparse

import mipblocks
from benchmarks.random_models import random_decomposition
from benchmarks.referees import by_highs, cost_scale, integer_points, is_tiny
from examples import generators
from mipblocks.common.settings import Settings
from mipblocks.model import Model
from mipblocks.solve.engines.branch_and_price.root import block_cuts
from mipblocks.solve.master.relaxation import Pruned
from mipblocks.solve.pricing.terms import Domain
from mipblocks.solve.run.context import Run

BARE = ("heuristics", "enumeration")


def over_all_columns(decomposition):
    """The LP in which each block's variables are a convex combination of its integer points."""
    model = decomposition.model
    lower, upper = np.ceil(model.lower), np.floor(model.upper)
    picks, hulls, sides = [], [], []
    for block in range(decomposition.blocks):
        rows = decomposition.row_block == block
        columns = np.unique(model.matrix[rows].indices)
        if len(columns):
            part = model.matrix[rows][:, columns], model.row_lower[rows], model.row_upper[rows]
            points = integer_points(*part, lower[columns], upper[columns])
            picks.append(np.pad(-np.eye(model.n_columns)[columns], ((0, 1), (0, 0))))
            hulls.append(np.vstack([points.T, np.ones(len(points))]))
            sides += [0] * len(columns) + [1]
    hull = sparse.block_diag(hulls)
    weights = (0, hull.shape[1])
    return Model(
        sparse.bmat([[model.matrix, None], [np.vstack(picks), hull]]),
        cost=np.pad(model.cost, weights),
        row_lower=np.append(model.row_lower, sides),
        row_upper=np.append(model.row_upper, sides),
        lower=np.pad(lower, weights),
        upper=np.pad(upper, weights, constant_values=1),
        offset=model.offset,
        maximize=model.maximize,
    )


def tiny_integer_decompositions():
    for seed in range(150):
        decomposition = random_decomposition(seed, "mixed")
        model = decomposition.model
        if is_tiny(model, 1e5) and (decomposition.column_block != -1).any():
            yield decomposition


@pytest.mark.parametrize("reformulation", ["convexification", "discretization"])
@pytest.mark.parametrize("without", [(), ("stabilisation", "dense-simplex")])
def test_column_generation_reaches_the_lp_over_all_columns(search_of, reformulation, without):
    stronger = 0
    for decomposition in tiny_integer_decompositions():
        model, expected = decomposition.model, by_highs(over_all_columns(decomposition))
        search = search_of(
            decomposition, reformulation=reformulation, without=("presolve", *without)
        )
        if (root := search.root()) is None:
            assert by_highs(model).status == "infeasible"
            continue
        # Propagation would make the bound stronger than that LP.
        whole = replace(root, domain=Domain(search.problem.lower, search.problem.upper))
        outcome = search.relax(whole, slack=None)
        if isinstance(outcome, Pruned):
            assert expected.status == "infeasible"
            continue
        value = pytest.approx(expected.objective, abs=1e-6 * cost_scale(model))
        for inner in (outcome.value, outcome.centre.bound):
            assert search.tracker.sign * search.objective.outer(inner) == value
        assert outcome.node.bound == search.objective.rounded(outcome.centre.bound)
        stronger += by_highs(model, relaxed=True).objective != value
    assert stronger >= 5


@pytest.mark.parametrize("without", [(), ("warm-duals", "presolve")])
def test_the_root_bound_is_never_below_the_compact_lp(without):
    for seed in range(1000, 1030):
        decomposition = random_decomposition(seed)
        model, compact = decomposition.model, by_highs(decomposition.model, relaxed=True)
        options = {"method": "branch-and-price", "node_limit": 1, "cuts": "off"}
        result = mipblocks.optimize(model, decomposition, without=(*BARE, *without), **options)
        if result.status != "infeasible" and compact.status == "optimal":
            assert result.root_bound is not None, seed
            lead = (result.root_bound - compact.objective) * (-1 if model.maximize else 1)
            assert lead >= -1e-5 * cost_scale(model), seed


def test_the_rows_for_the_compact_engine_keep_the_optimum_and_fix_much_else(optimum):
    model = generators.assignment(5, 30)
    best = mipblocks.optimize(model, method="branch-and-price")
    assert best.objective == optimum(model)
    run = Run.of(model, Settings())
    run.tracker.offer(best.x, "start")
    cuts = block_cuts(best.decomposition, run)
    assert all(cut.coefficients @ best.x[cut.columns] >= cut.side for cut in cuts)
    assert sum(len(cut.columns) == 1 for cut in cuts) > model.n_columns / 4
