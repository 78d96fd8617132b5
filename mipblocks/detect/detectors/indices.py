"""Proposes a block for each value of an index, of a pair of indices, or for each run of periods."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from mipblocks.common.arrays import Bools, Ints, first_and_last, per_row, totals
from mipblocks.common.caching import remembered
from mipblocks.detect.job import Job
from mipblocks.detect.tuning import ALONG
from mipblocks.model import BORDER, LINKING, Decomposition, Model
from mipblocks.model.indices.families import families_in_names
from mipblocks.model.indices.index_sets import NO_VALUE, IndexSet, combined, named_index_sets
from mipblocks.structure.families import fine_families
from mipblocks.structure.index_sets import patterned_index_sets


def index_sets(job: Job) -> Iterator[Decomposition]:
    """Along the index sets in the names, which are those of the model as written."""
    model = job.written
    found = [one for one in named_index_sets(model) if _coverage(one) >= ALONG.covered]
    found = found[: ALONG.most_indices]
    for index in (*found, *map(combined, combinations(found, 2))):
        job.seconds_left()
        along = Along(model, index, row_families(model))
        blocks = [*filter(_is_plausible, along.blocks(f"index-sets({index.name})"))]
        if index in found and along.is_ordered:
            blocks += along.staircases()
        yield from map(job.carried, blocks)


def patterns(job: Job) -> Iterator[Decomposition]:
    """Along the index sets that the pattern shows."""
    model = job.model
    for index in patterned_index_sets(model):
        job.seconds_left()
        along = Along(model, index, fine_families(model)[0])
        yield from filter(_is_plausible, along.blocks("patterns"))


@remembered
def row_families(model: Model) -> Ints:
    """By their names; but by the pattern where many rows are only numbered, as libraries do."""
    named, is_indexed = families_in_names(model).family, np.zeros(model.n_rows, dtype=bool)
    for index in named_index_sets(model):
        is_indexed |= index.of_row != NO_VALUE
    if np.count_nonzero(~is_indexed) <= ALONG.unnamed * model.n_rows:
        return named[: model.n_rows]
    return np.where(is_indexed, named[: model.n_rows], named.max() + 1 + fine_families(model)[0])


def _coverage(index: IndexSet) -> float:
    return max(float(np.mean(own != NO_VALUE)) for own in (index.of_row, index.of_column))


def _is_plausible(found: Decomposition) -> bool:
    """Scoring takes far longer than this test."""
    model, inside = found.model, found.row_block != BORDER
    in_blocks = np.diff(model.matrix.indptr)[inside].sum() / model.matrix.nnz
    return bool(in_blocks >= ALONG.in_blocks and found.linking_columns <= model.n_columns / 2)


class Along:
    """A row has the value that all of its columns with the index have, or else that of its name."""

    def __init__(self, model: Model, index: IndexSet, family: Ints) -> None:
        self.model, self.name, self.size = model, index.name, len(index.values)
        first, last = first_and_last(model.matrix, index.of_column, self.size)
        self.value = np.where(last == NO_VALUE, index.of_row, last)
        self.span = np.maximum(last - first, 0)
        self.is_spanning = self.span > 0
        # A row of a family that spans values belongs with it, though it may happen to span none.
        share = totals(family, self.is_spanning) / np.maximum(np.bincount(family), 1)
        self.ties = self.is_spanning | (share >= ALONG.spanning)[family]
        self.is_bare = (last == NO_VALUE) & (index.of_column.max() != NO_VALUE)

    @property
    def is_ordered(self) -> bool:
        """Whether rows that span values mostly span neighbouring ones, as those over time do."""
        spans = self.span[self.is_spanning]
        is_long = self.size >= 2 * min(ALONG.runs)
        return bool(is_long and len(spans) and np.median(spans) <= ALONG.reach * self.size)

    def blocks(self, how: str) -> Iterator[Decomposition]:
        """Tied by border rows alone; by linking columns too; and by those instead of short rows."""
        both = self._without(self.ties, self.value, how)
        matrix = self.model.matrix
        is_linking = (both.column_block == LINKING)[matrix.indices]
        is_linked = per_row(matrix, np.logical_or, is_linking, False)
        border = self.ties | self.is_bare
        yield self._without(border | is_linked, self.value, how)
        if np.sum(is_linked & ~border) >= ALONG.worth_linking * np.sum(border | is_linked):
            yield self._without(border, self.value, how)
        if self.is_ordered:
            yield self._without(self.span > ALONG.reach * self.size, self.value, how)

    def staircases(self) -> Iterator[Decomposition]:
        """A row goes with its last period, and one that is longer than a run to the border."""
        for runs in (runs for runs in ALONG.runs if 2 * runs <= self.size):
            length = -(-self.size // runs)
            run = np.where(self.value == NO_VALUE, BORDER, self.value // length)
            how = f"index-sets({self.name}, {length} each)"
            yield self._without((self.span > length) | self.is_bare, run, how)

    def _without(self, border: Bools, labels: Ints, how: str) -> Decomposition:
        is_empty = np.diff(self.model.matrix.indptr) == 0
        return Decomposition(self.model, np.where(border | is_empty, BORDER, labels), how)
