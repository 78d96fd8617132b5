"""Merges columns that equations make equal, such as each scenario's copy of a first stage."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Floats, Ints, Sparse
from mipblocks.common.caching import remembered
from mipblocks.common.stopping import checked
from mipblocks.model import Model
from mipblocks.model.tolerances import ROUNDING
from mipblocks.simplify.steps import Chain, Step, derived


@dataclass(frozen=True, eq=False)
class MergedCopies(Step):
    """``spread @ x`` gives every copy its value."""

    spread: Sparse

    def restore(self, x: Floats) -> Floats:
        return np.asarray(self.spread @ x)


def without_copies(model: Model) -> Chain:
    """
    >>> copied = Model([[1, -1, 0], [0, 1, 2]], cost=[1, 2, 0], row_lower=0, row_upper=[0, 5])
    >>> merged = without_copies(copied).model
    >>> merged.matrix.toarray().tolist(), merged.cost.tolist()
    ([[1.0, 2.0]], [3.0, 0.0])
    """
    step = _merged(model)
    return Chain.at(model) if step is None else Chain.at(model).then(step)


@remembered
def _merged(model: Model) -> MergedCopies | None:
    """Scaling may have given continuous copies units that differ by a power of two."""
    matrix = model.matrix
    is_pair = (np.diff(matrix.indptr) == 2) & (model.row_lower == 0) & (model.row_upper == 0)
    at = matrix.indptr[:-1][is_pair]
    first, second = matrix.indices[at], matrix.indices[at + 1]
    ratio = -matrix.data[at + 1] / matrix.data[at]
    is_continuous = ~model.integer[first] & ~model.integer[second]
    is_copy = (ratio == 1) | (is_continuous & (np.frexp(ratio)[0] == 0.5))
    if model.logic or not is_copy.any():
        return None
    root, unit = _roots(model.n_columns, first[is_copy], second[is_copy], ratio[is_copy])
    if np.any(unit[model.integer] != 1) or np.any(unit[np.isin(root, root[model.integer])] != 1):
        return None
    kept, merged = np.unique(root, return_inverse=True)
    spread = sparse.csr_array((unit, merged, np.arange(len(unit) + 1)))
    summed = matrix @ spread
    summed = summed.multiply(abs(summed) > ROUNDING * (abs(matrix) @ spread)).tocsr()
    cost = model.cost @ spread
    cost *= np.abs(cost) > ROUNDING * (np.abs(model.cost) @ spread)
    rows = np.flatnonzero(~is_pair | (np.diff(summed.indptr) > 0))
    lower, upper = model.lower[kept], model.upper[kept]
    np.maximum.at(lower, merged, model.lower / unit)
    np.minimum.at(upper, merged, model.upper / unit)
    columns = {"lower": lower, "upper": upper, "integer": np.bincount(merged, model.integer) > 0}
    smaller = derived(model, summed[rows], rows, kept, cost=cost, **columns)
    return MergedCopies(smaller, rows, kept, spread)


def _roots(size: int, first: Ints, second: Ints, ratio: Floats) -> tuple[Ints, Floats]:
    """For ``x[first] = ratio * x[second]``: each column as a multiple of its component's root."""
    neighbours: dict[int, list[tuple[int, float]]] = {}
    for a, b, factor in checked(zip(first.tolist(), second.tolist(), ratio.tolist(), strict=True)):
        neighbours.setdefault(b, []).append((a, factor))
        neighbours.setdefault(a, []).append((b, 1 / factor))
    root, unit = np.arange(size), np.ones(size)
    for start in checked(sorted(neighbours)):
        waiting = [start]
        while waiting:
            for other, factor in neighbours.pop(column := waiting.pop(), ()):
                if other in neighbours:
                    root[other], unit[other] = start, factor * unit[column]
                    waiting.append(other)
    return root, unit
