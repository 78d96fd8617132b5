"""Says which index a decomposition's blocks run along, however it was found."""

from itertools import chain, combinations
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Ints
from mipblocks.common.caching import remembered
from mipblocks.common.orders import ranks
from mipblocks.model.decomposition import Decomposition
from mipblocks.model.indices.index_sets import NO_VALUE, IndexSet, named_index_sets

MOST_INDICES = 3  # that tell the blocks apart together


class BlockValues(NamedTuple):
    """By block, its values as ``labels`` and their ``rank``. A run has several in succession."""

    indices: tuple[IndexSet, ...]
    labels: list[str]
    rank: Ints
    is_run: bool = False

    @property
    def has_words(self) -> bool:
        return all(index.words for index in self.indices)

    @property
    def in_words(self) -> str:
        """Such as "one for each day and vehicle"."""
        names = [index.name if index.words else f"`{index.name}`" for index in self.indices]
        each = "run of values of " if self.is_run else "" if self.has_words else "value of "
        return f"one for each {each}{' and '.join(names)}"


@remembered
def block_values(decomposition: Decomposition) -> BlockValues | None:
    if decomposition.blocks < 2:
        return None
    ranges = {one: _ranges(decomposition, one) for one in named_index_sets(decomposition.model)}
    ends = {one: both for one, both in ranges.items() if both is not None}
    steady = [one for one, (first, last) in ends.items() if np.array_equal(first, last)]
    steady.sort(key=lambda one: not one.words)
    for some in chain.from_iterable(combinations(steady, k + 1) for k in range(MOST_INDICES)):
        values = zip(*([one.values[k] for k in ends[one][0].tolist()] for one in some), strict=True)
        if len(set(labels := list(map(", ".join, values)))) == decomposition.blocks:
            return BlockValues(some, labels, ranks(*(ends[one][0] for one in some)))
    for one, (first, last) in ends.items():
        if np.all(np.sort(last)[:-1] < np.sort(first)[1:]):
            pairs = zip(first.tolist(), last.tolist(), strict=True)
            labels = [f"{one.values[a]} to {one.values[b]}" for a, b in pairs]
            return BlockValues((one,), labels, ranks(first), is_run=True)
    return None


def block_names(decomposition: Decomposition) -> list[str]:
    """Such as "day mon" or, where no index tells the blocks apart, "block 1"."""
    if (index := block_values(decomposition)) is None:
        return [f"block {k + 1}" for k in range(decomposition.blocks)]
    noun = ", ".join(one.name for one in index.indices) if index.has_words else "block"
    return [label if label.startswith(noun) else f"{noun} {label}" for label in index.labels]


def _ranges(decomposition: Decomposition, index: IndexSet) -> tuple[Ints, Ints] | None:
    """The first and the last value in each block's own columns, if every block has one."""
    block = decomposition.column_block
    has_value = (block >= 0) & (index.of_column != NO_VALUE)
    first, last = np.full((2, decomposition.blocks), [[len(index.values)], [NO_VALUE]])
    np.minimum.at(first, block[has_value], index.of_column[has_value])
    np.maximum.at(last, block[has_value], index.of_column[has_value])
    is_typical = 2 * has_value.sum() >= np.sum(block >= 0) and last.min() != NO_VALUE
    return (first, last) if is_typical else None
