from dataclasses import replace

import numpy as np
import pytest

from examples import generators
from mipblocks.common import detector_names as names
from mipblocks.detect import decompose, explain, promise
from mipblocks.detect.pipeline import DETECTORS
from mipblocks.detect.scores import SCORES
from mipblocks.detect.traits import traits_of
from mipblocks.model import Decomposition, Model


def ring(length, sign=1):
    return np.eye(length) + sign * np.roll(np.eye(length), 1, axis=1)


def test_the_names_for_help_are_the_real_ones():
    assert (tuple(DETECTORS), tuple(SCORES)) == (names.DETECTORS, names.SCORES)


@pytest.mark.parametrize(
    ("score", "value"), [("white", 5 / 15), ("border", 8 / 15), ("copied-white", 9 / 35)]
)
def test_area_scores_on_a_small_arrowhead(score, value):
    model = Model([[1, 1, 0, 1, 0], [0, 0, 1, 1, 0], [1, 0, 1, 0, 1]])
    assert SCORES[score](Decomposition(model, np.array([0, 1, -1]))) == pytest.approx(value)


@pytest.mark.parametrize(
    ("block", "tightening"),
    [
        (np.ones((1, 10)), 0),
        (np.arange(1, 11)[None], 1),
        (ring(10), 0),
        (ring(11), 1),
        (ring(11, sign=-1), 0),
        (np.hstack([ring(6), ring(6)]), 0),
        (np.hstack([ring(5), ring(5)]), 1),
    ],
)
def test_blocks_with_integral_polytopes_cannot_tighten(block, tightening):
    model = Model(np.kron(np.eye(2), block), row_upper=1, upper=1, integer=True)
    labels = np.repeat([0, 1], len(block))
    assert traits_of(Decomposition(model, labels)).tightening == tightening


def test_identical_blocks_score_higher():
    matrix = np.vstack([np.kron(np.eye(3), [2, 3, 4]), np.ones(9)])
    alike, unlike = (
        Decomposition(Model(matrix, cost=cost, row_upper=5, integer=True), np.array([0, 1, 2, -1]))
        for cost in (1, np.arange(9))
    )
    assert SCORES["default"](alike) > SCORES["default"](unlike)


def test_promise_is_high_only_for_compiled_blocks_that_tighten():
    model = generators.assignment(agents=10, jobs=40)
    textbook = decompose(model, effort="quick")[0]
    by_job = Decomposition(model, np.where(textbook.row_block < 0, np.arange(model.n_rows), -1))
    sides = np.where(textbook.row_block < 0, model.row_lower, 1)  # two, so that it is no knapsack
    integer = np.arange(model.n_columns) % 10 > 0
    mixed = replace(textbook, model=replace(model, row_lower=sides, integer=integer))
    assert promise(textbook) > 0.6 > promise(mixed) > 0.1 > promise(by_job)


def test_the_explanation_describes_the_winner_under_its_score():
    model = generators.bin_packing()
    assert "identical blocks, 20 border rows" in explain(decompose(model, effort="quick"))
    assert "A typical block is a knapsack, which a fast" in explain(decompose(model))
    assert "white" in explain(decompose(model, detectors=["row-kinds"], score="white"))


def test_the_explanation_admits_that_structure_is_useless():
    matrix = np.vstack([np.kron(np.eye(3), np.ones(9)), np.arange(1, 28)])
    found = decompose(
        Model(matrix, cost=-1, row_upper=[1, 1, 1, 40], upper=1, integer=True), detectors=["dense"]
    )
    assert explain(found).startswith("No useful structure")
    assert "tighten" in explain(found)
