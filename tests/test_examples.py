import numpy as np
import pytest
from scipy.optimize import Bounds, LinearConstraint, milp

from examples.generators import GENERATORS, assignment, p_median, shuffled
from mipblocks.formats import write_model


def optimum(model):
    sign = -1 if model.maximize else 1
    answer = milp(
        sign * model.cost,
        constraints=LinearConstraint(model.matrix, model.row_lower, model.row_upper),
        integrality=model.integer,
        bounds=Bounds(model.lower, model.upper),
        options={"mip_rel_gap": 0},
    )
    assert answer.success
    return sign * answer.fun


@pytest.mark.parametrize("generate", GENERATORS)
def test_example_file_is_what_its_generator_writes(generate, examples, tmp_path):
    name = f"{generate.__name__}.mps"
    write_model(generate(), tmp_path / name)
    assert (tmp_path / name).read_text() == (examples / name).read_text()


@pytest.mark.parametrize("generate", GENERATORS)
def test_shuffling_hides_names_and_order_but_keeps_the_optimum(generate):
    model = generate(8, seed=3)
    copy = shuffled(model, seed=1)
    assert not set(copy.row_names + copy.column_names) & set(model.row_names + model.column_names)
    assert not np.array_equal(copy.matrix.toarray(), model.matrix.toarray())
    assert optimum(copy) == pytest.approx(optimum(model))


@pytest.mark.parametrize("seed", range(4))
def test_tight_capacities_leave_a_solution(seed):
    assert optimum(assignment(agents=5, jobs=3, seed=seed)) > 0
    assert optimum(p_median(sites=6, medians=5, seed=seed)) > 0
