"""Proposes whole families of rows as the border, or of columns as the links."""

from collections.abc import Iterator
from itertools import chain, combinations, islice

import numpy as np

from mipblocks.common.arrays import Bools, Ints, per_row
from mipblocks.detect.job import Job
from mipblocks.detect.tuning import SEARCH
from mipblocks.model import Decomposition
from mipblocks.simplify.symmetry.orderings import look_like_orderings
from mipblocks.structure.families import by_frequency, refined
from mipblocks.structure.graph import degrees
from mipblocks.structure.row_kinds import kind_codes, of_kind, unit_rows

SET_KINDS = ("set partitioning", "set covering", "set packing")


def components(job: Job) -> Iterator[Decomposition]:
    """The independent parts of a model that needs no border at all."""
    return job.split("components")


def row_kinds(job: Job) -> Iterator[Decomposition]:
    """Borders of MIPLIB row types, starting with set partitioning, covering and packing."""
    model = job.model
    long = degrees(model)[0] > 2
    assignments = of_kind(model, *SET_KINDS[:2], "cardinality")
    demands = unit_rows(model) & long & ((model.row_lower > 0) | (model.row_upper < 0))
    orderings = look_like_orderings(model)
    for border in (assignments, of_kind(model, *SET_KINDS) & long | assignments, demands):
        yield from job.split("row-kinds", border)
        yield from job.split("row-kinds", border | orderings)
    yield from _borders(job, "row-kinds", kind_codes(model), 30)


def refinement(job: Job) -> Iterator[Decomposition]:
    """Borders of the constraint families that colour refinement recovers without names."""
    for rows, _ in refined(job.model):
        yield from _borders(job, "refinement", rows, 20)


def nonzeros(job: Job) -> Iterator[Decomposition]:
    """Borders of rows with the same number of nonzeros."""
    return _borders(job, "nonzeros", degrees(job.model)[0], 15)


def names(job: Job) -> Iterator[Decomposition]:
    """Borders of rows whose names are the same but for their indices."""
    return _borders(job, "names", job.named_families()[0], 20)


def dense(job: Job) -> Iterator[Decomposition]:
    """The longest rows as the border, the longest columns as the links, and both at once."""
    rows, columns = degrees(job.model)
    borders, links = _longest(rows, job.trials(10)), _longest(columns, job.trials(5))
    for border in borders:
        yield from job.split("dense", border)
    for linking in links:
        yield from job.split("dense", None, linking)
    for border in _longest(rows, job.trials(3)):
        for linking in _longest(columns, job.trials(3)):
            yield from job.split("dense", border, linking)


def column_classes(job: Job) -> Iterator[Decomposition]:
    """Families of columns as the links, or as master columns with all their rows in the border."""
    model, length = job.model, degrees(job.model)[1]
    for classes in (refined(model)[0][1], job.named_families()[1]):
        for chosen in islice(_unions(classes, length), job.trials(8)):
            yield from job.split("column-classes", None, chosen)
            touched = per_row(model.matrix, np.logical_or, chosen[model.matrix.indices], False)
            yield from job.split("column-classes", touched)


def _borders(job: Job, how: str, classes: Ints, wanted: int) -> Iterator[Decomposition]:
    for border in islice(_unions(classes, degrees(job.model)[0]), job.trials(wanted)):
        yield from job.split(how, border)


def _unions(labels: Ints, length: Ints) -> Iterator[Bools]:
    """Proper unions of classes, likeliest first: those of the longest members, then small ones."""
    classes = by_frequency(labels, SEARCH.most_families)
    mean_length = np.bincount(classes, length) / np.bincount(classes)
    order = np.argsort(-mean_length, kind="stable").tolist()
    sizes = range(1, len(order))
    prefixes = [tuple(order[:size]) for size in sizes]
    gapped = (tuple(c for c in p if c != left_out) for p in prefixes[1:] for left_out in p[:-1])
    subsets = chain.from_iterable(combinations(order, size) for size in sizes)
    for union in dict.fromkeys(chain(prefixes, combinations(order, 1), gapped, subsets)):
        if len(union) < len(order):
            yield np.isin(np.arange(len(order)), union)[classes]


def _longest(length: Ints, count: int) -> list[Bools]:
    """The members above each of the ``count`` sharpest steps in length."""
    steps = np.unique(length[length > 0])
    sharpest = np.argsort(steps[:-1] / steps[1:], kind="stable")[:count]
    return [length > step for step in steps[sharpest]]
