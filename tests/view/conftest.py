import numpy as np
import pytest
from scipy import sparse

from mipblocks.decomposition import Decomposition
from mipblocks.model import Model


@pytest.fixture
def awkward():
    return r"$\nothing$ <script>alert(1)</script>"


@pytest.fixture
def every_part(awkward):
    """Two identical blocks, two that a column links, a border row and a master column."""
    blocks = sparse.block_diag([[[1, 2]], [[1, 2]], [[3, 1, 0], [0, 1, 5]]], format="csr")
    matrix = np.vstack([np.ones(8), np.hstack([blocks.toarray(), np.zeros((4, 1))])])
    names = [awkward, "bin_1", "bin_2", "step_1", "step_2"]
    model = Model(matrix, row_upper=9, row_names=names, name=awkward[:18])
    return Decomposition(model, np.array([-1, 0, 1, 2, 3]), detector=awkward, score=0.5)
