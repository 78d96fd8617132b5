"""Sorts inside a kernel, where nothing may be allocated."""

import numpy as np

from mipblocks.common.arrays import Floats, Ints
from mipblocks.solve.native.kernels import inner


@inner
def rank(order: Ints, keys: Floats, size: int) -> None:
    """Shell sort of ``order[:size]`` by falling ``keys[:size]``, which move along."""
    gap = size // 8 + 1
    while gap:
        for i in range(gap, size):
            item, key, k = order[i], keys[i], i
            while k >= gap and keys[np.uint64(k - gap)] < key:
                to, source = np.uint64(k), np.uint64(k - gap)
                order[to], keys[to] = order[source], keys[source]
                k -= gap
            order[k], keys[k] = item, key
        gap = (gap + 2) // 4 if gap > 1 else 0
