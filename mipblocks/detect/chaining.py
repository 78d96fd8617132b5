"""Runs detection on part of a model: a big block, a user's open rows, or all but one row."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from mipblocks.common.arrays import Bools, Ints, per_row
from mipblocks.common.stopping import check_limits
from mipblocks.detect.job import Job
from mipblocks.detect.polish import absorbed
from mipblocks.detect.tuning import SEARCH
from mipblocks.model import BORDER, Decomposition, Model
from mipblocks.structure.graph import components, degrees, submodel

Detection = Callable[[Job], list[Decomposition]]


def split_again(job: Job, start: Decomposition, detection: Detection) -> Iterator[Decomposition]:
    """Search the big blocks as a model of their own, and put the results in their place."""
    size = np.bincount(start.row_block + 1, degrees(job.model)[0])[1:]
    big = np.append(size >= SEARCH.big_block * size.sum(), False)
    rows, columns = big[start.row_block], np.append(big, False)[start.column_block]
    if rows.any() and not rows.all():
        brief = replace(job, effort=job.effort / 6)
        for labels, how in _inside(brief, rows, columns, detection, 2):
            merged = np.where(rows, _after(labels, start.blocks), start.row_block)
            yield Decomposition(job.model, merged, f"{start.detector} > split by {how}")


def complete(job: Job, partial: Decomposition, detection: Detection) -> Iterator[Decomposition]:
    """Place the open rows. Every other row stays where the user put it."""
    model, how = job.model, partial.detector
    if partial.open_rows is None:
        yield partial
        return
    movable = partial.open_rows & (degrees(model)[0] > 0)
    yield Decomposition(model, _spread(partial, movable), f"{how} > complete")
    taken = partial.column_block != BORDER
    apart = movable & ~_touching(partial, partial.column_block >= 0)
    for labels, inner in _inside(job, apart, ~taken, detection, 10):
        merged = np.where(apart, _after(labels, partial.blocks), partial.row_block)
        yield Decomposition(
            model, absorbed(Decomposition(model, merged), movable), f"{how} > complete by {inner}"
        )


def objective_row(model: Model) -> int | None:
    """The only row of the only column that has a cost: an objective that would hide the blocks.

    >>> objective_row(Model([[1, 1, 0], [2, 3, -1]], cost=[0, 0, 1]))
    1
    >>> objective_row(Model([[1, 0, -1], [0, 1, -1]], cost=[0, 0, 1])) is None
    True
    """
    columns = np.flatnonzero(model.cost)
    if len(columns) != 1:
        return None
    rows = model.matrix[:, columns].nonzero()[0]
    return int(rows[0]) if len(rows) == 1 else None


def without_row(
    job: Job, row: int, search: Callable[[Job], list[Decomposition]]
) -> Iterator[Decomposition]:
    """What the search finds in the other rows, with this one added to the border."""
    model = job.model
    rest = submodel(model, np.delete(np.arange(model.n_rows), row), np.arange(model.n_columns))
    for found in search(job.on(rest)):
        yield Decomposition(model, np.insert(found.row_block, row, BORDER), found.detector)


def _spread(start: Decomposition, movable: Bools) -> Ints:
    """Let the blocks take in what they alone reach; what none reaches forms new blocks."""
    for _ in range(SEARCH.completing_rounds):
        check_limits()
        labels = absorbed(start, movable)
        if np.array_equal(labels, start.row_block):
            break
        start = Decomposition(start.model, labels)
    apart = movable & (start.row_block == BORDER) & ~_touching(start, start.column_block != BORDER)
    cut = np.concatenate([~apart, np.zeros(start.model.n_columns, dtype=bool)])
    component = components(start.model, cut)[: len(apart)]
    return np.where(apart, component + start.blocks, start.row_block)


def _inside(
    job: Job, rows: Bools, columns: Bools, detection: Detection, most: int
) -> Iterator[tuple[Ints, str]]:
    """The best labels that detection finds for some rows, with the others in the border."""
    job.seconds_left()
    part = submodel(job.model, np.flatnonzero(rows), np.flatnonzero(columns))
    for found in detection(replace(job.on(part), blocks=None))[:most]:
        labels = np.full(len(rows), BORDER)
        labels[rows] = found.row_block
        yield labels, found.detector


def _touching(decomposition: Decomposition, columns: Bools) -> Bools:
    matrix = decomposition.model.matrix
    return per_row(matrix, np.logical_or, columns[matrix.indices], False)


def _after(labels: Ints, blocks: int) -> Ints:
    return np.where(labels == BORDER, BORDER, labels + blocks)
