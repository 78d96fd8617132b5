import numpy as np
import pytest

from benchmarks.random_models import random_decomposition
from mipblocks.model import BORDER, Decomposition, Model
from mipblocks.reformulate import disaggregate, reformulate


def three_knapsacks(field=None, index=None, value=None):
    """Three identical blocks of two columns under one border row, with one entry changed."""
    arrays = {
        "matrix": np.vstack([np.kron(np.eye(3), [2, 3]), np.tile([1, 2], 3)]),
        "cost": np.tile([-3.0, -4.0], 3),
        "row_upper": np.array([7.0, 7, 7, 9]),
        "lower": np.zeros(6),
        "upper": np.full(6, 2.0),
        "integer": np.ones(6),
    }
    if field:
        arrays[field][index] = value
    return Decomposition(Model(**arrays), [0, 1, 2, BORDER])


def test_only_discretization_aggregates_identical_blocks():
    assert reformulate(three_knapsacks()).copies.tolist() == [3]
    assert reformulate(three_knapsacks(), aggregate=False).copies.tolist() == [1, 1, 1]


@pytest.mark.parametrize(
    "change",
    [
        ("cost", 0, -3.0000001),
        ("upper", 0, 1),
        ("lower", 0, 1),
        ("integer", 0, 0),
        ("row_upper", 0, 8),
        ("matrix", (0, 0), 3),
        ("matrix", (3, 0), 2),
    ],
)
def test_a_block_that_differs_in_one_number_is_not_aggregated(change):
    assert sorted(reformulate(three_knapsacks(*change), reduce=False).copies) == [1, 2]


def test_blocks_with_unbounded_integers_are_not_aggregated():
    model = Model(np.kron(np.eye(2), [2, -3]), row_upper=1, integer=True)
    assert reformulate(Decomposition(model, [0, 1])).copies.tolist() == [1, 1]


@pytest.mark.parametrize("aggregate", [True, False])
def test_any_point_keeps_its_values_and_objective_on_the_way_there_and_back(aggregate):
    random = np.random.default_rng(0)
    for seed in range(80):
        decomposition = random_decomposition(seed)
        model, problem = decomposition.model, reformulate(decomposition, aggregate=aggregate)
        x = problem.chain.restore(random.random(problem.chain.model.n_columns))
        points, master_values = problem.split(x)
        z = np.concatenate([*(rows.sum(axis=0) for rows in points), master_values])
        assert problem.restore(z, dict(enumerate(points))).tolist() == x.tolist()
        objective = -model.objective(x) if model.maximize else model.objective(x)
        assert problem.unit * problem.cost @ z + problem.offset == pytest.approx(
            objective, abs=0, rel=1e-9
        )


def test_whole_weights_of_integer_parts_disaggregate_into_integral_copies():
    random, integer = np.random.default_rng(0), np.array([True, False, True])
    for _ in range(50):
        parts = random.integers(-1, 2, (4, 3)).astype(float)
        points = parts.repeat(2, axis=0) + random.random((8, 3)) * ~integer
        share = random.random(4)
        weights = np.column_stack([share, 1 - share]).ravel()
        order = random.permutation(8)
        copies = disaggregate(points[order], weights[order], integer, 4)
        assert copies.sum(axis=0) == pytest.approx(weights @ points)
        dealt = np.round(copies[:, integer], 9).tolist()
        assert dealt == sorted(parts[:, integer].tolist(), reverse=True)


def test_an_integral_sum_of_fractional_weights_stays_fractional():
    points = np.array([[2.0, 0], [0, 2], [0, 0]])
    copies = disaggregate(points, np.array([0.5, 1.5, 0]), np.array([True, True]), 2)
    assert copies.tolist() == [[1, 1], [0, 2]]


@pytest.mark.parametrize(
    ("cost", "least", "most"), [([2e-9, 3e-9], 0.5, 4), ([2e9, 3e9], 64, 256), ([2, 3e9], 2, 3e9)]
)
def test_costs_are_scaled_to_a_moderate_size_but_none_is_made_tiny(cost, least, most):
    problem = reformulate(Decomposition(Model([[1, 1]], cost=cost, row_lower=1), [0]))
    assert (problem.cost * problem.unit).tolist() == cost
    assert least <= problem.cost.min() and problem.cost.max() <= most
