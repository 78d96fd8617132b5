"""Grows blocks greedily, taking back border rows and linking columns while the matrix whitens."""

from collections.abc import Iterator

import numpy as np

from mipblocks.common.arrays import (
    Bools,
    Floats,
    Ints,
    Sparse,
    indicator_of,
    per_row,
    row_of_entries,
    totals,
)
from mipblocks.detect.job import Job
from mipblocks.model import Decomposition
from mipblocks.model.colours import colour_of
from mipblocks.structure.graph import components, cut_of, graph_of


def greedy(job: Job) -> Iterator[Decomposition]:
    """Start with every row in the border, and grow blocks from the shortest rows."""
    model = job.model
    return _grow(job, np.arange(model.n_rows + model.n_columns) < model.n_rows, "greedy", 20)


def regrow(job: Job, start: Decomposition) -> Iterator[Decomposition]:
    """Thin out a border and the linking columns, merging blocks where that costs less area."""
    return _grow(job, cut_of(start), f"{start.detector} > regrow", 10)


def _grow(job: Job, cut: Bools, how: str, rounds: int) -> Iterator[Decomposition]:
    state = _State(job, cut)
    for _ in range(job.trials(rounds) + 1):
        before = state
        for side in (state.is_row, ~state.is_row):
            vertices = state.worth_returning(side)
            # Gains are estimated one by one, so together they may disappoint: then take fewer.
            for count in sorted({len(vertices), len(vertices) // 4, min(1, len(vertices))})[::-1]:
                if count and (after := state.without(vertices[:count])).white > state.white:
                    state = after
                    break
        if state is before:
            break
    yield from job.split(how, *np.split(state.cut, [job.model.n_rows]))


class _State:
    """The components that a cut leaves, with their numbers of rows and columns."""

    def __init__(self, job: Job, cut: Bools) -> None:
        job.seconds_left()
        self.job, self.cut = job, cut
        self.is_row = np.arange(len(cut)) < job.model.n_rows
        self.component = components(job.model, cut)
        self.rows = totals(self.component, self.is_row & ~cut)
        self.columns = totals(self.component, ~self.is_row & ~cut)
        white = self.rows.sum() * self.columns.sum() - self.rows @ self.columns
        self.white = white if np.count_nonzero(self.rows) > 1 else 0.0

    def without(self, vertices: Ints) -> "_State":
        cut = self.cut.copy()
        cut[vertices] = False
        return _State(self.job, cut)

    def worth_returning(self, side: Bools) -> Ints:
        """Cut vertices of one side whose return gains area and disturbs no other's, best first."""
        vertices = np.flatnonzero(self.cut & side)
        if not len(vertices):
            return vertices
        touched = self._touched(vertices)
        along, across = (self.rows, self.columns) if side[0] else (self.columns, self.rows)
        # Vertices that touch the same components return together, and share the cost of merging.
        colours = colour_of(np.arange(len(along)))[touched.indices]
        sets = per_row(touched, np.add, colours, np.uint64(0))
        _, first, group, count = np.unique(sets, True, True, True)
        touched = touched[first]
        merged = (count + touched @ along) * (touched @ across) - touched @ (along * across)
        gain = count * across.sum() - merged
        order = np.argsort(merged / count, kind="stable")
        order = order[gain[order] > 0]
        rank = np.full(len(first), -1)
        winners = order[_compatible(touched[order], along + across)]
        rank[winners] = np.arange(len(winners))
        chosen = np.flatnonzero(rank[group] >= 0)
        return vertices[chosen[np.argsort(rank[group[chosen]], kind="stable")]]

    def _touched(self, vertices: Ints) -> Sparse:
        """For each vertex, a one at each component that holds a neighbour of it."""
        member = indicator_of(np.where(self.cut, -1, self.component), len(self.rows))
        touched = graph_of(self.job.model)[vertices] @ member
        touched.data[:] = 1
        return touched


def _compatible(touched: Sparse, size: Floats) -> Bools:
    """The merges that no earlier one interferes with. Many may feed the same largest component."""
    merge, component = row_of_entries(touched), touched.indices
    weight = size[component] * len(size) + component
    host = (weight == per_row(touched, np.maximum, weight, 0.0)[merge]) & (size[component] > 1)
    first_user, first_taker = np.full((2, len(size)), touched.shape[0])
    np.minimum.at(first_user, component, merge)
    np.minimum.at(first_taker, component[~host], merge[~host])
    beaten = np.where(host, first_taker[component], first_user[component]) < merge
    return np.asarray(np.bincount(merge[beaten], minlength=touched.shape[0]) == 0)
