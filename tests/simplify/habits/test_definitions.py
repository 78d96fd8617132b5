import numpy as np
import pytest
from scipy import sparse

import mipblocks as mb
from benchmarks.random_models import random_decomposition
from benchmarks.referees import by_enumeration, by_highs
from examples import generators
from mipblocks.model import BORDER, Decomposition, Model
from mipblocks.reformulate import reformulate
from mipblocks.simplify.habits.definitions import defined_columns
from mipblocks.simplify.habits.nonzeros import Nonzeros
from mipblocks.simplify.labels import simplified


def with_objective_row(decomposition, pivot=-1.0, constant=0.0):
    """The same problem, with the costs in an equation that defines one more column."""
    model = decomposition.model
    matrix = sparse.block_array([[model.matrix, None], [model.cost[None], [[pivot]]]])
    wider = Model(
        matrix,
        cost=np.append(0 * model.cost, -pivot),
        row_lower=np.append(model.row_lower, constant),
        row_upper=np.append(model.row_upper, constant),
        lower=np.append(model.lower, -np.inf),
        upper=np.append(model.upper, np.inf),
        integer=np.append(model.integer, False),
        offset=model.offset + constant,
        maximize=model.maximize,
    )
    return Decomposition(wider, np.append(decomposition.row_block, BORDER))


def test_an_objective_row_leaves_the_reformulation_as_it_was():
    plain = mb.decompose(generators.assignment())[0]
    before, after = (
        reformulate(form, start=simplified(form))
        for form in (plain, with_objective_row(plain, 4.0, 7.0))
    )
    assert after.matrix.shape == before.matrix.shape
    assert after.cost.tolist() == before.cost.tolist()
    assert (after.step, after.offset) == (before.step, before.offset)


@pytest.mark.parametrize("name", ["bin_packing", "p_median", "resource_allocation"])
def test_an_objective_row_hides_no_blocks(name):
    plain = mb.decompose(getattr(generators, name)())[0]
    found = mb.decompose(with_objective_row(plain).model)[0]
    assert (found.blocks, found.border_rows) == (plain.blocks, plain.border_rows + 1)
    assert found.row_block[-1] == BORDER


@pytest.mark.parametrize("seed", range(40))
def test_an_objective_row_changes_no_answer(seed):
    plain = random_decomposition(seed)
    defined = with_objective_row(plain, pivot=[-1.0, 0.5, 3.0][seed % 3], constant=seed % 4)
    if (expected := by_enumeration(plain.model)).status == "unknown":
        expected = by_highs(plain.model)
    result = mb.optimize(defined.model, defined, method="branch-and-price")
    assert result.status == expected.status
    if result.status == "optimal":
        assert result.objective == pytest.approx(expected.objective, rel=1e-5, abs=1e-5)


@pytest.mark.parametrize(
    "change", [{"integer": True}, {"row_lower": -np.inf}, {"matrix": [[1e7, 1], [1, 0]]}]
)
def test_a_column_stays_if_it_must_be_whole_or_its_row_is_loose_or_badly_scaled(change):
    parts = {"matrix": [[3, 2], [1, 0]], "row_lower": [1, 0], "row_upper": 1, "lower": [0, -np.inf]}
    assert defined_columns(Nonzeros(Model(**parts))).defined.tolist() == [1]
    assert defined_columns(Nonzeros(Model(**parts | change))) is None


def test_of_two_free_columns_in_one_row_only_one_is_defined():
    model = Model(
        [[1, 2, 4]], cost=[1, 1, 2], row_lower=6, row_upper=6, lower=[1, -np.inf, -np.inf]
    )
    result = mb.optimize(model, Decomposition(model, [BORDER]), method="branch-and-price")
    assert (result.status, result.objective) == ("optimal", 3.5)
