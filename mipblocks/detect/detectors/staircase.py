"""Finds staircases: orders the rows so that each column lives briefly, and cuts them into runs."""

import math
from collections import deque
from collections.abc import Iterator

import numpy as np

from mipblocks.common.arrays import Ints, Sparse, extremes_in_rows
from mipblocks.common.orders import breadth_first, positions_in, ranks
from mipblocks.detect.job import Job
from mipblocks.detect.tuning import STAIRCASE
from mipblocks.model import BORDER, Decomposition
from mipblocks.structure.graph import components, degrees, graph_of, ones


def staircase(job: Job) -> Iterator[Decomposition]:
    """Blocks of consecutive rows that share few columns, with no border.

    Breadth-first search from one end gives a rough order of the rows, whatever order they came
    in. Moving each row to the middle of its columns sharpens it. A shortest path then places the
    cuts, at most a block's length apart, where the fewest columns cross.
    """
    model = job.model
    by_column = model.matrix.T.tocsr()
    position = _sharpened(job, by_column, _rough_positions(job))
    first, last = extremes_in_rows(by_column, position[by_column.indices])
    steps = np.bincount(first, minlength=model.n_rows) - np.bincount(last, minlength=model.n_rows)
    crossing = np.cumsum(steps)  # the columns that a cut after each position would split
    filled = degrees(model)[0] > 0
    for length in _lengths(job, crossing):
        job.seconds_left()
        labels = np.where(filled, _runs(crossing, length)[position], BORDER)
        yield Decomposition(model, labels, f"staircase({length})")


def _lengths(job: Job, crossing: Ints) -> list[int]:
    rows, columns = job.model.matrix.shape
    if job.block_rows:
        return [job.block_rows]
    if job.blocks:
        return [math.ceil(rows / job.blocks)]
    shortest = rows * np.quantile(crossing, 0.25) / (STAIRCASE.most_copies * columns)
    longer = (rows // parts for parts in (32, 8) if rows // parts > max(STAIRCASE.lengths))
    lengths = [*STAIRCASE.lengths, *longer]
    return [length for length in lengths if shortest <= length < rows][: max(2, job.trials(6))]


def _rough_positions(job: Job) -> Ints:
    """The rows component by component, each in breadth-first order from one of its ends."""
    graph, rows = graph_of(job.model), job.model.n_rows
    component = components(job.model, np.zeros(graph.shape[0], dtype=bool))[:rows]
    order = np.argsort(component, kind="stable")
    ends = np.flatnonzero(np.diff(component[order], append=-1))
    for _ in range(3):
        job.seconds_left()
        visits = breadth_first(graph, order[ends])
        order = visits[visits < rows]
        order = order[np.argsort(component[order], kind="stable")]
    return positions_in(order)


def _sharpened(job: Job, by_column: Sparse, position: Ints) -> Ints:
    """Close the gaps in the columns for as long as that works."""
    matrix, length = job.model.matrix, np.maximum(1, degrees(job.model)[0])
    pattern = ones(matrix.indices, matrix.indptr, matrix.shape[1]).copy()
    unbroken = matrix.nnz - np.count_nonzero(degrees(job.model)[1])
    best, fewest, failures = position, math.inf, 0
    for _ in range(STAIRCASE.sweeps):
        job.seconds_left()
        first, last = extremes_in_rows(by_column, position[by_column.indices])
        gaps = int((last - first).sum() - unbroken)
        failures = 0 if gaps < 0.97 * fewest else failures + 1
        if gaps < fewest:
            best, fewest = position, gaps
        if gaps == 0 or failures == 3:
            break
        position = ranks(pattern @ (first + last) / length, position)
    return best


def _runs(crossing: Ints, length: int) -> Ints:
    """The run of each position, for runs of at most ``length`` with the least crossing in all.

    >>> _runs(np.array([5, 1, 5, 5, 2, 5, 0]), 3).tolist()
    [0, 0, 1, 1, 1, 2, 2]
    """
    starts: list[int] = []
    window = deque([(0.0, 0)])  # the cost of cutting before a position, rising, and that position
    for end, price in enumerate(np.where(crossing > 0, crossing, -0.5).tolist(), 1):
        if window[0][1] < end - length:
            window.popleft()
        cost, start = window[0]
        starts.append(start)
        while window and window[-1][0] >= cost + price:
            window.pop()
        window.append((cost + price, end))
    opens, end = np.zeros(len(crossing), dtype=np.int64), len(crossing)
    while end := starts[end - 1]:
        opens[end] = 1
    return np.cumsum(opens)
