"""Finds a model's index sets: in its names, and in its pattern alone where those say nothing.

In the pattern, an index is a choice of families whose rows fall into many parts. Each part is one
value. The search starts from one family and adds all that leave the parts apart, and then goes on
with one that joins some, as a week's rows join its days.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from mipblocks.common.arrays import (
    Bools,
    Ints,
    Sparse,
    first_and_last,
    per_row,
    renumbered,
    row_of_entries,
)
from mipblocks.common.caching import remembered
from mipblocks.common.stopping import check_limits
from mipblocks.model import Model
from mipblocks.model.indices.index_sets import NO_VALUE, IndexSet, named_index_sets
from mipblocks.structure.families import coarse_families, refined
from mipblocks.structure.graph import degrees, in_order_of_appearance
from mipblocks.structure.tuning import FAMILIES


def index_sets(model: Model) -> list[IndexSet]:
    return named_index_sets(model) or patterned_index_sets(model)


@remembered
def patterned_index_sets(model: Model) -> list[IndexSet]:
    """They are called ``pattern:1``, ``pattern:2``, ..., the best first."""
    found: dict[bytes, tuple[float, IndexSet]] = {}
    length = degrees(model)[0]
    for linking in _linking_columns(model) if model.matrix.nnz else ():
        for of_row, of_column in _Growth(model, linking).indices():
            value = renumbered(in_order_of_appearance(np.append(of_row, of_column)))
            values = [str(k + 1) for k in range(value.max() + 1)]
            index = IndexSet(values, value[: model.n_rows], value[model.n_rows :])
            share = np.bincount(index.of_row + 1, length)[1:] / length.sum()
            merit = np.mean(of_row != NO_VALUE) * (share.sum() - share.max())
            found.setdefault(value.tobytes(), (merit, index))
    ranked = sorted(found.values(), key=lambda pair: -pair[0])[: FAMILIES.most_indices]
    return [replace(one, places=(f"pattern:{k}",)) for k, (_, one) in enumerate(ranked, 1)]


def _linking_columns(model: Model) -> Iterator[Bools]:
    """None, and then the families whose columns are in far more rows than the others'."""
    yield np.zeros(model.n_columns, dtype=bool)
    family, degree = refined(model)[0][1], degrees(model)[1]
    mean = np.bincount(family, degree) / np.maximum(np.bincount(family), 1)
    is_linking = (mean >= FAMILIES.linking_degree * degree.mean())[family]
    if is_linking.any():
        yield is_linking


class _Parts(NamedTuple):
    """``part`` is by column, and `NO_VALUE` for one that no chosen row has."""

    part: Ints
    size: int


class _Rows(NamedTuple):
    """Some rows of one family."""

    rows: Ints
    matrix: Sparse

    def only(self, kept: Bools) -> "_Rows":
        return self if kept.all() else _Rows(self.rows[kept], self.matrix[kept])


class _Growth:
    def __init__(self, model: Model, linking: Bools) -> None:
        family, matrix = coarse_families(model), model.matrix
        if linking.any():
            matrix = matrix @ sparse.diags_array(1.0 - linking)
        family = np.where(np.diff(matrix.indptr) > 0, family, NO_VALUE)
        members = (np.flatnonzero(family == k) for k in range(family.max() + 1))
        families = [_Rows(rows, matrix[rows]) for rows in members if len(rows)]
        self.matrix, self.families = matrix, sorted(families, key=lambda one: -one.matrix.nnz)
        self.steps_left = FAMILIES.most_steps

    def indices(self) -> Iterator[tuple[Ints, Ints]]:
        """The values of rows and columns. Each start is one that no earlier has ended up with."""
        starts, seen = list(self.families), set[bytes]()
        is_used = np.zeros(self.matrix.shape[0], dtype=bool)
        for _ in range(FAMILIES.starts):
            if not starts:
                return
            start, nothing = starts[0], _Parts(np.full(self.matrix.shape[1], NO_VALUE), 0)
            is_used[start.rows] = True
            taken = np.isin(np.arange(len(is_used)), start.rows)
            for part in self._grown(self._with_rows(nothing, start), taken):
                if (key := taken.tobytes()) in seen:
                    break
                seen.add(key)
                if np.mean(part != NO_VALUE) >= FAMILIES.covered:
                    own = per_row(self.matrix, np.maximum, part[self.matrix.indices], NO_VALUE)
                    yield np.where(taken, own, NO_VALUE), part
            is_used |= taken
            starts = [one.only(~is_used[one.rows]) for one in starts if not is_used[one.rows].all()]
            starts.sort(key=lambda one: -one.matrix.nnz)

    def _grown(self, parts: _Parts | None, taken: Bools) -> Iterator[Ints]:
        """Ever coarser parts. Their rows are marked as ``taken``."""
        others = [one.only(~taken[one.rows]) for one in self.families if not taken[one.rows].all()]
        while parts is not None:
            closed, others, joining = self._closed(parts, taken, others)
            yield closed.part
            # A family of many rows has many indices, and so joins the fewest parts.
            parts, joining = None, sorted(joining, key=lambda one: -len(one.rows))
            while joining and parts is None:
                if (parts := self._with_rows(closed, one := joining.pop(0))) is not None:
                    taken[one.rows] = True
            others += joining

    def _closed(
        self, parts: _Parts, taken: Bools, waiting: list[_Rows]
    ) -> tuple[_Parts, list[_Rows], list[_Rows]]:
        """With the rows that join no parts. Also the rows that meet none, and those that join."""
        joining, is_growing = list[_Rows](), True
        while is_growing:
            is_growing, unmet = False, list[_Rows]()
            for one in waiting:
                first, last = first_and_last(one.matrix, parts.part, parts.size)
                if not (met := np.count_nonzero(last != NO_VALUE)):
                    unmet.append(one)
                elif (spans := first < last).sum() >= FAMILIES.joining * met:
                    joining.append(one)
                elif (grown := self._with_rows(parts, inside := one.only(~spans))) and (
                    grown.size >= parts.size
                ):
                    parts, is_growing, taken[inside.rows] = grown, True, True
                    joining += [one.only(spans)] if spans.any() else []
                else:
                    joining.append(one)
            waiting = unmet
        return parts, waiting, joining

    def _with_rows(self, parts: _Parts, chosen: _Rows) -> _Parts | None:
        """None if the parts then run together, or the search has used up its steps."""
        check_limits()
        rows, part = chosen.matrix, parts.part.copy()
        is_new = (np.bincount(rows.indices, minlength=len(part)) > 0) & (part == NO_VALUE)
        size = parts.size + int(is_new.sum())
        part[is_new] = np.arange(parts.size, size)
        ends = part[rows.indices], part[rows.indices[rows.indptr[row_of_entries(rows)]]]
        if (is_edge := ends[0] != ends[1]).any():
            self.steps_left -= 1
            if self.steps_left < 0:
                return None
            edges = np.ones(is_edge.sum()), (ends[0][is_edge], ends[1][is_edge])
            size, merged = connected_components(sparse.csr_array(edges, (size, size)), False)
            part = np.append(merged, NO_VALUE)[part]
        sizes = np.bincount(part + 1)[1:]
        return _Parts(part, size) if sizes.max() <= FAMILIES.largest_part * sizes.sum() else None
