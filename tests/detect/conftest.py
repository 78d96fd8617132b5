import numpy as np
import pytest
from scipy import sparse

from mipblocks.model import Model


def _planted(blocks=4, border=0, linking=0, seed=0):
    """Shuffled blocks of 12 rows and 16 columns, and each row's block.

    Border rows and linking columns look like all others, so that no class gives them away.
    """
    random = np.random.default_rng(seed)
    matrix = np.zeros((12 * blocks + border, 16 * blocks + linking))
    for row in range(12 * blocks):
        matrix[row, row // 12 * 16 + (row + np.array([0, 1, 3, 4, 8, 10])) % 16] = 1
    for row in range(border):
        matrix[12 * blocks + row, np.arange(6) % blocks * 16 + random.permutation(16)[:6]] = 1
    for column in range(linking):
        matrix[np.arange(blocks) * 12 + random.integers(12, size=blocks), 16 * blocks + column] = 1
    matrix *= random.integers(2, 9, matrix.shape)
    labels = np.append(np.repeat(np.arange(blocks), 12), np.full(border, -1))
    rows, columns = (random.permutation(size) for size in matrix.shape)
    shuffled = sparse.csr_array(matrix[rows][:, columns])
    return Model(shuffled, row_upper=15, upper=1, integer=True), labels[rows]


def _partition(labels):
    """The border and the set of blocks, whatever their numbers."""
    labels = np.asarray(labels)
    blocks = {tuple(np.flatnonzero(labels == block)) for block in set(labels[labels >= 0])}
    return np.flatnonzero(labels < 0).tolist(), blocks


@pytest.fixture
def planted():
    return _planted


@pytest.fixture
def partition():
    return _partition
