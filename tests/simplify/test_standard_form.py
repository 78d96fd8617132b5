"""Random chains of habits keep the optimum, and the kind of blocks that are found."""

import pytest

import mipblocks as mb
from benchmarks.random_models import random_decomposition
from benchmarks.random_models.habits import rewritten, split_equations
from benchmarks.referees import by_enumeration, by_highs
from examples import generators
from mipblocks.detect import decompose
from mipblocks.simplify.labels import symmetric
from mipblocks.solve.external import peers
from mipblocks.structure import block_of, recognise

WITHOUT = generators.resource_allocation, generators.vehicle_routing
WITH_BORDER = [g for g in generators.GENERATORS if g not in WITHOUT]


def kind_of_blocks(decomposition):
    plain = symmetric(decomposition).carry(decomposition)
    nouns = {recognise(block_of(plain, block)).noun for block in range(plain.blocks)}
    return plain.blocks, plain.distinct_blocks, nouns


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(90))
def test_habits_change_neither_the_blocks_nor_the_optimum(seed):
    model = WITH_BORDER[seed % len(WITH_BORDER)](seed=seed)
    plain = decompose(model, effort="quick")[0]
    other, habits = rewritten(plain, seed, count=1 + seed % 4)
    found = decompose(other.model, effort="quick")[0]
    assert kind_of_blocks(found) == kind_of_blocks(plain), habits
    result = mb.optimize(found.model, found, method="branch-and-price")
    expected = peers.by_highs(model, 600)  # SCIP needs seconds for some of the bin packings
    assert result.status == expected.status == "optimal"
    assert result.objective == pytest.approx(model.objective(expected.x))
    assert other.model.violation(result.x) is None


@pytest.mark.parametrize("seed", range(120))
def test_habits_change_no_answer_on_irregular_models(seed):
    plain = random_decomposition(seed, planted=True)
    if (expected := by_enumeration(plain.model)).status == "unknown":
        expected = by_highs(plain.model)
    other, habits = rewritten(plain, seed)
    result = mb.optimize(other.model, other, method="branch-and-price", node_limit=200)
    assert result.status in (expected.status, "node_limit"), habits
    if expected.status == "optimal":
        tolerance = 1e-5 * (abs(plain.model.cost).max() + abs(expected.objective))
        ends = [result.bound, result.objective][:: -1 if plain.model.maximize else 1]
        assert ends[0] - tolerance <= expected.objective <= ends[1] + tolerance


def test_the_sentence_says_what_was_simplified_and_the_blocks_are_the_users():
    model = split_equations(decompose(generators.assignment(5, 30))[0], None).model
    result = mb.optimize(model, reformulation="discretization")
    assert "after simplifying 30 parallel rows" in result.notes[0]
    assert (result.decomposition.model, result.decomposition.border_rows) == (model, 60)
