import numpy as np

from mipblocks.model import BORDER, Decomposition, Model
from mipblocks.reformulate.dantzig_wolfe import copy_linking_columns

# Column 0 is in all three blocks and in the border.
MATRIX = [[2, 1, 0, 0], [3, 0, 1, 0], [4, 0, 0, 1], [5, 1, 1, 1]]


def unlinked():
    model = Model(MATRIX, cost=[7, 1, 1, 1], row_upper=9, lower=-1, upper=2, integer=[1, 0, 0, 0])
    return copy_linking_columns(Decomposition(model, [0, 1, 2, BORDER]))


def test_each_block_gets_its_own_copy_with_the_same_bounds_and_type():
    copied = unlinked()
    model, copies = copied.model, copied.columns == 0
    apart = Decomposition(model, copied.relabel(np.array([0, 1, 2, BORDER])))
    assert apart.linking_columns == 0
    assert apart.column_block[copies].tolist() == [0, 1, 2]
    assert (model.lower[copies] == -1).all() and (model.upper[copies] == 2).all()
    assert model.integer.tolist() == copies.tolist()


def test_equal_copies_give_the_original_activities_and_cost():
    copied, x = unlinked(), np.array([2, 0.5, -1, 1])
    model = copied.model
    assert (model.matrix @ copied.apply(x)).tolist() == [*(MATRIX @ x), 0, 0]
    assert model.objective(copied.apply(x)) == 14.5


def test_no_copy_can_differ_from_the_others():
    copied = unlinked()
    for copy in np.flatnonzero(copied.columns == 0):
        assert copied.model.violation(np.eye(6)[copy]).startswith("row")
