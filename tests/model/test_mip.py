from math import inf, nan

import numpy as np
import pytest
from scipy import sparse

from mipblocks.common.errors import InputError
from mipblocks.logic import Indicator, SemiContinuous, Sos
from mipblocks.model import Model


def test_entries_are_summed_and_huge_bounds_are_infinite():
    matrix = sparse.coo_array(([1, 2, 0], ([0, 0, 0], [0, 0, 1])))
    model = Model(matrix, lower=-1e20, upper=[1e30, 1e19])
    assert (model.matrix.nnz, model.matrix[0, 0]) == (1, 3)
    assert (model.lower.tolist(), model.upper.tolist()) == ([-inf, -inf], [inf, 1e19])


def test_a_model_keeps_its_own_read_only_copy():
    cost = np.ones(2)
    model = Model([[1, 1]], cost=cost, offset=3)
    cost[0] = 9
    assert model.objective(np.ones(2)) == 5
    with pytest.raises(ValueError, match="read-only"):
        model.cost[0] = 9


@pytest.mark.parametrize(
    ("x", "message"),
    [
        ([1, 2, 1e-7], None),
        ([nan, 0, 0], "c0 = nan is outside its bounds"),
        ([0, 10, 0], "c1 = 10 is outside its bounds"),
        ([0.5, 0, 0], "c0 = 0.5 is not an integer"),
        ([0, 9, 9], "row r0 = 18 is outside its sides"),
        ([0, 1, 0], "semi-continuous c1 = 1 is neither zero nor within its bounds"),
        ([1, 0, 1], "SOS2 set s has nonzeros that exclude each other"),
        ([1, 5, 0], "indicator row i = 5 is outside its sides"),
    ],
)
def test_a_violation_is_put_in_words(x, message):
    logic = (
        SemiContinuous("c1", 1, 2, 9),
        Sos("s", 2, (0, 1, 2)),
        Indicator("i", 0, True, (1,), (1,), -inf, 4),
    )
    model = Model([[1, 1, 1]], row_upper=12, upper=[1, 9, 9], integer=[1, 0, 0], logic=logic)
    assert model.violation(np.array(x)) == message


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"matrix": [1, 2]}, "two dimensions"),
        ({"matrix": [[1, 2], [3]]}, "rectangle"),
        ({"matrix": [[1, nan]]}, "infinite or NaN"),
        ({"cost": [1, 2, 3]}, "one number or 2 numbers"),
        ({"upper": nan}, "upper holds NaN"),
        ({"lower": [0, inf]}, "bounds of c1"),
        ({"row_upper": -inf}, "sides of row r0"),
        ({"row_names": ["a", "b"]}, "2 row names for 1 rows"),
        ({"logic": (Sos("s", 3, (0, 1)),)}, "SOS3"),
        ({"logic": (Sos("s", 1, (0, 0)),)}, "twice"),
        ({"logic": (SemiContinuous("s", 2, 1, 2),)}, "lacks"),
        ({"logic": (Indicator("i", 0, True, (1,), (1,), 0, 1),)}, "not binary"),
    ],
)
def test_unusable_data_is_refused(arguments, message):
    with pytest.raises(InputError, match=message):
        Model(**{"matrix": [[1, 2]], **arguments})
