import numpy as np
import pytest

import mipblocks as mb
from benchmarks.random_models import random_decomposition
from benchmarks.referees import by_highs
from mipblocks.model import Decomposition, Model
from mipblocks.reformulate import reformulate
from mipblocks.simplify.presolve import presolve


def test_a_singleton_row_becomes_a_bound():
    model = Model([[-2, 0], [1, 1]], row_lower=[-7, 1], lower=-np.inf)
    smaller = presolve(model).model
    assert (smaller.n_rows, smaller.upper.tolist()) == (1, [3.5, np.inf])


def test_longer_rows_tighten_integer_columns_only():
    model = Model([[2, 3]], row_upper=7, integer=[True, False])
    assert presolve(model).model.upper.tolist() == [3, np.inf]


def test_a_fixed_column_moves_into_the_sides_and_the_constant_and_comes_back():
    model = Model([[1, 4, 1]], cost=[1, 5, 1], row_lower=9, lower=[0, 2, 0], upper=[3, 2, 3])
    reduced = presolve(model)
    smaller = reduced.model
    assert (smaller.n_columns, smaller.row_lower.tolist(), smaller.offset) == (2, [1], 10)
    assert reduced.restore(np.array([0.25, 0.75])).tolist() == [0.25, 2, 0.75]


def test_without_reductions_only_integer_bounds_are_rounded():
    model = Model([[1, 0]], row_upper=2, lower=[0.5, 1.5], upper=[4.5, 1.5], integer=[True, False])
    same = presolve(model, reduce=False).model
    assert (same.n_rows, same.lower.tolist(), same.upper.tolist()) == (1, [1, 1.5], [4, 1.5])


def test_a_row_that_large_fixed_terms_miss_by_a_rounding_error_is_met():
    values = [1e11 + 0.1, 2e11 + 0.2]
    side = np.nextafter(sum(values), np.inf)
    model = Model([[1, 1]], row_lower=side, row_upper=side, lower=values, upper=values)
    assert model.violation(np.array(values)) is None
    assert presolve(model).model.n_rows == 0


@pytest.mark.parametrize("seed", range(40))
def test_presolve_keeps_the_optimum_and_the_identical_blocks(seed):
    decomposition = random_decomposition(seed, "mixed", planted=True)
    smaller = presolve(decomposition.model).model
    status, objective = by_highs(decomposition.model)
    if smaller.n_columns:
        assert by_highs(smaller) == (status, pytest.approx(objective))
    elif status == "optimal":
        assert (smaller.n_rows, smaller.offset) == (0, pytest.approx(objective))
    if status == "optimal" and not np.isinf(smaller.upper - smaller.lower).any():
        assert len(reformulate(decomposition).blocks) <= decomposition.distinct_blocks


@pytest.mark.parametrize(
    ("row", "lower", "upper", "implied"),
    [
        ([3, -2, 1, 0], 4, 4, True),
        ([3, -2, -1, 0], 4, 4, True),
        ([3, -2, 2, 0], 4, 4, False),
        ([3, -2.5, 1, 0], 4, 4, False),
        ([3, -2, 1, 0], 4.5, 4.5, False),
        ([3, -2, 1, 0], 4, 5, False),
        ([3, -2, 1, 1], 4, 4, False),
    ],
)
def test_a_column_is_integer_if_an_equation_leaves_it_no_other_values(row, lower, upper, implied):
    model = Model([row], row_lower=lower, row_upper=upper, lower=-9, upper=9, integer=[1, 1, 0, 0])
    assert presolve(model).model.integer.tolist() == [True, True, implied, False]
    assert not presolve(model, reduce=False).model.integer[2]


def test_a_block_with_a_continuous_slack_compiles():
    model = Model(
        [[3, 5, 1, 0, 0, 0], [0, 0, 0, 4, 2, 1], [1, 0, 0, 1, 0, 0], [0, 1, 0, 0, 1, 0]],
        cost=[0, 0, 1.5, 0, 0, 1],
        row_lower=[9, 7, 0, 0],
        row_upper=[9, 7, 2, 2],
        integer=[1, 1, 0, 1, 1, 0],
    )
    result = mb.optimize(model, Decomposition(model, [0, 1, -1, -1]), method="branch-and-price")
    assert (result.objective, dict(result.oracles)) == (2.5, {"knapsack": 2})
