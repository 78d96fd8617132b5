import numpy as np
import pytest

import mipblocks as mb
from examples import generators
from mipblocks.reformulate import merging
from mipblocks.solve.pricing.assignment import compiles_easily
from mipblocks.solve.run.clock import Clock


@pytest.fixture(scope="module")
def staircase():
    model = generators.shuffled(generators.resource_allocation(200, seed=3))
    return mb.decompose(model, block_rows=4)[0]


def merge(blocks, is_easy):
    step = merging.merge_linked_blocks(blocks, is_easy)
    return mb.Decomposition(step.model, step.relabel(blocks.row_block))


def test_merging_keeps_blocks_whole_and_removes_linking_columns(staircase):
    merged = merge(staircase, lambda block: compiles_easily(block, Clock()))
    assert merged.blocks < staircase.blocks / 2
    assert merged.linking_columns < staircase.linking_columns
    moves = np.unique(np.column_stack([staircase.row_block, merged.row_block]), axis=0)
    assert len(moves) == len(np.unique(staircase.row_block))


def test_blocks_stay_apart_when_they_would_be_hard_to_price(staircase):
    assert merge(staircase, lambda _: False).row_block.tolist() == staircase.row_block.tolist()


def test_only_detected_blocks_are_merged_and_the_optimum_stays(staircase, optimum):
    model = staircase.model
    expected = optimum(model)
    given = mb.Decomposition(model, staircase.row_block)
    for blocks, merges in ((staircase, True), (given, False)):
        result = mb.optimize(model, blocks, method="branch-and-price")
        assert (result.status, result.objective) == ("optimal", expected)
        assert any("Merged" in note for note in result.notes) == merges
