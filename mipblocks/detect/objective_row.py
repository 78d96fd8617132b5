"""An objective written as a row, as modelling systems do, which would hide the blocks."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from mipblocks.detect.job import Job
from mipblocks.model import BORDER, Decomposition, Model
from mipblocks.structure.graph import submodel


def objective_row(model: Model) -> int | None:
    """The only row of the only column that has a cost.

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
    for found in search(replace(job, model=rest, tried=set())):
        yield Decomposition(model, np.insert(found.row_block, row, BORDER), found.detector)
