"""Blocks with one pattern offer each other the columns that fit."""

import numpy as np

import mipblocks
from examples import generators
from mipblocks.model import Decomposition, Model
from mipblocks.reformulate import reformulate
from mipblocks.solve.master.column_pool import ColumnPool
from mipblocks.solve.master.siblings import Siblings


def test_a_point_goes_only_to_the_siblings_whose_sides_and_bounds_it_meets():
    model = Model(
        np.vstack([np.kron(np.eye(4), [2, 3]), np.ones(8)]),
        cost=np.arange(8),
        row_upper=[7, 8, 6, 7, 5],
        upper=[2, 2, 2, 2, 2, 2, 1, 2],
        integer=True,
    )
    problem = reformulate(Decomposition(model, np.array([0, 1, 2, 3, -1])), reduce=False)
    siblings = Siblings(pool := ColumnPool(problem))
    pool.add_points(0, np.array([[2.0, 1.0]]))
    siblings.share()
    assert pool.columns.block[pool.resting].tolist() == [0, 1]
    assert pool.values(pool.resting, problem.cost * problem.unit).tolist() == [1, 7]


def test_a_search_with_dear_pricing_shares_its_columns(monkeypatch):
    offered, offer = [], Siblings._offer
    monkeypatch.setattr(Siblings, "_offer", lambda *given: offered.append(1) or offer(*given))
    options = {"method": "branch-and-price", "without": ["compiled-pricing", "heuristics"]}
    mipblocks.optimize(generators.assignment(), node_limit=1, **options)
    assert offered
