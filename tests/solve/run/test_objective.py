import numpy as np
import pytest
from scipy import sparse

from mipblocks.model import Decomposition, Model
from mipblocks.solve.lp.dual_bound import lp_bound


@pytest.fixture(params=[1, 0.25, 3e4])
def step(request):
    return request.param


@pytest.fixture
def objective(search_of, step):
    """The objective is a multiple of the step, and the best solution has seven steps."""
    model = Model([[1, 1]], cost=[2 * step, 3 * step], row_lower=1, upper=5, integer=True)
    search = search_of(Decomposition(model, [0]))
    assert search.tracker.offer(np.array([2.0, 1.0]), "test")
    return search.objective


def test_a_bound_rounds_up_to_a_step_unless_only_noise_lifts_it(objective, step):
    for steps, rounded in ((5.01, 6), (-5.99, -5), (5 + 1e-9, 5)):
        assert objective.outer(objective.rounded(objective.inner(steps * step))) == pytest.approx(
            rounded * step
        )


def test_a_node_that_could_gain_one_step_stays_open(objective, step):
    assert objective.inner((6 + 1e-9) * step) < objective.cutoff < objective.inner(6.01 * step)


def test_a_bound_that_closes_a_node_rounds_up_to_the_best_solution(objective):
    assert objective.rounded(objective.cutoff) == pytest.approx(objective.best)


def test_a_value_between_two_steps_can_be_improved_to_the_lower_one(objective, step):
    assert (
        objective.inner(6 * step)
        < objective.below(objective.inner(6.5 * step))
        < objective.inner(6.01 * step)
    )


def test_a_multiplier_that_is_only_noise_does_not_spoil_a_proof_of_infeasibility():
    rows = sparse.csr_array([[1.0, 0, 0], [0, 1, -1], [0, 1, 2]])
    sides, bounds = (
        (np.array([2.0, 0, 0]),) * 2,
        (np.array([0, -np.inf, -np.inf]), np.array([1, np.inf, np.inf])),
    )
    assert lp_bound(
        rows, sides, np.zeros(3), bounds, np.array([1, 4e-15, -1e-16])
    ) == pytest.approx(1)
