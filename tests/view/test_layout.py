import numpy as np
import pytest

from examples.generators import assignment, resource_allocation
from mipblocks.model import LINKING, Decomposition, Model
from mipblocks.view.layout import lay_out


def arranged(matrix, row_block, seed=0):
    """The decomposition of a shuffled copy, its layout, and the pattern as it is drawn."""
    random = np.random.default_rng(seed)
    rows, columns = (random.permutation(n) for n in matrix.shape)
    matrix = matrix[rows][:, columns]
    decomposition = Decomposition(Model(matrix), np.asarray(row_block)[rows])
    layout = lay_out(decomposition, np.zeros(decomposition.blocks, dtype=int))
    drawn = matrix[np.argsort(layout.row_position)][:, np.argsort(layout.column_position)] != 0
    return decomposition, layout, drawn


def inside(boxes, row, column):
    return any(x0 <= column < x1 and y0 <= row < y1 for x0, y0, x1, y1 in boxes)


@pytest.mark.parametrize("seed", range(60))
def test_every_nonzero_is_drawn_in_its_own_part(seed):
    random = np.random.default_rng(seed)
    rows, columns = random.integers(1, 16, 2)
    matrix = random.random((rows, columns)) < random.choice([0.05, 0.15, 0.4])
    decomposition, layout, _ = arranged(matrix, random.integers(-1, seed % 7, rows))
    assert sorted(layout.row_position) == list(range(rows))
    assert sorted(layout.column_position) == list(range(columns))
    for row, column in zip(*decomposition.model.matrix.nonzero(), strict=True):
        place = layout.row_position[row], layout.column_position[column]
        if (block := decomposition.row_block[row]) < 0:
            assert place[0] < decomposition.border_rows
        elif decomposition.column_block[column] == LINKING:
            assert inside(layout.linking_boxes, *place)
        else:
            assert inside([layout.block_boxes[block]], *place)


@pytest.mark.parametrize("seed", range(3))
def test_shuffled_staircase_looks_like_one(seed):
    matrix = resource_allocation(200, seed=seed).matrix.toarray()
    labels = np.random.default_rng(seed).permutation(10)
    _, layout, drawn = arranged(matrix, labels[np.arange(200) // 20], seed)
    rows, columns = drawn.nonzero()
    assert np.abs(rows / 200 - columns / 400).max() < 0.06
    assert len(layout.linking_boxes) == 9


def test_shuffled_assignment_shows_a_diagonal_above_each_block():
    _, _, drawn = arranged(assignment(3, 7).matrix.toarray(), [-1] * 7 + [0, 1, 2])
    assert np.array_equal(drawn[:7], np.tile(np.eye(7), 3))
