import numpy as np
import pytest
from scipy import sparse

from examples import generators
from mipblocks.detect import decompose
from mipblocks.detect.chaining import split_again
from mipblocks.detect.detectors.growth import regrow
from mipblocks.detect.job import Job
from mipblocks.detect.polish import absorbed, packed, without_tiny_blocks
from mipblocks.model import Decomposition, Model


def test_border_rows_of_one_block_move_in_without_making_links():
    matrix = [[1, 0, 0], [0, 1, 0], [1, 1, 0], [1, 0, 1], [0, 1, 1], [0, 2, 0]]
    start = Decomposition(Model(matrix), np.array([0, 1, -1, -1, -1, -1]))
    assert absorbed(start).tolist() == [0, 1, -1, 0, -1, 1]


def test_a_tiny_block_joins_the_block_it_shares_columns_with():
    matrix = [[1, 1, 0, 0], [0, 0, 1, 1], [0, 0, 0, 1]]
    assert without_tiny_blocks(Decomposition(Model(matrix), np.arange(3))).tolist() == [0, 1, 1]


@pytest.mark.parametrize("sizes", [[1, 1, 1, 1, 1, 1], [30, 1, 1, 1], [1, 1, 1, 30], [1, 30, 1, 1]])
def test_packing_gives_exactly_the_number_of_blocks(sizes):
    labels = np.repeat(np.arange(len(sizes)), sizes)
    assert set(packed(Decomposition(Model(np.eye(len(labels))), labels), 3)) == {0, 1, 2}


def test_regrowing_thins_out_a_border_that_is_too_large(planted, partition):
    model, labels = planted(border=3)
    start = Decomposition(model, np.where(np.arange(len(labels)) % 3, labels, -1))
    (found,) = regrow(Job(model), start)
    assert partition(found.row_block) == partition(labels)


def test_a_big_block_is_split_again_and_the_result_says_how():
    halves = [generators.assignment(agents=5, jobs=12, seed=seed) for seed in (0, 1)]
    sides = {
        side: np.concatenate([getattr(half, side) for half in halves])
        for side in ("row_lower", "row_upper")
    }
    model = Model(sparse.block_diag([half.matrix for half in halves]), upper=1, integer=1, **sides)

    def search(job):
        return decompose(job.model, effort="quick")

    start = Decomposition(model, np.repeat([0, -1], 17), "half")
    found = next(split_again(Job(model), start, search))
    assert (found.blocks, found.border_rows) == (5, 12 + 17)
    assert found.detector == "half > split by row-kinds"
