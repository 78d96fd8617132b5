import numpy as np
import pytest

from mipblocks.detect import row_kinds
from mipblocks.model import Model

INF = np.inf


@pytest.mark.parametrize(
    ("kind", "row", "lower", "upper"),
    [
        ("empty", [0], 0, 1),
        ("free", [1, 1], -INF, INF),
        ("singleton", [2], -INF, 1),
        ("set partitioning", [1, 1, 1], 1, 1),
        ("set packing", [2, 2, 2], -INF, 2),
        ("set packing", [-1, -1, -1], -1, INF),
        ("set covering", [1, 1, 1], 1, INF),
        ("set covering", [-1, -1, -1], -INF, -1),
        ("aggregation", [1, 0, 0, 0, 3], 2, 2),
        ("precedence", [1, -1], -INF, 0),
        ("variable bound", [-9, 0, 0, 0, 1], -INF, 0),
        ("cardinality", [1, 1, 1], 2, 2),
        ("invariant knapsack", [1, 1, 1], -INF, 2),
        ("equation knapsack", [2, 3, 4], 5, 5),
        ("bin packing", [2, 3, -4], -INF, 0),
        ("knapsack", [2, 3, 4], -INF, 6),
        ("integer knapsack", [2, 3, 0, 4], -INF, 6),
        ("mixed binary", [2, 3, 0, 0, 1], -INF, 6),
        ("general linear", [2, 0, 0, 3, 1], -INF, 6),
    ],
)
def test_rows_get_their_miplib_type(kind, row, lower, upper):
    columns = {"upper": [1, 1, 1, 9, 9], "integer": [1, 1, 1, 1, 0]}
    model = Model([np.pad(row, (0, 5 - len(row)))], row_lower=lower, row_upper=upper, **columns)
    assert row_kinds(model) == [kind]
