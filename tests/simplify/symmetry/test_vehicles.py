"""Identical vehicles are one fleet in spite of rows that order them."""

import numpy as np
import pytest

import mipblocks as mb
from benchmarks.random_models.routes.vehicle_orders import SYMMETRIC, ordered_fleet
from benchmarks.referees import by_highs
from examples.generators import shuffled
from mipblocks.simplify.symmetry.vehicles import without_vehicle_order


def solved(model):
    result = mb.optimize(model, method="branch-and-price")
    return result, [note for note in result.notes if note.startswith("Starting again")]


@pytest.fixture(scope="module")
def unordered():
    return by_highs(ordered_fleet((), seed=1, customers=4)).objective


@pytest.mark.parametrize(("k", "order"), list(enumerate(SYMMETRIC)))
def test_an_order_is_set_aside_and_met_by_permuting(k, order, unordered):
    model = ordered_fleet((order,), seed=1, has_visits=k % 2 == 0, customers=4)
    result, restarts = solved(shuffled(model, k))
    assert (result.objective, dict(result.oracles), restarts) == (unordered, {"labelling": 1}, [])


@pytest.mark.parametrize("orders", [("first used", "banned rows"), ("used", "pinned row")])
def test_two_orders_that_agree_are_met_together(orders, unordered):
    result, restarts = solved(ordered_fleet(orders, seed=1, customers=4))
    assert (result.objective, dict(result.oracles), restarts) == (unordered, {"labelling": 1}, [])


@pytest.mark.parametrize("clock", ["late", "shared"])
def test_a_vehicle_takes_its_own_columns_along_and_leaves_shared_ones(clock):
    rising, falling = (
        ordered_fleet((order,), seed=1, clock=clock, customers=3)
        for order in ("rising load", "load")
    )
    x = np.asarray(mb.optimize(rising, method="compact").x)
    assert (falling.matrix @ x < falling.row_lower - 1e-6).any()
    rows = falling.matrix @ without_vehicle_order(falling).restore(x)
    assert np.all((falling.row_lower - 1e-6 <= rows) & (rows <= falling.row_upper + 1e-6))


@pytest.mark.parametrize("order", ["site dependent", "balanced"])
def test_rows_that_clearly_mean_more_stay(order):
    assert without_vehicle_order(ordered_fleet((order,), seed=1)) is None


def test_rows_that_only_seem_to_order_come_back_and_the_routes_stay():
    model = ordered_fleet(("two pinned",), seed=0, customers=4)
    result, restarts = solved(model)
    assert "only seemed to break symmetry" in restarts[0]
    assert (result.objective, set(result.oracles)) == (by_highs(model).objective, {"labelling"})
