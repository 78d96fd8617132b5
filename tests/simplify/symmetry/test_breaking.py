from dataclasses import replace

import numpy as np
import pytest
from scipy import sparse

import mipblocks as mb
from benchmarks.random_models.habits import with_rows
from benchmarks.referees import by_highs
from examples import generators
from mipblocks.model import BORDER, Decomposition
from mipblocks.simplify.labels import symmetric


def packing(seed):
    """With each column's item (-1 for a switch) and bin."""
    model = generators.bin_packing(12, seed=seed)
    blocks = Decomposition(model, np.maximum(np.arange(model.n_rows) - 12, BORDER))
    item = np.array([int(n.split("_")[1]) if "put" in n else -1 for n in model.column_names])
    return blocks, item, blocks.column_block


def triangular(blocks, item, bin_):
    return {"upper": 1.0 * ((item < 0) | (bin_ <= item))}


def pinned(blocks, item, bin_):
    return {"lower": 1.0 * ((item == 0) & (bin_ == 0))}


def rising_costs(blocks, item, bin_):
    return {"cost": (item < 0) * (1 + bin_ / 64)}


def three_types(blocks, item, bin_):
    return {"cost": (item < 0) * (1.0 + bin_ % 3)}


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    ("habit", "kinds"), [(triangular, 5), (pinned, 2), (rising_costs, 1), (three_types, 3)]
)
def test_bins_aggregate_and_the_answer_meets_the_model_as_written(habit, kinds, seed):
    blocks, *roles = packing(seed)
    model = replace(blocks.model, **habit(blocks, *roles))
    given = Decomposition(model, blocks.row_block)
    assert symmetric(given).carry(given).distinct_blocks <= kinds
    result = mb.optimize(model, given, method="branch-and-price")
    assert result.objective == pytest.approx(by_highs(model).objective)
    assert (result.status, model.violation(result.x)) == ("optimal", None)


def test_rows_that_only_look_like_an_order_are_put_back():
    blocks, *_ = packing(0)
    count = blocks.blocks
    # Each of the first bins must hold 30 more than the next, which no tight packing does.
    loads = blocks.model.matrix[12:16].toarray().clip(0)
    strict = with_rows(blocks, sparse.csr_array(loads[:-1] - loads[1:]), 30, np.inf, BORDER)
    assert symmetric(strict).carry(strict).distinct_blocks == 1 < count
    result = mb.optimize(strict.model, strict, method="branch-and-price")
    expected = by_highs(strict.model)
    assert (result.status, result.objective) == (expected.status, pytest.approx(expected.objective))
    assert any("only seemed to break symmetry" in note for note in result.notes)
