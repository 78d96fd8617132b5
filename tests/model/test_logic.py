from dataclasses import replace
from itertools import product
from math import inf

import numpy as np
import pytest

from mipblocks.common.errors import InputError
from mipblocks.logic import Indicator, SemiContinuous, Sos, linearize
from mipblocks.model import Model


def random_model(seed):
    random = np.random.default_rng(seed)

    def draw(low, high, count=None):
        return np.array(random.integers(low, high + 1, count)).tolist()

    side = draw(-3, 3)
    sides = [(side, inf), (-inf, side), (side, side)][seed % 3]
    logic = (
        SemiContinuous("semi", 1, *sorted(draw(-3, 3, 2))),
        Sos("set", draw(1, 2), tuple(random.permutation(4)[: draw(1, 4)].tolist())),
        Indicator("if", 0, bool(draw(0, 1)), (0, 2, 3), tuple(draw(-2, 2, 3)), *sides),
    )
    return Model(
        [draw(-2, 2, 4)],
        cost=draw(-5, 5, 4),
        row_upper=draw(0, 4),
        lower=[0, *draw(-3, 1, 3)],
        upper=[1, *draw(1, 3, 3)],
        integer=True,
        offset=1,
        maximize=seed % 2,
        logic=logic,
    )


@pytest.mark.parametrize("seed", range(60))
def test_scip_and_the_linear_form_agree_with_enumeration(seed, optimum):
    model = random_model(seed)
    points = map(np.array, product(*map(np.arange, model.lower, model.upper + 1)))
    values = [model.objective(x) for x in points if model.violation(x) is None]
    best = (max if model.maximize else min)(values, default="infeasible")
    assert (optimum(model), optimum(linearize(model))) == (best, best)


def test_the_linear_form_only_appends():
    model = random_model(1)
    linear = linearize(model)
    assert (linear.logic, linear.column_names[:4]) == ((), model.column_names)
    assert np.array_equal(linear.matrix.toarray()[:1, :4], model.matrix.toarray())
    assert linearize(linear) is linear


@pytest.mark.parametrize(
    ("item", "best"),
    [
        (SemiContinuous("it", 1, 8, inf), 1),
        (Sos("it", 1, (0, 1)), 6),
        (Indicator("it", 0, True, (1,), (1,), -inf, 2), 6),
    ],
)
def test_an_infinite_or_huge_bound_stops_the_linear_form_but_not_scip(item, best, optimum):
    model = Model([[-1, 1]], cost=1, row_upper=6, upper=[1, inf], integer=[1, 0], maximize=True)
    model = replace(model, logic=(item,))
    with pytest.raises(InputError, match="it has no linear form: c1 has no upper bound"):
        linearize(model)
    assert optimum(model) == best
    with pytest.raises(InputError, match="it has no safe linear form"):
        linearize(replace(model, upper=[1, 1e9]))


@pytest.mark.parametrize(
    "model",
    [
        Model([[1]], lower=2, upper=1, integer=True),
        Model([[1]], lower=2, upper=1),
        Model([[1]], lower=0.3, upper=0.6, integer=True),
        Model([[1]], row_lower=2, row_upper=1),
        Model([[0]], row_lower=1),
    ],
)
def test_scip_finds_empty_domains_infeasible(model, optimum):
    assert optimum(model) == "infeasible"


def test_a_bound_that_is_written_as_a_row_gives_an_indicator_its_m():
    implies = Indicator("off", 1, False, (0,), (1.0,), -np.inf, 2.0)
    model = Model(
        [[2, 0]], cost=[-1, 4], row_upper=14, upper=[np.inf, 1], integer=[0, 1], logic=(implies,)
    )
    assert linearize(model).matrix.toarray()[-1].tolist() == [1, -5]
