import numpy as np
import pytest

from mipblocks.common.errors import InputError
from mipblocks.model import Decomposition, Model

MODEL = Model([[1, 1, 0, 1, 0], [0, 0, 1, 1, 0], [1, 0, 1, 0, 1]])


def test_columns_follow_from_the_rows():
    found = Decomposition(MODEL, np.array([7, 3, -1]))
    assert found.row_block.tolist() == [1, 0, -1]
    assert found.column_block.tolist() == [1, 1, 0, -2, -1]
    counts = found.blocks, found.border_rows, found.linking_columns, found.master_columns
    assert counts == (2, 1, 1, 1)


@pytest.mark.parametrize(("labels", "cells"), [([0, 1, -1], 5), ([0, 0, 0], 0), ([-1, -1, -1], 0)])
def test_white_counts_the_cells_outside_blocks_border_and_links(labels, cells):
    assert Decomposition(MODEL, np.array(labels)).white == pytest.approx(cells / 15)


def test_a_model_without_rows_has_no_blocks():
    found = Decomposition(Model(np.zeros((0, 2))), np.array([]))
    assert (found.blocks, found.distinct_blocks, found.white) == (0, 0, 0)


def test_identical_blocks_count_once():
    assert Decomposition(Model(np.diag([1, 2, 1])), np.arange(3)).distinct_blocks == 2


def test_open_rows_are_in_the_border():
    found = Decomposition(MODEL, np.array([0, 1, 1]), open_rows=np.array([False, False, True]))
    assert found.row_block.tolist() == [0, 1, -1]


@pytest.mark.parametrize("labels", [[0, 1], [0.5, 1, 1], ["a", "b", "c"]])
def test_labels_that_are_not_one_integer_a_row_are_refused(labels):
    with pytest.raises(InputError, match="one integer for each of 3 rows"):
        Decomposition(MODEL, np.array(labels))


@pytest.mark.parametrize("open_rows", [[True], [0, 1, 2]])
def test_open_rows_that_are_not_one_flag_a_row_are_refused(open_rows):
    with pytest.raises(InputError, match="one boolean for each of 3 rows"):
        Decomposition(MODEL, np.arange(3), open_rows=np.array(open_rows))


def test_a_notebook_gets_a_picture():
    assert Decomposition(MODEL, np.array([0, 1, -1]))._repr_png_().startswith(b"\x89PNG")
