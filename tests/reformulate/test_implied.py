import numpy as np
import pytest

from benchmarks.referees import by_enumeration
from mipblocks.model import Model
from mipblocks.simplify.implied import implied_row_upper, objective_step

COVER = {"cost": [1, 2, 0], "row_lower": [2, -np.inf], "row_upper": [np.inf, 9], "integer": True}
ROWS = [[1, 1, 1], [3, 4, 5]]


def test_a_covering_row_over_knapsacks_need_not_be_over_covered():
    assert implied_row_upper(Model(ROWS, **COVER)).tolist() == [2, 9]


@pytest.mark.parametrize(
    ("rows", "change"),
    [
        (ROWS, {"cost": [1, -2, 0]}),
        (ROWS, {"maximize": True}),
        (ROWS, {"lower": [3, 0, 0]}),
        (ROWS, {"row_lower": [2, 8]}),
        (ROWS, {"row_lower": [1.5, -np.inf]}),
        (ROWS, {"row_lower": [-1, -np.inf]}),
        ([[1, 3, 1], [3, 4, 5]], {}),
        ([[1, 1, 1], [3, -4, 5]], {}),
    ],
)
def test_a_covering_row_keeps_its_surplus_when_anything_may_need_it(rows, change):
    assert implied_row_upper(Model(rows, **COVER | change))[0] == np.inf


def test_implied_sides_keep_the_optimum_of_random_models():
    random, lowered = np.random.default_rng(0), 0
    for _ in range(600):
        matrix = random.choice([0, 0, 1, 1, 1, 1, -1, 2], (3, 5))
        covering = random.random(3) < 0.5
        arrays = {
            "cost": random.integers(-1, 6, 5),
            "row_lower": np.where(covering, random.integers(0, 3, 3), -np.inf),
            "upper": 2,
            "integer": True,
        }
        model = Model(matrix, row_upper=np.where(covering, np.inf, 3), **arrays)
        implied = implied_row_upper(model)
        if (implied < model.row_upper).any():
            lowered += 1
            tighter = Model(matrix, row_upper=implied, **arrays)
            assert by_enumeration(tighter) == by_enumeration(model)
    assert lowered > 10


@pytest.mark.parametrize(
    ("cost", "integer", "step"),
    [
        ([6, -9, 0], [1, 1, 0], 3),
        ([0.25, 1.5, 2], 1, 0.25),
        ([2 / 3, 7 / 3, 5], 1, 1 / 3),
        ([4e-7, 6e-7, 0], 1, 2e-7),
        ([6, 9, 3], [1, 0, 0], 0),
        ([1, 1 + 1e-9, 2], 1, 0),
        ([1, np.pi, 2], 1, 0),
        ([0, 0, 0], 1, 0),
    ],
)
def test_the_objective_step_divides_every_objective_value(cost, integer, step):
    assert objective_step(Model([[1, 1, 1]], cost=cost, integer=integer)) == pytest.approx(
        step, abs=0, rel=1e-12
    )
