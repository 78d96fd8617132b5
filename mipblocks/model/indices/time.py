"""Tells which index sets count time."""

import numpy as np

from mipblocks.common.arrays import Ints, indicator_of
from mipblocks.model.indices.index_sets import IndexSet, named_index_sets
from mipblocks.model.mip import Model

SUCCESSIVE = 0.5  # of the rows that tie an index's values, which then tie only successive ones
WORDS = ("period", "time", "snapshot", "hour", "day", "date", "week", "month", "year")


def time_indices(model: Model) -> list[IndexSet]:
    """Those whose rows tie neighbours, or whose name says so. The widest come first."""
    return [
        index
        for index in named_index_sets(model)
        if any(word.lower().removesuffix("s") in WORDS for word in index.words)
        or (_counts(index) and successive_share(model, index.of_column) >= SUCCESSIVE)
    ]


def _counts(index: IndexSet) -> bool:
    """Other words have no order of their own."""
    return len(index.values) > 2 and all(any(map(str.isdigit, value)) for value in index.values)


def successive_share(model: Model, label: Ints) -> float:
    """Of the rows that tie values of an index, those that tie only a short run of them."""
    met = (abs(model.matrix) @ indicator_of(label, label.max() + 1)).tocsr()
    met.sort_indices()
    count = np.diff(met.indptr)
    rows = np.flatnonzero((count > 1) & (2 * count <= max(met.shape[1], 4)))
    span = met.indices[met.indptr[rows + 1] - 1] - met.indices[met.indptr[rows]] + 1
    return float(np.sum(span == count[rows]) / max(np.sum(count > 1), 1))
