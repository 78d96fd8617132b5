import itertools

import numpy as np

from benchmarks.random_models import random_decomposition
from benchmarks.referees import integer_points, is_tiny
from mipblocks.model import Decomposition, Model
from mipblocks.solve.master.node import Restriction


def test_a_bound_passes_through_the_border_into_other_blocks(search_of):
    # Block 0 has x0 <= x1, block 1 has x3 <= x2, and the border x1 + x2 <= 3.
    rows = [[1, -1, 0, 0], [0, 0, -1, 1], [0, 1, 1, 0]]
    model = Model(rows, cost=[-1, 0, 0, -2], row_upper=[0, 0, 3], upper=3, integer=True)
    search = search_of(Decomposition(model, [0, 1, -1]))
    root = search.root()
    child = search.propagator.restrict(root, Restriction(at_least=(0, 2.0)))
    assert (child.domain.lower.tolist(), child.domain.upper.tolist()) == (
        [2, 2, 0, 0],
        [3, 3, 1, 1],
    )
    assert root.domain.upper.tolist() == [3, 3, 3, 3]
    assert search.propagator.restrict(child, Restriction(at_least=(3, 2.0))) is None


def test_a_demand_on_the_sum_of_copies_is_no_demand_on_each(search_of):
    rows = [[1, 1, 0, 0], [0, 0, 1, 1], [1, 0, 1, 0]]
    model = Model(rows, row_lower=[0, 0, 4], row_upper=[3, 3, 4], upper=3, integer=True)
    search = search_of(Decomposition(model, [0, 1, -1]), without=("presolve",))
    assert search.problem.copies.tolist() == [2]
    assert sorted(search.root().domain.lower) == [0, 1]


def test_propagation_removes_no_solution(search_of):
    tightened = 0
    for seed in range(200):
        decomposition = random_decomposition(seed, "mixed")
        model = decomposition.model
        bounds = np.ceil(model.lower), np.floor(model.upper)
        if not is_tiny(model, 5000):
            continue
        search = search_of(decomposition, without=("presolve",))
        problem, root = search.problem, search.root()
        if (problem.implied_row_upper < problem.row_upper).any():
            continue
        solutions = integer_points(model.matrix, model.row_lower, model.row_upper, *bounds)
        for x, j in itertools.product(solutions[::7][:10], np.flatnonzero(problem.single)):
            points, masters = problem.split(x)
            least = np.concatenate([*(rows.min(axis=0) for rows in points), masters])
            most = np.concatenate([*(rows.max(axis=0) for rows in points), masters])
            pinned = Restriction(at_least=(j, least[j]), at_most=(j, most[j]))
            domain = search.propagator.restrict(root, pinned).domain
            assert np.all(domain.lower <= least) and np.all(most <= domain.upper)
            tightened += np.count_nonzero(domain.upper < root.domain.upper) > 1
    assert tightened > 10
