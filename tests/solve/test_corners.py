"""Models made to trip one step of the engine each."""

import numpy as np
import pytest

import mipblocks
from mipblocks.model import Decomposition, Model

INF = np.inf
NO_ROWS = np.zeros((0, 2))
INFEASIBLE, UNBOUNDED = ("infeasible", None), ("unbounded", None)


def odd_cycle(cost):
    """Three pairs cannot partition three items, though half of each would."""
    pairs = np.kron(np.eye(3), [1, 1, 1, -2])
    sides = [0, 0, 0, 1, 1, 1]
    matrix = np.vstack([pairs, np.tile(np.eye(3, 4), 3)])
    arrays = {"row_lower": sides, "row_upper": sides, "upper": 1, "integer": True}
    return Model(matrix, cost=np.tile(cost, 3), **arrays), [0, 1, 2, -1, -1, -1], INFEASIBLE


CORNERS = {
    "nothing": (Model(np.zeros((0, 0)), offset=3), [], ("optimal", 3)),
    "no rows": (Model(NO_ROWS, cost=[1, -1], upper=2.5, integer=[0, 1]), [], ("optimal", -2)),
    "no rows and no end": (Model(NO_ROWS, cost=[1, -1]), [], UNBOUNDED),
    "no columns": (Model(np.zeros((2, 0)), row_lower=[0, 1]), [0, -1], INFEASIBLE),
    "no integer between the bounds": (
        Model([[1, 1]], lower=0.2, upper=[0.8, 3], row_upper=2, integer=[1, 0]),
        [0],
        INFEASIBLE,
    ),
    "crossed bounds": (Model([[1, 1]], lower=[2, 0], upper=[1, 3], row_upper=9), [0], INFEASIBLE),
    "crossed sides in a block": (Model([[1, 1]], row_lower=2, row_upper=1), [0], INFEASIBLE),
    "crossed sides in the border": (Model([[1, 1]], row_lower=2, row_upper=1), [-1], INFEASIBLE),
    "all fixed": (Model([[1, 2]], cost=3, lower=1, upper=1, row_upper=3), [0], ("optimal", 6)),
    "an unbounded relaxation without a solution": (
        Model([[2, 2, 0]], cost=[0, 0, -1], row_lower=3, row_upper=3, integer=True),
        [-1],
        INFEASIBLE,
    ),
    "no solution and a small step": odd_cycle([0, 0, 0, 0.25]),
    "no solution and no step": odd_cycle([1, np.pi, 0, 1]),
    "no solution and no cost": odd_cycle([0, 0, 0, 0]),
    "a ray that gains little beside a large objective": (
        Model(
            [[1, -1, 0], [1, 1, 0], [1, 0, 1]],
            cost=[-1e-3, 0, 1],
            row_lower=[0, 0, -INF],
            row_upper=[0, 2e6, INF],
            lower=[0, 0, 1e7],
            upper=[INF, INF, 2e7],
        ),
        [0, -1, -1],
        ("optimal", 1e7 - 1e3),
    ),
    "a line of huge costs that cancel": (
        Model(
            [[3, -7, 0], [1, 1, 1]],
            cost=[3e9 / 11, -7e9 / 11, 1],
            row_lower=[0, -INF],
            row_upper=[1, INF],
            lower=[-INF, -INF, 2],
        ),
        [0, -1],
        ("optimal", 2),
    ),
    "a switch that the tolerance would leave almost off": (
        Model(
            [[1, -1e8], [1, 0]],
            cost=[0, 10],
            row_lower=[-INF, 1],
            row_upper=[0, INF],
            upper=[INF, 1],
            integer=[0, 1],
        ),
        [0, -1],
        ("optimal", 10),
    ),
    "a switch that rounds to a worse solution": (
        Model(
            [[1, -1e7], [1, 0]],
            cost=[-4, 1],
            row_upper=[0, 5],
            upper=[INF, 1],
            integer=[0, 1],
        ),
        [0, -1],
        ("optimal", -19),
    ),
    "large integers": (
        Model(
            [[3, 5, 0], [1, 1, 1]],
            cost=[2, 3, 4],
            row_lower=[3e6 + 1, 7e5 + 0.5],
            upper=2e6,
            integer=True,
        ),
        [0, -1],
        ("optimal", 1_850_001),
    ),
    "a costless column that may rise for ever": (
        Model(
            [[1, -5, 2], [1, 0, 0], [0, 1, 1]],
            cost=[0, -1, 1],
            row_lower=[1, 2, 0.5],
            upper=[INF, 3, 3],
            integer=[0, 1, 1],
        ),
        [0, -1, -1],
        ("optimal", -3),
    ),
}


@pytest.mark.parametrize("without", [(), ("presolve", "warm-duals", "heuristics")])
@pytest.mark.parametrize("name", CORNERS)
def test_a_corner_case_gets_its_answer_at_the_first_attempt(name, without):
    model, row_block, (status, objective) = CORNERS[name]
    options = {"method": "branch-and-price", "cuts": "off", "without": without, "node_limit": 200}
    result = mipblocks.optimize(model, Decomposition(model, row_block), **options)
    assert (result.status, result.objective) == (status, pytest.approx(objective))
    assert not any(note.startswith("Starting again") for note in result.notes)
