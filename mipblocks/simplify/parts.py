"""Splits a model into its independent parts."""

from dataclasses import dataclass, replace

import numpy as np

from mipblocks.common.arrays import Bools, Ints
from mipblocks.model import Model
from mipblocks.simplify.tuning import PARTS
from mipblocks.structure.graph import components, degrees, submodel


@dataclass(frozen=True)
class Part:
    """``rows`` and ``columns`` are its places in the whole. It has no constant."""

    model: Model
    rows: Ints
    columns: Ints


def parts_of(model: Model) -> list[Part]:
    """The smallest comes first. There are none unless two components are large.

    >>> from scipy import sparse
    >>> two = Model(sparse.block_diag([np.ones((10, 20)), np.ones((10, 10)), [[1]], [[1]]]))
    >>> [part.model.matrix.shape for part in parts_of(two)]
    [(2, 2), (10, 10), (10, 20)]
    """
    label = components(model, np.zeros(model.n_rows + model.n_columns, dtype=bool))
    size = np.bincount(label[: model.n_rows], degrees(model)[0], len(label))
    is_large = size >= max(model.matrix.nnz / PARTS.most, PARTS.least_nonzeros)
    if is_large.sum() < 2:
        return []
    label = np.where(is_large[label], label, -1)
    parts = [_part(model, label == own) for own in np.unique(label)]
    return sorted(parts, key=lambda part: part.model.matrix.nnz)


def _part(model: Model, members: Bools) -> Part:
    rows, columns = map(np.flatnonzero, np.split(members, [model.n_rows]))
    return Part(replace(submodel(model, rows, columns), maximize=model.maximize), rows, columns)
