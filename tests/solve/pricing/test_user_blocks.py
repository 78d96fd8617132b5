"""What a user's oracle may return for a block of a compact model."""

from itertools import product

import numpy as np
import pytest

import mipblocks as mb
from examples import generators

MODEL = generators.assignment(agents=3, jobs=7)


class Listing:
    def __init__(self, block, offer):
        points = np.array(list(product([0, 1], repeat=len(block.columns))))
        self.points, self.offer = (
            points[(points @ block.matrix.T <= block.row_upper).all(axis=1)],
            offer,
        )

    def minimize(self, cost, lower, upper):
        allowed = self.points[((lower <= self.points) & (self.points <= upper)).all(axis=1)]
        return self.offer(allowed[np.argsort(allowed @ cost)], cost)


def solved(offer):
    return mb.optimize(MODEL, method="branch-and-price", oracle=lambda block: Listing(block, offer))


@pytest.mark.parametrize(
    "offer",
    [
        lambda points, _: points[:3][::-1],
        lambda points, _: mb.Offer(points[:2], exact=True),
        lambda points, _: mb.Offer(points[3:5]),
        lambda points, _: mb.Offer(),
        lambda points, cost: mb.Offer(points[1:2], bound=min(points @ cost, default=np.inf) - 1),
    ],
    ids=["several", "exact", "heuristic", "nothing", "weak bound"],
)
def test_every_form_of_answer_leads_to_the_optimum(offer):
    result = solved(offer)
    assert (result.status, set(result.oracles)) == ("optimal", {"user"})
    assert result.objective == mb.optimize(MODEL, method="compact").objective


def test_a_bound_above_its_own_point_is_an_error():
    with pytest.raises(mb.InputError, match="returned the bound"):
        solved(lambda points, cost: mb.Offer(points[:1], bound=points[0] @ cost + 5))


def test_it_sees_the_names_of_its_rows():
    seen = []
    mb.optimize(MODEL, method="branch-and-price", oracle=lambda block: seen.append(block.row_names))
    assert sorted(seen) == [(f"capacity_{k}",) for k in range(3)]
