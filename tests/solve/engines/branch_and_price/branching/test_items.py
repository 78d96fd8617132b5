import numpy as np
import pytest

import mipblocks as mb
from benchmarks.referees import by_highs
from mipblocks.solve.engines.branch_and_price.branching.variables import OptionalItems


def multiple_knapsack(seed, knapsacks=3, items=18):
    random = np.random.default_rng(seed)
    weight = random.integers(10, 40, items)
    matrix = np.vstack([np.kron(np.eye(knapsacks), weight), np.tile(np.eye(items), knapsacks)])
    capacity = random.integers(60, 90, knapsacks)
    cost = np.tile(weight + random.integers(0, 10, items), knapsacks)
    model = mb.Model(
        matrix, cost=cost, row_upper=[*capacity, *[1] * items], upper=1, integer=True, maximize=True
    )
    return mb.Decomposition(model, [*range(knapsacks), *[-1] * items])


def test_roomy_knapsacks_branch_on_whether_an_item_is_packed(spy):
    proposed = spy(OptionalItems, "__call__")
    for blocks in map(multiple_knapsack, range(6)):
        without = ["enumeration", "heuristics"]
        result = mb.optimize(
            blocks.model, blocks, method="branch-and-price", without=without, cuts="off"
        )
        assert result.objective == pytest.approx(by_highs(blocks.model).objective)
    assert any(proposed)
